"""The transmitter's revenue: Decreto 228/007 and Decreto 277/015."""

"""The whole revenue: from what was due to what was received, and where the corrections are heading."""

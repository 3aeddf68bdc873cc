"""Closing a year: its seals, what would restate them, and carrying the difference."""

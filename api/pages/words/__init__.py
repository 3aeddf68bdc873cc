"""Keeps the first release's names importable."""

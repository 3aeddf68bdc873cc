"""Layouts at work: which one reads a sheet, and the one that a refusal offers to start from."""

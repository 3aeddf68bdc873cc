"""Interval meter files, reduced to each month's maxima and energy."""

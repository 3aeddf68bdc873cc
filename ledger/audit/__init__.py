"""Checks a log from its first event, proves what it holds, and moves it whole."""

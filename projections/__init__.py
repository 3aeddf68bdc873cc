"""The regulation: facts in, figures out. No formula does I/O."""

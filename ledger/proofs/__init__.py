"""Evidence that the log was not rewritten."""

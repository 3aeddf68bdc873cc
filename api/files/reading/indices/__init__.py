"""Index files as their publishers lay them out."""

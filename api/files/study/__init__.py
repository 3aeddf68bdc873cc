"""A study's folder on the way in, and its tables on the way out."""

"""From the rows of a sheet to the facts of a table."""

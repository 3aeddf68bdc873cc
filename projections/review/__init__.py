"""The books as people read them: reports, statements, explanations and changes."""

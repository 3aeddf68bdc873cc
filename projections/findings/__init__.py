"""The first release's names for findings. Each check is now beside the formulas that it looks at."""

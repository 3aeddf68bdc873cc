"""The distribution regulation, Decreto 277/002, and the transitional tolls of its Anexo."""

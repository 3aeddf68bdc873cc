"""The transitional tolls of the Anexo, in dollars."""

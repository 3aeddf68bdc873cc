"""What is handed to the regulator: one zip file, which can be verified with no ledger at hand."""

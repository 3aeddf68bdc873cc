"""The workbook to fill in, generated from the tables of the ledger."""

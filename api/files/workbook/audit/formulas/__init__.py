"""The ledger's formulas again, as Excel writes them. The tests hold the two together."""

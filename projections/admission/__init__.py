"""What a batch must meet to join the ledger."""

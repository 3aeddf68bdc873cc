"""What each agent owes, and how that compares with what it was invoiced."""

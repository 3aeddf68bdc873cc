"""What a cell says: numbers, dates and words, as people write them."""

"""Results as lines of text for a terminal 100 columns wide."""

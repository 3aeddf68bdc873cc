"""The bridge from the revenue that was due to the revenue that was received."""

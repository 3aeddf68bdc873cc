"""Times peaje beside two plain-text ledgers. Run it with `make benchmark`."""

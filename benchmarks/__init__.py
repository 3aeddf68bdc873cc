"""Times peaje beside two plain-text ledgers. Run it with `python3 tasks.py benchmark`."""

"""Indexation: one mechanism for every amount that follows published prices."""

"""Facts: the events, the store that keeps them and the proofs over them. It knows no formula."""

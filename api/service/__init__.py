"""Each use case, written once. The command line and HTTP are thin over it."""

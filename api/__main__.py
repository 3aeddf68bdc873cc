"""`python -m api` is `peaje`."""

from api.cli import main

main()

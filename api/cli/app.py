"""The whole command line, as a typer application."""

from api.cli.commands import app_for

app = app_for([])

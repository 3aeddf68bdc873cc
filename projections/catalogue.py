"""The regulation's table of contents. Importing it declares every figure, rule and finding."""

from importlib import import_module

CHAPTERS = (
    "stating",
    "transmission.time_factors",
    "transmission.remuneration",
    "transmission.corrdd",
    "transmission.corrdem",
    "transmission.corriny",
    "transmission.location_tolls",
    "transmission.connection",
    "transmission.bills.causes",
    "transmission.rules",
    "assets.rules",
    "indexation.rules",
    "low_voltage.rules",
)

for chapter in CHAPTERS:
    import_module(f"projections.{chapter}")

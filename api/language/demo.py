"""The reasons that the demo records. They are the program's own words, so they are shown translated."""

from ledger.phrases import phrase

ACTORS = ("demo", "demo-regulator")
REASONS = (
    phrase("Synthetic data for the demo"),
    phrase("Every month is reported"),
    phrase("An invoice of October 2010 was recorded with two digits swapped"),
    phrase("A new charge from October 2012, and a consumer that also exports"),
    phrase("January to October of 2018"),
    phrase("The remuneration and the divisors of 2019"),
    phrase("The charges of 2019, on the outlook of November"),
    phrase("November and December of 2018"),
    phrase("What the outlook missed"),
    phrase("January to June of 2019"),
)

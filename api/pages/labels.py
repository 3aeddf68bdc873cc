"""The words that the pages have for the service's codes, and for the options that its messages name."""

from api.language import vocabulary
from api.language.language import Language
from ledger.options import with_options
from ledger.phrases import Phrase, phrase

CAPTIONS: dict[str, str] = {
    "reason": phrase("Reason"),
    "amend": phrase("Allow other values for a key seen before"),
    "void_missing": phrase("Void the rows that have gone from a file"),
    "restate": phrase("Allow a change to a closed year"),
    "strict": phrase("Refuse while an error is open"),
    "uncollected": phrase("Carry what is uncollected"),
    "gap_charges": phrase("The charges' shortfall too"),
    "dry_run": phrase("Preview"),
    "layout": phrase("Layout"),
    "keep_layout": phrase("Keep the layout under this name"),
    "decimal": phrase("Decimal mark"),
    "dates": phrase("Order of dates"),
    "sheet": phrase("Only this sheet"),
    "series": phrase("Index series"),
    "column": phrase("The series' column"),
    "agent": phrase("The meter's agent"),
    "stamp": phrase("A reading's time"),
    "unit": phrase("The meter's unit"),
    "flow": phrase("The energy was"),
    "cumulative": phrase("The readings are"),
    "ledger": phrase("Ledger"),
    "rpeaje": "RPEAJE",
}
CHOICES: dict[str, dict[str, str]] = {
    "decimal": {"comma": "1.234,56", "point": "1,234.56"},
    "dates": {"dmy": phrase("day first"), "mdy": phrase("month first")},
    "stamp": {"start": phrase("starts its interval"), "end": phrase("ends its interval")},
    "unit": {unit: unit for unit in ("kW", "kWh", "MW", "MWh")},
    "flow": {"withdrawn": phrase("withdrawn"), "injected": phrase("injected")},
    "cumulative": {"true": phrase("a running total"), "false": phrase("each interval's own")},
}
LABELS: dict[str, str] = {
    **vocabulary.LABELS,
    "rules": phrase("rules"),
    "seals": phrase("seals"),
    "number": phrase("number"),
    "into": phrase("into"),
    "differences": phrase("differences"),
}
"""Statuses, roles, the columns of decisions, which no import names, and subjects."""
CODES = {
    "2007": phrase("Decreto 228/007"),
    "2007-stamp": phrase("Decreto 228/007, with the postage-stamp toll of Anexo II"),
    "2015": phrase("Decreto 277/015"),
    "L500": phrase("500 kV grid"),
    "T500": phrase("500/150 kV transformation"),
    "L150": phrase("150 kV grid"),
    "T150": phrase("150/60/30 kV transformation"),
    "CG": phrase("generators' connections"),
    "CC": phrase("consumers' connections"),
    "L63": phrase("63 and 31.5 kV grid"),
}
"""What a drop-down list says beside a regime or a substage."""
PUBLISHED_TITLES = {
    "decreto-277-015": phrase("The charges of 2013 in Decreto 277/015"),
    "transitional-tolls-2002": phrase("The transitional tolls of Decreto 277/002"),
}
REVIEW_COLUMNS = (
    *(phrase("finding"), phrase("action"), phrase("code"), phrase("kind"), phrase("message")),
    *(phrase("accept"), phrase("query"), phrase("answer"), phrase("open_errors")),
)
"""The words of a review in the log, which no import names."""


_WITHOUT_A_COMMAND = {
    "This ledger holds the demo's synthetic data": phrase(
        "This ledger holds the demo's synthetic data, and these rows join it."
    )
}
"""By how it starts, what a page says for a sentence that would send its reader to a terminal."""


def said(language: Language, text: str) -> str:
    """A sentence of the service's in a language, with each option that it names by its label."""
    if not isinstance(text, Phrase):
        return text
    text = _WITHOUT_A_COMMAND.get(text.template.partition(",")[0], text)

    def label(name: str, value: str | bool | None) -> str:
        given = str(value).lower() if isinstance(value, bool) else (value or "").format_map(text.values)
        parts = (CAPTIONS.get(name, name), CHOICES.get(name, {}).get(given))
        return f"“{': '.join(language.say(part) for part in parts if part)}”"

    inner = {name: said(language, each) for name, each in text.values.items() if isinstance(each, Phrase)}
    values = {**text.values, **{name: each for name, each in inner.items() if "“" in each}}
    template = language.own(text.template)
    button = f"“{language.say(phrase('Published values'))}”"
    labelled = with_options(template.replace("`peaje published`", button), label)
    return language.fill(text.template if labelled == template else labelled, **values)

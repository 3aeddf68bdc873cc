"""The rows that the figures sheet starts with: what an analyst may have to state."""

from collections.abc import Collection, Iterator

from api.files.workbook.template.wording import Wording
from ledger.phrases import phrase
from projections.kernel import FIGURES, RATIO, Figure, standard

OFTEN_STATED = ("IT_EXPECTED", "CPEAJELOCT", "FACDEME", "CUO", "CARGO_FIJO")
"""Not plain inputs, yet published, or sent by the dispatch centre."""


def prompts(subjects: Collection[str], wording: Wording) -> Iterator[tuple[str, str]]:
    """Each figure's name, and what to know in order to state it."""
    inputs = [figure for figure in FIGURES.values() if figure.is_input]
    for figure in [*map(FIGURES.__getitem__, OFTEN_STATED), *inputs]:
        if figure.subject in subjects:
            yield figure.name, _described(figure, wording.title(figure), wording)
    for figure in (correction.figure for correction in standard().corrections.values()):
        if figure.subject in subjects:
            yield (
                figure.name,
                _described(
                    figure,
                    wording.say(phrase("Opening correction, dated the year before the ledger's first")),
                    wording,
                ),
            )


def _described(figure: Figure, title: str, wording: Wording) -> str:
    parts = [
        title,
        figure.unit != RATIO and wording.unit(figure),
        figure.period == "month" and wording.say(phrase("a row for each month")),
        figure.keys and wording.say(phrase("key: {name}", name=wording.key(figure))),
        figure.regimes and wording.say(phrase("regime {names}", names=", ".join(figure.regimes))),
    ]
    return " · ".join(part for part in parts if part)

"""What only a layout can say about some documents. Those that share a cause make one problem."""

from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal

from api.files.intake import Answer
from api.files.reading.cfe.document import Buyer, Sale
from api.files.reading.cfe.finding import listed
from api.files.reading.cfe.issuers import TABLE
from api.files.reading.cfe.meanings import CONCEPTS, likely_concepts
from api.files.reading.report import Report
from ledger.errors import Problem
from ledger.facts.terms import Concept
from ledger.phrases import joined, phrase


class Stake:
    """Some documents, and the money in question in them."""

    def __init__(self) -> None:
        self.sales: dict[str, Sale] = {}
        self._sums: defaultdict[str, Decimal] = defaultdict(Decimal)

    def add(self, sale: Sale, amount: Decimal) -> None:
        self.sales[sale.number] = sale
        self._sums[sale.currency] += sale.kind.sign * amount

    @property
    def money(self) -> str:
        sums = (
            phrase("{amount} {currency}", amount=Decimal(f"{amount:.2f}"), currency=currency)
            for currency, amount in self._sums.items()
        )
        return joined(", ", sums)

    def problem(self, cause: str, value: str | None = None) -> Problem:
        """Placed at the first of the documents."""
        places = [sale.place for sale in self.sales.values()]
        message = phrase(
            "{cause}. It concerns {money}, in these documents ({count}): {documents}",
            cause=cause,
            money=self.money,
            count=len(places),
            documents=listed([place.label for place in places]),
        )
        return Problem(message, places[0].file, places[0].path, value=value)


class Doubts:
    def __init__(self) -> None:
        self.lines: defaultdict[tuple[str, tuple[Concept, ...]], Stake] = defaultdict(Stake)
        """By a line's name and the concepts that it matches, which are none or several."""
        self.buyers: defaultdict[Buyer, Stake] = defaultdict(Stake)
        self.undated, self.undated_notes = Stake(), Stake()

    def tell(self, report: Report) -> None:
        for (name, concepts), stake in self.lines.items():
            report.doubt(stake.problem(_about_line(concepts), name), TABLE, *_line_answers(name, concepts))
        for buyer, stake in self.buyers.items():
            cause = phrase(
                "the buyer has no RUT, so a layout's [values.agent] or [fixed] must say which agent it is"
            )
            problem = stake.problem(cause, buyer.document or buyer.name or None)
            report.doubt(problem, TABLE, *_buyer_answers(buyer, stake))
        shifts = (
            Answer(phrase("Each bills the month before it was issued"), {"month_shift": -1}),
            Answer(phrase("Each bills the month in which it was issued"), {"month_shift": 0}),
        )
        if self.undated.sales:
            cause = phrase(
                "there is no billing period, so a layout's month_shift must say which month is billed"
            )
            report.doubt(self.undated.problem(cause), TABLE, *shifts)
        if self.undated_notes.sales:
            cause = phrase(
                "a note has no billing period, and no month is known for the invoice that it refers to "
                "({invoices}); import that invoice too, or give a layout's month_shift",
                invoices=listed(
                    [each for sale in self.undated_notes.sales.values() for each in sale.references]
                ),
            )
            report.doubt(self.undated_notes.problem(cause), TABLE, *shifts)


def _about_line(concepts: Sequence[Concept]) -> str:
    if concepts:
        return phrase("the layout gives this line several concepts: {concepts}", concepts=", ".join(concepts))
    return phrase("this line needs a concept in a layout's [values.concept], or a place in its [skip]")


def _line_answers(name: str, concepts: Sequence[Concept]) -> list[Answer]:
    likely = likely_concepts(name)
    answers = [
        Answer(phrase("It is the toll {concept}", concept=concept), {"values": {"concept": {name: concept}}})
        for concept in concepts or (*likely, *(each for each in CONCEPTS if each not in likely))
    ]
    skip = Answer(phrase("It is not a toll, so leave it out"), {"skip": {"NomItem": [name]}})
    return [*answers, skip] if concepts or likely else [skip, *answers]


def _buyer_answers(buyer: Buyer, stake: Stake) -> list[Answer]:
    answers = []
    if buyer.name:
        settings = {"values": {"agent": {buyer.document or buyer.name: buyer.name}}}
        answers.append(Answer(phrase("It is the agent named {name}", name=buyer.name), settings))
    if buyer.document:
        answers.append(
            Answer(phrase("Leave this buyer's documents out"), {"skip": {"DocRecep": [buyer.document]}})
        )
    else:
        codes = sorted({str(sale.code) for sale in stake.sales.values()})
        answers.append(
            Answer(phrase("Leave out every document of these types"), {"skip": {"TipoCFE": codes}})
        )
    return answers

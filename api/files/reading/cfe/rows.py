"""One issuer's documents as rows of `invoices`."""

from collections import Counter
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import cast, get_args

from api.files.layout import Layout
from api.files.reading.cfe.document import Sale
from api.files.reading.cfe.doubts import Doubts, Stake
from api.files.reading.cfe.fields import BadDocument
from api.files.reading.cfe.finding import listed
from api.files.reading.cfe.meanings import Meanings
from api.files.reading.cfe.months import Months
from api.files.reading.report import Report
from ledger.facts import TollInvoiced
from ledger.facts.terms import Concept, Currency
from ledger.phrases import phrase
from ledger.values import MAX_CODE_LENGTH, Month, to_code
from projections.kernel.money import total


class Rows:
    """Ask it for each document's rows, and then have it tell what it doubted and left out."""

    def __init__(
        self,
        sales: Iterable[Sale],
        layout: Layout,
        report: Report,
        invoice_month: Callable[[str], Month | None],
    ) -> None:
        self._report, self._meanings, self._doubts = report, Meanings(layout, report), Doubts()
        self._sales: dict[str, Sale] = {}
        self._copies: list[str] = []
        self._skipped, self._unbilled, self._reversed = Stake(), list[str](), Stake()
        for sale in sales:
            first = self._sales.setdefault(sale.number, sale)
            if first != sale:
                cause = phrase(
                    "it differs from the document with that number in {place}", place=str(first.place)
                )
                report.problem(sale.place.problem(cause))
            elif first is not sale:
                self._copies.append(sale.place.label)
        self._months = Months(self._sales, layout.month_shift, invoice_month)

    def of(self, sale: Sale) -> list[tuple[int, TollInvoiced]]:
        """By line, from 1. A copy, or another issuer's document, has none."""
        if self._sales.get(sale.number) is not sale:
            return []
        try:
            return self._rows(sale)
        except BadDocument as error:
            self._report.problem(sale.place.problem(error.message))
            return []

    def _rows(self, sale: Sale) -> list[tuple[int, TollInvoiced]]:
        lines = self._lines(sale)
        if not lines:
            return []
        if sale.currency not in get_args(Currency):
            raise BadDocument(
                phrase("it is in {currency!r}, and a ledger takes only UYU and USD", currency=sale.currency)
            )
        month, agent = self._months.of(sale), self._agent(sale)
        if month is None or agent is None:
            amount = total(net for _, _, net in lines)
            if month is None:
                (self._doubts.undated_notes if sale.references else self._doubts.undated).add(sale, amount)
            if agent is None:
                self._doubts.buyers[sale.buyer].add(sale, amount)
            return []
        counts, refers_to = Counter(concept for _, concept, _ in lines), self._refers_to(sale)
        return [
            (
                number,
                TollInvoiced(
                    invoice=sale.number,
                    concept=concept,
                    line=str(number) if counts[concept] > 1 else None,
                    month=month,
                    agent=agent,
                    amount=sale.kind.sign * net,
                    currency=cast(Currency, sale.currency),
                    refers_to=refers_to,
                ),
            )
            for number, concept, net in lines
            if concept
        ]

    def _lines(self, sale: Sale) -> list[tuple[int, Concept | None, Decimal]]:
        """Those that are billable and not skipped. One whose concept is in doubt has none."""
        billable = [
            (number, line, line.net) for number, line in enumerate(sale.lines, 1) if line.net is not None
        ]
        if not billable:
            self._unbilled.append(sale.place.label)
        if sale.kind.sign < 0 and (whole := total(net for _, _, net in billable)) < 0:
            self._reversed.add(sale, whole)
        is_skipped = self._meanings.skips(sale)
        lines: list[tuple[int, Concept | None, Decimal]] = []
        for number, line, net in billable:
            concepts = None if is_skipped else self._meanings.concepts_of(line.codes, line.name)
            if concepts is None:
                self._skipped.add(sale, net)
            elif len(concepts) == 1:
                lines.append((number, concepts[0], net))
            else:
                self._doubts.lines[line.name, tuple(concepts)].add(sale, net)
                lines.append((number, None, net))
        return lines

    def _agent(self, sale: Sale) -> str | None:
        agent = self._meanings.agent_of(sale.buyer)
        try:
            return None if agent is None else to_code(agent)
        except ValueError as error:
            raise BadDocument(phrase("its agent is not valid: {cause}", cause=error.args[0])) from None

    def _refers_to(self, sale: Sale) -> str | None:
        numbers = list(sale.references[:MAX_CODE_LENGTH])
        while len(", ".join(numbers)) > MAX_CODE_LENGTH:
            numbers.pop()
        if len(numbers) < len(sale.references):
            self._report.notice(
                phrase(
                    "{document} refers to {count} invoices, and the ledger keeps the first {kept}.",
                    document=sale.place.label,
                    count=len(sale.references),
                    kept=len(numbers),
                )
            )
        return ", ".join(numbers) or None

    def tell(self) -> None:
        notice, unmatched = self._report.notice, list(self._months.unmatched)
        if names := self._copies:
            notice(
                phrase(
                    "Copies skipped, as a document counts once: {count} ({names}).",
                    count=len(names),
                    names=listed(names),
                )
            )
        if names := self._unbilled:
            notice(
                phrase(
                    "Documents skipped, as no line of theirs is billable: {count} ({names}).",
                    count=len(names),
                    names=listed(names),
                )
            )
        if self._skipped.sales:
            notice(
                phrase(
                    "The layout's [skip] left out {money}, in these documents ({count}): {names}.",
                    money=self._skipped.money,
                    count=len(self._skipped.sales),
                    names=listed([sale.place.label for sale in self._skipped.sales.values()]),
                )
            )
        if self._reversed.sales:
            notice(
                phrase(
                    "A credit note's amounts are positive, so these negative ones add {money} to the "
                    "revenue: {names}. If they were meant as credits, amend their rows.",
                    money=self._reversed.money,
                    names=listed([sale.place.label for sale in self._reversed.sales.values()]),
                )
            )
        if unmatched:
            notice(
                phrase(
                    "Notes dated by month_shift, as the invoices that they refer to were not found: "
                    "{count} ({names}).",
                    count=len(unmatched),
                    names=listed(unmatched),
                )
            )
        if pairs := self._months.respelt:
            notice(
                phrase(
                    "Notes took the month of an invoice that the ledger has under a shorter number: {pairs}.",
                    pairs=listed(pairs),
                )
            )
        if len(buyers := [*filter(None, self._meanings.taken_for_it)]) > 1:
            notice(
                phrase(
                    "The layout's [fixed] takes {count} different buyers for {agent}: {names}. If they are "
                    "other agents, use [values.agent] instead.",
                    count=len(buyers),
                    agent=self._meanings.any_agent,
                    names=listed(buyers),
                )
            )
        self._doubts.tell(self._report)

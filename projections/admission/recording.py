"""Turns the rows of an import into a proposal, one table after another."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from typing import Any

from ledger.batches import Draft
from ledger.facts import TABLES, AgentRegistered, Fact, FigureStated, TariffYearOpened
from ledger.facts.numbers import NUMBERED
from ledger.immutable import immutable
from projections.admission.agents import AgentNames, refuse_shared_ruts, with_plain_ruts
from projections.admission.invoice_import import InvoiceImport
from projections.admission.invoices import with_keys
from projections.admission.proposal import Proposal
from projections.admission.stored_keys import with_stored_keys
from projections.admission.tables import TableImport
from projections.admission.versions import Versions
from projections.kernel import Books
from projections.kernel.stating import respelt_figure


@immutable(kw_only=True)
class Submission:
    """Some rows, and what their sender allows."""

    drafts: Sequence[Draft]
    cancelled: Sequence[Draft] = ()
    """The rows that their file marks as no fact."""
    columns: Mapping[int, frozenset[str]] = field(default_factory=dict)
    """By source, the columns that it has. One that is not listed has them all."""
    is_whole: bool = True
    """False if some rows could not be read, so that an absent row may not have gone."""
    amend: bool = False
    void_missing: bool = False


def propose(proposal: Proposal, submission: Submission) -> None:
    tables, cancelled = _by_kind(submission.drafts), _by_kind(submission.cancelled)
    # Agents come first, since other tables take their spelling; stated figures take keys from any table.
    ranks = {table.kind: rank for rank, table in enumerate(TABLES.values())}
    ranks |= {AgentRegistered: -1, FigureStated: len(ranks)}
    names: AgentNames | None = None
    for kind in sorted({*tables, *cancelled}, key=ranks.__getitem__):
        books = proposal.books() if kind is FigureStated else _with_years(proposal)
        if kind is AgentRegistered:
            rows, struck = with_plain_ruts(proposal, tables[kind]), cancelled[kind]
        else:
            names = names or AgentNames(proposal)
            rows, struck = (_respelt(books, names, kind, each[kind]) for each in (tables, cancelled))
            rows, struck = (with_stored_keys(proposal, kind, each) for each in (rows, struck))
        importer = InvoiceImport if kind in NUMBERED else TableImport
        versions = Versions(books, submission.columns)
        importer(proposal, kind, versions, submission.amend, submission.void_missing).run(
            rows, struck, is_whole=submission.is_whole
        )
        if kind is AgentRegistered:
            refuse_shared_ruts(proposal)
    proposal.notices += names.notices if names else ()


def _by_kind(drafts: Sequence[Draft]) -> defaultdict[type[Fact], list[Draft]]:
    tables = defaultdict(list)
    for draft in drafts:
        tables[draft.fact.table.kind].append(draft)
    return tables


def _with_years(proposal: Proposal) -> Books:
    return Books(proposal.snapshot.plus(proposal.facts.get(TariffYearOpened, [])))


def _respelt(books: Books, names: AgentNames, kind: type[Fact], drafts: list[Any]) -> list[Draft]:
    if kind is FigureStated:
        return [draft._replace(fact=_respelt_figure(books, names, draft.fact)) for draft in drafts]
    if "agent" in kind.table.columns:
        drafts = names.respelt(drafts)
    return with_keys(kind, drafts) if kind in NUMBERED else drafts


def _respelt_figure(books: Books, names: AgentNames, row: FigureStated) -> FigureStated:
    """A key that the figure does not have may be an agent's name or RUT."""
    row = respelt_figure(books, row)
    figure = books.regulation.figures.get(row.figure)
    if not (figure and row.key and figure.keys and figure.keys.valid):
        return row
    if (figure.period == "year") != isinstance(row.period, int):
        return row
    valid = list(figure.keys.valid(books, row.period))
    codes = [] if row.key in valid else names.codes(row.key)
    return replace(row, key=codes[0]) if len(codes) == 1 and codes[0] in valid else row

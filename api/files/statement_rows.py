"""A statement as the rows of a CSV file: by month and concept, by invoice, or by what each amount read."""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Literal, TypeAlias

from api.files.results import HeaderOnly, Row, flat_rows, headed
from api.language.language import Language
from api.language.terms import kind_of
from api.language.verbatim import Verbatim
from ledger.phrases import phrase
from ledger.values import plain
from projections.kernel.listing import FigureValue
from projections.review.invoice_lines import InvoiceLine
from projections.review.statement import Statement
from projections.review.workings import Working

Part: TypeAlias = Literal["months", "invoices", "workings"]

_AS_CODES = Verbatim()
"""What a program reads, from the command line or over HTTP, never changes with the language."""
_FILE_WORDS = {"months": phrase("months"), "invoices": phrase("invoices"), "workings": phrase("workings")}
_HEADINGS: dict[str, str] = {
    "due": phrase("Due"),
    "invoiced": phrase("Invoiced"),
    "difference": phrase("Due less invoiced"),
    "refund_iuo": phrase("IUO refund"),
    "refund_iagc": phrase("IAGC refund"),
    "invoices": phrase("Invoices"),
    "due_working": phrase("How the amount due is worked out"),
    "refund_iuo_working": phrase("How the IUO refund is worked out"),
    "refund_iagc_working": phrase("How the IAGC refund is worked out"),
    "counted": phrase("In the year's currency"),
    "unit": phrase("Unit"),
    "formula": phrase("Formula"),
    "article": phrase("Article"),
    "input": phrase("Input"),
    "input_value": phrase("The input's value"),
}


def statement_rows(statement: Statement, language: Language = _AS_CODES) -> list[Row]:
    refunds, lines = {row.period: row for row in statement.refunds}, []
    worked = {(each.figure, each.period, each.key): each for each in statement.workings}
    numbers: dict[tuple[object, str], dict[str, None]] = {}
    for each in statement.invoices:
        number = f"{each.invoice} ({each.refers_to})" if each.refers_to else each.invoice
        numbers.setdefault((each.month, each.concept), {})[number] = None

    def working(cell: FigureValue | None) -> str | None:
        found = worked.get((cell.figure, cell.period, cell.key)) if cell else None
        return _in_a_line(found, language) if found else None

    for account in statement.accounts:
        for line in account.months:
            refund = refunds.get(line.period) if account.concept == "location" else None
            refunded = (refund.refund_iuo, refund.refund_iagc) if refund else (None, None)
            amounts = (cell and cell.value for cell in (line.due, line.invoiced, line.difference, *refunded))
            invoices = "; ".join(numbers.get((line.period, account.concept), ()))
            detail = (invoices, *map(working, (line.due, *refunded)))
            concept = language.term(account.concept)
            lines.append((statement.agent, line.period, concept, *amounts, account.currency, *detail))
    money = ("due", "invoiced", "difference", "refund_iuo", "refund_iagc")
    details = ("invoices", "due_working", "refund_iuo_working", "refund_iagc_working")
    return headed(("agent", "month", "concept", *money, "currency", *details), lines)


def invoice_rows(statement: Statement, language: Language = _AS_CODES) -> list[Row]:
    rows = flat_rows(InvoiceLine, statement.invoices)
    if not statement.invoices:
        return rows
    return [
        {**row, "invoice": language.invoice(each.invoice), "concept": language.term(each.concept)}
        for row, each in zip(rows, statement.invoices, strict=True)
    ]


def working_rows(statement: Statement, language: Language = _AS_CODES) -> list[Row]:
    return headed(
        ("figure", "period", "key", "value", "unit", "formula", "article", "input", "input_value"),
        (
            (
                *(language.figure(each.figure), each.period, each.key, each.value),
                *(language.unit(each.unit) or each.unit, language.own(each.formula)),
                *(language.own(each.article), *read),
            )
            for each in statement.workings
            for read in list(_inputs(each, language)) or [(None, None)]
        ),
    )


PARTS: dict[Part, Callable[..., list[Row]]] = {
    "months": statement_rows,
    "invoices": invoice_rows,
    "workings": working_rows,
}


def in_words(statement: Statement, part: Part, language: Language) -> list[Row]:
    """For a reader of the pages, with the headings translated too."""
    rows = PARTS[part](statement, language)
    words = {name: language.say(_HEADINGS.get(name) or language.column("invoices", name)) for name in rows[0]}
    headings = {name: text[0].upper() + text[1:] for name, text in words.items()}
    if isinstance(rows[0], HeaderOnly):
        return headed(tuple(headings.values()), ())
    return [{headings[name]: value for name, value in row.items()} for row in rows]


def file_name(statement: Statement, part: Part, language: Language = _AS_CODES) -> str:
    name = phrase("statement-{agent}-{year}", agent=statement.agent.replace("/", "-"), year=statement.year)
    return f"{language.say(name)}-{language.say(_FILE_WORDS[part])}.csv"


def _inputs(working: Working, language: Language) -> Iterator[tuple[str | None, object]]:
    for term in working.terms:
        name = language.figure(term.figure) + ("" if term.key in (None, working.key) else f"[{term.key}]")
        yield f"{name} / Σ {name}" if term.is_share else name, term.shown
    for row in working.rows:
        for name, value in row.typed().items():
            if name != "agent":
                is_word = kind_of(row.table, name) in ("term", "flag") and language.code != "en"
                shown = language.field(row.table, name, str(value)) if is_word else value
                yield f"{language.term(row.table or '')}.{language.column(row.table, name)}", shown
    yield from ((language.say(phrase("note")), language.say(note)) for note in working.notes)


def _in_a_line(working: Working, language: Language) -> str:
    read = (
        f"{name} = {language.marked(plain(at)) if isinstance(at, Decimal) else at}"
        for name, at in _inputs(working, language)
    )
    return " | ".join((language.own(working.formula), *read))

"""What came in: invoices, occasional income and tariff income."""

from typing import Annotated, TypeAlias

from ledger.facts.base import AgentCode, Column, Fact, InMonth, fact, identify
from ledger.facts.terms import Concept, Currency, Income
from ledger.values import Code, Number

Amount: TypeAlias = Annotated[Number, Column("The amount. A negative one is a credit.", "importe", "monto")]
InCurrency: TypeAlias = Annotated[Currency | None, Column("Blank for the year's currency.", "moneda")]

UNNUMBERED = "(no number)"
"""What a reader gives as the number of a row that has none. It is then known by its month and agent."""


@fact("invoices", key=("invoice", "concept", "line"), spanish="facturas")
class TollInvoiced(Fact):
    """One line of an invoice. An invoice of zero reports that there was nothing to bill."""

    invoice: Annotated[Code, Column("The invoice's number.", "factura", "número de factura")]
    concept: Annotated[Concept, Column("What is billed.", "concepto")]
    line: Annotated[Code | None, Column("Tells apart lines of one concept.", "línea", "renglón")] = None
    month: InMonth
    agent: AgentCode
    amount: Amount
    currency: InCurrency = None
    refers_to: Annotated[
        Code | None,
        Column(
            "The invoice that a credit or debit note refers to.",
            "factura de referencia",
            "documento de referencia",
            "comprobante de referencia",
            "factura original",
        ),
    ] = None

    @property
    def identity(self) -> str:
        # What `identify` gives, in a third of the time, for the key that nearly every row of a ledger has.
        if self.line is None and not self.invoice.isdigit():
            return f"{self.invoice}\x1f{self.concept}\x1f".casefold()
        return identify((self.invoice, self.concept, self.line))


@fact("occasional", key=("reference",), spanish="ocasionales")
class OccasionalIncomeRecorded(Fact):
    """A toll paid by an occasional user (IUO) or by a generator left out of the simulation (IAGC)."""

    reference: Annotated[Code, Column("The number of the invoice or settlement.", "referencia")]
    month: InMonth
    agent: AgentCode
    income: Annotated[Income, Column("The kind of income.", "ingreso", "tipo")]
    amount: Amount
    currency: InCurrency = None


@fact("tariff-income", key=("month",), spanish="ingreso-tarifario")
class TariffIncomeRecorded(Fact):
    """The month's real income from the differences between node prices."""

    month: InMonth
    tariff_income: Annotated[Number, Column("The month's real tariff income.", "ingreso tarifario")]

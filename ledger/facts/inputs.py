"""Values that come from elsewhere: stated figures and published indices."""

from typing import Annotated

from ledger.facts.base import Column, Fact, InMonth, fact
from ledger.values import AnyPeriod, Code, Number, Text, UpperCode, year_of


@fact("figures", key=("figure", "period", "key"), spanish="cifras", needs_year=False)
class FigureStated(Fact):
    """A figure that is given instead of computed. The stated value wins."""

    figure: Annotated[Code, Column("The figure's name.", "cifra", "figura", "magnitud")]
    period: Annotated[AnyPeriod, Column("Its year or its month.", "período")]
    key: Annotated[Code | None, Column("Its substage, agent or other key, if it has one.", "clave")] = None
    value: Annotated[Number, Column("Its value, in the figure's unit.", "valor", fraction=True)]
    source: Annotated[Text, Column("Where the value comes from.", "fuente")]

    @property
    def first_year(self) -> int:
        return year_of(self.period)


@fact("indices", key=("series", "month"), spanish="índices", needs_year=False)
class IndexPublished(Fact):
    """One month of a published series. TC is the exchange rate, in pesos to the dollar."""

    series: Annotated[UpperCode, Column("The name of the series.", "serie")]
    month: InMonth
    value: Annotated[Number, Column("The published value.", "valor")]

"""What the values of one column say of their rows: that they are cancelled, or that they may not count."""

from difflib import get_close_matches

from api.files.reading.evidence.profile import OtherColumn
from api.files.reading.evidence.remarks import may_be_forecast, may_cancel
from api.files.reading.evidence.vocabulary import (
    CANCELLED,
    FORECAST,
    IN_FORCE,
    MAYBE_CANCELLED,
    NOT_YET,
    PAYMENT,
    is_only,
    mentions,
    says_it_is,
)
from api.files.reading.values.words import fold, words

_STATUS = r"estado|status|state|situacion|sit|est|vigencia|validez"
_ISSUED = (
    rf"{IN_FORCE}|emitid[oa]s?|facturad[oa]s?|contabilizad[oa]s?|aceptad[oa]s?|issued|posted|real"
    r"|actual"
)
_ALSO_COUNTS = (
    rf"{_ISSUED}|{PAYMENT}|ok|normal|correct[oa]|enviad[oa]|entregad[oa]|recibid[oa]|aprobad[oa]"
    r"|confirmad[oa]"
    r"|conciliad[oa]|registrad[oa]|ingresad[oa]|cargad[oa]|revisad[oa]|verificad[oa]|firmad[oa]|procesad[oa]"
    r"|abiert[oa]|cerrad[oa]|saldad[oa]|abonad[oa]|liquidad[oa]|compensad[oa]|parcial\w*|reclam\w+"
    r"|gestion|mora"
    r"|moros[oa]|disputa|observad[oa]|revision|convenio|financiad[oa]|incobrable|al dia|reemitid[oa]"
    r"|corregid[oa]"
    r"|rectificad[oa]|definitiv[oa]|final|nuev[oa]|open|closed|sent|approved|accepted|confirmed"
    r"|cleared|settled"
    r"|partial\w*|disputed?|reconciled|late|current|complete[d]?|reissued|new|cancelad[oa]s?"
    r"|notificad[oa]|remitid[oa]|autorizad[oa]|validad[oa]|publicad[oa]|impres[oa]|atrasad[oa]|plazo|fecha"
    r"|cobrar|pagar|vencer|e?mailed|printed|delivered|viewed|authori[sz]ed|validated|done"
)
_WEAK = r"baja|rechazad[oa]s?|rejected|invalid\w*|nul[oa]"
"""Words that cancel a row only in a column of statuses."""


class States:
    """`cancelled` are the values that plainly cancel their rows, and `unclear` those that may."""

    def __init__(self, column: OtherColumn, values: list[str], *, takes_forecasts: bool) -> None:
        self.column = column
        self.values = [text for text in values if not text[-1].isdigit() or text[0].isalpha()]
        self.has_issued = any(is_only(_ISSUED, text) for text in self.values)
        self.is_status = column.is_headed(_STATUS) and not column.is_headed(PAYMENT)
        self.cancelled = list(filter(self._is_cancelled, self.values))
        self.unclear = [
            text
            for text in self.values
            if text not in self.cancelled
            and (self._may_be_cancelled(text) or (not takes_forecasts and self._is_not_yet(text)))
        ]

    def _is_cancelled(self, text: str) -> bool:
        if says_it_is("cancelad[oa]s?", text):
            return not self._is_about_payment() and any(is_only(IN_FORCE, each) for each in self.values)
        is_weak = says_it_is(_WEAK, text) and not (self.is_status or self.has_issued)
        return says_it_is(CANCELLED, text) and not is_weak

    def _is_about_payment(self) -> bool:
        """Then `cancelada` means paid. So it does beside `anulada`."""
        others = (mentions(PAYMENT, text) or says_it_is(CANCELLED, text) for text in self.values)
        return self.column.is_headed(PAYMENT) or any(others)

    def _may_be_cancelled(self, text: str) -> bool:
        column = self.column
        if says_it_is("cancelad[oa]s?", text):
            is_paid = self._is_about_payment() or column.is_free_text or column.values == [text]
            return not is_paid or mentions(r"error|sustitu\w+", text)
        is_misspelt = fold(text).startswith("a") and bool(
            get_close_matches(fold(text), ("anulada", "anulado"), cutoff=0.85)
        )
        if column.is_free_text:
            return may_cancel(text) or is_misspelt
        is_doubtful = says_it_is(MAYBE_CANCELLED, text) or (len(words(text)) > 1 and may_cancel(text))
        return is_doubtful or is_misspelt or self._is_unknown_status(text)

    def _is_unknown_status(self, text: str) -> bool:
        """Beside `Emitida`, a status that we don't know is not taken for another way of counting."""
        is_known = mentions(_ALSO_COUNTS, text) or not fold(text)
        return self.is_status and self.has_issued and not is_known

    def _is_not_yet(self, text: str) -> bool:
        if self.column.is_headed(PAYMENT):
            return False
        if self.column.is_free_text:
            return may_be_forecast(text)
        is_of_states = self.is_status or self.has_issued or len(text) > 6
        return says_it_is(FORECAST, text) or (is_of_states and says_it_is(NOT_YET, text))

    @property
    def are_codes(self) -> bool:
        """A status of `A`, `V` and `X` says something that only its author knows."""
        column = self.column
        is_short = all(len(fold(text)) <= 2 and fold(text) != "ok" for text in column.filled)
        return self.is_status and is_short and bool(column.filled) and len(set(map(fold, column.cells))) > 1

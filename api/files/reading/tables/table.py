"""One table in one sheet, from its header to its facts, with every cell accounted for."""

from api.files.intake import ReadOptions
from api.files.reading.evidence.amounts import examine_amounts
from api.files.reading.evidence.currencies import examine_currencies, hold_currencies
from api.files.reading.evidence.formats import examine_formats
from api.files.reading.evidence.headings import column_factors, units_row
from api.files.reading.evidence.inquiry import Inquiry, Workbook
from api.files.reading.evidence.months import examine_months
from api.files.reading.evidence.numbers import examine_numbers
from api.files.reading.evidence.prices import examine_prices
from api.files.reading.evidence.profile import Profile
from api.files.reading.evidence.replacements import examine_replacements
from api.files.reading.evidence.scales import examine_scales
from api.files.reading.evidence.series import examine_series
from api.files.reading.evidence.signs import examine_signs
from api.files.reading.evidence.status import examine_status
from api.files.reading.evidence.terms import examine_terms
from api.files.reading.evidence.titles import Titles
from api.files.reading.evidence.vat import examine_vat
from api.files.reading.report import Report
from api.files.reading.tables.adjusting import adjust
from api.files.reading.tables.columns import Columns
from api.files.reading.tables.found import Found
from api.files.reading.tables.headers import Header
from api.files.reading.tables.misspellings import question_headings
from api.files.reading.tables.rows import RowReader
from api.files.reading.tables.totals import check_totals
from api.files.reading.values.numbers import DecimalMark
from api.files.reading.values.words import BadValue
from ledger.facts import Fact
from ledger.phrases import phrase

_EXAMINATIONS = (
    examine_status,
    examine_numbers,
    examine_scales,
    examine_currencies,
    examine_series,
    examine_signs,
    examine_months,
    examine_prices,
    examine_vat,
    examine_amounts,
)


class TableReader:
    """Survey every sheet of a file before reading any, since they share a decimal mark."""

    def __init__(self, header: Header, decimal: DecimalMark, options: ReadOptions, report: Report) -> None:
        self.options, self.report = options, report
        self.columns, self.profile = Columns(header, decimal, options), Profile(header)

    def survey(self) -> None:
        header = self.columns.header
        for chunk in header.sheet.chunks(header.row):
            self.columns.observe(chunk)
            self.profile.observe(chunk)

    def read(self, workbook: Workbook) -> Found:
        report, inquiry = self.report, Inquiry(self.columns, self.profile, workbook, self.report)
        # The tables of a study are not facts, and have no documents, currencies or months to mistake.
        is_fact = issubclass(inquiry.shape.kind, Fact)
        for examine in _EXAMINATIONS if is_fact else ():
            examine(inquiry)
        header = inquiry.header.with_settings(inquiry.settings)
        found = Found(header, is_chosen=self.options.sheet is not None)
        if question_headings(header, report, inquiry.explained):
            return found
        if header.extras and not is_fact:
            names = ", ".join(header.extras)
            report.notice(
                phrase("{place}: ignored the columns: {names}.", place=header.sheet.label, names=names)
            )
        columns, units, before = self._columns_of(header), units_row(header, report), len(report.problems)
        try:
            RowReader(columns, found, units, report).read()
        except BadValue as error:
            report.problem(header.sheet.problem(error.message, suggestion=error.suggestion))
        if len(report.problems) == before:
            check_totals(found, columns, report)
        examine_formats(found, report)
        if is_fact:
            Titles(inquiry, found).examine()
            examine_terms(inquiry, found)
            examine_replacements(inquiry, found)
            hold_currencies(found, inquiry.currencies, report)
        adjust(found, column_factors(header, units, report), report)
        return found

    def _columns_of(self, header: Header) -> Columns:
        """The evidence may have found the month in another column, whose dates are then surveyed."""
        old, columns = self.columns.header, self.columns
        if any(field.is_dated and old.places.get(field) != index for field, index in header.places.items()):
            columns = Columns(header, columns.decimal, self.options)
            for chunk in header.sheet.chunks(header.row):
                columns.observe(chunk)
        columns.header = header
        return columns

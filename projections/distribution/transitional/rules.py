"""What the tables of the transitional tolls refuse."""

from collections.abc import Iterator

from ledger.facts import (
    PeriodDesignated,
    StationClassified,
    TollPointEnrolled,
    TollPowerRecorded,
    UnitTollPublished,
)
from ledger.phrases import nearest, phrase
from ledger.values import plain
from projections.distribution.terms import same
from projections.distribution.transitional.points import side_of
from projections.kernel import Books
from projections.kernel.rules import Fault, not_negative, rule


@rule(UnitTollPublished)
def parts_make_the_total(books: Books, row: UnitTollPublished) -> Iterator[Fault]:
    yield from not_negative(row, "ute", "ctm")
    if row.printed_sum not in (None, row.ute + row.ctm):
        message = phrase(
            "the parts of {stage} add up to {sum}, not to the printed {printed}; the parts are billed",
            stage=row.stage,
            sum=plain(row.ute + row.ctm),
            printed=row.printed_sum,
        )
        yield Fault("printed_sum", message, notice=True)


@rule(PeriodDesignated)
def month_is_of_the_calendar(books: Books, row: PeriodDesignated) -> Iterator[Fault]:
    if not 1 <= row.calendar_month <= 12:
        yield Fault("calendar_month", phrase("expected from 1 to {most}", most=12))


@rule(TollPointEnrolled)
def point_has_what_its_role_needs(books: Books, row: TollPointEnrolled) -> Iterator[Fault]:
    generates = row.role == "generator"
    needed = {
        "installed_kw": generates,
        "expected_mwh": generates,
        "subtransmission_kw": row.role == "demand" and row.connected_at == "subtransmission",
    }
    yield from not_negative(row, *needed)
    for column in needed:
        if needed[column] and getattr(row, column) is None:
            yield Fault(column, phrase("this point's tolls need it"))
        elif getattr(row, column) is not None and not needed[column]:
            yield Fault(column, phrase("this point's tolls do not use it; leave it blank"))
    for column in ("since", "until"):
        if (month := getattr(row, column)) and month.year != row.year:
            yield Fault(column, phrase("expected a month of {year}", year=row.year))
    if row.since and row.until and row.until < row.since:
        yield Fault("until", phrase("expected {month} or later", month=row.since))


@rule(TollPointEnrolled)
def station_is_in_the_matrix(books: Books, row: TollPointEnrolled) -> Iterator[Fault]:
    side = side_of(row)
    if row.role != "occasional" and not books.facts.get(StationClassified, row.station, side):
        known = (each.station for each in books.facts.where(StationClassified, side=side))
        message = phrase(
            "has no {side} row in the use-matrix table; `peaje published` has the decree's", side=side
        )
        yield Fault("station", message, nearest(row.station, known))


@rule(TollPointEnrolled)
def demand_is_within_a_distributors(books: Books, row: TollPointEnrolled) -> Iterator[Fault]:
    if row.within is None:
        return
    if row.role != "demand" or row.connected_at in ("500", "150"):
        yield Fault("within", phrase("only a demand below 150 kV is within another's meter"))
        return
    points = books.facts.where(TollPointEnrolled, year=row.year, role="demand", within=None)
    hosts = [each.point for each in points if same(each.station, row.station)]
    if not any(same(host, row.within) for host in hosts):
        message = phrase("expected a demand at the same station that is not itself within another")
        yield Fault("within", message, nearest(row.within, hosts))


@rule(TollPowerRecorded)
def power_is_of_a_point(books: Books, row: TollPowerRecorded) -> Iterator[Fault]:
    yield from not_negative(row, "mesh_hours_kw", "zone_hours_kw")
    points = books.facts.where(TollPointEnrolled)
    roles = {each.role for each in points if same(each.point, row.point)}
    if not roles:
        known = (each.point for each in points)
        yield Fault("point", phrase("not in the toll-points table"), nearest(row.point, known))
    elif roles <= {"generator", "occasional"}:
        yield Fault("point", phrase("the tolls of a generator, or of an occasional trade, use no such power"))

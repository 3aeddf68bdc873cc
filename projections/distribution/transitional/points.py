"""Who pays the transitional tolls, and the stages that each one uses (Título III)."""

from functools import partial

from ledger.facts import StationClassified, TollPointEnrolled
from ledger.facts.transitional import Side, Stage
from ledger.phrases import phrase
from ledger.values import Month
from projections.distribution.terms import uses
from projections.kernel import Books, Keys, figure

SUBJECT = "transitional-tolls"

toll_figure = partial(figure, subject=SUBJECT, when=uses(TollPointEnrolled))


def anexo(part: str) -> str:
    return f"Decreto 277/002, Anexo, {part}"


def points_in(books: Books, month: Month) -> list[TollPointEnrolled]:
    rows = books.facts.where(TollPointEnrolled, year=month.year)
    return [row for row in rows if (row.since or month) <= month <= (row.until or month)]


def point_named(books: Books, month: Month, name: str) -> TollPointEnrolled:
    row = books.fact(TollPointEnrolled, month.year, name)
    if row is None:
        books.lack(
            phrase(
                "{name} is not enrolled in {year}; the toll-points table takes it.",
                name=name,
                year=month.year,
            )
        )
    return row


def side_of(point: TollPointEnrolled) -> Side:
    return "generation" if point.role in ("generator", "import") else "demand"


def station_of(books: Books, point: TollPointEnrolled) -> StationClassified:
    station = books.fact(StationClassified, point.station, side_of(point))
    if station is None:
        message = phrase(
            "{station} has no {side} row; the use-matrix table takes it.",
            station=point.station,
            side=side_of(point),
        )
        books.lack(message)
    return station


def stages_used(books: Books, point: TollPointEnrolled) -> list[Stage]:
    if point.role == "occasional":
        return []
    station = books.facts.get(StationClassified, point.station, side_of(point))
    # With the station unknown every stage is in doubt, and each toll then says what is missing.
    used: dict[Stage, bool] = {
        "minimum": True,
        "grid-500": not station or station.uses_grid_500,
        "transformation-500": not station or station.uses_transformation_500,
        "zonal": point.connected_at != "500" and (not station or station.uses_zonal),
        "transformation-150": point.connected_at in ("busbar", "subtransmission"),
        "subtransmission": point.connected_at == "subtransmission",
    }
    return [stage for stage in used if used[stage]]


def users_of(*stages: Stage) -> Keys:
    """The points that use one of some stages; with none named, every point."""

    def present(books: Books, month: Month) -> list[str]:
        points = points_in(books, month)
        return [row.point for row in points if not stages or set(stages) & set(stages_used(books, row))]

    kind = f"toll point that uses the {' or '.join(stages)} stage" if stages else "toll point"
    return Keys(kind, present, present)

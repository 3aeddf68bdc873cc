"""From a file's tallies to one fact for each agent and month."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Any

from api.files.reading.meters.clock import bounds, local_time
from api.files.reading.meters.readings import Readings
from api.files.reading.meters.tally import STEPS, Tally
from ledger.facts import MeterRead
from ledger.phrases import phrase
from ledger.values import Month

_ENOUGH_TO_TELL = 12
"""A month with fewer readings than this takes its interval from the rest of the meter's."""


def monthly_facts(readings: Readings) -> Iterator[tuple[int, MeterRead]]:
    """Each fact, with the first row that went into it."""
    readings.tally()
    _say_how_it_is_read(readings)
    columns: defaultdict[tuple[Month, str], dict[str, Any]] = defaultdict(dict)
    rows: dict[tuple[Month, str], int] = {}
    for (key, flow), months in readings.tallies.items():
        agent = readings.agents[key]
        _drop_edge_readings(readings, agent, months)
        overall = sum((tally.spacings() for tally in months.values()), Counter[int]())
        for month, tally in months.items():
            spacings = tally.spacings() if len(tally.stamps) >= _ENOUGH_TO_TELL else overall
            step = min(spacings, key=lambda spacing: (-spacings[spacing], spacing), default=0)
            if not _is_sound(readings, agent, tally, step):
                continue
            found = columns[month, agent]
            rows.setdefault((month, agent), tally.rows[0])
            found[f"{flow}_mwh"] = tally.energy_mwh(step)
            found["missing_intervals"] = max(
                found.get("missing_intervals", 0), _gaps(readings, agent, tally, step)
            )
            if flow == "withdrawn":
                found.update(tally.maxima(step))
        _say_empty_months(readings, agent, set(months))
    for (month, agent), found in sorted(columns.items()):
        yield rows[month, agent], MeterRead(month=month, agent=agent, **found)
    for key in readings.agents.keys() - {key for key, _ in readings.tallies}:
        place, agent = readings.sheet.label, readings.agents[key]
        readings.report.notice(phrase("{place}: {agent} has no readings.", place=place, agent=agent))


def _say_how_it_is_read(readings: Readings) -> None:
    place = readings.sheet.label
    if ignored := readings.channels.ignored:
        readings.report.notice(
            phrase("{place}: ignored the columns: {names}.", place=place, names=", ".join(ignored))
        )
    if readings.channels.presumes_withdrawal and readings.tallies:
        readings.report.notice(
            phrase(
                "{place}: read as energy withdrawn; a generator's meter needs --flow injected.", place=place
            )
        )


def _drop_edge_readings(readings: Readings, agent: str, months: dict[Month, Tally]) -> None:
    """An export from midnight to midnight has one reading too many, which must not stand for a month."""
    for month in (min(months), max(months)):
        tally = months.get(month)
        if tally and len(months) > 1 and len(tally.stamps) == 1 and tally.stamps[0] in bounds(month):
            del months[month]
            readings.report.notice(
                phrase(
                    "{place}: left out the only reading of {agent} in {month}, in row {row}.",
                    place=readings.sheet.label,
                    agent=agent,
                    month=month,
                    row=tally.rows[0],
                )
            )


def _is_sound(readings: Readings, agent: str, tally: Tally, step: int) -> bool:
    if step in STEPS:
        faults = list(tally.faults(step))
    else:
        faults = [
            (
                tally.rows[0],
                phrase("the readings of {month} are not 10, 15 or 60 minutes apart", month=tally.month),
            )
        ]
    for row, message in faults:
        readings.report.problem(readings.sheet.problem(message, row, value=agent))
    return not faults


def _gaps(readings: Readings, agent: str, tally: Tally, step: int) -> int:
    gaps = tally.gaps(step)
    if gaps:
        readings.report.notice(
            phrase(
                "{place}: {agent} lacks {count} readings of {step} minutes in {month}, the first at {time}.",
                place=readings.sheet.label,
                agent=agent,
                count=len(gaps),
                step=step,
                month=tally.month,
                time=local_time(gaps[0]),
            )
        )
    return len(gaps)


def _say_empty_months(readings: Readings, agent: str, months: set[Month]) -> None:
    for month in sorted(months)[:-1]:
        if month.plus(1) not in months:
            place = readings.sheet.label
            readings.report.notice(
                phrase(
                    "{place}: {agent} has no readings in {month}.",
                    place=place,
                    agent=agent,
                    month=month.plus(1),
                )
            )

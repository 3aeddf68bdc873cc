"""From a file's tallies to one fact for each agent and month."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from heapq import nlargest
from typing import Any

from api.files.reading.meters.checks import refuse_running_total, refuse_wrong_totals
from api.files.reading.meters.clock import bounds, local_time
from api.files.reading.meters.doubts import Doubt
from api.files.reading.meters.readings import Readings
from api.files.reading.meters.tally import STEPS, Tally
from ledger.facts import MeterRead
from ledger.phrases import phrase
from ledger.values import Month

_ENOUGH_TO_TELL = 12
"""A month with fewer readings than this takes its interval from the rest of the meter's."""
_SPIKE = 50
_COLUMNS = {
    "injected": ("injected_mwh",),
    "withdrawn": (
        "withdrawn_mwh",
        *(f"{band}_{what}" for band in ("peak", "shoulder", "valley") for what in ("demand_kw", "at")),
    ),
}


def monthly_facts(readings: Readings) -> Iterator[tuple[int, MeterRead]]:
    """Each fact, with the first row that went into it."""
    try:
        problems = len(readings.report.problems)
        meters = readings.tally()
        refuse_running_total(readings, meters)
        if readings.timeline.doubt:
            raise readings.timeline.doubt
        if len(readings.report.problems) == problems:
            refuse_wrong_totals(readings, meters)
    except Doubt as doubt:
        doubt.tell(readings.report)
        return
    tallies = {meter: months for meter, months in meters.tallies.items() if months}
    _say_how_it_is_read(readings, {key for key, _ in tallies})
    counts = (
        ("missing_intervals", "estimated_intervals") if readings.flags.are_given else ("missing_intervals",)
    )
    readings.columns = frozenset({"month", "agent", *counts}.union(*(_COLUMNS[flow] for _, flow in tallies)))
    months: defaultdict[tuple[Month, str], dict[str, tuple[Tally, int]]] = defaultdict(dict)
    for (key, flow), of_meter in tallies.items():
        for tally, step in _sound_months(readings, readings.agents[key], of_meter):
            months[tally.month, readings.agents[key]][flow] = tally, step
    for (month, agent), flows in sorted(months.items()):
        yield min(tally.rows[0] for tally, _ in flows.values()), _fact(readings, month, agent, flows)


def _sound_months(readings: Readings, agent: str, months: dict[Month, Tally]) -> Iterator[tuple[Tally, int]]:
    """Each with the length of its intervals."""
    _drop_edge_readings(readings, agent, months)
    overall = sum((tally.spacings for tally in months.values()), Counter[int]())
    for tally in months.values():
        spacings = tally.spacings if len(tally.stamps) >= _ENOUGH_TO_TELL else overall
        step = min(spacings, key=lambda spacing: (-spacings[spacing], spacing), default=0)
        if _is_sound(readings, agent, tally, step):
            _say_spike(readings, agent, tally)
            yield tally, step
    _say_empty_months(readings, agent, set(months))


def _fact(readings: Readings, month: Month, agent: str, flows: dict[str, tuple[Tally, int]]) -> MeterRead:
    columns: dict[str, Any] = {f"{flow}_mwh": tally.energy_mwh(step) for flow, (tally, step) in flows.items()}
    columns["use"] = readings.channels.named.use
    if "withdrawn" in flows:
        tally, step = flows["withdrawn"]
        columns |= tally.maxima(step)
    return MeterRead(
        month=month,
        agent=agent,
        missing_intervals=max(_gaps(readings, agent, tally, step) for tally, step in flows.values()),
        estimated_intervals=_estimated(readings, agent, [tally for tally, _ in flows.values()]),
        **columns,
    )


def _estimated(readings: Readings, agent: str, tallies: list[Tally]) -> int | None:
    count = len({stamp for tally in tallies for stamp in tally.estimated})
    if count:
        readings.report.notice(
            phrase(
                "{place}: {agent} has {count} estimated readings in {month}.",
                place=readings.sheet.label,
                agent=agent,
                count=count,
                month=tallies[0].month,
            )
        )
    return count or None


def _say_how_it_is_read(readings: Readings, measured: set[str]) -> None:
    place, notice = readings.sheet.label, readings.report.notice
    if unread := readings.channels.unread:
        notice(
            phrase("{place}: did not read the readings under {names}.", place=place, names=", ".join(unread))
        )
    if readings.channels.quantities.presumes_withdrawal and measured:
        notice(
            phrase(
                "{place}: read as energy withdrawn; a generator's meter needs --flow injected.", place=place
            )
        )
    if readings.channels.titles.say_utc:
        notice(phrase("{place}: a title says that the times are in UTC.", place=place))
    for key in sorted(readings.agents.keys() - measured):
        notice(phrase("{place}: {agent} has no readings.", place=place, agent=readings.agents[key]))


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


def _say_spike(readings: Readings, agent: str, tally: Tally) -> None:
    """Some meters write 999999 where they have no reading, and it would be the month's demand."""
    highest = nlargest(_ENOUGH_TO_TELL, tally.sizes)
    if highest[0] > _SPIKE * highest[-1] > 0 and len(tally.sizes) > 2 * _ENOUGH_TO_TELL:
        readings.report.notice(
            phrase(
                "{place}: the reading of {agent} in row {row} is far above its others; check that it is one.",
                place=readings.sheet.label,
                agent=agent,
                row=tally.rows[tally.sizes.index(highest[0])],
            )
        )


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

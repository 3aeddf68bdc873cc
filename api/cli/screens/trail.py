"""The audit trail: explanations, histories, differences and the log."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from api.cli.output import Heading
from api.cli.screens.text import (
    count,
    event_kind,
    event_origin,
    event_summary,
    label,
    moment,
    name_beside_title,
    number,
    own,
    paragraph,
    section,
    state,
    table,
    unit_shown,
)
from api.language.current import language, tr
from api.service.log_totals import LogTotals
from projections.kernel.money import cents
from projections.review.diff import Diff
from projections.review.events import LoggedEvent
from projections.review.explanation import Explanation, Node
from projections.review.history import History, State
from projections.review.sealed_lines import SealedLines, Sides

SHOWN_POSITIONS = 8


def explanation_screen(explanation: Explanation) -> Iterator[str]:
    yield from _tree(explanation.tree, "", "", set())
    if explanation.restatement:
        yield from _restatement(explanation.restatement, explanation.tree)
    if explanation.provisional:
        yield from section(tr("Provisional"))
        for sentence in explanation.provisional:
            yield from paragraph(sentence, "  ")
    if explanation.readings:
        yield from section(tr("The readings that it rests on"))
        for reading in explanation.readings:
            yield from paragraph(f"{_reading_name(reading.name)}: {own(reading.text)}", "  ", "    ")
    yield ""
    yield tr("What is marked … is shown above, or has an explanation of its own. --all lists every event.")


def _reading_name(name: str) -> str:
    """A reading that a year chooses goes by its column in the years table."""
    return language().column("years", name)


def _tree(node: Node, first: str, rest: str, introduced: set[object]) -> Iterator[str]:
    words = (
        number(node.value, node.unit),
        unit_shown(node.unit),
        "" if node.status == "computed" else f"({own(node.status)})",
    )
    name = label(node.figure, node.period, node.key)
    head = f"{first}{name} = {' '.join(filter(None, words))}{' …' if node.folded else ''}"
    yield head if first else Heading(head)
    inside = rest + ("│ " if node.parts else "  ")
    if not node.folded and (node.figure, node.formula) not in introduced:
        introduced.add((node.figure, node.formula))
        formula = f": {own(node.formula)}" if node.formula else ""
        described = f"{own(node.title)}{formula}" if name_beside_title(node.figure) else own(node.formula)
        yield from paragraph(f"{described} ({own(node.article)})".lstrip(), inside)
    for note in node.notes:
        yield from paragraph(note, inside)
    for event in node.events:
        line = (
            f"#{event.position} {event_kind(event)} …" if event.position in introduced else _event_line(event)
        )
        introduced.add(event.position)
        yield from paragraph(line, inside, inside + "  ")
    if node.more_events:
        yield inside + tr("and {count} more", count=count(node.more_events))
    for part in node.parts:
        is_last = part is node.parts[-1] and node.total is None
        yield from _tree(
            part, rest + ("└ " if is_last else "├ "), rest + ("  " if is_last else "│ "), introduced
        )
    if node.total is not None:
        yield f"{rest}└ {_total(node, node.total)}"


def _total(node: Node, total: Decimal) -> str:
    words = [tr("Total: {amount} {unit}", amount=total, unit=unit_shown(node.unit) or node.unit)]
    if node.rounding:
        words.append(tr("with {amount} of rounding", amount=node.rounding))
    if node.status == "sealed" and total != node.value:
        words.append(tr("which differs from the seal by {amount}", amount=cents(total - node.value)))
    return ", ".join(words)


def _restatement(restatement: SealedLines, tree: Node) -> Iterator[str]:
    def sides(values: Sides, unit: str) -> Iterator[str]:
        return (number(value, unit) for value in (values.sealed, values.restated, values.difference))

    yield from section(tr("Sealed at position {position}, and restated", position=restatement.sealed_at))
    rows = []
    for line in restatement.lines:
        events = [f"#{position}" for position in line.events[:3]] + (["…"] if line.events[3:] else [])
        mark = " ".join(["←", *events]) if line.changed else ""
        rows.append((label(line.figure, line.period, line.key), *sides(line.values, line.unit), mark))
    if (left := restatement.remainder) and (left.sealed or left.restated):
        rows.append((restatement.remainder_name, *sides(left, tree.unit), ""))
    rows.append((label(tree.figure, tree.period, tree.key), *sides(restatement.total, tree.unit), ""))
    header = ("", tr("Sealed"), tr("Restated"), tr("Difference"), "")
    yield from table(header, rows, "<>>><", total=True)
    if restatement.events:
        yield from section(tr("The events since the seal"))
        yield from log_screen(restatement.events)


def history_screen(history: History) -> Iterator[str]:
    unit = unit_shown(history.unit) or tr("a ratio")
    yield Heading(f"{label(history.figure, history.period, history.key)}, {unit}")
    if not history.moves:
        yield tr("It has never had a value. peaje explain says what it lacks.")
    for move in history.moves:
        yield ""
        why = f": {language().reason(move.reason, move.actor)}" if move.reason else ""
        yield from paragraph(
            tr(
                "Position {position}, {recorded_at}, by {actor}{why}",
                position=move.position,
                recorded_at=moment(move.recorded_at),
                actor=move.actor,
                why=why,
            ),
            "",
            "  ",
        )
        yield from paragraph(_moved(move.old, move.new, history.unit), "  ")


def _moved(old: State | None, new: State | None, unit: str) -> str:
    before, after = state(old, unit), state(new, unit)
    return (
        tr("{after}, moved by less than its last digit", after=after)
        if before == after
        else f"{before} → {after}"
    )


def diff_screen(diff: Diff) -> Iterator[str]:
    yield Heading(
        tr(
            "{year}, from position {from_position} to {position}: {changes} figures changed",
            year=diff.year,
            from_position=diff.from_position,
            position=diff.position,
            changes=count(len(diff.changes)),
        )
    )
    for change in diff.changes:
        more = " " + tr("and more") if change.events[SHOWN_POSITIONS:] else ""
        events = " ".join(f"#{position}" for position in change.events[:SHOWN_POSITIONS])
        moved = _moved(change.old, change.new, change.unit)
        line = f"{label(change.figure, change.period, change.key)}: {moved}" + (
            ", " + tr("by {events}", events=events) + more if events else ""
        )
        yield from paragraph(line, "  ", "      ")
    if diff.events:
        yield from section(tr("The events behind them"))
        yield from log_screen(diff.events)


def log_screen(events: Iterable[LoggedEvent]) -> Iterator[str]:
    batch = None
    for event in events:
        if event.batch != batch:
            batch, reason = event.batch, language().reason(event.reason, event.actor)
            why = f": {reason}" if reason else ""
            title = tr(
                "Batch #{batch}, {recorded_at}, by {actor}{why}",
                batch=batch,
                recorded_at=moment(event.recorded_at),
                actor=event.actor,
                why=why,
            )
            yield from map(Heading, paragraph(title, "", "  "))
        yield from paragraph(_event_line(event), "  ", "      ")


def totals_screen(totals: LogTotals) -> Iterator[str]:
    yield from paragraph(totals.counts)
    if totals.sums:
        rows = [
            (language().term(each.table), count(each.facts), number(each.amount), each.currency or "")
            for each in totals.sums
        ]
        yield from table((tr("Table"), tr("In force"), tr("Sum"), ""), rows, "<>><")


def _event_line(event: LoggedEvent) -> str:
    return event_summary(event) + (f" ← {event_origin(event)}" if event.file else "")

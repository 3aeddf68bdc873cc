"""A year's outlook, its schedule of charges, and the account of the corrections."""

from collections.abc import Iterator, Sequence

from api.cli.output import Heading
from api.cli.screens.text import name_beside_title, number, own, paragraph, period, section, table, unit_shown
from api.language.current import language, tr
from projections.kernel import FIGURES
from projections.review.account import CorrectionsAccount
from projections.review.corrections import CorrectionStatus
from projections.review.outlook import Outlook, about_charges
from projections.review.schedule import Schedule


def outlook_screen(year: int, outlooks: Sequence[Outlook]) -> Iterator[str]:
    if not outlooks:
        yield tr("{year} has no transmission, and so no outlook.", year=year)
        return
    is_estimate = any(each.estimate for each in outlooks)
    values = {"year": year, "currency": outlooks[0].unit}
    yield Heading(
        tr("ESTIMATE: where the corrections of {year} are heading, in {currency}", **values)
        if is_estimate
        else tr("The corrections of {year}, in {currency}: no month is left to estimate", **values)
    )
    yield ""
    header = (tr("Correction"), tr("So far"), tr("Estimate"), tr("Low"), tr("High"))
    rows = [
        (
            each.figure,
            *map(number, (each.so_far, each.value, each.low, each.high)),
            str(len(each.months) or ""),
        )
        for each in outlooks
    ]
    yield from table((*header, tr("Months estimated")), rows, "<>>>>>")
    notes = [reason for each in outlooks for reason in each.lacking]
    if is_estimate:
        notes.append(
            tr(
                "A month not reported takes the mean difference of those reported. Low and high use the "
                "least and the greatest month instead. A positive amount is in favour of the transmitter."
            )
        )
    for note in dict.fromkeys(notes):
        yield from paragraph(note, "  ")
    yield from _effects(year, outlooks)


def _effects(year: int, outlooks: Sequence[Outlook]) -> Iterator[str]:
    yield from section(tr("The effect on the charges of {year}", year=year + 1))
    effects = [(each.figure, charge) for each in outlooks for charge in each.charges]
    rows = [
        (
            name,
            language().figure(at.figure),
            *(number(each, at.unit) for each in (at.without, at.value, at.low, at.high)),
            unit_shown(at.unit),
        )
        for name, at in effects
    ]
    if rows:
        amounts = (tr("Without it"), tr("Estimate"), tr("Low"), tr("High"))
        yield from table((tr("Correction"), tr("Charge"), *amounts, tr("Unit")), rows, "<<>>>><")
    yield from paragraph(about_charges(outlooks), "  ")


def account_screen(account: CorrectionsAccount) -> Iterator[str]:
    if not account.corrections:
        yield tr("No year with corrections is opened.")
        return
    yield Heading(tr("The account of the corrections, each at the end of its year"))
    header = (
        tr("Year"),
        tr("Correction"),
        tr("Arose"),
        tr("Sealed"),
        tr("Restated"),
        tr("In charges"),
        tr("Carried"),
        tr("Uncollected"),
    )
    for summed in account.totals:
        own = [each for each in account.corrections if each.currency == summed.currency]
        last = (tr("Total"), summed.currency, *[""] * 5, number(summed.uncollected))
        yield from section(tr("In {currency}", currency=summed.currency))
        yield from table(header, [*map(_balance, own), last], "<<>>>>>>", total=True)
        if any(each.provisional for each in own):
            yield from paragraph(tr("* Provisional: it rests on months not reported."), "  ")
        if not summed.complete:
            yield from paragraph(tr("The total leaves out what cannot be computed yet."), "  ")
        gaps = [
            (str(each.year), *map(number, (gap.arose, gap.carried, gap.uncollected)))
            for each in own
            if (gap := each.gap_charges)
        ]
        if gaps:
            yield from section(
                tr(
                    "GAP_CHARGES with its interest, in {currency}: no correction returns it",
                    currency=summed.currency,
                )
            )
            last_gap = (tr("Total"), "", "", number(summed.gap_charges))
            yield from table((header[0], header[2], *header[6:8]), [*gaps, last_gap], "<>>>", total=True)
    yield ""
    yield from paragraph(
        tr(
            "Uncollected is what arose on today's facts, less what the next year's charges take in, less "
            "what was carried. A positive amount is in favour of the transmitter or, for DEP, the "
            "distributor."
        )
    )


def _balance(each: CorrectionStatus) -> tuple[str, ...]:
    amounts = (each.arose, each.sealed, each.restated, each.taken_in, each.carried or None, each.uncollected)
    return (f"{each.year}{'*' if each.provisional else ''}", each.figure, *map(number, amounts))


def schedule_screen(schedule: Schedule, *, is_draft: bool = False) -> Iterator[str]:
    values = {"year": schedule.year, "regime": schedule.regime, "currency": schedule.currency}
    yield Heading(tr("Schedule of charges for {year}: regime {regime}, in {currency}", **values))
    if is_draft:
        yield tr("This is what the approval would record.")
    elif not schedule.approved:
        yield tr("The year is not approved, so a charge that is computed can still move.")
    for each in schedule.approvals:
        sentence = tr(
            "Approved by {actor} on {day}: {reason}",
            actor=each.actor,
            day=language().day(each.day),
            reason=language().reason(each.reason, each.actor),
        )
        yield from paragraph(sentence)
    yield ""
    if schedule.charges:
        rows = [
            (
                name_beside_title(at.figure),
                own(FIGURES[at.figure].title),
                period(at.period),
                number(at.value, at.unit),
                unit_shown(at.unit),
            )
            for at in schedule.charges
        ]
        yield from table((tr("Charge"), "", tr("From"), tr("Value"), tr("Unit")), rows, "<<<><")
    else:
        yield from paragraph(tr("No unit charge can be computed."), "  ")
    if schedule.figures:
        yield from section(tr("What the generators are billed from, and the corrections taken in"))
        rows = [
            (
                language().figure(at.figure),
                at.key or "",
                number(at.value, at.unit),
                unit_shown(at.unit),
                tr("estimate") if at.estimate else "",
            )
            for at in schedule.figures
        ]
        yield from table((), rows, "<<><<")

"""The outlook, the account and the schedule of charges, each as the rows of one table."""

from collections.abc import Sequence

from api.files.results import Row, flat_rows, headed
from projections.review.account import CorrectionsAccount
from projections.review.outlook import Outlook
from projections.review.schedule import Schedule, ScheduleLine


def outlook_rows(outlooks: Sequence[Outlook]) -> list[Row]:
    columns = ("figure", "year", "so_far", "value", "low", "high", "unit", "estimate")
    return headed(columns, ([getattr(each, name) for name in columns] for each in outlooks))


def account_rows(account: CorrectionsAccount) -> list[Row]:
    columns = (
        "year",
        "figure",
        "currency",
        "arose",
        "sealed",
        "restated",
        "taken_in",
        "carried",
        "uncollected",
    )
    lines = [
        [*(getattr(each, name) for name in columns), bool(each.provisional)] for each in account.corrections
    ]
    lines += (
        [
            each.year,
            "GAP_CHARGES",
            each.currency,
            gap.arose,
            None,
            None,
            None,
            gap.carried,
            gap.uncollected,
            None,
        ]
        for each in account.corrections
        if (gap := each.gap_charges)
    )
    return headed((*columns, "provisional"), lines)


def schedule_rows(schedule: Schedule) -> list[Row]:
    return flat_rows(ScheduleLine, (*schedule.charges, *schedule.figures))

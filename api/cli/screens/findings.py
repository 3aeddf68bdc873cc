"""A year's findings."""

from collections.abc import Iterator

from api.cli.output import Heading
from api.cli.screens.text import number, paragraph
from projections.kernel.outcomes import label
from projections.review.findings import Findings


def findings_screen(result: Findings) -> Iterator[str]:
    count = len(result.findings) or "none"
    yield Heading(f"Findings for {result.year}, at position {result.position}: {count}")
    for finding in result.findings:
        amount = "" if finding.amount is None else f"{number(finding.amount)} {finding.currency}"
        about = (
            label(finding.figure, finding.period, finding.key) if finding.figure and finding.period else ""
        )
        yield ""
        yield from paragraph(about, f"{amount:>22}  {finding.code:<28}", " " * 24) or [
            f"{amount:>22}  {finding.code}"
        ]
        yield from paragraph(finding.message, " " * 24)

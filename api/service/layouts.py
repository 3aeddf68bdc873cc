"""Layouts as they are given, and as a ledger keeps them by name."""

import codecs
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, TypeAlias

from api.files.intake import Intake, KeptLayout, Progress, ReadOptions, Upload
from api.service.arguments import checked
from ledger.batches import Draft, Entry
from ledger.errors import BadUsage, NotFound, Problem, Refusal
from ledger.facts import LayoutKept
from ledger.facts.base import identify
from ledger.immutable import immutable
from ledger.phrases import nearest, phrase
from ledger.snapshot import Snapshot
from ledger.values import to_code
from projections.admission.invoices import invoice_months
from projections.admission.proposal import Proposal

if TYPE_CHECKING:
    from api.files.layout import Layout

GivenLayout: TypeAlias = "Layout | Upload | PathLike[str] | str"
"""A layout, its file, its TOML text, or the name that it is kept under."""


@immutable
class LayoutInfo:
    """A kept layout. It reads unasked the files that have one of its `headers`."""

    name: str
    position: int
    text: str
    headers: tuple[str, ...]


def layout_infos(snapshot: Snapshot) -> list[LayoutInfo]:
    return [_info(entry) for _, entry in sorted(snapshot.table(LayoutKept).items())]


def layout_info(snapshot: Snapshot, name: str) -> LayoutInfo:
    return _info(kept_entry(snapshot, name))


def _info(entry: Entry[LayoutKept]) -> LayoutInfo:
    return LayoutInfo(entry.event.name, entry.position, entry.event.text, entry.event.headers)


def kept_entry(snapshot: Snapshot, name: str) -> Entry[LayoutKept]:
    kept = snapshot.table(LayoutKept)
    if entry := kept.get(identify([name.strip()])):
        return entry
    hint = nearest(name, [each.event.name for each in kept.values()])
    problem = Problem(phrase("the ledger keeps no layout of this name"), value=name, suggestion=hint)
    raise NotFound(phrase("There is no such layout."), [problem])


def kept_layouts(snapshot: Snapshot) -> list[KeptLayout]:
    return [
        KeptLayout(each.name, _parsed(each.text, each.name), each.headers) for each in layout_infos(snapshot)
    ]


def read_for(
    snapshot: Snapshot, uploads: Iterable[Upload], options: ReadOptions, progress: Progress | None = None
) -> Intake:
    """Read files with what a ledger knows: the layouts that it keeps, and the months of its invoices."""
    from api.files.reading import read

    return read(uploads, options, progress, kept_layouts(snapshot), invoice_months(snapshot))


def file_or_name(given: GivenLayout) -> GivenLayout:
    """For a caller on this machine, whose string may be a path."""
    if not isinstance(given, str) or "\n" in given or len(given) > 250:
        return given
    is_path = Path(given).is_file() or ("=" not in given and given.casefold().endswith(".toml"))
    return Path(given) if is_path else given


def resolved(snapshot: Snapshot, given: GivenLayout) -> "Layout":
    from api.files.layout import MAX_LAYOUT_BYTES

    if isinstance(given, PathLike):
        try:
            with Path(given).open("rb") as file:
                # Enough to find it too long in any encoding.
                given = Upload(str(given), file.read(4 * MAX_LAYOUT_BYTES + 8))
        except OSError as error:
            problem = Problem(error.strerror or str(error), str(given))
            raise Refusal(phrase("The layout cannot be read."), [problem]) from None
    if isinstance(given, Upload):
        return _parsed(layout_text(given.content), given.name)
    if not isinstance(given, str):
        return given
    if "=" in given or "\n" in given.strip():
        return _parsed(given, "layout")
    return _parsed(kept_entry(snapshot, given).event.text, given)


def _parsed(text: str, name: str) -> "Layout":
    from api.files.layout import Layout

    return Layout.parse(text, name)


def layout_text(content: bytes) -> str:
    """As Notepad may have saved it."""
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


def keep(proposal: Proposal, name: str, layout: "Layout", headers: Iterable[str], *, amend: bool) -> None:
    """Add a layout to a batch. One of that name gains the headers, and is replaced only by an amendment."""
    name = checked("name", name, to_code)
    if set(name) & set("=/\\") or name.casefold().endswith(".toml"):
        raise BadUsage(phrase("A layout's name has no =, / or \\, and does not end in .toml."))
    others = dict(proposal.snapshot.table(LayoutKept))
    old = others.pop(identify([name]), None)
    known = tuple(dict.fromkeys([*(old.event.headers if old else ()), *headers]))
    draft = Draft(LayoutKept(name=old.event.name if old else name, text=layout.text, headers=known))
    for other in (entry.event for entry in others.values() if set(known) & set(entry.event.headers)):
        message = phrase(
            "{name} already reads files with this header; replace or withdraw it", name=other.name
        )
        proposal.conflicts.append(proposal.problem(draft, message))
    if old is None:
        proposal.add(LayoutKept, [draft])
    elif old.event == draft.fact:
        proposal.add(LayoutKept, [])
        proposal.skipped[LayoutKept.table.name] += 1
    elif amend or old.event.text == layout.text:
        proposal.amend(old, draft)
    else:
        message = phrase("another layout is kept under this name; to replace it, use --amend with --reason")
        proposal.conflicts.append(proposal.problem(draft, message))
    if not known:
        notice = phrase(
            "{name} reads a file only when it is named. To have it used unasked, import one file with it and "
            "with --keep-layout.",
            name=name,
        )
        proposal.notices.append(notice)


def layout_of(snapshot: Snapshot, position: int) -> str | None:
    """The layout that read the event at a position, as TOML."""
    batch = snapshot.batch_of(position)
    for entry in snapshot.entries([position]):
        if batch and entry.source is not None:
            return batch.opening.sources[entry.source].layout
    return None

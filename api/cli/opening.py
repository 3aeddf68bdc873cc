"""Opening the ledger for a command, and saying what would otherwise pass in silence."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from api.cli.output import say
from api.language.current import tr

if TYPE_CHECKING:
    from api.service.peaje import Peaje
    from api.service.view import View


def for_reading(location: str) -> "Peaje":
    from api.service.peaje import Peaje

    return Peaje.open(location, read_only=True)


@contextmanager
def for_writing(location: str, actor: str | None = None) -> Iterator["Peaje"]:
    from api.service.peaje import Peaje

    try:
        with Peaje.open(location, actor) as peaje:
            peaje.store.database.on_wait = lambda: say(
                tr("Waiting for another writer to finish. Ctrl-C gives up.")
            )
            yield peaje
    except KeyboardInterrupt:
        say(tr("Interrupted. A batch is recorded whole or not at all; peaje status shows the last one."))
        raise


def view_at(peaje: "Peaje", as_of: str | None) -> "View":
    """The ledger at that point, with a word if that is less than was probably meant."""
    from api.service.moments import clock_warnings

    view = peaje.view(as_of)
    say(*clock_warnings(peaje.store, as_of))
    if as_of and as_of.isdecimal():
        if int(as_of) != view.position:
            say(
                tr(
                    "Position {as_of} is inside a batch, so the ledger is read before it, at {position}.",
                    as_of=as_of,
                    position=view.position,
                )
            )
    elif as_of and not view.position:
        say(
            tr(
                "Nothing had been recorded by {as_of}. The date is that of the recording, not of the facts.",
                as_of=as_of,
            )
        )
    return view

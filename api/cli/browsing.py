"""The one command of someone who works in the browser."""

from typing import Annotated

import typer

from api.cli.options import Ledger
from api.cli.output import say, show
from ledger.errors import NotFound, Refusal
from ledger.phrases import phrase

LOOPBACK = "127.0.0.1"


def open_in_browser(
    port: Annotated[
        int,
        typer.Option(min=0, max=65535, help="The port to try first. If it is taken, any free one serves."),
    ] = 8000,
    ledger: Ledger = "",
) -> None:
    """Work in the browser: create the ledger if there is none, serve it on this machine, and sign in."""
    import threading
    import webbrowser

    from api.http.limits import MAX_UPLOAD_BYTES
    from api.http.server import Worker, listen, run, url_of
    from api.service.access.tokens import digest_of, new_secret
    from api.service.peaje import Peaje

    try:
        peaje = Peaje.open(ledger)
    except NotFound:
        peaje = Peaje.create(ledger)
        say(phrase("Created the ledger {name}.", name=peaje.store.database.name))
    with peaje:
        name = peaje.store.database.name
    try:
        listener = listen(LOOPBACK, port)
    except Refusal:
        listener = listen(LOOPBACK, 0)
    with listener:
        url, secret = url_of(listener), new_secret()
        link = f"{url}/sign-in?token={secret}"
        say(phrase("{name} is open at {url}. Leave this window open while you work.", name=name, url=url))
        say(phrase("If no browser opens, paste this link into one. Keep it to yourself:"))
        show([link])
        # Some browsers return only when they are closed. The port already listens, so a quick one waits.
        threading.Thread(target=webbrowser.open, args=[link], daemon=True).start()
        worker = Worker(
            location=ledger,
            read_only=False,
            max_upload_bytes=MAX_UPLOAD_BYTES,
            operator_digest=digest_of(secret),
        )
        run(worker, listener, 1)

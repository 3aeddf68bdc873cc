"""The commands that serve a ledger and say who may use it."""

from typing import Annotated, Literal

import typer

from api.cli.opening import for_reading, for_writing
from api.cli.options import Actor, As, Format, Ledger
from api.cli.output import emit, say, show
from api.language.current import tr

token = typer.Typer(no_args_is_help=True, help="Create, list and revoke the tokens that peaje serve takes.")


def serve(
    port: Annotated[int, typer.Option(min=0, max=65535, help="0 takes any free port.")] = 8000,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    workers: Annotated[int, typer.Option(min=1, max=64, help="How many processes answer.")] = 1,
    read_only: Annotated[bool, typer.Option("--read-only", help="Refuse every write.")] = False,
    no_link: Annotated[
        bool,
        typer.Option("--no-link", help="Take tokens only, and print no sign-in link, as behind a proxy."),
    ] = False,
    max_upload_mb: Annotated[int, typer.Option(min=1, help="The largest upload, in megabytes.")] = 200,
    ledger: Ledger = "",
) -> None:
    """Serve the web pages and the HTTP API. On loopback, print a link that signs you in."""
    from api.files.reading.limits import MEGABYTE
    from api.http.server import Worker, is_loopback, listen, run, url_of
    from api.service.access.tokens import digest_of, new_secret

    with for_writing(ledger) as peaje:
        name, is_barred = peaje.store.database.name, peaje.store.database.read_only
    with listen(host, port) as listener:
        url, secret = url_of(listener), new_secret() if is_loopback(listener) and not no_link else None
        if read_only or is_barred:
            say(tr("Serving {name}, read-only, at {url}. Ctrl-C stops it.", name=name, url=url))
        else:
            say(tr("Serving {name} at {url}. Ctrl-C stops it.", name=name, url=url))
        if secret:
            say(tr("This link signs you in until then. Keep it to yourself:"))
            show([f"{url}/sign-in?token={secret}"])
        else:
            say(
                tr(
                    "Every caller needs a token from peaje token create. This is plain HTTP: put TLS in "
                    "front."
                )
            )
        worker = Worker(
            location=ledger,
            read_only=read_only,
            max_upload_bytes=max_upload_mb * MEGABYTE,
            operator_digest=secret and digest_of(secret),
        )
        run(worker, listener, workers)


@token.command("create")
def create_token(
    name: Annotated[str, typer.Argument(metavar="NAME", help="The actor on whatever the token records.")],
    role: Annotated[Literal["transmitter", "regulator", "auditor", "agent"], typer.Option(help="Its role.")],
    agent: Annotated[
        str | None, typer.Option(metavar="CODE", help="For the role agent, whose statement it reads.")
    ] = None,
    actor: Actor = None,
    ledger: Ledger = "",
) -> None:
    """Print a new bearer token, once. Only its hash is kept."""
    from ledger.facts import AgentRegistered

    with for_writing(ledger, actor) as peaje:
        is_unknown = agent is not None and not peaje.view().books.facts.get(AgentRegistered, agent.strip())
        show([peaje.tokens.create(name, role, agent)])
    if is_unknown:
        say(
            tr(
                "Notice: {agent} is not in the agents table, so there is no statement for it yet.",
                agent=agent,
            )
        )


@token.command("list")
def list_tokens(ledger: Ledger = "", form: As = Format.TABLE) -> None:
    """List the tokens, in force and revoked, without their secrets."""
    from api.cli.screens.text import ABSENT, moment, own, table
    from api.files.results import flat

    with for_reading(ledger) as peaje:
        tokens = peaje.tokens.list()
    header = (tr("Name"), tr("Role"), tr("Agent"), tr("Created"), tr("By"), tr("Revoked"))
    rows = (
        (
            at.name,
            own(at.role),
            at.agent or ABSENT,
            moment(at.created_at),
            at.created_by,
            moment(at.revoked_at),
        )
        for at in tokens
    )
    emit(form, tokens, lambda: table(header, rows, "<" * len(header), indent=""), lambda: map(flat, tokens))


@token.command("revoke")
def revoke_token(
    name: Annotated[str, typer.Argument(metavar="NAME", help="The token's name.")],
    actor: Actor = None,
    ledger: Ledger = "",
) -> None:
    """End a token at once, on every server."""
    with for_writing(ledger, actor) as peaje:
        peaje.tokens.revoke(name)
    say(tr("{name} is revoked.", name=name))

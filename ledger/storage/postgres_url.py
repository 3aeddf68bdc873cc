"""Reads a PostgreSQL URL, in such a way that no message can repeat its password."""

import re
from typing import NamedTuple

from psycopg import ProgrammingError
from psycopg.conninfo import conninfo_to_dict

from ledger.errors import BadUsage
from ledger.phrases import phrase

# libpq ends the credentials at the first @ or /. If the password holds either, the rest of it is
# taken for the host or the database, which errors do print.
_UNAMBIGUOUS = re.compile(r"([^@/]*@)?[^@/?]*(/[^@?]*)?(\?.*)?")
_OPTION_TAKEN_FOR_CREDENTIALS = re.compile(r"[^@/]*\?\w+=[^@/]*@")
_PORTS = re.compile(r"[0-9,]*")


class Address(NamedTuple):
    name: str
    """The URL with neither its password nor its options."""
    options: dict[str, str]


def parse_url(url: str) -> Address:
    rest = url.partition("://")[2]
    try:
        options = {key: str(value) for key, value in conninfo_to_dict(f"postgresql://{rest}").items()}
    except (ProgrammingError, ValueError):
        # The driver's message quotes the URL, so it is neither shown nor chained.
        options = None
    if (
        options is None
        or not _UNAMBIGUOUS.fullmatch(rest)
        or not _PORTS.fullmatch(options.get("port", ""))
        or _OPTION_TAKEN_FOR_CREDENTIALS.match(rest)
    ):
        raise BadUsage(
            phrase(
                "The PostgreSQL URL cannot be read. Write postgresql://USER:PASSWORD@HOST:PORT/DATABASE, "
                "with any of libpq's options after a ?, and percent-encode @ / ? & % and spaces in values."
            )
        )
    user = f"{options['user']}@" if "user" in options else ""
    port = f":{options['port']}" if "port" in options else ""
    return Address(f"postgresql://{user}{options.get('host', '')}{port}/{options.get('dbname', '')}", options)

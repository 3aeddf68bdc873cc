"""How the files of one source are read. No figure depends on it."""

from ledger.facts.base import Fact, fact
from ledger.values import Code


@fact("layouts", key=("name",), spanish="formatos", subject="files", needs_year=False, importable=False)
class LayoutKept(Fact):
    """A layout as TOML, and the headers of the files that it reads unasked."""

    name: Code
    text: str
    headers: tuple[str, ...] = ()

"""Addresses that keep the point in the ledger, and the what-if, that the reader chose."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from urllib.parse import quote, urlencode

from projections.kernel.listing import FigureValue

OWN_ADDRESS = re.compile(r"/(?!/)[\w/%?&=+.~-]*", re.ASCII)
"""An address that a form may name as the next page: it cannot lead to another site."""


@dataclass
class Links:
    root: str
    """The path under which a proxy serves the pages."""
    here: str
    query: Sequence[tuple[str, str]]
    as_of: str | None
    what_if: Sequence[str] = ()
    what_if_year: int | None = None
    """The year of a setting that names none. It stays put as links lead into other years."""

    def to(self, path: str, **parameters: object) -> str:
        return self._address(path, {"as_of": self.as_of, **parameters})

    def again(self, **changes: object) -> str:
        """This page, with some parameters changed or, with None, dropped."""
        return self.alike(self.here, **changes)

    def own(self) -> str:
        """This page, as a form names it to come back to."""
        return self.again().removeprefix(self.root)

    def alike(self, path: str, **changes: object) -> str:
        """Another page, with this one's parameters."""
        return self._address(path, {name: self._all(name) for name, _ in self.query} | changes)

    def explanation(self, of: FigureValue | Mapping[str, object], **parameters: object) -> str:
        figure, period, key = (
            of[name] if isinstance(of, Mapping) else getattr(of, name) for name in ("figure", "period", "key")
        )
        parameters = {"key": key, "set": self.what_if, **parameters}
        year = self.what_if_year if parameters["set"] else None
        return self.to(f"/explain/{figure}/{period}", **parameters, set_year=year)

    def _all(self, wanted: str) -> object:
        return [value for name, value in self.query if name == wanted]

    def _address(self, path: str, parameters: Mapping[str, object]) -> str:
        query = urlencode(
            {name: value for name, value in parameters.items() if value is not None}, doseq=True
        )
        return self.root + quote(path) + (f"?{query}" if query else "")

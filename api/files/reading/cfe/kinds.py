"""The tax authority's types of document, and the number that each gets in the ledger."""

from typing import NamedTuple

_FAMILIES = {10: ("e-Ticket", "TK"), 11: ("e-Factura", ""), 12: ("e-Factura de exportación", "EXP")}
_ROLES = {1: ("", ""), 2: ("nota de crédito de", "NC"), 3: ("nota de débito de", "ND")}
_ISSUES = {0: ("", ""), 100: ("de contingencia", "CONT")}

NOT_REVENUE = frozenset(
    code + issue for code in (124, 131, 132, 133, 141, 142, 143, 151, 152, 153, 181, 182) for issue in _ISSUES
)
"""Delivery notes, sales for others, purchases and withholdings."""


class Kind(NamedTuple):
    name: str
    prefix: str
    """A number repeats across types, so all but the ordinary invoice have a prefix."""
    sign: int
    corrects: int | None
    """For a note, the type of invoice that it corrects."""

    def numbered(self, number: str) -> str:
        return f"{self.prefix} {number}".lstrip()


REVENUE = {
    family * 10 + role + issue: Kind(
        name=" ".join(filter(None, (role_name, family_name, issue_name))),
        prefix=" ".join(filter(None, (role_prefix, family_prefix, issue_prefix))),
        sign=-1 if role == 2 else 1,
        corrects=None if role == 1 else family * 10 + 1,
    )
    for family, (family_name, family_prefix) in _FAMILIES.items()
    for role, (role_name, role_prefix) in _ROLES.items()
    for issue, (issue_name, issue_prefix) in _ISSUES.items()
}


def label_of_number(number: str) -> str:
    """What a message calls the document that the ledger numbers in this way."""
    prefix, _, plain = number.rpartition(" ")
    code = next(code for code, kind in REVENUE.items() if kind.prefix == prefix)
    return f"{REVENUE[code].name} ({code}) {plain}"

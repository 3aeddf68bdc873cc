"""The roles, and what each may do."""

from dataclasses import field
from enum import StrEnum

from ledger.errors import Forbidden
from ledger.immutable import immutable
from ledger.phrases import phrase


class Permission(StrEnum):
    STATEMENT = "statement"
    """Read a statement: with READ anyone's, and without it one's own."""
    READ = "read"
    RECORD = "record"
    """Import, amend, restate and void."""
    CLOSE = "close"
    """Approve charges, close a year, and carry what it left."""
    REVIEW = "review"
    """Accept and query findings."""
    ANSWER = "answer"
    """Answer on a finding."""
    QUERY = "query"
    """Query a statement that one may read."""


class Role(StrEnum):
    TRANSMITTER = "transmitter"
    REGULATOR = "regulator"
    AUDITOR = "auditor"
    AGENT = "agent"
    OPERATOR = "operator"
    """Whoever started the server, and so has the ledger anyway. No stored token has this role."""


PERMISSIONS = {
    Role.TRANSMITTER: {Permission.STATEMENT, Permission.READ, Permission.RECORD, Permission.ANSWER},
    Role.REGULATOR: {
        Permission.STATEMENT,
        Permission.READ,
        Permission.CLOSE,
        Permission.REVIEW,
        Permission.QUERY,
    },
    Role.AUDITOR: {Permission.STATEMENT, Permission.READ, Permission.REVIEW, Permission.QUERY},
    Role.AGENT: {Permission.STATEMENT, Permission.QUERY},
    Role.OPERATOR: set(Permission),
}


@immutable
class Principal:
    """Whoever holds a token. The name is the actor on what they record."""

    name: str
    role: Role
    agent: str | None = None
    digest: str = field(default="", repr=False)
    """The token's hash, which tells it from an earlier one of the same name."""

    def may(self, permission: Permission) -> bool:
        return permission in PERMISSIONS[self.role]

    def require(self, permission: Permission) -> None:
        if not self.may(permission):
            raise Forbidden(phrase("The role {role} may not do this.", role=self.role.value))

"""Bearer tokens. Only their hashes are stored."""

import builtins
import secrets
from datetime import datetime
from hashlib import sha256
from typing import Any

from api.service.access.roles import Principal, Role
from api.service.arguments import checked
from ledger.errors import BadUsage, Conflict, NotFound, Problem, Unauthenticated
from ledger.facts.base import identify
from ledger.immutable import immutable
from ledger.phrases import nearest, phrase
from ledger.storage.access import REVOCATIONS, TOKENS, ensure_access_tables
from ledger.storage.database import Database, Row, Turn
from ledger.values import to_code

GRANTABLE = tuple(role for role in Role if role is not Role.OPERATOR)
_ALL = f"{TOKENS} LEFT JOIN {REVOCATIONS} USING (digest)"


@immutable
class Token:
    """All that is known of a token, which is not enough to use it."""

    name: str
    role: Role
    agent: str | None
    created_at: datetime
    created_by: str
    revoked_at: datetime | None
    revoked_by: str | None


def new_secret() -> str:
    return f"peaje_{secrets.token_hex(32)}"


def digest_of(secret: str) -> str:
    # 256 random bits cannot be guessed, so a slow or salted hash would add nothing.
    return sha256(secret.encode(errors="replace")).hexdigest()


class Tokens:
    def __init__(self, database: Database[Any], actor: str) -> None:
        self._database = database
        self._actor = actor
        self._operator: Principal | None = None
        self._has_tables = False

    def create(self, name: str, role: Role | str, agent: str | None = None) -> str:
        """Make a token, and give its secret this once. Two tokens in force never share a name."""
        name = checked("name", name, to_code)
        agent = None if agent is None else checked("agent", agent, to_code)
        if role not in GRANTABLE:
            expected = phrase("expected one of {choices}", choices=", ".join(GRANTABLE))
            raise BadUsage(phrase("There is no such role."), [Problem(expected, value=role)])
        if (role == Role.AGENT) != (agent is not None):
            raise BadUsage(phrase("The role agent, and no other, takes --agent with the agent's code."))
        secret = new_secret()
        ensure_access_tables(self._database)
        with self._database.writing(Turn.TOKENS):
            if any(identify([other]) == identify([name]) for other in self._in_force()):
                raise Conflict(phrase("A token named {name} is in force; revoke it first.", name=name))
            self._database.insert(TOKENS, [(digest_of(secret), name, str(role), agent, *self._stamp())])
        return secret

    def list(self) -> builtins.list[Token]:
        """Every token, revoked or not, oldest first."""
        rows = self._select("name, role, agent, created_at, created_by, revoked_at, revoked_by")
        when = datetime.fromisoformat
        tokens = (
            Token(name, Role(role), agent, when(created), creator, revoked and when(revoked), revoker)
            for name, role, agent, created, creator, revoked, revoker in rows
        )
        return sorted(tokens, key=lambda token: token.created_at)

    def revoke(self, name: str) -> None:
        """End a token, on every server at once. Its name can then be given to another."""
        with self._database.writing(Turn.TOKENS):
            in_force = self._in_force()
            digests = [in_force[each] for each in in_force if identify([each]) == identify([name.strip()])]
            if not digests:
                problem = Problem(phrase("not in force"), value=name, suggestion=nearest(name, in_force))
                raise NotFound(phrase("There is no such token."), [problem])
            self._database.insert(REVOCATIONS, [(digest, *self._stamp()) for digest in digests])

    def authenticate(self, secret: str) -> Principal:
        """Whose token this is. One that is unknown or revoked raises `Unauthenticated`."""
        digest = digest_of(secret)
        if self._operator and self._operator.digest == digest:
            return self._operator
        for name, role, agent in self._select(
            "name, role, agent", "digest = ? AND revoked_at IS NULL", digest
        ):
            return Principal(name, Role(role), agent, digest)
        raise Unauthenticated(phrase("The token is missing, unknown or revoked."))

    def admit_operator(self, digest: str) -> None:
        """Let the secret with this hash do anything, in this process alone. Nothing is stored."""
        self._operator = Principal(self._actor, Role.OPERATOR, digest=digest)

    def _in_force(self) -> dict[str, str]:
        return dict(self._select("name, digest", "revoked_at IS NULL"))

    def _select(self, columns: str, condition: str = "TRUE", *parameters: str) -> builtins.list[Row]:
        self._has_tables = self._has_tables or self._database.has_table(TOKENS)
        statement = f"SELECT {columns} FROM {_ALL} WHERE {condition}"
        return self._database.query(statement, parameters) if self._has_tables else []

    def _stamp(self) -> tuple[str, str]:
        return self._database.now().isoformat(), checked("actor", self._actor, to_code)

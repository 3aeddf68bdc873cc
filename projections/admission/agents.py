"""Which agent a row means: by its code, its registered name or its RUT."""

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any

from ledger.batches import Draft
from ledger.facts import AgentRegistered
from ledger.facts.base import identify
from ledger.phrases import phrase
from ledger.values import unaccented
from projections.admission.proposal import Proposal, listed

RUT_DIGITS = 12


def _folded(name: str) -> str:
    """Without case, accents, spaces or punctuation."""
    return "".join(filter(str.isalnum, unaccented(name)))


def _as_rut(text: str) -> str | None:
    """Its twelve digits. A spreadsheet drops the zero that some begin with."""
    digits = re.fullmatch("(?:rut|uy)?([0-9]{11,12})", _folded(text))
    return digits[1].zfill(RUT_DIGITS) if digits else None


def with_plain_ruts(proposal: Proposal, drafts: Sequence[Any]) -> list[Draft]:
    """Rows of the agents table, each RUT checked and written as its twelve digits."""
    found = []
    for draft in drafts:
        if written := draft.fact.rut:
            from stdnum.uy import rut

            if (digits := _as_rut(written)) and rut.is_valid(digits):
                draft = draft._replace(fact=replace(draft.fact, rut=digits))
            else:
                message = phrase("expected a RUT of 12 digits, with the right check digit")
                proposal.problems.append(proposal.problem(draft, message, "rut"))
        found.append(draft)
    return found


def refuse_shared_ruts(proposal: Proposal) -> None:
    given = [entry for entry in proposal.facts.get(AgentRegistered, ()) if entry.event.rut]
    owners = defaultdict(list)
    for each in proposal.books().facts.where(AgentRegistered) if given else ():
        owners[each.rut].append(each.agent)
    for entry in given:
        if others := [code for code in owners[entry.event.rut] if code != entry.event.agent]:
            message = phrase("is also the RUT of {agent}", agent=listed(others))
            proposal.problems.append(proposal.problem(entry, message, "rut"))


class AgentNames:
    """The agents as they stand with a batch. A code wins over another agent's name."""

    def __init__(self, proposal: Proposal) -> None:
        self._proposal = proposal
        self._agents = proposal.snapshot.plus(proposal.entries).table(AgentRegistered)
        self.understood: dict[str, str] = {}
        """Each name or RUT that was taken for an agent, with the agent's code."""

    def codes(self, written: str) -> Sequence[str]:
        """The agents that this may mean."""
        if registered := self._agents.get(identify([written])):
            return [registered.event.agent]
        found = self._by_name.get(_as_rut(written) or "") or self._by_name.get(_folded(written), [])
        if len(found) == 1:
            self.understood[written] = found[0]
        return found

    def respelt(self, drafts: list[Any]) -> list[Draft]:
        """With each agent's code as it was registered. A row whose agent is in doubt is refused."""
        meant = {name: self.codes(name) for name in dict.fromkeys(row.fact.agent for row in drafts) if name}
        other = {name: codes for name, codes in meant.items() if codes and codes != [name]}
        if not other:
            return drafts
        found = []
        for draft in drafts:
            if (codes := other.get(draft.fact.agent)) is None:
                found.append(draft)
            elif len(codes) == 1:
                found.append(draft._replace(fact=replace(draft.fact, agent=codes[0])))
            else:
                message = phrase(
                    "is the name of several agents ({codes}); give the code", codes=listed(codes)
                )
                self._proposal.problems.append(self._proposal.problem(draft, message, "agent"))
        return found

    @property
    def notices(self) -> list[str]:
        pairs = [f"{name} = {code}" for name, code in self.understood.items()]
        return [phrase("Agents were known by name or RUT: {pairs}.", pairs=listed(pairs))] if pairs else []

    @cached_property
    def _by_name(self) -> dict[str, list[str]]:
        index: dict[str, list[str]] = {}
        for agent in (entry.event for entry in self._agents.values()):
            for name in filter(None, {_folded(agent.name), agent.rut}):
                index.setdefault(name, []).append(agent.agent)
        return index

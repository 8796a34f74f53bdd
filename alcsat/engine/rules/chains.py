"""Transitivity and property chains, for the roles that rules look at.

Between individuals a chain is a rule like any other. Where a path may go through anonymous
elements, each individual sends a mark back along the role, and whoever gets it is related to it.
"""

from collections.abc import Iterator

from alcsat.base.graphs import reach
from alcsat.base.memo import added_since
from alcsat.translate.roles import Role, RoleBox
from alcsat.translate.rules import Goal, Kind, NumberedRule
from alcsat.translate.theory import PARENT, Theory

Inclusion = tuple[tuple[Role, ...], Role]


def chains_below(roles: RoleBox, role: Role) -> Iterator[Inclusion]:
    """The chains that imply `role` or a role below it, each in one of its two directions."""
    if role in roles.composite:
        for sub in reach([roles.representative[role]], lambda r: roles.composite_subs.get(r, ())):
            for after_itself, links, before_itself in roles.chains.get(sub, ()):
                row = (*[sub] * after_itself, *links, *[sub] * before_itself)
                yield min((row, sub), (tuple(link ^ 1 for link in reversed(row)), sub ^ 1))


def chain_rule(links: tuple[Role, ...], role: Role) -> NumberedRule:
    body = [Goal(Kind.EDGE, link, (place, place + 1)) for place, link in enumerate(links)]
    return NumberedRule(
        tuple(body), (Goal(Kind.EDGE, role, (0, len(links))),), {}, len(links) + 1, None
    )


class Detours:
    """Which roles a path through anonymous elements could imply between two individuals."""

    def __init__(self, theory: Theory, roles: list[Role]) -> None:
        self._theory = theory
        self._steps = {role: self._steps_of(role) for role in roles}
        self._down: set[Role] = set()  # on an edge to a successor
        self._links: set[Role] = set()  # on an edge between an element and an individual
        self._seen = (0, 0, False)

    def is_outdated(self, linked: bool) -> bool:
        seen = len(self._theory.at_least), len(self._theory.links), linked
        return bool(self._steps) and seen != self._seen

    def new(self, linked: bool) -> list[Role]:
        """Those not yet reported. `linked`: some anonymous element has a link to an individual."""
        theory = self._theory
        needs, links = len(theory.at_least), len(theory.links)
        for need in added_since(theory.at_least, self._seen[0]):
            self._down.add(theory.at_least[need][1])
        for link in added_since(theory.links, self._seen[1]):
            anchor, role, _ = theory.links[link]
            if anchor == PARENT:
                self._down.add(role ^ 1)
            elif anchor >= 0:
                self._links |= {role, role ^ 1}
        self._seen = needs, links, linked
        found = [role for role, steps in self._steps.items() if self._may_return(steps, linked)]
        for role in found:
            del self._steps[role]
        return found

    def _may_return(self, steps: set[Role], linked: bool) -> bool:
        """A path that leaves the individuals comes back the way it went, or along a link."""

        def takes(edges: set[Role], flip: int) -> bool:
            return any(not steps.isdisjoint(self._theory.roles.supers(r ^ flip)) for r in edges)

        return (takes(self._down, 0) and takes(self._down, 1)) or (linked and takes(self._links, 0))

    def _steps_of(self, role: Role) -> set[Role]:
        """The roles above every edge that a path for `role` can take."""
        roles = self._theory.roles

        def parts(whole: Role) -> list[Role]:
            whole = roles.representative.get(whole, whole)
            links = [link for chain in roles.chains.get(whole, ()) for link in chain.links]
            return [*links, *roles.composite_subs.get(whole, ())]

        return set(reach([role], parts))

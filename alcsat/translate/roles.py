"""The role box: inclusions, inverses, chains and disjointness.

Roles are numbered in pairs, so that `role ^ 1` is the inverse. Data roles never use theirs.
"""

from collections.abc import Callable, Collection, Sequence
from functools import cache

from alcsat.base.graphs import components, reach
from alcsat.base.records import NamedTuple

Role = int


class Chain(NamedTuple):
    """`links` in a row imply a role R. The flags stand for R itself before or after them."""

    after_itself: bool
    links: tuple[Role, ...]
    before_itself: bool


class RoleBox:
    """Filled from the axioms, then sealed. Later roles may only sit below the sealed ones."""

    def __init__(self) -> None:
        self.data: set[Role] = set()
        self.disjoint: dict[Role, set[Role]] = {}
        self.composite: set[Role] = set()  # "non-simple": a path of several edges can imply them
        self.chains: dict[Role, list[Chain]] = {}  # by representative
        self.composite_subs: dict[Role, set[Role]] = {}  # the direct ones, by representative
        self.representative: dict[Role, Role] = {}  # of the composite roles that are equivalent
        parents: list[list[Role]] = []
        self._parents = parents
        # A role and all that include it. This must not refer to `self`, or that would be a cycle.
        self.supers: Callable[[Role], frozenset[Role]] = cache(
            lambda role: frozenset(reach([role], parents.__getitem__))
        )

    def new(self, *parents: Role, data: bool = False) -> Role:
        role = len(self._parents)
        self._parents += [list(parents), [parent ^ 1 for parent in parents]]
        if data:
            self.data.add(role)
        return role

    def include(self, sub: Role, sup: Role) -> None:
        self._parents[sub].append(sup)
        self._parents[sub ^ 1].append(sup ^ 1)

    def separate(self, first: Role, second: Role) -> None:
        for one, other in (first, second), (second, first):
            self.disjoint.setdefault(one, set()).add(other)
            self.disjoint.setdefault(one ^ 1, set()).add(other ^ 1)

    def clash(self, roles: Collection[Role]) -> tuple[Role, Role] | None:
        """Two disjoint ones among `roles`, which is closed upwards."""
        if self.disjoint:
            for role in roles:
                for other in self.disjoint.get(role, ()):
                    if other in roles:
                        return role, other
        return None

    def seal(self, chains: Sequence[tuple[Sequence[Role], Role]]) -> list[int]:
        """Take the chains (two or more links each). Returns the indexes of the irregular ones,
        which no finite automaton may describe, and which are left out."""
        self.composite = self._above([sup ^ flip for _, sup in chains for flip in (0, 1)])
        for group in components(sorted(self.composite), self._parents.__getitem__):
            self.representative.update(dict.fromkeys(group, min(group)))
        same = self.representative
        for sub in self.composite:
            for sup in self._parents[sub]:
                if same[sub] != same[sup]:
                    self.composite_subs.setdefault(same[sup], set()).add(same[sub])

        shaped = []
        uses = {role: set(subs) for role, subs in self.composite_subs.items()}
        for index, (links, sup) in enumerate(chains):
            for row, role in (links, sup), ([link ^ 1 for link in reversed(links)], sup ^ 1):
                chain = self._shape([same.get(link, link) for link in row], same[role])
                shaped.append((index, same[role], chain))
                uses.setdefault(same[role], set()).update(chain.links)
        cycle = {
            r: group[0] for group in components(uses, lambda r: uses.get(r, ())) for r in group
        }
        irregular = {
            index
            for index, role, chain in shaped
            if any(cycle[link] == cycle[role] for link in chain.links)
        }
        for index, role, chain in shaped:
            if index not in irregular and chain not in self.chains.setdefault(role, []):
                self.chains[role].append(chain)
        return sorted(irregular)

    @staticmethod
    def _shape(links: list[Role], role: Role) -> Chain:
        first, last = links[0] == role, links[-1] == role
        return Chain(first, tuple(links[first : len(links) - last]), last)

    def _above(self, roles: list[Role]) -> set[Role]:
        return set(reach(roles, self._parents.__getitem__))

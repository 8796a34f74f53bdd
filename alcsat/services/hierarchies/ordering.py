"""From "is below" edges, direct or not, to a hierarchy: equivalent groups and direct parents."""

from collections.abc import Collection, Iterable, Mapping
from functools import reduce
from operator import or_
from typing import TypeVar

from alcsat.base.budget import Budget
from alcsat.base.graphs import components, reach
from alcsat.owl.expressions import Iri
from alcsat.services.results import Group, Hierarchy

Key = TypeVar("Key")

_WALK = 100  # ancestors that are visited one by one, before they are kept as bits


def build_hierarchy(
    above: Mapping[Key, Collection[Key]],
    name: Mapping[Key, Iri],
    top: Iterable[Iri],
    bottom: Iterable[Iri],
    budget: Budget,
) -> Hierarchy:
    """`above` has the entities outside `top` and `bottom`; its transitive closure is the order."""
    groups: list[Group] = [tuple(sorted(top))]
    order = _Order()
    number: dict[Key, int] = {}
    numbered = number.__getitem__
    for members in components(above, above.__getitem__):
        me = len(groups)
        if not me & 1023:
            budget.report("building the hierarchy", me, len(above))
        if len(members) == 1:
            key = members[0]
            number[key] = me
            groups.append((name[key],))
            candidates = {*map(numbered, above[key])}
        else:
            number.update(dict.fromkeys(members, me))
            groups.append(tuple(sorted([name[member] for member in members])))
            candidates = {number[key] for member in members for key in above[member]}
        candidates.discard(me)
        order.add(candidates)
    links = {
        group: [groups[direct[0]]] if len(direct) == 1 else sorted([groups[n] for n in direct])
        for group, direct in zip(groups, order.parents, strict=True)
    }
    return Hierarchy(links, groups[0], tuple(sorted(bottom)))


class _Order:
    """Groups by number, each after its parents."""

    def __init__(self) -> None:
        self.parents: list[list[int]] = [[]]
        self._depth = [0]
        self._ancestors: dict[int, int] = {}  # as bits, the highest being its own

    def add(self, above: set[int]) -> None:
        if len(above) > 1:  # most of those that are not direct go in this cheap step
            above = above.difference(*map(self.parents.__getitem__, above))
        direct = self._lowest(above) if len(above) > 1 else [*above] or [0]
        self.parents.append(direct)
        self._depth.append(self._depth[direct[0]] + 1)

    def _lowest(self, candidates: set[int]) -> list[int]:
        """Those that are above no other, the deepest first."""
        parents, depth = self.parents, self._depth
        ordered = sorted(candidates, key=depth.__getitem__, reverse=True)
        floor = depth[ordered[-1]]
        lowest, covered = [], set()
        for candidate in ordered:
            if candidate not in covered:
                lowest.append(candidate)
                stack = [candidate]
                for group in stack:
                    if depth[group] > floor:
                        for parent in parents[group]:
                            if parent not in covered:
                                covered.add(parent)
                                stack.append(parent)
                        if len(covered) > _WALK + len(ordered):
                            return self._lowest_by_bits(ordered)
        return lowest

    def _lowest_by_bits(self, ordered: list[int]) -> list[int]:
        ancestors, parents = self._ancestors, self.parents
        new = reach(ordered, lambda group: () if group in ancestors else parents[group])
        for group in sorted(group for group in new if group not in ancestors):
            above = map(ancestors.__getitem__, parents[group])
            ancestors[group] = reduce(or_, above, 1 << len(ancestors))
        lowest, covered = [], 0
        for candidate in ordered:
            if not covered >> ancestors[candidate].bit_length() - 1 & 1:
                lowest.append(candidate)
                covered |= ancestors[candidate]
        return lowest


def lowest_groups(hierarchy: Hierarchy, names: Iterable[Iri]) -> list[Group]:
    """The most specific groups of a set of satisfiable entities that is closed upwards."""
    groups = {hierarchy.top, *map(hierarchy.group.__getitem__, names)}
    return sorted(groups.difference(*map(hierarchy.parents.__getitem__, groups)))

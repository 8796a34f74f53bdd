"""The members that an individual cannot be because of those that differ from it or each other."""

from collections.abc import Hashable

from alcsat.engine.engine import Engine
from alcsat.engine.evaluation.masks import Bounds, Mask
from alcsat.translate.roles import Role
from alcsat.translate.theory import Atom, IndividualId


class Roster:
    """The members that must be in some enumeration."""

    def __init__(self, engine: Engine, holders: dict[Atom, Mask]) -> None:
        """`holders` has the members that are in each enumeration."""
        enumerations = engine.theory.enumerations
        self._differences = engine.individuals.differences
        self._holders = [(enumerations[atom], mask) for atom, mask in holders.items()]
        self._listing: dict[IndividualId, Mask] = {}
        for listed, mask in self._holders:
            for individual in listed:
                self._listing[individual] = self._listing.get(individual, 0) | mask
        self._covered: dict[Hashable, Mask] = {None: 0}

    def without(self, me: IndividualId) -> Mask:
        """The members in an enumeration of individuals that all differ from `me`."""
        kind = self._differences.kind(me)
        if kind not in self._covered:
            self._covered[kind] = 0
            for listed, mask in self._holders:
                if self._differences.covers(me, listed):
                    self._covered[kind] |= mask
        return self._covered[kind] & ~self._listing.get(me, 0)


class Crowds:
    """The members that have a limit."""

    def __init__(self, engine: Engine, holders: dict[Atom, Mask]) -> None:
        self._engine = engine
        self._bounds: dict[Role, dict[Atom, Bounds]] = {}  # by what they count
        self._most = 0
        for limit, mask in holders.items():
            number, role, counted = engine.theory.at_most[limit]
            self._bounds.setdefault(role, {}).setdefault(counted, Bounds()).add(number, mask)
            self._most = max(self._most, number)

    def exceeded_by(self, me: IndividualId) -> Mask:
        """Those that allow fewer than the asserted neighbours of `me` that are sure to differ."""
        if not self._bounds:
            return 0
        engine, mask = self._engine, 0
        counted: dict[tuple[Role, Atom], set[IndividualId]] = {}
        for role, targets in engine.relations.asserted(me).items():
            for limited in engine.theory.roles.supers(role) & self._bounds.keys():
                for target in targets:
                    for atom in self._bounds[limited].keys() & engine.individuals.certain[target]:
                        counted.setdefault((limited, atom), set()).add(target)
        for (role, atom), them in counted.items():
            if (bounds := self._bounds[role][atom]).below(len(them)):
                mask |= bounds.below(self._different(them))
        return mask

    def _different(self, individuals: set[IndividualId]) -> int:
        """At least this many of them differ from each other."""
        apart = self._engine.individuals.differences.largest_listed(individuals)
        for other in sorted(individuals.difference(apart)):
            if len(apart) > self._most:
                break
            if all(self._engine.relations.are_apart(other, one) for one in apart):
                apart.append(other)
        return len(apart)

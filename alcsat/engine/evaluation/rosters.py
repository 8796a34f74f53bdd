"""The members that an individual cannot be because of those that differ from it or each other."""

from collections.abc import Hashable

from alcsat.engine.engine import Engine
from alcsat.engine.evaluation.masks import Bounds, Mask
from alcsat.translate.roles import Role
from alcsat.translate.theory import BOTTOM, Atom, IndividualId, Label

_TRIED = 24  # needs of one label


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

    def exceeded_in(self, label: Label, among: Mask) -> Mask:
        """Those of `among` that allow fewer than the needs of `label` that can share no one."""
        theory, context = self._engine.theory, self._engine.saturation.context
        mask = 0
        for role, by_atom in self._bounds.items():
            wanted = {atom: bounds for atom, bounds in by_atom.items() if bounds.everyone & among}
            counted: dict[Atom, list[Atom]] = {}
            for need in label & theory.need_atoms if wanted else ():
                if role in theory.roles.supers(theory.at_least[need][1]):
                    for atom in wanted.keys() & context(need):
                        counted.setdefault(atom, []).append(need)
            for atom, needs in counted.items():
                total = sum(theory.at_least[need][0] for need in needs)
                if len(needs) > 1 and wanted[atom].below(total) & among:
                    mask |= wanted[atom].below(self._apart(needs))
        return mask

    def _apart(self, needs: list[Atom]) -> int:
        """At least this many neighbours are needed: their fillers clash pair by pair."""
        saturation, at_least = self._engine.saturation, self._engine.theory.at_least
        closure = self._engine.closure.of
        seeds: list[Label] = []
        total = 0
        # The most specific first, since they clash with the most.
        for need in sorted(needs, key=saturation.rank)[:_TRIED]:
            seed = saturation.seed(need)
            if total <= self._most and all(BOTTOM in closure(seed | other) for other in seeds):
                seeds.append(seed)
                total += at_least[need][0]
        return total

    def _different(self, individuals: set[IndividualId]) -> int:
        """At least this many of them differ from each other."""
        apart = self._engine.individuals.differences.largest_listed(individuals)
        for other in sorted(individuals.difference(apart)):
            if len(apart) > self._most:
                break
            if all(self._engine.relations.are_apart(other, one) for one in apart):
                apart.append(other)
        return len(apart)

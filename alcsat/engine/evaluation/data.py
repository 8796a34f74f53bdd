"""Both bounds for data restrictions: which members' ranges have room for an element's values."""

from functools import cached_property

from alcsat import datatypes
from alcsat.engine.data.values import Given
from alcsat.engine.engine import Engine
from alcsat.engine.evaluation.masks import Mask, Requirements, holders, layers, mask_of
from alcsat.translate.ranges import ANY, Range
from alcsat.translate.roles import Role
from alcsat.translate.theory import Atom, DataRestriction, Label

_Roles = frozenset[Role]


class _Ranges:
    """A range for some of the members. Those that mention a stand-in are in neither bound."""

    def __init__(self, ranges: dict[int, Range]) -> None:
        self.everyone = mask_of(ranges)
        exact = {place: values for place, values in ranges.items() if values.is_exact()}
        self._exact = mask_of(exact)
        self._index = datatypes.SetIndex({place: values.known for place, values in exact.items()})

    def meeting(self, values: Range) -> Mask:
        return self._index.meeting(values.known) if self._exact and values.is_exact() else 0

    def missing(self, values: Range) -> Mask:
        return self._exact & ~self.meeting(values) if values.is_exact() else 0


class Allowances:
    def __init__(self, engine: Engine, labels: dict[int, Label]) -> None:
        self._engine = engine
        self._theory = theory = engine.theory
        self._supers = theory.roles.supers
        self._atoms = {
            p: data for p, label in labels.items() if (data := label & theory.data_atoms)
        }
        self._has = holders(self._atoms)
        self._allowed: dict[_Roles, _Ranges] = {}
        self._clashing: dict[Label, Mask] = {}
        self._counting = [
            (atom, theory.data[atom])
            for atom in self._has
            if theory.data[atom].number and not theory.data[atom].at_least
        ]

    def clashing(self, atoms: Label) -> Mask:
        """The members that no element with these data atoms can be."""
        if self._atoms and atoms not in self._clashing:
            restrictions = [self._theory.data[atom] for atom in atoms]
            mask = 0
            for need in restrictions:
                if need.at_least and not self._roles.isdisjoint(self._supers(need.role)):
                    mask |= self._without(need.role, self._narrowed(need, restrictions), atoms)
            for role, _, wanted, _ in self._needs:
                mask |= wanted.missing(self._outside(self._supers(role), restrictions))
            self._clashing[atoms] = mask
        return self._clashing.get(atoms, 0)

    def refusing(self, atoms: Label, given: Given) -> Mask:
        """The members that no individual with these data atoms and asserted values can be."""
        mask = 0
        for role, value in given:
            if not self._roles.isdisjoint(self._supers(role)):
                mask |= self._without(role, Range.of([value]), atoms)
        return mask

    def _without(self, role: Role, values: Range, atoms: Label) -> Mask:
        """The members that can have none of `values` by `role`, beside these data atoms."""
        roles = self._supers(role)
        mask = self._room(roles).missing(values)
        for its_role, _, wanted, _ in self._needs:
            shared = roles & self._supers(its_role)
            if any(self._is_functional(self._theory.data[atom], shared) for atom in atoms):
                mask |= wanted.missing(values)
        return mask

    def disturbing(self, label: Label, given: Given) -> Mask:
        """The members whose data restrictions may not hold beside the element's."""
        theory, engine = self._theory, self._engine
        atoms = label & theory.data_atoms
        adding = self._requirements.unmet(atoms)
        has_key = not label.isdisjoint(engine.keys.owners)
        if not adding or not (atoms or given or has_key):
            return 0
        restrictions = [theory.data[atom] for atom in atoms]
        needs = [r for r in restrictions if r.at_least]
        shares = engine.values.shares(atoms, given) if needs else []
        if shares is None or engine.values.has_disjoint_roles or (has_key and needs):
            return adding
        # Unless a need counts, no two values have to differ, so each can be picked on its own.
        plural = [self._supers(need.role) for need in needs if need.number > 1]
        held = [(self._supers(role), value, 1) for role, value in given] + [*shares]
        mask = 0
        free: list[tuple[_Roles, Range]] = []
        for roles, value, _ in held:
            if not self._roles.isdisjoint(roles):
                room, is_share = self._room(roles), isinstance(value, Range)
                if is_share and not all(map(roles.isdisjoint, plural)):
                    mask |= room.everyone
                    continue
                values = value if isinstance(value, Range) else Range.of([value])
                mask |= room.everyone & ~room.meeting(values)
                free.append((roles, values))
        crowded: dict[Role, Mask] = {}
        for atom, limit in self._counting:
            if count := sum(number for roles, _, number in held if limit.role in roles):
                mask |= self._has[atom] if count > limit.number and atom not in atoms else 0
                crowded[limit.role] = crowded.get(limit.role, 0) | self._has[atom]
        for atom, limit in zip(atoms, restrictions, strict=True):
            if not limit.at_least:
                crowded[limit.role] = crowded.get(limit.role, 0) | ~self._has.get(atom, 0)
        busy = 0
        for role, stated, wanted, single in self._needs:
            wanting, roles = stated.unmet(atoms), self._supers(role)
            blocked = -1 if has_key else 0
            for sup in roles & crowded.keys():
                blocked |= crowded[sup]
            served = 0
            for theirs, values in free if wanting & blocked else ():
                if theirs == roles:
                    served |= wanted.meeting(values)
            mask |= wanting & blocked & (busy | ~(served & single))
            busy |= wanting & blocked
        return mask & adding

    def _narrowed(self, need: DataRestriction, restrictions: list[DataRestriction]) -> Range:
        """The values that can serve `need`, which may have to serve other needs too."""
        roles = self._supers(need.role)
        values = need.values & self._outside(roles, restrictions)
        for limit in restrictions:
            if self._is_functional(limit, roles):
                for other in restrictions:
                    if other.at_least and other != need and limit.role in self._supers(other.role):
                        values &= other.values
        return values

    def _outside(self, roles: _Roles, restrictions: list[DataRestriction]) -> Range:
        """The values that no `only` on one of `roles` forbids."""
        values = ANY
        for at_least, number, role, forbidden in restrictions:
            if not at_least and not number and role in roles:
                values = ~forbidden if values is ANY else values & ~forbidden
        return values

    @staticmethod
    def _is_functional(limit: DataRestriction, roles: _Roles) -> bool:
        at_least, number, role, values = limit
        return not at_least and number == 1 and role in roles and values is ANY

    def _of(self, place: int) -> list[DataRestriction]:
        return [self._theory.data[atom] for atom in sorted(self._atoms[place])]

    def _room(self, roles: _Roles) -> _Ranges:
        """The values by `roles` that each member allows, if it does not allow all."""
        if roles not in self._allowed:
            ranges = {place: self._outside(roles, self._of(place)) for place in self._atoms}
            self._allowed[roles] = _Ranges({p: r for p, r in ranges.items() if r is not ANY})
        return self._allowed[roles]

    @cached_property
    def _roles(self) -> set[Role]:
        restricted = {self._theory.data[atom].role for atom in self._has}
        return restricted.union(*map(self._supers, restricted))

    @cached_property
    def _requirements(self) -> Requirements[Atom]:
        return Requirements(self._atoms)

    @cached_property
    def _needs(self) -> list[tuple[Role, Requirements[Atom], _Ranges, Mask]]:
        """One need of each of many members: its role, atoms and values, and who needs just one."""
        data = self._theory.data
        by_role: dict[Role, dict[int, list[Atom]]] = {}
        for place, atoms in self._atoms.items():
            for atom in sorted(atoms):
                if data[atom].at_least:
                    by_role.setdefault(data[atom].role, {}).setdefault(place, []).append(atom)
        return [
            (
                role,
                Requirements({place: (atom,) for place, atom in layer.items()}),
                _Ranges({p: self._narrowed(data[atom], self._of(p)) for p, atom in layer.items()}),
                mask_of(place for place, atom in layer.items() if data[atom].number == 1),
            )
            for role, lists in by_role.items()
            for layer in layers(lists)
        ]

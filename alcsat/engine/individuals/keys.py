"""Keys: named individuals of a class that share a value for every part of its key are equal."""

from collections.abc import Hashable, Iterator
from itertools import product
from math import prod

from alcsat.base.budget import Budget
from alcsat.base.memo import added_since
from alcsat.engine.clauses import PARTICULAR, Clause, Literal
from alcsat.engine.data.values import Share, Values
from alcsat.engine.element.neighbours import Neighbourhood, Reasons
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.individuals.relations import Relations
from alcsat.errors import LimitError
from alcsat.translate.assertions import Assertions, Key
from alcsat.translate.ranges import Range, Value
from alcsat.translate.roles import Role
from alcsat.translate.stand_ins import Family, Opaque
from alcsat.translate.theory import SELF, IndividualId, Label, Theory

_Signature = tuple[Hashable, ...]

_MOST = 100_000  # values, or combinations of them, that are listed for one individual


class Keys:
    def __init__(
        self,
        theory: Theory,
        assertions: Assertions,
        individuals: Individuals,
        relations: Relations,
        values: Values,
        budget: Budget,
    ) -> None:
        self.owners = {key.owner for key in assertions.keys}
        self._theory = theory
        self._assertions = assertions
        self._individuals = individuals
        self._relations = relations
        self._values = values
        self._budget = budget
        self._data_roles = {role for key in assertions.keys for role in key.data_roles}
        self._demand = self._counted = 0  # see _most_needed
        self._holders: dict[_Signature, dict[IndividualId, Clause]] = {}
        self._held: dict[IndividualId, list[_Signature]] = {}
        self._first: dict[Hashable, tuple[_Signature, set[Family]]] = {}  # by key

    def forget(self, individual: IndividualId) -> None:
        for signature in self._held.pop(individual, ()):
            self._holders[signature].pop(individual, None)

    def violations(
        self, me: IndividualId, equals: list[IndividualId], neighbourhood: Neighbourhood
    ) -> list[Clause]:
        """File the key values of `me`, which represents `equals`, and report who else has them."""
        label = self._individuals.label[me]
        named = self._named(me)
        if named is None or len(self._assertions.named) < 2:
            return []
        clauses: list[Clause] = []
        for number, key in enumerate(self._assertions.keys):
            if key.owner not in label:
                continue
            parts = self._parts(key, me, equals, label, neighbourhood)
            if prod(map(len, parts)) > max(_MOST, sum(map(len, parts))):
                raise LimitError(
                    f"an individual's values for a key pass the limit of {_MOST:,} combinations"
                )
            for combination in self._budget.paced(product(*(part.items() for part in parts))):
                signature = (number, *(value for value, _ in combination))
                reasons = [-key.owner, *named, *(x for _, why in combination for x in why)]
                mine: Clause = {(me, x) if isinstance(x, int) else x for x in reasons if x}
                self._note_doubts(signature)
                holders = self._holders.setdefault(signature, {})
                for other, theirs in holders.items():
                    low, high = sorted((me, other))
                    clauses.append({PARTICULAR, *mine, *theirs, (high, self._theory.nominal(low))})
                    break
                holders[me] = mine
                self._held.setdefault(me, []).append(signature)
        return clauses

    def is_plentiful(self, values: Range, number: int) -> bool:
        """Whether every individual could have `number` of these values all to itself."""
        rivals = self._theory.population
        if self._data_roles:
            rivals, number = len(self._assertions.named) or 1, max(number, self._most_needed())
        enough = rivals * (number + 8) + len(self._assertions.values) + len(self._theory.data)
        return values.size(enough) == enough

    def pick(self, shares: list[Share] | None) -> Iterator[tuple[frozenset[Role], Value]]:
        """An element's scarce values."""
        shares = self.in_order(shares or [])
        if sum(share.number for share in shares if not self.is_plentiful(*share[1:])) > _MOST:
            raise LimitError(
                f"an individual needs more than {_MOST:,} data values from a range that has few "
                "to spare, which is the limit for listing them"
            )
        return self._budget.paced(self._values.pick(shares, self.is_plentiful))

    def in_order(self, shares: list[Share]) -> list[Share]:
        """Those for keys first, so that their values are the same with or without the others."""
        return sorted(shares, key=lambda share: self._data_roles.isdisjoint(share.roles))

    def _most_needed(self) -> int:
        """A bound on the key values that any one individual needs, but for single given ones."""
        data, supers = self._theory.data, self._theory.roles.supers
        for atom in added_since(data, self._counted):
            at_least, number, role, values = data[atom]
            if at_least and not self._data_roles.isdisjoint(supers(role)) and values.size(2) == 2:
                self._demand += number
        self._counted = len(data)
        return self._demand

    def _parts(
        self,
        key: Key,
        me: IndividualId,
        equals: list[IndividualId],
        label: Label,
        neighbourhood: Neighbourhood,
    ) -> list[dict[Hashable, Reasons]]:
        parts: list[dict[Hashable, Reasons]] = []
        for role in key.object_roles:
            parts.append({})
            for anchor, roles in neighbourhood.edges.items():
                target = me if anchor == SELF else anchor
                if role in roles and (named := self._named(target)) is not None:
                    parts[-1][target] = roles[role] + named
        for markers in key.markers:
            parts.append({markers[atom]: (-atom,) for atom in label.intersection(markers)})
        return parts + [self._data_part(role, me, equals, label) for role in key.data_roles]

    def _data_part(
        self, role: Role, me: IndividualId, equals: list[IndividualId], label: Label
    ) -> dict[Hashable, Reasons]:
        theory = self._theory
        part: dict[Hashable, Reasons] = {}
        given = []
        for member in equals:
            for its_role, value in self._relations.values(member):
                given.append((its_role, value))
                if role in theory.roles.supers(its_role):
                    part.setdefault(value, () if member == me else (-theory.nominal_of[member],))
        atoms = label & theory.data_atoms
        if any(theory.data[atom].at_least for atom in atoms):
            shares = self._values.shares(atoms, given)
            shares = [s for s in shares or () if not self._data_roles.isdisjoint(s.roles)]
            for share in shares:
                if role in share.roles:  # each named individual is taken to have its own
                    wanted = share.number * len(self._assertions.named)
                    self._values.doubts |= share.values.doubts_of_size(wanted)
            for roles, value in self.pick(shares):
                if role in roles and value not in part:  # the way out is not to have this value
                    single = self._values.singles[value]
                    part[value] = (theory.restriction(False, 0, role, single),)
        return part

    def _named(self, individual: IndividualId) -> tuple[Literal, ...] | None:
        """Why it has a name, if it has one."""
        if individual in self._assertions.named:
            return ()
        for other in self._individuals.equals(individual):
            if other in self._assertions.named:
                return ((individual, -self._theory.nominal_of[other]),)
        return None

    def _note_doubts(self, signature: _Signature) -> None:
        """A spelling in an unknown datatype might be that of another individual's value."""
        first, unsure = self._first.setdefault(signature[0], (signature, set()))
        unsure.update(v.family for v in signature if isinstance(v, Opaque) and not v.is_canonical())
        if signature != first:
            self._values.doubts |= unsure

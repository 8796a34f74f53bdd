"""The data values of one element: a theory check on its data restrictions.

Restrictions that do not compete only need enough values each. For those that do, the values are cut
into regions that no restriction tells apart, and it is a matter of counting: so many values of this
region by these roles, within the region's size.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from itertools import combinations
from operator import and_

from alcsat.base.budget import Budget
from alcsat.base.graphs import components
from alcsat.base.memo import Memo
from alcsat.base.records import NamedTuple
from alcsat.engine.clauses import Clause
from alcsat.engine.counting import integers
from alcsat.engine.data import guesses
from alcsat.engine.data.triggers import Mask, Triggers, cover
from alcsat.translate.ranges import ANY, Range, Value, union
from alcsat.translate.roles import Role
from alcsat.translate.stand_ins import Family, Opaque, doubts_of_clash, is_solid
from alcsat.translate.theory import Atom, DataRestriction, Label, Theory

Given = Sequence[tuple[Role, Value]]  # asserted values
_Part = tuple[tuple[int, ...], DataRestriction]  # it holds unless one of these literals does


class Share(NamedTuple):
    """So many values from `values`, each by all of `roles`."""

    roles: frozenset[Role]
    values: Range
    number: int


class Values:
    def __init__(self, theory: Theory, budget: Budget) -> None:
        self.doubts: set[Family] = set()  # stand-ins that some "satisfiable" has rested on
        self.has_disjoint_roles = not theory.roles.data.isdisjoint(theory.roles.disjoint)
        self.triggers = Triggers(theory, budget)
        # A restriction's atom goes by the identity of its range.
        self.singles = Memo[Value, Range](lambda value: Range.of([value]))
        self._common = Memo[tuple[Range, ...], Range](lambda ranges: reduce(and_, ranges))
        self._theory = theory
        self._roles = theory.roles
        self._budget = budget
        self._verdicts: dict[Label, Clause | None] = {}
        self._last: tuple[list[DataRestriction], list[Share] | None] = [], []
        self._reduced: dict[Label, list[Atom]] = {}
        self._proposals: dict[Label, list[list[Atom]]] = {}
        self._shares: dict[tuple[Label, frozenset[Role]], list[Share] | None] = {}
        self._relevant: dict[tuple[Label, Role], list[DataRestriction] | None] = {}
        self._checks: dict[tuple[Label, Role], list[DataRestriction]] = {}  # the same, merged

    def violation(self, atoms: Label, given: Given = ()) -> Clause | None:
        """A clause against the data `atoms` of a label, if they cannot hold with `given`."""
        if given and not self._fit_easily(atoms, given):
            return self._refute(atoms, given)
        if atoms not in self._verdicts and not (given and self._are_served(atoms, given)):
            self._verdicts[atoms] = None if self._are_listed(atoms) else self._refute(atoms, ())
        return self._verdicts.get(atoms)

    def shares(self, atoms: Label, given: Given) -> list[Share] | None:
        """Values that meet the restrictions, with `given`; None if that was only assumed."""
        if not self._fit_easily(atoms, given):
            return self._settle(self._parts(atoms, given), atoms, any_will_do=False)
        key = atoms, frozenset([role for role, _ in given])
        if key not in self._shares:
            met = {r for role in key[1] for r in self._relevant[atoms, role] or () if r.at_least}
            parts = [part for part in self._parts(atoms, ()) if part[1] not in met]
            self._shares[key] = self._settle(parts, atoms, any_will_do=False)
        return self._shares[key]

    def proposals(self, atoms: Label) -> list[list[Atom]]:
        """If a value that `atoms` need cannot help firing more triggers, some ways to do so.

        The two ends of a range come first, as no interval has both without the middle.
        """
        if atoms not in self._proposals:
            self._proposals[atoms] = []
            absent = self.triggers.absent(atoms)
            restrictions = [self._theory.data[atom] for atom in self._strongest(atoms)]
            if any(r.at_least and self.triggers.watch(r.role) for r in restrictions):
                for roles, values, _ in self._solve(restrictions) or ():
                    if values.is_exact() and (kinds := self._kinds(roles, values, absent)):
                        best = dict.fromkeys([kinds[0], kinds[-1], min(kinds, key=int.bit_count)])
                        self._proposals[atoms] = list(map(self.triggers.least, best))
                        break
        return self._proposals[atoms]

    def pick(
        self, shares: list[Share] | None, is_plentiful: Callable[[Range, int], bool]
    ) -> Iterator[tuple[frozenset[Role], Value]]:
        """The values that the element takes from the ranges in which values are scarce."""
        taken: dict[int, int] = {}  # shares of one region get different values
        for roles, values, number in shares or ():
            if not is_plentiful(values, number):
                start = taken.get(id(values), 0)
                sample = values.sample(start + number)
                taken[id(values)] = len(sample)
                yield from ((roles, value) for value in sample[-number:])

    def _are_served(self, atoms: Label, given: Given) -> bool:
        """Whether asserted values that fit easily leave no need to find a value for."""
        met = {r for role, _ in given for r in self._relevant[atoms, role] or ()}
        stated = map(self._theory.data.__getitem__, self._strongest(atoms))
        return all(r in met or self._is_given(r, given) for r in stated if r.at_least)

    def _is_given(self, need: DataRestriction, given: Given) -> bool:
        if need.number > 1 or not need.values.is_exact():
            return False
        return any(
            not isinstance(value, Opaque)
            and need.role in self._roles.supers(role)
            and value in need.values
            for role, value in given
        )

    def _are_listed(self, atoms: Label) -> bool:
        """Whether each need names its value, and these are within all limits."""
        restrictions = [self._theory.data[atom] for atom in atoms]
        held: dict[Role, set[Value]] = {}
        for at_least, number, role, values in restrictions:
            if at_least:
                value = values.single()
                if value is None or number > 1 or self.triggers.watch(role):
                    return False
                for sup in self._roles.supers(role):
                    held.setdefault(sup, set()).add(value)
        return not self.has_disjoint_roles and all(
            sum(value in limit.values for value in held.get(limit.role, ())) <= limit.number
            if limit.values.is_exact()
            else guesses.admits_any(limit)
            for limit in restrictions
            if not limit.at_least
        )

    def _fit_easily(self, atoms: Label, given: Given) -> bool:
        """Whether the asserted values are within all limits, and leave nothing to compete for."""
        inside: dict[DataRestriction, set[Value]] = {}
        for role, value in given:
            key = atoms, role
            if key not in self._relevant:
                relevant = self._relevant[key] = self._restrictions_on(atoms, role)
                limits = [r for r in relevant or () if not r.at_least]
                needs = [r for r in relevant or () if r.at_least]
                self._checks[key] = [*limits, *self._merged(needs, limits)]
            if self._relevant[key] is None or (
                isinstance(value, Opaque) and self.triggers.watch(role)
            ):
                return False
            for restriction in self._checks[key]:
                if isinstance(value, Opaque) and not value.is_canonical():
                    return False
                held = inside.setdefault(restriction, set())
                if value in restriction.values and restriction.role in self._roles.supers(role):
                    held.add(value)
        return all(
            len(held) >= number if at_least else len(held) <= number
            for (at_least, number, _, _), held in inside.items()
        )

    def _restrictions_on(self, atoms: Label, role: Role) -> list[DataRestriction] | None:
        """The limits on `role`, and the at-least restrictions that compete within them; None if
        more than membership and counting is involved."""
        supers = self._roles.supers(role)
        every = [self._theory.data[atom] for atom in self._strongest(atoms)]
        limits = [r for r in every if not r.at_least and r.role in supers]
        counted = {limit.role for limit in limits if limit.number}
        relevant = limits + [
            r for r in every if r.at_least and counted & self._roles.supers(r.role)
        ]
        if not self._roles.disjoint.keys().isdisjoint(supers) or any(
            not is_solid(mention)
            for restriction in relevant
            for mention in restriction.values.mentions
        ):
            return None
        return relevant

    def _refute(self, atoms: Label, given: Given) -> Clause | None:
        parts = self._parts(atoms, given)
        while self._settle(parts, atoms, any_will_do=True) is None:
            core = self._minimal(parts)
            doubted = doubts_of_clash({m for _, r in core for m in r.values.mentions})
            if not doubted:
                return {literal for literals, _ in core for literal in literals}
            self.doubts |= doubted
            parts = [part for part in parts if doubted.isdisjoint(part[1].values.mentions)]
        self._note_doubts([restriction for _, restriction in parts])
        return None

    def _parts(self, atoms: Label, given: Given) -> list[_Part]:
        """The restrictions. Beside a stand-in, those of the absent triggers too, for the doubts."""
        parts: list[_Part] = [((-a,), self._theory.data[a]) for a in self._strongest(atoms)]
        parts += [((), restriction) for restriction in _exactly(given)]
        if all(restriction.values.is_exact() for _, restriction in parts):
            return parts
        roles = frozenset[Role]().union(
            *(self._roles.supers(r.role) for _, r in parts if r.at_least)
        )
        parts += self._bans(self.triggers.absent(atoms) & self.triggers.scale(roles).everyone)
        widened = guesses.widened([restriction for _, restriction in parts], self._roles)
        return list(zip([literals for literals, _ in parts], widened, strict=True))

    def _strongest(self, atoms: Label) -> list[Atom]:
        if atoms not in self._reduced:
            self._reduced[atoms] = sorted(self.triggers.strongest(atoms))
        return self._reduced[atoms]

    def _settle(self, parts: list[_Part], atoms: Label, *, any_will_do: bool) -> list[Share] | None:
        """Solve, adding to `parts` a ban for each absent trigger that gets in the way.

        With `any_will_do`, it is enough that some values of each share fire no such trigger.
        """
        triggers = self.triggers
        absent = triggers.absent(atoms)
        while shares := self._solve([restriction for _, restriction in parts]):
            size, banned = len(parts), 0
            regions = Counter(id(share.values) for share in shares)
            for roles, values, number in shares:
                scale = triggers.scale(roles)
                if not scale.everyone & absent or not values.is_exact():
                    continue
                kinds = self._kinds(roles, values, absent)
                if kinds:
                    if (forced := cover(kinds)) & ~banned:
                        parts += self._joint_bans(forced)
                        banned |= forced
                elif kinds is None or not any_will_do or number * regions[id(values)] > 1:
                    hit = scale.index.meeting(values.known) & absent & ~banned
                    parts += self._bans(hit) if any_will_do else self._joint_bans(hit)
                    banned |= hit
            if len(parts) == size:
                break
        return shares

    def _kinds(self, roles: frozenset[Role], values: Range, absent: Mask) -> list[Mask] | None:
        """The absent triggers of each kind of value; none if a kind has none, None if unknown."""
        kinds: list[Mask] = []
        for kind in self.triggers.scale(roles).index.kinds(values.known):
            if kind is None:
                return None
            kind &= absent
            if not kind:
                return []
            kinds.append(kind)
        return kinds

    def _bans(self, mask: Mask) -> list[_Part]:
        data = self._theory.data
        return [
            ((atom,), DataRestriction(False, 0, data[atom].role, data[atom].values))
            for atom in self.triggers.members(mask)
        ]

    def _joint_bans(self, mask: Mask) -> list[_Part]:
        """One for each role, which `_minimal` does not take apart."""
        data = self._theory.data
        by_role: dict[Role, list[Atom]] = {}
        for atom in self.triggers.members(mask):
            by_role.setdefault(data[atom].role, []).append(atom)
        return [
            (tuple(atoms), DataRestriction(False, 0, role, union([data[a].values for a in atoms])))
            for role, atoms in by_role.items()
        ]

    def _minimal(self, core: list[_Part]) -> list[_Part]:
        """A part that still has no solution. It is tried without ever shorter stretches."""
        step = len(core)
        while step > 1:
            step, start = step // 2, 0
            while start < len(core):
                rest = core[:start] + core[start + step :]
                if self._solve([restriction for _, restriction in rest]) is None:
                    core = rest
                else:
                    start += step
        return core

    def _note_doubts(self, restrictions: list[DataRestriction]) -> None:
        if all(r.values.is_exact() for r in restrictions):
            return
        stricter = guesses.narrowed(restrictions, self._roles)
        if stricter != restrictions and self._solve(stricter) is not None:
            restrictions = stricter
        self.doubts |= guesses.doubts_of_values(restrictions, self._roles)

    def _solve(self, restrictions: list[DataRestriction]) -> list[Share] | None:
        """The check that follows a proposal asks the same again."""
        if restrictions != self._last[0]:
            self._last = restrictions, self._solve_anew(restrictions)
        return self._last[1]

    def _solve_anew(self, restrictions: list[DataRestriction]) -> list[Share] | None:
        self._budget.check()
        supers = self._roles.supers
        limits = [r for r in restrictions if not r.at_least]
        needs = []
        for need in self._merged([r for r in restrictions if r.at_least], limits):
            values = guesses.allowed(need, limits, self._roles)
            if values.size(need.number) < need.number or self._roles.clash(supers(need.role)):
                return None
            needs.append(DataRestriction(True, need.number, need.role, values))
        limits = [limit for limit in limits if limit.number]

        def compete(one: Role, other: Role) -> bool:
            both = supers(one) & supers(other)
            separate = self._roles.clash(supers(one) | supers(other))
            return bool(separate) or any(limit.role in both for limit in limits)

        shares: list[Share] = []
        roles = sorted({need.role for need in needs})
        groups = [roles] if roles else []
        if len(roles) > 1:
            groups = [*components(roles, lambda role: [r for r in roles if compete(role, r)])]
        for group in groups:
            members = [need for need in needs if need.role in group]
            above = frozenset[Role]().union(*map(supers, group))
            bounds = [limit for limit in limits if limit.role in above]
            total = sum(need.number for need in members)
            if not self._roles.clash(above) and all(total <= limit.number for limit in bounds):
                shares += [Share(supers(need.role), need.values, need.number) for need in members]
            elif any(self._takes_one(limit, members) for limit in bounds):
                values = reduce(and_, [need.values for need in members])
                if total > len(members) or self._roles.clash(above) or not values.size(1):
                    return None
                shares.append(Share(above, values, 1))
            elif (shared := self._share(members, bounds)) is not None:
                shares += shared
            else:
                return None
        return shares

    def _merged(
        self, needs: list[DataRestriction], limits: list[DataRestriction]
    ) -> Iterator[DataRestriction]:
        """The needs on one functional property as one, which is far cheaper to check."""
        by_role: dict[Role, list[DataRestriction]] = {}
        for need in needs:
            by_role.setdefault(need.role, []).append(need)
        for role, group in by_role.items():
            if len(group) > 1 and any(self._takes_one(limit, group[:1]) for limit in limits):
                values = self._common[tuple([need.values for need in group])]
                yield DataRestriction(True, max(need.number for need in group), role, values)
            else:
                yield from group

    def _takes_one(self, limit: DataRestriction, needs: list[DataRestriction]) -> bool:
        """Whether it makes one value serve all the needs."""
        is_functional = limit.number == 1 and limit.values is ANY
        return is_functional and all(limit.role in self._roles.supers(r.role) for r in needs)

    def _share(
        self, needs: list[DataRestriction], limits: list[DataRestriction]
    ) -> list[Share] | None:
        restrictions = needs + limits
        regions: list[tuple[Range, frozenset[int]]] = [(ANY, frozenset())]
        for index, restriction in enumerate(restrictions):
            self._budget.check()
            cut = []
            for values, inside in regions:
                cut.append((values & restriction.values, inside | {index}))
                cut.append((values & ~restriction.values, inside))
            regions = [region for region in cut if region[0].size(1)]
        kinds = [
            (place, roles)
            for place, (_, inside) in enumerate(regions)
            for roles in self._edges({needs[i].role for i in inside if i < len(needs)})
        ]
        total = sum(need.number for need in needs)
        system: list[integers.Inequality] = [([1] * len(kinds), total)]
        for index, (at_least, number, role, _) in enumerate(restrictions):
            sign = -1 if at_least else 1
            row = [sign * (index in regions[place][1] and role in roles) for place, roles in kinds]
            system.append((row, sign * number))
        for index, (values, _) in enumerate(regions):
            if (size := values.size(total)) < total:
                system.append(([int(place == index) for place, _ in kinds], size))
        counts = integers.solve(system, len(kinds), self._budget)
        if counts is None:
            return None
        return [
            Share(roles, regions[place][0], number)
            for (place, roles), number in zip(kinds, counts, strict=True)
            if number
        ]

    def _edges(self, roles: set[Role]) -> Iterator[frozenset[Role]]:
        """The sets of roles by which one value could be reached."""
        seen = set()
        for size in range(1, len(roles) + 1):
            for chosen in combinations(sorted(roles), size):
                self._budget.check()
                edge = frozenset[Role]().union(*map(self._roles.supers, chosen))
                if edge not in seen and not self._roles.clash(edge):
                    seen.add(edge)
                    yield edge


def _exactly(given: Given) -> list[DataRestriction]:
    return [
        DataRestriction(True, 1, role, Range.of([value])) for role, value in dict.fromkeys(given)
    ]

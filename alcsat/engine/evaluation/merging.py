"""The upper bound: the breaches that an element of a model could be given as well.

Each member is a model of one breach. It *fits* an element if the union of the two labels is good
with the neighbours that the element has and the successors that the member brings:

- no clause needs atoms of both to fire, and the member has no link that the element lacks;
- the member's limits hold of the element's neighbours, and so do its boxes, or a model of their
  fillers fits the neighbour;
- each successor of the member is not needed, or escapes the element's boxes and limits, or itself
  fits one of the element's neighbours; and
- no neighbour's limit counts an atom that the element gains.
"""

from collections import Counter
from functools import cached_property, reduce
from operator import or_

from alcsat.base.records import NamedTuple
from alcsat.engine.element.states import State
from alcsat.engine.engine import Engine
from alcsat.engine.evaluation.data import Allowances
from alcsat.engine.evaluation.masks import (
    Bounds,
    Mask,
    Partners,
    Requirements,
    holders,
    layers,
    mask_of,
    members,
)
from alcsat.engine.evaluation.survey import Member, Neighbour, Place, Surroundings, Survey
from alcsat.translate.roles import Role
from alcsat.translate.theory import SELF, TOP, Atom, Label

_DEPTH = 4  # of successors that are fitted into successors
_FEW = 3  # boxes, for a member's fillers to be worth a model

_Count = tuple[Role, Atom]  # the neighbours by a role that have an atom


class _Slot(NamedTuple):
    """One successor of each of many members, all by the same roles."""

    roles: frozenset[Role]
    models: "Models"
    serves: Requirements[Atom]  # the needs that each is there for
    single: Mask  # those that are needed only once
    rigid: Mask  # those that count their parent by an atom


class Models:
    def __init__(
        self, engine: Engine, survey: Survey, partners: Partners, models: dict[int, Member]
    ) -> None:
        self.everyone = mask_of(models)
        self._engine = engine
        self._theory = theory = engine.theory
        self._survey = survey
        self._partners = partners
        self._members = models
        self._labels = labels = {place: member.label for place, member in models.items()}
        self.has = has = holders(labels)
        fixed = (theory.outward_atoms - theory.limit_atoms | engine.watched()) & has.keys()
        self._fixed = Requirements({place: fixed & label for place, label in labels.items()})
        self._limits: dict[_Count, Bounds] = {}
        for limit in theory.limit_atoms & has.keys():
            number, role, counted = theory.at_most[limit]
            self._limits.setdefault((role, counted), Bounds()).add(number, has[limit])
        self._needs: dict[_Count, list[Atom]] = {}
        for need in theory.need_atoms & has.keys():
            self._needs.setdefault(theory.at_least[need][1:], []).append(need)
        self._counted: dict[Atom, set[Role]] = {}
        for role, atom in (*self._limits, *self._needs):
            self._counted.setdefault(atom, set()).add(role)
        self._has_data = not theory.data_atoms.isdisjoint(has)
        self._pairs: dict[Atom, tuple[dict[Atom, Mask], Mask, list[tuple[int, ...]]]] = {}
        self._wide: dict[Atom, Requirements[Atom]] = {}
        self._firing: dict[Label, Mask] = {}
        self._fillers: dict[frozenset[Role], Requirements[Atom]] = {}
        self._fitted: dict[tuple[Place, frozenset[Role]], Mask] = {}
        self._guests: list[Models] = []

    def prepare(self) -> None:
        """Find models of what the members' boxes pass on. This may change individuals' labels."""
        boxes = self._theory.boxes
        fillers = {
            place: frozenset([boxes[atom][1] for atom in label if atom in boxes])
            for place, label in self._labels.items()
        }
        plain = {place: atoms for place, atoms in fillers.items() if 0 < len(atoms) <= _FEW}
        # A filler with a guard is idle in a model without it, which fits no neighbour that has it.
        guarded = {
            place: atoms.union(*guards)
            for place, atoms in plain.items()
            if (guards := self._partners.guards(atoms))
        }
        self._guests = [
            Models(self._engine, self._survey, self._partners, found)
            for found in map(self._survey.models, (plain, guarded))
            if found
        ]

    def fitting(
        self, element: Surroundings, among: Mask, parent: Neighbour | None = None, depth: int = 0
    ) -> Mask:
        """Those of `among` that fit `element`. A `parent` is one that they have a say in."""
        label = element.label
        among &= self.everyone & ~self._fixed.unmet(label)
        if among:
            among &= ~self._fired(label)
        if among and self._has_data:
            among &= ~self._allowances.disturbing(label, element.given)
        if among and (element.neighbours or element.loops or element.strangers):
            among &= ~self._unwelcome(element, among)
        if not among or not (self._needs or self._limits):
            return among
        counts: Counter[_Count] = Counter()
        for neighbour in element.neighbours:
            self._count(neighbour, counts)
        self._count(Neighbour(element.loops, label, 1, None), counts)
        at_least = self._theory.at_least
        met = label.union(
            [
                x
                for key, n in counts.items()
                for x in self._needs.get(key, ())
                if at_least[x][0] <= n
            ]
        )
        if parent is not None:
            self._count(parent, counts)
        # For each count, the members whose successors must stay out of it.
        closed: dict[_Count, Mask] = {}
        for key in counts.keys() & self._limits.keys():
            among &= ~self._limits[key].below(counts[key])
            closed[key] = self._limits[key].everyone
        for limit in label & self._theory.limit_atoms:
            key = self._theory.at_most[limit][1:]
            closed[key] = closed.get(key, 0) | self.everyone & ~self.has.get(limit, 0)
        among &= ~self._unserved.unmet(met)
        spent = 0  # each member may change one neighbour only
        for slot in self._slots if among else ():
            if wanting := among & slot.serves.unmet(met):
                wanting &= ~self._added(slot, label, closed)
                fitted, changing = self._merged(slot, element, closed, wanting, spent, depth)
                spent |= changing
                among &= ~wanting | fitted
        return among

    def _count(self, neighbour: Neighbour, counts: Counter[_Count]) -> None:
        if neighbour.roles:
            for atom in self._counted.keys() & neighbour.label:
                for role in self._counted[atom] & neighbour.roles:
                    counts[role, atom] += neighbour.copies

    def _fired(self, label: Label) -> Mask:
        """The members with which `label` would fire a clause that neither does alone."""
        mask = self._firing.get(label)
        if mask is None:
            mask, has = 0, self.has
            for atom in label:
                pairs, total, longer = self._pairs.get(atom) or self._pair(atom)
                if total and not pairs.keys().isdisjoint(label):
                    total = self._others(atom, pairs, label)
                mask |= total
                for head, *body in longer:
                    if head not in label:
                        firing = self.everyone & ~has.get(head, 0)
                        for literal in body:
                            firing &= -1 if -literal in label else has.get(-literal, 0)
                        mask |= firing
            self._firing[label] = mask
        return mask

    def _others(self, atom: Atom, pairs: dict[Atom, Mask], label: Label) -> Mask:
        """The members with a partner of `atom` that `label` lacks."""
        if len(pairs) <= len(label):
            return reduce(or_, map(pairs.__getitem__, pairs.keys() - label), 0)
        if atom not in self._wide:
            others: dict[int, list[Atom]] = {}
            for other, mask in pairs.items():
                for place in members(mask):
                    others.setdefault(place, []).append(other)
            self._wide[atom] = Requirements(others)
        return self._wide[atom].unmet(label)

    def _pair(self, atom: Atom) -> tuple[dict[Atom, Mask], Mask, list[tuple[int, ...]]]:
        """For the clauses with `atom` and one other, the members that have only the other."""
        has = self.has
        pairs: dict[Atom, Mask] = {}
        total, longer = 0, []
        lacking = self.everyone & ~has.get(atom, 0)
        for rule in self._partners.of(atom) if lacking else ():
            if len(rule) > 3:
                # An atom that no member has must be the element's: one such is enough to watch.
                foreign = [-literal for literal in rule[1:] if -literal not in has]
                if len(foreign) < len(rule) - 1 and max(foreign, default=atom) == atom:
                    longer.append(rule)
            elif (other := -rule[1] - rule[2] - atom) in has:
                firing = lacking & has[other] & ~has.get(rule[0], 0)
                pairs[other] = pairs.get(other, 0) | firing
                total |= firing
        entry = self._pairs[atom] = pairs, total, longer
        return entry

    def _unwelcome(self, element: Surroundings, among: Mask) -> Mask:
        """The members whose boxes fail of a neighbour, or that a neighbour would have to count."""
        theory, label, has = self._theory, element.label, self.has
        mask = 0
        counted: set[Atom] = set()
        for roles, theirs, state in {
            (roles, theirs, place if isinstance(place, State) else None)
            for roles, theirs, _, place in element.neighbours
        }:
            if unmet := self._fillers_over(roles).unmet(theirs) & among & ~mask:
                mask |= unmet & ~self._hosted(label, roles, state) if state else unmet
            for limit in theirs & theory.limit_atoms:
                if theory.at_most[limit][1] ^ 1 in roles:
                    counted.add(theory.at_most[limit][2])
        for role in element.loops:
            without = ~has.get(theory.existing_link(SELF, role, TOP) or TOP, 0)
            mask |= without & self._fillers_over(frozenset([role])).unmet(label)
        for role in element.strangers:
            for atom in (theory.boxes_over[role] | theory.limits_over[role]) - label:
                mask |= has.get(atom, 0)
        for role in element.loops | element.strangers:
            counted.update(theory.at_most[limit][2] for limit in theory.limits_over[role ^ 1])
        for atom in counted - label:
            mask |= has.get(atom, 0)
        return mask

    def _hosted(self, label: Label, roles: frozenset[Role], successor: State) -> Mask:
        """The members whose fillers fit a successor of `label`, without its parent noticing."""
        return reduce(or_, [self.hosting(x, label, roles, successor) for x in self._guests], 0)

    def hosting(
        self, guests: "Models", label: Label, roles: frozenset[Role], successor: State
    ) -> Mask:
        """Likewise, the members of `guests` that fit that successor."""
        theory = self._theory
        back = frozenset([role ^ 1 for role in roles])
        limits = [theory.at_most[limit][1:] for limit in label & theory.limit_atoms]
        mask = (
            guests.everyone & ~guests._counting_by(back) & ~guests._fillers_over(back).unmet(label)
        )
        for role, counted in (*limits, *self._limits):
            if role in roles and counted not in successor.label:
                mask &= ~guests.has.get(counted, 0)
        return mask and mask & guests._fitting_at(successor, Neighbour(back, label, 1, None), 1)

    def _counting_by(self, roles: frozenset[Role]) -> Mask:
        """The members that count some of their neighbours by these roles, and not others."""
        mask = 0
        for (role, counted), bounds in self._limits.items():
            if role in roles and counted != TOP:
                mask |= bounds.everyone
        return mask

    def _added(self, slot: _Slot, label: Label, closed: dict[_Count, Mask]) -> Mask:
        """The members whose successor can be added as it is."""
        theory, theirs = self._theory, slot.models.has
        mask = slot.models.everyone & ~slot.rigid
        for role in slot.roles:
            for box in theory.boxes_over[role] & label:
                mask &= theirs.get(theory.boxes[box][1], 0)
        for (role, atom), bound in closed.items():
            if role in slot.roles:
                mask &= ~(bound & theirs.get(atom, 0))
        return mask

    def _merged(
        self,
        slot: _Slot,
        element: Surroundings,
        closed: dict[_Count, Mask],
        among: Mask,
        spent: Mask,
        depth: int,
    ) -> tuple[Mask, Mask]:
        """Those of `among` whose successor fits one of the element's neighbours, and those of
        them that change it. Where no limit minds, an anonymous neighbour is copied first."""
        among &= slot.single & ~slot.rigid if depth < _DEPTH else 0
        if not among:
            return 0, 0
        bounds = [(atom, bound) for (role, atom), bound in closed.items() if role in slot.roles]
        limited = reduce(or_, [bound for _, bound in bounds], 0)
        parent = Neighbour(frozenset([role ^ 1 for role in slot.roles]), element.label, 1, None)
        fitted = changing = 0
        for roles, theirs, _, place in element.neighbours:
            if place is None or roles != slot.roles or (depth and isinstance(place, int)):
                continue
            in_place = -1 if isinstance(place, int) else limited
            candidates = among & ~fitted & ~(spent & in_place)
            for atom, bound in bounds:
                if atom not in theirs:
                    candidates &= ~(bound & slot.models.has.get(atom, 0))
            if candidates:
                candidates &= slot.models._fitting_at(place, parent, depth + 1)
                fitted |= candidates
                changing |= candidates & in_place
            if fitted == among:
                break
        return fitted, changing

    def _fitting_at(self, place: Place, parent: Neighbour, depth: int) -> Mask:
        if (place, parent.roles) in self._fitted:
            return self._fitted[place, parent.roles]
        element = self._survey.element(place)
        if element is None:
            return 0
        if isinstance(place, int):  # its parent is among its neighbours
            return self.fitting(element, self.everyone, None, depth)
        mask = self.fitting(element, self.everyone, parent, depth)
        if place.final:
            self._fitted[place, parent.roles] = mask
        return mask

    def _fillers_over(self, roles: frozenset[Role]) -> Requirements[Atom]:
        if roles not in self._fillers:
            theory = self._theory
            boxes = set[Atom]().union(*(theory.boxes_over[r] & self.has.keys() for r in roles))
            self._fillers[roles] = Requirements(
                {
                    p: {theory.boxes[b][1] for b in boxes & label}
                    for p, label in self._labels.items()
                }
            )
        return self._fillers[roles]

    @cached_property
    def _allowances(self) -> Allowances:
        return Allowances(self._engine, self._labels)

    @cached_property
    def _successors(self) -> dict[int, list[tuple[Neighbour, list[Atom]]]]:
        """Each member's successors, with the needs that they help to meet, less the idle."""
        theory = self._theory
        found: dict[int, list[tuple[Neighbour, list[Atom]]]] = {}
        for place, (label, given) in self._members.items():
            needs = [(need, *theory.at_least[need]) for need in label & theory.need_atoms]
            serving = [
                (it, [x for x, _, role, atom in needs if role in it.roles and atom in it.label])
                for it in (self._survey.successors(given) if isinstance(given, State) else given)
            ]
            found[place] = []
            met: set[Atom] = set()
            for it, served in sorted(serving, key=lambda entry: -len(entry[1])):
                if not met.issuperset(served):
                    found[place].append((it, served))
                    met.update(need for need in served if theory.at_least[need][0] <= it.copies)
        return found

    @cached_property
    def _unserved(self) -> Requirements[Atom]:
        """The needs that a member's parent or links helped to meet."""
        theory, unserved = self._theory, {}
        for place, successors in self._successors.items():
            unserved[place] = [
                need
                for need in self._labels[place] & theory.need_atoms
                if sum(it.copies for it, needs in successors if need in needs)
                < theory.at_least[need][0]
            ]
        return Requirements(unserved)

    @cached_property
    def _slots(self) -> list[_Slot]:
        by_roles: dict[frozenset[Role], dict[int, list[tuple[Neighbour, list[Atom]]]]] = {}
        for place, successors in self._successors.items():
            for entry in successors:
                by_roles.setdefault(entry[0].roles, {}).setdefault(place, []).append(entry)
        return [self._slot(r, layer) for r, lists in by_roles.items() for layer in layers(lists)]

    def _slot(
        self, roles: frozenset[Role], layer: dict[int, tuple[Neighbour, list[Atom]]]
    ) -> _Slot:
        whole = {
            p: Member(it.label, it.place)
            for p, (it, _) in layer.items()
            if isinstance(it.place, State)
        }
        models = Models(self._engine, self._survey, self._partners, whole)
        rigid = models._counting_by(frozenset([role ^ 1 for role in roles]))
        single = mask_of(place for place, (it, _) in layer.items() if it.copies == 1)
        serves = Requirements({place: needs for place, (_, needs) in layer.items()})
        return _Slot(roles, models, serves, single, rigid)

"""The neighbours that an element has before any successor is made: its parent, itself, individuals.

They are taken to be distinct unless known equal. They serve some at-least restrictions and use up
some at-most ones; new successors must manage the rest. When they cannot, the clause offers every
way out: that two of these neighbours are equal, or that one of them serves a restriction too.
"""

from collections.abc import Iterable
from itertools import chain, combinations, product

from alcsat.engine.clauses import PARTICULAR, Clause, Literal, Nogood, negate
from alcsat.engine.element.states import Tally
from alcsat.engine.individuals.facts import Individuals
from alcsat.translate.roles import Role
from alcsat.translate.theory import PARENT, SELF, TOP, Anchor, Atom, IndividualId, Label, Theory

_FEW = 4

Reasons = tuple[Literal, ...]  # false literals: if they stay false, what they explain holds


class Neighbourhood:
    def __init__(
        self, theory: Theory, individuals: Individuals, label: Label, me: IndividualId | None = None
    ) -> None:
        self.edges: dict[Anchor, dict[Role, Reasons]] = {}  # the roles are closed upwards
        self.crowded: list[Atom] = []  # the limits that `violations` has found exceeded
        self._theory = theory
        self._individuals = individuals
        self._label = label
        self._me = me
        self._roles: set[Role] = set()  # of all the edges
        self._counted: dict[Atom, list[Anchor]] = {}
        for link in sorted(label & theory.link_atoms):
            anchor, role, filler = theory.links[link]
            if filler != TOP:
                continue
            if anchor == SELF:
                self._record(SELF, role, (-link,))
                self._record(SELF, role ^ 1, (-link,))
            else:
                self.add(anchor, role, (-link,))

    def add(self, anchor: Anchor, role: Role, reasons: Reasons) -> None:
        anchor, equalities = self._resolve(anchor)
        self._record(anchor, role, reasons + equalities)

    def violations(self) -> list[Clause]:
        """What is wrong with these neighbours alone."""
        theory, label = self._theory, self._label
        clauses: list[Clause] = []
        for role, reasons in self.edges.get(SELF, {}).items():
            loop = theory.link(SELF, role)
            if loop not in label:
                clauses.append({*reasons, loop})
                continue
            for box in theory.boxes_over[role] & label:
                if theory.boxes[box][1] not in label:
                    clauses.append({-loop, -box, theory.boxes[box][1]})
        if theory.roles.disjoint:
            for roles in self.edges.values():
                if clash := theory.roles.clash(roles):
                    clauses.append({*roles[clash[0]], *roles[clash[1]]})
        for limit in label & theory.limit_atoms:
            number, role, filler = theory.at_most[limit]
            counted = self._such(role, filler) if role in self._roles else []
            if counted:
                self._counted[limit] = counted
            if len(counted) > number:
                self.crowded.append(limit)
                clauses += self._crowding(limit, counted)
        return clauses

    def tally(self) -> Tally:
        """Only after `violations` has found none."""
        tally = {limit: len(counted) for limit, counted in self._counted.items()}
        for need in self._label & self._theory.need_atoms:
            number, role, filler = self._theory.at_least[need]
            if role in self._roles and (serving := self._such(role, filler)):
                tally[need] = min(len(serving), number)
        return tally

    def clauses(self, nogoods: Iterable[Nogood]) -> list[Clause]:
        """The clauses that say these successors are not needed after all."""
        theory, clauses = self._theory, []
        for nogood in nogoods:
            is_single = len(nogood.features) == 1 and nogood.excluded
            if is_single and theory.at_least[min(nogood.features)][0] > len(nogood.excluded):
                clauses.append({-min(nogood.features), *nogood.clause})  # they are too few
                continue
            clauses.append(self._clause(nogood))
            if is_single:
                (need,) = nogood.features
                number, role, filler = theory.at_least[need]
                if number > 1:  # asking for one more at a time would go through every subset
                    links = tuple(theory.link(a, role, filler) for a in sorted(nogood.excluded))
                    clauses.append({-need, *nogood.clause, theory.some_of(number, links)})
        return clauses

    def _clause(self, nogood: Nogood) -> Clause:
        clause = set(nogood.clause)
        involved: set[Anchor] = set()
        for anchor in nogood.excluded:
            anchor, equalities = self._resolve(anchor)
            involved.add(anchor)
            clause.update(equalities)
        for atom in nogood.features:
            clause.add(-atom)
            if atom in self._counted:
                involved.update(self._counted[atom])
                clause |= self._counting(atom, self._counted[atom])
                clause |= self._equalities(self._counted[atom])
        for need in nogood.features & self._theory.need_atoms if involved else ():
            clause.update(self._serving(a, need) for a in involved if not self._serves(a, need))
        return clause

    def _record(self, anchor: Anchor, role: Role, reasons: Reasons) -> None:
        roles = self.edges.get(anchor)
        if roles is None or role not in roles:
            supers = self._theory.roles.supers(role)
            self._roles |= supers
            new = self.edges[anchor] = dict.fromkeys(supers, reasons)
            if roles:
                new.update(roles)

    def _resolve(self, anchor: Anchor) -> tuple[Anchor, Reasons]:
        """One anchor for all that are equal."""
        theory = self._theory
        reasons: Reasons = ()
        if anchor == PARENT and len(theory.nominals) > 0:
            for atom in sorted(self._label & theory.outward_atoms):
                if theory.parent_facts.get(atom) in theory.nominals:
                    anchor, reasons = theory.nominals[theory.parent_facts[atom]], (-atom,)
                    break
        if anchor < 0:
            return anchor, reasons
        anchor, equalities = self._individuals.representative(anchor)
        if anchor == self._me:
            return SELF, (*equalities, PARTICULAR)
        return anchor, reasons + equalities

    def _crowding(self, limit: Atom, counted: list[Anchor]) -> list[Clause]:
        """Some neighbours fill the limit. With any one more, two of them are equal."""
        number = self._theory.at_most[limit][0]
        differences = self._individuals.differences
        different = differences.between
        ordered = differences.largest_listed(counted)  # first, since their clash needs no search
        if len(ordered) > number > _FEW:
            return [self._counting(limit, ordered[: number + 1])]
        for anchor in sorted(set(counted).difference(ordered)):
            if len(ordered) <= number and all(different(anchor, other) for other in ordered):
                ordered.append(anchor)
        ordered += sorted(set(counted).difference(ordered))
        full, clauses = ordered[:number], []
        equalities = self._equalities(full)
        if number > _FEW and min(full) >= 0:  # or every clause would repeat all the pairs
            two_equal = self._theory.abbreviation(*full)
            clauses.append({-two_equal, *equalities})
            equalities = {two_equal}
        way_out = self._counting(limit, full) | equalities
        for other in ordered[number:]:
            joins = {self._equality(*sorted((anchor, other))) for anchor in full}
            clauses.append(way_out | self._counting(limit, [other]) | joins)
        return clauses

    def _counting(self, limit: Atom, anchors: list[Anchor]) -> Clause:
        """The ways in which the limit could fail to count one of `anchors`."""
        _, role, filler = self._theory.at_most[limit]
        clause: Clause = {-limit}
        for anchor in anchors:
            clause.update(self.edges[anchor][role])
            if filler != TOP:
                clause.add(negate(self._having(anchor, filler)))
        return clause

    def _equalities(self, anchors: list[Anchor]) -> Clause:
        """The ways for two of them to be equal."""
        listed = self._individuals.differences.largest_listed(anchors)
        others = sorted(set(anchors).difference(listed))
        pairs = chain(combinations(others, 2), product(others, listed))
        return {self._equality(*sorted(pair)) for pair in pairs}

    def _equality(self, low: Anchor, high: Anchor) -> Literal:
        if low < 0:
            return self._having(low, self._theory.nominal(high))
        return high, self._theory.nominal(low)

    def _having(self, anchor: Anchor, atom: Atom) -> Literal:
        if anchor >= 0:
            return anchor, atom
        return atom if anchor == SELF else self._theory.parent_has(atom)

    def _has(self, anchor: Anchor, atom: Atom) -> bool:
        if anchor >= 0:
            return atom in self._individuals.label[anchor]
        return self._having(anchor, atom) in self._label

    def _such(self, role: Role, filler: Atom) -> list[Anchor]:
        """The neighbours by `role` that have `filler`."""
        found = [anchor for anchor, roles in self.edges.items() if role in roles]
        return found if filler == TOP else [anchor for anchor in found if self._has(anchor, filler)]

    def _serves(self, anchor: Anchor, need: Atom) -> bool:
        _, role, filler = self._theory.at_least[need]
        return role in self.edges.get(anchor, ()) and self._has(anchor, filler)

    def _serving(self, anchor: Anchor, need: Atom) -> Literal:
        """A false literal that must be true if `anchor` serves `need`; the simpler the better."""
        _, role, filler = self._theory.at_least[need]
        if role in self.edges.get(anchor, ()):
            return self._having(anchor, filler)
        return self._theory.link(anchor, role, TOP if self._has(anchor, filler) else filler)

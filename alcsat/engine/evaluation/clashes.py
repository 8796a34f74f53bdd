"""The lower bound: the breaches that an element is sure not to have.

Each member is a set of atoms that is certain of an element with the breach. One atom of the element
at hand rules a member out if

- the two have a clause `a & b -> false` between them;
- it is a nominal, and the member is in an enumeration of others that differ from it;
- one has a choice, and each of its heads clashes with the other;
- one has a box and the other a need or a link, and the filler clashes with that neighbour; or
- one has a need that is more than a limit of the other, or an enumeration under a box, allows.
"""

from functools import cached_property

from alcsat.engine.clauses import NO_ATOMS
from alcsat.engine.engine import Engine
from alcsat.engine.evaluation.data import Allowances
from alcsat.engine.evaluation.masks import Mask, Partners, Requirements, holders, layers, mask_of
from alcsat.engine.evaluation.rosters import Crowds, Roster
from alcsat.translate.roles import Role
from alcsat.translate.theory import BOTTOM, TOP, Atom, Label

_DEPTH = 6  # of choices and successors; what lies deeper is left to the engine
_RELATIVES = 20
_WIDTH = 64  # heads of a member's choice


class Clashes:
    def __init__(
        self,
        engine: Engine,
        partners: Partners,
        labels: dict[int, Label],
        family: list["Clashes"] | None = None,
        *,
        split: bool = True,
    ) -> None:
        self._family = [] if family is None else family
        self._family.append(self)
        self._split = split
        self.has = holders(labels)
        self._engine = engine
        self._theory = engine.theory
        self._partners = partners
        self._labels = labels
        self.everyone = mask_of(labels)
        self._limits = self._theory.limit_atoms & self.has.keys()
        self._needs: dict[Role, list[Atom]] = {}
        for need in self._theory.need_atoms & self.has.keys():
            self._needs.setdefault(self._theory.at_least[need][1], []).append(need)
        self._by_atom: dict[Atom, Mask] = {}
        self._rosters: dict[Atom, Roster] = {}
        self._sought: set[Atom] = set()  # the atoms that have a roster there, if they have any
        self._successors: dict[Role, list[Clashes]] = {}
        self._fillers: dict[Role, list[tuple[Requirements[Atom], Clashes]]] = {}

    @cached_property
    def allowances(self) -> Allowances:
        return Allowances(self._engine, self._labels)

    @cached_property
    def crowds(self) -> Crowds:
        return Crowds(self._engine, {limit: self.has[limit] for limit in self._limits})

    @cached_property
    def _cases(self) -> list["Clashes"]:
        """Each member's narrowest open choice: with its first head, with its second, and so on."""
        theory, bound = self._theory, self._engine.saturation.bound
        cases = {}
        for place, label in self._labels.items() if self._split and self._may_grow() else ():
            atoms = sorted((label & theory.choice_atoms) - theory.verdicts)
            choices = [theory.choices[atom] for atom in atoms]
            options = [heads for heads, facts in choices if not facts and label.isdisjoint(heads)]
            if options and len(heads := min(options, key=len)) <= _WIDTH:
                cases[place] = [bound(frozenset([head])) for head in heads]
        return [self._relative(layer, split=False) for layer in layers(cases)]

    def _relative(self, labels: dict[int, Label], *, split: bool = True) -> "Clashes":
        return Clashes(self._engine, self._partners, labels, self._family, split=split)

    def _may_grow(self) -> bool:
        """Successors of successors multiply, and soon cost more than to ask the engine."""
        return len(self._family) < _RELATIVES + len(self._family[0]._labels)

    def with_label(self, label: Label, depth: int = 0) -> Mask:
        """The members that no element with all of `label` can be."""
        if BOTTOM in label:
            return self.everyone
        mask, known = self.has.get(BOTTOM, 0), self._by_atom
        for atom in label:
            theirs = known.get(atom)
            if theirs is None:
                known[atom] = 0  # for a choice that leads back to itself
                theirs = known[atom] = self._with_atom(atom, depth + 1)
            if theirs:
                mask |= theirs
        if self._cases and depth <= _DEPTH:
            common = self._cases[0].everyone & ~mask
            for case in self._cases:
                if common & case.everyone:
                    common &= case.with_label(label, depth + 1) | ~case.everyone
            mask |= common
        if data := label & self._theory.data_atoms:
            mask |= self.allowances.clashing(data)
        if self._theory.enumerations and (nominals := label & self._theory.nominal_atoms):
            for atom in label - self._sought:
                self._seek_roster(atom)
            for atom in self._rosters.keys() & label:
                for nominal in nominals:
                    mask |= self._rosters[atom].without(self._theory.nominals[nominal])
        return mask

    def _seek_roster(self, atom: Atom) -> None:
        """The enumerations that members are in once they have `atom`; for TOP, as they are."""
        self._sought.add(atom)
        gains = [(1 << p, label) for p, label in self._labels.items()] if atom == TOP else []
        for head, *body in self._partners.of(atom):
            if len(body) == 2 and (mask := self.has.get(-sum(body) - atom)):
                gains.append((mask, self._engine.closure.of([head])))
        found: dict[Atom, Mask] = {}
        for mask, label in gains:
            if enumeration := self._engine.enumerations.smallest(label):
                found[enumeration] = found.get(enumeration, 0) | mask
        if found:
            self._rosters[atom] = Roster(self._engine, found)

    def _with_atom(self, atom: Atom, depth: int) -> Mask:
        theory, has, bound = self._theory, self.has, self._engine.saturation.bound
        self._engine.budget.check()
        mask = 0
        for head, *body in self._partners.of(atom):
            if head == BOTTOM and len(body) == 2:
                mask |= has.get(-sum(body) - atom, 0)
        if depth > _DEPTH:
            return mask
        if atom in theory.verdicts:  # one of its cases holds of anything
            return mask
        if atom in theory.choices and not theory.choices[atom].facts:
            common = self.everyone
            for head in theory.choices[atom].heads:
                if common := common & ~mask:
                    common &= self.with_label(bound(frozenset([head])), depth)
            mask |= common
        elif atom in theory.boxes:
            for role in self._needs:
                if atom in theory.boxes_over[role]:
                    filler = bound(frozenset([theory.boxes[atom][1]]))
                    mask |= self._needing_more(role, filler)
                    for successors in self._successors_by(role):
                        mask |= successors.with_label(filler, depth)
        elif atom in theory.at_least:
            role = theory.at_least[atom][1]
            if self._fillers_over(role):
                mask |= self.with_neighbour(role, self._engine.saturation.context(atom), depth)
            for limit in self._limits & theory.limits_over[role]:
                mask |= has[limit] if self._exceeds(atom, limit) else 0
        elif atom in theory.at_most:
            for role, needs in self._needs.items():
                for need in needs if atom in theory.limits_over[role] else ():
                    mask |= has[need] if self._exceeds(need, atom) else 0
        elif atom in theory.links:
            anchor, role, _ = theory.links[atom]
            if anchor >= 0:
                mask |= self.with_neighbour(role, self._engine.individuals.certain[anchor], depth)
        return mask

    def with_neighbour(self, role: Role, label: Label, depth: int = 0) -> Mask:
        """The members that can have no neighbour by `role` with all of `label`."""
        mask = 0
        for guards, fillers in self._fillers_over(role):
            if applicable := fillers.everyone & ~guards.unmet(label):
                mask |= applicable & fillers.with_label(label, depth)
        return mask

    def _needing_more(self, role: Role, filler: Label) -> Mask:
        """The members that need more neighbours than `filler` lets there be."""
        theory, mask = self._theory, 0
        if not filler.isdisjoint(theory.nominal_atoms):
            most = 1
        elif enumeration := self._engine.enumerations.smallest(filler):
            most = len(theory.enumerations[enumeration])
        else:
            return 0
        for need in self._needs[role]:
            mask |= self.has[need] if theory.at_least[need][0] > most else 0
        return mask

    def _exceeds(self, need: Atom, limit: Atom) -> bool:
        room, _, counted = self._theory.at_most[limit]
        more = self._theory.at_least[need][0] > room
        return more and counted in self._engine.saturation.context(need)

    def _successors_by(self, role: Role) -> list["Clashes"]:
        if role not in self._successors and self._may_grow():
            needs, context = set(self._needs[role]), self._engine.saturation.context
            contexts = {p: map(context, sorted(needs & label)) for p, label in self._labels.items()}
            self._successors[role] = [self._relative(layer) for layer in layers(contexts)]
        return self._successors.get(role, [])

    def _fillers_over(self, role: Role) -> list[tuple[Requirements[Atom], "Clashes"]]:
        """What each member's boxes give to any neighbour by `role`; and, where a filler says "if it
        has these atoms, then ...", to a neighbour that has them."""
        if role not in self._fillers and self._may_grow():
            theory, bound = self._theory, self._engine.saturation.bound
            fillers = {
                place: frozenset([theory.boxes[box][1] for box in boxes])
                for place, label in self._labels.items()
                if (boxes := theory.boxes_over[role] & label)
            }
            self._fillers[role] = []
            for guards in layers(
                {p: [NO_ATOMS, *self._partners.guards(x)] for p, x in fillers.items()}
            ):
                labels = {place: bound(fillers[place] | atoms) for place, atoms in guards.items()}
                clashes = self._relative(labels)
                self._fillers[role].append((Requirements(guards), clashes))
        return self._fillers.get(role, [])

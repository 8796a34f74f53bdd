"""Choices among individuals, settled by looking the individuals up and not by trying each in turn.

An enumeration E is a choice whose heads are all nominals. These lemmas spare its case split:

    E -> A                 if every member is sure to have A
    link(a, r) -> H        if a is sure to have box(inverse r, H)
    {a} & E -> E'          E' has the members that are not asserted to differ from a
    E & F -> E'            E' has the members of E that may equal some member of F
"""

from collections.abc import Iterable, Sequence
from itertools import chain, filterfalse

from alcsat.base.memo import added_since
from alcsat.engine.clauses import NO_ATOMS, Clause
from alcsat.engine.individuals.differences import Members
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.saturation.closure import Closure
from alcsat.translate.roles import Role
from alcsat.translate.theory import BOTTOM, TOP, Atom, IndividualId, Label, Theory

_TRIES = 8  # targets that would have to equal another, before one of them is taken


class Enumerations:
    def __init__(self, theory: Theory, closure: Closure, individuals: Individuals) -> None:
        self._theory = theory
        self._closure = closure
        self._individuals = individuals
        self._summarised = 0, 0
        self._implied: dict[Atom, Label] = {}
        self._compared: set[tuple[Atom, Atom]] = set()
        self._turn = 0

    def summarise(self, *, again: bool = False) -> None:
        """Give the new enumerations and links, or else all, what the individuals make sure of."""
        theory, certain = self._theory, self._individuals.certain
        enumerations, links = (0, 0) if again else self._summarised
        self._summarised = len(theory.enumerations), len(theory.links)
        for atom in added_since(theory.enumerations, enumerations):
            first, *others = {certain[member] for member in theory.enumerations[atom]}
            self._imply(atom, first.intersection(*others))
        for link in added_since(theory.links, links):
            target, role, filler = theory.links[link]
            if target >= 0 and filler == TOP:
                boxes = theory.boxes_over[role ^ 1] & certain[target]
                self._imply(link, frozenset([theory.boxes[box][1] for box in boxes]))

    def smallest(self, label: Label) -> Atom | None:
        members = self._theory.enumerations
        atoms = label & self._theory.enumeration_atoms
        return min(atoms, key=lambda atom: (len(members[atom]), atom)) if atoms else None

    def narrow(self, label: Label) -> bool:
        """Rule out the members that an element with `label` cannot be. Returns whether any were."""
        theory, differences = self._theory, self._individuals.differences
        atoms = label & theory.enumeration_atoms
        if not atoms:
            return False
        before = len(theory.rules)
        nominals = label & theory.nominal_atoms
        selves = set(map(theory.nominals.__getitem__, nominals))
        if selves and (unmet := [x for x in atoms if selves.isdisjoint(theory.enumerations[x])]):
            for me in sorted(filter(differences.has, selves)):
                for atom in sorted(unmet):
                    if self._is_new(nominal := theory.nominal_of[me], atom):
                        members = differences.possible(me, theory.enumerations[atom])
                        self._restrict(atom, nominal, members)
        if not nominals and (least := self.smallest(label)):
            for atom in sorted(atoms - {least}):
                if self._is_new(least, atom):
                    mine, theirs = theory.enumerations[least], theory.enumerations[atom]
                    apart = [m for m in mine - theirs if differences.excludes(m, theirs)]
                    self._restrict(least, atom, mine.difference(apart))
        return len(theory.rules) > before

    def dead_end(self, required: Label, forbidden: Label, certain: Label) -> Clause | None:
        """The core, if one look at the individuals shows that no anonymous element will do."""
        theory, holds = self._theory, self._individuals.holds
        if atom := self.smallest(certain):
            return {*theory.choices[atom].heads, *self._because(required, [], atom)}
        for atom in sorted(certain & theory.choice_atoms):
            heads, facts = theory.choices[atom]
            if facts and forbidden.issuperset(heads) and not any(map(holds, facts)):
                return {*heads, *facts, *self._because(required, [], atom)}
        for atom in sorted(certain & theory.link_choices):
            if not certain.isdisjoint(theory.choices[atom].heads):
                continue
            core: Clause = set()
            causes, wants = {atom}, _Wants(theory, certain)
            for link in theory.choices[atom].heads:
                target, role, filler = theory.links[link]
                theirs = self._individuals.label[target]
                if filler not in theirs:
                    core.add((target, filler))
                elif lacking := min(filterfalse(theirs.__contains__, wants[role]), default=0):
                    core.add((target, lacking))
                    causes.update(wants[role][lacking])
                elif clash := self._closure.of([*required, link]) & (forbidden | {BOTTOM}):
                    core.update(
                        self._because(required, [link], min(clash)), {min(clash)} - {BOTTOM}
                    )
                else:
                    break
            else:
                links = [theory.links[link] for link in theory.choices[atom].heads]
                outlook = self._individuals.outlook
                if not any(outlook(it, [filler, *wants[role]]) for it, role, filler in links):
                    core = set()  # no other labels would help
                    causes = {atom}.union(*(x for it in wants.values() for x in it.values()))
                return core.union(*(self._because(required, [], cause) for cause in causes))
        return None

    def best_first(self, heads: Sequence[Atom], label: Label, forbidden: Label) -> Sequence[Atom]:
        """The heads, led by the link or nominal that will disturb the individuals least."""
        theory = self._theory
        if heads[0] in theory.nominals:
            best = self._best_nominal(heads, label)
        else:
            best = self._best_link(heads, label, forbidden)
        return heads if best is None else (best, *heads)

    def _best_link(self, heads: Sequence[Atom], label: Label, forbidden: Label) -> Atom | None:
        links, individuals = self._theory.links, self._individuals
        is_counted = self._theory.limits_over[links[heads[0]][1] ^ 1]
        wants = _Wants(self._theory, label)

        def is_allowed(link: Atom) -> bool:
            return not forbidden or forbidden.isdisjoint(self._closure.of([*label, link]))

        lacking = []
        for link in self._in_turn(heads) if is_counted else heads:
            if link in links and links[link][0] >= 0:
                target, role, filler = links[link]
                theirs = individuals.label[target]
                if filler not in theirs or not wants[role].keys() <= theirs:
                    lacking.append(link)
                elif is_allowed(link):
                    return link
        merging = []
        for link in lacking:
            target, role, filler = links[link]
            outlook = individuals.outlook(target, [filler, *wants[role]])
            if outlook and is_allowed(link):
                if not self._would_merge(target, outlook):
                    return link
                merging.append(link)
                if len(merging) == _TRIES:
                    break
        return merging[0] if merging else None

    def _best_nominal(self, heads: Sequence[Atom], label: Label) -> Atom | None:
        theory = self._theory
        selves = [theory.nominals[atom] for atom in label & theory.nominal_atoms]
        differ = self._individuals.differences.between
        for head in self._in_turn(heads):
            member = theory.nominals.get(head, -1)
            if member < 0 or any(differ(me, member) for me in selves):
                continue
            if self._individuals.outlook(member, label) is not None:
                return head
        return None

    def _in_turn(self, heads: Sequence[Atom]) -> Iterable[Atom]:
        """From another start each time, or one individual would be picked by all."""
        self._turn += 1
        start = self._turn % len(heads)
        return chain(heads[start:], heads[:start])

    def _would_merge(self, individual: IndividualId, outlook: Label) -> bool:
        theory = self._theory
        gained = outlook - self._individuals.label[individual]
        return not gained.isdisjoint(theory.nominal_atoms) or any(
            individual not in theory.enumerations[x] for x in gained & theory.enumeration_atoms
        )

    def _imply(self, atom: Atom, consequences: Label) -> None:
        if new := consequences - self._implied.get(atom, NO_ATOMS):
            self._implied[atom] = consequences
            for consequence in sorted(new - {atom}):
                self._theory.add([atom], [consequence])

    def _because(self, required: Label, given: list[Atom], goal: Atom) -> list[int]:
        return [-atom for atom in self._closure.support(given, sorted(required), goal)]

    def _is_new(self, first: Atom, second: Atom) -> bool:
        known = (first, second) in self._compared
        self._compared.add((first, second))
        return not known

    def _restrict(self, atom: Atom, other: Atom, members: Members) -> None:
        theory = self._theory
        if len(members) < len(theory.enumerations[atom]):
            theory.add([atom, other], [theory.nominal_of[member] for member in members])


class _Wants(dict[Role, dict[Atom, tuple[Atom, ...]]]):
    """What a label demands of a neighbour by each role, with the atoms that do so."""

    def __init__(self, theory: Theory, label: Label) -> None:
        self._theory = theory
        self._label = label

    def __missing__(self, role: Role) -> dict[Atom, tuple[Atom, ...]]:
        theory = self._theory
        wants: dict[Atom, tuple[Atom, ...]] = dict.fromkeys(theory.sources(role ^ 1), ())
        for box in sorted(theory.boxes_over[role] & self._label):
            wants.setdefault(theory.boxes[box][1], (box,))
        for limit in sorted(theory.limits_over[role] & self._label):
            if theory.at_most[limit][::2] == (1, TOP):  # the one neighbour serves all needs
                for need in sorted(self._label & theory.need_atoms):
                    _, needed, filler = theory.at_least[need]
                    if limit in theory.limits_over[needed]:
                        wants.setdefault(filler, (limit, need))
        self[role] = wants
        return wants

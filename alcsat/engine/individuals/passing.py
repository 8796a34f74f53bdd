"""Atoms that boxes pass along the edges between individuals.

Where all that an atom rests on is certain, it is a fact. Otherwise its target takes it on trust,
and only if the ground solver has a say in it does the step become a ground clause.
"""

from collections.abc import Container, Iterable
from functools import cache, partial

from alcsat.engine.clauses import NO_ATOMS
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.individuals.ground import Ground
from alcsat.engine.individuals.relations import Relations
from alcsat.translate.roles import Role
from alcsat.translate.theory import BOTTOM, TOP, Atom, Fact, IndividualId, Label, Theory


def _passed(theory: Theory, label: Label, role: Role) -> Label:
    """What the boxes in `label` pass along `role`."""
    return frozenset([theory.boxes[box][1] for box in theory.boxes_over[role] & label]) or NO_ATOMS


class Passing:
    def __init__(
        self, theory: Theory, individuals: Individuals, relations: Relations, ground: Ground
    ) -> None:
        self.trusted: dict[IndividualId, set[Atom]] = {}
        self.passed = cache(partial(_passed, theory))
        self._theory = theory
        self._individuals = individuals
        self._relations = relations
        self._ground = ground
        self._lost: dict[IndividualId, Label] = {}  # atoms that neighbours may still count on
        self._sent: dict[IndividualId, tuple[Label, Label]] = {}  # its label and certain then

    def trust(self, me: IndividualId, atom: Atom) -> None:
        self.trusted.setdefault(me, set()).add(atom)
        self._individuals.unlabelled[me] = None

    def distrust(self, me: IndividualId, atoms: Iterable[Atom]) -> None:
        """These are decided now. Whoever passed them on must ask again, and get a clause."""
        if (trusted := self.trusted.get(me)) and (dropped := trusted.intersection(atoms)):
            trusted -= dropped
            self.lose(me, frozenset(dropped))
            self._individuals.unlabelled[me] = None

    def end_trust(
        self, stuck: Container[IndividualId], among: Iterable[IndividualId] | None = None
    ) -> None:
        """Atoms that never reached a label must be asked for again; the others, when they go."""
        for me in list(self.trusted) if among is None else among:
            if me in stuck:
                self.distrust(me, list(self.trusted.get(me, ())))
            self.trusted.pop(me, None)

    def lose(self, me: IndividualId, atoms: Label) -> None:
        self._lost[me] = self._lost[me] | atoms if me in self._lost else atoms

    def send_anew(self, me: IndividualId) -> None:
        """It has other edges now."""
        self._sent.pop(me, None)

    def send(self, me: IndividualId) -> None:
        """Pass atoms on along the edges, and ask again for any that were lost."""
        theory, individuals = self._theory, self._individuals
        labels, passed = individuals.label, self.passed
        label, certain = labels[me], individuals.certain[me]
        lost = self._lost.pop(me, None)
        if not lost and self._sent.get(me) == (label, certain):
            return
        self._sent[me] = label, certain
        for role, targets in self._relations.asserted(me).items():
            if fillers := passed(label, role):
                sure = passed(certain, role)
                for target in targets:
                    if not sure <= individuals.certain[target]:
                        self._give(target, sure)
                    if len(fillers) > len(sure) and not fillers <= labels[target]:
                        self._pass(me, role, target, ())
            if lost and theory.boxes_over[role ^ 1]:
                for target in targets:
                    if not lost.isdisjoint(passed(labels[target], role ^ 1)):
                        self._pass(target, role ^ 1, me, ())
        if theory.link_atoms:
            self._send_along_links(me, label, bool(lost))

    def _send_along_links(self, me: IndividualId, label: Label, has_lost: bool) -> None:
        """What a link demands is passed when its source gains it, and when either end loses."""
        theory, labels, certain = self._theory, self._individuals.label, self._individuals.certain
        seen: set[tuple[Role, Atom, bool, Label]] = set()
        for role, target, reason in self._relations.linked(me):
            source, link = reason
            anchor, linked_by, filler = theory.links[-link]
            if (
                len(self._individuals.named_in(labels[target])) > 1
            ):  # one link to a group does for all
                if (key := (role, filler, source == me, labels[target])) in seen:
                    continue
                seen.add(key)
            if has_lost or source == me:
                for atom in theory.sources(linked_by ^ 1) if filler == TOP else (filler,):
                    if atom not in certain[anchor]:
                        self._demand(anchor, atom, (reason,))
                if filler == TOP and not self.passed(labels[target], role ^ 1) <= certain[me]:
                    self._pass(target, role ^ 1, me, (reason,))
            if filler == TOP and not self.passed(label, role) <= certain[target]:
                self._pass(me, role, target, (reason,))

    def _give(self, target: IndividualId, atoms: Label) -> None:
        """These are entailed of it."""
        individuals = self._individuals
        if new := atoms - individuals.certain[target]:
            individuals.facts[target] |= new
            individuals.unlabelled[target] = None

    def _pass(
        self, source: IndividualId, role: Role, target: IndividualId, reasons: tuple[Fact, ...]
    ) -> None:
        """L(a, box_r F) & r(a, b) -> L(b, F)"""
        boxes, certain = self._theory.boxes, self._individuals.certain[target]
        for box in self._theory.boxes_over[role] & self._individuals.label[source]:
            if boxes[box][1] not in certain:
                self._demand(target, boxes[box][1], (*reasons, (source, -box)))

    def _demand(self, target: IndividualId, atom: Atom, reasons: tuple[Fact, ...]) -> None:
        individuals, fact = self._individuals, (target, atom)
        if atom in individuals.certain[target]:
            return
        if all(individuals.is_known((individual, -literal)) for individual, literal in reasons):
            if self._ground.is_decided(fact):
                self._ground.add([fact])
            else:
                individuals.establish(fact)
        elif (
            atom == BOTTOM or self._ground.is_decided(fact) or individuals.is_known((target, -atom))
        ):
            self._ground.add([fact, *reasons])
        elif atom not in individuals.label[target]:
            self.trust(target, atom)

"""What successors are sure to send back, computed with no search and one context for each need.

A need's *context* is the closure of its filler and its role's range, however many parents it has.
Its boxes on the way back hold of any parent, so they become lemmas:

    box(inverse r, H) in the context of need(n, r, F)   gives   need(n, r, F) -> H

A choice has a context too: what the closures of all its possible heads have in common.

The closure of a label then is a lower bound that looks through successors. It is a model too, if in
it and in all the contexts that it reaches nothing is left to choose, count or pass forward.
"""

from collections import deque
from collections.abc import Iterable
from itertools import filterfalse, repeat

from alcsat.base.budget import Budget
from alcsat.base.graphs import reach
from alcsat.base.memo import added_since
from alcsat.engine.clauses import NO_ATOMS
from alcsat.engine.saturation.closure import Closure
from alcsat.translate.roles import Role
from alcsat.translate.theory import BOTTOM, TOP, Atom, Label, Theory

_FEW = 1000
_IMPOSSIBLE: Label = frozenset([BOTTOM])


class Saturation:
    def __init__(self, theory: Theory, closure: Closure, budget: Budget) -> None:
        self._theory = theory
        self._closure = closure
        self._budget = budget
        self._seen = 0  # needs of the theory
        self._fresh: set[Atom] = set()  # the needs and choices that have no context yet
        self._unsettled: set[Atom] = set()  # those whose context is no model
        self._roles: set[Role] = set()  # of the needs
        self._forward: set[Atom] = set()  # the boxes over those roles
        self._choices = {  # an individual's atoms are not known yet
            atom
            for atom, (heads, facts) in theory.choices.items()
            if not facts and theory.nominal_atoms.isdisjoint(heads)
        } - theory.verdicts  # their heads share only what their bodies give
        self._fresh |= self._choices
        self._contexts: dict[Atom, Label] = {}  # only those that were asked for

    def bound(self, atoms: Label) -> Label:
        """The atoms that every element with `atoms` has, as far as no case split is needed."""
        label = self._closure.of(atoms)
        while self.cover(label):
            label = self._closure.of(atoms)
        return label

    def cover(self, atoms: Label | set[Atom]) -> bool:
        """Saturate the needs and choices among `atoms`. Returns whether that gave new lemmas."""
        theory = self._theory
        if self._seen < len(theory.at_least):
            self._take_in(added_since(theory.at_least, self._seen))
        if self._fresh.isdisjoint(atoms):
            return False
        before = len(theory.rules)
        self._saturate(sorted(self._fresh & atoms, reverse=True))
        return len(theory.rules) > before

    def seed(self, need: Atom) -> Label:
        """What `need` alone requires of its successor."""
        _, role, filler = self._theory.at_least[need]
        return frozenset([filler, *self._theory.sources(role ^ 1)]) - {TOP}

    def context(self, need: Atom) -> Label:
        """What any successor for `need` has."""
        context = self._contexts.get(need)
        if context is None:
            context = self._contexts[need] = self.bound(self.seed(need))
        return context

    def rank(self, need: Atom) -> tuple[int, Atom]:
        """A key that puts the most specific needs first."""
        return -len(self.context(need)), need

    def is_model(self, label: Label) -> bool:
        """Whether a covered, closed `label` and the contexts that it reaches are a model."""
        return label.isdisjoint(self._unsettled) and (self._is_plain(label) or self._holds(label))

    def _take_in(self, needs: Iterable[Atom]) -> None:
        theory = self._theory
        self._seen = len(theory.at_least)
        for need in needs:
            self._fresh.add(need)
            role = theory.at_least[need][1]
            if role not in self._roles:
                self._roles.add(role)
                theory.boxes_over.gather(role, self._forward)

    def _saturate(self, stack: list[Atom]) -> None:
        """Depth first, so that only a context on a cycle is closed again when another has grown."""
        theory, fresh = self._theory, self._fresh
        given: dict[Atom, Label] = {}  # the lemmas of each atom in this batch
        inner: dict[Atom, Label] = {}  # the needs and choices that its context rests on
        users: dict[Atom, list[Atom]] = {}
        suspects: dict[Atom, Label] = {}
        path: list[Atom] = []
        again: deque[Atom] = deque()
        waiting: set[Atom] = set()  # on the path, or in `again`
        steps = 0
        while stack or again:
            if not stack:
                atom = again.popleft()
            elif not (atom := stack.pop()):  # a zero marks the end of what one context rests on
                atom = path.pop()
            elif atom in fresh:
                fresh.remove(atom)
            else:
                continue
            steps += 1
            if not steps & 63:
                self._budget.report("saturating")
            if atom in self._choices:
                sent, parts = self._common(atom)
            else:
                sent, parts, label = self._sent_back(atom)
                if not self._is_plain(label):
                    suspects[atom] = label
            if not fresh.isdisjoint(parts):
                waiting.add(atom)
                path.append(atom)
                stack += 0, *(fresh & parts)
                continue
            waiting.discard(atom)
            for other in parts - inner.get(atom, NO_ATOMS):
                users.setdefault(other, []).append(atom)
            inner[atom] = parts
            if new := sent - given.get(atom, NO_ATOMS):
                given[atom] = sent
                theory.rules += zip(new, repeat(-atom))
                for user in users.get(atom, ()):
                    if user not in waiting:
                        waiting.add(user)
                        again.append(user)
        if len(fresh) < _FEW:  # an emptied set is still slow to go through
            self._fresh = set(fresh)
        self._budget.stats["contexts saturated"] += len(inner)
        failing = [need for need, label in suspects.items() if not self._holds(label)]
        failing += [need for need in users if need in self._unsettled]
        self._unsettled.update(
            reach(
                failing, lambda need: filterfalse(self._choices.__contains__, users.get(need, ()))
            )
        )

    def _sent_back(self, need: Atom) -> tuple[Label, Label, Label]:
        """What its context gives a parent, what that rests on, and the context."""
        theory = self._theory
        _, role, filler = theory.at_least[need]
        label = self._closure.of((filler, *theory.sources(role ^ 1)))
        if BOTTOM in label:
            return _IMPOSSIBLE, NO_ATOMS, _IMPOSSIBLE
        boxes = theory.boxes
        sent = frozenset([boxes[box][1] for box in theory.boxes_over[role ^ 1] & label])
        return sent, self._parts(label), label

    def _common(self, choice: Atom) -> tuple[Label, Label]:
        """What each of its possible heads gives, and what that rests on."""
        common: Label | None = None
        parts: set[Atom] = set()
        anyway = self._closure.of(())
        for head in self._theory.choices[choice].heads:
            label = self._closure.of((head,))
            if BOTTOM not in label:
                parts |= self._parts(label)
                common = label - anyway - {choice} if common is None else common & label
                if not common:
                    break
        return _IMPOSSIBLE if common is None else common, frozenset(parts)

    def _parts(self, label: Label) -> Label:
        needs = label & self._theory.need_atoms
        return needs if self._choices.isdisjoint(label) else needs | (label & self._choices)

    def _is_plain(self, label: Label) -> bool:
        return (
            label.isdisjoint(self._forward)
            and label.isdisjoint(self._theory.choice_atoms)
            and self._is_local(label)
        )

    def _is_local(self, label: Label) -> bool:
        """Whether it has no clash, and nothing that only the search can check."""
        theory = self._theory
        return (
            BOTTOM not in label
            and label.isdisjoint(theory.outward_atoms)
            and label.isdisjoint(theory.data_atoms)
            and label.isdisjoint(theory.nominal_atoms)
        )

    def _holds(self, label: Label) -> bool:
        """Whether its choices are met already, and its boxes hold in its needs' contexts."""
        theory = self._theory
        if not self._is_local(label) or any(
            label.isdisjoint(theory.choices[choice].heads) for choice in label & theory.choice_atoms
        ):
            return False
        forward = label & self._forward
        passed: dict[Role, list[Atom]] = {}
        for need in label & theory.need_atoms if forward else ():
            role = theory.at_least[need][1]
            if role not in passed:
                passed[role] = [theory.boxes[box][1] for box in forward & theory.boxes_over[role]]
            if passed[role] and not self.context(need).issuperset(passed[role]):
                return False
        return True

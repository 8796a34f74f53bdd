"""Breaches that the model has already, but for their atoms.

Where a breach makes its neighbours individuals, there is no model of it to merge. It is possible
all the same if it brings one obligation, which the element's neighbours meet as they are, or once
they have atoms that oblige to nothing and that nobody looks for.
"""

from alcsat.engine.engine import Engine
from alcsat.engine.evaluation.survey import Neighbour, Surroundings
from alcsat.translate.theory import BOTTOM, Atom, Label


class AsIs:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._theory = engine.theory
        self._duties: dict[tuple[Label, Atom], list[Atom] | None] = {}
        self._sought: set[Atom] = set()  # by limits, keys and rules
        self._size = 0  # of the theory then

    def allows(self, element: Surroundings, breach: Atom) -> bool:
        theory = self._theory
        duties = self._obligations(element.label, breach)
        if duties is None or len(duties) > 1 or (duties and element.loops):
            return False
        if not duties:
            return True
        (atom,) = duties
        if atom in theory.at_least:
            number, role, filler = theory.at_least[atom]
            serving = [x for x in element.neighbours if role in x.roles and self._gets(x, filler)]
            return sum(x.copies for x in serving) >= number
        if atom in theory.at_most:
            number, role, filler = theory.at_most[atom]
            counted = [x for x in element.neighbours if role in x.roles and filler in x.label]
            return role not in element.strangers and sum(x.copies for x in counted) <= number
        if atom in theory.boxes:
            roles, filler = theory.boxes[atom]
            covered = [x for x in element.neighbours if not x.roles.isdisjoint(roles)]
            return element.strangers.isdisjoint(roles) and all(
                self._gets(x, filler) for x in covered
            )
        return False

    def _gets(self, neighbour: Neighbour, atom: Atom) -> bool:
        if atom in neighbour.label:
            return True
        return neighbour.place is not None and self._obligations(neighbour.label, atom) == []

    def _obligations(self, label: Label, atom: Atom) -> list[Atom] | None:
        """The modal atoms that come with `atom`; None if more has to change than the label."""
        theory = self._theory
        if self._size != theory.size:
            self._size = theory.size
            sought = {counted for _, _, counted in theory.at_most.values()} | self._engine.watched()
            if sought != self._sought:
                self._sought = sought
                self._duties.clear()
        if (label, atom) not in self._duties:
            whole = self._engine.closure.of([*label, atom])
            new = whole - label
            is_quiet = BOTTOM not in new and all(
                map(new.isdisjoint, (self._sought, theory.data_atoms, theory.nominal_atoms))
            )
            choices = map(theory.choices.__getitem__, new & theory.choice_atoms)
            is_met = not any(whole.isdisjoint(choice.heads) for choice in choices)
            self._duties[label, atom] = [*new & theory.modal_atoms] if is_quiet and is_met else None
        return self._duties[label, atom]

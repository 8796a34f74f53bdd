"""Lemmas that spare a choice between a class and its breaches, for definitions not deferred.

`clashes` tells for all breaches at once which of them an atom rules out. Each gives a lemma

    atom -> opposite(breach)

and the closure then has the class wherever all its breaches are ruled out.
"""

from functools import cached_property

from alcsat.engine.engine import Engine
from alcsat.engine.evaluation.clashes import Clashes
from alcsat.engine.evaluation.masks import Mask, Partners, mask_of, members
from alcsat.translate.theory import BOTTOM, Atom, Label


class Foresight:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._theory = theory = engine.theory
        self._opposites = list(theory.opposites.values())
        place = {breach: place for place, breach in enumerate(theory.opposites)}
        self._at_stake = {
            premise: mask_of(map(place.__getitem__, breaches))
            for premise, breaches in theory.at_stake.items()
        }
        self._premises = set(self._at_stake)
        self._pending: dict[Atom, Mask] = {}  # what an atom rules out, with no lemma for it yet
        self._spent: set[Atom] = {*self._opposites, *theory.verdicts}  # they have nothing pending

    @cached_property
    def _clashes(self) -> Clashes:
        theory, bound = self._theory, self._engine.saturation.bound
        labels = {
            place: bound(frozenset([breach])) - theory.verdicts
            for place, breach in enumerate(theory.opposites)
        }
        return Clashes(self._engine, Partners(theory), labels)

    def cover(self, label: Label) -> bool:
        """Add the lemmas that bear on the classes at stake in `label`. Returns whether any did."""
        if BOTTOM in label or self._premises.isdisjoint(label):
            return False
        at_stake = 0
        for premise in label & self._premises:
            at_stake |= self._at_stake[premise]
        rules, pending = self._theory.rules, self._pending
        lemmas = []
        for atom in label - self._spent:
            mask = pending.get(atom) or self._clashes.with_label(frozenset([atom]))
            lemmas += [(self._opposites[place], -atom) for place in members(mask & at_stake)]
            if mask := mask & ~at_stake:
                pending[atom] = mask
            else:
                self._spent.add(atom)
        rules += lemmas
        self._engine.budget.stats["breaches foreseen"] += len(lemmas)
        return bool(lemmas)

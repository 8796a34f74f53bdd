"""Classes that only group others, as when defined classes are filed under a common parent.

An *umbrella* is a primitive class that stands in no body but that of a plain subsumption, which
leads to another umbrella. An element can join it with no consequences. So `D SubClassOf umbrella`
need not keep D from being deferred: the umbrella is then read as its labels together with D.
"""

from collections.abc import Iterable
from itertools import chain

from alcsat.base.graphs import reach
from alcsat.translate.theory import TOP, Atom, Theory


class Umbrellas:
    def __init__(self, theory: Theory, primitive: set[Atom]) -> None:
        """`primitive` has the classes that only the clauses look for in a label."""
        self._told = theory.told()
        bodies = set(chain.from_iterable(rule[1:] for rule in theory.rules if len(rule) > 2))
        self._idle = {atom for atom in primitive if -atom not in bodies}

    def above(self, parents: Iterable[Atom], conditions: Iterable[Atom]) -> set[Atom] | None:
        """What `parents` add to a label with `conditions`, if that is umbrellas alone."""
        added = self._reach(parents) - self._reach([TOP, *conditions])
        return added if added <= self._idle else None

    def _reach(self, atoms: Iterable[Atom]) -> set[Atom]:
        return set(reach(atoms, lambda atom: self._told.get(atom, ())))

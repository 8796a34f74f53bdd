"""Subsumptions that can be read off the definitions, conjunct by conjunct. Sound, and incomplete.

An axiom that they show says nothing new, so it does not keep a definition from being deferred.
"""

from collections.abc import Mapping
from functools import cached_property

from alcsat.base.graphs import reach
from alcsat.modal.dag import AND, AT_LEAST, BOX, FALSE, TRUE, Formula
from alcsat.translate.schild import Schild
from alcsat.translate.theory import TOP, Atom, Theory

_STEPS = 500  # for one question
_DEPTH = 40


class Structural:
    def __init__(self, theory: Theory, schild: Schild, definitions: Mapping[Atom, Formula]) -> None:
        self._theory = theory
        self._schild = schild
        self._definitions = definitions
        self._steps = 0

    @cached_property
    def _told(self) -> dict[Atom, list[Atom]]:
        return self._theory.told()

    def told(self, atoms: list[Atom], head: Atom) -> bool:
        """Whether any label with `atoms` has `head`, by clauses with one atom in the body."""
        return head in reach([TOP, *atoms], lambda atom: self._told.get(atom, ()))

    def implies(self, sub: Formula, sup: Formula) -> bool:
        """Of a defined class only the definition is used, not what else is said of it."""
        self._steps = _STEPS
        return self._implies(sub, sup, 0)

    def _implies(self, sub: Formula, sup: Formula, depth: int) -> bool:
        if sub in (sup, FALSE) or sup == TRUE:
            return True
        self._steps -= 1
        if self._steps < 0 or depth > _DEPTH:
            return False
        depth += 1
        kind, args, atom_of = self._schild.dag.kind, self._schild.dag.args, self._schild.atom_of
        if (unfolded := self._unfolded(sup)) != sup:
            is_told = self._is_told(sub, sup)
            return is_told or self._is_part(sup, sub) or self._implies(sub, unfolded, depth)
        if (unfolded := self._unfolded(sub)) != sub:
            return self._is_told(sub, sup) or self._implies(unfolded, sup, depth)
        if sup > 0 and kind[sup] == AND:
            return all(self._implies(sub, part, depth) for part in args[sup])
        if sub < 0 and kind[-sub] == AND:
            return all(self._implies(-case, sup, depth) for case in args[-sub])
        if kind[abs(sub)] == AND and any(self._implies(x, sup, depth) for x in args[sub]):
            return True
        if kind[abs(sup)] == AND:
            return any(self._implies(sub, -case, depth) for case in args[-sup])
        if abs(sub) in atom_of:
            return self._is_told(sub, sup)
        stronger, weaker = self._count(sub), self._count(sup)
        if not (stronger or weaker):  # two limits are compared as the needs that they deny
            stronger, weaker = self._count(-sup), self._count(-sub)
        if not (stronger and weaker):
            return False
        (number, role, filler), (least, wider, theirs) = stronger, weaker
        if number < least or wider not in self._theory.roles.supers(role):
            return False
        if role in self._theory.roles.data:
            return theirs in (filler, TRUE)
        return self._implies(filler, theirs, depth)

    def _unfolded(self, formula: Formula) -> Formula:
        definition = self._definitions.get(self._schild.atom_of.get(abs(formula), TOP))
        return formula if definition is None else definition if formula > 0 else -definition

    def _is_part(self, part: Formula, whole: Formula) -> bool:
        """Whether `whole`, or its definition, has `part` as a conjunct."""
        dag, whole = self._schild.dag, self._unfolded(whole)
        return whole > 0 and dag.kind[whole] == AND and part in dag.args[whole]

    def _is_told(self, sub: Formula, sup: Formula) -> bool:
        """Labels have all of a primitive class, so what is told of it holds."""
        if sub < 0:
            sub, sup = -sup, -sub
        atom_of = self._schild.atom_of
        if sub not in atom_of or sup not in atom_of or atom_of[sub] in self._definitions:
            return False
        return self.told([atom_of[sub]], atom_of[sup])

    def _count(self, formula: Formula) -> tuple[int, int, Formula] | None:
        """The number, role and filler of a need."""
        kind, args = self._schild.dag.kind[abs(formula)], self._schild.dag.args[abs(formula)]
        if kind == BOX and formula < 0:
            return 1, args[0], -args[1]
        return (args[2], args[0], args[1]) if kind == AT_LEAST and formula > 0 else None

"""Definitions that are evaluated on a model, and not chosen at every element.

`D = G and (r only F)` would put the choice "D, or a successor outside F" on every G. A *deferred*
class has only the half `D -> G and (r only F)`. A model of the clauses may then lack D where the
definition holds, but adding it there breaks nothing, unless a clause has D in its body:

    guard & D -> H      needs      guard & G -> D or (r some (not F))

So the choice is made only under the rest of that body. With no such guard, D is not deferred.
"""

from collections.abc import Collection, Iterable
from itertools import filterfalse

from alcsat.base.budget import Budget
from alcsat.base.graphs import components, reach
from alcsat.base.records import NamedTuple
from alcsat.modal.dag import AND, AT_LEAST, BOX, Formula
from alcsat.translate.absorption import Clausifier
from alcsat.translate.origins import Origins
from alcsat.translate.schild import Schild
from alcsat.translate.structural import Structural
from alcsat.translate.theory import BOTTOM, TOP, Atom, Theory
from alcsat.translate.umbrellas import Umbrellas

# Past these, one choice at every element is cheaper.
_MOST_GUARDS = 16
_MOST_BREACHES = 32


class Definition(NamedTuple):
    """An element is in the class if it has all `conditions` and can have none of `breaches`."""

    atom: Atom
    conditions: frozenset[Atom]
    breaches: tuple[Atom, ...]  # each is the complement of one conjunct that has no trigger
    cases: tuple[Atom, ...] = ()  # for an umbrella, the deferred classes under it


class Deferral:
    def __init__(
        self, theory: Theory, schild: Schild, clausifier: Clausifier, budget: Budget
    ) -> None:
        self._budget = budget
        self._theory = theory
        self._schild = schild
        self._clausifier = clausifier
        self._formulas: dict[Atom, Formula] = {}
        self._deferred: dict[Atom, Definition] = {}
        # The clauses that unfold a deferred class, by `id`: another axiom may give an equal one.
        self._owners: dict[int, Atom] = {}
        self._guards: dict[Atom, set[frozenset[Atom]]] = {}
        self._parents: dict[Atom, list[Atom]] = {}  # of deferred classes; perhaps umbrellas
        self._under: dict[Atom, list[Atom]] = {}  # the deferred classes under each umbrella
        self._classes: set[Atom] = set()
        self._structural = Structural(theory, schild, self._formulas)

    def offer(self, atom: Atom, formula: Formula) -> bool:
        """Take over the translation of this definition, unless the class has one already."""
        if atom <= BOTTOM or atom in self._formulas:
            return False
        self._formulas[atom] = formula
        return True

    def settle(self, classes: Iterable[Atom], kept: Collection[Atom], origins: Origins) -> None:
        """Translate the definitions, once all else is. The atoms in `kept` must be exact."""
        self._choose()
        rules, scanned = self._theory.rules, len(self._theory.rules)
        for atom, formula in self._budget.paced(self._formulas.items()):
            origins.begin(origins.definitions[atom])
            start = len(self._theory.rules)
            self._clausifier.require(formula, [atom])
            if atom in self._deferred:
                self._claim(atom, start)
            else:
                self._reverse(atom)
        origins.begin(None)
        for atom in kept:
            self._keep(atom)
        self._classes.update(classes if self._deferred else ())
        # A definition's own clauses are never redundant: they are what makes it hold.
        stated = [*filterfalse(self._is_redundant, self._budget.paced(self._uses(rules[:scanned])))]
        while self._deferred and (stated or scanned < len(rules)):
            uses, stated, scanned = stated + self._uses(rules[scanned:]), [], len(rules)
            # A class that a short clause keeps can then guard the others in a longer one.
            for rule in self._budget.paced(sorted(uses, key=len)):
                self._guard(rule)
            for _, _, counted in list(self._theory.at_most.values()):
                self._keep(counted)
            if self._parents and scanned == len(rules):
                self._find_umbrellas(kept)

    def definitions(self) -> list[Definition]:
        """Those that are deferred, and the umbrellas over them. The theory must be sealed."""
        clausifier, variable = self._clausifier, self._schild.variable
        clausifier.deferred = {variable(a): self._formulas[a] for a in self._deferred}
        definitions = list(self._deferred.values())
        for atom, cases in self._under.items() if definitions else ():
            clausifier.deferred[variable(atom)] = self._schild.dag.disjunction(map(variable, cases))
            outside = clausifier.implied(-variable(atom))
            if len(cases) == 1:
                clausifier.prefer(self._deferred[cases[0]].breaches, [outside])
            definitions.append(Definition(atom, frozenset(), (outside,), tuple(cases)))
        return definitions

    def _find_umbrellas(self, kept: Iterable[Atom]) -> None:
        """Keep each definition with a parent that is none."""
        primitive = self._classes.difference(
            [TOP, BOTTOM, *kept, *self._formulas],
            [counted for _, _, counted in self._theory.at_most.values()],
            *(definition.conditions for definition in self._deferred.values()),
        )
        umbrellas, self._under = Umbrellas(self._theory, primitive), {}
        for atom, parents in self._budget.paced(self._parents.items()):
            if atom in self._deferred:
                above = umbrellas.above(parents, self._deferred[atom].conditions)
                if above is None:
                    self._keep(atom)
                for umbrella in sorted(above or ()):
                    self._under.setdefault(umbrella, []).append(atom)

    def _uses(self, rules: list[tuple[int, ...]]) -> list[tuple[int, ...]]:
        """Those with a deferred class in the body."""
        negated = {-atom for atom in self._deferred}
        return list(filterfalse(negated.isdisjoint, rules)) if negated else []

    def _choose(self) -> None:
        """Those with a conjunct that has no trigger, or is deferred itself; but none on a cycle."""
        clausifier, atom_of = self._clausifier, self._schild.atom_of
        conjuncts = {atom: clausifier.conjuncts(f) for atom, f in self._formulas.items()}
        hard = [a for a, parts in conjuncts.items() if any(map(clausifier.takes_a_choice, parts))]
        if not hard:
            return
        species: dict[Atom, list[Atom]] = {}
        for atom, parts in conjuncts.items():
            for part in parts:
                species.setdefault(atom_of.get(part, TOP), []).append(atom)
        variables = {self._schild.variable(a): a for a in reach(hard, lambda a: species.get(a, ()))}
        dag = self._schild.dag

        def parts_of(node: Formula) -> list[Formula]:
            if node in variables:
                return [abs(self._formulas[variables[node]])]
            kind, args = dag.kind[node], dag.args[node]
            parts = args if kind == AND else args[1:2] if kind in (BOX, AT_LEAST) else ()
            return [abs(part) for part in parts]

        for group in components(variables, parts_of):
            if len(group) == 1 and group[0] in variables and group != parts_of(group[0]):
                self._defer(variables[group[0]], conjuncts[variables[group[0]]])

    def _defer(self, atom: Atom, conjuncts: list[Formula]) -> None:
        clausifier = self._clausifier
        conditions: set[Atom] = set()
        breaches: dict[Atom, None] = {}
        for conjunct in conjuncts:
            if genus := self._deferred.get(self._schild.atom_of.get(conjunct, TOP)):
                conditions |= genus.conditions
                breaches.update(dict.fromkeys(genus.breaches))
            elif clausifier.takes_a_choice(conjunct):
                breaches[clausifier.implied(-conjunct)] = None
            else:
                conditions.add(clausifier.trigger(conjunct))
        if 0 < len(breaches) <= _MOST_BREACHES:
            self._deferred[atom] = Definition(atom, frozenset(conditions), tuple(breaches))

    def _guard(self, rule: tuple[int, ...]) -> None:
        """Have each deferred class in the body decided wherever the rest of the body holds."""
        owner, head = self._owners.get(id(rule), TOP), rule[0]
        body = {-literal for literal in rule[1:]} - {TOP}
        undecided = sorted(atom for atom in body if atom in self._deferred and atom != owner)
        if undecided and owner == TOP and self._is_told(body, head):
            return
        is_primitive = head > BOTTOM and head in self._classes and head not in self._formulas
        if undecided and len(body) == 1 and is_primitive and not self._is_by_values(undecided[0]):
            self._parents.setdefault(undecided[0], []).append(head)
            return
        if undecided and len(undecided) == len(body):
            undecided.sort(key=self._is_cheap_to_keep)
            self._keep(undecided.pop())
        guard = frozenset(body.difference(undecided))
        for atom in undecided:
            guards = self._guards.setdefault(atom, set())
            if len(guards) >= _MOST_GUARDS:
                self._keep(atom)
            elif guard not in guards:
                guards.add(guard)
                start = len(self._theory.rules)
                if head == BOTTOM and len(undecided) == 1:
                    self._clausifier.deny(self._formulas[atom], sorted(guard))
                else:
                    self._reverse(atom, sorted(guard))
                self._claim(owner, start)

    def _is_by_values(self, atom: Atom) -> bool:
        """Data ranges have triggers, which are quicker than to evaluate an umbrella."""
        return self._theory.data_atoms.issuperset(self._deferred[atom].breaches)

    def _is_cheap_to_keep(self, atom: Atom) -> bool:
        clausifier = self._clausifier
        hard = filter(clausifier.takes_a_choice, clausifier.conjuncts(self._formulas[atom]))
        return all(map(clausifier.can_guard, hard))

    def _is_told(self, body: set[Atom], head: Atom) -> bool:
        """Whether `head` is told of what any element in the classes of `body` has in its label."""
        deferred = self._deferred
        known = [x for a in body for x in (deferred[a].conditions if a in deferred else [a])]
        return self._structural.told(known, head)

    def _is_redundant(self, rule: tuple[int, ...]) -> bool:
        """Whether it is a subsumption or a disjointness that the definitions show."""
        head, body = rule[0], [-literal for literal in rule[1:]]
        if not self._classes.issuperset(body):
            return False
        first, *others = map(self._schild.variable, body)
        if head == BOTTOM:
            return len(others) == 1 and self._structural.implies(first, -others[0])
        if others or head not in self._classes:
            return False
        return self._structural.implies(first, self._schild.variable(head))

    def _claim(self, atom: Atom, start: int) -> None:
        """The clauses from `start` on speak only of the elements that are given `atom`."""
        for rule in self._theory.rules[start:]:
            if -atom in rule:
                self._owners[id(rule)] = atom

    def _keep(self, atom: Atom) -> None:
        if self._deferred.pop(atom, None):
            self._reverse(atom)

    def _reverse(self, atom: Atom, guard: Iterable[Atom] = ()) -> None:
        self._clausifier.subsume(self._formulas[atom], self._schild.variable(atom), [*guard])

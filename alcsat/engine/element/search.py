"""CDCL over the clauses of one element, for when closing and choosing greedily ends in a clash.

The solver holds only the clauses that its questions could reach, and starts afresh when it has
grown, because every call costs time in proportion to all its variables.
"""

from collections.abc import Callable, Iterable

from alcsat.base.budget import Budget
from alcsat.base.sat import Solver
from alcsat.engine.clauses import Clause, Literal, negate
from alcsat.engine.individuals.facts import Individuals
from alcsat.translate.theory import BOTTOM, TOP, Atom, Fact, Label, Theory

_SMALL = 2000  # variables
_CALLS = 100  # loading a clause costs about as much as to carry it through so many calls


class Search:
    def __init__(
        self, theory: Theory, individuals: Individuals, budget: Budget, solver: str | None
    ) -> None:
        self._theory = theory
        self._individuals = individuals
        self._budget = budget
        self._solver_name = solver
        self._watching: dict[Atom, list[tuple[int, ...]]] = {}  # rules, by one atom of the body
        self._indexed = 0
        self._ceiling: int = 0
        self._start()

    def solve(
        self, required: Label, forbidden: Label, anonymous: bool
    ) -> Clause | Callable[[Atom], bool]:
        """A clause that the question violates, or which heads are true in a model.

        An anonymous element has no nominal, and takes the individuals' labels as they are.
        """
        self._burdened += len(self._keys) > self._ceiling > 0
        if self._burdened > _CALLS:
            self._start()
        self._load([TOP, *required])
        if not self._ceiling:
            self._ceiling = max(_SMALL, 2 * len(self._keys))
        variables, reached = self._variables, self._reached
        assumed = [variables[atom] for atom in required]
        assumed += [-variables[atom] for atom in forbidden & reached]
        if anonymous:
            holds = self._individuals.holds
            assumed += [-variables[atom] for atom in self._theory.nominal_atoms & reached]
            assumed += [
                variables[fact] if holds(fact) else -variables[fact] for fact in self._facts
            ]
        if self._solver.solve(assumed):
            model = self._solver.model()
            return lambda atom: atom in reached and model[variables[atom] - 1] > 0
        keys = self._keys
        return {negate(keys[lit]) if lit > 0 else keys[-lit] for lit in self._solver.core()}

    def _start(self) -> None:
        self._solver = Solver(self._budget, self._solver_name)
        self._keys: list[Literal] = [0]
        self._variables: dict[Literal, int] = {}
        self._facts: list[Fact] = []
        self._reached: set[Atom] = set()
        self._ceiling = 0
        self._burdened = 0  # calls since it outgrew the ceiling
        self._solver.add_clause([self._variable(TOP)])
        self._solver.add_clause([-self._variable(BOTTOM)])

    def _load(self, atoms: list[Atom]) -> None:
        rules, reached = self._theory.rules, self._reached
        for rule in rules[self._indexed :]:
            watched = -min(rule)
            self._watching.setdefault(watched, []).append(rule)
            if watched in reached:
                self._add(rule)
                atoms.append(rule[0])
        self._indexed = len(rules)
        while atoms:
            atom = atoms.pop()
            if atom in reached:
                continue
            reached.add(atom)
            self._variable(atom)
            for rule in self._watching.get(atom, ()):
                self._add(rule)
                atoms.append(rule[0])
            choice = self._theory.choices.get(atom)
            if choice is not None:
                self._add([-atom, *choice.heads], choice.facts)
                atoms += choice.heads

    def _add(self, clause: Iterable[int], facts: Iterable[Fact] = ()) -> None:
        variable = self._variable
        literals = [variable(lit) if lit > 0 else -variable(-lit) for lit in clause]
        for individual, atom in facts:
            fact = individual, abs(atom)
            if fact not in self._variables:
                self._facts.append(fact)
            literals.append(variable(fact) if atom > 0 else -variable(fact))
        self._solver.add_clause(literals)

    def _variable(self, key: Literal) -> int:
        variable = self._variables.get(key)
        if variable is None:
            variable = self._variables[key] = len(self._keys)
            self._keys.append(key)
        return variable

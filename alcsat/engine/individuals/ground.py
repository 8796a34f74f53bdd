"""CDCL over facts about individuals. Only the facts that were part of a conflict are variables.

A new clause is met on the spot if one of its facts is still undecided. The solver, whose every call
costs time in proportion to all the variables, is asked only when none is. Of its model, one fact of
each clause is decided, and the labels are free in all the others.
"""

from collections.abc import Iterable, Sequence

from alcsat.base.budget import Budget
from alcsat.base.sat import Solver
from alcsat.engine.individuals.facts import Individuals
from alcsat.translate.theory import Atom, Fact, IndividualId

# Between questions the solver is dropped once it has this many variables, so that each question
# costs what it touches. Among few individuals the clauses are likely to be of use again.
_LARGE, _LARGE_AMONG_FEW, _FEW = 400, 3000, 1000
_REVERSALS = 8  # of decisions, for one new clause
_EASY, _SHARE = 4, 4  # so many conflicts, and one more for so many variables
_CHUNK = 64  # assumptions; each failing one costs a call with all the others


class Ground:
    def __init__(self, individuals: Individuals, budget: Budget, solver: str | None) -> None:
        self.contradicted = False
        self.news: list[Fact] = []  # newly decided; the labels have yet to follow
        self.proved: set[IndividualId] = set()  # those that have a fact from a clause
        self._individuals = individuals
        self._budget = budget
        self._solver_name = solver
        self.restart()

    def restart(self) -> None:
        self.decided: dict[IndividualId, dict[Atom, bool]] = {}
        self.outdated = False  # whether `decided` may violate a clause
        self._solver = Solver(self._budget, self._solver_name)
        self._facts: list[Fact] = [(0, 0)]
        self._variables: dict[Fact, int] = {}
        self._model: set[int] = set()  # `decided`, as literals
        self._met_by: dict[int, list[list[int]]] = {}  # each clause, under one of those literals
        self._unmet: list[list[int]] = []  # or else here
        self._clauses: set[frozenset[Fact]] = set()
        self._conflicts = 0  # clauses that came with all their facts decided against
        self._assumed: set[int] = set()

    def relax(self) -> None:
        """Keep the clauses, but decide every variable anew, as false as may be."""
        self._solver.prefer(range(-1, -len(self._facts), -1))
        self._undecide(set(self._model))
        self.outdated = True

    def release(self, individuals: Iterable[IndividualId]) -> None:
        """Likewise for the atoms that these were decided to have."""
        literals = {
            self._variables[me, atom]
            for me in individuals
            for atom, value in self.decided.get(me, {}).items()
            if value
        }
        self._solver.prefer([-literal for literal in literals])
        self._undecide(literals)
        self.outdated = True

    def is_empty(self) -> bool:
        return not (self._clauses or self._variables)

    def is_large(self) -> bool:
        few = len(self._individuals.label) < _FEW
        return len(self._facts) > (_LARGE_AMONG_FEW if few else _LARGE)

    def is_hard(self) -> bool:
        """Whether the same facts keep coming into conflict, so that this is a search."""
        return self._conflicts > _EASY + len(self._facts) // _SHARE

    def is_decided(self, fact: Fact) -> bool:
        return fact[1] in self.decided.get(fact[0], ())

    def add(self, clause: Iterable[Fact]) -> None:
        given = frozenset(clause)
        if given in self._clauses:
            self._catch_up(given)
            return
        self._clauses.add(given)
        facts = sorted(fact for fact in given if not self._individuals.is_refuted(fact))
        if not facts:
            self.contradicted = True
            return
        if len(facts) == 1:
            ((individual, atom),) = facts
            self._individuals.establish((individual, atom))
            self.proved.add(individual)
            if (individual, abs(atom)) not in self._variables:
                return
        self._budget.stats["ground clauses"] += 1
        literals = [self._literal(fact) for fact in facts]
        self._solver.add_clause(literals)
        self._mend(literals)

    def solve(self, assumptions: Sequence[Fact]) -> list[Fact] | None:
        """Decide enough to meet every clause; or else return the assumptions to blame."""
        assumed = [self._literal(fact) for fact in assumptions]
        if gone := self._assumed.difference(assumed):  # or saved phases would keep them alive
            self._solver.prefer([-abs(literal) for literal in gone])
            self._undecide(self._model & gone)
        self._assumed = set(assumed)
        if not self._solver.solve(assumed):
            return [self._fact(literal) for literal in self._solver.core()]
        self.outdated = False
        model = self._solver.model()
        self._undecide(self._model.difference(model))
        for literal in assumed:
            if literal not in self._model:
                self._decide(literal)
        for clause in self._budget.paced(self._unmet):
            self._meet(clause, [x for x in clause if model[abs(x) - 1] == x])
        self._unmet.clear()
        return None

    def weed(self, wishes: list[Fact]) -> list[Fact]:
        """Drop those that the clauses rule out, which are facts then, and some that they rule out
        together with others."""
        kept: list[int] = []
        for start in range(0, len(wishes), _CHUNK):
            chunk = list(map(self._literal, wishes[start : start + _CHUNK]))
            while chunk and not self._solver.solve(chunk):
                if not (core := self._solver.core()):
                    return []
                if len(core) == 1:
                    self.add([self._fact(-core[0])])
                dropped = set(core[1:] or core)
                chunk = [literal for literal in chunk if literal not in dropped]
            kept += chunk
        return list(map(self._fact, kept))

    def _mend(self, clause: list[int]) -> None:
        """Meet a new clause, if need be by reversing a few decisions, each at most once."""
        model, clauses = self._model, [clause]
        reversed_: set[int] = set()
        self._conflicts += all(-literal in model for literal in clause)
        most = 0 if self.is_hard() else _REVERSALS
        for clause in clauses:
            if undecided := [literal for literal in clause if -literal not in model]:
                self._meet(clause, undecided)
            elif len(reversed_) < most and (literal := self._to_reverse(clause, reversed_)):
                reversed_.add(abs(literal))
                clauses += self._met_by.pop(-literal, ())
                model.remove(-literal)
                self._meet(clause, [literal])
            else:
                self._unmet.append(clause)
                self.outdated = True

    def _to_reverse(self, clause: list[int], spent: set[int]) -> int:
        """Gaining an atom comes first: one that is given up may well be derived again."""
        free = [
            literal
            for literal in clause
            if abs(literal) not in spent
            and -literal not in self._assumed
            and not self._individuals.is_known(self._fact(-literal))
        ]
        return min(free, key=lambda x: (x < 0, len(self._met_by.get(-x, ()))), default=0)

    def _meet(self, clause: list[int], allowed: list[int]) -> None:
        literal = next(filter(self._model.__contains__, allowed), 0)
        if not literal:
            literal = min(allowed, key=self._reluctance) if allowed[1:] else allowed[0]
            self._decide(literal)
        self._met_by.setdefault(literal, []).append(clause)

    def _undecide(self, literals: set[int]) -> None:
        self._model -= literals
        for literal in sorted(literals):
            individual, atom = self._facts[abs(literal)]
            del self.decided[individual][atom]
            self._unmet += self._met_by.pop(literal, ())

    def _catch_up(self, clause: Iterable[Fact]) -> None:
        """A clause may come again because the fact that met it has been refuted since, along an
        edge or by a learned rule. The solver hears of that only now."""
        for individual, atom in sorted(clause):
            chosen = self.decided.get(individual, {}).get(abs(atom)) == (atom > 0)
            if chosen and self._individuals.is_refuted((individual, atom)):
                self.add([(individual, -atom)])

    def _reluctance(self, literal: int) -> tuple[int, int, int]:
        """Taking an atom that obliges to nothing comes first, and giving one up second. Equalities
        come last, and go towards the lowest individual."""
        individual, atom = fact = self._fact(literal)
        return self._individuals.upheaval(fact), -individual, atom

    def _decide(self, literal: int) -> None:
        self._model.add(literal)
        self._solver.prefer([literal])
        individual, atom = fact = self._fact(literal)
        self.decided.setdefault(individual, {})[abs(atom)] = atom > 0
        self.news.append(fact)

    def _literal(self, fact: Fact) -> int:
        individual, atom = fact
        key = individual, abs(atom)
        variable = self._variables.get(key)
        if variable is None:
            variable = self._variables[key] = len(self._facts)
            self._facts.append(key)
            for literal in variable, -variable:
                if self._individuals.is_known(self._fact(literal)):
                    self._solver.add_clause([literal])
                    self._decide(literal)
                    break
            else:  # or the solver would take the atom away where its clause is met already
                if self._individuals.holds(key):
                    self._solver.prefer([variable])
        return variable if atom > 0 else -variable

    def _fact(self, literal: int) -> Fact:
        individual, atom = self._facts[abs(literal)]
        return individual, atom if literal > 0 else -atom

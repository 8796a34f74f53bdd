"""A model of the individuals, kept between questions and repaired where a question disturbs it.

Each individual is labelled on its own, and equal questions share one answer. Boxes then pass atoms
along the edges: as facts where the box is certain, and otherwise on trust. Only a conflict makes
ground clauses, and only their facts become variables of the ground solver, whose next model then
overrides those atoms. So an ABox costs linear time, plus search where reasoning by cases is needed.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import islice
from typing import TYPE_CHECKING

from alcsat.base.budget import Budget
from alcsat.base.ledger import INDIVIDUAL
from alcsat.engine.clauses import PARTICULAR
from alcsat.engine.element.enumerations import Enumerations
from alcsat.engine.element.labels import Labeller
from alcsat.engine.element.states import States
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.individuals.ground import Ground
from alcsat.engine.individuals.inspection import Inspection
from alcsat.engine.individuals.passing import Passing
from alcsat.engine.individuals.relabelling import Relabelling
from alcsat.engine.individuals.relations import Relations
from alcsat.engine.saturation.closure import Closure
from alcsat.translate.theory import Fact, IndividualId, Label, Theory

if TYPE_CHECKING:
    from alcsat.engine.rules.matching import Matching


class World:
    def __init__(
        self,
        theory: Theory,
        closure: Closure,
        individuals: Individuals,
        relations: Relations,
        states: States,
        labeller: Labeller,
        enumerations: Enumerations,
        inspection: Inspection,
        ground: Ground,
        rules: Matching | None,
        budget: Budget,
    ) -> None:
        self.was_asked = False  # whether assumptions may have left traces
        self.last: IndividualId | None = None  # the one worked on last, so near any contradiction
        self._theory = theory
        self._individuals = individuals
        self._states = states
        self._enumerations = enumerations
        self._inspection = inspection
        self._ground = ground
        self._rules = rules
        self._budget = budget
        self._passing = Passing(theory, individuals, relations, ground)
        self._labels = Relabelling(
            theory, closure, individuals, relations, states, labeller, self._passing, ground, budget
        )
        self.passed = self._passing.passed
        self.changed = self._labels.changed  # since the caller last cleared it
        if rules:
            self._labels.touched = rules.changed
        self._wave = 1
        self._asked: set[IndividualId] = set()  # those that the last assumptions were about
        self._had_model = False

    def is_settled(self) -> bool:
        self._individuals.grow()
        labels = self._labels
        busy = self._individuals.unlabelled or self._states.unchecked or labels.stuck
        busy = busy or labels.waiting
        if busy or self._ground.outdated or self._ground.contradicted:
            return False
        rules = self._rules
        return not (rules and (rules.has_matches_to_find() or rules.has_clauses_to_check()))

    def solve(self, assumptions: Sequence[Fact] = ()) -> list[Fact] | None:
        """None if the labels now are a model with the assumptions; or else those to blame."""
        ground, labels = self._ground, self._labels
        self._individuals.grow()
        self._follow_ground()
        # Groups that questions have made would pile up, and come to force more than any one does.
        has_merged = bool(assumptions and self._asked and labels.joined)
        has_merged &= ground.is_large() or not ground.is_hard()
        # A failed question leaves clauses violated, and only the solver remembers them.
        if (has_merged or ground.is_large()) and self._search(()) is None:
            ground.restart()
            self._passing.end_trust(labels.stuck)
        if has_merged:
            self.retract(sorted(self._asked | labels.joined))
        if assumptions:
            self._passing.end_trust(labels.stuck, among=self._asked)
            ground.release(self._asked)
            labels.joined.clear()
            self._asked, self.was_asked = {me for me, _ in assumptions}, True
        return self._search(assumptions)

    def has_joined(self) -> bool:
        """Whether the last question has made individuals equal."""
        return bool(self._labels.joined)

    def grant(self, wishes: list[Fact]) -> list[Fact]:
        """Make the labels a model with many of `wishes`, and return those. If there are none, the
        opposite of at least one has become known."""
        blamed = self.solve(wishes)
        while blamed:
            if len(blamed) == 1:
                self._ground.add([(blamed[0][0], -blamed[0][1])])
            dropped = set(blamed[1:] or blamed)
            wishes = self._ground.weed([wish for wish in wishes if wish not in dropped])
            blamed = self._search(wishes)
        return wishes

    def _search(self, assumptions: Sequence[Fact]) -> list[Fact] | None:
        ground, individuals = self._ground, self._individuals
        while not ground.contradicted:
            if self.is_settled():
                self._enumerations.summarise(again=not self._had_model)
                self._had_model = True
                return None
            if ground.outdated and (blamed := ground.solve(assumptions)) is not None:
                ground.contradicted = not blamed
                return blamed
            self._follow_ground()
            individuals.unlabelled.update(self._labels.stuck)
            self._labels.stuck.clear()
            self._repair()
        return []

    def retract(self, individuals: Iterable[IndividualId]) -> None:
        """Have these individuals drop whatever they do not need."""
        self._ground.relax()
        self._passing.end_trust(self._labels.stuck)
        for individual in individuals:
            self._labels.assign(individual, self._individuals.certain[individual])
            self._individuals.unlabelled[individual] = None

    def take_in(self, facts: Iterable[Fact], related: Iterable[IndividualId]) -> None:
        """These facts are entailed, and these individuals have other edges or values now."""
        individuals = self._individuals
        for fact in facts:
            if self._ground.is_decided((fact[0], abs(fact[1]))):
                self._ground.add([fact])
            elif not individuals.is_known(fact):
                individuals.establish(fact)
        for me in related:
            self._passing.send_anew(me)
            self._states.invalidate(me)
            individuals.unlabelled[me] = None
        self._follow_ground()

    def meet_cases(self) -> bool:
        """Have the labels meet the ground clauses, if there are any. False if they cannot."""
        return self._ground.is_empty() or self.solve() is None

    def drop_cases(self) -> set[IndividualId]:
        """Drop the ground clauses, which must be met. Returns those that have a fact from one."""
        self._ground.restart()
        self._passing.end_trust(self._labels.stuck)
        proved, self._ground.proved = self._ground.proved, set()
        return proved

    def start_over(self, facts: dict[IndividualId, Label]) -> None:
        """These individuals are sure of nothing else. Their neighbours will pass on the rest."""
        individuals = self._individuals
        individuals.grow()
        for me, atoms in facts.items():
            individuals.facts[me] = atoms
            individuals.denied.pop(me, None)
            self._labels.start_over(me)
        self.take_in((), facts)
        self.was_asked = True  # other labels may have atoms that nothing needs any more

    def _follow_ground(self) -> None:
        for individual, atom in self._ground.news:
            self._passing.distrust(individual, {abs(atom)})
            self._labels.follow((individual, atom))
        self._ground.news.clear()

    def _repair(self) -> None:
        individuals, ground, labels = self._individuals, self._ground, self._labels
        unlabelled, unchecked = individuals.unlabelled, self._states.unchecked
        steps, ledger, names = 0, self._budget.ledger, self._theory.names
        while not ground.contradicted:
            individuals.grow()
            if unlabelled:
                queue, step = unlabelled, labels.relabel
            elif groups := labels.regroup():
                queue, step = groups, labels.relabel_group
            elif unlabelled:
                continue
            elif not labels.is_choosing:
                if labels.stuck or not self._match_rules():
                    self._enumerations.summarise()
                    labels.start_choosing()
                continue
            elif ground.outdated or labels.stuck:
                return
            elif unchecked:
                queue, step = unchecked, self._inspect
            elif labels.waiting:  # in waves, so that what the first ones learn guides the others
                unlabelled.update(dict.fromkeys(islice(labels.waiting, self._wave)))
                self._wave *= 2
                continue
            elif self._match_rules() or self._enforce_rules():
                continue
            else:
                return
            for individual in list(queue):
                if not steps & 63:
                    self._budget.check()
                steps += 1
                del queue[individual]
                self.last = individual
                if ledger and individual in names:
                    outer = ledger.turn_to((INDIVIDUAL, names[individual]))
                    step(individual)
                    ledger.turn_to(outer)
                else:
                    step(individual)
                if ground.news:
                    self._follow_ground()
                if ground.contradicted:
                    return

    def _match_rules(self) -> bool:
        """Take in what rules newly derive. Returns whether there was anything to match."""
        rules, individuals = self._rules, self._individuals
        if rules is None or not rules.has_matches_to_find():
            return False
        self._budget.check()
        rules.match()
        individuals.grow()
        self.take_in(rules.facts, rules.related)
        rules.facts.clear()
        rules.related.clear()
        return True

    def _enforce_rules(self) -> bool:
        """Hand over the matches that rest on choices and are violated. Returns whether any are."""
        clauses = self._rules.violations() if self._rules else []
        for clause in self._budget.paced(clauses):
            if not any(map(self._individuals.holds, clause)):
                self._ground.add(clause)
                self._follow_ground()
        return bool(clauses)

    def _inspect(self, me: IndividualId) -> None:
        labels = self._labels
        if me in self._individuals.unlabelled or me in labels.stuck or me in labels.waiting:
            return  # it will be back
        if labels.is_stale(me):
            labels.renew(me)
            return
        clauses = self._inspection.violations(me, labels.forbidden_to)
        if not clauses:
            return
        if isinstance(clauses, frozenset):
            for wish in clauses:
                self._passing.trust(me, wish)
            return
        self._individuals.grow()
        refuted, learned = self._individuals.is_refuted, False
        for clause in clauses:
            clause = {x for x in clause if isinstance(x, int) or not refuted(x)}
            if PARTICULAR not in clause:
                labels.learn(clause)
            if PARTICULAR in clause or any(isinstance(literal, tuple) for literal in clause):
                labels.refuse(me, clause)
            else:
                learned = True
        if learned:
            self._budget.stats["clauses learned"] += len(clauses)
            labels.renew(me)

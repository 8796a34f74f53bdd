"""One ontology's translation and engine: built when needed, and rebuilt when spoilt or bloated."""

from __future__ import annotations

import gc
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from alcsat.base.budget import Budget
from alcsat.base.collector import collector_paused
from alcsat.datatypes import clock
from alcsat.engine.engine import Engine, Found
from alcsat.errors import LimitError, UndecidedError
from alcsat.modal.dag import Formula
from alcsat.owl.expressions import ClassExpression, Individual
from alcsat.owl.ontology import Ontology
from alcsat.translate.stand_ins import Family
from alcsat.translate.theory import Atom
from alcsat.translate.translation import Translation, UniversalRoleError, translate

if TYPE_CHECKING:
    from alcsat.engine.evaluation.evaluator import Evaluator
    from alcsat.engine.individuals.revision import Revision

T = TypeVar("T")

# Questions leave atoms and states behind. Past this many, and more for a large ontology, a fresh
# start bounds the memory at a small cost for each question.
_LITTER = 10_000
_MANY_BREACHES = 8  # fewer are as quickly refuted one at a time


class Prover:
    def __init__(
        self, ontology: Ontology, budget: Budget, solver: str | None, *, defer: bool = True
    ) -> None:
        self.defer = defer  # whether labels may lack the classes that `evaluator` decides
        self.ontology = ontology
        self.budget = budget
        self.solver = solver
        self.doubts: set[Family] = set()  # unknown datatypes that an answer has rested on
        self._translation: Translation | None = None
        self._engine: Engine | None = None
        self._evaluator: Evaluator | None = None
        self._revision: Revision | None = None
        self._universal = False
        self._litter = 0

    @property
    def translation(self) -> Translation:
        if self._translation is None:
            self._translation = translate(
                self.ontology, self.budget, universal=self._universal, defer=self.defer
            )
        return self._translation

    @property
    def engine(self) -> Engine:
        if self._engine is None:
            theory, assertions = self.translation.theory, self.translation.assertions
            self.budget.report("checking consistency")
            self._engine = Engine(theory, assertions, self.budget, self.solver)
            self._engine.values.doubts = self.doubts
            self._evaluator = None
            if len(theory.opposites) >= _MANY_BREACHES:
                from alcsat.engine.evaluation.foresight import Foresight

                self._engine.labeller.foresee = Foresight(self._engine).cover
        return self._engine

    @property
    def evaluator(self) -> Evaluator | None:
        """None if no definition is deferred."""
        engine = self.engine
        if self._evaluator is None and self.translation.deferred:
            from alcsat.engine.evaluation.evaluator import Evaluator

            self._evaluator = Evaluator(engine, self.translation.deferred)
        return self._evaluator

    @property
    def translated(self) -> Translation | None:
        """The translation, if it has been made."""
        return self._translation

    @property
    def revision(self) -> Revision | None:
        """What edits the engine's assertions. None if there is no engine yet."""
        from alcsat.engine.individuals.revision import Revision

        if self._engine is None:
            return None
        if self._revision is None or self._revision.engine is not self._engine:
            self._revision = Revision(self._engine, self.translation.assertions)
        return self._revision

    def hand_over(self, ontology: Ontology) -> Prover:
        """A prover with this one's work, for the caller to fit to `ontology`."""
        from copy import copy

        heir = copy(self)
        heir.ontology = ontology
        self.doubts = set(self.doubts)
        self.reset()
        return heir

    def after_edit(self, *, keep_engine: bool) -> None:
        self._evaluator = None
        self._litter += 1
        if not keep_engine:
            self._engine = self._revision = None

    def run(self, task: Callable[[], T]) -> T:
        """All use of the translation and the engine goes through here."""
        outer = clock.set(self.budget)
        try:
            with collector_paused():
                result = task()
            if self.budget.ledger:
                self.budget.ledger.enter("reasoning")  # the task's last phase is over
            return result
        except UniversalRoleError:
            self._universal = True
            self.reset()
            return self.run(task)
        except UndecidedError:
            self._engine = None  # the theory is whole wherever the engine checks the clock
            raise
        except BaseException:
            self.reset()
            raise
        finally:
            clock.reset(outer)

    def tidy(self) -> None:
        """Between questions: start afresh if they have left too much behind."""
        if self._litter > _LITTER + len(self.ontology.axioms) // 8:
            self.reset()
            gc.collect()  # the states refer to each other

    def find(self, expression: ClassExpression, at: Individual | None = None) -> Found | None:
        """An instance of `expression` in some model; with `at`, that individual."""
        translation, engine = self.translation, self.engine
        before = translation.theory.size + len(engine.states.table)
        formula, doubt = self._formula(expression)
        required, forbidden = self._extend(lambda: translation.clausifier.assumptions(formula))
        me = None if at is None else translation.symbols.individual(at)
        found = engine.find(required, forbidden, me) if engine.is_consistent() else None
        self._litter += translation.theory.size + len(engine.states.table) - before
        if not isinstance(found, Found):
            return None
        if doubt:
            raise LimitError(doubt)
        return found

    def atom(self, expression: ClassExpression) -> Atom:
        """An atom that implies `expression`, and that any instance of it can have."""
        formula, doubt = self._formula(expression)
        if doubt:
            raise LimitError(doubt)
        self._litter += 1
        return self._extend(lambda: self.translation.clausifier.implied(formula))

    def _formula(self, expression: ClassExpression) -> tuple[Formula, str]:
        """The formula, and why it may be too weak, if it may."""
        schild = self.translation.schild
        schild.doubts.clear()
        formula = schild.formula(expression)
        self.translation.check_universal()
        return formula, "".join(schild.doubts[:1])

    def _extend(self, define: Callable[[], T]) -> T:
        try:
            return define()
        except UndecidedError:  # a definition may be half made
            self.reset()
            raise

    def reset(self) -> None:
        self._translation = self._engine = self._evaluator = self._revision = None
        self._litter = 0

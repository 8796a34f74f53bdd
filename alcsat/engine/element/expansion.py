"""Working on states until each is good or has failed: label, check, learn, and again."""

from alcsat.base.budget import Budget
from alcsat.engine.clauses import NO_ATOMS, Clause
from alcsat.engine.counting.clusters import Counting
from alcsat.engine.counting.excess import Excess
from alcsat.engine.data.values import Values
from alcsat.engine.element.labels import Labeller
from alcsat.engine.element.neighbours import Neighbourhood
from alcsat.engine.element.nominals import Nominals
from alcsat.engine.element.precedents import Precedents
from alcsat.engine.element.states import (
    FAILED,
    GOOD,
    NEW,
    RUNNING,
    Fan,
    State,
    States,
    Successor,
    Work,
)
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.saturation.contexts import Saturation
from alcsat.translate.theory import SELF, Label, Theory


class Expansion:
    def __init__(
        self,
        theory: Theory,
        saturation: Saturation,
        individuals: Individuals,
        states: States,
        labeller: Labeller,
        precedents: Precedents,
        counting: Counting,
        excess: Excess,
        values: Values,
        budget: Budget,
    ) -> None:
        self._theory = theory
        self._saturation = saturation
        self._individuals = individuals
        self._states = states
        self._labeller = labeller
        self._precedents = precedents
        self._counting = counting
        self._excess = excess
        self._values = values
        self._nominals = Nominals(theory, individuals, states)
        self._budget = budget

    def settle(self, root: State) -> None:
        """Afterwards `root` is GOOD or FAILED, and no state takes a stale label on trust."""
        queue, check = self._states.queue, self._budget.check
        queue.append(root)
        visited = []
        while queue:
            state: State | None = queue.pop()
            if state is None or state.status != NEW:
                continue
            stack: list[Work[None]] = []
            while state is not None or stack:
                if state is not None:
                    visited.append(state)
                    stack.append(
                        self._fan_out(state) if isinstance(state, Fan) else self._run(state)
                    )
                    check()
                state = next(stack[-1], None)
                if state is None:
                    stack.pop()
        self._budget.stats["states expanded"] += len(visited)
        if not self._states.rely_on_individuals:
            for state in visited:
                state.final, state.users = True, None

    def successors(self, state: State) -> list[tuple[Successor, int]]:
        """The successors that make a GOOD state good, each with the number of copies."""
        assert state.status == GOOD
        while state.successors is None:  # saturation has vouched for it
            state.wishes = None
            for unsettled in self._counting.fill(state, {}):
                self.settle(unsettled)
                break
        return state.successors

    def _run(self, state: State) -> Work[None]:
        state.status = RUNNING
        labelled = bool(state.label) or self._relabel(state)
        while labelled:
            state.outdated = False
            clauses = yield from self._check(state)
            if clauses:
                self._budget.stats["clauses learned"] += len(clauses)
                self._budget.check()
                for clause in clauses:
                    self._labeller.learn(clause)
                labelled = self._relabel(state)
            elif state.wishes:
                self._grant(state, state.wishes)
            elif not state.outdated:
                state.status = GOOD
                return
        state.status = FAILED

    def _relabel(self, state: State) -> bool:
        labelled = self._labeller.relabel(state, anonymous=True)
        state.full, state.wishes = None, NO_ATOMS
        self._states.announce(state)
        return labelled

    def _grant(self, state: State, wishes: Label) -> None:
        """Add what was promised to the label. If it cannot be, the next check promises nothing."""
        if label := self._labeller.extended(state, wishes):
            state.label, state.full, state.wishes = label, None, NO_ATOMS
            self._budget.stats["wishes granted"] += 1
            self._states.announce(state)
        else:
            state.wishes = None

    def _check(self, state: State) -> Work[list[Clause]]:
        """The clauses that the label violates, as far as the first check that fails can tell."""
        theory, label = self._theory, state.label
        state.successors = None
        if self._saturation.is_model(label):
            return []
        if (data := label & theory.data_atoms) and (clause := self._values.violation(data)):
            return [clause]
        modal = label & theory.modal_atoms
        if self._precedents.follow(state, modal, None):
            return []
        neighbourhood, tally, is_beside_individuals = None, {}, False
        if not label.isdisjoint(theory.link_atoms):
            neighbourhood = Neighbourhood(theory, self._individuals, label)
            clauses = []
            if is_beside_individuals := max(neighbourhood.edges) >= 0:
                self._nominals.watch(state, list(neighbourhood.edges))
                clauses = self._nominals.violations(state)
            if clauses := clauses + neighbourhood.violations():
                return self._excess.violations(label, neighbourhood.crowded) or clauses
            tally = neighbourhood.tally()
        if not (is_beside_individuals and self._precedents.follow(state, modal, tally)):
            if nogoods := (yield from self._counting.fill(state, tally)):
                neighbourhood = neighbourhood or Neighbourhood(theory, self._individuals, label)
                return neighbourhood.clauses(nogoods)
            full = self._counting.full(state, tally)
            self._states.fill_up(state, full)
            loops = neighbourhood.edges.get(SELF, ()) if neighbourhood else ()
            given = tally if is_beside_individuals else None
            self._precedents.record(state, modal, given, loops, full)
        return self._nominals.bounded(state) if is_beside_individuals else []

    def _fan_out(self, fan: Fan) -> Work[None]:
        fan.status = RUNNING
        fan.outdated = True
        while fan.outdated:
            fan.outdated = False
            fan.wishes = None if fan.wishes is None else NO_ATOMS
            fan.nogoods = yield from self._counting.fill(fan, fan.tally)
        fan.status = FAILED if fan.nogoods else GOOD

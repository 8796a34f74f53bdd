"""Matching rules semi-naively: each new row starts the joins that it takes part in.

A match that rests on certain rows alone makes its head a fact. Any other is the ground clause

    the head, or one of the choices that the match rests on is made otherwise

which is kept, and handed to the ground solver whenever the labels violate it. So the labels are a
model of the rules when nothing is left to do, and only the model's own tuples are ever grounded.
"""

from collections import Counter
from collections.abc import Iterable

from alcsat.base.budget import Budget
from alcsat.engine.data.values import Values
from alcsat.engine.element.states import States
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.individuals.relations import Relations
from alcsat.engine.rules.chains import Detours, Inclusion, chain_rule, chains_below
from alcsat.engine.rules.joins import Joins, Step
from alcsat.engine.rules.mirror import Mirror
from alcsat.engine.rules.tables import Cell, Table, Why
from alcsat.errors import LimitError
from alcsat.translate.assertions import Assertions
from alcsat.translate.chains import Chains
from alcsat.translate.ranges import value_of
from alcsat.translate.roles import Role
from alcsat.translate.rules import Goal, Kind, NumberedRule
from alcsat.translate.theory import BOTTOM, SELF, Atom, Fact, IndividualId, Theory

MOST_VALUES = 10_000  # that rules may give one individual by one property


class Matching:
    def __init__(
        self,
        theory: Theory,
        assertions: Assertions,
        individuals: Individuals,
        relations: Relations,
        states: States,
        values: Values,
        budget: Budget,
    ) -> None:
        self.changed: dict[IndividualId, None] = {}  # a queue: their labels have to be looked at
        self.facts: list[Fact] = []  # newly entailed; the caller establishes them
        self.related: set[IndividualId] = set()  # they have gained an edge or a value
        self._theory = theory
        self._domain = assertions.domain
        self._individuals = individuals
        self._relations = relations
        self._states = states
        self._values = values
        self._chains = Chains(theory, budget)
        self._budget = budget
        self._mirror = mirror = Mirror(theory, individuals, relations, values)
        self._joins = Joins(theory, relations, self._domain, lambda: values.doubts, budget)
        self._derived: set[tuple[IndividualId, Role, Cell]] = {*assertions.edges}
        self._given: Counter[tuple[Role, IndividualId]] = Counter()
        self._offered: set[tuple[IndividualId, Role, Cell]] = set()  # values, also by a choice
        self._clauses: dict[IndividualId, dict[Why, None]] = {}  # by the individual in the head
        self._unchecked: dict[Why, None] = {}
        self._starts: list[Step] = []
        self._unfolded: set[Inclusion] = set()
        rules = list(assertions.rules)
        for rule in rules:
            rules += self._chains_for(rule)
        for rule in rules:
            self._plan(rule)
        goals = [goal for rule in assertions.rules for goal in rule.body if goal.kind is Kind.EDGE]
        roles = theory.roles.composite.intersection(goal.symbol & ~1 for goal in goals)
        self._detours = Detours(theory, sorted(roles))
        for source, role, target in budget.paced(assertions.edges):
            mirror.queue += mirror.rows(role, source, target, ())
        for source, role, literal in budget.paced(assertions.values):
            if mirror.is_watched(role):
                mirror.queue += mirror.rows(role, source, value_of(literal), ())

    @property
    def atoms(self) -> set[Atom]:
        """The atoms that can start a match when an individual gains them."""
        self._mirror.catch_up()
        return self._mirror.watched

    def has_matches_to_find(self) -> bool:
        waiting = self.changed or self._starts or self._mirror.queue
        return bool(waiting) or self._detours.is_outdated(self._states.rely_on_individuals)

    def has_clauses_to_check(self) -> bool:
        return bool(self._unchecked)

    def match(self) -> None:
        """Bring the tables up to date, and find the matches that are new."""
        mirror, budget = self._mirror, self._budget
        for role in self._detours.new(self._states.rely_on_individuals):
            for target in sorted(self._domain):
                mark = self._theory.atom()
                mirror.mark(mark, role, target)
                self.facts.append((target, self._chains.box(role ^ 1, mark)))
        mirror.catch_up()
        changed = list(self.changed)
        self.changed.clear()
        regrouped = [me for me in changed if self._regroup(me)] if self._theory.nominals else []
        for me in budget.paced(changed):
            mirror.follow(me)
            self._unchecked.update(self._clauses.pop(me, ()))
        mirror.drop_lost_rows()
        for me in regrouped:  # its rows now join with others
            for table in mirror.tables.values():
                for _, first, second, why in table.about(me):
                    for seed in table.seeds:
                        seed(first, second, why)
        while self._starts:
            self._starts.pop()(())
        queue, rows = mirror.queue, 0
        while queue:  # last in, first out, so that endless values meet their limit soon
            table, first, second, why = queue.pop()
            if table.add(first, second, why):
                rows += 1
                if not rows & 255:
                    budget.report("applying rules")
                for seed in table.seeds:
                    seed(first, second, why)
        budget.stats["facts matched by rules"] += rows

    def violations(self) -> list[Why]:
        """The clauses that the labels violate. They are looked at again until they hold."""
        holds, violated = self._individuals.holds, []
        for clause in self._budget.paced(self._unchecked):
            if not any(map(holds, clause[1:])):  # or the match is gone, and will be found again
                if holds(clause[0]):
                    self._clauses.setdefault(clause[0][0], {})[clause] = None
                else:
                    violated.append(clause)
        self._unchecked = dict.fromkeys(violated)
        return violated

    def _regroup(self, me: IndividualId) -> bool:
        """Note its equals, and tell whether they have changed."""
        theory, individuals = self._theory, self._individuals
        equals: dict[IndividualId, Why] = {
            theory.nominals[atom]: () if atom in individuals.certain[me] else ((me, -atom),)
            for atom in individuals.label[me] & theory.nominal_atoms
            if theory.nominals[atom] != me
        }
        before = self._joins.equals.pop(me, {})
        if equals:
            self._joins.equals[me] = equals
        return equals != before

    def _chains_for(self, rule: NumberedRule) -> list[NumberedRule]:
        roles = [goal.symbol & ~1 for goal in rule.body if goal.kind is Kind.EDGE]
        chains = {chain for role in roles for chain in chains_below(self._theory.roles, role)}
        new, self._unfolded = sorted(chains - self._unfolded), self._unfolded | chains
        return [chain_rule(*chain) for chain in new]

    def _plan(self, rule: NumberedRule) -> None:
        rule = rule._replace(body=tuple(map(_forward, rule.body)))
        cells: list[Cell] = [rule.constants.get(slot) for slot in range(rule.size)]
        heads = [self._head(rule, goal, cells) for goal in rule.head] or [self._refute]
        last = heads[0] if len(heads) == 1 else _all_of(heads)
        tables = list(map(self._mirror.table, rule.body))
        if _is_transitivity(rule):  # one step and the rest: or each path would match in many ways
            tables[0] = self._mirror.steps(rule.body[0].symbol)
        if any(tables):
            self._joins.plan(rule, tables, cells, last)
        else:
            self._starts.append(self._joins.ground(rule, cells, last))

    def _head(self, rule: NumberedRule, goal: Goal, cells: list[Cell]) -> Step:
        theory, symbol = self._theory, goal.symbol
        first, second = goal.slots[0], goal.slots[-1]

        def has_type(why: Why) -> None:
            self._conclude((cells[first], symbol), why)

        steps = self._mirror.steps(symbol & ~1) if _is_transitivity(rule) else None

        def has_edge(why: Why) -> None:
            if self._edge(symbol, cells[first], cells[second], why, steps) and rule.source:
                self.facts += self._relations.add_edge(cells[first], symbol, cells[second])
                self.related.update((cells[first], cells[second]))

        def has_value(why: Why) -> None:
            self._value(symbol, cells[first], cells[second], why)

        def compares(why: Why) -> None:
            low, high = sorted((cells[first], cells[second]))
            if low != high:
                nominal = theory.nominal(low)
                self._conclude((high, nominal if goal.kind is Kind.SAME else -nominal), why)
            elif goal.kind is Kind.DIFFERENT:
                self._refute(why)

        def passes(why: Why) -> None:
            if self._joins.passes(goal, cells) is False:
                self._refute(why)

        stored = {Kind.TYPE: has_type, Kind.EDGE: has_edge, Kind.VALUE: has_value}
        return stored.get(goal.kind, compares if goal.test is None else passes)

    def _refute(self, why: Why) -> None:
        self._unchecked[((0, BOTTOM), *why)] = None

    def _conclude(self, fact: Fact, why: Why) -> None:
        if self._individuals.is_known(fact):
            return
        if why:
            self._unchecked[(fact, *why)] = None
        else:
            self.facts.append(fact)

    def _edge(
        self, role: Role, source: IndividualId, target: IndividualId, why: Why, but: Table | None
    ) -> bool:
        """Returns whether it is certain only now. It goes into its tables, `but` one."""
        if (source, role, target) in self._derived:
            return False
        if why:
            link = self._theory.link(SELF if source == target else target, role)
            self._conclude((source, link), why)
            return False
        self._derived.add((source, role, target))
        rows = self._mirror.rows(role, source, target, ())
        self._mirror.queue += [row for row in rows if row[0] is not but] if but else rows
        return True

    def _value(self, role: Role, source: IndividualId, value: Cell, why: Why) -> None:
        key = source, role, value
        if key in self._derived:
            return
        if key not in self._offered:
            self._offered.add(key)
            self._given[role, source] += 1
            if self._given[role, source] > MOST_VALUES:
                raise LimitError(
                    f"the rules give one individual more than {MOST_VALUES:,} values for one "
                    "property, which is the limit; a rule may be computing new values without end"
                )
        if why:
            has_it = self._theory.restriction(True, 1, role, self._values.singles[value])
            self._conclude((source, has_it), why)
            return
        self._derived.add(key)
        self._mirror.queue += self._mirror.rows(role, source, value, ())
        self.facts += self._relations.add_value(source, role, value, self._values.triggers)
        self.related.add(source)


def _forward(goal: Goal) -> Goal:
    if goal.kind is Kind.EDGE and goal.symbol & 1:
        return goal._replace(symbol=goal.symbol ^ 1, slots=goal.slots[::-1])
    return goal


def _is_transitivity(rule: NumberedRule) -> bool:
    if rule.source is not None or len(rule.body) != 2:
        return False
    first, second, whole = map(_forward, (*rule.body, *rule.head))
    ends = [(goal.symbol, goal.slots[0] < goal.slots[1]) for goal in (first, second, whole)]
    return ends[0] == ends[1] == ends[2]


def _all_of(steps: Iterable[Step]) -> Step:
    def step(why: Why) -> None:
        for each in steps:
            each(why)

    return step

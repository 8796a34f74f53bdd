"""A rule's body as nested loops over the tables: one plan for each atom that a new row can match.

Each step binds or tests some slots, and calls the next one with the reasons so far. Equal
individuals keep their own rows, so a step that looks one up looks up its equals too.
"""

from collections import Counter
from collections.abc import Callable, Container, Iterator, Sequence

from alcsat.base.budget import Budget
from alcsat.engine.individuals.relations import Relations
from alcsat.engine.rules.tables import MEMBER, Cell, Index, Table, Why, is_plain
from alcsat.swrl import BuiltIn
from alcsat.translate.ranges import Range
from alcsat.translate.rules import STORED, Goal, Kind, NumberedRule, Slot
from alcsat.translate.stand_ins import KNOWN, Family, Opaque
from alcsat.translate.theory import IndividualId, Theory

Step = Callable[[Why], None]

_PACE = 1024  # rows that are looked at between two looks at the clock


class Joins:
    def __init__(
        self,
        theory: Theory,
        relations: Relations,
        domain: set[IndividualId],
        doubts: Callable[[], set[Family]],
        budget: Budget,
    ) -> None:
        self.equals: dict[IndividualId, dict[IndividualId, Why]] = {}  # only of those that have any
        self._theory = theory
        self._relations = relations
        self._domain = domain
        self._doubts = doubts
        self._budget = budget
        self._rows = 0

    def plan(
        self, rule: NumberedRule, tables: Sequence[Table | None], cells: list[Cell], last: Step
    ) -> None:
        """Have `last` called for each match, with the bindings in `cells`."""
        for place, table in enumerate(tables):
            if table is not None:
                table.seeds.append(self._seed(rule, tables, place, cells, last))

    def ground(self, rule: NumberedRule, cells: list[Cell], last: Step) -> Step:
        """For a body with nothing that is stored."""
        return self._chain(
            rule, [(goal, None) for goal in rule.body], {*rule.constants}, cells, last
        )

    def passes(self, goal: Goal, cells: list[Cell]) -> bool | None:
        """Whether a range or a built-in holds of bound values; None if that cannot be known."""
        values = [cells[slot] for slot in goal.slots]
        if isinstance(goal.test, Range):
            unknown = {m for m in goal.test.mentions if isinstance(m, Family)} - {KNOWN}
            self._doubts().update(unknown)
            return None if self._is_opaque(values) or unknown else values[0] in goal.test
        assert goal.test is not None
        return None if self._is_opaque(values) else any(goal.test.solve(values, self._budget))

    def _seed(
        self,
        rule: NumberedRule,
        tables: Sequence[Table | None],
        place: int,
        cells: list[Cell],
        last: Step,
    ) -> Callable[[Cell, Cell, Why], None]:
        goal, bound = rule.body[place], set(rule.constants)
        rest = [pair for n, pair in enumerate(zip(rule.body, tables, strict=True)) if n != place]
        slots, checks = [], []
        for position, slot in enumerate(goal.slots):
            if slot in bound:  # the row's cell goes to a slot of its own, and is compared
                checks.append((position, slot, len(cells)))
                slot = len(cells)
                cells.append(None)
            slots.append(slot)
            bound.add(slot)
        step = self._chain(rule, rest, bound, cells, last)
        for position, slot, spare in checks:
            is_value = goal.kind is Kind.VALUE and position == 1
            step = (self._same_value if is_value else self._same)(slot, spare, cells, step)
        for position, slot in enumerate(slots):
            step = self._bound(rule, goal, position, slot, cells, step)
        one, other = slots[0], slots[-1]

        def seed(first: Cell, second: Cell, why: Why) -> None:
            cells[other] = second
            cells[one] = first
            step(why)

        return seed

    def _chain(
        self,
        rule: NumberedRule,
        goals: list[tuple[Goal, Table | None]],
        bound: set[Slot],
        cells: list[Cell],
        last: Step,
    ) -> Step:
        order = []
        while goals:
            stored = {g.slots[1]: table for g, table in goals if g.kind is Kind.VALUE and table}
            costs = [_cost(goal, bound, stored) for goal, _ in goals]
            goal, table = goals.pop(costs.index(min(costs)))
            order.append((goal, table, [slot in bound for slot in goal.slots], stored))
            bound = bound.union(goal.slots)
        for goal, table, known, stored in reversed(order):
            if table is not None:
                last = self._stored(rule, goal, table, known, cells, last)
            elif goal.kind is Kind.SAME:
                first, second = goal.slots if known[0] else reversed(goal.slots)
                if not all(known):
                    last = self._bound(rule, goal, 0, second, cells, last)
                last = (self._same if all(known) else self._each_equal)(first, second, cells, last)
            elif goal.kind is Kind.DIFFERENT:
                last = self._different(goal.slots[0], goal.slots[1], cells, last)
            elif all(known):
                last = self._test(goal, cells, last)
            elif (slot := goal.slots[known.index(False)]) in stored:
                last = self._look_up(goal, slot, stored[slot], cells, last)
            else:
                last = self._solve(goal, known, cells, last)
        return last

    def _stored(
        self,
        rule: NumberedRule,
        goal: Goal,
        table: Table,
        known: list[bool],
        cells: list[Cell],
        then: Step,
    ) -> Step:
        slots = list(goal.slots)
        if len(slots) == 2 and slots[0] == slots[1] and not known[0]:
            then = self._stored(rule, goal, table, [True, True], cells, then)
            return self._scan(
                table.forward, slots[0], cells, self._bound(rule, goal, 0, slots[0], cells, then)
            )
        for position, slot in enumerate(slots):
            if not known[position]:
                then = self._bound(rule, goal, position, slot, cells, then)
        if goal.kind is Kind.TYPE:
            slots, known = [slots[0], len(cells)], [known[0], True]
            cells.append(MEMBER)
        first, second = slots
        if all(known):
            return self._has(table, first, second, goal.kind is not Kind.TYPE, cells, then)
        if known[1]:
            return self._each(table.backward, second, first, table.is_edge, cells, then)
        if known[0]:
            return self._each(table.forward, first, second, True, cells, then)
        return self._scan(
            table.forward,
            first,
            cells,
            self._each(table.forward, first, second, False, cells, then),
        )

    def _bound(
        self,
        rule: NumberedRule,
        goal: Goal,
        position: int,
        slot: Slot,
        cells: list[Cell],
        then: Step,
    ) -> Step:
        """A variable stands only for the ontology's individuals, and for values that are known."""
        domain, equals = self._domain, self.equals

        def named(why: Why) -> None:
            if cells[slot] in domain:
                then(why)
            elif names := domain.intersection(equals.get(cells[slot], ())):
                then(why + equals[cells[slot]][min(names)])

        def comparable(why: Why) -> None:
            value = cells[slot]
            if isinstance(value, Opaque) and not value.is_canonical():
                self._doubts().add(value.family)  # another spelling may be the same value
            then(why)

        if goal.kind is not Kind.VALUE or position == 0:
            return then if rule.source is None else named
        uses = Counter(s for other in rule.body if other.kind is Kind.VALUE for s in other.slots)
        return comparable if uses[slot] > 1 else then

    def _with_equals(self, individual: Cell) -> Iterator[tuple[Cell, Why]]:
        yield individual, ()
        yield from self.equals.get(individual, {}).items()

    def _pace(self, rows: int) -> None:
        self._rows += rows
        if self._rows > _PACE:
            self._rows = 0
            self._budget.check()

    def _scan(self, index: Index, slot: Slot, cells: list[Cell], then: Step) -> Step:
        def step(why: Why) -> None:
            self._pace(len(index))
            for cells[slot] in index:
                then(why)

        return step

    def _each(
        self, index: Index, key: Slot, slot: Slot, has_equals: bool, cells: list[Cell], then: Step
    ) -> Step:
        equals = self.equals if has_equals else {}

        def step(why: Why) -> None:
            mine = cells[key]
            if row := index.get(mine):
                self._pace(len(row))
                for cells[slot], reasons in row.items():
                    then(why + reasons)
            if mine in equals:
                for other, same in equals[mine].items():
                    for cells[slot], reasons in index.get(other, {}).items():
                        then(why + same + reasons)

        return step

    def _has(
        self,
        table: Table,
        first: Slot,
        second: Slot,
        has_equals: bool,
        cells: list[Cell],
        then: Step,
    ) -> Step:
        forward, equals = table.forward, self.equals if has_equals else {}

        def step(why: Why) -> None:
            source, target = cells[first], cells[second]
            if source in forward and (reasons := forward[source].get(target)) is not None:
                then(why + reasons)
                if not reasons:
                    return
            if source in equals or (table.is_edge and target in equals):
                targets = list(self._with_equals(target)) if table.is_edge else [(target, ())]
                for one, same in self._with_equals(source):
                    for other, alike in targets:
                        reasons = forward.get(one, {}).get(other)
                        if reasons is not None and (one, other) != (source, target):
                            then(why + same + alike + reasons)

        return step

    def _same(self, first: Slot, second: Slot, cells: list[Cell], then: Step) -> Step:
        def step(why: Why) -> None:
            if cells[first] == cells[second]:
                then(why)
            elif cells[second] in self.equals.get(cells[first], ()):
                then(why + self.equals[cells[first]][cells[second]])

        return step

    def _each_equal(self, first: Slot, second: Slot, cells: list[Cell], then: Step) -> Step:
        def step(why: Why) -> None:
            for other, same in self._with_equals(cells[first]):
                cells[second] = other
                then(why + same)

        return step

    def _same_value(self, first: Slot, second: Slot, cells: list[Cell], then: Step) -> Step:
        def step(why: Why) -> None:
            if cells[first] == cells[second]:
                then(why)

        return step

    def _different(self, first: Slot, second: Slot, cells: list[Cell], then: Step) -> Step:
        def step(why: Why) -> None:
            low, high = sorted((cells[first], cells[second]))
            if low == high or high in self.equals.get(low, ()):
                return
            if self._relations.are_apart(low, high):
                then(why)
            else:
                then((*why, (high, self._theory.nominal(low))))

        return step

    def _test(self, goal: Goal, cells: list[Cell], then: Step) -> Step:
        def step(why: Why) -> None:
            if self.passes(goal, cells):
                then(why)

        return step

    def _solve(self, goal: Goal, known: list[bool], cells: list[Cell], then: Step) -> Step:
        built_in, slots = goal.test, goal.slots
        assert isinstance(built_in, BuiltIn)
        new = [(place, slot) for place, slot in enumerate(slots) if not known[place]]

        def step(why: Why) -> None:
            values = [cells[slot] if it else None for slot, it in zip(slots, known, strict=True)]
            for solution in () if self._is_opaque(values) else built_in.solve(values, self._budget):
                self._pace(1)
                for place, slot in new:
                    cells[slot] = solution[place]
                if all(cells[slot] == solution[place] for place, slot in new):  # one may repeat
                    then(why)

        return step

    def _look_up(self, goal: Goal, slot: Slot, table: Table, cells: list[Cell], then: Step) -> Step:
        """A built-in binds what `table` is then asked for. Unless all is plain, the table may have
        another value that passes too, so each of its values is tried."""
        built_in, test = goal.test, self._test(goal, cells, then)
        assert isinstance(built_in, BuiltIn)
        place, scan = goal.slots.index(slot), self._scan(table.backward, slot, cells, test)

        def step(why: Why) -> None:
            values = [None if other == slot else cells[other] for other in goal.slots]
            if table.is_plain and all(map(is_plain, filter(None, values))):
                found = [solution[place] for solution in built_in.solve(values, self._budget)]
                if all(map(is_plain, found)):
                    for cells[slot] in found:
                        then(why)
                    return
            scan(why)

        return step

    def _is_opaque(self, values: list[Cell]) -> bool:
        if Opaque not in map(type, values):
            return False
        self._doubts().update(value.family for value in values if isinstance(value, Opaque))
        return True


def _cost(goal: Goal, bound: set[Slot], stored: Container[Slot]) -> int:
    """Tests come first, then what gives few bindings, and a product of tables last."""
    known = [slot in bound for slot in goal.slots]
    if all(known):
        return 0 if goal.kind in STORED else 1
    if goal.kind in STORED:
        return 4 if known[0] else 5 if known[-1] else 6 + (goal.kind is Kind.TYPE)
    if goal.kind is Kind.SAME and any(known):
        return 2
    if not (isinstance(goal.test, BuiltIn) and goal.test.can_run(known)):
        return 10
    new = [slot for slot in goal.slots if slot not in bound]
    if len(new) > 1 and any(slot in stored for slot in new):
        return 9
    return 5 if not known[0] or new[0] in stored else 8

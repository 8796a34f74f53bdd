"""For each role, the smallest automaton found for the paths that imply it.

R's automaton starts as a first and a last state, with the automata of lower roles put in between:

    R itself, S below R, or S1 o S2 below R:   first -> last
    S o R below R:   first -> first      R o S below R:   last -> last      R o R:   last -> first

Regularity makes every S lower than R, so this ends. Nested chains repeat the same paths many times
over, and every state costs an atom for each restriction on R, so the result is minimised.
"""

from collections.abc import Iterable, Sequence

from alcsat.base.budget import Budget
from alcsat.base.graphs import components, reach
from alcsat.base.records import NamedTuple
from alcsat.translate.roles import Role, RoleBox

# Determinising may grow an automaton by this factor, before it is left as it is.
_GROWTH = 4
_COMPARED = 100  # states; comparing their paths is quadratic


class Stage(NamedTuple):
    """A state. It has its own moves, and all the paths of the states that it `includes`."""

    is_final: bool
    moves: tuple[tuple[tuple[Role, ...], int], ...]  # an edge by one of these roles leads there
    includes: tuple[int, ...]


Automaton = list[Stage]  # it starts in the first
_Table = list[dict[Role, int]]


class _Draft:
    """An automaton with empty moves, from state 0 to state 1."""

    def __init__(self) -> None:
        self.moves: list[list[tuple[Role, int]]] = [[], []]
        self.empty: list[list[int]] = [[], []]

    def state(self) -> int:
        self.moves.append([])
        self.empty.append([])
        return len(self.moves) - 1

    def embed(self, automaton: Automaton, start: int, end: int) -> None:
        copies = [self.state() for _ in automaton]
        self.empty[start].append(copies[0])
        for copy, (is_final, moves, includes) in zip(copies, automaton, strict=True):
            self.moves[copy] = [(role, copies[to]) for roles, to in moves for role in roles]
            self.empty[copy] = [copies[other] for other in includes] + [end] * is_final

    def closed(self, states: Iterable[int]) -> frozenset[int]:
        return frozenset(reach(states, self.empty.__getitem__))

    def as_it_is(self) -> Automaton:
        return [
            Stage(state == 1, tuple(((role,), to) for role, to in moves), tuple(empty))
            for state, (moves, empty) in enumerate(zip(self.moves, self.empty, strict=True))
        ]


class Automata:
    def __init__(self, roles: RoleBox, budget: Budget) -> None:
        self._roles = roles
        self._budget = budget
        self._built: dict[Role, Automaton] = {}

    def of(self, role: Role) -> Automaton:
        """`role` is composite, and its own representative."""
        if role not in self._built:
            for (lower,) in components([role], self._unbuilt_parts):
                self._built[lower] = self._reduced(self._draft(lower))
        return self._built[role]

    def _unbuilt_parts(self, role: Role) -> list[Role]:
        roles = self._roles
        parts = [link for chain in roles.chains.get(role, ()) for link in chain.links]
        parts += sorted(roles.composite_subs.get(role, ()))
        return [part for part in parts if part in roles.composite and part not in self._built]

    def _draft(self, role: Role) -> _Draft:
        draft = _Draft()
        draft.moves[0].append((role, 1))
        for sub in sorted(self._roles.composite_subs.get(role, ())):
            self._connect(draft, 0, [sub], 1)
        for after_itself, links, before_itself in self._roles.chains.get(role, ()):
            self._connect(draft, int(after_itself), links, int(not before_itself))
        return draft

    def _connect(self, draft: _Draft, start: int, links: Sequence[Role], end: int) -> None:
        for link in links:
            self._budget.check()
            after = draft.state()
            if link in self._roles.composite:
                draft.embed(self._built[link], start, after)
            else:
                draft.moves[start].append((link, after))
            start = after
        draft.empty[start].append(end)

    def _reduced(self, draft: _Draft) -> Automaton:
        deterministic = self._determinised(draft)
        if deterministic is None:
            return draft.as_it_is()
        table, finals = self._minimised(*deterministic)
        within = self._inclusions(table, finals)
        stages = []
        for state, row in enumerate(table):
            lesser = within[state]
            by_target: dict[int, list[Role]] = {}
            for role, target in sorted(row.items()):
                if not any(table[other].get(role) == target for other in lesser):
                    by_target.setdefault(target, []).append(role)
            moves = [(self._highest(roles), target) for target, roles in by_target.items()]
            includes = sorted(lesser.difference(*(within[other] for other in lesser)))
            is_final = finals[state] and not any(finals[other] for other in lesser)
            stages.append(Stage(is_final, tuple(moves), tuple(includes)))
        return stages

    def _highest(self, roles: list[Role]) -> tuple[Role, ...]:
        supers = self._roles.supers
        highest: list[Role] = []
        for role in sorted(roles, key=lambda role: len(supers(role))):
            if supers(role).isdisjoint(highest):
                highest.append(role)
        return tuple(highest)

    def _determinised(self, draft: _Draft) -> tuple[_Table, list[bool]] | None:
        """The letters are the roles on the moves. Each also takes the moves of those above it."""
        letters = sorted({role for moves in draft.moves for role, _ in moves})
        below: dict[Role, list[Role]] = {}
        for letter in letters:
            for sup in self._roles.supers(letter):
                below.setdefault(sup, []).append(letter)
        subsets = [draft.closed([0])]
        number = {subsets[0]: 0}
        table: _Table = []
        for subset in subsets:
            self._budget.check()
            if len(subsets) > _GROWTH * len(draft.moves):
                return None
            targets: dict[Role, set[int]] = {}
            for state in subset:
                for role, target in draft.moves[state]:
                    for letter in below[role]:
                        targets.setdefault(letter, set()).add(target)
            table.append({})
            for letter in sorted(targets):
                after = draft.closed(targets[letter])
                if number.setdefault(after, len(subsets)) == len(subsets):
                    subsets.append(after)
                table[-1][letter] = number[after]
        return table, [1 in subset for subset in subsets]

    def _minimised(self, table: _Table, finals: list[bool]) -> tuple[_Table, list[bool]]:
        """Moore's algorithm. Blocks are numbered as they are met, so the first state stays so."""
        block, count = [int(is_final) for is_final in finals], 0
        while True:
            self._budget.check()
            numbers: dict[object, int] = {}
            block = [
                numbers.setdefault(
                    (mine, *row, *map(block.__getitem__, row.values())), len(numbers)
                )
                for mine, row in zip(block, table, strict=True)
            ]
            if len(numbers) == count:
                break
            count = len(numbers)
        member = {mine: state for state, mine in enumerate(block)}
        return (
            [{role: block[to] for role, to in table[member[b]].items()} for b in range(count)],
            [finals[member[b]] for b in range(count)],
        )

    def _inclusions(self, table: _Table, finals: list[bool]) -> list[set[int]]:
        """For each state, the others whose paths are all among its own: a greatest fixpoint."""
        states = range(len(table))
        if len(table) > _COMPARED:
            return [set() for _ in states]
        within = [
            {s for s in states if finals[s] <= finals[state] and table[s].keys() <= row.keys()}
            for state, row in enumerate(table)
        ]
        shrinking = True
        while shrinking:
            self._budget.check()
            shrinking = False
            for row, lesser in zip(table, within, strict=True):
                for other in list(lesser):
                    if any(to not in within[row[role]] for role, to in table[other].items()):
                        lesser.remove(other)
                        shrinking = True
        return [lesser - {state} for state, lesser in enumerate(within)]

"""The graph of anonymous elements, cached for all questions by what each must and must not have.

The cache is also the blocking: a cycle just meets a state that is being worked on, and takes its
label on trust. So these invariants hold:

- A state that relies on another's label is among that one's `users`, unless that one is `final`.
- A `final` state that is good stays as it is.
- When a label changes or fails, or more of its limits are `full`, its users are checked again
  before any answer is given.
- When an individual's label changes, all the states that rely on it, however indirectly, are `NEW`.
"""

from collections.abc import Generator
from typing import TypeVar

from alcsat.base.records import NamedTuple
from alcsat.engine.clauses import NO_ATOMS, Nogood
from alcsat.engine.element.labels import Labelling
from alcsat.engine.individuals.facts import Individuals
from alcsat.translate.roles import Role
from alcsat.translate.theory import Atom, IndividualId, Label

NEW, RUNNING, GOOD, FAILED = range(4)

# How many known neighbours serve each at-least atom, or count for each at-most atom.
Tally = dict[Atom, int]


class State(Labelling):
    __slots__ = (
        "demands",
        "final",
        "full",
        "outdated",
        "status",
        "successors",
        "users",
        "version",
        "wishes",
    )

    def __init__(self, required: Label, forbidden: Label) -> None:
        super().__init__(required, forbidden)
        self.status = NEW
        self.final = False
        self.outdated = False  # something it read has changed while it was running
        self.users: dict[State | IndividualId, None] | None = None
        # On a parent, by the role or the roles that lead here.
        self.demands: dict[Role | frozenset[Role], Label] | None = None
        # Those that its last check found, each with the number of copies.
        self.successors: list[tuple[Successor, int]] | None = None
        # The limits that may have no room for one more neighbour; None if that is not known yet.
        self.full: Label | None = None
        self.version = 0  # counts the changes that its users are told of
        # What the running check has promised its successors; None if it may promise nothing.
        self.wishes: Label | None = NO_ATOMS

    def is_still(self, version: int) -> bool:
        """Whether it is as it was then, and can be relied on."""
        return self.version == version and self.status in (GOOD, RUNNING)

    def may_be_full(self, limit: Atom) -> bool:
        return self.full is None or limit in self.full

    def add_user(self, user: "State | IndividualId") -> None:
        if self.users is None:
            self.users = {}
        self.users[user] = None


class Successor(NamedTuple):
    state: State
    roles: frozenset[Role]  # closed upwards


class Fan(State):
    """The anonymous successors of the individuals that have one label and one tally."""

    __slots__ = ("nogoods", "tally")

    def __init__(self, label: Label, tally: Tally, forbidden: Label | None) -> None:
        """It may have wishes that lead to nothing `forbidden`; none at all if that is None."""
        super().__init__(label, forbidden or NO_ATOMS)
        self.label = label
        self.tally = tally
        self.wishes = None if forbidden is None else NO_ATOMS
        self.nogoods: list[Nogood] = []


T = TypeVar("T")
# Work that pauses to have each state that it yields worked on. This stands in for recursion.
Work = Generator[State, None, T]


class States:
    def __init__(self, individuals: Individuals) -> None:
        self.table: dict[Label | tuple[Label, Label], State] = {}
        self.queue: list[State] = []
        self.unchecked: dict[IndividualId, None] = {}  # a queue: their neighbours need checking
        self.rely_on_individuals = False
        self._individuals = individuals
        self._watchers: dict[IndividualId, dict[State | IndividualId, None]] = {}
        self._acquaintances: dict[IndividualId, dict[IndividualId, None]] = {}

    def get(self, required: Label, forbidden: Label) -> State:
        key = (required, forbidden) if forbidden else required
        state = self.table.get(key)
        if state is None:
            state = self.table[key] = State(required, forbidden)
        elif state.status == FAILED and state.core is not None:
            holds = self._individuals.holds
            if any(isinstance(literal, tuple) and holds(literal) for literal in state.core):
                state.status, state.final = NEW, False
        return state

    def drop(self, state: State) -> None:
        del self.table[(state.required, state.forbidden) if state.forbidden else state.required]

    def announce(self, state: State) -> None:
        """The label of `state` has changed, or it has none any more, or less room."""
        state.version += 1
        users, state.users, state.demands = state.users, None, None
        for user in users or ():
            if isinstance(user, int):
                self.unchecked[user] = None
            elif user.status == RUNNING:
                user.outdated = True
            elif user.status == GOOD and not user.final:
                user.status = NEW
                self.queue.append(user)

    def fill_up(self, state: State, full: Label) -> None:
        """While its label stays, `state.full` only grows, so its users are disturbed few times."""
        if state.full is None:
            state.full, state.demands = full, None
        elif not full <= state.full:
            state.full |= full
            self.announce(state)

    def watch(self, individual: IndividualId, user: State | IndividualId) -> None:
        self._watchers.setdefault(individual, {})[user] = None
        self.rely_on_individuals |= not isinstance(user, int)

    def watch_identity(self, individual: IndividualId, user: IndividualId) -> None:
        """`user` relies only on which individuals this one equals."""
        self._acquaintances.setdefault(individual, {})[user] = None

    def invalidate(self, individual: IndividualId, *, identity: bool = False) -> None:
        """Its label or edges have changed. What relied on them waits until it is needed again."""
        if identity:
            self.unchecked.update(self._acquaintances.pop(individual, {}))
        stack = list(self._watchers.pop(individual, ()))
        while stack:
            user = stack.pop()
            if isinstance(user, int):
                self.unchecked[user] = None
            elif user.status == GOOD and not user.final:
                user.status = NEW
                stack += user.users or ()
                user.users = None

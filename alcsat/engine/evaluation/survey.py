"""One element of the engine's present model, with its neighbours and values."""

from collections.abc import Collection

from alcsat.base.graphs import reach
from alcsat.base.memo import added_since
from alcsat.base.records import NamedTuple
from alcsat.engine.data.values import Given
from alcsat.engine.element.neighbours import Neighbourhood
from alcsat.engine.element.states import State
from alcsat.engine.engine import Engine, Found
from alcsat.translate.roles import Role
from alcsat.translate.theory import PARENT, SELF, IndividualId, Label

Place = State | IndividualId


class Neighbour(NamedTuple):
    roles: frozenset[Role]  # closed upwards
    label: Label
    copies: int
    place: Place | None  # None if its label may not be added to


class Surroundings(NamedTuple):
    label: Label
    neighbours: list[Neighbour]  # but for its parent
    loops: frozenset[Role]
    strangers: frozenset[Role]  # by which anonymous elements may have linked themselves to it
    given: Given


class Member(NamedTuple):
    label: Label
    successors: list[Neighbour] | State  # a state's are looked up if they come to matter


class Survey:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine
        self._theory = engine.theory
        self._successors: dict[State, list[Neighbour]] = {}
        self._individuals: dict[IndividualId, Surroundings | None] = {}
        self._strangers: dict[IndividualId, set[Role]] = {}
        self._links_seen = 0

    def forget(self) -> None:
        """The individuals' labels may have changed."""
        self._individuals.clear()

    def element(self, place: Place) -> Surroundings | None:
        """None for an individual that equals another, since their labels change together."""
        if isinstance(place, int):
            if place not in self._individuals:
                self._individuals[place] = self._individual(place)
            return self._individuals[place]
        neighbours, loops = self.successors(place), frozenset[Role]()
        if not place.label.isdisjoint(self._theory.link_atoms):
            known = Neighbourhood(self._theory, self._engine.individuals, place.label)
            named, loops = self._named(known, False)
            neighbours = neighbours + named
        return Surroundings(place.label, neighbours, loops, frozenset(), ())

    def successors(self, state: State) -> list[Neighbour]:
        found = self._successors.get(state)
        if found is None:
            if state.label.isdisjoint(self._theory.need_atoms):
                return []
            found = [
                Neighbour(roles, child.label, copies, child)
                for (child, roles), copies in self._engine.expansion.successors(state)
            ]
            if state.final and len(state.required) == 1:
                self._successors[state] = found
        return found

    def models(self, questions: dict[int, Label]) -> dict[int, Member]:
        """An anonymous element for each set of atoms, if its successors need no individual."""
        found = {}
        for place, atoms in questions.items():
            outcome = self._engine.find(atoms)
            if isinstance(outcome, Found) and isinstance(outcome.place, State):
                below = self.successors(outcome.place)
                if all(isinstance(s, State) and self._stands_apart(s) for *_, s in below):
                    found[place] = Member(outcome.label, below)
        return found

    def _stands_apart(self, state: State) -> bool:
        """Whether it is good whatever labels the individuals have. If so, it is made final, since
        what an earlier label of it relied on could otherwise have it worked on again."""
        if not self._engine.states.rely_on_individuals:
            return True
        links = self._theory.links

        def below(parent: State) -> list[State]:
            if parent.final:
                return []
            return [n.place for n in self.successors(parent) if isinstance(n.place, State)]

        states = reach([state], below)
        if any(links[x][0] >= 0 for s in states for x in s.label & self._theory.link_atoms):
            return False
        for good in states:
            good.final, good.users = True, None
        return True

    def _individual(self, me: IndividualId) -> Surroundings | None:
        engine, theory = self._engine, self._theory
        label = engine.individuals.label[me]
        if len(label & theory.nominal_atoms) > 1:
            return None
        neighbours, loops = self._named(engine.relations.neighbourhood(me, [me]), True)
        if not label.isdisjoint(theory.need_atoms):
            neighbours += self._fan(me)
        strangers = self._strangers_of(me) if engine.states.rely_on_individuals else ()
        return Surroundings(
            label, neighbours, loops, frozenset(strangers), engine.relations.values(me)
        )

    def _fan(self, me: IndividualId) -> list[Neighbour]:
        fan = self._engine.inspection.fan_of[me]
        found = self.successors(fan)
        if fan.final:
            self._successors[fan] = found
        return found

    def _named(
        self, known: Neighbourhood, is_open: bool
    ) -> tuple[list[Neighbour], frozenset[Role]]:
        labels = self._engine.individuals.label
        return [
            Neighbour(frozenset(roles), labels[anchor], 1, anchor if is_open else None)
            for anchor, roles in known.edges.items()
            if anchor not in (PARENT, SELF)
        ], frozenset(known.edges.get(SELF, ()))

    def _strangers_of(self, me: IndividualId) -> Collection[Role]:
        theory = self._theory
        if self._links_seen < len(theory.links):
            for link in added_since(theory.links, self._links_seen):
                anchor, role, _ = theory.links[link]
                self._strangers.setdefault(anchor, set()).update(theory.roles.supers(role ^ 1))
            self._links_seen = len(theory.links)
        return self._strangers.get(me, ())

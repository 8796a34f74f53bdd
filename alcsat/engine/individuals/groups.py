"""Individuals that are equal in the model. They are labelled together, as one element.

An individual that is required to have another's nominal is *tied* to it, and a group is what ties
connect. Nothing is copied along a tie. If the members ask for more than one label can have, the
clause names who asked, and the ties between them:

    a has A & a has {b} & c has {b} & c has B -> false
"""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping
from functools import cached_property

from alcsat.base.graphs import reach
from alcsat.base.records import NamedTuple
from alcsat.engine.clauses import NO_ATOMS
from alcsat.translate.theory import Fact, IndividualId, Label, Theory

# For each individual, those that it is tied to, each with the fact that would undo the tie.
Ties = dict[IndividualId, dict[IndividualId, Fact]]
# For each individual, the next on a shortest way to some others; those lead to themselves.
_Ways = dict[IndividualId, IndividualId]


class Question(NamedTuple):
    required: Label
    forbidden: Label


def ties_between(theory: Theory, atoms: Mapping[IndividualId, Label]) -> Ties:
    """What the nominals among each individual's atoms say, from both ends."""
    ties: Ties = {me: {} for me in atoms}
    for me, mine in atoms.items():
        for nominal in sorted(mine & theory.nominal_atoms):
            if (other := theory.nominals[nominal]) != me:
                ties[me][other] = ties.setdefault(other, {})[me] = me, -nominal
    return ties


def connected(ties: Ties) -> Iterator[list[IndividualId]]:
    seen: set[IndividualId] = set()
    for me, others in ties.items():
        if not others:
            yield [me]
        elif me not in seen:
            members = sorted(reach([me], ties.__getitem__))
            seen.update(members)
            yield members


class Group:
    def __init__(self, questions: dict[IndividualId, Question], ties: Ties) -> None:
        self.members = list(questions)  # in order; the first stands for all
        self.was_asked = False  # until then, the members' labels are not for their questions
        self._questions = questions
        self._ties = ties

    def question(self) -> Question:
        required, forbidden = zip(*self._questions.values(), strict=True)
        return Question(NO_ATOMS.union(*required), NO_ATOMS.union(*forbidden))

    def clauses(self, core: Iterable[int]) -> Iterator[list[Fact]]:
        """Ground instances of a clause that the group's question violates.

        There is one for each member that asks for its most popular literal, unless another does
        so on its way to those that ask for the rest.
        """
        askers = self._askers
        first, *others = sorted(core, key=lambda literal: (-len(askers[literal]), literal))
        ways = [(literal, self._ways_to(askers[literal])) for literal in others]
        starts = set(askers[first])
        for start in askers[first]:
            clause = [(start, first)]
            for literal, way in ways:
                end = self._walk(start, way, clause, starts if len(ways) == 1 else ())
                if end is None:
                    break
                clause.append((end, literal))
            else:
                yield clause

    def clauses_against(self, different: list[IndividualId]) -> Iterator[list[Fact]]:
        """These members differ from each other, so each chain of ties between two is wrong."""
        way = self._ways_to(different)
        nearest: _Ways = {}
        for me, onward in way.items():
            nearest[me] = nearest.get(onward, me)
        for me in way:
            for other, tie in self._ties[me].items():
                if me < other and nearest[me] != nearest[other]:
                    clause = [tie]
                    self._walk(me, way, clause)
                    self._walk(other, way, clause)
                    yield clause

    @cached_property
    def _askers(self) -> dict[int, list[IndividualId]]:
        """For each literal that a core may have, the members that ask for its opposite."""
        askers: dict[int, list[IndividualId]] = {}
        for me, (required, forbidden) in self._questions.items():
            for literal in (*forbidden, *(-atom for atom in required)):
                askers.setdefault(literal, []).append(me)
        return askers

    def _ways_to(self, ends: list[IndividualId]) -> _Ways:
        way, queue = {end: end for end in ends}, list(ends)
        for me in queue:
            for other in self._ties[me]:
                if other not in way:
                    way[other] = me
                    queue.append(other)
        return way

    def _walk(
        self, me: IndividualId, way: _Ways, clause: list[Fact], stops: Container[IndividualId] = ()
    ) -> IndividualId | None:
        """Add the ties on the way from `me` to `clause`. Returns the end, or None at a stop."""
        while (onward := way[me]) != me:
            if onward in stops:
                return None
            clause.append(self._ties[me][onward])
            me = onward
        return me


class Groups:
    def __init__(self, theory: Theory) -> None:
        self.of: dict[IndividualId, Group] = {}  # of those that have equals
        self.disturbed: dict[IndividualId, None] = {}  # their questions have changed
        self._theory = theory

    def regroup(self, ask: Callable[[IndividualId], Question]) -> Iterator[list[IndividualId]]:
        """The members of each group, one or more, that takes the place of the disturbed ones."""
        theory = self._theory
        questions: dict[IndividualId, Question] = {}
        queue = list(self.disturbed)
        self.disturbed.clear()
        dissolved: set[Group] = set()
        for me in queue:
            if me not in questions:
                questions[me] = question = ask(me)
                queue += map(theory.nominals.__getitem__, question.required & theory.nominal_atoms)
                if (old := self.of.pop(me, None)) and old not in dissolved:
                    dissolved.add(old)
                    queue += old.members
        ties = ties_between(theory, {me: it.required for me, it in questions.items()})
        for members in connected(ties):
            if len(members) > 1:
                group = Group({me: questions[me] for me in members}, ties)
                self.of.update(dict.fromkeys(members, group))
            yield members

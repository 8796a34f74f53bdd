"""The engine's parts put together, and the questions that it answers."""

from collections.abc import Iterable
from itertools import islice

from alcsat.base.budget import Budget
from alcsat.base.records import NamedTuple
from alcsat.engine.clauses import NO_ATOMS
from alcsat.engine.counting.clusters import Counting
from alcsat.engine.counting.excess import Excess
from alcsat.engine.data.values import Values
from alcsat.engine.element.enumerations import Enumerations
from alcsat.engine.element.expansion import Expansion
from alcsat.engine.element.labels import Labeller, Labelling
from alcsat.engine.element.precedents import Precedents
from alcsat.engine.element.search import Search
from alcsat.engine.element.states import GOOD, NEW, State, States
from alcsat.engine.element.successors import Successors
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.individuals.ground import Ground
from alcsat.engine.individuals.inspection import Inspection
from alcsat.engine.individuals.keys import Keys
from alcsat.engine.individuals.relations import Relations
from alcsat.engine.individuals.world import World
from alcsat.engine.saturation.closure import Closure
from alcsat.engine.saturation.contexts import Saturation
from alcsat.translate.assertions import Assertions
from alcsat.translate.theory import BOTTOM, Atom, Fact, IndividualId, Label, Theory

_BATCH = 128
_BATCH_WITH_RULES = 16  # their matches multiply where one test's equals meet another's


class Found(NamedTuple):
    """An element of a model: its label, the part that it cannot be without, and where it is."""

    label: Label
    certain: Label
    place: State | IndividualId


def _alike(facts: Iterable[Fact]) -> list[Fact]:
    """Those with the commonest atoms. Facts with one atom seldom get in each other's way."""
    by_atom: dict[int, list[Fact]] = {}
    for fact in facts:
        by_atom.setdefault(fact[1], []).append(fact)
    batch: list[Fact] = []
    for alike in sorted(by_atom.values(), key=len, reverse=True):
        if len(batch) >= _BATCH and len(alike) >= _BATCH // 8:
            break
        batch += alike
    return batch


class Engine:
    """An exception spoils it, but the theory, with all that was learned, can serve a new one."""

    def __init__(
        self, theory: Theory, assertions: Assertions, budget: Budget, solver: str | None = None
    ) -> None:
        self.theory = theory
        self.budget = budget
        # The individuals that one search tries to refute a fact for.
        self.batch = _BATCH_WITH_RULES if assertions.rules else _BATCH
        self.closure = closure = Closure(theory)
        self.saturation = saturation = Saturation(theory, closure, budget)
        self.individuals = people = Individuals(theory, closure, assertions.different)
        self.states = states = States(people)
        self.values = values = Values(theory, budget)
        self.relations = relations = Relations(theory, assertions, people)
        self.keys = Keys(theory, assertions, people, relations, values, budget)
        self.enumerations = enumerations = Enumerations(theory, closure, people)
        self.labeller = labeller = Labeller(
            theory,
            closure,
            saturation,
            people,
            enumerations,
            Search(theory, people, budget, solver),
            values,
        )
        successors = Successors(theory, closure, saturation, labeller, states)
        counting = Counting(theory, successors, budget)
        excess = Excess(theory, labeller, successors)
        precedents = Precedents(theory, states, successors)
        self.expansion = Expansion(
            theory,
            saturation,
            people,
            states,
            labeller,
            precedents,
            counting,
            excess,
            values,
            budget,
        )
        self.inspection = Inspection(
            theory, people, relations, states, self.expansion, excess, values, self.keys
        )
        ground = Ground(people, budget, solver)
        self.rules = None
        if assertions.rules:
            from alcsat.engine.rules.matching import Matching

            self.rules = Matching(theory, assertions, people, relations, states, values, budget)
        self.world = World(
            theory,
            closure,
            people,
            relations,
            states,
            labeller,
            enumerations,
            self.inspection,
            ground,
            self.rules,
            budget,
        )
        # It stands for "some element" in questions, and keeps the domain from being empty.
        self.spare = theory.individual()
        people.grow()
        for individual, atoms in relations.first_facts(values.triggers).items():
            people.facts[individual] = people.facts[individual].union(atoms)
        ground.contradicted = any(len(set(group)) < len(group) for group in assertions.different)

    def watched(self) -> set[Atom]:
        """The atoms that keys and rules look for in the labels of individuals."""
        return self.keys.owners | self.rules.atoms if self.rules else self.keys.owners

    def is_consistent(self) -> bool:
        return self.world.solve() is None

    def forget_questions(self) -> None:
        """Drop from the individuals' labels what only earlier questions had put there."""
        if not self.world.was_asked:
            return
        self.world.was_asked = False
        certain = self.individuals.certain
        labels = enumerate(self.individuals.label)
        self.world.retract([me for me, label in labels if label is not certain[me]])

    def find(
        self, required: Label, forbidden: Label = NO_ATOMS, at: IndividualId | None = None
    ) -> Found | set[Atom]:
        """An element with all of `required` and none of `forbidden`, which is `at` if that is
        given. If there is none, the forbidden atoms to blame. The theory must be consistent."""
        if at is None and (nominals := required & self.theory.nominal_atoms):
            at = self.theory.nominals[min(nominals)]
        if at is None:
            root = self._anonymous(required, forbidden)
            if root.status == GOOD:
                return Found(root.label, root.certain, root)
            if root.core is None and BOTTOM in root.certain:
                return set()
            core = self.labeller.blame(root)
            if all(isinstance(x, int) and (x < 0 or x in forbidden) for x in core):
                if root.core is not None:
                    self.labeller.learn(core)
                return {atom for atom in forbidden if atom in core}
            if members := self.members(root.certain):
                return self._find_among(members, required, forbidden)
        # Other labels for the individuals may help, or the element may be one of them.
        me = self.spare if at is None else at
        blamed = self.world.solve([(me, x) for x in (*required, *(-atom for atom in forbidden))])
        if blamed is None:
            return Found(self.individuals.label[me], self.closure.of(required), me)
        if at is None:
            self.labeller.learn({-atom for _, atom in blamed})
        return {-atom for _, atom in blamed if atom < 0}

    def bound(self, required: Label) -> Label:
        """What every element with `required` has, as far as that takes no search."""
        task = Labelling(required, NO_ATOMS)
        self.labeller.bound(task, anonymous=False)
        return task.certain

    def entailed(self, candidates: dict[IndividualId, set[int]]) -> list[Fact]:
        """The facts that hold in every model, of these signed atoms for each individual."""
        world = self.world
        entailed: list[Fact] = []
        total = len(candidates)
        world.solve()
        self._sift(candidates, list(candidates), entailed)
        while candidates:
            self.budget.report("testing individuals", total - len(candidates), total)
            batch = _alike(
                (me, -min(candidates[me])) for me in islice(reversed(candidates), self.batch)
            )
            granted = world.grant(batch)
            known = len(entailed)
            self._sift(candidates, [*(me for me, _ in batch), *world.changed], entailed)
            if self.rules and world.has_joined():
                self.batch = _BATCH_WITH_RULES
            elif (settled := len(granted) + len(entailed) - known) < len(batch) // 2:
                self.batch = max(_BATCH, settled)
            else:  # a hub is checked again for each batch, so there should be few
                self.batch = max(self.batch, 4 * len(batch))
            world.changed.clear()
        return entailed

    def members(self, certain: Label) -> list[IndividualId]:
        """The individuals that an element with these atoms is one of, if they enumerate any."""
        theory = self.theory
        if nominals := certain & theory.nominal_atoms:
            return [theory.nominals[min(nominals)]]
        atom = self.enumerations.smallest(certain)
        return sorted(theory.enumerations[atom]) if atom else []

    def _find_among(
        self, members: list[IndividualId], required: Label, forbidden: Label
    ) -> Found | set[Atom]:
        """The element is one of `members`. Only if none will do as it is does the model change."""
        individuals = self.individuals
        self.world.solve()
        for me in members:
            if required <= individuals.label[me] and forbidden.isdisjoint(individuals.label[me]):
                return Found(individuals.label[me], self.closure.of(required), me)
        blamed: set[Atom] = set()
        for me in self.budget.paced(members):
            if (outlook := individuals.outlook(me, required)) is None:
                continue
            if not outlook.isdisjoint(forbidden):
                blamed.add(min(outlook & blamed or outlook & forbidden))
            elif isinstance(outcome := self.find(required, forbidden, me), Found):
                return outcome
            else:
                blamed |= outcome
        self.labeller.learn({*blamed, *(-atom for atom in required)})
        return blamed

    def _sift(
        self,
        candidates: dict[IndividualId, set[int]],
        among: Iterable[IndividualId],
        out: list[Fact],
    ) -> None:
        """Drop the candidates that the present model refutes, and move the known ones to `out`."""
        holds, is_known = self.individuals.holds, self.individuals.is_known
        for me in among:
            if me in candidates:
                facts = [(me, atom) for atom in candidates[me] if holds((me, atom))]
                out += filter(is_known, facts)
                candidates[me] = {fact[1] for fact in facts if not is_known(fact)}
                if not candidates[me]:
                    del candidates[me]

    def _anonymous(self, required: Label, forbidden: Label) -> State:
        """The settled state for an element that is none of the individuals, as they now are."""
        while True:
            if not self.world.is_settled():
                self.world.solve()
            root = self.states.get(required, forbidden)
            if root.status == NEW:
                self.expansion.settle(root)
            if root.status != GOOD or self.world.is_settled():
                if root.final and len(required) + len(forbidden) > 1:
                    self.states.drop(root)  # it is not likely to be asked for again
                return root

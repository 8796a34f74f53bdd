"""Giving a label to each individual, or to each group of equal ones. Equal questions share one."""

from collections.abc import Iterator
from itertools import chain, islice

from alcsat.base.budget import Budget
from alcsat.engine.clauses import NO_ATOMS, PARTICULAR, Clause
from alcsat.engine.element.labels import Labeller, Labelling
from alcsat.engine.element.states import States
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.individuals.ground import Ground
from alcsat.engine.individuals.groups import Groups, Question, connected, ties_between
from alcsat.engine.individuals.passing import Passing
from alcsat.engine.individuals.relations import Relations
from alcsat.engine.saturation.closure import Closure
from alcsat.translate.theory import BOTTOM, TOP, Atom, Fact, IndividualId, Label, Theory

_CONFLICTS = 32  # that are explained at once in a group, as each costs a walk through it
_LONG = 200  # atoms; a label that loses more has left a large group


class Relabelling:
    def __init__(
        self,
        theory: Theory,
        closure: Closure,
        individuals: Individuals,
        relations: Relations,
        states: States,
        labeller: Labeller,
        passing: Passing,
        ground: Ground,
        budget: Budget,
    ) -> None:
        self.changed: set[IndividualId] = set()  # they have another label
        self.touched: dict[IndividualId, None] | None = None  # or may be sure of more
        self.joined: set[IndividualId] = set()  # they have gained equals, and not for certain
        self.stuck: dict[IndividualId, None] = {}  # waiting for the ground solver
        self.waiting: dict[IndividualId, None] = {}  # for their turn to choose
        self.is_choosing = False  # at first, all choices wait for the facts
        self._theory = theory
        self._closure = closure
        self._individuals = individuals
        self._relations = relations
        self._states = states
        self._labeller = labeller
        self._passing = passing
        self._ground = ground
        self._budget = budget
        self._groups = Groups(theory)
        self._tasks: dict[tuple[Label, Label], Labelling] = {}
        self._task_of: dict[IndividualId, Labelling] = {}
        self._unfinished: set[Labelling] = set()  # with the choices still to be made
        self._undecided: dict[IndividualId, None] = {}  # those that have such a task
        self._interned: dict[Label, Label] = {}
        self._links: dict[IndividualId, Label] = {}  # those of its label that are edges now
        self._last_change = NO_ATOMS, NO_ATOMS, NO_ATOMS  # from, to, and what was lost
        self._bodies: set[Atom] = set()  # an atom of each clause that was learned here
        self._fresh: set[Label] = set()  # closed under those clauses

    def start_choosing(self) -> None:
        theory, certain = self._theory, self._individuals.certain
        self.is_choosing = True
        for me in self._undecided:
            if not certain[me].isdisjoint(theory.enumeration_atoms):
                theory.nominal(me)  # so that it picks a member of its own
        for task in self._unfinished:
            self._tasks.pop((task.required, task.forbidden), None)
        self._unfinished.clear()
        self.waiting = self._undecided

    def follow(self, decision: Fact) -> None:
        """A label takes on a decision at once, so that no clause is made against a stale one."""
        individuals, (me, atom) = self._individuals, decision
        group = self._groups.of.get(me)
        if not individuals.holds(decision) or (group and not group.was_asked):
            individuals.unlabelled[me] = None
            if group is None:  # a group's label is made once for all
                self.assign(me, individuals.label[me] ^ {abs(atom)})

    def relabel(self, me: IndividualId, /) -> None:
        individuals = self._individuals
        if me in self._groups.of:
            self._groups.disturbed[me] = None
            return
        self.waiting.pop(me, None)
        facts = individuals.facts[me]
        required, forbidden = self._question(me)
        certain = individuals.certain[me] if required is facts else self._closure.of(facts)
        task = self._tasks.get((required, forbidden))
        if task is None or (task.label and not certain <= task.label):
            task = self._tasks[required, forbidden] = Labelling(required, forbidden)
            self._label(task)
        if not task.label:
            self.refuse(me, self._labeller.blame(task, facts))
            return
        if required is facts and not task.certain <= certain:
            certain = task.certain if certain <= task.certain else certain | task.certain
        label = self._interned.setdefault(task.label, task.label)
        if self._theory.nominals and individuals.named_in(label) not in ([], [me]):
            self._tie([me], certain, label - required)
            individuals.unlabelled.pop(me, None)
            self._groups.disturbed[me] = None
            return
        individuals.certain[me] = self._interned.setdefault(certain, certain)
        self._adopt(me, task, label)
        self._passing.send(me)

    def regroup(self) -> dict[IndividualId, None]:
        """The first member of each group that needs a label. Those left alone are unlabelled."""
        firsts: dict[IndividualId, None] = {}
        for me, *others in self._groups.regroup(self._question) if self._groups.disturbed else ():
            (firsts if others else self._individuals.unlabelled)[me] = None
        return firsts

    def relabel_group(self, first: IndividualId, /) -> None:
        individuals, group = self._individuals, self._groups.of[first]
        members = group.members
        for me in members:
            self.waiting.pop(me, None)
            self._theory.nominal(me)
        individuals.grow()
        sure = self._pool_facts(members)
        if not individuals.unlabelled.keys().isdisjoint(members):
            return  # its question is out of date, and it will be back
        clauses = list(
            chain.from_iterable(
                map(
                    group.clauses_against,
                    islice(individuals.differences.among(members), _CONFLICTS),
                )
            )
        )
        question, group.was_asked = group.question(), True
        task = self._tasks.get(question)
        if not clauses:
            if task is None or (task.label and not all(map(task.label.issuperset, sure))):
                task = self._tasks[question] = Labelling(*question)
                self._label(task)
            if not task.label:
                for core in islice(self._cores(task), _CONFLICTS):
                    clauses += group.clauses(core) if core else [[]]
        if clauses:
            for clause in self._budget.paced(clauses):
                self._ground.add(clause)
            self.stuck.update(dict.fromkeys(members))
            return
        assert task is not None
        label = self._interned.setdefault(task.label, task.label)
        if len(individuals.named_in(label)) > len(members):
            self._tie(members, NO_ATOMS, label)
            return
        if len(sure) > 1 and individuals.equals(first) != members:
            self.joined.update(members)
        for certain, sharing in sure.items():
            for me in sharing:
                individuals.certain[me] = certain
                self._adopt(me, task, label)
        for me in self._budget.paced(members):
            self._passing.send(me)

    def start_over(self, me: IndividualId) -> None:
        """It has nothing but what its facts imply."""
        certain = self._closure.of(self._individuals.facts[me])
        self._individuals.certain[me] = self._interned.setdefault(certain, certain)
        self.assign(me, certain)

    def assign(self, me: IndividualId, label: Label) -> None:
        theory, individuals = self._theory, self._individuals
        old, label = individuals.label[me], self._interned.setdefault(label, label)
        if label is old:
            return
        individuals.label[me] = label
        self.changed.add(me)
        if self.touched is not None:
            self.touched[me] = None
        if lost := self._lost(old, label):
            self._passing.lose(me, lost)
        if not theory.nominals:
            self._states.invalidate(me)
            return
        named = individuals.named_in(label)
        self._states.invalidate(me, identity=named is not individuals.named_in(old))
        # The first of a group has the links of all.
        links = NO_ATOMS if named and named[0] < me else label & theory.link_atoms
        if changes := links ^ self._links.get(me, NO_ATOMS):
            self._links[me] = links
            for link in changes:
                if (target := theory.links[link][0]) >= 0:
                    self._relations.set_link(me, link, link in links)
                    self._states.invalidate(target)
                    self._states.unchecked[target] = None

    def refuse(self, me: IndividualId, clause: Clause) -> None:
        """Its label violates `clause`, which the ground solver has to meet."""
        self._ground.add([(me, x) if isinstance(x, int) else x for x in clause if x != PARTICULAR])
        self.stuck[me] = None

    def learn(self, clause: Clause) -> None:
        """Keep a clause that holds at every element. The labels that break it are stale."""
        self._labeller.learn(clause)
        self._bodies.add(max((-x for x in clause if isinstance(x, int)), default=TOP))
        self._fresh.clear()

    def is_stale(self, me: IndividualId) -> bool:
        label = self._individuals.label[me]
        if label in self._fresh or label.isdisjoint(self._bodies):
            return False
        if self._closure.of(label) <= label:
            self._fresh.add(label)
            return False
        return True

    def forbidden_to(self, me: IndividualId) -> Label:
        return self._question(me).forbidden

    def renew(self, me: IndividualId) -> None:
        """Its label breaks a clause that has been learned since."""
        task = self._task_of[me]
        if task.label == self._individuals.label[me]:
            self._label(task)
        self._individuals.unlabelled[me] = None

    def _question(self, me: IndividualId) -> Question:
        individuals = self._individuals
        if me in self._theory.nominal_of:
            individuals.publish(me)
        required, forbidden = individuals.facts[me], individuals.denied.get(me, NO_ATOMS)
        if trusted := self._passing.trusted.get(me):
            self._passing.distrust(me, forbidden)
            required |= trusted
        if decided := self._ground.decided.get(me):
            required |= {atom for atom, value in decided.items() if value}
            forbidden |= {atom for atom, value in decided.items() if not value}
        return Question(required, forbidden)

    def _label(self, task: Labelling) -> None:
        self._budget.stats["individual labels"] += 1
        if self.is_choosing:
            self._labeller.relabel(task, anonymous=False)
        elif self._labeller.bound(task, anonymous=False):
            task.label = task.certain
            if self._labeller.leaves_a_choice(task.label):
                self._unfinished.add(task)

    def _adopt(self, me: IndividualId, task: Labelling, label: Label) -> None:
        if not self.is_choosing and task in self._unfinished:
            self._undecided[me] = None
        self._task_of[me] = task
        self.assign(me, label)
        self._states.unchecked[me] = None
        if self.touched is not None:
            self.touched[me] = None

    def _tie(self, members: list[IndividualId], certain: Label, label: Label) -> None:
        """Have the first of `members` ask for the nominals of others that are in their label."""
        me, nominal = members[0], self._theory.nominal
        nominal(me)
        for other in sorted(set(self._individuals.named_in(label)).difference(members)):
            if nominal(other) in certain:
                self._individuals.establish((me, nominal(other)))
            else:
                self._passing.trust(me, nominal(other))

    def _pool_facts(self, members: list[IndividualId]) -> dict[Label, list[IndividualId]]:
        """What is certain of the members, with those that are sure to be equal."""
        facts, sure = self._individuals.facts, {}
        for equals in connected(ties_between(self._theory, {me: facts[me] for me in members})):
            certain = self._closure.of(NO_ATOMS.union(*map(facts.__getitem__, equals)))
            certain = self._interned.setdefault(certain, certain)
            sure[certain] = equals
            if len(self._individuals.named_in(certain)) > len(equals):
                self._tie(equals, certain, certain)
        return sure

    def _cores(self, task: Labelling) -> Iterator[list[int]]:
        """Why a group has no label. Each forbidden atom that it cannot escape is a reason."""
        if task.core is not None or BOTTOM in task.certain:
            yield [x for x in self._labeller.blame(task) if isinstance(x, int)]
            return
        required = sorted(task.required)
        for atom in sorted(task.certain & task.forbidden):
            is_plain = atom in task.required
            causes = [atom] if is_plain else self._closure.support([], required, atom)
            yield [atom, *(-cause for cause in causes)]

    def _lost(self, old: Label, new: Label) -> Label:
        """At least the atoms that go. No member of a large group pays for the others' atoms."""
        if len(old) > len(new) + _LONG:
            return old
        if self._last_change[0] is not old or self._last_change[1] is not new:
            self._last_change = old, new, old - new
        return self._last_change[2]

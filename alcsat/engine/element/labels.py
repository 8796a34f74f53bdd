"""Labelling one element: closure first, greedy choices second, CDCL last."""

from collections.abc import Callable, Collection, Iterable, Sequence

from alcsat.engine.clauses import NO_ATOMS, Clause
from alcsat.engine.data.values import Values
from alcsat.engine.element.enumerations import Enumerations
from alcsat.engine.element.search import Search
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.saturation.closure import Closure
from alcsat.engine.saturation.contexts import Saturation
from alcsat.translate.theory import BOTTOM, Atom, Label, Theory

# With more open choices than this, trying them one by one is slower than a SAT call.
_FEW = 12
_WIDE = 16


class Labelling:
    """A question, and its answer so far: a `label`, or else `NO_ATOMS` for none.

    `certain` is the closure of `required`. After a failure, `core` is a clause that the question
    violates, or None if `certain` itself has the clash.
    """

    __slots__ = ("certain", "core", "forbidden", "label", "required")

    def __init__(self, required: Label, forbidden: Label) -> None:
        self.required = required
        self.forbidden = forbidden
        self.label = self.certain = NO_ATOMS
        self.core: Clause | None = None


class Labeller:
    def __init__(
        self,
        theory: Theory,
        closure: Closure,
        saturation: Saturation,
        individuals: Individuals,
        enumerations: Enumerations,
        search: Search,
        values: Values,
    ) -> None:
        self.foresee: Callable[[Label], bool] | None = None  # adds lemmas; True if there were any
        self._values = values
        self._saturation = saturation
        self._theory = theory
        self._closure = closure
        self._individuals = individuals
        self._enumerations = enumerations
        self._search = search
        self._wide: dict[Atom, Label] = {}  # the heads of long choices, as sets
        self._needs_last: dict[Atom, tuple[Atom, ...]] = {}

    def relabel(self, task: Labelling, anonymous: bool) -> bool:
        """Find a label under the clauses as they are now."""
        if not self.bound(task, anonymous):
            return False
        certain = task.certain
        is_definite = certain.isdisjoint(self._theory.choice_atoms)
        if anonymous and self._theory.nominals and not is_definite:
            task.core = self._enumerations.dead_end(task.required, task.forbidden, certain)
            if task.core is not None:
                return False
        label = certain if is_definite else self._complete(task, anonymous, None)
        if label is None:
            answer = self._search.solve(task.required, task.forbidden, anonymous)
            if isinstance(answer, set):
                task.core = answer
                return False
            label = self._complete(task, anonymous, answer)
            assert label is not None
        while self._theory.value_triggers and (valued := self._with_value(label, task, anonymous)):
            label = valued
        if label is not certain and (
            self._saturation.cover(label) or self._enumerations.narrow(label)
        ):
            return self.relabel(task, anonymous)
        task.label = label
        return True

    def bound(self, task: Labelling, anonymous: bool) -> bool:
        """Work out `certain` alone. Returns whether it is free of clashes."""
        task.core = None
        task.label = NO_ATOMS
        task.certain = self._saturation.bound(task.required)
        while self._enumerations.narrow(task.certain) or (
            self.foresee and self.foresee(task.certain)
        ):
            task.certain = self._saturation.bound(task.required)
        return not self._clashes(task.certain, task, anonymous)

    def extended(self, task: Labelling, atoms: Label) -> Label | None:
        """A label for an anonymous element that has its present one and `atoms`, if one is near."""
        while label := self._grown(task.label | atoms, task, True):
            if not (self._saturation.cover(label) or self._enumerations.narrow(label)):
                break
        return label

    def admits(self, task: Labelling, atoms: Iterable[Atom]) -> bool:
        """Whether its label could have `atoms` too, by the closure, and gain no nominal."""
        label = self._closure.of([*task.label, *atoms])
        named = label & self._theory.nominal_atoms
        return named <= task.label and not self._clashes(label, task, False)

    def leaves_a_choice(self, label: Label) -> bool:
        theory = self._theory
        if any(label.isdisjoint(self._heads(x)) for x in label & theory.choice_atoms):
            return True
        return bool(theory.value_triggers and self._values.proposals(label & theory.data_atoms))

    def blame(self, task: Labelling, free: Collection[Atom] = ()) -> Clause:
        """Why it failed. No effort is spent on keeping the required atoms in `free` out."""
        if task.core is not None:
            return task.core
        certain, clause = task.certain, set[int]()
        goal = BOTTOM
        if goal not in certain:
            goal = min(certain & task.forbidden or certain & self._theory.nominal_atoms)
            clause.add(goal)
        others = sorted(task.required.difference(free))
        needed = self._closure.support(list(free), others, goal)
        return {*clause, *(-atom for atom in (*free, *needed))}

    def learn(self, clause: Clause) -> None:
        """Keep a clause that holds at every element."""
        body, heads, facts = [], [], []
        for literal in clause:
            if isinstance(literal, tuple):
                if not self._individuals.is_refuted(literal):
                    facts.append(literal)
            elif literal < 0:
                body.append(-literal)
            else:
                heads.append(literal)
        theory = self._theory
        start = len(theory.rules)
        theory.add(body, heads, facts)
        if not (heads or facts):
            for breach in theory.opposites.keys() & body:
                theory.add([atom for atom in body if atom != breach], [theory.opposites[breach]])
        theory.learned.update(range(start, len(theory.rules)))

    def _clashes(self, label: Label, task: Labelling, anonymous: bool) -> bool:
        return (
            BOTTOM in label
            or not label.isdisjoint(task.forbidden)
            or (anonymous and not label.isdisjoint(self._theory.nominal_atoms))
        )

    def _with_value(self, label: Label, task: Labelling, anonymous: bool) -> Label | None:
        """`label` and the triggers of a value that it needs, if it lacks some and can have them."""
        for triggers in self._values.proposals(label & self._theory.data_atoms):
            if valued := self._grown(label.union(triggers), task, anonymous):
                return valued
        return None

    def _grown(self, atoms: Label, task: Labelling, anonymous: bool) -> Label | None:
        trial = Labelling(atoms, task.forbidden)
        trial.certain = self._closure.of(atoms)
        if self._clashes(trial.certain, trial, anonymous):
            return None
        return self._complete(trial, anonymous, None)

    def _complete(
        self, task: Labelling, anonymous: bool, in_model: Callable[[Atom], bool] | None
    ) -> Label | None:
        """Meet every choice, taking only heads that are `in_model` if there is one."""
        label, chosen = task.certain, list(task.required)
        met: set[Atom] = set()  # the label only grows, so each choice is looked at once
        while options := self._open_choices(label, met, task, anonymous, in_model):
            picked: set[Atom] = set()
            for heads in options:
                if not heads:
                    return None
                if picked.isdisjoint(heads):
                    picked.add(heads[0])
            trial = self._closure.of([*chosen, *picked])
            if not self._clashes(trial, task, anonymous):
                label = trial
                chosen += picked
                continue
            if len(options) > _FEW:
                return None
            for heads in options:
                if label.isdisjoint(heads):
                    for head in heads:
                        label = self._closure.of([*chosen, head])
                        if not self._clashes(label, task, anonymous):
                            chosen.append(head)
                            break
                    else:
                        return None
        return label

    def _open_choices(
        self,
        label: Label,
        met: set[Atom],
        task: Labelling,
        anonymous: bool,
        in_model: Callable[[Atom], bool] | None,
    ) -> list[Sequence[Atom]]:
        """The heads that could meet each choice that is still open. All of them join `met`."""
        choices, holds = self._theory.choices, self._individuals.holds
        everywhere = self._theory.global_choices if anonymous else NO_ATOMS
        forbidden, links, nominals = task.forbidden, self._theory.links, self._theory.nominals
        options: list[Sequence[Atom]] = []
        new = (label & self._theory.choice_atoms) - met
        met |= new
        for atom in new:
            heads, facts = choices[atom]
            if not label.isdisjoint(heads if len(heads) <= _WIDE else self._heads(atom)):
                continue
            # A choice with facts was learned; an individual meets it on the ground level instead.
            if facts and (not anonymous or any(map(holds, facts))):
                continue
            if atom in everywhere:
                heads = self._needs_last.get(atom) or self._put_needs_last(atom)
            allowed: Sequence[Atom] = heads
            if in_model is not None:
                allowed = [head for head in heads if in_model(head)]
            elif forbidden and not forbidden.isdisjoint(heads):
                allowed = [head for head in heads if head not in forbidden]
            if len(allowed) > 2 and atom in self._theory.verdicts:
                opposites = self._theory.opposites
                allowed = [head for head in allowed if opposites.get(head) not in label]
            if len(allowed) > 1 and (allowed[0] in links or allowed[0] in nominals):
                allowed = self._enumerations.best_first(allowed, label, forbidden)
            options.append(allowed)
        options.sort(key=len)
        return options

    def _heads(self, choice: Atom) -> Collection[Atom]:
        """Testing a label against a set costs only the smaller of the two."""
        heads = self._theory.choices[choice].heads
        if len(heads) <= _WIDE:
            return heads
        if choice not in self._wide:
            self._wide[choice] = frozenset(heads)
        return self._wide[choice]

    def _put_needs_last(self, choice: Atom) -> tuple[Atom, ...]:
        """A diamond in a choice that every element makes would give every successor a successor."""
        heads, is_need = self._theory.choices[choice].heads, self._theory.need_atoms.__contains__
        ordered = self._needs_last[choice] = tuple(sorted(heads, key=is_need))
        return ordered

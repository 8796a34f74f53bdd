"""What is known of each individual, and its label in the model being built."""

from collections.abc import Iterable

from alcsat.engine.clauses import NO_ATOMS, Literal
from alcsat.engine.individuals.differences import Differences
from alcsat.engine.saturation.closure import Closure
from alcsat.errors import LimitError
from alcsat.translate.theory import BOTTOM, TOP, Atom, Fact, IndividualId, Label, Theory

# Naming the predecessors of names that were themselves made up need not end: see docs/engine.md.
_MAX_GENERATIONS = 12
_MAX_MADE_UP = 400

_BLANK: Label = frozenset([TOP])


class Individuals:
    """`facts` and `denied` are entailed, `certain` is the closure of `facts`, and `label` has
    `certain` in it. Two individuals are equal in the model when they share a nominal."""

    def __init__(
        self, theory: Theory, closure: Closure, different: list[list[IndividualId]]
    ) -> None:
        self._theory = theory
        self._closure = closure
        self.facts: list[Label] = []
        self.denied: dict[IndividualId, Label] = {}
        self.certain: list[Label] = []
        self.label: list[Label] = []
        self.unlabelled: dict[IndividualId, None] = {}  # a queue: these need a new label
        self.differences = Differences(different)
        self._predecessors: dict[tuple[IndividualId, Atom], list[Atom]] = {}
        self._named: dict[Label, list[IndividualId]] = {}
        self._lists: dict[tuple[IndividualId, ...], list[IndividualId]] = {}
        self._clashing: dict[tuple[Label, ...], bool] = {}
        self._published: dict[IndividualId, set[int]] = {}
        self._generation: dict[IndividualId, int] = {}
        theory.new_nominals[:] = [anchor for anchor in theory.nominal_of if anchor >= 0]

    def grow(self) -> None:
        """Take in the individuals and nominals that the theory has gained."""
        theory = self._theory
        if len(self.facts) < theory.population:
            new = range(len(self.facts), theory.population)
            self.facts += [NO_ATOMS] * len(new)
            self.certain += [_BLANK] * len(new)
            self.label += [_BLANK] * len(new)
            self.unlabelled.update(dict.fromkeys(new))
        while theory.new_nominals:
            individual = theory.new_nominals.pop()
            self.establish((individual, theory.nominal_of[individual]))

    def establish(self, fact: Fact) -> None:
        """Record that `fact` is entailed."""
        individual, atom = fact
        if atom > 0:
            if atom in self.facts[individual]:
                return
            self.facts[individual] |= {atom}
        else:
            denied = self.denied.get(individual, NO_ATOMS)
            if -atom in denied:
                return
            self.denied[individual] = denied | {-atom}
        self.unlabelled[individual] = None

    def publish(self, individual: IndividualId) -> None:
        """Whatever equals the individual has its facts; as clauses, they guide the choices."""
        nominal = self._theory.nominal_of[individual]
        published = self._published.setdefault(individual, {nominal})
        for atom in self.facts[individual] - published:
            if atom not in self._theory.nominals:  # or each equal would list all the others
                self._theory.add([nominal], [atom])
            published.add(atom)
        for atom in self.denied.get(individual, ()):
            if -atom not in published:
                self._theory.add([nominal, atom], [])
                published.add(-atom)

    def holds(self, fact: Fact) -> bool:
        """Whether `fact` is true in the model so far."""
        individual, atom = fact
        return atom in self.label[individual] if atom > 0 else -atom not in self.label[individual]

    def is_known(self, fact: Fact) -> bool:
        individual, atom = fact
        if atom > 0:
            return atom in self.certain[individual] or atom in self.facts[individual]
        return -atom in self.denied.get(individual, NO_ATOMS)

    def is_refuted(self, fact: Fact) -> bool:
        """Whether `fact` is plainly false in every model."""
        individual, atom = fact
        if self.is_known((individual, -atom)):
            return True
        if atom < 0:
            return False
        other = self._theory.nominals.get(atom)
        if other is None:
            return self.outlook(individual, [atom]) is None
        return (
            self.differences.between(individual, other)
            or self.outlook(individual, [atom, *self.facts[other]]) is None
        )

    def are_apart(self, first: IndividualId, second: IndividualId) -> bool:
        """Whether they plainly differ in every model."""
        if self.differences.between(first, second):
            return True
        for one, other in (first, second), (second, first):
            if self._theory.nominal_of.get(other) in self.denied.get(one, NO_ATOMS):
                return True
        return self._clash(self.certain[first], self.certain[second])

    def _clash(self, *labels: Label) -> bool:
        if labels not in self._clashing:
            self._clashing[labels] = BOTTOM in self._closure.of(labels[0] | labels[1])
        return self._clashing[labels]

    def outlook(self, individual: IndividualId, atoms: Iterable[Atom]) -> Label | None:
        """What it is sure to have if it has `atoms`; None if it plainly cannot have them."""
        theory = self._theory
        label = self._closure.of([*atoms, *self.facts[individual]])
        if BOTTOM in label or not label.isdisjoint(self.denied.get(individual, NO_ATOMS)):
            return None
        for atom in label & theory.enumeration_atoms:
            if self.differences.excludes(individual, theory.enumerations[atom]):
                return None
        return label

    def upheaval(self, fact: Fact) -> int:
        """A guess at how much has to change for `fact` to hold."""
        (individual, atom), theory = fact, self._theory
        label = self.label[individual]
        if atom < 0:
            if theory.nominals and len(self.named_in(label)) > 1:
                return 5  # another of its group may ask for the atom
            return 3 if -atom in theory.links else 1  # the next link would fare no better
        if atom in theory.nominals:
            return 6 if self._clash(label, self.label[theory.nominals[atom]]) else 4
        return 0 if atom in theory.complements else 2

    def named_in(self, label: Label) -> list[IndividualId]:
        """Those whose nominals it has, in order. For the same ones it is the same list."""
        named = self._named.get(label)
        if named is None:
            atoms = label & self._theory.nominal_atoms
            key = tuple(sorted(map(self._theory.nominals.__getitem__, atoms)))
            named = self._named[label] = self._lists.setdefault(key, list(key))
        return named

    def equals(self, individual: IndividualId) -> list[IndividualId]:
        """The individual and those equal to it in the model, in order."""
        label = self.label[individual]
        named = self.named_in(label)
        is_listed = self._theory.nominal_of.get(individual) in label
        return named if is_listed else sorted([individual, *named])

    def representative(self, individual: IndividualId) -> tuple[IndividualId, tuple[Literal, ...]]:
        """The lowest individual equal to this one, and the literals that deny the equality."""
        reasons: tuple[Literal, ...] = ()
        while (named := self.named_in(self.label[individual])) and named[0] < individual:
            reasons += ((individual, -self._theory.nominal_of[named[0]]),)
            individual = named[0]
        return individual, reasons

    def name_predecessors(self, individual: IndividualId, limit: Atom) -> list[Atom]:
        """Nominals for the few elements that `limit` counts, wherever `individual` has it."""
        nominals = self._predecessors.get((individual, limit))
        if nominals is None:
            number = self._theory.at_most[limit][0]
            generation = self._generation.get(individual, 0) + 1
            if generation > _MAX_GENERATIONS or len(self._generation) + number > _MAX_MADE_UP:
                raise LimitError(
                    "nominals, inverse properties and number restrictions together bound more "
                    f"unnamed elements than alcsat can keep apart ({_MAX_MADE_UP}, in chains of "
                    f"{_MAX_GENERATIONS})"
                )
            names = [self._theory.individual() for _ in range(number)]
            self._generation.update(dict.fromkeys(names, generation))
            nominals = self._predecessors[individual, limit] = [*map(self._theory.nominal, names)]
            self.grow()
        return nominals

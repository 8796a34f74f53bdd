"""The atoms that every element with some given atoms has.

The closure is a lower bound and each model an upper bound, so only the gap is tested. A model that
was found for one question bounds every other whose atoms it happens to have.
"""

from collections.abc import Iterable

from alcsat.engine.engine import Engine, Found
from alcsat.translate.theory import Atom, Label

_KEPT = 4096  # labels; a mask over more is slow to change


class Examples:
    """Labels of elements of models, each a bit."""

    def __init__(self) -> None:
        self._labels: list[Label] = []
        self._having: dict[Atom, int] = {}

    def add(self, label: Label) -> None:
        if len(self._labels) == _KEPT:
            self._labels, self._having = [], {}
        having, bit = self._having, 1 << len(self._labels)
        self._labels.append(label)
        for atom in label:
            having[atom] = having.get(atom, 0) | bit

    def shared(self, required: Label, among: set[Atom], known: Label) -> Label | None:
        """Those of `among`, beyond `known`, that all examples of `required` have. None if it has
        no example."""
        having = self._having
        examples = (1 << len(self._labels)) - 1
        for atom in required:
            examples &= having.get(atom, 0)
        if not examples:
            return None
        doubtful = (self._labels[examples.bit_length() - 1] & among) - known
        return frozenset([atom for atom in doubtful if having[atom] & examples == examples])


class Subsumers:
    """The theory must be consistent, and stay as it is."""

    def __init__(self, engine: Engine, among: set[Atom]) -> None:
        self._engine = engine
        self._among = among
        self._examples = Examples()

    def of(self, required: Label) -> Label | None:
        """Those of `among` that every element with `required` has; None if there is no element."""
        engine, among = self._engine, self._among
        certain = engine.saturation.bound(required)
        if engine.saturation.is_model(certain):
            return certain & among
        doubtful = self._examples.shared(required, among, certain)
        # The ends of a range refute all that is not entailed; stray values leave both sides open.
        if doubtful is None or (doubtful and not certain.isdisjoint(engine.theory.value_triggers)):
            found = engine.find(required)
            if not isinstance(found, Found):
                return None
            certain = found.certain
            if found.label is certain:
                return certain & among
            doubtful = (found.label & among) - certain
        elif doubtful:
            certain = engine.bound(required)
            doubtful -= certain
        if doubtful and (members := engine.members(certain)):
            engine.is_consistent()  # a failed question leaves labels that are no model
            labels = {engine.individuals.label[member] for member in members}
            doubtful = doubtful.intersection(*filter(required.issubset, labels))
        return (certain & among).union(self._entailed(required, doubtful))

    def _entailed(self, required: Label, doubtful: Label) -> Iterable[Atom]:
        """All are denied at once, unless that fails for several together: then fewer are."""
        engine, size = self._engine, len(doubtful)
        forbidden = doubtful
        while doubtful:
            engine.budget.stats["subsumption tests"] += 1
            outcome = engine.find(required, forbidden)
            if isinstance(outcome, Found):
                self._examples.add(outcome.label)
                doubtful &= outcome.label
                size = 2 * len(forbidden)
            elif len(outcome) > 1:
                others = sorted(forbidden - outcome)
                size = len(forbidden) // 2
                forbidden = frozenset([min(outcome), *others[: size - 1]])
                continue
            else:
                entailed = engine.closure.of([*required, *outcome]) & self._among
                yield from entailed
                doubtful -= entailed
            forbidden = doubtful if len(doubtful) <= size else frozenset(sorted(doubtful)[:size])

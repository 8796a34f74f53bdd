"""Which deferred definitions hold of a class or an individual.

One holds if its conditions do and each of its breaches is impossible. `clashes` finds most of the
impossible breaches, and `merging` most of the possible ones. The engine is asked about the rest,
and each model that it answers with is merged with them again.
"""

from collections.abc import Iterable
from functools import cached_property
from itertools import islice

from alcsat.engine.engine import Engine, Found
from alcsat.engine.evaluation.layer import Layer
from alcsat.engine.evaluation.masks import (
    Mask,
    Order,
    Partners,
    Requirements,
    layers,
    mask_of,
    members,
)
from alcsat.engine.evaluation.survey import Survey
from alcsat.translate.deferral import Definition
from alcsat.translate.theory import TOP, Atom, IndividualId, Label

_PATIENCE = 32  # tests, before the definitions are put in order


class Evaluator:
    """Bit i of a mask stands for the class `atoms[i]`. The theory must be consistent."""

    def __init__(self, engine: Engine, definitions: list[Definition]) -> None:
        # Those with many breaches come first, so that the later layers' masks are short.
        definitions = sorted(definitions, key=lambda definition: -len(definition.breaches))
        self.atoms = [definition.atom for definition in definitions]
        self.place = {atom: place for place, atom in enumerate(self.atoms)}
        self.conditions = set[Atom]().union(*(d.conditions for d in definitions))
        self._engine = engine
        self._spent = 0  # tests that an order might have spared
        self._everyone = (1 << len(definitions)) - 1
        self._conditions = Requirements({p: d.conditions for p, d in enumerate(definitions)})
        self._survey, partners = Survey(engine), Partners(engine.theory)
        # The umbrellas come last: most of them hold by one of their cases.
        self._cases = {p: self.among(d.cases) for p, d in enumerate(definitions) if d.cases}
        self._layers = [
            Layer(engine, self._survey, partners, definitions, breaches)
            for is_umbrella in (False, True)
            for breaches in layers(
                {p: d.breaches for p, d in enumerate(definitions) if bool(d.cases) == is_umbrella}
            )
        ]

    def candidates(self, subsumers: Label) -> Mask:
        """The definitions whose conditions are among `subsumers`."""
        return self._everyone & ~self._conditions.unmet(subsumers)

    def classes(self, mask: Mask) -> list[Atom]:
        return [self.atoms[place] for place in members(mask)]

    def among(self, atoms: Iterable[Atom]) -> Mask:
        return mask_of(self.place[atom] for atom in atoms if atom in self.place)

    def of_class(self, required: Label, subsumers: Label, known: Mask = 0, most: Mask = -1) -> Mask:
        """The definitions that hold of every element with `required`, which is possible.

        `subsumers` has all the conditions that do, `known` some of the answer, and `most` all.
        """
        known |= self.among(subsumers)
        candidates = self.candidates(subsumers) & most & ~known
        if not candidates:
            return known
        certain = self._engine.saturation.bound(required | subsumers)
        for layer in self._layers:
            if doubtful := self._open(layer, candidates, known):
                doubtful &= ~layer.clashes.with_label(certain)
                doubtful &= ~layer.clashes.crowds.exceeded_in(certain, doubtful)
                candidates &= ~self._possible(layer, required, doubtful)
        return known | candidates

    def _open(self, layer: Layer, candidates: Mask, known: Mask = 0) -> Mask:
        """The candidates that the layer has to look at, when the earlier ones are done."""
        mask = candidates & layer.everyone
        if self._cases and layer is self._layers[-1]:
            holding = known | candidates
            return mask_of(place for place in members(mask) if not self._cases[place] & holding)
        return mask

    def _possible(self, layer: Layer, required: Label, doubtful: Mask) -> Mask:
        """Those of `doubtful` whose breach some element with `required` has."""
        engine = self._engine
        possible, size = doubtful & layer.remembered(required), 0
        doubtful ^= possible
        if doubtful:
            layer.prepare()
        opened: set[Atom] = set()
        together, seen = layer.together, 0
        while doubtful:
            order = self._order if size and self._is_worth_ordering(doubtful) else None
            if order:
                layer.prepare_fillers()
            batch = list(islice(members(order.highest(doubtful) if order else doubtful), size))
            atoms = [layer.breaches[place] for place in batch]
            if size and (opener := layer.opener(batch[0])) not in opened:
                opened.add(opener)
                batch, atoms = ([], [opener]) if opener != TOP else (batch, atoms)
            outcome = engine.find(required.union(atoms))
            engine.budget.stats["definition tests"] += bool(batch)
            if isinstance(outcome, Found):
                self._survey.forget()
                tested = mask_of(batch)
                merged = (
                    layer.possible(outcome.place, doubtful & ~tested) if doubtful ^ tested else 0
                )
                possible |= tested | merged | (order.below(batch) if order else 0)
                if isinstance(outcome.place, int):  # such a model is dear, and may serve others
                    layer.remember(outcome.label, tested | merged)
                doubtful &= ~possible
                size = 1 if merged.bit_count() >= size else 2 * size
                size = max(size, together)
                seen += len(batch) if isinstance(outcome.place, int) else 0
                continue
            together = seen = 0
            if len(batch) > 1:
                size = len(batch) // 2
            elif batch:
                doubtful &= ~layer.implying(batch[0])
        layer.together = max(together, seen)
        return possible

    def _is_worth_ordering(self, doubtful: Mask) -> bool:
        """Ordering costs about one look at each definition, which so many tests have outweighed."""
        self._spent += doubtful.bit_count() > 1
        return self._spent > _PATIENCE + len(self.atoms) // 8

    @cached_property
    def _order(self) -> Order:
        """The subsumptions between the definitions that `clashes` alone shows."""
        above = {}
        for place, atom in enumerate(self._engine.budget.paced(self.atoms)):
            certain = self._engine.saturation.bound(frozenset([atom]))
            above[place] = self.candidates(certain)
            for layer in self._layers:
                if above[place] & layer.everyone:
                    above[place] &= ~layer.everyone | layer.clashes.with_label(certain)
        return Order(above)

    def of_individuals(self, candidates: dict[IndividualId, Mask]) -> None:
        """Keep, of each individual's candidates, those that hold of it."""
        for layer in self._layers:
            doubtful = {
                me: rest
                for me, mask in self._engine.budget.paced(candidates.items())
                if (rest := self._open(layer, mask)) and (rest := rest & ~self._sure(layer, me))
            }
            if doubtful:
                layer.prepare()
                self._sift(layer, list(doubtful), doubtful, candidates)
            while doubtful:
                self._engine.budget.report("testing definitions")
                masks = {me: doubtful[me] for me in islice(reversed(doubtful), self._engine.batch)}
                is_ordered = sum(map(self._is_worth_ordering, masks.values()))
                order = self._order if is_ordered else None
                if order:
                    layer.prepare_fillers()
                batch = {
                    me: next(members(order.highest(mask) if order else mask))
                    for me, mask in masks.items()
                }
                self._engine.budget.stats["definition tests"] += len(batch)
                goals = {me: {-layer.breaches[place]} for me, place in batch.items()}
                entailed = {me for me, _ in self._engine.entailed(goals)}
                for me, place in batch.items():
                    if me in entailed:
                        doubtful[me] &= ~layer.implying(place)
                    else:
                        refuted = order.below([place]) if order else 1 << place
                        doubtful[me] &= ~refuted
                        candidates[me] &= ~refuted
                self._sift(layer, list(batch), doubtful, candidates)

    def _sure(self, layer: Layer, me: IndividualId) -> Mask:
        engine, clashes = self._engine, layer.clashes
        certain = engine.individuals.certain
        mask = clashes.with_label(certain[me])
        for role, targets in engine.relations.asserted(me).items():
            for label in {certain[target] for target in targets}:
                mask |= clashes.with_neighbour(role, label)
        mask |= clashes.crowds.exceeded_by(me)
        if engine.relations.has_values(me):
            atoms = certain[me] & engine.theory.data_atoms
            mask |= clashes.allowances.refusing(atoms, engine.relations.values(me))
        return mask

    def _sift(
        self,
        layer: Layer,
        individuals: list[IndividualId],
        doubtful: dict[IndividualId, Mask],
        candidates: dict[IndividualId, Mask],
    ) -> None:
        """Drop the definitions whose breach fits the individual in the present model."""
        self._engine.is_consistent()
        self._survey.forget()
        for me in self._engine.budget.paced(individuals):
            possible = layer.possible(me, doubtful[me]) if doubtful[me] else 0
            candidates[me] &= ~possible
            doubtful[me] &= ~possible
            if not doubtful[me]:
                del doubtful[me]

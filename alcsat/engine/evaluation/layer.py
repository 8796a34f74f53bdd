"""One breach of each deferred definition, with both bounds on where it is possible."""

from functools import cached_property

from alcsat.engine.element.states import State
from alcsat.engine.engine import Engine
from alcsat.engine.evaluation.as_is import AsIs
from alcsat.engine.evaluation.clashes import Clashes
from alcsat.engine.evaluation.masks import (
    Mask,
    Partners,
    mask_of,
    members,
)
from alcsat.engine.evaluation.merging import Models
from alcsat.engine.evaluation.survey import Place, Survey
from alcsat.translate.deferral import Definition
from alcsat.translate.roles import Role
from alcsat.translate.theory import TOP, Atom, Label


class Layer:
    def __init__(
        self,
        engine: Engine,
        survey: Survey,
        partners: Partners,
        definitions: list[Definition],
        breaches: dict[int, Atom],
    ) -> None:
        self.everyone = mask_of(breaches)
        self.breaches = breaches
        self.together = 0  # breaches that the individuals could lately be changed to allow
        self._engine = engine
        self._survey = survey
        self._as_is = AsIs(engine)
        self._partners = partners
        self._models: Models | None = None
        self._fillers: dict[Role, Models] | None = None
        self._examples: dict[Atom, list[tuple[Label, Mask]]] = {}
        self._conditions = {place: definitions[place].conditions for place in breaches}
        # An element leaves an umbrella by the breaches of the classes under it.
        first = {definition.atom: definition.breaches[0] for definition in definitions}
        self._ways_out = {
            place: first[cases[0]] if (cases := definitions[place].cases) else breach
            for place, breach in breaches.items()
        }
        # Only elements with the conditions are asked about, so the two need not be merged.
        self._questions = {p: self._conditions[p] | {atom} for p, atom in breaches.items()}

    @cached_property
    def clashes(self) -> Clashes:
        bound, data = self._engine.saturation.bound, self._engine.theory.data_atoms
        # What the conditions give, the element has too, so that cannot be what clashes.
        shared = {atoms: bound(atoms) - data - {TOP} for atoms in set(self._conditions.values())}
        labels = {
            p: bound(atoms) - shared[self._conditions[p]] for p, atoms in self._questions.items()
        }
        return Clashes(self._engine, self._partners, labels)

    def prepare(self) -> None:
        """Find a model of each breach. This may change the individuals' labels."""
        if self._models is not None:
            return
        self._models = Models(
            self._engine, self._survey, self._partners, self._survey.models(self._questions)
        )
        self._models.prepare()

    def prepare_fillers(self) -> None:
        """For each breach that is a diamond, find a model of its filler alone. That lacks what the
        role's range made the breach's successor choose, so it fits more of the successors that are
        there already. This may change the individuals' labels."""
        if self._fillers is not None:
            return
        questions: dict[Role, dict[int, Label]] = {}
        for place, breach in self.breaches.items():
            number, role, filler = self._engine.theory.at_least.get(breach, (0, 0, 0))
            if number == 1:
                questions.setdefault(role, {})[place] = frozenset([filler])
        self._fillers = {
            role: Models(self._engine, self._survey, self._partners, self._survey.models(atoms))
            for role, atoms in questions.items()
        }

    def implying(self, place: int) -> Mask:
        """The breaches that are impossible where this one is."""
        return self.clashes.has.get(self.breaches[place], 0) | 1 << place

    def opener(self, place: int) -> Atom:
        """For a breach that is a need, the need for any successor at all; TOP for another.

        That successor has only what boxes give it, so far more breaches fit it than one of them.
        """
        theory = self._engine.theory
        need = theory.at_least.get(self._ways_out[place])
        return theory.need(1, need[1], TOP) if need and need[0] == 1 else TOP

    def remember(self, label: Label, possible: Mask) -> None:
        """In some model, an element with `label` has one of these breaches; and so for each."""
        for atom in label:
            self._examples.setdefault(atom, []).append((label, possible))

    def remembered(self, required: Label) -> Mask:
        mask = 0
        for label, possible in min(
            (self._examples.get(atom, []) for atom in required), key=len, default=[]
        ):
            mask |= possible if required <= label else 0
        return mask

    def possible(self, place: Place, among: Mask) -> Mask:
        assert self._models is not None
        element = self._survey.element(place)
        if element is None:
            return 0
        unmodelled = members(among & ~self._models.everyone) if isinstance(place, int) else ()
        plain = mask_of(p for p in unmodelled if self._as_is.allows(element, self.breaches[p]))
        possible = plain | self._models.fitting(element, among)
        for role, fillers in self._fillers.items() if self._fillers else ():
            for roles, _, _, successor in element.neighbours:
                is_wanted = role in roles and fillers.everyone & among & ~possible
                if is_wanted and isinstance(successor, State):
                    possible |= among & self._models.hosting(
                        fillers, element.label, roles, successor
                    )
        return possible

"""The class hierarchy, asking the engine as little as possible.

Most atoms of a large ontology are *passive*: they imply others one by one, and take part in nothing
else. Adding a passive atom to a label that has its consequences leaves a model a model. So a class
is below what it reaches through passive atoms, and below whatever subsumes its *core*, the active
atoms where those paths end. Many classes share a core, and a plain taxonomy has an empty one.
"""

from __future__ import annotations

from array import array
from bisect import bisect
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, groupby
from operator import or_
from typing import TYPE_CHECKING

from alcsat.base.graphs import components
from alcsat.base.ledger import CLASS
from alcsat.engine.clauses import NO_ATOMS
from alcsat.owl.expressions import Iri
from alcsat.owl.vocabulary import NOTHING, THING
from alcsat.services.hierarchies.ordering import build_hierarchy
from alcsat.services.hierarchies.subsumers import Subsumers
from alcsat.services.prover import Prover
from alcsat.services.results import Hierarchy
from alcsat.translate.theory import BOTTOM, SELF, TOP, Atom, Label, Theory

if TYPE_CHECKING:
    from alcsat.engine.evaluation.evaluator import Evaluator
    from alcsat.engine.evaluation.masks import Mask


def classify(prover: Prover, names: dict[Atom, Iri]) -> Hierarchy:
    """The hierarchy of the classes in `names`. The ontology must be consistent."""
    return _Classification(prover, names).hierarchy()


class _Classification:
    def __init__(self, prover: Prover, names: dict[Atom, Iri]) -> None:
        translation = prover.translation
        self._engine = engine = prover.engine
        self._evaluator = evaluator = prover.evaluator
        self._names = names
        self._classes = set(names)
        theory = translation.theory
        self._told: defaultdict[Atom, list[Atom]] = defaultdict(list)
        active = {TOP, BOTTOM, *theory.choices, *theory.boxes, *theory.nominals, *theory.data}
        active.update(theory.outward_atoms, engine.watched())
        active.update(counted for _, _, counted in theory.at_most.values())
        for rule in theory.rules[: translation.rule_count]:
            if len(rule) == 2:
                self._told[-rule[1]].append(rule[0])
            else:
                active.update([-literal for literal in rule[1:]])
        self._seeds = _idle_diamonds(theory)
        active.update(theory.need_atoms.difference(self._seeds))
        asked = self._classes
        if evaluator:
            active.update(evaluator.atoms, evaluator.conditions)
            asked = self._classes | evaluator.conditions
        self._inquiry = Subsumers(engine, asked)
        self._active = active
        self._core: dict[Atom, Label] = {}
        self._nearest: dict[Atom, Label] = {}  # the first classes on the paths from an atom
        self._first: dict[Label, Iri] = {}  # the class that a core's time is booked to
        self._subsumers: dict[Label, Sequence[Atom] | None] = {}  # arrays, to save memory

    def hierarchy(self) -> Hierarchy:
        names, budget = self._names, self._engine.budget
        self._engine.saturation.cover(self._active)
        universal = frozenset(self._classes.intersection(self._subsumers_of(NO_ATOMS) or ()))
        above: dict[Atom, Label] = {}
        empty: list[Atom] = []
        fillers = [atom for seed in self._seeds.values() for atom in seed]
        # Active atoms are followed too, so that superclasses come first and their lemmas help.
        told, active, inherit = self._told, self._active, self._inherit
        cores, nearest, found = self._core, self._nearest, self._subsumers
        groups = components([*names, *fillers], told.__getitem__)
        for done, group in enumerate(groups):
            if not done & 255:
                budget.report("classifying", len(above), len(names))
            atom = group[0]
            if len(group) == 1:
                core, parents = inherit(told[atom], atom if atom in active else 0)
                own = frozenset(group) if atom in names else NO_ATOMS
                cores[atom], nearest[atom] = core, own or parents
            else:
                core, parents, own = self._summarise_cycle(group)
            if not own:
                continue
            if core not in found:
                if budget.ledger:
                    self._first[core] = names[min(own)]
                self._subsumers_of(core)
            subsumers = found[core]
            if subsumers is None:
                empty += group
                continue
            if subsumers:
                theirs = [*map(cores.__getitem__, parents)]
                if core not in theirs:
                    inherited = filter(None, map(found.__getitem__, theirs))
                    parents |= self._classes.intersection(subsumers).difference(*inherited)
            if len(group) == 1:
                above[atom] = parents
            else:
                above.update(dict.fromkeys(own, parents | own if len(own) > 1 else parents))
        for atom in self._spread_emptiness(empty):
            above.pop(atom, None)
        if self._evaluator:
            masks = self._evaluate(self._evaluator, {self._core[atom] for atom in above})
            universal = universal.union(self._evaluator.classes(masks[NO_ATOMS]))
            _link(self._evaluator, {atom: masks[self._core[atom]] for atom in above}, above)
        bottom = [NOTHING, *(name for atom, name in names.items() if atom not in above)]
        if universal:
            above = {a: them - universal for a, them in above.items() if a not in universal}
        return build_hierarchy(
            above, names, [THING, *map(names.__getitem__, universal)], bottom, budget
        )

    def _inherit(self, successors: Iterable[Atom], active: Atom) -> tuple[Label, Label]:
        """The core of an atom with these successors, which is `active` alone unless that is 0; and
        the nearest classes strictly after it."""
        cores, nearest = self._core, self._nearest
        parents = core = NO_ATOMS
        for successor in successors:
            if successor in cores:  # or it is on the same cycle
                if not active and (theirs := cores[successor]) is not core and theirs:
                    core = theirs if core <= theirs else core | theirs
                if theirs := nearest[successor]:
                    parents = parents | theirs if parents else theirs
        return frozenset([active]) if active else core, parents

    def _summarise_cycle(self, group: list[Atom]) -> tuple[Label, Label, Label]:
        """Its core, the nearest classes strictly after it, and its own classes."""
        successors = [successor for atom in group for successor in self._told[atom]]
        core, parents = self._inherit(successors, min(self._active.intersection(group), default=0))
        own = frozenset(self._classes.intersection(group))
        for atom in group:
            self._core[atom], self._nearest[atom] = core, own or parents
        return core, parents, own

    def _subsumers_of(self, core: Label) -> Sequence[Atom] | None:
        if core not in self._subsumers:
            self._book(core)
            found = self._inquiry.of(core)
            self._subsumers[core] = None if found is None else array("i", found)
            self._book(None)
        return self._subsumers[core]

    def _book(self, core: Label | None) -> None:
        if ledger := self._engine.budget.ledger:
            ledger.turn_to((CLASS, self._first[core]) if core in self._first else None)

    def _evaluate(self, evaluator: Evaluator, cores: set[Label]) -> dict[Label, Mask]:
        """The deferred classes above each core. The general ones come first, and pass theirs on.

        A deferred class has no more above it than its subclasses have, so those go before it.
        """
        subsumers = {core: self._subsumers[core] or () for core in (NO_ATOMS, *cores)}
        masks: dict[Label, Mask] = {}
        most: dict[Label, Mask] = {}
        deferred = set(evaluator.atoms)

        def turn(core: Label) -> tuple[bool, int, list[Atom]]:
            return not deferred.isdisjoint(subsumers[core]), len(subsumers[core]), sorted(core)

        for core in sorted(subsumers, key=turn):
            self._engine.budget.report("evaluating definitions", len(masks), len(subsumers))
            known = 0
            for atom in subsumers[core]:
                known |= masks.get(self._core.get(atom, NO_ATOMS), 0)
            self._book(core)
            atoms = frozenset(subsumers[core])
            masks[core] = evaluator.of_class(core, atoms, known, most.get(core, -1))
            if self._engine.theory.nominals:  # or one model, merged, serves many definitions
                for atom in evaluator.classes(masks[core] & ~known):
                    above = frozenset([atom])
                    most[above] = most.get(above, -1) & masks[core]
        self._book(None)
        return masks

    def _spread_emptiness(self, empty: list[Atom]) -> set[Atom]:
        """Add the idle diamonds whose successor is impossible, and all that implies one."""
        for need, seed in self._seeds.items():
            core = NO_ATOMS.union(*map(self._core.__getitem__, seed))
            if self._subsumers_of(core) is None:
                empty.append(need)
        found = set(empty)
        if found:
            users: dict[Atom, list[Atom]] = {}
            for edges in self._told, self._seeds:
                for atom, successors in edges.items():
                    for successor in successors:
                        users.setdefault(successor, []).append(atom)
            for atom in empty:
                new = set(users.get(atom, ())) - found
                found |= new
                empty += new
        return found


def _link(evaluator: Evaluator, masks: dict[Atom, Mask], above: dict[Atom, Label]) -> None:
    """Add to `above` enough links for each class to reach the deferred classes in its mask.

    A mask may have thousands of bits where a few links will do: those to the most specific classes.
    """
    order = sorted(masks, key=lambda atom: masks[atom].bit_count())
    deferred = [atom for atom in reversed(order) if atom in evaluator.place]
    ranks = groupby(deferred, key=lambda atom: masks[atom].bit_count())
    down_to = list(accumulate((evaluator.among(atoms) for _, atoms in ranks), or_))
    reached: dict[Atom, Mask] = {}
    for atom in order:
        rest, links = masks[atom] & ~evaluator.among([atom]), []
        for parent in above[atom]:
            rest &= ~reached.get(parent, 0)
        while rest:
            rank = bisect(down_to, 0, key=rest.__and__)
            place = (rest & down_to[rank]).bit_length() - 1
            links.append(evaluator.atoms[place])
            rest &= ~(reached.get(links[-1], 0) | 1 << place)
        reached[atom] = masks[atom]
        if links:
            above[atom] = above[atom].union(links)


def _idle_diamonds(theory: Theory) -> dict[Atom, list[Atom]]:
    """The at-least atoms whose successor has no effect on its parent, except by being impossible,
    with the atoms that the successor needs."""
    if any(anchor != SELF for anchor, _, _ in theory.links.values()) or theory.nominals:
        return {}
    idle = {
        role: not any(
            over[r] for over in (theory.boxes_over, theory.limits_over) for r in (role, role ^ 1)
        )
        for role in {role for _, role, _ in theory.at_least.values()}
    }
    return {
        need: [filler, *theory.sources(role ^ 1)]
        for need, (_, role, filler) in theory.at_least.items()
        if idle[role]
    }

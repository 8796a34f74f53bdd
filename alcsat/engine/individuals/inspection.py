"""Checking one labelled individual: its values, its neighbours and its successors."""

from collections.abc import Callable

from alcsat.base.records import NamedTuple
from alcsat.engine.clauses import NO_ATOMS, PARTICULAR, Clause
from alcsat.engine.counting.excess import Excess
from alcsat.engine.data.values import Values
from alcsat.engine.element.expansion import Expansion
from alcsat.engine.element.neighbours import Neighbourhood
from alcsat.engine.element.states import FAILED, GOOD, NEW, Fan, States, Tally
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.individuals.keys import Keys
from alcsat.engine.individuals.relations import Relations
from alcsat.translate.roles import Role
from alcsat.translate.theory import TOP, IndividualId, Label, Theory


class _Outline(NamedTuple):
    """What many individuals with one label have in common."""

    data: Label
    merged: bool  # it has several nominals
    entangled: bool  # its named neighbours matter, whatever they are
    has_links: bool
    needed: frozenset[Role]  # the roles of its needs
    counted: frozenset[Role]  # and of its limits
    qualified: frozenset[Role]  # the roles of its needs and limits that have a filler


class Inspection:
    def __init__(
        self,
        theory: Theory,
        individuals: Individuals,
        relations: Relations,
        states: States,
        expansion: Expansion,
        excess: Excess,
        values: Values,
        keys: Keys,
    ) -> None:
        self._theory = theory
        self._individuals = individuals
        self._relations = relations
        self._states = states
        self._expansion = expansion
        self._excess = excess
        self._values = values
        self._keys = keys
        self._outlines: dict[Label, _Outline] = {}
        self._fans: dict[tuple[Label, frozenset[tuple[int, int]] | None, Label | None], Fan] = {}
        self.fan_of: dict[IndividualId, Fan] = {}

    def violations(
        self, me: IndividualId, forbidden_to: Callable[[IndividualId], Label]
    ) -> list[Clause] | Label:
        """The clauses that the labels violate at `me`, or else the atoms that its successors wish
        it had. Equal individuals have equal labels by now, so the lowest is checked for all."""
        individuals, label = self._individuals, self._individuals.label[me]
        outline = self._outlines.get(label) or self._outline(label)
        if self._keys.owners:
            self._keys.forget(me)
        equals = [me]
        if outline.merged:
            equals = individuals.equals(me)
            if equals[0] != me:
                return []
            for other in equals[1:]:
                self._states.watch(other, me)
        if outline.data or self._values.has_disjoint_roles:
            clause = self._data_violation(me, equals, outline.data)
            if clause is not None:
                return [clause]

        neighbourhood = None
        roles = self._roles_that_matter(me, outline)
        if roles is None or roles:
            neighbourhood = self._relations.neighbourhood(me, equals, roles)
            self._watch_neighbours(me, equals, roles, outline)
            if clauses := neighbourhood.violations():
                return self._excess.violations(label, neighbourhood.crowded) or clauses
        if outline.needed:
            tally = neighbourhood.tally() if neighbourhood else {}
            fan = self._fan(label, tally, None if outline.merged else NO_ATOMS)
            if fan.wishes and (forbidden := forbidden_to(me)):
                fan = self._fan(label, tally, forbidden)
            self.fan_of[me] = fan
            if fan.status == FAILED:
                neighbourhood = neighbourhood or Neighbourhood(self._theory, individuals, label, me)
                return neighbourhood.clauses(fan.nogoods)
            if fan.wishes:
                return fan.wishes
            if not fan.final:
                fan.add_user(me)
        if neighbourhood is not None and self._keys.owners:
            return self._keys.violations(me, equals, neighbourhood)
        return []

    def _watch_neighbours(
        self,
        me: IndividualId,
        equals: list[IndividualId],
        roles: set[Role] | None,
        outline: _Outline,
    ) -> None:
        """A neighbour's label matters only if a restriction here looks for an atom in it."""
        supers, states = self._theory.roles.supers, self._states
        for member in equals:
            for role, target, _ in self._relations.edges(member, roles):
                if outline.qualified.isdisjoint(supers(role)):
                    states.watch_identity(target, me)
                else:
                    states.watch(target, me)

    def _outline(self, label: Label) -> _Outline:
        theory = self._theory
        merged = len(label & theory.nominal_atoms) > 1
        needs = [theory.at_least[need] for need in label & theory.need_atoms]
        limits = [theory.at_most[limit] for limit in label & theory.limit_atoms]
        anchors = [theory.links[link][0] for link in label & theory.link_atoms]
        has_loop = any(anchor < 0 or theory.nominal_of[anchor] in label for anchor in anchors)
        outline = self._outlines[label] = _Outline(
            label & theory.data_atoms,
            merged,
            merged or has_loop or not label.isdisjoint(self._keys.owners),
            bool(anchors),
            frozenset(role for _, role, _ in needs),
            frozenset(role for _, role, _ in limits),
            frozenset(role for _, role, filler in needs + limits if filler != TOP),
        )
        return outline

    def _roles_that_matter(self, me: IndividualId, outline: _Outline) -> set[Role] | None:
        """The roles of the edges that a restriction here looks at; None for all of them."""
        theory = self._theory
        if outline.entangled or me in self._relations.loops:
            return None
        if not (outline.counted or outline.needed or theory.roles.disjoint):
            return set()
        supers, disjoint = theory.roles.supers, theory.roles.disjoint.keys()
        roles = self._relations.roles(me)
        found = {role for role in roles if not outline.counted.isdisjoint(supers(role))}
        if disjoint and any(not disjoint.isdisjoint(supers(role)) for role in roles):
            return None
        # Where a successor may have to be an individual, those that are there already come first.
        if found or outline.has_links or theory.enumerations:
            found.update(role for role in roles if not outline.needed.isdisjoint(supers(role)))
        return found

    def _data_violation(
        self, me: IndividualId, equals: list[IndividualId], atoms: Label
    ) -> Clause | None:
        given = [value for member in equals for value in self._relations.values(member)]
        clause = self._values.violation(atoms, given)
        if clause is None:
            return None
        if not given or (general := self._values.violation(atoms)) is not None:
            return general if given else clause
        owners = [other for other in equals if other != me and self._relations.has_values(other)]
        return {PARTICULAR, *clause, *(-self._theory.nominal_of[other] for other in owners)}

    def _fan(self, label: Label, tally: Tally, forbidden: Label | None) -> Fan:
        key = label, frozenset(tally.items()) if tally else None, forbidden
        fan = self._fans.get(key)
        if fan is None:
            fan = self._fans[key] = Fan(label, tally, forbidden)
        if fan.status != GOOD:  # a failure may have rested on labels that have changed since
            fan.status, fan.final = NEW, False
            self._expansion.settle(fan)
        return fan

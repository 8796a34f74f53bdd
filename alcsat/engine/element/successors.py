"""One successor of an element: the paper's rules (8) and (9), applied on demand.

    L(dia_r F) -> L'(F)        L(box_r G) & L(dia_r F) -> L'(G)

The successor is a state of its own, and its failure becomes a nogood. With inverse roles the two
then negotiate. What the successor asks of a parent that lacks it is forbidden to the successor; and
if it has a limit with no room to spare, it is told what the parent is. Each step adds an atom to
its question, with the reason for it, so a core can be read back as a clause about the parent.
"""

from collections.abc import Collection, Iterable, Sequence
from functools import cache, reduce
from operator import or_

from alcsat.base.records import NamedTuple
from alcsat.engine.clauses import NO_ATOMS, Clause, Nogood
from alcsat.engine.element.labels import Labeller
from alcsat.engine.element.states import FAILED, NEW, State, States, Successor, Work
from alcsat.engine.saturation.closure import Closure
from alcsat.engine.saturation.contexts import Saturation
from alcsat.translate.roles import Role
from alcsat.translate.theory import BOTTOM, PARENT, SELF, TOP, Atom, Label, Theory

# For a literal that a successor's core may have: the features, and the parent's literal or 0.
Causes = dict[int, tuple[tuple[Atom, ...], int]]

_NEGOTIATE: Label = frozenset([BOTTOM])  # as a demand: no parent meets it without more ado
_REFUSALS = 1  # of a successor's guesses, before the parent tries to meet them


class _Deal(NamedTuple):
    """How a negotiation ended. It holds for any parent with the same boxes over the edge."""

    successor: Successor
    version: int  # of its state
    unwanted: list[Atom]  # it would have to be told if its parent had one of these


class Successors:
    def __init__(
        self,
        theory: Theory,
        closure: Closure,
        saturation: Saturation,
        labeller: Labeller,
        states: States,
    ) -> None:
        self.rank = saturation.rank  # the first needs' successors are likeliest to serve others too
        self._saturation = saturation
        self._theory = theory
        self._closure = closure
        self._labeller = labeller
        self._states = states
        self._seed = cache(saturation.seed)
        self._insistent: set[Atom] = set()  # needs whose successors ask for one thing after another
        self._deals: dict[tuple[tuple[Atom, ...], tuple[Atom, ...], Label], _Deal] = {}

    def usual(self, label: Label, need: Atom, passed: dict[Role, Label]) -> State:
        """The state that `find` tries first. `passed` keeps what `label` passes along each role."""
        theory = self._theory
        required = self._seed(need)
        role = theory.at_least[need][1]
        fillers = passed.get(role)
        if fillers is None:
            boxes = theory.boxes
            fillers = passed[role] = frozenset(
                [boxes[b][1] for b in theory.boxes_over[role] & label]
            )
        if fillers and (extra := fillers - self._saturation.context(need)):
            required |= extra
        return self._states.table.get(required) or self._states.get(required, NO_ATOMS)

    def are_dear(self, needs: Iterable[Atom]) -> bool:
        """Whether a further successor may mean further guesses, which the parent has to grant."""
        return bool(self._insistent) and not self._insistent.isdisjoint(needs)

    def fits(self, owner: State, child: State, need: Atom) -> bool:
        """Whether the usual state can serve `owner` as it is, with nothing to negotiate."""
        if child.status in (NEW, FAILED):
            return False
        if child.demands is None:
            child.demands = {}
        role = self._theory.at_least[need][1]
        demands = child.demands.get(role)
        if demands is None:
            demands = child.demands[role] = self._demands(child, role ^ 1)
        if not demands <= owner.label:
            return False
        if not child.final:
            child.add_user(owner)
        return True

    def demands(self, successor: Successor) -> Label:
        """What its boxes on the way back and its parent facts ask of a parent."""
        theory, (child, roles) = self._theory, successor
        if child.demands is None:
            child.demands = {}
        demands = child.demands.get(roles)
        if demands is None:
            label, boxes, facts = child.label, theory.boxes, theory.parent_facts
            asked = [boxes[box][1] for role in roles for box in theory.boxes_over[role ^ 1] & label]
            asked += [facts[atom] for atom in label & theory.outward_atoms if atom in facts]
            demands = child.demands[roles] = frozenset(asked) or NO_ATOMS
        return demands

    def find(
        self, owner: State, needs: Sequence[Atom], avoided: Sequence[Atom] = ()
    ) -> Work[Successor | list[Nogood]]:
        """A successor that serves all `needs` and that none of the `avoided` limits counts."""
        theory, label = self._theory, owner.label
        boxes = NO_ATOMS
        for need in needs:
            boxes |= theory.boxes_over[theory.at_least[need][1]] & label
        key = tuple(needs), tuple(avoided), boxes
        if (deal := self._deals.get(key)) and self._accepts(owner, deal):
            return deal.successor
        outcome = yield from self._negotiate(owner, needs, avoided)
        if isinstance(outcome, Successor) and outcome.roles == self._roles(needs):
            self._deals[key] = _Deal(outcome, outcome.state.version, self._unwanted(label, outcome))
        return outcome

    def _accepts(self, owner: State, deal: _Deal) -> bool:
        successor, version, unwanted = deal
        child = successor.state
        if not (child.is_still(version) and owner.label.isdisjoint(unwanted)):
            return False
        if not self.demands(successor) <= owner.label:
            return False
        if not child.final:
            child.add_user(owner)
        return True

    def _unwanted(self, label: Label, successor: Successor) -> list[Atom]:
        """Those that `label` lacks of the atoms that `_introduce` would tell `successor` of."""
        theory, (child, roles) = self._theory, successor
        atoms = []
        for atom in child.label & theory.outward_atoms:
            if atom in theory.at_most:
                _, role, counted = theory.at_most[atom]
                if role ^ 1 in roles:
                    atoms.append(counted)
            elif atom in theory.links and (anchor := theory.links[atom][0]) >= 0:
                atoms.append(theory.nominal_of[anchor])
        return [atom for atom in atoms if atom not in label]

    def _roles(self, needs: Sequence[Atom]) -> frozenset[Role]:
        supers, at_least = self._theory.roles.supers, self._theory.at_least
        return reduce(or_, [supers(at_least[need][1]) for need in needs])

    def _negotiate(
        self, owner: State, needs: Sequence[Atom], avoided: Sequence[Atom]
    ) -> Work[Successor | list[Nogood]]:
        theory, label = self._theory, owner.label
        role_from: dict[Role, Atom] = {}
        for need in needs:
            for role in theory.roles.supers(theory.at_least[need][1]):
                role_from.setdefault(role, need)
        if clash := theory.roles.clash(role_from):
            return [Nogood({role_from[role] for role in clash}, set(), set())]
        reasons = self.opening(label, needs)
        for limit in avoided:
            _, role, counted = theory.at_most[limit]
            if role in role_from:
                reasons.setdefault(counted, ((limit, role_from[role]), 0))
        if TOP in reasons:
            return [Nogood(set(reasons[TOP][0]), set(), set())]

        is_obliging, refusals = owner.wishes is not None and needs[0] in self._insistent, 0
        while True:
            required = frozenset([-literal for literal in reasons if literal < 0])
            forbidden = frozenset([literal for literal in reasons if literal > 0]) or NO_ATOMS
            child = self._states.get(required, forbidden)
            if child.status == NEW:
                yield child
            if child.status == FAILED:
                core = self._labeller.blame(child, self._free(needs))
                nogood = self._read_back(core, reasons, needs)
                # What any neighbour would demand is better learned once than for each individual.
                if nogood.excluded and (unmet := self._unmet(label, child.certain, role_from)):
                    return self._insist(child, unmet, reasons, needs)
                return [nogood]
            if not child.final:
                child.add_user(owner)
            size = len(reasons)
            unmet = self._unmet(label, child.label, role_from)
            if unmet and not child.certain.isdisjoint(unmet):
                return self._insist(child, unmet, reasons, needs)
            # Where its value was a guess, one that the parent needs anyway spares trying each band.
            guessed = unmet and not forbidden and not child.label.isdisjoint(theory.value_triggers)
            if guessed and len(needs) == 1 and (stronger := self._stronger(label, needs[0])):
                outcome = yield from self.find(owner, (stronger,), avoided)
                if isinstance(outcome, Successor):
                    return outcome
            wishes = [wanted for _, wanted in unmet.values()]
            if unmet and is_obliging:
                unmet = self._harmful(owner, unmet)
            elif unmet and owner.wishes is not None and (refusals := refusals + 1) > _REFUSALS:
                self._insistent.add(needs[0])
                return (yield from self._negotiate(owner, needs, avoided))
            reasons.update(unmet)
            roles: Collection[Role] = role_from
            if not child.label.isdisjoint(theory.outward_atoms):
                roles = self._introduce(label, child, needs, role_from, avoided, reasons)
            if len(reasons) == size:
                if wishes and owner.wishes is not None:
                    owner.wishes = owner.wishes.union(wishes)
                return Successor(child, frozenset(roles))

    def _harmful(self, owner: State, unmet: Causes) -> Causes:
        """The demands to refuse: none if `owner` can meet them all, else those that it cannot."""
        admits, promised = self._labeller.admits, owner.wishes or NO_ATOMS
        if admits(owner, promised.union(wanted for _, wanted in unmet.values())):
            return {}
        harmful = {atom: cause for atom, cause in unmet.items() if not admits(owner, [cause[1]])}
        return harmful or unmet

    def opening(self, label: Label, needs: Sequence[Atom]) -> Causes:
        """What any neighbour that serves `needs` has, as negative literals."""
        theory = self._theory
        reasons: Causes = {}
        for need in needs:
            for atom in self._seed(need):
                reasons.setdefault(-atom, ((need,), 0))
        for need in needs:
            for box in theory.boxes_over[theory.at_least[need][1]] & label:
                # What it has anyway is not asked for, so that more parents share the state.
                if (filler := theory.boxes[box][1]) not in self._saturation.context(need):
                    reasons.setdefault(-filler, ((need,), -box))
        return reasons

    def _stronger(self, label: Label, need: Atom) -> Atom | None:
        """The need in `label` with the largest context, of those whose successors serve `need`."""
        at_least, context = self._theory.at_least, self._saturation.context
        others = [
            other
            for other in label & self._theory.need_atoms
            if at_least[other][1] == at_least[need][1] and context(other) > context(need)
        ]
        return max(others, key=lambda other: len(context(other)), default=None)

    def _demands(self, state: State, back: Role) -> Label:
        theory, child = self._theory, state.label
        for atom in child & theory.outward_atoms:
            if atom in theory.limit_atoms:
                if atom in theory.limits_over[back] and state.may_be_full(atom):
                    return _NEGOTIATE
            elif atom in theory.parent_facts or theory.links[atom][0] != SELF:
                return _NEGOTIATE
        boxes = theory.boxes_over[back] & child
        return frozenset([theory.boxes[box][1] for box in boxes]) if boxes else NO_ATOMS

    def _unmet(self, label: Label, child: Label, role_from: dict[Role, Atom]) -> Causes:
        """The successor's atoms that ask for something the parent lacks."""
        theory = self._theory
        unmet: Causes = {}
        for need in dict.fromkeys(role_from.values()):
            for box in theory.boxes_over[theory.at_least[need][1] ^ 1] & child:
                filler = theory.boxes[box][1]
                if filler not in label:
                    unmet.setdefault(box, ((need,), filler))
        if theory.parent_facts:
            for atom in child & theory.outward_atoms:
                wanted = theory.parent_facts.get(atom, TOP)
                if wanted not in label:
                    unmet[atom] = (), wanted
        return unmet

    def _insist(
        self, child: State, unmet: Causes, reasons: Causes, needs: Sequence[Atom]
    ) -> list[Nogood]:
        """The successor cannot help asking, so each demand is a definite clause for the parent."""
        free = self._free(needs)
        others = [-literal for literal in reasons if literal < 0 and -literal not in free]
        reasons = reasons | unmet
        plain = self._closure.of(free) if others else child.certain
        nogoods = []
        for atom in child.certain.intersection(unmet):
            needed = [] if atom in plain else self._closure.support(free, others, atom)
            core: Clause = {atom, *(-required for required in (*free, *needed))}
            nogoods.append(self._read_back(core, reasons, needs))
        return nogoods

    def _introduce(
        self,
        label: Label,
        state: State,
        needs: Sequence[Atom],
        role_from: dict[Role, Atom],
        avoided: Sequence[Atom],
        reasons: Causes,
    ) -> Collection[Role]:
        """Tell the successor what it must know of its parent. Returns the roles on the edge."""
        theory, child = self._theory, state.label
        roles = set(role_from)
        matters = False
        for link in child & theory.link_atoms:
            anchor, role, _ = theory.links[link]
            if anchor == PARENT:
                roles.add(role ^ 1)
            elif anchor != SELF and (nominal := theory.nominal_of[anchor]) in label:
                reasons.setdefault(-theory.parent_has(nominal), ((), -nominal))
                matters = True
        for limit in child & theory.limit_atoms:
            _, role, counted = theory.at_most[limit]
            if role ^ 1 in roles and counted in label and state.may_be_full(limit):
                matters = True
                if counted != TOP:
                    reasons.setdefault(-theory.parent_has(counted), ((), -counted))
        if matters:
            for need in needs:
                reasons.setdefault(-theory.link(PARENT, theory.at_least[need][1] ^ 1), ((need,), 0))

        # The successor may have put more roles on the edge, and restrictions hold along those too.
        for role in roles.difference(role_from):
            edge = theory.link(PARENT, role ^ 1)
            for box in theory.boxes_over[role] & label:
                filler = theory.boxes[box][1]
                if filler not in child:
                    reasons.setdefault(-theory.conditional((edge,), filler), ((), -box))
            for box in theory.boxes_over[role ^ 1] & child:
                filler = theory.boxes[box][1]
                if filler not in label:
                    reasons.setdefault(-theory.conditional((edge, box), BOTTOM), ((), filler))
            for limit in avoided:
                _, limited, counted = theory.at_most[limit]
                if limited == role and counted in child:
                    reasons.setdefault(-theory.conditional((edge, counted), BOTTOM), ((limit,), 0))
        return roles

    def _free(self, needs: Sequence[Atom]) -> list[Atom]:
        """The required atoms that cost nothing in a nogood."""
        return list(self._seed(needs[0])) if len(needs) == 1 else []

    def _read_back(self, core: Clause, reasons: Causes, needs: Sequence[Atom]) -> Nogood:
        nogood = Nogood(set(), set(), set())
        for literal in core:
            if isinstance(literal, tuple):
                nogood.clause.add(literal)
            elif literal in reasons:
                features, about_parent = reasons[literal]
                nogood.features.update(features)
                if about_parent:
                    nogood.clause.add(about_parent)
            else:
                anchor = self._theory.nominals[literal]
                nogood.excluded.add(SELF if anchor == PARENT else anchor)
        if nogood.features.isdisjoint(needs):
            nogood.features.add(needs[0])
        return nogood

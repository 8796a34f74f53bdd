"""All the new successors of an element, within its at-most restrictions.

Each at-least restriction first gets successors of its own, merged only where a limit of one forces
it. If a limit is then exceeded, the restrictions involved form a cluster. A planner proposes kinds
of successor for it; each kind that turns out impossible is a nogood for the next proposal.
"""

from collections.abc import Iterable
from itertools import compress
from operator import not_

from alcsat.base.budget import Budget
from alcsat.base.records import NamedTuple
from alcsat.engine.clauses import NO_ATOMS, Nogood
from alcsat.engine.counting.planning import Conflict, Plan, Problem, crowded, first_fit
from alcsat.engine.element.states import NEW, State, Successor, Tally, Work
from alcsat.engine.element.successors import Successors
from alcsat.translate.roles import Role
from alcsat.translate.theory import TOP, Atom, Label, Theory

_FIRST = 8  # successors, that are asked whether they serve another need too


class _Cluster(NamedTuple):
    needs: set[Atom]
    limits: set[Atom]
    successors: list[tuple[Successor, int]]


def _join(clusters: list[_Cluster], limit: Atom) -> _Cluster:
    needs = {need for cluster in clusters for need in cluster.needs}
    return _Cluster(needs, {limit}.union(*(cluster.limits for cluster in clusters)), [])


class Counting:
    def __init__(self, theory: Theory, successors: Successors, budget: Budget) -> None:
        self._theory = theory
        self._successors = successors
        self._budget = budget
        self._plans: dict[Problem, Plan | Conflict] = {}

    def fill(self, owner: State, tally: Tally) -> Work[list[Nogood]]:
        """Why `owner` cannot have the successors that its known neighbours leave to be found.

        If it can, they are in `owner.successors`.
        """
        theory = self._theory
        needs: Iterable[Atom] = owner.label & theory.need_atoms
        if tally:
            needs = [need for need in needs if tally.get(need, 0) < theory.at_least[need][0]]
        limits = owner.label & theory.limit_atoms
        at_least, supers = theory.at_least, theory.roles.supers
        if limits and not self._has_room(needs, limits, tally):
            return (yield from self._fill_within(owner, needs, limits, tally))
        nogoods: list[Nogood] = []
        found: list[tuple[Successor, int]] = []
        usual, fits = self._successors.usual, self._successors.fits
        passed: dict[Role, Label] = {}
        is_dear = self._successors.are_dear(needs)
        for need in sorted(needs, key=self._successors.rank) if is_dear else needs:
            number, role, filler = at_least[need]
            if is_dear and number == 1 and _serves(found, role, filler):
                continue
            child = usual(owner.label, need, passed)
            if child.status == NEW:
                yield child
            copies = number - tally.get(need, 0)
            if fits(owner, child, need):
                found.append((Successor(child, supers(role)), copies))
                continue
            outcome = yield from self._successors.find(owner, (need,))
            if isinstance(outcome, list):
                nogoods += outcome
                if _is_dead_end(outcome):
                    break
            elif limits and outcome.roles != supers(role):  # now it may come under any limit
                return (yield from self._fill_within(owner, needs, limits, tally))
            else:
                found.append((outcome, copies))
        owner.successors = found
        return nogoods

    def full(self, owner: State, tally: Tally) -> Label:
        """After `fill`: the limits that one more neighbour could exceed."""
        if not (limits := owner.label & self._theory.limit_atoms):
            return NO_ATOMS
        at_most, used = self._theory.at_most, self._uses(limits, owner.successors or ())
        return frozenset([x for x in limits if used[x] + tally.get(x, 0) >= at_most[x][0]])

    def _uses(self, limits: Iterable[Atom], successors: Iterable[tuple[Successor, int]]) -> Tally:
        """How many of `successors` each limit counts."""
        on: dict[Role, list[tuple[Atom, Atom]]] = {}
        used = dict.fromkeys(limits, 0)
        for limit in used:
            _, role, counted = self._theory.at_most[limit]
            on.setdefault(role, []).append((limit, counted))
        for (state, roles), copies in successors:
            for role in roles:
                for limit, counted in on.get(role, ()):
                    if counted in state.label:
                        used[limit] += copies
        return used

    def _has_room(self, needs: Iterable[Atom], limits: Label, tally: Tally) -> bool:
        """Whether each need could have successors of its own, were they all counted."""
        theory = self._theory
        used: dict[Atom, int] = {}
        for need in needs:
            number, role, _ = theory.at_least[need]
            for limit in theory.limits_over[role] & limits:
                used[limit] = used.get(limit, 0) + number
                if used[limit] + tally.get(limit, 0) > theory.at_most[limit][0]:
                    return False
        return True

    def _fill_within(
        self, owner: State, unmet: Iterable[Atom], limits: Label, tally: Tally
    ) -> Work[list[Nogood]]:
        theory = self._theory
        wanted = {need: theory.at_least[need][0] - tally.get(need, 0) for need in unmet}
        room = {limit: theory.at_most[limit][0] - tally.get(limit, 0) for limit in limits}
        full = [limit for limit, left in room.items() if not left]
        clusters = self._forced_merges(wanted, room)
        nogoods: list[Nogood] = []
        for cluster in clusters:
            needs = sorted(cluster.needs)
            outcome = yield from self._find(owner, needs, full)
            if isinstance(outcome, Successor):
                cluster.successors.append((outcome, wanted[needs[0]]))
                continue
            for nogood in outcome:
                if len(nogood.features & cluster.needs) > 1:  # it rests on the merge
                    nogood.features.update(cluster.limits, needs if len(cluster.limits) > 1 else ())
            nogoods += outcome
            if _is_dead_end(outcome):
                break
        if nogoods:
            return nogoods

        while limit := self._exceeded(clusters, room):
            uses = [self._uses([limit], cluster.successors)[limit] for cluster in clusters]
            involved = list(compress(clusters, uses))
            clusters = list(compress(clusters, map(not_, uses)))
            clusters.append(_join(involved, limit))
            if refusal := (yield from self._share(owner, clusters[-1], wanted | room, full)):
                return [refusal]
        owner.successors = [successor for cluster in clusters for successor in cluster.successors]
        return []

    def _forced_merges(self, wanted: dict[Atom, int], room: dict[Atom, int]) -> list[_Cluster]:
        """Diamonds that one functional restriction is sure to count share their successor."""
        theory = self._theory
        cluster_of = {need: _Cluster({need}, set(), []) for need in wanted}
        under: dict[Atom, list[Atom]] = {}
        for need, number in wanted.items():
            _, role, filler = theory.at_least[need]
            for limit in theory.limits_over[role] & room.keys() if number == 1 else ():
                if room[limit] == 1 and theory.at_most[limit][2] in (TOP, filler):
                    under.setdefault(limit, []).append(need)
        for limit, needs in under.items():
            parts = [cluster_of[need] for need in needs]
            if any(part is not parts[0] for part in parts):
                merged = _join(parts, limit)
                cluster_of.update(dict.fromkeys(merged.needs, merged))
        return list({id(cluster): cluster for cluster in cluster_of.values()}.values())

    def _find(
        self, owner: State, needs: list[Atom], avoided: list[Atom]
    ) -> Work[Successor | list[Nogood]]:
        theory = self._theory
        role = theory.at_least[needs[0]][1]
        if len(needs) == 1 and theory.limits_over[role].isdisjoint(avoided):
            state = self._successors.usual(owner.label, needs[0], {})
            if state.status == NEW:
                yield state
            if self._successors.fits(owner, state, needs[0]):
                return Successor(state, theory.roles.supers(role))
        return (yield from self._successors.find(owner, needs, avoided))

    def _exceeded(self, clusters: list[_Cluster], room: dict[Atom, int]) -> Atom:
        """The first limit that the successors exceed, or 0."""
        used = self._uses(room, [them for cluster in clusters for them in cluster.successors])
        return next((limit for limit, left in room.items() if used[limit] > left), 0)

    def _share(
        self, owner: State, cluster: _Cluster, numbers: dict[Atom, int], full: list[Atom]
    ) -> Work[Nogood | None]:
        """Find successors for one cluster, or the reason that there are none."""
        needs = sorted(cluster.needs, key=lambda need: (-numbers[need], need))
        limits = sorted(cluster.limits)
        bits = {atom: 1 << place for place, atom in enumerate(needs + limits)}
        wanted, room = (
            tuple(map(numbers.__getitem__, needs)),
            tuple(map(numbers.__getitem__, limits)),
        )
        nogoods = [
            Nogood({need, limit}, set(), set())
            for need in needs
            for limit in limits
            if limit in self._theory.limits_over[self._theory.at_least[need][1]]
            and self._theory.at_most[limit][2] in (TOP, self._theory.at_least[need][2])
        ]
        while True:
            masks = tuple(sum(bits.get(atom, 0) for atom in nogood.features) for nogood in nogoods)
            plan = self._plan(Problem(wanted, room, masks))
            if isinstance(plan, Conflict):
                reasons = [nogoods[index] for index in plan.nogoods]
                restrictions = {atom for atom, bit in bits.items() if plan.restrictions & bit}
                return Nogood(
                    restrictions.union(*(reason.features for reason in reasons)),
                    {literal for reason in reasons for literal in reason.clause},
                    {anchor for reason in reasons for anchor in reason.excluded},
                )
            cluster.successors.clear()
            for kind, copies in plan:
                avoided = [limit for limit in limits if kind & bits[limit]] + full
                outcome = yield from self._find(
                    owner, [n for n in needs if kind & bits[n]], avoided
                )
                if isinstance(outcome, Successor):
                    cluster.successors.append((outcome, copies))
                else:
                    nogoods.append(min(outcome, key=lambda nogood: len(nogood.features)))
            if len(nogoods) == len(masks):
                return None

    def _plan(self, problem: Problem) -> Plan | Conflict:
        plan = self._plans.get(problem)
        if plan is None:
            self._budget.check()
            self._budget.stats["counting problems"] += 1
            plan = first_fit(problem) or crowded(problem) or self._search(problem)
            self._plans[problem] = plan
        return plan

    def _search(self, problem: Problem) -> Plan | Conflict:
        from alcsat.engine.counting.arithmetic import plan_by_arithmetic
        from alcsat.engine.counting.slots import plan_by_slots

        return plan_by_slots(problem, self._budget) or plan_by_arithmetic(problem, self._budget)


def _serves(successors: list[tuple[Successor, int]], role: Role, filler: Atom) -> bool:
    return any(filler in state.label and role in roles for (state, roles), _ in successors[:_FIRST])


def _is_dead_end(nogoods: list[Nogood]) -> bool:
    """Whether the label must lose an atom, so that looking at its other successors is wasted."""
    first = nogoods[0]
    return not first.excluded and all(isinstance(x, int) and x < 0 for x in first.clause)

"""How successors can be shared: the problem, and the two quick tries that settle most cases."""

from alcsat.base.records import NamedTuple

# A set of features as bits: first "serves at-least i", then "is not counted by at-most j".
Kind = int

Plan = list[tuple[Kind, int]]  # how many successors of each kind


class Problem(NamedTuple):
    wanted: tuple[int, ...]  # the largest first
    room: tuple[int, ...]
    nogoods: tuple[Kind, ...]  # no successor has all the features of one of these


class Conflict(NamedTuple):
    """The restrictions, and the indexes of the nogoods, that leave no solution."""

    restrictions: Kind
    nogoods: list[int]


def crowded(problem: Problem) -> Conflict | None:
    """Restrictions that can share no successor, and together overfill a limit."""
    wanted, room, nogoods = problem
    index = {nogood: place for place, nogood in enumerate(nogoods)}
    for place, left in enumerate(room):
        limit = 1 << len(wanted) + place
        counted = [1 << need for need in range(len(wanted)) if 1 << need | limit in index]
        counted.sort(key=lambda one: -sum(one | other in index for other in counted))
        for start in counted:
            clique: list[Kind] = []
            total = 0
            for need in [start, *counted]:
                if need not in clique and all(need | member in index for member in clique):
                    clique.append(need)
                    total += wanted[need.bit_length() - 1]
                if total > left:
                    pairs = {a | b for a in clique for b in (*clique, limit) if a != b}
                    return Conflict(sum(clique) | limit, [index[pair] for pair in pairs])
    return None


def first_fit(problem: Problem) -> Plan | None:
    """Each feature goes to the first successors that can take it, if that keeps to the limits."""
    wanted, room, nogoods = problem
    plan: Plan = []
    for feature, number in enumerate(wanted + room):
        bit = 1 << feature
        rivals = [nogood ^ bit for nogood in nogoods if nogood & bit]
        is_need = feature < len(wanted)
        missing = number if is_need else sum(copies for _, copies in plan) - number
        for place, (kind, copies) in enumerate(plan[:]):
            if missing > 0 and all(rival & ~kind for rival in rivals):
                plan[place] = kind | bit, min(copies, missing)
                if copies > missing:
                    plan.append((kind, copies - missing))
                missing -= copies
        if missing > 0:
            if not is_need or 0 in rivals:
                return None
            plan.append((bit, missing))
    return plan

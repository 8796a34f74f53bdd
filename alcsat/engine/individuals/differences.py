"""Which individuals are asserted to be different: long lists as they are, short ones as pairs."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator

from alcsat.translate.theory import IndividualId

Members = frozenset[IndividualId]

_SHORT = 4
_NOBODY: Members = frozenset()


class Differences:
    def __init__(self, lists: Iterable[list[IndividualId]]) -> None:
        self._lists: list[Members] = []
        self._pairs: dict[
            IndividualId, set[IndividualId]
        ] = {}  # each has itself too, as a list does
        numbers: dict[IndividualId, list[int]] = {}
        for different in lists:
            if len(different) > _SHORT:
                for individual in different:
                    numbers.setdefault(individual, []).append(len(self._lists))
                self._lists.append(frozenset(different))
            else:
                for individual in different:
                    self._pairs.setdefault(individual, set()).update(different)
        self._lists_of = {individual: frozenset(them) for individual, them in numbers.items()}
        self._unlisted: dict[tuple[frozenset[int], Members], Members] = {}

    def has(self, individual: IndividualId) -> bool:
        """Whether it is asserted to differ from any."""
        return individual in self._pairs or individual in self._lists_of

    def between(self, first: IndividualId, second: IndividualId) -> bool:
        return first != second and (
            second in self._pairs.get(first, _NOBODY)
            or not self._lists_of.get(first, _NOBODY).isdisjoint(self._lists_of.get(second, ()))
        )

    def largest_listed(self, individuals: Collection[IndividualId]) -> list[IndividualId]:
        """As many of them as one long list has, in order."""
        counts = Counter(number for x in individuals for number in self._lists_of.get(x, ()))
        if not counts:
            return []
        return sorted(self._lists[counts.most_common(1)[0][0]].intersection(individuals))

    def among(self, individuals: list[IndividualId]) -> Iterator[list[IndividualId]]:
        """Lists of two or more of them that differ; none only if no two do."""
        listed: dict[int, list[IndividualId]] = {}
        everyone = set(individuals)
        for me in individuals:
            for number in self._lists_of.get(me, ()):
                listed.setdefault(number, []).append(me)
            if me in self._pairs and (other := max(self._pairs[me] & everyone)) > me:
                yield [me, other]
        yield from (different for different in listed.values() if len(different) > 1)

    def excludes(self, individual: IndividualId, members: Members) -> bool:
        """Whether it is different from all of `members`."""
        return individual not in members and self.covers(individual, members)

    def covers(self, individual: IndividualId, members: Members) -> bool:
        """Whether each of `members` is in some list with it. Those of one `kind` agree on this."""
        return self._outside_lists(individual, members) <= self._pairs.get(individual, _NOBODY)

    def kind(self, individual: IndividualId) -> Hashable:
        return individual if individual in self._pairs else self._lists_of.get(individual)

    def possible(self, individual: IndividualId, members: Members) -> Members:
        """The members that it may equal, if it is not one of them."""
        members = self._outside_lists(individual, members)
        return members - self._pairs[individual] if individual in self._pairs else members

    def _outside_lists(self, individual: IndividualId, members: Members) -> Members:
        numbers = self._lists_of.get(individual)
        if numbers is None:
            return members
        rest = self._unlisted.get((numbers, members))
        if rest is None:
            rest = members.difference(*map(self._lists.__getitem__, numbers))
            self._unlisted[numbers, members] = rest
        return rest

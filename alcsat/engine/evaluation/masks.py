"""Sets of definitions as the bits of an integer, so that one operation serves thousands."""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Generic, TypeVar

from alcsat.translate.theory import BOTTOM, Atom, Label, Theory

Mask = int
Item = TypeVar("Item")
Key = TypeVar("Key", bound=Hashable)

_GUARDS = 2  # of one set of atoms


def members(mask: Mask) -> Iterator[int]:
    """The places of its bits, from the highest."""
    while mask:
        place = mask.bit_length() - 1
        yield place
        mask ^= 1 << place


def holders(sets: Mapping[int, Iterable[Key]]) -> dict[Key, Mask]:
    """For each key, the members whose set has it."""
    table: dict[Key, Mask] = {}
    for place, keys in sets.items():
        bit = 1 << place
        for key in keys:
            table[key] = table[key] | bit if key in table else bit
    return table


def mask_of(places: Iterable[int]) -> Mask:
    mask = 0
    for place in places:
        mask |= 1 << place
    return mask


def layers(lists: Mapping[int, Iterable[Item]]) -> list[dict[int, Item]]:
    """Each member's first item, then each one's second, and so on."""
    found: list[dict[int, Item]] = []
    for place, items in lists.items():
        for depth, item in enumerate(items):
            if depth == len(found):
                found.append({})
            found[depth][place] = item
    return found


class Requirements(Generic[Key]):
    """A set of keys for each member. Testing them all costs only the keys that are present."""

    def __init__(self, sets: Mapping[int, Iterable[Key]]) -> None:
        self._layers = [
            (mask_of(layer), holders({place: (key,) for place, key in layer.items()}))
            for layer in layers(sets)
        ]

    def unmet(self, present: frozenset[Key] | set[Key]) -> Mask:
        """The members that have a key outside `present`."""
        mask = 0
        for waiting, table in self._layers:
            for key in table if len(table) < len(present) else present:
                if key in table and key in present:
                    waiting ^= table[key]
            mask |= waiting
        return mask


class Bounds:
    """Members with a number each, such as that of a restriction."""

    def __init__(self) -> None:
        self.everyone = 0
        self._masks: dict[int, Mask] = {}

    def add(self, number: int, mask: Mask) -> None:
        self.everyone |= mask
        self._masks[number] = self._masks.get(number, 0) | mask

    def below(self, number: int) -> Mask:
        mask = 0
        for theirs, them in self._masks.items():
            if theirs < number:
                mask |= them
        return mask


class Order:
    """Some of the subsumptions between members. What is not in one is in none below it."""

    def __init__(self, above: Mapping[int, Mask]) -> None:
        self._below = holders({place: members(mask) for place, mask in above.items()})
        ranks = holders({place: [mask.bit_count()] for place, mask in above.items()})
        self._ranks = [ranks[rank] for rank in sorted(ranks)]

    def highest(self, among: Mask) -> Mask:
        """Those with the fewest above them."""
        return next(filter(None, map(among.__and__, self._ranks)))

    def below(self, places: Iterable[int]) -> Mask:
        """These members, and those below any of them."""
        mask = 0
        for place in places:
            mask |= self._below.get(place, 0) | 1 << place
        return mask


class Partners:
    """The clauses with several atoms in the body, by each of those atoms. Learned ones follow from
    the others, so they are left out."""

    def __init__(self, theory: Theory) -> None:
        self._rules = theory.rules
        self._learned = theory.learned
        self._indexed = 0
        self._by_atom: dict[Atom, list[tuple[int, ...]]] = {}

    def of(self, atom: Atom) -> list[tuple[int, ...]]:
        if self._indexed < len(self._rules):
            for index, rule in enumerate(self._rules[self._indexed :], self._indexed):
                if len(rule) > 2 and index not in self._learned:
                    for literal in rule[1:]:
                        self._by_atom.setdefault(-literal, []).append(rule)
            self._indexed = len(self._rules)
        return self._by_atom.get(atom, [])

    def guards(self, atoms: Label) -> list[Label]:
        """Where one of `atoms` only says "if it has these others, then ...", those others."""
        rules = [only[0] for atom in sorted(atoms) if len(only := self.of(atom)) == 1]
        bodies = [frozenset([-x for x in body]) for head, *body in rules if head != BOTTOM]
        return [body - atoms for body in bodies[:_GUARDS]]

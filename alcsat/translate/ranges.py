"""Data ranges and literals as sets of values, stand-ins for unknown datatypes included.

Each range remembers what it mentions, so that the engine can tell when an answer would rest on one.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import reduce
from operator import and_
from typing import TypeAlias

from alcsat import datatypes
from alcsat.datatypes import (
    EMPTY,
    EVERYTHING,
    IllTypedLiteralError,
    OpenLiteralError,
    UnknownDatatypeError,
    ValueSet,
)
from alcsat.owl import expressions as ex
from alcsat.owl.node import Sort
from alcsat.translate.folding import fold
from alcsat.translate.stand_ins import KNOWN, Family, Mention, Opaque, family_of

Value: TypeAlias = "datatypes.Value | Opaque"

# For a family: whether the range has its values by default, and the spellings that are exceptions.
_Part = tuple[bool, frozenset[str]]

_EXACT: frozenset[Mention] = frozenset([KNOWN])


class Range:
    """A set of values. `others` says whether it has the families that `parts` does not list.

    Whatever the stand-ins stand for, it has all of each one in `takes`, and none of any in `shuns`.
    """

    __slots__ = ("known", "mentions", "others", "parts", "shuns", "takes")

    def __init__(
        self,
        known: ValueSet,
        mentions: frozenset[Mention] = frozenset(),
        parts: dict[Family, _Part] | None = None,
        others: bool = False,
        takes: frozenset[Family] = frozenset(),
        shuns: frozenset[Family] = frozenset(),
    ) -> None:
        self.known = known
        self.mentions = mentions
        self.parts = parts or {}
        self.others = others
        self.takes = takes
        self.shuns = shuns

    @classmethod
    def of(cls, values: Iterable[Value]) -> Range:
        known, opaque = [], []
        for value in values:
            if isinstance(value, Opaque):
                opaque.append(value)
            else:
                known.append(value)
        families = {value.family for value in opaque}
        parts = {
            family: (False, frozenset(v.lexical for v in opaque if v.family == family))
            for family in families
        }
        mentions: list[Mention] = [*opaque, *families, *([KNOWN] if known else [])]
        return cls(datatypes.finite_set(known), frozenset(mentions), parts)

    def __contains__(self, value: Value) -> bool:
        if not isinstance(value, Opaque):
            return value in self.known
        default, exceptions = self._part(value.family)
        return default != (value.lexical in exceptions)

    def __invert__(self) -> Range:
        parts = {family: (not default, odd) for family, (default, odd) in self.parts.items()}
        return Range(~self.known, self.mentions, parts, not self.others, self.shuns, self.takes)

    def __and__(self, other: Range) -> Range:
        if self is ANY or other is ANY:
            return other if self is ANY else self
        if self.mentions <= _EXACT and other.mentions <= _EXACT:
            mentions = self.mentions or other.mentions
            return Range(self.known & other.known, mentions, others=self.others and other.others)
        parts = {}
        for family in self.parts.keys() | other.parts.keys():
            (mine, my_odd), (theirs, their_odd) = self._part(family), other._part(family)
            default = mine and theirs
            odd = [
                lexical
                for lexical in my_odd | their_odd
                if (mine != (lexical in my_odd) and theirs != (lexical in their_odd)) != default
            ]
            parts[family] = default, frozenset(odd)
        mentions = self.mentions | other.mentions
        known, others = self.known & other.known, self.others and other.others
        takes, shuns = self.takes & other.takes, self.shuns | other.shuns
        return Range(known, mentions, parts, others, takes, shuns)

    def __or__(self, other: Range) -> Range:
        return ~(~self & ~other)

    def is_exact(self) -> bool:
        """Whether it mentions no stand-in."""
        return self.mentions <= _EXACT

    def single(self) -> Value | None:
        """Its value, if it lists just one and has no other, and mentions no stand-in."""
        known = self.known
        if known.rest or known.regions or len(known.added) != 1 or not self.is_exact():
            return None
        return next(iter(known.added))

    def size(self, cap: int) -> int:
        """The number of values, or `cap` if that is less."""
        if not (self.others or self.parts):
            return self.known.size(cap)
        if self.others or any(default for default, _ in self.parts.values()):
            return cap
        return min(cap, self.known.size(cap) + sum(len(odd) for _, odd in self.parts.values()))

    def doubts_of_size(self, number: int) -> set[Family]:
        """The stand-ins whose endless supply is the only reason that it has `number` values."""
        drawn_on = {family: len(odd) for family, (default, odd) in self.parts.items() if default}
        if not drawn_on or self.others or self.known.size(number) == number:
            return set()
        if any(family.surely_has(number + lacking) for family, lacking in drawn_on.items()):
            return set()
        return set(drawn_on)

    def sample(self, number: int) -> list[Value]:
        """Up to `number` values; a family's endless supply has no spellings to offer."""
        values: list[Value] = list(self.known.sample(number))
        for family, (default, odd) in self.parts.items():
            if not default:
                values += [Opaque(family, lexical) for lexical in sorted(odd)]
        return values[:number]

    def _part(self, family: Family) -> _Part:
        return self.parts.get(family, (self.others, frozenset()))


ANY = Range(EVERYTHING, others=True)
NONE = Range(EMPTY)


def value_of(literal: ex.Literal) -> Value:
    try:
        return datatypes.value_of(literal)
    except (IllTypedLiteralError, OpenLiteralError) as error:
        return Opaque(Family(literal, str(error)), literal.lexical)
    except UnknownDatatypeError:
        return Opaque(family_of(literal.datatype), literal.lexical)


def literal_of(value: Value) -> ex.Literal | None:
    """A spelling of `value`, if it has one."""
    if isinstance(value, Opaque):
        source = value.family.source
        return source if isinstance(source, ex.Literal) else ex.Literal(value.lexical, str(source))
    try:
        return datatypes.literal_of(value)
    except ValueError:
        return None


def union(ranges: list[Range]) -> Range:
    """Two by two, so that thousands of intervals are not copied thousands of times."""
    ranges = [~values for values in ranges] or [ANY]
    while len(ranges) > 1:
        ranges = list(map(and_, ranges[::2], [*ranges[1::2], ANY]))
    return ~ranges[0]


def _stand_in(family: Family) -> Range:
    itself = frozenset([family])
    return Range(EMPTY, itself, {family: (True, frozenset())}, takes=itself)


class Ranges:
    """Evaluates data ranges under an ontology's datatype definitions."""

    def __init__(self) -> None:
        self._named: dict[ex.Iri, Range] = dict.fromkeys(datatypes.ANY_VALUE, ANY)

    def define(self, datatype: ex.Iri, definition: ex.DataRange) -> None:
        self._named[datatype] = self.evaluate(definition)

    def evaluate(self, data_range: ex.DataRange) -> Range:
        return fold(data_range, Sort.DATATYPE, self._datatype, self._combine, {})

    def _datatype(self, datatype: ex.Iri) -> Range:
        if datatype not in self._named:
            if datatypes.is_known(datatype):
                known, others = datatypes.datatype_set(datatype), datatype == datatypes.ANY_ATOM
                self._named[datatype] = Range(known, frozenset([KNOWN]), others=others)
            else:
                self._named[datatype] = _stand_in(family_of(datatype))
        return self._named[datatype]

    def _combine(self, node: object, operands: list[Range]) -> Range:
        match node:
            case ex.DataIntersectionOf():
                return reduce(and_, operands, ANY)
            case ex.DataUnionOf():
                return union(operands)
            case ex.DataComplementOf():
                return ~operands[0]
            case ex.DataOneOf(literals):
                return Range.of(map(value_of, literals))
        assert isinstance(node, ex.DatatypeRestriction)
        try:
            return Range(datatypes.datatype_set(node.datatype, node.facets), frozenset([KNOWN]))
        except (UnknownDatatypeError, IllTypedLiteralError) as error:
            return _stand_in(Family(node, str(error)))

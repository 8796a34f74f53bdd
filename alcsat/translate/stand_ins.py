"""Stand-ins for the datatypes, facets and literals that are outside the datatype map.

A stand-in is an infinite family of opaque values, one for each spelling, apart from all others.
That is a guess, and these types say how far it can be trusted.
"""

import re
from collections.abc import Collection, Hashable

from alcsat.base.records import NamedTuple
from alcsat.owl.expressions import Iri
from alcsat.owl.vocabulary import RDF, XSD

# These share no value with any other datatype, but a spelling does not tell its value: that takes
# namespaces, or a browser's parser. Spellings that match the pattern all have different values.
_APART = {XSD + "QName": None, XSD + "NOTATION": None, RDF + "HTML": r"[^<&\r\0]*"}


class Family(NamedTuple):
    """What a stand-in stands for: a datatype's IRI, a restriction, or one literal."""

    source: Hashable
    reason: str
    doubtful: bool = True  # not even "it has a value" can be assumed
    apart: bool = False  # it is known to overlap with no other family that is `apart`

    def is_free(self) -> bool:
        """Whether it is a datatype of the ontology's own, which may be any set of values."""
        return not (self.doubtful or self.apart or str(self.source).startswith((XSD, RDF)))

    def surely_has(self, number: int) -> bool:
        """Whether it is known to have so many values."""
        return number <= 1 or (self.apart and self.source != XSD + "NOTATION")


class Opaque(NamedTuple):
    family: Family
    lexical: str

    def is_canonical(self) -> bool:
        """Whether it is known to differ from every other value for which this is true."""
        pattern = _APART[str(self.family.source)] if self.family.apart else None
        return pattern is not None and re.fullmatch(pattern, self.lexical) is not None


Mention = Family | Opaque

# Stands among the mentions for any datatype or literal of the map.
KNOWN = Family(None, "", doubtful=False, apart=True)


def family_of(datatype: Iri) -> Family:
    reason = f"<{datatype}> is not an OWL 2 datatype"
    return Family(datatype, reason, doubtful=False, apart=datatype in _APART)


def is_solid(mention: Mention) -> bool:
    """Whether no solution can be wrong on its account, whatever else is mentioned."""
    return mention.is_canonical() if isinstance(mention, Opaque) else mention.apart


def doubts_of_solution(mentions: Collection[Mention]) -> set[Family]:
    """The guesses on which a solution may rest: that a family has values, that it overlaps with no
    other, or that two spellings are two values."""
    families = {mention for mention in mentions if isinstance(mention, Family)}
    doubts = {f for f in families if f.doubtful or (len(families) > 1 and not f.apart)}
    return doubts | _ambiguous(mentions)


def doubts_of_clash(mentions: Collection[Mention]) -> set[Family]:
    """The guesses on which a clash may rest. A lone stand-in is as free as a datatype can be."""
    families = {mention for mention in mentions if isinstance(mention, Family)}
    if len(families) > 1 and not all(family.apart for family in families):
        return families - {KNOWN}
    return _ambiguous(mentions)


def _ambiguous(mentions: Collection[Mention]) -> set[Family]:
    values = [mention for mention in mentions if isinstance(mention, Opaque)]
    families = [value.family for value in values]
    return {v.family for v in values if not v.is_canonical() and families.count(v.family) > 1}

"""OWL 2's class, property and data expressions, named as in its structural specification.

A named entity is its IRI as a plain string, and an anonymous individual is a string that starts
with `_:`. Where the specification has a set, there is a tuple in the order of the source.
"""

from __future__ import annotations

from typing import TypeAlias

from alcsat.base.records import NamedTuple
from alcsat.owl.node import Node, Sort
from alcsat.owl.vocabulary import XSD_STRING

Iri: TypeAlias = str
Individual: TypeAlias = str


def is_anonymous(individual: Individual) -> bool:
    return individual.startswith("_:")


class Literal(NamedTuple):
    """A literal as it was spelled. One with a language has the datatype rdf:langString."""

    lexical: str
    datatype: Iri = XSD_STRING
    language: str = ""


class Facet(NamedTuple):
    name: Iri
    value: Literal


class ObjectInverseOf(Node):
    __slots__ = __match_args__ = ("property",)
    sorts = (Sort.OBJECT_PROPERTY,)

    def __init__(self, property: Iri) -> None:
        self.property = property


class ComplexClass(Node):
    """A class expression other than a name."""

    __slots__ = ()


class ComplexDataRange(Node):
    """A data range other than a datatype's name."""

    __slots__ = ()


ObjectPropertyExpression: TypeAlias = Iri | ObjectInverseOf
ClassExpression: TypeAlias = Iri | ComplexClass
DataRange: TypeAlias = Iri | ComplexDataRange


def inverse(role: ObjectPropertyExpression) -> ObjectPropertyExpression:
    return ObjectInverseOf(role) if isinstance(role, str) else role.property


class DataJunction(ComplexDataRange):
    __slots__ = __match_args__ = ("operands",)
    sorts = (Sort.DATATYPE,)

    def __init__(self, operands: tuple[DataRange, ...]) -> None:
        self.operands = operands


class DataIntersectionOf(DataJunction):
    __slots__ = ()


class DataUnionOf(DataJunction):
    __slots__ = ()


class DataComplementOf(ComplexDataRange):
    __slots__ = __match_args__ = ("operand",)
    sorts = (Sort.DATATYPE,)

    def __init__(self, operand: DataRange) -> None:
        self.operand = operand


class DataOneOf(ComplexDataRange):
    __slots__ = __match_args__ = ("literals",)
    sorts = (Sort.VALUE,)

    def __init__(self, literals: tuple[Literal, ...]) -> None:
        self.literals = literals


class DatatypeRestriction(ComplexDataRange):
    __slots__ = __match_args__ = ("datatype", "facets")
    sorts = (Sort.DATATYPE, Sort.VALUE)

    def __init__(self, datatype: Iri, facets: tuple[Facet, ...]) -> None:
        self.datatype = datatype
        self.facets = facets


class ObjectJunction(ComplexClass):
    """It may have one operand or none, as real files do."""

    __slots__ = __match_args__ = ("operands",)
    sorts = (Sort.CLASS,)

    def __init__(self, operands: tuple[ClassExpression, ...]) -> None:
        self.operands = operands


class ObjectIntersectionOf(ObjectJunction):
    __slots__ = ()


class ObjectUnionOf(ObjectJunction):
    __slots__ = ()


class ObjectComplementOf(ComplexClass):
    __slots__ = __match_args__ = ("operand",)
    sorts = (Sort.CLASS,)

    def __init__(self, operand: ClassExpression) -> None:
        self.operand = operand


class ObjectOneOf(ComplexClass):
    __slots__ = __match_args__ = ("individuals",)
    sorts = (Sort.INDIVIDUAL,)

    def __init__(self, individuals: tuple[Individual, ...]) -> None:
        self.individuals = individuals


class ObjectQuantifier(ComplexClass):
    __slots__ = __match_args__ = ("property", "filler")
    sorts = (Sort.OBJECT_PROPERTY, Sort.CLASS)

    def __init__(self, property: ObjectPropertyExpression, filler: ClassExpression) -> None:
        self.property = property
        self.filler = filler


class ObjectSomeValuesFrom(ObjectQuantifier):
    __slots__ = ()


class ObjectAllValuesFrom(ObjectQuantifier):
    __slots__ = ()


class ObjectHasValue(ComplexClass):
    __slots__ = __match_args__ = ("property", "individual")
    sorts = (Sort.OBJECT_PROPERTY, Sort.INDIVIDUAL)

    def __init__(self, property: ObjectPropertyExpression, individual: Individual) -> None:
        self.property = property
        self.individual = individual


class ObjectHasSelf(ComplexClass):
    __slots__ = __match_args__ = ("property",)
    sorts = (Sort.OBJECT_PROPERTY,)

    def __init__(self, property: ObjectPropertyExpression) -> None:
        self.property = property


class ObjectCardinality(ComplexClass):
    """An unqualified restriction has the filler owl:Thing."""

    __slots__ = __match_args__ = ("number", "property", "filler")
    sorts = (Sort.VALUE, Sort.OBJECT_PROPERTY, Sort.CLASS)

    def __init__(
        self, number: int, property: ObjectPropertyExpression, filler: ClassExpression
    ) -> None:
        self.number = number
        self.property = property
        self.filler = filler


class ObjectMinCardinality(ObjectCardinality):
    __slots__ = ()


class ObjectMaxCardinality(ObjectCardinality):
    __slots__ = ()


class ObjectExactCardinality(ObjectCardinality):
    __slots__ = ()


class DataQuantifier(ComplexClass):
    __slots__ = __match_args__ = ("property", "filler")
    sorts = (Sort.DATA_PROPERTY, Sort.DATATYPE)

    def __init__(self, property: Iri, filler: DataRange) -> None:
        self.property = property
        self.filler = filler


class DataSomeValuesFrom(DataQuantifier):
    __slots__ = ()


class DataAllValuesFrom(DataQuantifier):
    __slots__ = ()


class DataHasValue(ComplexClass):
    __slots__ = __match_args__ = ("property", "value")
    sorts = (Sort.DATA_PROPERTY, Sort.VALUE)

    def __init__(self, property: Iri, value: Literal) -> None:
        self.property = property
        self.value = value


class DataCardinality(ComplexClass):
    """An unqualified restriction has the filler rdfs:Literal."""

    __slots__ = __match_args__ = ("number", "property", "filler")
    sorts = (Sort.VALUE, Sort.DATA_PROPERTY, Sort.DATATYPE)

    def __init__(self, number: int, property: Iri, filler: DataRange) -> None:
        self.number = number
        self.property = property
        self.filler = filler


class DataMinCardinality(DataCardinality):
    __slots__ = ()


class DataMaxCardinality(DataCardinality):
    __slots__ = ()


class DataExactCardinality(DataCardinality):
    __slots__ = ()


def direction(expression: ObjectPropertyExpression) -> tuple[Iri, bool]:
    """The property, and whether it is read backwards."""
    return (expression, False) if isinstance(expression, str) else (expression.property, True)

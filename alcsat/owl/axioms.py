"""OWL 2's logical axioms, named as in its structural specification, without annotations."""

from collections.abc import Callable
from enum import Enum
from typing import Any

from alcsat.base.records import NamedTuple
from alcsat.owl.expressions import (
    ClassExpression,
    DataRange,
    Individual,
    Iri,
    Literal,
    ObjectPropertyExpression,
)
from alcsat.owl.node import Node, Sort
from alcsat.owl.rules import Atom
from alcsat.owl.vocabulary import NOTHING


class Axiom(Node):
    __slots__ = ()

    @property
    def kind(self) -> str:
        """The name under which axioms like this one are counted."""
        return type(self).__name__


class SubClassOf(Axiom):
    __slots__ = __match_args__ = ("sub", "sup")
    sorts = (Sort.CLASS, Sort.CLASS)

    def __init__(self, sub: ClassExpression, sup: ClassExpression) -> None:
        self.sub = sub
        self.sup = sup


class NaryClassAxiom(Axiom):
    __slots__ = __match_args__ = ("classes",)
    sorts = (Sort.CLASS,)

    def __init__(self, classes: tuple[ClassExpression, ...]) -> None:
        self.classes = classes


class EquivalentClasses(NaryClassAxiom):
    __slots__ = ()


class DisjointClasses(NaryClassAxiom):
    __slots__ = ()


class DisjointUnion(Axiom):
    __slots__ = __match_args__ = ("union", "classes")
    sorts = (Sort.CLASS, Sort.CLASS)

    def __init__(self, union: Iri, classes: tuple[ClassExpression, ...]) -> None:
        self.union = union
        self.classes = classes


class SubObjectPropertyOf(Axiom):
    __slots__ = __match_args__ = ("sub", "sup")
    sorts = (Sort.OBJECT_PROPERTY, Sort.OBJECT_PROPERTY)

    def __init__(self, sub: ObjectPropertyExpression, sup: ObjectPropertyExpression) -> None:
        self.sub = sub
        self.sup = sup


class SubPropertyChainOf(Axiom):
    """SubObjectPropertyOf(ObjectPropertyChain(...) sup)."""

    __slots__ = __match_args__ = ("chain", "sup")
    sorts = (Sort.OBJECT_PROPERTY, Sort.OBJECT_PROPERTY)

    def __init__(
        self, chain: tuple[ObjectPropertyExpression, ...], sup: ObjectPropertyExpression
    ) -> None:
        self.chain = chain
        self.sup = sup


class NaryObjectPropertyAxiom(Axiom):
    __slots__ = __match_args__ = ("properties",)
    sorts = (Sort.OBJECT_PROPERTY,)

    def __init__(self, properties: tuple[ObjectPropertyExpression, ...]) -> None:
        self.properties = properties


class EquivalentObjectProperties(NaryObjectPropertyAxiom):
    __slots__ = ()


class DisjointObjectProperties(NaryObjectPropertyAxiom):
    __slots__ = ()


class InverseObjectProperties(Axiom):
    __slots__ = __match_args__ = ("first", "second")
    sorts = (Sort.OBJECT_PROPERTY, Sort.OBJECT_PROPERTY)

    def __init__(self, first: ObjectPropertyExpression, second: ObjectPropertyExpression) -> None:
        self.first = first
        self.second = second


class ObjectPropertyDomain(Axiom):
    __slots__ = __match_args__ = ("property", "domain")
    sorts = (Sort.OBJECT_PROPERTY, Sort.CLASS)

    def __init__(self, property: ObjectPropertyExpression, domain: ClassExpression) -> None:
        self.property = property
        self.domain = domain


class ObjectPropertyRange(Axiom):
    __slots__ = __match_args__ = ("property", "range")
    sorts = (Sort.OBJECT_PROPERTY, Sort.CLASS)

    def __init__(self, property: ObjectPropertyExpression, range: ClassExpression) -> None:
        self.property = property
        self.range = range


class ObjectPropertyCharacteristic(Axiom):
    __slots__ = __match_args__ = ("property",)
    sorts = (Sort.OBJECT_PROPERTY,)

    def __init__(self, property: ObjectPropertyExpression) -> None:
        self.property = property


class FunctionalObjectProperty(ObjectPropertyCharacteristic):
    __slots__ = ()


class InverseFunctionalObjectProperty(ObjectPropertyCharacteristic):
    __slots__ = ()


class ReflexiveObjectProperty(ObjectPropertyCharacteristic):
    __slots__ = ()


class IrreflexiveObjectProperty(ObjectPropertyCharacteristic):
    __slots__ = ()


class SymmetricObjectProperty(ObjectPropertyCharacteristic):
    __slots__ = ()


class AsymmetricObjectProperty(ObjectPropertyCharacteristic):
    __slots__ = ()


class TransitiveObjectProperty(ObjectPropertyCharacteristic):
    __slots__ = ()


class SubDataPropertyOf(Axiom):
    __slots__ = __match_args__ = ("sub", "sup")
    sorts = (Sort.DATA_PROPERTY, Sort.DATA_PROPERTY)

    def __init__(self, sub: Iri, sup: Iri) -> None:
        self.sub = sub
        self.sup = sup


class NaryDataPropertyAxiom(Axiom):
    __slots__ = __match_args__ = ("properties",)
    sorts = (Sort.DATA_PROPERTY,)

    def __init__(self, properties: tuple[Iri, ...]) -> None:
        self.properties = properties


class EquivalentDataProperties(NaryDataPropertyAxiom):
    __slots__ = ()


class DisjointDataProperties(NaryDataPropertyAxiom):
    __slots__ = ()


class DataPropertyDomain(Axiom):
    __slots__ = __match_args__ = ("property", "domain")
    sorts = (Sort.DATA_PROPERTY, Sort.CLASS)

    def __init__(self, property: Iri, domain: ClassExpression) -> None:
        self.property = property
        self.domain = domain


class DataPropertyRange(Axiom):
    __slots__ = __match_args__ = ("property", "range")
    sorts = (Sort.DATA_PROPERTY, Sort.DATATYPE)

    def __init__(self, property: Iri, range: DataRange) -> None:
        self.property = property
        self.range = range


class FunctionalDataProperty(Axiom):
    __slots__ = __match_args__ = ("property",)
    sorts = (Sort.DATA_PROPERTY,)

    def __init__(self, property: Iri) -> None:
        self.property = property


class DatatypeDefinition(Axiom):
    __slots__ = __match_args__ = ("datatype", "range")
    sorts = (Sort.DATATYPE, Sort.DATATYPE)

    def __init__(self, datatype: Iri, range: DataRange) -> None:
        self.datatype = datatype
        self.range = range


class HasKey(Axiom):
    __slots__ = __match_args__ = ("owner", "object_properties", "data_properties")
    sorts = (Sort.CLASS, Sort.OBJECT_PROPERTY, Sort.DATA_PROPERTY)

    def __init__(
        self,
        owner: ClassExpression,
        object_properties: tuple[ObjectPropertyExpression, ...],
        data_properties: tuple[Iri, ...],
    ) -> None:
        self.owner = owner
        self.object_properties = object_properties
        self.data_properties = data_properties


class NaryIndividualAxiom(Axiom):
    __slots__ = __match_args__ = ("individuals",)
    sorts = (Sort.INDIVIDUAL,)

    def __init__(self, individuals: tuple[Individual, ...]) -> None:
        self.individuals = individuals


class SameIndividual(NaryIndividualAxiom):
    __slots__ = ()


class DifferentIndividuals(NaryIndividualAxiom):
    __slots__ = ()


class ClassAssertion(Axiom):
    __slots__ = __match_args__ = ("type", "individual")
    sorts = (Sort.CLASS, Sort.INDIVIDUAL)

    def __init__(self, type: ClassExpression, individual: Individual) -> None:
        self.type = type
        self.individual = individual


class ObjectAssertion(Axiom):
    __slots__ = __match_args__ = ("property", "source", "target")
    sorts = (Sort.OBJECT_PROPERTY, Sort.INDIVIDUAL, Sort.INDIVIDUAL)

    def __init__(
        self, property: ObjectPropertyExpression, source: Individual, target: Individual
    ) -> None:
        self.property = property
        self.source = source
        self.target = target


class ObjectPropertyAssertion(ObjectAssertion):
    __slots__ = ()


class NegativeObjectPropertyAssertion(ObjectAssertion):
    __slots__ = ()


class DataAssertion(Axiom):
    __slots__ = __match_args__ = ("property", "source", "value")
    sorts = (Sort.DATA_PROPERTY, Sort.INDIVIDUAL, Sort.VALUE)

    def __init__(self, property: Iri, source: Individual, value: Literal) -> None:
        self.property = property
        self.source = source
        self.value = value


class DataPropertyAssertion(DataAssertion):
    __slots__ = ()


class NegativeDataPropertyAssertion(DataAssertion):
    __slots__ = ()


class Rule(Axiom):
    """A DL-safe SWRL rule. An empty body always holds, and an empty head never does."""

    __slots__ = __match_args__ = ("body", "head")
    sorts = (Sort.VALUE, Sort.VALUE)

    def __init__(self, body: tuple[Atom, ...], head: tuple[Atom, ...]) -> None:
        self.body = body
        self.head = head

    @property
    def kind(self) -> str:
        return "SWRL rule"


class Origin(Enum):
    """Why something has no axiom in the model."""

    MALFORMED = "malformed"
    STRAY = "stray"  # a broken expression that no axiom uses
    IMPORT = "import"
    UNSUPPORTED = "unsupported"  # well-formed, but outside OWL 2


class Bound(NamedTuple):
    """The statement: if every premise has a member, then every conclusion holds of everything.

    Both are names of classes or properties.
    """

    premises: tuple[Iri, ...]
    conclusions: tuple[Iri, ...]


ANYTHING = (Bound((), (NOTHING,)),)  # a contradiction implies whatever was meant


class Place(NamedTuple):
    file: str
    line: int | None = None

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}:{self.line}"


class Unread(Axiom):
    """Something logical that the model has no axiom for: a restriction without a property, an
    ignored import. It is kept so that it is reported as left out.

    Its `bounds` together imply whatever it may mean, and `has_individuals` says whether that may
    mention an individual. The `place` and the likely `slip` are for messages, and are not compared.
    """

    __match_args__ = ("what", "text", "origin", "bounds", "has_individuals")
    __slots__ = (*__match_args__, "_place", "locate", "slip")
    sorts = (Sort.VALUE,) * len(__match_args__)

    def __init__(
        self,
        what: str,
        text: str,
        origin: Origin = Origin.MALFORMED,
        bounds: tuple[Bound, ...] = ANYTHING,
        has_individuals: bool = True,
        place: Place | None = None,
        slip: str | None = None,
    ) -> None:
        self.what = what
        self.text = text
        self.origin = origin
        self.bounds = bounds
        self.has_individuals = has_individuals
        self._place = place
        self.locate: Callable[[], Place | None] | None = None  # where finding it takes time
        self.slip = slip

    @property
    def place(self) -> Place | None:
        if self.locate:
            self._place, self.locate = self.locate(), None
        return self._place

    def __reduce__(self) -> tuple[Any, ...]:
        return Unread, (*self.fields(), self.place, self.slip)

    @property
    def kind(self) -> str:
        return self.what


ASSERTIONS = (ClassAssertion, ObjectAssertion, DataAssertion, NaryIndividualAxiom)

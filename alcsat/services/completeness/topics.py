"""What an answer is about, which decides the left-out axioms that could change it."""

from collections.abc import Iterable

from alcsat.base.records import NamedTuple
from alcsat.owl.axioms import Axiom, EquivalentClasses, SubClassOf
from alcsat.owl.expressions import ClassExpression, Iri
from alcsat.owl.node import Sort
from alcsat.owl.vocabulary import NOTHING, THING


class Topic(NamedTuple):
    """Besides these, it takes in consistency and which of the individuals are the same."""

    axioms: tuple[Axiom, ...] = ()  # whether each follows, or any with its names and polarities
    sorts: tuple[Sort, ...] = ()  # all that follows about the names of these sorts
    properties: tuple[Iri, ...] = ()  # their values
    is_model: bool = False  # a whole model, in which every axiom has to hold as it stands


CONSISTENCY = Topic()
CLASSES = Topic(sorts=(Sort.CLASS,))  # the hierarchy, and the individuals' types
OBJECT_PROPERTIES = Topic(sorts=(Sort.OBJECT_PROPERTY,))
DATA_PROPERTIES = Topic(sorts=(Sort.DATA_PROPERTY,))


def entailment(axioms: Iterable[Axiom]) -> Topic:
    return Topic(tuple(axioms))


def satisfiability(expression: ClassExpression) -> Topic:
    return Topic((SubClassOf(expression, NOTHING),))


def position(expression: ClassExpression) -> Topic:
    return Topic((EquivalentClasses((expression, THING)),), CLASSES.sorts)


def instances(expression: ClassExpression, direct: bool) -> Topic:
    return position(expression) if direct else Topic((SubClassOf(THING, expression),))


def values(properties: Iterable[Iri]) -> Topic:
    return Topic(properties=tuple(properties))


def model(question: ClassExpression | Axiom, *more: Axiom) -> Topic:
    first = question if isinstance(question, Axiom) else SubClassOf(question, NOTHING)
    return Topic((first, *more), is_model=True)

"""From nodes to expressions: section 3.2.4 of "OWL 2 Mapping to RDF Graphs"."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, cast

from alcsat.base.budget import Budget
from alcsat.base.records import NamedTuple
from alcsat.errors import InputError
from alcsat.owl import expressions as e
from alcsat.owl.expressions import Iri, Literal
from alcsat.owl.ontology import Ontology
from alcsat.owl.vocabulary import RDFS_LITERAL, THING
from alcsat.read import limits
from alcsat.read.rdf import terms as t
from alcsat.read.rdf.faults import Fault
from alcsat.read.rdf.graph import Resource, Term, named
from alcsat.read.rdf.sorts import Sorts
from alcsat.read.rdf.spellings import respell
from alcsat.read.rdf.structure import CARDINALITIES, RESTRICTIONS, MalformedError, Structure

# Each table has the object form, then the data form.
_JUNCTIONS = {
    t.INTERSECTION_OF: (e.ObjectIntersectionOf, e.DataIntersectionOf),
    t.UNION_OF: (e.ObjectUnionOf, e.DataUnionOf),
}
_QUANTIFIERS = {
    t.SOME_VALUES_FROM: (e.ObjectSomeValuesFrom, e.DataSomeValuesFrom),
    t.ALL_VALUES_FROM: (e.ObjectAllValuesFrom, e.DataAllValuesFrom),
}
_BOUNDS = (
    (e.ObjectMinCardinality, e.DataMinCardinality),
    (e.ObjectMaxCardinality, e.DataMaxCardinality),
    (e.ObjectExactCardinality, e.DataExactCardinality),
)
_CARDINALITIES = dict(zip(CARDINALITIES, _BOUNDS * 2, strict=True))
_MAX_DIGITS = 4000  # Python refuses to convert much longer numbers
# What a literal and a blank node are, where a name is due.
_NO_CLASS = Fault.LITERAL_AS_CLASS, Fault.BLANK_AS_CLASS
_NO_PROPERTY = Fault.LITERAL_AS_PROPERTY, Fault.BLANK_AS_PROPERTY
_NO_DATATYPE = Fault.LITERAL_AS_DATATYPE, Fault.BLANK_AS_DATATYPE
_CYCLE = MalformedError(Fault.CYCLE)


class _Plan(NamedTuple):
    """An expression whose operands are still nodes."""

    make: Callable[..., Any]
    operands: Sequence[Term] = ()
    data: bool = False  # whether the operands are data ranges


class Expressions:
    """Each method raises MalformedError, or adds the names it meets to the signature."""

    def __init__(
        self, structure: Structure, sorts: Sorts, ontology: Ontology, budget: Budget, blank: str
    ) -> None:
        self._structure = structure
        self._sorts = sorts
        self._ontology = ontology
        self._budget = budget
        self._blank = blank  # the start of each anonymous individual's name
        self._anonymous: dict[Resource, e.Individual] = {}
        self._properties: Mapping[Any, Term | None] = structure.objects(t.ON_PROPERTY)
        self._constructors: Mapping[Any, tuple[Iri, Term] | None] = structure.constructors
        # Class expressions, then data ranges. A node under construction holds a cycle's error.
        self._built: tuple[dict[Term, Any], dict[Term, Any]] = ({}, {})

    def unread(self, nodes: Iterable[Resource]) -> list[Resource]:
        """The nodes that nothing has been built from, or tried to."""
        classes, data_ranges = self._built
        return [node for node in nodes if node not in classes and node not in data_ranges]

    def class_(self, term: Term) -> e.ClassExpression:
        classes = self._ontology.classes
        if term in classes:
            return term
        expression: e.ClassExpression = (
            self._plain_some(term) or self._plain_intersection(term) or self._read(term, False)
        )
        return expression

    def _plain_some(self, term: Term) -> e.ClassExpression | None:
        """Nearly every expression in a large ontology is `property some Class`."""
        predicate, filler = self._constructors.get(term) or (None, None)
        if predicate == t.SOME_VALUES_FROM and filler in self._ontology.classes:
            name = self._properties.get(term)
            if name in self._ontology.object_properties and name not in self._sorts.data:
                self._built[False][term] = some = e.ObjectSomeValuesFrom(name, filler)
                return some
        return None

    def _plain_intersection(self, term: Term) -> e.ClassExpression | None:
        """Most of the others join such restrictions and classes."""
        predicate, head = self._constructors.get(term) or (None, None)
        built, classes = self._built[False], self._ontology.classes
        if predicate != t.INTERSECTION_OF or term[:2] != "_:":
            return None
        if term in built or term in self._properties:
            return None
        operands: list[Any] = []
        for item in self._structure.items_or_none(head):
            is_new_node = item[:2] == "_:" and item not in built
            operand = item if item in classes else is_new_node and self._plain_some(item)
            if not operand:
                return None
            operands.append(operand)
        if not operands:
            return None
        built[term] = junction = e.ObjectIntersectionOf(tuple(operands))
        return junction

    def data_range(self, term: Term) -> e.DataRange:
        expression: e.DataRange = self._read(term, True)
        return expression

    def definition(self, name: Iri, predicate: Iri, term: Term, data: bool) -> Any:
        """The expression that a constructor directly on a name stands for."""
        plan = self._plan(name, (predicate, term), data)
        return plan.make(*[self._read(operand, plan.data) for operand in plan.operands])

    def object_property(self, term: Term) -> e.ObjectPropertyExpression:
        inverses = self._structure.inverses
        for turns in range(len(inverses) + 1):
            if not isinstance(term, str) or not term.startswith("_:"):
                name = self._name(term, _NO_PROPERTY)
                if name in self._sorts.data and name not in self._sorts.object:
                    raise MalformedError(Fault.DATA_AS_OBJECT_PROPERTY)
                self._ontology.object_properties.add(name)
                return e.ObjectInverseOf(name) if turns % 2 else name
            if term not in inverses:
                raise MalformedError(Fault.BLANK_AS_PROPERTY)
            term = inverses[term]
        raise MalformedError(Fault.CYCLE)

    def data_property(self, term: Term) -> Iri:
        name = self._name(term, _NO_PROPERTY)
        if name in self._sorts.object and name not in self._sorts.data:
            raise MalformedError(Fault.OBJECT_AS_DATA_PROPERTY)
        self._ontology.data_properties.add(name)
        return name

    def individual(self, term: Term) -> e.Individual:
        if isinstance(term, Literal):
            raise MalformedError(Fault.LITERAL_AS_INDIVIDUAL)
        if term.startswith("_:"):
            # Parsers name blank nodes at random; these names are the same on every run.
            return self._anonymous.setdefault(term, f"{self._blank}{len(self._anonymous) + 1}")
        self._ontology.individuals.add(term)
        return term

    def individuals(self, terms: Sequence[Term]) -> Sequence[e.Individual]:
        """`individual` in bulk."""
        known = self._ontology.individuals
        new = set(terms) - known
        names = named(new)
        if len(names) < len(new):
            return list(map(self.individual, terms))
        known.update(names)
        return cast(Sequence[e.Individual], terms)

    def is_individual(self, node: Resource) -> bool:
        """Whether the node has been declared or used as one so far."""
        return node in self._ontology.individuals or node in self._anonymous

    def literal(self, term: Term) -> Literal:
        if not isinstance(term, Literal):
            raise MalformedError(Fault.INDIVIDUAL_AS_VALUE)
        self._ontology.datatypes.add(term.datatype)
        return respell(term)

    def _name(self, term: Term, faults: tuple[Fault, Fault]) -> Iri:
        if isinstance(term, Literal):
            raise MalformedError(faults[0])
        if term.startswith("_:"):
            raise MalformedError(faults[1])
        return term

    def _named_set(self, term: Term, data: bool) -> Iri:
        name = self._name(term, _NO_DATATYPE if data else _NO_CLASS)
        if data and name in t.EVERYTHING:
            name = RDFS_LITERAL
        if data and name in self._ontology.classes and self._sorts.is_data_range(name) is False:
            raise MalformedError(Fault.CLASS_AS_DATATYPE)
        (self._ontology.datatypes if data else self._ontology.classes).add(name)
        return name

    def _read(self, root: Term, data: bool) -> Any:
        """Build the expression at `root`, operands first."""
        built = self._built
        stack: list[tuple[Term, bool, _Plan | None]] = [(root, data, None)]
        depth = 0
        try:
            while stack:
                node, is_data, plan = stack[-1]
                table = built[is_data]
                if not len(table) & 0x3F:
                    self._budget.check()
                if plan is not None:
                    table[node] = plan.make(*[built[plan.data][part] for part in plan.operands])
                    stack.pop()
                    depth -= 1
                elif node in table:
                    if isinstance(table[node], MalformedError):
                        raise table[node].again()
                    stack.pop()
                elif isinstance(node, str) and node.startswith("_:"):
                    table[node] = _CYCLE
                    plan = self._plan(node, self._constructor(node), is_data)
                    stack[-1] = node, is_data, plan
                    stack += [(part, plan.data, None) for part in reversed(plan.operands)]
                    depth += 1
                    if depth > limits.MAX_EXPRESSION_NESTING:
                        raise InputError(limits.too_deep(limits.MAX_EXPRESSION_NESTING))
                else:
                    table[node] = self._named_set(node, is_data)
                    stack.pop()
        except MalformedError as error:
            for node, is_data, _ in reversed(stack):
                if built[is_data].get(node) is _CYCLE:
                    built[is_data][node] = error
                    error.node = error.node or cast(Resource, node)
            raise
        return built[data][root]

    def _constructor(self, node: Resource) -> tuple[Iri, Term]:
        constructor = self._structure.constructors.get(node)
        if constructor is None and node in self._structure.constructors:
            raise MalformedError(Fault.SEVERAL_CONSTRUCTORS)
        if node in self._properties and (constructor is None or constructor[0] not in RESTRICTIONS):
            raise MalformedError(Fault.NO_FILLER)
        if constructor is None:
            raise MalformedError(Fault.NO_EXPRESSION)
        return constructor

    def _plan(self, node: Resource, constructor: tuple[Iri, Term], data: bool) -> _Plan:
        predicate, term = constructor
        if predicate in _JUNCTIONS:
            junction = _JUNCTIONS[predicate][data]
            return _Plan(lambda *parts: junction(parts), self._structure.items(term), data)
        if data:
            return self._plan_data_range(node, predicate, term)
        if predicate in RESTRICTIONS:
            return self._plan_restriction(node, predicate, term)
        if predicate == t.COMPLEMENT_OF:
            return _Plan(e.ObjectComplementOf, [term])
        if predicate == t.ONE_OF:
            individuals = tuple(map(self.individual, self._structure.items(term)))
            return _Plan(lambda: e.ObjectOneOf(individuals))
        raise MalformedError(Fault.DATATYPE_AS_CLASS)

    def _plan_data_range(self, node: Resource, predicate: Iri, term: Term) -> _Plan:
        structure = self._structure
        if predicate in (t.DATATYPE_COMPLEMENT_OF, t.COMPLEMENT_OF):
            return _Plan(e.DataComplementOf, [term], True)
        if predicate == t.ONE_OF:
            literals = tuple(map(self.literal, structure.items(term)))
            if not literals:  # OWL 1's spelling of the empty data range
                return _Plan(e.DataComplementOf, [RDFS_LITERAL], True)
            return _Plan(lambda: e.DataOneOf(literals))
        if predicate == t.ON_DATATYPE:
            head = structure.one(node, t.WITH_RESTRICTIONS, Fault.NO_FACETS)
            facets = tuple(facet for item in structure.items(head) for facet in self._facets(item))
            base = self._name(term, _NO_DATATYPE)
            return _Plan(lambda name: e.DatatypeRestriction(name, facets), [base], True)
        raise MalformedError(Fault.CLASS_AS_DATATYPE)

    def _facets(self, node: Term) -> list[e.Facet]:
        facets = [
            e.Facet(name, self.literal(self._structure.one(node, name, Fault.BAD_FACET)))
            for name in t.FACETS
            if isinstance(node, str) and node in self._structure.objects(name)
        ]
        if not facets:
            raise MalformedError(Fault.BAD_FACET)
        return facets

    def _plan_restriction(self, node: Resource, predicate: Iri, term: Term) -> _Plan:
        subject = self._restricted_property(node)
        filler = self._qualifier(node, predicate) if predicate in _CARDINALITIES else term
        if predicate == t.HAS_SELF:
            if not isinstance(term, Literal) or term.lexical.strip() not in ("true", "1"):
                raise MalformedError(Fault.FALSE_SELF)
            role = self.object_property(subject)
            return _Plan(lambda: e.ObjectHasSelf(role))
        data = self._takes_data(node, subject, predicate, filler)
        name: Any = self.data_property(subject) if data else self.object_property(subject)
        if predicate in _QUANTIFIERS:
            quantifier = _QUANTIFIERS[predicate][data]
            return _Plan(lambda part: quantifier(name, part), [term], data)
        if predicate == t.HAS_VALUE:
            if data:
                return _Plan(lambda: e.DataHasValue(name, self.literal(term)))
            return _Plan(lambda: e.ObjectHasValue(name, self.individual(term)))
        bound, number = _CARDINALITIES[predicate][data], _number(term)
        if filler is None:
            filler = RDFS_LITERAL if data else THING
        return _Plan(lambda part: bound(number, name, part), [filler], data)

    def _takes_data(self, node: Resource, name: Term, predicate: Iri, filler: Term | None) -> bool:
        if name not in self._sorts.data:
            return False
        if filler is None or name not in self._sorts.object:
            return self._sorts.is_data(name)
        if predicate == t.HAS_VALUE:
            return isinstance(filler, Literal)
        is_on_data = node in self._structure.objects(t.ON_DATA_RANGE)
        return is_on_data or self._sorts.takes_data(name, filler)

    def _restricted_property(self, node: Resource) -> Term:
        if node in self._properties:
            return self._structure.one(node, t.ON_PROPERTY, Fault.SEVERAL_PROPERTIES)
        head = self._structure.one(node, t.ON_PROPERTIES, Fault.NO_PROPERTY)
        names = self._structure.items(head)
        if len(names) != 1:  # OWL 2 has no data range of a higher arity
            raise MalformedError(Fault.SEVERAL_PROPERTIES)
        return names[0]

    def _qualifier(self, node: Resource, predicate: Iri) -> Term | None:
        """Drafts of OWL 2 put owl:onClass beside owl:minCardinality, so it counts there too."""
        for name in (t.ON_CLASS, t.ON_DATA_RANGE):
            if node in self._structure.objects(name):
                return self._structure.one(node, name, Fault.SEVERAL_FILLERS)
        if predicate in CARDINALITIES[len(_BOUNDS) :]:
            raise MalformedError(Fault.NO_FILLER)
        return None


def _number(term: Term) -> int:
    """The value of a cardinality, whichever datatype it was given."""
    if isinstance(term, Literal):
        whole, _, fraction = term.lexical.strip().removeprefix("+").partition(".")
        if whole.isdecimal() and len(whole) < _MAX_DIGITS and not fraction.strip("0"):
            return int(whole)
    raise MalformedError(Fault.BAD_CARDINALITY)

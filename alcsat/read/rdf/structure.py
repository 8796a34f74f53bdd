"""The nested structures that RDF spells out in triples: lists and constructors."""

from collections.abc import Iterator

from alcsat.errors import InputError
from alcsat.owl.expressions import Iri, Literal
from alcsat.owl.vocabulary import OWL, STANDARD_PREFIXES, XSD_STRING
from alcsat.read import limits
from alcsat.read.rdf import terms as t
from alcsat.read.rdf.faults import Fault
from alcsat.read.rdf.graph import Graph, Resource, Term

CARDINALITIES = tuple(
    OWL + name
    for name in (
        *("minCardinality", "maxCardinality", "cardinality"),
        *("minQualifiedCardinality", "maxQualifiedCardinality", "qualifiedCardinality"),
    )
)
RESTRICTIONS = (t.SOME_VALUES_FROM, t.ALL_VALUES_FROM, t.HAS_VALUE, t.HAS_SELF, *CARDINALITIES)
BOOLEANS = (t.INTERSECTION_OF, t.UNION_OF, t.COMPLEMENT_OF, t.ONE_OF)
# The predicates that say which kind of expression their subject is.
CONSTRUCTORS = (*RESTRICTIONS, *BOOLEANS, t.DATATYPE_COMPLEMENT_OF, t.ON_DATATYPE)
# The predicates that give an expression its other arguments.
ARGUMENTS = (t.ON_PROPERTY, t.ON_PROPERTIES, t.ON_CLASS, t.ON_DATA_RANGE, t.WITH_RESTRICTIONS)

_DESCRIBED_TRIPLES = 12


class MalformedError(Exception):
    """The triples spell nothing in OWL 2."""

    node: Resource | None = None  # the innermost expression that has the fault

    def __init__(self, fault: Fault) -> None:
        super().__init__(fault)
        self.fault = fault

    def __str__(self) -> str:
        return self.fault.value

    def again(self) -> "MalformedError":
        """The same fault, for another use of the expression that has it."""
        error = MalformedError(self.fault)
        error.node = self.node
        return error


class Structure:
    """Look-ups by subject, each index made on first use."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._objects: dict[Iri, dict[Resource, Term | None]] = {}
        self._described: dict[Resource, list[tuple[Iri, Term]]] = {}
        self._cells_left = limits.SHARED_CELL_ALLOWANCE + 10 * len(graph.links(t.REST))
        # For each expression, its constructor and that triple's object; None if it has several.
        self.constructors: dict[Resource, tuple[Iri, Term] | None] = {}
        for predicate in CONSTRUCTORS:
            for node, term in graph.pairs(predicate):
                entry = predicate, term
                if self.constructors.setdefault(node, entry) != entry:
                    self.constructors[node] = None
        # For each inverse expression, its property. Any further owl:inverseOf on it is an axiom.
        self.inverses: dict[Resource, Resource] = {}
        for node, term in sorted(graph.links(t.INVERSE_OF), key=lambda pair: pair[1][:2] == "_:"):
            if node.startswith("_:"):
                self.inverses.setdefault(node, term)

    def objects(self, predicate: Iri) -> dict[Resource, Term | None]:
        """Each subject's object; None where it has several."""
        if predicate not in self._objects:
            pairs = self.graph.pairs(predicate)
            found: dict[Resource, Term | None] = dict(pairs)
            if len(found) < len(pairs):
                found.update([(node, None) for node, term in pairs if found[node] != term])
            self._objects[predicate] = found
        return self._objects[predicate]

    def one(self, node: Resource, predicate: Iri, fault: Fault) -> Term:
        """The object of the one triple with this subject and predicate."""
        term = self.objects(predicate).get(node)
        if term is None:
            raise MalformedError(fault)
        return term

    def items(self, head: Term) -> list[Term]:
        """The members of the list that starts at `head`."""
        firsts, rests = self.objects(t.FIRST), self.objects(t.REST)
        items: list[Term] = []
        cell: Term | None = head
        while cell != t.NIL:
            # A list with more cells than the graph has is a cycle.
            if not isinstance(cell, str) or len(items) > len(firsts):
                raise MalformedError(Fault.BROKEN_LIST)
            item = firsts.get(cell)
            if item is None:
                raise MalformedError(Fault.BROKEN_LIST)
            items.append(item)
            self._cells_left -= 1
            if self._cells_left < 0:
                raise InputError("its lists share cells past the limit; give each list its own")
            cell = rests.get(cell)
        return [] if items == [t.NIL] else items  # that is owlready2's empty list

    def items_or_none(self, head: Term | None) -> list[Term]:
        """Like `items`, but a broken list has no members."""
        try:
            return [] if head is None else self.items(head)
        except MalformedError:
            return []

    def describe(self, *terms: Term) -> str:
        """The terms much as in Turtle, with the start of what is said of each blank node."""
        if not self._described:
            for predicate in sorted(self.graph.columns, key=lambda name: (name != t.TYPE, name)):
                if predicate.startswith(t.RESERVED) and predicate not in t.ANNOTATION_PROPERTIES:
                    for node, term in self.graph.pairs(predicate):
                        self._described.setdefault(node, []).append((predicate, term))
        return " ".join(word for term in terms for word in self._words(term))

    def _words(self, root: Term) -> Iterator[str]:
        room = _DESCRIBED_TRIPLES
        stack: list[Term | None] = [root]  # None closes a bracket
        while stack:
            term = stack.pop()
            if term is None:
                yield "]"
            elif isinstance(term, str) and term.startswith("_:"):
                pairs = self._described.get(term, [])
                shown = pairs[:room]
                room -= len(shown)
                yield "[" if len(shown) == len(pairs) else "[ ..."
                stack += [None, *(part for pair in reversed(shown) for part in reversed(pair))]
            else:
                yield spell(term)


def spell(term: Term) -> str:
    """An IRI or a literal, as in Turtle."""
    if isinstance(term, Literal):
        text = '"' + " ".join(term.lexical.split()) + '"'
        if term.language:
            return f"{text}@{term.language}"
        return text if term.datatype == XSD_STRING else f"{text}^^{spell(term.datatype)}"
    for prefix, namespace in STANDARD_PREFIXES.items():
        if term.startswith(namespace):
            return f"{prefix}:{term.removeprefix(namespace)}"
    return f"<{term}>"

"""From triples to axioms: the W3C's "OWL 2 Mapping to RDF Graphs", in reverse.

It also takes OWL 1's spellings, and graphs with missing or conflicting declarations (see `sorts`).
A logical triple that spells no axiom becomes an `Unread`, so nothing is dropped in silence.
"""

from collections.abc import Iterable, Sequence

from alcsat.base.budget import Budget
from alcsat.owl import vocabulary as v
from alcsat.owl.axioms import Axiom, Origin, Unread
from alcsat.owl.expressions import Iri
from alcsat.owl.ontology import Ontology
from alcsat.read.document import Document
from alcsat.read.labels import add_graph_labels
from alcsat.read.rdf import terms as t
from alcsat.read.rdf.assertions import Assertions
from alcsat.read.rdf.drafts import modernise
from alcsat.read.rdf.expressions import Expressions
from alcsat.read.rdf.faults import Fault
from alcsat.read.rdf.graph import Graph, Resource, Term, Triple
from alcsat.read.rdf.header import declare, read_header
from alcsat.read.rdf.reading import Reading
from alcsat.read.rdf.schema import Schema
from alcsat.read.rdf.structure import ARGUMENTS, CONSTRUCTORS, MalformedError


def map_triples(
    triples: Iterable[Triple],
    ontology: Ontology,
    *,
    context: Ontology | None = None,
    budget: Budget | None = None,
) -> None:
    """Add the axioms, signature, labels and imports of `triples` to `ontology`.

    The signatures of `ontology` and `context` count as declarations.
    """
    budget = budget or Budget()
    graph = Graph()
    graph.add(triples, budget)
    names, imports = read_header(graph)
    ontology.iri = ontology.iri or next(iter(names), None)
    ontology.imports = list(dict.fromkeys(ontology.imports + imports))
    declare(graph, ontology)
    add_graph_labels(ontology, graph)
    map_graph(graph, ontology, context, budget)


def map_graph(
    graph: Graph,
    ontology: Ontology,
    context: Ontology | None,
    budget: Budget,
    documents: Sequence[Document] = (),
) -> None:
    """Add the axioms of `graph` to `ontology`, which has its declarations already.

    `documents` are those that it was read from, for the places of malformed axioms.
    """
    if modernise(graph, budget):
        declare(graph, ontology)
    _restore_annotated_triples(graph, ontology, budget)
    reading = Reading(graph, ontology, context, budget, documents)
    Schema(reading).map()
    if any(name.startswith(t.SWRL) for name in (*graph.columns, *graph.typed())):
        from alcsat.read.rdf.rules import Rules

        Rules(reading).map()
    Assertions(reading).map()
    _check_unused_expressions(reading)
    ontology.classes -= {v.THING, v.NOTHING}
    ontology.object_properties -= {v.TOP_OBJECT_PROPERTY, v.BOTTOM_OBJECT_PROPERTY}
    ontology.data_properties -= {v.TOP_DATA_PROPERTY, v.BOTTOM_DATA_PROPERTY}


def _restore_annotated_triples(graph: Graph, ontology: Ontology, budget: Budget) -> None:
    """An annotated axiom repeats its triple, but some tools write the repeat alone."""
    annotations = t.ANNOTATION_PROPERTIES | ontology.annotation_properties
    wanted = [pair for pair in graph.links(t.ANNOTATED_PROPERTY) if pair[1] not in annotations]
    if not wanted:
        return
    sources, targets = dict(graph.links(t.ANNOTATED_SOURCE)), dict(graph.pairs(t.ANNOTATED_TARGET))
    present = {predicate: set(graph.pairs(predicate)) for predicate in {p for _, p in wanted}}
    missing = [
        (sources[node], predicate, targets[node])
        for node, predicate in wanted
        if node in sources
        and node in targets
        and (sources[node], targets[node]) not in present[predicate]
    ]
    if missing:
        graph.add(_without_hollow_repeats(graph, missing, present), budget)
        declare(graph, ontology)


def _without_hollow_repeats(
    graph: Graph, repeats: list[Triple], present: dict[Iri, set[tuple[Resource, Term]]]
) -> list[Triple]:
    """Other tools write the triple, but put a blank node without content in the repeat."""
    parts = (*CONSTRUCTORS, t.FIRST, t.INVERSE_OF)
    filled = {node for predicate in parts for node, _ in graph.pairs(predicate)}
    written = {
        (source, predicate)
        for predicate, pairs in present.items()
        for source, target in pairs
        if target in filled
    }
    return [
        (source, predicate, target)
        for source, predicate, target in dict.fromkeys(repeats)
        if target in filled or target[:2] != "_:" or (source, predicate) not in written
    ]


def _check_unused_expressions(reading: Reading) -> None:
    """An expression that no axiom uses says nothing, but a broken one is a sign of damage."""
    structure, sorts = reading.structure, reading.sorts
    nodes = structure.constructors | dict.fromkeys(reading.graph.of_type(t.RESTRICTION))
    for predicate in ARGUMENTS:
        nodes |= dict.fromkeys(structure.objects(predicate))
    scratch = Expressions(structure, sorts, Ontology(), reading.budget, "_:")

    def check(node: Resource) -> list[Axiom]:
        if not node.startswith("_:"):
            if node not in structure.constructors and node in structure.objects(t.ON_PROPERTY):
                raise MalformedError(Fault.NO_FILLER)
        elif scratch.unread([node]):
            try:
                (scratch.data_range if sorts.is_data_range(node) else scratch.class_)(node)
            except MalformedError as fault:
                return [Unread(str(fault), structure.describe(node), Origin.STRAY, (), False)]
        return []

    reading.map_nodes(reading.expressions.unread(nodes), check)

"""An RDF graph, filed by predicate, so that the mapping takes each kind of triple in bulk and never
visits the annotations.
"""

import marshal
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import count
from typing import TypeAlias

from alcsat.base.budget import Budget
from alcsat.owl.expressions import Iri, Literal
from alcsat.read.rdf.terms import EQUIVALENT_PROPERTY, SUBPROPERTY_OF, TYPE

Resource: TypeAlias = str  # an IRI, or a blank node as "_:x"
Term: TypeAlias = Resource | Literal
Triple: TypeAlias = tuple[Resource, Iri, Term]
Packed: TypeAlias = dict[Iri, bytes]  # by predicate

_scopes = count()


def new_scope() -> str:
    """A start for the names of one document's blank nodes, which keeps them apart from others."""
    return f"_:{next(_scopes)}:"


def blank_nodes(scope: str) -> Iterator[Resource]:
    """Names for the nodes that a document leaves without one."""
    return map(f"{scope}-".__add__, map(str, count()))


class Column:
    """The (subject, object) pairs of one predicate, in the order they came. They may repeat."""

    __slots__ = ("links", "pending", "values")

    def __init__(self) -> None:
        self.links: list[tuple[Resource, Resource]] = []
        self.values: list[tuple[Resource, Literal]] = []
        # Each of these adds more pairs. Most are annotations, which nobody will ask for.
        self.pending: list[Callable[[Column], None]] = []

    def add(self, subject: Resource, term: Term) -> None:
        if self.pending:  # those came first
            self.complete()
        if isinstance(term, str):
            self.links.append((subject, term))
        else:
            self.values.append((subject, term))

    def complete(self) -> "Column":
        while self.pending:
            self.pending[0](self)
            del self.pending[0]  # only now: after Ctrl-C it is done again, as pairs may repeat
        return self


_EMPTY = Column()


class Graph:
    def __init__(self) -> None:
        self.columns: defaultdict[Iri, Column] = defaultdict(Column)
        self.prefixes: dict[str, str] = {}
        self._typed: defaultdict[Resource, list[Resource]] = defaultdict(list)
        self._typed_count = 0

    @classmethod
    def union(cls, graphs: Sequence["Graph"]) -> "Graph":
        """Graphs whose blank nodes are apart, merged into the first."""
        for graph in graphs[1:]:
            for predicate, column in graph.columns.items():
                merged = graphs[0].columns[predicate]
                if column.links or column.values:
                    merged.complete()
                merged.links += column.links
                merged.values += column.values
                merged.pending += column.pending
        return graphs[0]

    def copy(self) -> "Graph":
        """Pairs that are still pending stay so, in both."""
        graph = Graph()
        graph.prefixes = dict(self.prefixes)
        for predicate, column in self.columns.items():
            twin = graph.columns[predicate]
            twin.links, twin.values = column.links.copy(), column.values.copy()
            twin.pending = column.pending.copy()
        return graph

    def packed(self) -> Packed:
        """For another process. Nothing may be pending."""
        return {
            predicate: marshal.dumps((column.links, [(s, *value) for s, value in column.values]))
            for predicate, column in self.columns.items()
        }

    def add_packed(self, packed: Packed) -> None:
        """Each column is unpacked when it is asked for."""
        for predicate, data in packed.items():
            self.columns[predicate].pending.append(partial(_unpack, data))

    def add(self, triples: Iterable[Triple], budget: Budget) -> None:
        for number, (subject, predicate, term) in enumerate(triples):
            self.columns[predicate].add(subject, term)
            if not number & 0x3FFF:
                budget.check()

    def links(self, predicate: Iri) -> list[tuple[Resource, Resource]]:
        """(subject, object) of the triples whose object is a resource."""
        return self.columns.get(predicate, _EMPTY).complete().links

    def values(self, predicate: Iri) -> list[tuple[Resource, Literal]]:
        """(subject, object) of the triples whose object is a literal."""
        return self.columns.get(predicate, _EMPTY).complete().values

    def pairs(self, predicate: Iri) -> list[tuple[Resource, Term]]:
        return [*self.links(predicate), *self.values(predicate)]

    def take(self, predicate: Iri) -> list[tuple[Resource, Term]]:
        """Remove the triples with this predicate, and give their pairs."""
        pairs = self.pairs(predicate)
        self.columns.pop(predicate, None)
        if predicate == TYPE:
            self._typed, self._typed_count = defaultdict(list), 0
        return pairs

    def subproperties(self) -> list[tuple[Resource, Resource]]:
        """(sub, super) as stated, with each equivalence in both directions."""
        equivalent = self.links(EQUIVALENT_PROPERTY)
        return [*self.links(SUBPROPERTY_OF), *equivalent, *((y, x) for x, y in equivalent)]

    def typed(self) -> dict[Resource, list[Resource]]:
        """The subjects of rdf:type, by object."""
        links, typed = self.links(TYPE), self._typed
        for node, kind in links[self._typed_count :]:
            typed[kind].append(node)
        self._typed_count = len(links)
        return typed

    def of_type(self, *kinds: Iri) -> list[Resource]:
        typed = self.typed()
        return [node for kind in kinds for node in typed.get(kind, ())]


def _unpack(data: bytes, column: Column) -> None:
    links, values = marshal.loads(data)
    column.links += links
    column.values += [(fields[0], tuple.__new__(Literal, fields[1:])) for fields in values]


def named(terms: Iterable[Term | None]) -> list[Iri]:
    """The IRIs among the terms."""
    return [term for term in terms if isinstance(term, str) and not term.startswith("_:")]

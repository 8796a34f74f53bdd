"""The file and line of a malformed axiom.

Reading keeps no lines, for speed. When a message needs one, the documents are read again, a line
at a time. Blank nodes then have other names, so they are recognised by what is said of them.
"""

import io
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property

import pyoxigraph as ox

from alcsat.base.budget import Budget
from alcsat.errors import AlcsatError
from alcsat.owl.axioms import Place
from alcsat.owl.expressions import Iri
from alcsat.read.document import Document, Syntax
from alcsat.read.rdf.drafts import modernise
from alcsat.read.rdf.graph import Graph, Term, Triple, new_scope
from alcsat.read.rdf.oxigraph import TURTLE_FAMILY
from alcsat.read.rdf.parsing import parse
from alcsat.read.rdf.quads import collect
from alcsat.read.rdf.rdfxml import read_leniently
from alcsat.read.rdf.structure import Structure


class Places:
    def __init__(self, documents: Sequence[Document], budget: Budget) -> None:
        self._files = [_File(document, budget) for document in documents if document.text]

    def find(self, predicate: Iri | None, text: str, part: str | None) -> Place | None:
        """`text` describes a triple with this predicate, or else a node. `part` describes the
        blank node in it that is at fault.
        """
        for file in self._files:
            with suppress(AlcsatError):  # the time is up, or the second reader is stricter
                if place := file.find(predicate, text, part):
                    return place
        return Place(self._files[0].document.name) if len(self._files) == 1 else None


class _File:
    def __init__(self, document: Document, budget: Budget) -> None:
        self.document = document
        self._budget = budget
        self._lines: dict[Triple, int] = {}
        self._first_lines: dict[Term, int] = {}  # by subject
        self._inner: dict[Term, list[Term]] = {}  # the blank nodes that each node points to
        self._described: dict[Iri | None, dict[str, tuple[Term, ...]]] = {}

    def find(self, predicate: Iri | None, text: str, part: str | None) -> Place | None:
        structure = self._structure
        if structure is None:
            return None
        if predicate not in self._described:
            self._described[predicate] = self._describe(structure, predicate)
        terms = self._described[predicate].get(text)
        if terms is None:
            return None
        nodes = [term for term in terms if _is_blank(term)]
        seen = set(nodes)
        for node in nodes if part else ():  # grows
            self._budget.check()
            if node in self._first_lines and structure.describe(node) == part:
                return Place(self.document.name, self._first_lines[node])
            nodes += [inner for inner in self._inner.get(node, ()) if inner not in seen]
            seen.update(self._inner.get(node, ()))
        line = self._lines.get(terms) or self._first_lines.get(terms[0])  # type: ignore[arg-type]
        return Place(self.document.name, line)

    def _describe(self, structure: Structure, predicate: Iri | None) -> dict[str, tuple[Term, ...]]:
        graph = structure.graph
        things: list[tuple[Term, ...]]
        if predicate is None:
            things = list({(s,): 0 for name in graph.columns for s, _ in graph.pairs(name)})
        else:
            things = [(subject, predicate, term) for subject, term in graph.pairs(predicate)]
        found: dict[str, tuple[Term, ...]] = {}
        for terms in things:
            self._budget.check()
            found.setdefault(structure.describe(*terms), terms)
        return found

    @cached_property
    def _structure(self) -> Structure | None:
        document, budget = self.document, self._budget
        try:
            if document.syntax is Syntax.RDF_XML:
                graph = read_leniently(document, budget, self._lines)
            elif document.syntax is Syntax.TURTLE:
                graph = self._read_turtle()
            else:
                graph = parse(document, budget)
            modernise(graph, budget)
        except AlcsatError:
            return None
        for (subject, _, term), line in self._lines.items():
            self._first_lines[subject] = min(line, self._first_lines.get(subject, line))
            if _is_blank(term):
                self._inner.setdefault(subject, []).append(term)
        return Structure(graph)

    def _read_turtle(self) -> Graph:
        graph = Graph()
        for form in TURTLE_FAMILY:
            with suppress(SyntaxError):
                found = list(self._turtle_lines(form))
                self._lines = dict(reversed(found))
                graph.add((triple for triple, _ in found), self._budget)
                break
        return graph

    def _turtle_lines(self, form: ox.RdfFormat) -> Iterator[tuple[Triple, int]]:
        feed, scope = _LineFeed(self.document.text, self._budget), new_scope()
        for quad in ox.parse(feed, form, base_iri=self.document.base, lenient=True):
            predicate = quad.predicate.value
            [(subject, term)] = collect([quad], scope).pairs(predicate)
            yield (subject, predicate, term), feed.line


class _LineFeed(io.BytesIO):
    """pyoxigraph gives a triple as soon as it has the text for it, so on the triple's own line."""

    def __init__(self, text: str, budget: Budget) -> None:
        super().__init__(text.encode())
        self._budget = budget
        self._next_line = self.line = 1

    def read(self, size: int | None = -1, /) -> bytes:
        self._budget.check()
        data = self.readline(size)
        if data:
            self.line = self._next_line
            self._next_line += data.endswith(b"\n")
        return data


def _is_blank(term: Term) -> bool:
    return isinstance(term, str) and term.startswith("_:")

"""The exact reader of RDF/XML, on expat: slower than `scanner`, but it takes the whole syntax.

It takes `rdf:ID` values that are not XML names, attributes without `rdf:`, several nodes in one
property, any internal DTD, and nesting to any depth in linear time. Each error has its place.
"""

from collections.abc import Iterator
from pyexpat import ExpatError, ParserCreate

from alcsat.base.budget import Budget
from alcsat.errors import InputError
from alcsat.owl.expressions import Iri, Literal
from alcsat.owl.vocabulary import LANG_STRING, RDF, XSD_STRING
from alcsat.read import limits
from alcsat.read.document import Document, error_at
from alcsat.read.locations import absolute
from alcsat.read.prolog import XML, read_prolog, xml_error
from alcsat.read.rdf import terms as t
from alcsat.read.rdf.graph import Graph, Resource, Term, Triple, blank_nodes, new_scope
from alcsat.read.rdf.mending import mend, restore

_SYNTAX_NAMES = ("about", "ID", "nodeID", "resource", "datatype", "parseType", "bagID")
_SYNTAX_ATTRIBUTES = {prefix + name: name for name in _SYNTAX_NAMES for prefix in (RDF, "")}
_SYNTAX_ATTRIBUTES |= {XML + "base": "base", XML + "lang": "lang", RDF + "version": "version"}
_SEPARATOR = "\t"  # expat names an element by its namespace, local name and prefix
_CHUNK = 1 << 18

# What an element holds.
_NODES, _PROPERTIES, _VALUE, _ITEMS, _MARKUP = range(5)


class _Element:
    __slots__ = (
        *("base", "language", "line", "holds", "node", "members"),
        *("predicate", "statement", "datatype", "items", "text"),
    )

    def __init__(self, base: str, language: str) -> None:
        self.base = base
        self.language = language
        self.line = 1
        self.holds = _NODES
        self.node: Resource = ""  # the subject of the properties inside it
        self.members = 0  # the count of rdf:li inside it
        self.predicate: Iri = ""  # if it is a property element
        self.statement: Iri = ""  # the name that rdf:ID gives to its triple
        self.datatype: Iri | None = None
        self.items: list[Resource] = []  # the nodes inside a property element
        self.text: list[str] = []


def read_rdfxml(
    document: Document, budget: Budget, lines: dict[Triple, int] | None = None
) -> Graph:
    """`lines` gets the line where each triple's element starts."""
    graph, scope = Graph(), new_scope()
    reader = Reader(document, graph, scope, blank_nodes(scope), lines)
    reader.feed(0, len(document.text), budget)
    return graph


def read_leniently(
    document: Document, budget: Budget, lines: dict[Triple, int] | None = None
) -> Graph:
    """Like `read_rdfxml`, but it takes the slips that `mending` knows."""
    try:
        return read_rdfxml(document, budget, lines)
    except InputError:
        text = mend(document.text, read_prolog(document.text, document.name).start)
        if text is None:
            raise
    if lines:
        lines.clear()
    graph, scope = Graph(), new_scope()
    reader = _Restorer(document._replace(text=text), graph, scope, blank_nodes(scope), lines)
    reader.feed(0, len(text), budget)
    return graph


class Reader:
    """Adds triples to `graph`. Nodes without a name take theirs from `blanks`."""

    def __init__(
        self,
        document: Document,
        graph: Graph,
        scope: str,
        blanks: Iterator[Resource],
        lines: dict[Triple, int] | None = None,
    ) -> None:
        self._document = document
        self._lines = lines
        self._line = 1  # of the element that is being opened or closed
        self._graph = graph
        self._stack = [_Element(document.base, "")]
        self._scope = scope
        self._blank = blanks.__next__
        self._parser = parser = ParserCreate(namespace_separator=_SEPARATOR)
        parser.namespace_prefixes = True
        parser.buffer_text = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters

    def feed(self, start: int, end: int, budget: Budget) -> None:
        """Read this part of the text."""
        text = self._document.text
        try:
            for at in range(start, end, _CHUNK):
                self._parser.Parse(text[at : min(at + _CHUNK, end)])
                budget.check()
            if end == len(text):
                self._parser.Parse("", True)
        except ExpatError as error:
            raise xml_error(self._document.name, error) from None

    def element(
        self, start: int, end: int, subject: Resource, budget: Budget
    ) -> list[Resource] | None:
        """Once the root is open, read one element from anywhere inside it: a property of `subject`
        or, if that is empty, a node. Give the nodes, or None if it cannot be read on its own."""
        root = self._stack[-1]
        parent = _Element(root.base, root.language)
        parent.holds, parent.node = _PROPERTIES if subject else _ITEMS, subject
        self._stack.append(parent)
        self.feed(start, end, budget)
        return parent.items if self._stack.pop() is parent and not parent.members else None

    def _error(self, cause: str) -> InputError:
        line, column = self._parser.CurrentLineNumber, self._parser.CurrentColumnNumber + 1
        return error_at(self._document.name, line, column, cause)

    def _add(self, subject: Resource, predicate: Iri, term: Term) -> None:
        self._graph.columns[predicate].add(subject, term)
        if self._lines is not None:
            self._lines.setdefault((subject, predicate, term), self._line)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        parent = self._stack[-1]
        if len(self._stack) > limits.MAX_XML_NESTING:
            raise self._error(limits.too_deep(limits.MAX_XML_NESTING))
        element = _Element(parent.base, parent.language)
        self._line = element.line = self._parser.CurrentLineNumber
        self._stack.append(element)
        if parent.holds == _MARKUP:
            element.holds, element.text = _MARKUP, parent.text
            element.text.append(_start_tag(name, attributes))
            return
        if _SEPARATOR not in name:
            raise self._error(f"bad RDF/XML: <{name}> has no namespace; declare one with xmlns")
        name = absolute(_expanded(name), parent.base)
        syntax: dict[str, str] = {}
        properties: list[tuple[Iri, str]] = []
        for written, value in attributes.items():
            key = _expanded(written)
            if key in _SYNTAX_ATTRIBUTES:
                syntax[_SYNTAX_ATTRIBUTES[key]] = value
            elif written == "type":
                properties.append((t.TYPE, value))
            elif key != written and not key.startswith(XML):
                properties.append((absolute(key, parent.base), value))
        if "base" in syntax:
            element.base = absolute(syntax["base"], parent.base)
        if "lang" in syntax:
            element.language = syntax["lang"].lower()
        if parent.holds == _PROPERTIES:
            self._start_property(element, name, syntax, properties)
        elif name != t.RDF_ROOT or len(self._stack) > 2:
            self._start_node(element, name, syntax, properties)

    def _start_node(
        self,
        element: _Element,
        name: Iri,
        syntax: dict[str, str],
        properties: list[tuple[Iri, str]],
    ) -> None:
        if "ID" in syntax:
            syntax["about"] = "#" + syntax["ID"]
        element.holds = _PROPERTIES
        element.node = self._node(element, syntax.get("about"), syntax)
        self._add_attributes(element, element.node, properties)
        if name != RDF + "Description":
            self._add(element.node, t.TYPE, name)

    def _start_property(
        self,
        element: _Element,
        name: Iri,
        syntax: dict[str, str],
        properties: list[tuple[Iri, str]],
    ) -> None:
        if name == RDF + "li":
            container = self._stack[-2]
            container.members += 1
            name = f"{RDF}_{container.members}"
        element.predicate = name
        if "ID" in syntax:
            element.statement = absolute("#" + syntax["ID"], element.base)
        kind = syntax.get("parseType")
        if "about" in syntax:
            raise self._error(
                "bad RDF/XML: rdf:about on a property element; use rdf:resource, or check that "
                "the element before it is closed"
            )
        if properties or "resource" in syntax or "nodeID" in syntax or kind == "Resource":
            if kind not in (None, "Resource"):
                raise self._error(
                    f"bad RDF/XML: rdf:parseType={kind[:40]!r} beside an attribute that gives the "
                    "property another value; remove one of them"
                )
            element.node = self._node(element, syntax.get("resource"), syntax)
            element.items.append(element.node)
            self._add_attributes(element, element.node, properties)
        if kind is None:
            element.holds = _VALUE
            if "datatype" in syntax:
                element.datatype = absolute(syntax["datatype"], element.base)
        elif kind == "Resource":
            element.holds = _PROPERTIES
        elif kind in ("Collection", "daml:collection"):
            element.holds = _ITEMS
        else:
            element.holds, element.datatype = _MARKUP, RDF + "XMLLiteral"

    def _node(self, element: _Element, reference: str | None, syntax: dict[str, str]) -> Resource:
        if reference is not None:
            return absolute(reference, element.base)
        return f"{self._scope}.{syntax['nodeID']}" if "nodeID" in syntax else self._blank()

    def _add_attributes(
        self, element: _Element, node: Resource, properties: list[tuple[Iri, str]]
    ) -> None:
        for name, value in properties:
            is_type = name == t.TYPE
            self._add(
                node, name, absolute(value, element.base) if is_type else _text(value, element)
            )

    def _characters(self, text: str) -> None:
        element = self._stack[-1]
        if element.holds == _VALUE:
            element.text.append(text)
        elif element.holds == _MARKUP:
            element.text.append(_escape(text))
        elif not text.isspace():
            raise self._error(f"bad RDF/XML: stray text {text.strip()[:40]!r} before this place")

    def _end(self, name: str) -> None:
        element = self._stack.pop()
        self._line = element.line
        parent = self._stack[-1]
        if parent.holds == _MARKUP:
            element.text.append(f"</{_qualified(name)}>")
        elif parent.holds == _PROPERTIES:
            for term in self._objects(element):
                self._add(parent.node, element.predicate, term)
                if statement := element.statement:
                    self._add(statement, t.TYPE, RDF + "Statement")
                    self._add(statement, RDF + "subject", parent.node)
                    self._add(statement, RDF + "predicate", element.predicate)
                    self._add(statement, RDF + "object", term)
        elif parent.holds != _NODES:
            parent.items.append(element.node)

    def _objects(self, element: _Element) -> list[Term]:
        if element.holds == _ITEMS:
            cells = [*(self._blank() for _ in element.items), t.NIL]
            for cell, rest, item in zip(cells, cells[1:], element.items, strict=False):
                self._add(cell, t.REST, rest)
                self._add(cell, t.FIRST, item)
            return [cells[0]]
        text = "".join(element.text)
        if not element.items:
            return [Literal(text, element.datatype) if element.datatype else _text(text, element)]
        if text.strip() and element.predicate not in t.ANNOTATION_PROPERTIES:
            raise self._error("bad RDF/XML: the property that ends here has both text and a node")
        return [*element.items]


class _Restorer(Reader):
    """For a mended text."""

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        super()._start(restore(name), {restore(k): restore(v) for k, v in attributes.items()})

    def _end(self, name: str) -> None:
        if self._stack[-2].holds != _MARKUP:  # only now, as an escape may come in two pieces
            self._stack[-1].text = [restore("".join(self._stack[-1].text))]
        super()._end(restore(name))


def _text(text: str, element: _Element) -> Literal:
    return Literal(text, LANG_STRING if element.language else XSD_STRING, element.language)


def _expanded(name: str) -> Iri:
    return "".join(name.split(_SEPARATOR)[:2])


def _qualified(name: str) -> str:
    """The name as it was written."""
    parts = name.split(_SEPARATOR)
    return ":".join(reversed(parts[1:])) or name


def _escape(text: str) -> str:
    for character, name in (("&", "amp"), ("<", "lt"), (">", "gt"), ('"', "quot")):
        text = text.replace(character, f"&{name};")
    return text


def _start_tag(name: str, attributes: dict[str, str]) -> str:
    """A tag of an XML literal, declaring the namespaces that it uses."""
    written = {}
    for namespace, *rest in (key.split(_SEPARATOR) for key in (name, *attributes)):
        if rest and namespace != XML:
            written[":".join(("xmlns", *rest[1:]))] = namespace
    written.update((_qualified(key), value) for key, value in attributes.items())
    words = [f' {key}="{_escape(value)}"' for key, value in written.items()]
    return f"<{_qualified(name)}{''.join(words)}>"

"""One source, decoded and recognised."""

from collections.abc import Mapping
from enum import Enum

from alcsat.base.records import NamedTuple
from alcsat.errors import InputError
from alcsat.read.rdf.graph import Graph


class Syntax(Enum):
    RDF_XML = "RDF/XML"
    TURTLE = "Turtle"  # with N-Triples, TriG and N-Quads
    JSON_LD = "JSON-LD"
    OWL_XML = "OWL/XML"
    FUNCTIONAL = "functional syntax"
    MANCHESTER = "Manchester syntax"
    OBO = "OBO"

    @property
    def is_rdf(self) -> bool:
        return self in (Syntax.RDF_XML, Syntax.TURTLE, Syntax.JSON_LD)


class Relation(NamedTuple):
    """What an OBO Typedef says about the reading of its id."""

    iri: str
    is_metadata: bool = False
    is_class_level: bool = False


class Document(NamedTuple):
    """An XML document's DTD has been checked, so any XML parser can take its text."""

    name: str  # for messages
    syntax: Syntax
    text: str
    base: str  # the IRI that relative ones resolve against
    relations: Mapping[str, Relation] | None = None  # of the OBO documents read with this one
    graph: Graph | None = None  # its triples as parsed, where they were kept; not to be changed


class Header(NamedTuple):
    names: list[str]  # the ontology's IRI first, then any other that it goes by
    imports: list[str]


def error_at(name: str, line: int, column: int, cause: str) -> InputError:
    """Lines and columns count from 1."""
    return InputError(f"{name}, line {line}, column {column}: {cause}")


def error_in(name: str, text: str, offset: int, cause: str) -> InputError:
    line_start = text.rfind("\n", 0, offset) + 1
    return error_at(name, text.count("\n", 0, offset) + 1, offset - line_start + 1, cause)

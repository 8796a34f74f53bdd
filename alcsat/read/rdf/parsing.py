"""From the text of an RDF document to a graph. A run imports only the parser that it needs."""

from alcsat.base.budget import Budget
from alcsat.read.document import Document, Syntax
from alcsat.read.rdf.graph import Graph


def parse(document: Document, budget: Budget) -> Graph:
    """Blank nodes get names that no other document has."""
    if document.syntax is Syntax.RDF_XML:
        from alcsat.read.rdf.scanner import scan

        return scan(document, budget)
    from alcsat.read.rdf import oxigraph

    return oxigraph.parse(document, budget)

"""OWL 2's functional-style syntax: the shape of each construct, and its text.

>>> render(ax.SubClassOf("urn:zoo#Cow", ex.ObjectComplementOf("urn:zoo#Plant")), {"": "urn:zoo#"})
'SubClassOf(:Cow ObjectComplementOf(:Plant))'
"""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from alcsat.base.records import NamedTuple
from alcsat.owl import axioms as ax
from alcsat.owl import expressions as ex
from alcsat.owl.node import Node
from alcsat.owl.sharing import Marks
from alcsat.owl.vocabulary import RDFS_LITERAL, STANDARD_PREFIXES, THING, XSD_STRING

# A part of what SPARQL allows in a prefixed name, on which all parsers agree.
_NAME = re.compile(r"[A-Za-z_](?:[\w.-]*[\w-])?", re.ASCII)
_NOT_IN_IRI = r'[\x00-\x20<>"{}|^`\\\x7f-\x9f\ud800-\udfff\ufffe\uffff]'  # slow to compile


class Term(NamedTuple):
    """A construct as the functional syntax spells it: `name(annotations args)`.

    It can hold what the axiom model leaves out, such as annotations and declarations. An
    argument is an IRI, an anonymous individual, a Literal, a number, a Node or another Term.
    The bare brackets of HasKey have the name "".
    """

    name: str
    args: Sequence[Any]
    annotations: Sequence["Term"] = ()


def as_term(node: Node) -> Term:
    """The top level of a node. Its parts stay nodes."""
    args: list[Any]
    match node:
        case ax.SubPropertyChainOf(chain, sup):
            return Term("SubObjectPropertyOf", [Term("ObjectPropertyChain", chain), sup])
        case ax.Rule(body, head):
            return Term("DLSafeRule", [Term("Body", body), Term("Head", head)])
        case ax.HasKey(owner, object_properties, data_properties):
            args = [owner, Term("", object_properties), Term("", data_properties)]
        case ex.DatatypeRestriction(datatype, facets):
            args = [datatype, *(part for facet in facets for part in facet)]
        case ex.ObjectCardinality(number, role, filler) if filler == THING:
            args = [number, role]
        case ex.DataCardinality(number, role, values) if values == RDFS_LITERAL:
            args = [number, role]
        case _:
            args = [part for _, part in node.parts()]
    return Term(type(node).__name__, args)


def abbreviate(iri: ex.Iri, prefixes: Mapping[str, str] | None) -> str:
    """The shortest prefixed name for `iri`, or else `<iri>`."""
    names = [
        f"{prefix}:{iri[len(namespace) :]}"
        for prefix, namespace in (prefixes or {}).items()
        if iri.startswith(namespace)
        and _NAME.fullmatch(iri, len(namespace))
        and (not prefix or _NAME.fullmatch(prefix))
    ]
    return min(names, key=lambda name: (len(name), name)) if names else f"<{escape_iri(iri)}>"


def usable_prefixes(prefixes: Mapping[str, str]) -> dict[str, str]:
    """Those that a file can declare, and the standard ones, sorted."""
    return {
        prefix: namespace
        for prefix, namespace in sorted({**prefixes, **STANDARD_PREFIXES}.items())
        if (not prefix or (prefix[0] != "_" and _NAME.fullmatch(prefix)))
        and ":" in namespace
        and namespace == escape_iri(namespace)
    }


def escape_iri(iri: ex.Iri) -> str:
    """Percent-encode what no IRI may hold, and would end it early in a file."""
    return re.sub(_NOT_IN_IRI, _percent_encoded, iri)


def _percent_encoded(found: re.Match[str]) -> str:
    return "".join(f"%{byte:02X}" for byte in found[0].encode(errors="surrogatepass"))


def quote(text: str, mark: str = '"') -> str:
    """The functional and Manchester syntaxes escape only the backslash and the quotation mark."""
    return mark + text.replace("\\", "\\\\").replace(mark, "\\" + mark) + mark


def unquote(inside: str) -> str:
    return re.sub(r"""\\([\\"'])""", r"\1", inside) if "\\" in inside else inside


def render(
    thing: Node | Term | ex.Literal | ex.Iri,
    prefixes: Mapping[str, str] | None = None,
    *,
    spell: Callable[[ex.Iri], str] | None = None,
) -> str:
    """An axiom or expression on one line, unless a literal has a line break, which has no escape.

    An Unread axiom gives the text that it was kept with. A node that is too large to write out
    gets `Marks`, which no parser reads; a Term never does. `spell` stands in for `abbreviate`.
    """
    if isinstance(thing, ax.Unread):
        return thing.text
    spell = spell or partial(abbreviate, prefixes=prefixes)
    out: list[str] = []
    stack: list[Any] = [thing]
    marks = Marks(thing)
    first = True  # in its brackets
    while stack:
        item = stack.pop()
        if item is None:
            out.append(")")
            first = False
            continue
        if not first:
            out.append(" ")
        first = isinstance(item, Node | Term)
        if first and id(item) in marks.repeated:
            mark, first = marks.mark(item)
            out.append(mark + "=" * first)
            if not first:
                continue
        if first:
            term = as_term(item) if isinstance(item, Node) else item
            out.append(term.name + "(")
            stack += (None, *reversed(term.args), *reversed(term.annotations))
        else:
            out.append(_leaf(item, spell))
    return "".join(out)


def _leaf(leaf: str | int | ex.Literal, spell: Callable[[ex.Iri], str]) -> str:
    if isinstance(leaf, str):
        return leaf if ex.is_anonymous(leaf) else spell(leaf)
    if isinstance(leaf, int):
        return str(leaf)
    if leaf.language:
        return f"{quote(leaf.lexical)}@{leaf.language}"
    if leaf.datatype == XSD_STRING:
        return quote(leaf.lexical)
    return f"{quote(leaf.lexical)}^^{spell(leaf.datatype)}"

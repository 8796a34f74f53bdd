"""The quick reader of RDF/XML, for the few shapes of tag that editors write.

One regular expression takes a tag with at most one attribute, or a whole element that holds only
text. Any other element is passed to the exact reader in `rdfxml`, and so is the whole of a document
that has an error. Both give the same triples in the same order, so the choice never shows.

Nor does it show if the later part of a large document is read by a `Helper`, on a second core.

Most of the slips that `mending` lists are taken here as they stand.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from itertools import count, islice
from sys import intern
from typing import TYPE_CHECKING, TypeVar

from alcsat.base.budget import Budget
from alcsat.base.memo import Memo
from alcsat.errors import InputError
from alcsat.owl.expressions import Iri, Literal
from alcsat.owl.vocabulary import LANG_STRING, RDF, XSD_STRING
from alcsat.read import limits
from alcsat.read.document import Document
from alcsat.read.locations import absolute
from alcsat.read.prolog import XML, Prolog, read_prolog
from alcsat.read.rdf import terms as t
from alcsat.read.rdf.graph import Graph, Packed, Resource, blank_nodes, new_scope

if TYPE_CHECKING:
    from alcsat.base.helper import Helper
    from alcsat.read.rdf.rdfxml import Reader

_WINDOW = 1 << 15  # characters that are cut into tokens at once
_SHARED = 3_000_000  # characters, from which a helper saves more time than it takes to start
_CHORES = 1_000_000  # characters that the helper reads while this process does its chores

# No group is possessive, as Python before 3.11.5 gets those wrong. Atomic ones do the same job.
_COMMENT = r"!--[^-]*+(?>(?:-(?!->)[^-]*+)*)-->"
_CDATA = r"<!\[CDATA\[[^]]*+(?>(?:](?!]>)[^]]*+)*)]]>"
_GAP = rf"[ \n\t]*+(?>(?:<{_COMMENT}[ \n\t]*+)*)"
_UP_TO_TAG = rf"[ \n\t]*+<(?:{_COMMENT}{_GAP}<|)"  # `{_GAP}<`, but quicker without a comment
_TOKEN = re.compile(
    rf"""{_UP_TO_TAG}(?:
        /([^>]++)>
      | ([^ \n\t/>!?]++)
        (?:[ \n\t]++
           (rdf:(?:resource|about|datatype|nodeID|ID|parseType(?=="Collection|="Resource))|xml:lang)
           [ ]?+=[ ]?+"([^"]*+)"
        |)[ \n\t]*+
        (?: /> | >([^<]*+|{_CDATA})</\2> | (>)(?={_UP_TO_TAG}[^/!?]) )
    ) | (.+)""",
    re.VERBOSE | re.DOTALL,
)
_START_TAG = r"""<[^/!?](?>(?:[^"'<>]++|"[^"<]*+"|'[^'<]*+')*)>"""
_MARKUP = rf"[^<]*+(?:({_START_TAG})|(</[^>]*+>)|<{_COMMENT}|<\?.*?\?>|{_CDATA})"
_PREDEFINED = {"lt": "<", "gt": ">", "amp": "&", "apos": "'", "quot": '"'}
_DESCRIPTION = RDF + "Description"

_T = TypeVar("_T")
_Adders = dict[str, Callable[[tuple[Resource, _T]], None]]  # what adds a pair to each column


class _IrregularError(Exception):
    """Only the exact reader can say what the document means, or what is wrong with it."""


def scan(document: Document, budget: Budget) -> Graph:
    """The triples of an RDF/XML document."""
    prolog = read_prolog(document.text, document.name)
    try:
        graph = _Scanner(document, prolog, budget).read()
    except _IrregularError:
        from alcsat.read.rdf.rdfxml import read_leniently

        graph = read_leniently(document, budget)
    graph.prefixes = prolog.prefixes
    return graph


class _Scanner:
    def __init__(self, document: Document, prolog: Prolog, budget: Budget) -> None:
        self._document = document
        self._prolog = prolog
        self._budget = budget
        self._graph = Graph()
        self._start, self._end = _content(document.text, prolog)
        base = prolog.attributes.get(XML + "base")
        self._base = document.base if base is None else absolute(base, document.base)
        if not self._base:  # a node's name could then be empty
            raise _IrregularError
        self._scope = new_scope()
        self._blanks = blank_nodes(self._scope)
        self._exact: Reader | None = None
        # By their spelling in the document.
        self._entities = Memo(self._entity)
        self._names = Memo(self._name)
        self._iris = Memo(self._iri)
        columns, names = self._graph.columns, self._names
        self._links: _Adders[Resource] = Memo(lambda name: columns[names[name]].links.append)
        self._values: _Adders[Literal] = Memo(lambda name: columns[names[name]].values.append)
        # The open element holds the properties of `_subject`. If there is none it holds nodes,
        # which are gathered in `_items`.
        self._subject: Resource = ""
        self._items: list[Resource] = []
        # Each open element's name, what surrounds it, and how it makes values of its items.
        self._stack: list[tuple[str, Resource, list[Resource], str]] = []

    def read(self) -> Graph:
        at, helper = self._start, self._budget.helper
        try:
            if helper and (middle := self._middle(helper)):
                with helper.working_on(lambda: self._share(middle)) as result:
                    at = self._read(at, middle)
                    if at == middle and not self._stack and (packed := result()) is not None:
                        self._graph.add_packed(packed)
                        return self._graph
            return self._read_rest(at)
        finally:  # its tables refer back to it, which would keep the graph alive
            vars(self).clear()

    def _middle(self, helper: Helper) -> int | None:
        """Where the helper's share starts: at a child of the root, to judge by its indentation.

        The guess is right if this process arrives there with no element open.
        """
        text, size = self._document.text, self._end - self._start
        if size < _SHARED or not helper.is_free():
            return None
        own = max(0, size - _CHORES * bool(helper.chores)) * 11 // 20  # the helper has to pack too
        first = re.compile(r"\n[ \t]*+<(?=\w)").search(text, self._start, self._end)
        like = first and re.compile(first[0] + r"(?=\w)").search(text, self._start + own, self._end)
        return like.end() - 1 if like else None

    def _share(self, start: int) -> Packed:
        """The helper's work."""
        self._budget, self._blanks = Budget(), blank_nodes(self._scope + "+")
        return self._read_rest(start).packed()

    def _read_rest(self, at: int) -> Graph:
        self._read(at, self._end)
        if self._stack:
            raise _IrregularError
        return self._graph

    def _read(self, at: int, end: int) -> int:
        """Give the place where it stopped, which is past `end` if that is inside some markup."""
        text = self._document.text
        while at < end:
            self._budget.check()
            stop = min(at + _WINDOW, end)
            stop -= len(self._take(_TOKEN.findall(text, at, stop)))
            at = stop if stop > at else self._pass_on(at)
            if len(self._stack) > limits.MAX_XML_NESTING:
                raise _IrregularError
        return at

    def _take(self, tokens: list[tuple[str, ...]]) -> str:
        """Add the triples of a window, and give the rest of it, which is no token."""
        subject, items, stack = self._subject, self._items, self._stack
        names, iris, links, values = self._names, self._iris, self._links, self._values
        blanks, make = self._blanks, tuple.__new__  # skips the Python-level constructor
        kinds = Memo(self._kind_of_literal)
        rest = tokens.pop()[-1] if tokens[-1][-1] else ""
        for closed, name, attribute, value, text, opens, _ in tokens:
            if closed:
                if not stack:
                    raise _IrregularError
                inside = items
                name, subject, items, shape = stack.pop()
                if closed != name and closed.rstrip(" \n\t") != name:
                    raise _IrregularError
                if shape == "Collection":
                    head = self._list(inside)
                    links[name]((subject, head))
                elif shape:
                    for node in inside:
                        links[name]((subject, node))
            elif not subject:
                if attribute == "rdf:about":
                    node = iris[value]
                else:
                    node = self._node(attribute, value) if attribute else next(blanks)
                if (kind := names[name]) != _DESCRIPTION:
                    links["rdf:type"]((node, kind))
                items.append(node)
                if opens:
                    stack.append((name, "", items, ""))
                    subject = node
                elif text and not text.isspace():
                    raise _IrregularError
            elif attribute == "rdf:resource" and not (text or opens):
                links[name]((subject, iris[value]))
            elif opens:
                stack.append((name, subject, items, value or "nodes"))
                subject, items = "", []
                if attribute and (attribute, value) != ("rdf:parseType", "Collection"):
                    subject = self._object(attribute, value, opens)
                    items.append(subject)
            elif not attribute or attribute in ("xml:lang", "rdf:datatype"):
                if "&" in text or "<" in text:
                    text = text[9:-3] if text[0] == "<" else self._expand(text)
                datatype, language = kinds[attribute, value]
                values[name]((subject, make(Literal, (text, datatype, language))))
            elif text and not text.isspace():
                raise _IrregularError
            else:
                links[name]((subject, self._object(attribute, value, opens)))
        self._subject, self._items = subject, items
        return rest

    def _node(self, attribute: str, value: str) -> Resource:
        if attribute == "rdf:ID":
            return self._iris["#" + value]
        if attribute == "rdf:nodeID":
            return f"{self._scope}.{self._attribute(value)}"
        raise _IrregularError

    def _object(self, attribute: str, value: str, opens: str) -> Resource:
        """What a property element's attribute makes its value."""
        if attribute == "rdf:parseType":
            if value == "Resource":
                return next(self._blanks)
            if value == "Collection":
                return t.NIL
        elif not opens and attribute != "rdf:ID":
            return (
                self._iris[value] if attribute == "rdf:resource" else self._node(attribute, value)
            )
        raise _IrregularError

    def _list(self, items: list[Resource]) -> Resource:
        cells = [*islice(self._blanks, len(items)), t.NIL]
        for cell, rest, item in zip(cells, cells[1:], items, strict=False):
            self._links["rdf:rest"]((cell, rest))
            self._links["rdf:first"]((cell, item))
        return cells[0]

    def _kind_of_literal(self, attribute: tuple[str, str]) -> tuple[Iri, str]:
        name, value = attribute
        if name == "rdf:datatype":
            return self._iris[value], ""
        language = self._attribute(value) if name else self._prolog.attributes.get(XML + "lang", "")
        return LANG_STRING if language else XSD_STRING, language.lower()

    def _name(self, name: str) -> Iri:
        parts = re.fullmatch(r"""(?:([^:]++):)?([^<="'&]*)""", name)
        namespace = parts and self._prolog.prefixes.get(parts[1] or "")
        if not parts or not namespace or namespace + parts[2] in (RDF + "li", t.RDF_ROOT):
            raise _IrregularError
        return absolute(namespace + parts[2], self._base)

    def _iri(self, value: str) -> Iri:
        if "&" in value or "<" in value or "\n" in value or "\t" in value:
            value = self._attribute(value)
        return intern(value if value[:7] == "http://" else absolute(value, self._base))

    def _attribute(self, value: str) -> str:
        if "<" in value and ("\n" in value or "/>" in value):  # a quotation mark is missing
            raise _IrregularError
        return self._expand(value.replace("\n", " ").replace("\t", " "))

    def _expand(self, text: str) -> str:
        """With each reference to a character or an entity replaced."""
        first, *others = text.split("&")
        pieces = [first]
        for other in others:
            name, semicolon, rest = other.partition(";")
            if not semicolon:
                raise _IrregularError
            pieces += self._entities[name], rest
        return "".join(pieces)

    def _entity(self, name: str) -> str:
        if name in _PREDEFINED:
            return _PREDEFINED[name]
        if number := re.fullmatch("#([0-9]{1,7})|#x([0-9A-Fa-f]{1,6})", name):
            code = int(number[1]) if number[1] else int(number[2], 16)
            if 0 < code < 0xD800 or 0xE000 <= code < 0x110000:
                return chr(code)
        value = self._prolog.entities.get(name)
        # Markup has to be parsed, and line ends are kept in text but not in an attribute.
        if value is None or not {"<", "\n", "\t", "\r"}.isdisjoint(value):
            raise _IrregularError
        return self._expand(value)  # the prolog has no cycles

    def _pass_on(self, at: int) -> int:
        """Get past what is no token, or is longer than a window."""
        text = self._document.text
        gap = re.compile(_GAP).match(text, at, self._end)
        if gap and gap[0]:
            return gap.end()
        from alcsat.read.rdf.rdfxml import Reader

        end = self._end_of_element(at)
        try:
            if self._exact is None:
                self._exact = Reader(self._document, self._graph, self._scope, self._blanks)
                self._exact.feed(0, self._start, self._budget)
            nodes = self._exact.element(at, end, self._subject, self._budget)
        except InputError:  # whose place is wrong, since that reader has seen only parts
            raise _IrregularError from None
        if nodes is None:
            raise _IrregularError
        self._items += nodes
        return end

    def _end_of_element(self, at: int) -> int:
        """Or of the instruction that starts there."""
        text, depth = self._document.text, 0
        next_markup = re.compile(_MARKUP, re.DOTALL).match
        for done in count(1) if text.startswith("<", at) else ():
            if not done & 0xFFF:
                self._budget.check()
            markup = next_markup(text, at, self._end)
            if not markup or (markup[2] and not depth):
                break
            at = markup.end()
            depth += -1 if markup[2] else bool(markup[1] and text[at - 2] != "/")
            if not depth:
                return at
        raise _IrregularError


def _content(text: str, prolog: Prolog) -> tuple[int, int]:
    """Where the content of <rdf:RDF> starts and ends."""
    if prolog.root != t.RDF_ROOT or prolog.prefixes.get("rdf") != RDF or prolog.has_defaults:
        raise _IrregularError
    root = re.compile(_START_TAG).match(text, prolog.start)
    if not root or root[0].endswith("/>"):
        raise _IrregularError
    closing = "</" + root[0][1:-1].split()[0]
    end = text.rfind(closing, root.end())
    after = text[end + len(closing) :].strip(" \n\t")
    if end < 0 or not (after == ">" or re.fullmatch(">" + _GAP, after)):
        raise _IrregularError
    return root.end(), end

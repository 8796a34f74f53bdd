"""Turtle, its relatives and JSON-LD, by pyoxigraph."""

import io
import re
from typing import Any

import pyoxigraph as ox

from alcsat.base.budget import Budget
from alcsat.errors import InputError
from alcsat.read import limits
from alcsat.read.document import Document, Syntax, error_at, error_in
from alcsat.read.rdf.graph import Graph
from alcsat.read.rdf.quads import collect

_PIECE = 1 << 14  # characters

# TriG and N-Quads start as Turtle does, and their named graphs are read as one.
TURTLE_FAMILY = (ox.RdfFormat.TURTLE, ox.RdfFormat.TRIG, ox.RdfFormat.N_QUADS)

# What hides a bracket. Each end is optional, so that an unclosed one is passed over only once.
_STRING = r'"(?:[^"\\]+|\\.)*"?'
_LONG_STRING = r'"""(?:[^"\\]+|\\.|"(?!""))*(?:""")?'
_STRINGS = f"{_LONG_STRING}|{_STRING}"
_TURTLE_TOKEN = "|".join((r"(<<)|(>>)|<[^>]*>?|\\.|#[^\n]*", _STRINGS, _STRINGS.replace('"', "'")))
_JSON_TOKEN = rf"([\[{{])|([\]}}])|{_STRING}"


class _Feed:
    """The text, encoded piece by piece, as copies of it all are slow.

    pyoxigraph reads a few kilobytes at a time, which is the moment to look at the clock.
    """

    def __init__(self, text: str, budget: Budget) -> None:
        self._text = text
        self._at = 0
        self._piece = io.BytesIO()
        self._budget = budget

    def read(self, size: int) -> bytes:
        self._budget.check()
        if data := self._piece.read(size):
            return data
        self._piece = io.BytesIO(self._text[self._at : self._at + _PIECE].encode())
        self._at += _PIECE
        return self._piece.read(size)


def parse(document: Document, budget: Budget) -> Graph:
    syntax, text = document.syntax, document.text
    if syntax is Syntax.JSON_LD:
        from alcsat.read.rdf.jsonld import guarded

        _check_nesting(document, _JSON_TOKEN, limits.MAX_JSON_NESTING, budget)
        return guarded(_parse_text, document, budget)
    if text.count("<<") > limits.MAX_TRIPLE_NESTING:
        _check_nesting(document, _TURTLE_TOKEN, limits.MAX_TRIPLE_NESTING, budget)
    return _parse_text(document, budget)


def _parse_text(document: Document, budget: Budget, scope: str = "") -> Graph:
    name, syntax, text, base, *_ = document
    errors = []
    for form in TURTLE_FAMILY if syntax is Syntax.TURTLE else (ox.RdfFormat.JSON_LD,):
        feed: Any = _Feed(text, budget)
        parser = ox.parse(feed, form, base_iri=base, lenient=True)
        try:
            graph = collect(parser, scope)
        except SyntaxError as error:
            errors.append(error)
        except MemoryError as error:
            if "buffer maximal size" not in str(error):
                raise
            raise InputError(
                f"{name}: one literal, name or comment passes the parser's limit of 16 MiB; "
                "if none is that long, a quotation mark is missing"
            ) from None
        else:
            graph.prefixes = parser.prefixes
            return graph
    furthest = max(errors, key=lambda error: error.lineno or 0)
    raise _syntax_error(name, syntax, furthest)


def _syntax_error(name: str, syntax: Syntax, error: SyntaxError) -> InputError:
    cause = re.sub(r"^Parser error (?:at|between) line [^:]*: ", "", error.msg)
    if "remote context" in cause:
        cause = "remote JSON-LD contexts are never loaded; copy the context into the file"
    elif cause.startswith("Unexpected end"):
        cause = f"the {syntax.value} ends too early; the file may be truncated, so get it again"
    else:
        cause = f"bad {syntax.value}: {cause if cause.isprintable() else repr(cause)}"[:300]
    if error.lineno is None:
        return InputError(f"{name}: {cause}")
    return error_at(name, error.lineno, error.offset or 1, cause)


def _check_nesting(document: Document, tokens: str, limit: int, budget: Budget) -> None:
    """The first group of `tokens` opens a level, and the second closes one."""
    depth = 0
    for token in budget.paced(re.finditer(tokens, document.text, re.DOTALL)):
        if token.lastindex:
            depth += 1 if token.lastindex == 1 else -1
            if depth > limit:
                raise error_in(document.name, document.text, token.start(), limits.too_deep(limit))

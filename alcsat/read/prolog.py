"""The start of an XML document, up to its root element, and the check that makes its DTD safe.

Entities are measured before any is expanded, and external ones are never loaded. The parsers that
later take the same text need no guards of their own.
"""

import re
from collections import Counter
from pyexpat import ErrorString, ExpatError, ParserCreate

from alcsat.base.records import NamedTuple
from alcsat.errors import InputError
from alcsat.read import limits
from alcsat.read.document import error_at, error_in

XML = "http://www.w3.org/XML/1998/namespace"

_PREDEFINED = {"lt", "gt", "amp", "apos", "quot"}
_REFERENCE = r"&([^\s#&;<>]+);"
_CHUNK = 1 << 16
_CUT_SHORT = ("no element found", "unclosed token", "unclosed CDATA section")


class Prolog(NamedTuple):
    root: str  # the root element's namespace and local name, joined
    attributes: dict[str, str]  # the root's, named likewise
    prefixes: dict[str, str]  # the namespaces that the root declares
    start: int  # the root's offset in the text
    entities: dict[str, str]  # the internal ones, with their references to each other
    has_defaults: bool  # whether the DTD declares attributes


class _RootFoundError(Exception):
    """Stops the parser."""


def xml_error(name: str, error: ExpatError) -> InputError:
    cause = ErrorString(error.code)
    if cause in _CUT_SHORT:
        cause = "the XML ends too early; the file may be truncated, so get it again"
    else:
        cause = f"bad XML: {cause}"
    return error_at(name, error.lineno, error.offset + 1, cause)


def without_declaration(text: str) -> str:
    """Blank out an XML declaration that is not at the very start, where XML wants it."""
    late = re.match(r"(?>(?:\s+|<!--.*?-->)+)(<\?xml\s[^>]*>)", text, re.DOTALL)
    if not late:
        return text
    return text[: late.start(1)] + re.sub(".", " ", late[1]) + text[late.end(1) :]


def read_prolog(text: str, name: str) -> Prolog:
    """Raises InputError if the start is not XML, or if the DTD is not safe."""
    return _PrologReader(text, name).read()


class _PrologReader:
    def __init__(self, text: str, name: str) -> None:
        self._text = text
        self._name = name
        self._entities: dict[str, str] = {}
        self._external: set[str] = set()
        self._defaults: list[str] = []
        self._prefixes: dict[str, str] = {}
        self._is_partial = False  # some of the DTD is elsewhere, or in parameter entities
        self._parser = parser = ParserCreate(namespace_separator="")
        parser.EntityDeclHandler = self._declare_entity
        parser.AttlistDeclHandler = self._declare_attribute
        parser.NotStandaloneHandler = self._note_partial
        parser.EndDoctypeDeclHandler = self._check
        parser.StartNamespaceDeclHandler = self._declare_prefix
        parser.StartElementHandler = self._stop

    def read(self) -> Prolog:
        try:
            for start in range(0, len(self._text), _CHUNK):
                self._parser.Parse(self._text[start : start + _CHUNK])
            self._parser.Parse("", True)
        except ExpatError as error:
            raise xml_error(self._name, error) from None
        except _RootFoundError as found:
            root, attributes, byte_offset = found.args
        start = len(self._text[:byte_offset].encode()[:byte_offset].decode())
        return Prolog(root, attributes, self._prefixes, start, self._entities, bool(self._defaults))

    def _stop(self, root: str, attributes: dict[str, str]) -> None:
        raise _RootFoundError(root, attributes, self._parser.CurrentByteIndex)

    def _declare_prefix(self, prefix: str | None, namespace: str | None) -> None:
        if namespace:
            self._prefixes[prefix or ""] = namespace

    def _declare_entity(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if is_parameter:
            return
        if value is None:
            self._external.add(name)
        else:
            self._entities[name] = value
        if len(self._entities) > limits.MAX_ENTITIES:
            raise self._refusal(f"declares more than the limit of {limits.MAX_ENTITIES:,} entities")

    def _declare_attribute(
        self, element: str, name: str, kind: str, default: str | None, required: bool
    ) -> None:
        self._defaults.append(name + (default or ""))

    def _note_partial(self) -> int:
        self._is_partial = True
        return 1

    def _refusal(self, cause: str) -> InputError:
        line, column = self._parser.CurrentLineNumber, self._parser.CurrentColumnNumber + 1
        way_on = "if you trust the file, expand its entities first (xmllint --noent)"
        return error_at(self._name, line, column, f"the DTD {cause}; {way_on}")

    def _check(self) -> None:
        text = self._text
        if self._external or self._is_partial:
            self._check_references()
        sizes = self._sizes()
        room = limits.ENTITY_ALLOWANCE + limits.MAX_ENTITY_RATIO * len(text) - sum(sizes.values())
        if self._defaults:
            room -= sum(map(len, self._defaults)) * text.count("<")
        if max(sizes.values(), default=0) * text.count("&") > room:  # else no need to count
            uses = Counter(re.findall(_REFERENCE, text))
            if sum(size * uses[name] for name, size in sizes.items()) > room:
                raise self._refusal("passes the limit on entity expansion")

    def _check_references(self) -> None:
        """A parser would pass over these in silence, and so change an IRI or lose axioms."""
        unparsed = r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)"
        for match in re.finditer(f"{unparsed}|{_REFERENCE}", self._text, re.DOTALL):
            if match[1] and match[1] not in self._entities and match[1] not in _PREDEFINED:
                cause = (
                    f"{match[0]} is not defined in this file, and external entities are never "
                    "loaded; write its text into the file"
                )
                raise error_in(self._name, self._text, match.start(), cause)

    def _sizes(self) -> dict[str, int]:
        """The characters read in expanding each entity, innermost entities first."""
        waiting = {
            name: [inner for inner in re.findall(_REFERENCE, value) if inner in self._entities]
            for name, value in self._entities.items()
        }
        sizes: dict[str, int] = {}
        for _ in range(limits.MAX_ENTITY_NESTING):
            ready = [name for name, inner in waiting.items() if all(map(sizes.__contains__, inner))]
            for name in ready:
                sizes[name] = len(self._entities[name]) + sum(sizes[i] for i in waiting.pop(name))
        if waiting:
            raise self._refusal(
                f"has entities that contain themselves, or nest past the limit of "
                f"{limits.MAX_ENTITY_NESTING}"
            )
        return sizes

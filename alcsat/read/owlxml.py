"""Reads OWL/XML, with the OWL API's SWRL rules. Nothing outside the document is ever loaded.

This and the other two readers of the structural syntaxes are our own, not py-horned-owl's. It gives
places as byte offsets, took gigabytes for nesting 10,000 deep, and was no faster once its objects
were in Python.
"""

import re
from functools import lru_cache
from typing import Any, TypeAlias
from xml.parsers import expat

from alcsat.base.budget import Budget
from alcsat.owl.expressions import Iri, Literal
from alcsat.owl.functional import Term
from alcsat.owl.vocabulary import LANG_STRING, OWL, RDF, STANDARD_PREFIXES, XSD_STRING
from alcsat.read import limits
from alcsat.read.builder import Builder
from alcsat.read.constructs import CONSTRUCTS, ENTITIES, MalformedError
from alcsat.read.document import Document, error_at
from alcsat.read.locations import absolute, is_absolute
from alcsat.read.operands import in_order, sorts_by_place

_Place: TypeAlias = tuple[int, int]
_Operands: TypeAlias = list[tuple[str, _Place]]

_XML = "http://www.w3.org/XML/1998/namespace "
_BASE, _LANG = _XML + "base", _XML + "lang"
_WITH_TEXT = ("Literal", "IRI", "AbbreviatedIRI", "Import")
_OTHERS = ("Ontology", "Prefix", "AnonymousIndividual", "FacetRestriction")
_ELEMENTS = {
    namespace + name: name
    for name in (*CONSTRUCTS, *_WITH_TEXT, *_OTHERS)
    for namespace in (OWL + " ", "")
}
_LEAVES = frozenset((*ENTITIES, *_WITH_TEXT, "Prefix", "AnonymousIndividual", "Variable"))
_DECLARATION = re.compile(r"(?:\s|<!--.*?-->)*+(<\?xml\s[^>]*>)", re.DOTALL)
# Unless a document is standalone, expat drops in silence the entities that an outside DTD may have.
_STANDALONE = '<?xml version="1.0" standalone="yes"?>'
_CHUNK = 1 << 18


def parse(document: Document, builder: Builder, budget: Budget) -> None:
    name, _, text, base, *_ = document
    if declaration := _DECLARATION.match(text):  # people put blank lines and comments before it
        blanks = re.sub(r"[^\r\n]", " ", declaration[1])
        text = text[: declaration.start(1)] + blanks + text[declaration.end(1) :]
    handler = _Handler(builder, base, by_owl_api="by the OWL API" in text[-300:])
    parser = handler.parser
    try:
        parser.Parse(_STANDALONE)
        for start in range(0, len(text), _CHUNK):
            parser.Parse(text[start : start + _CHUNK].encode(errors="surrogatepass"))
            budget.check()
        parser.Parse("", True)
    except expat.ExpatError as error:
        line, column, cause = error.lineno, error.offset, expat.ErrorString(error.code)
        if cause in ("no element found", "unclosed token"):
            cause = "the file ends inside an element. Is it cut short?"
    except MalformedError as error:
        (line, column), cause = handler.place, str(error)
    else:
        return
    column += 1 - (len(_STANDALONE) if line == 1 else 0)
    raise error_at(name, line, column, cause)


class _Handler:
    def __init__(self, builder: Builder, base: str, by_owl_api: bool) -> None:
        self.builder = builder
        self.by_owl_api = by_owl_api
        self.document_base = base
        self.prefixes = dict(STANDARD_PREFIXES)
        self.place = (1, 0)  # of the element that is being opened or closed
        self.text: list[str] = []
        self.iris: dict[Iri, Iri] = {}  # so that each is stored once
        # For each open element: its name, attributes, arguments, xml:base, its operands' names and
        # places, and its own place.
        self.stack: list[tuple[str, dict[str, str], list[Any], str, _Operands, _Place]] = []
        self.key_data_properties: list[Iri] = []
        parser = self.parser = expat.ParserCreate("utf-8", " ")
        parser.buffer_text = True
        parser.StartElementHandler = self.start
        parser.EndElementHandler = self.end
        parser.ExternalEntityRefHandler = self.refuse_entity

    def refuse_entity(self, *_: object) -> int:
        self.place = (self.parser.CurrentLineNumber, self.parser.CurrentColumnNumber)
        raise MalformedError("external entities are never loaded. Put their text in the file")

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        parser, stack = self.parser, self.stack
        self.place = (parser.CurrentLineNumber, parser.CurrentColumnNumber)
        name = _ELEMENTS.get(tag)
        if name is None:
            raise MalformedError(f"<{tag.rpartition(' ')[2][:80]}> is not an element of OWL/XML")
        if (name == "Ontology") == bool(stack):
            raise MalformedError("<Ontology> must be the outermost element")
        if stack and stack[-1][0] in _LEAVES:
            raise MalformedError(f"<{stack[-1][0]}> cannot have an element inside it")
        if len(stack) > limits.MAX_XML_NESTING:
            raise MalformedError(limits.too_deep(limits.MAX_XML_NESTING))
        base = stack[-1][3] if stack else ""
        if _BASE in attributes:
            base = absolute(attributes[_BASE], base or self.document_base)
        if name in _WITH_TEXT:
            self.text = []
            parser.CharacterDataHandler = self.text.append
        if len(stack) > 1 and name != "Annotation":
            stack[-1][4].append((name, self.place))
        stack.append((name, attributes, [], base, [], self.place))

    def end(self, _: str) -> None:
        name, attributes, args, base, operands, self.place = self.stack.pop()
        if operands and (misfit := _misfit(name, *[operand for operand, _ in operands])):
            self.place = operands[misfit[0]][1]
            raise MalformedError(misfit[1])
        if name == "Ontology":
            header = [attributes.get(key) for key in ("ontologyIRI", "versionIRI")]
            if header[0]:
                self.builder.header += [self.resolve(iri, base) for iri in header if iri]
            return
        parent, _attributes, siblings, *_rest = self.stack[-1]
        value: Any
        if name in ENTITIES:
            value = self.iri(name, attributes, base)
            if parent == "Declaration":
                value = self.builder.build(name, [value])
            elif parent == "HasKey" and name == "DataProperty":
                self.key_data_properties.append(value)
                return
        elif name in _WITH_TEXT:
            self.parser.CharacterDataHandler = None
            value = self.from_text(name, "".join(self.text), attributes, base)
        elif name == "Prefix":
            prefix = attributes.get("name", "").removesuffix(":")
            self.prefixes[prefix] = self.resolve(_required(name, attributes, "IRI"), base)
            self.builder.ontology.prefixes.setdefault(prefix, self.prefixes[prefix])
            return
        elif name == "FacetRestriction":
            if parent != "DatatypeRestriction" or len(args) != 1:
                raise MalformedError(
                    "<FacetRestriction> holds one literal, and restricts a datatype"
                )
            siblings += (self.resolve(_required(name, attributes, "facet"), base), args[0])
            return
        elif name == "AnonymousIndividual":
            value = self.builder.anonymous(_required(name, attributes, "nodeID").removeprefix("_:"))
        else:
            value = self.builder.makers[name](self.arguments(name, attributes, args, base))
        if parent == "Ontology":
            self.builder.add(value)
        else:
            siblings.append(value)

    def from_text(self, name: str, text: str, attributes: dict[str, str], base: str) -> Any:
        if name == "AbbreviatedIRI":
            return self.expand(text.strip())
        if name != "Literal":
            iri = self.resolve(text.strip(), base)
            return iri if name == "IRI" else self.builder.build(name, [iri])
        datatype = self.resolve(attributes.get("datatypeIRI", XSD_STRING), base)
        if datatype not in (XSD_STRING, LANG_STRING, RDF + "PlainLiteral"):
            return Literal(text, datatype)
        language = attributes.get(_LANG)
        if language and not re.fullmatch("[A-Za-z0-9_-]+", language):
            raise MalformedError(f"{language[:80]!r} is not a language tag")
        return Literal(text, LANG_STRING, language) if language else Literal(text)

    def arguments(self, name: str, attributes: dict[str, str], args: list[Any], base: str) -> Any:
        """The arguments as the functional syntax has them, with those that are attributes here."""
        if name.endswith("Cardinality"):
            number = _required(name, attributes, "cardinality").strip()
            if not re.fullmatch(r"\+?[0-9]{1,999}", number):
                raise MalformedError(f"the cardinality {number[:80]!r} is not a whole number")
            return [int(number), *args]
        if name in ("Variable", "BuiltInAtom"):
            return [self.iri(name, attributes, base), *args]
        if name == "HasKey":
            lead = 1 + sum(type(arg) is Term and arg.name == "Annotation" for arg in args)
            data_properties, self.key_data_properties = self.key_data_properties, []
            return [*args[:lead], Term("", args[lead:]), Term("", data_properties)]
        return args

    def iri(self, name: str, attributes: dict[str, str], base: str) -> Iri:
        if "abbreviatedIRI" in attributes:
            iri = self.expand(attributes["abbreviatedIRI"])
        else:
            iri = self.resolve(_required(name, attributes, "IRI"), base)
        return self.iris.setdefault(iri, iri)

    def expand(self, abbreviated: str) -> Iri:
        prefix, _, local = (
            abbreviated.partition(":") if ":" in abbreviated else ("", "", abbreviated)
        )
        if prefix not in self.prefixes:
            raise MalformedError(f"the prefix {prefix[:80]!r} has no <Prefix> element before this")
        return self.prefixes[prefix] + local

    def resolve(self, reference: str, base: str) -> Iri:
        """The OWL API, which wrote most files, shortens an IRI by cutting xml:base off its front.
        So its "/Cow", and its "Cow" on a base that ends in "#", are not RFC 3986's references.
        """
        if is_absolute(reference):
            return reference
        if reference.startswith("#") and base:
            return base.partition("#")[0] + reference
        if base and (self.by_owl_api or base.endswith("#") or reference.startswith("/")):
            return base + reference
        return absolute(reference, base or self.document_base)


@lru_cache(maxsize=256)
def _misfit(construct: str, *operands: str) -> tuple[int, str] | None:
    """The index of the first entity whose sort does not suit its place, and the message."""
    places = sorts_by_place(construct, len(operands))
    for index, (name, sorts) in enumerate(zip(operands, places, strict=False)):
        if name in ENTITIES and ENTITIES[name] not in sorts:
            if any(ENTITIES[name] in others for others in places):
                where, fix = f"operand {index + 1} of", "Put the operands in that order"
            else:
                where, fix = "inside", "Change one of the two elements"
            wanted = in_order(places)
            return index, f"<{name}> cannot be {where} <{construct}>, which takes {wanted}. {fix}"
    return None


def _required(element: str, attributes: dict[str, str], key: str) -> str:
    if key not in attributes:
        raise MalformedError(f"<{element}> needs the attribute {key}")
    return attributes[key]

"""Reads OWL 2's functional-style syntax, with the OWL API's SWRL rules."""

import re
from itertools import count, permutations
from typing import Any

from alcsat.base.budget import Budget
from alcsat.owl.expressions import Iri, Literal
from alcsat.owl.functional import unquote
from alcsat.owl.ontology import Ontology
from alcsat.owl.vocabulary import LANG_STRING, STANDARD_PREFIXES, XSD_STRING
from alcsat.read import limits
from alcsat.read.builder import Builder
from alcsat.read.constructs import CONSTRUCTS, MalformedError
from alcsat.read.document import Document, Syntax, error_in
from alcsat.read.locations import absolute

_GAP = r"\s*+(?:\#[^\r\n]*+\s*+)*+"
_NAME = r'<[^<>\r\n]*+>|[^\s()<>"=^@\#][^\s()<>"=^]*+'
_STRING = r'"([^"\\]*+(?:\\.[^"\\]*+)*+)"'
_LITERAL = rf"{_STRING}(?:\s*+\^\^\s*+({_NAME})|\s*+@([A-Za-z0-9_-]++))?"
_TIGHT_NAME = r'<[^<>\s]*+>|[^\s()<>"=^@\#][^\s()<>"=^]*+'
# For speed, the first three take a whole construct as one token: they are most of a large file.
_TOKEN = re.compile(
    rf"""{_GAP}(?:
        (AnnotationAssertion)\(({_NAME})[ ]({_NAME})[ ]{_LITERAL}(\))
      | Declaration\((Class|NamedIndividual)\(({_TIGHT_NAME})\)\)
      | ([A-Za-z]*+){_GAP}\((?:((?:(?:{_TIGHT_NAME})(?:[ ]|(?=\))))*+)\))?
      | (\))
      | ({_NAME})
      | ({_LITERAL})
      | (.|\Z)
    )""",
    re.VERBOSE | re.DOTALL,
)
# The last group of each kind of token.
_NOTE, _DECLARED, _OPEN, _FLAT, _CLOSE, _WORD, _TEXT, _OTHER = 7, 9, 10, 11, 12, 13, 14, 18
_PREFIX = re.compile(
    rf"{_GAP}Prefix{_GAP}\({_GAP}([^\s:()]*+):{_GAP}={_GAP}<([^<>\r\n]*+)>{_GAP}\)"
)
_ONTOLOGY = re.compile(rf"{_GAP}Ontology{_GAP}\(")
_ONE_NAME = re.compile(_TIGHT_NAME)
_LONGEST_LINE = 2000  # characters, for a statement that is cut into words at once
_ONLY_GAP = re.compile(_GAP)


def read(text: str, ontology: Ontology, *, name: str, base: str) -> None:
    """Add the document `text`, which imports nothing, to `ontology`. Messages call it `name`."""
    builder = Builder(ontology)
    parse(Document(name, Syntax.FUNCTIONAL, text, base), builder, Budget())
    builder.finish()


def parse(document: Document, builder: Builder, budget: Budget) -> None:
    parser = _Parser(document.text, builder, document.base, budget)
    try:
        parser.document()
    except MalformedError as error:
        raise error_in(document.name, document.text, parser.offset(), str(error)) from None


class _Parser:
    def __init__(self, text: str, builder: Builder, base: str, budget: Budget) -> None:
        self.text = text
        self.builder = builder
        self.base = base
        self.budget = budget
        self.prefixes = dict(STANDARD_PREFIXES)
        self.words: dict[str, Any] = {}  # so that each IRI is expanded and stored once
        self.openers = {f"{name}(": name for name in CONSTRUCTS}
        self.start = 0  # of what follows the prefixes
        self.token: re.Match[str] | None = None  # the one that is being worked on

    def document(self) -> None:
        text, at = self.text, 0
        while prefix := _PREFIX.match(text, at):
            self.prefixes[prefix[1]] = absolute(prefix[2], self.base)
            self.builder.ontology.prefixes.setdefault(prefix[1], self.prefixes[prefix[1]])
            at = prefix.end()
            self.budget.check()
        self.start = at
        start = _ONTOLOGY.match(text, at)
        if not start:
            raise MalformedError("expected 'Prefix(name:=<IRI>)' or 'Ontology('")
        imports = len(self.builder.ontology.imports)
        self.token = _TOKEN.match(text, self.statements(start.end()))
        if self.offset() < len(text):
            raise MalformedError("there is text after the ')' that ends the ontology")
        if len(self.builder.ontology.imports) == imports:  # else they may declare more
            self.check_order(start.end())

    def check_order(self, at: int) -> None:
        """Refuse a first operand that is declared as what the second should be, and the reverse.

        Either alone may be a pun with a declaration missing, which real files have.
        """
        declared, used = self.builder.declared, self.builder.ontology.entities
        undeclared = {sort: used(sort) - names for sort, names in declared.items()}
        crossed = {
            (first, second)
            for first, second in permutations(declared, 2)
            if undeclared[first] & declared[second] and undeclared[second] & declared[first]
        }
        if not crossed:
            return
        from alcsat.read.operands import in_order, sorts_by_place

        for done, token in enumerate(_TOKEN.finditer(self.text, at)):
            if not done & 0xFFF:
                self.budget.check()
            if token.lastindex != _FLAT:
                continue
            words = [word for word in token[_FLAT].split() if not word.isdigit()]
            places = sorts_by_place(token[_OPEN], len(words))
            if len(words) > 1 and places and (sorts := (places[0][0], places[1][0])) in crossed:
                names = self.words[words[0]], self.words[words[1]]
                if all(
                    names[n] in undeclared[sorts[n]] and names[n] in declared[sorts[1 - n]]
                    for n in (0, 1)
                ):
                    self.token = token
                    raise MalformedError(
                        f"{token[_OPEN]} takes {in_order(places)}, but {words[0][:80]} and "
                        f"{words[1][:80]} are declared the other way round. Swap them, or declare "
                        "both sorts if the names are puns"
                    )

    def statements(self, at: int) -> int:
        """Read up to the bracket that ends the ontology, and give the position after it."""
        builder, words, makers, text = self.builder, self.words, self.builder.makers, self.text
        stack: list[tuple[re.Match[str], list[Any]]] = []  # open constructs, with outer arguments
        args: list[Any] = []
        in_header = True
        value: Any
        for done in count():
            if not done & 0xFF:
                self.budget.check()
            self.token = token = _TOKEN.match(text, at)
            assert token, "the end of the text is a token"
            kind, at = token.lastindex, token.end()
            if kind == _NOTE:
                in_header = False
                value = self.note(token, is_statement=not stack)
                if value is None:
                    continue
            elif kind == _FLAT:
                name, inside = token.group(_OPEN, _FLAT)
                flat = [words.get(word) or self.word(word) for word in inside.split()]
                value = makers[name if name in CONSTRUCTS else self.construct(token)](flat)
            elif kind == _WORD:
                value = words.get(token[_WORD]) or self.word(token[_WORD])
            elif kind == _OPEN:
                end = -1 if stack else text.find("\n", at, at + _LONGEST_LINE)
                if end > 0 and (value := self.line(text[token.start(_OPEN) : end])):
                    at, in_header = end, False
                    builder.add(value)
                    continue
                self.construct(token)
                if len(stack) > limits.MAX_EXPRESSION_NESTING:
                    raise MalformedError(limits.too_deep(limits.MAX_EXPRESSION_NESTING))
                stack.append((token, args))
                args = []
                continue
            elif kind == _DECLARED:
                value = self.declaration(token, is_statement=not stack)
                if value is None:
                    in_header = False
                    continue
            elif kind == _TEXT:
                value = self.literal(*token.group(_TEXT + 1, _TEXT + 2, _TEXT + 3))
            elif kind == _OTHER:
                raise self.stray(token[_OTHER], stack[0][0] if stack else None)
            elif stack:
                self.token, outer = stack.pop()
                value, args = makers[self.token[_OPEN]](args), outer
            else:
                return token.end()
            if stack:
                args.append(value)
            elif in_header and type(value) is str and len(builder.header) < 2:
                builder.header.append(value)
            else:
                in_header = False
                builder.add(value)
        raise AssertionError

    def line(self, line: str) -> Any:
        """The statement that fills `line`, if splitting it at spaces and brackets is enough.

        That is several times quicker than matching tokens. Anything else gives None, and is left
        to the tokens, which know the place of an error.
        """
        words, openers, makers = self.words, self.openers, self.builder.makers
        stack: list[tuple[str, list[Any]]] = []
        args: list[Any] = []
        statement = args
        try:
            for word in line.replace("(", "( ").replace(")", " ) ").split():
                if word == ")" and stack:
                    name, outer = stack.pop()
                    outer.append(makers[name](args))
                    args = outer
                elif statement:
                    return None
                elif word in openers:
                    stack.append((openers[word], args))
                    args = []
                elif word in words:
                    args.append(words[word])
                elif _ONE_NAME.fullmatch(word):
                    args.append(self.word(word))
                elif literal := re.fullmatch(_LITERAL, word):
                    args.append(self.literal(*literal.groups()))
                else:
                    return None
        except MalformedError:
            return None
        return statement[0] if statement else None

    def construct(self, token: re.Match[str]) -> str:
        name = token[_OPEN]
        if name not in CONSTRUCTS:
            raise MalformedError(f"'{name[:80]}' is not a construct of OWL 2")
        return name

    def note(self, token: re.Match[str], is_statement: bool) -> Any:
        """An annotation assertion with a literal; None if there is no more to do with it."""
        builder, words = self.builder, self.words
        name = words.get(token[2]) or self.word(token[2])
        subject = words.get(token[3]) or self.word(token[3])
        is_routine = name in builder.ontology.annotation_properties and type(subject) is str
        if builder.keep or not is_routine or not is_statement:
            return builder.build(token[1], [name, subject, self.literal(*token.group(4, 5, 6))])
        if name in builder.labels:
            builder.labels[name].append((str(subject), self.literal(*token.group(4, 5, 6))))
        elif token[5] and token[5] not in words:
            self.word(token[5])
        return None

    def declaration(self, token: re.Match[str], is_statement: bool) -> Any:
        """None if there is no more to do with it."""
        builder = self.builder
        entity, word = token.group(_DECLARED - 1, _DECLARED)
        try:
            name = self.words.get(word) or self.word(word)
            if is_statement and not builder.keep and type(name) is str and name[:2] != "_:":
                builder.declare(entity, name)
                return None
            declared = builder.build(entity, [name])
        except MalformedError:
            self.token = _TOKEN.match(self.text, token.start(_DECLARED - 1))
            raise
        return builder.build("Declaration", [declared])

    def offset(self) -> int:
        """Where a MalformedError happened: at the current token, after its leading gap."""
        gap = _ONLY_GAP.match(self.text, self.token.start() if self.token else self.start)
        assert gap
        return gap.end()

    def stray(self, character: str, statement: re.Match[str] | None) -> MalformedError:
        if character == '"':
            return MalformedError("this string has no closing quotation mark")
        if character == "<":
            return MalformedError("this IRI has no closing '>'")
        if character:
            return MalformedError(f"unexpected {character!r}")
        if statement:
            self.token = statement
        unclosed = statement[_OPEN] if statement else "Ontology"
        return MalformedError(f"the file ends before the ')' of '{unclosed}('. Is it cut short?")

    def literal(self, inside: str, datatype: str | None, language: str | None) -> Literal:
        if language:
            return Literal(unquote(inside), LANG_STRING, language)
        iri = (self.words.get(datatype) or self.word(datatype)) if datatype else XSD_STRING
        if type(iri) is not str:
            raise MalformedError(f"expected a datatype, found {datatype}")
        return Literal(unquote(inside), iri)

    def word(self, word: str) -> Iri | int:
        """The IRI, anonymous individual or number that `word` spells."""
        if not len(self.words) & 0xFFF:  # one token may hold very many
            self.budget.check()
        prefix, colon, local = word.partition(":")
        value: Iri | int
        if word[0] == "<":
            value = absolute(word[1:-1], self.base)
        elif word.isascii() and word.isdigit() and len(word) < 1000:
            value = int(word)
        elif not colon:
            raise MalformedError(f"expected a prefixed name or an <IRI>, found {word[:80]!r}")
        elif prefix == "_":
            value = self.builder.anonymous(local)
        elif prefix in self.prefixes:
            value = self.prefixes[prefix] + local
        else:
            raise MalformedError(
                f"the prefix {prefix[:80] + ':'!r} is not declared by a Prefix(...)"
            )
        self.words[word] = value
        return value

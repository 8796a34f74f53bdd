"""Makes axioms from the constructs of OWL 2's structural specification.

The functional, OWL/XML and Manchester syntaxes all spell those constructs. Their parsers hand
each one to a `Builder`, innermost first, which checks its arguments and adds it to the ontology.
"""

import re
from collections.abc import Callable, Container, Sequence
from functools import partial
from typing import Any

from alcsat.base.memo import Memo
from alcsat.owl import axioms as ax
from alcsat.owl import expressions as ex
from alcsat.owl import rules, vocabulary
from alcsat.owl.functional import Term, as_term, render
from alcsat.owl.node import Node, Sort
from alcsat.owl.ontology import Ontology
from alcsat.read.constructs import (
    ANNOTATION_AXIOMS,
    ATOM_SORTS,
    ENTITIES,
    NODES,
    MalformedError,
    check_count,
    check_name,
    checked_term,
    describe,
    split_annotations,
)
from alcsat.read.labels import LABEL_PROPERTIES, Labels, add_labels

# What this module and the RDF mapping call the anonymous individuals of later documents.
_GENERATED = r"\.d\d+$|^c\d+$|^[a-z]+\d+x\d+$"
_LISTS = {"operands", "literals", "individuals", "classes", "properties"}
_NAME_ONLY = {ex.ObjectInverseOf, ex.DatatypeRestriction, ax.DisjointUnion, ax.DatatypeDefinition}
_COMPLEX: dict[Sort, type | tuple[()]] = {
    Sort.CLASS: ex.ComplexClass,
    Sort.OBJECT_PROPERTY: ex.ObjectInverseOf,
    Sort.DATA_PROPERTY: (),
    Sort.INDIVIDUAL: (),
    Sort.DATATYPE: ex.ComplexDataRange,
    Sort.VALUE: ex.Literal,
}


class Builder:
    """Adds one document to `ontology`. Call `finish` at its end.

    With `keep`, `statements` also gets all that the document says, annotations included.
    """

    def __init__(
        self, ontology: Ontology, context: Ontology | None = None, *, keep: bool = False
    ) -> None:
        self.ontology = ontology
        self.context = context
        self.keep = keep
        self._names: dict[Sort, set[ex.Iri]] = {
            sort: ontology.entities(sort) for sort in _COMPLEX if sort is not Sort.VALUE
        }
        # What this document declares, and what earlier ones have.
        self.declared: dict[Sort, set[ex.Iri]] = {
            sort: names.union(context.entities(sort) if context else ())
            for sort, names in self._names.items()
        }
        self._places = Memo(self._places_of)
        # For each construct, a function of the arguments that does what `build` does, but sooner.
        self.makers = Memo(self._maker)
        self.statements: list[Term | ax.Axiom] = []
        self.header: list[ex.Iri] = []  # the ontology's IRI and its version's
        self.labels: dict[ex.Iri, Labels] = {name: [] for name in LABEL_PROPERTIES}
        # A document whose axioms have anonymous individuals raises this for the next one.
        self._serial = len(ontology.axioms) + (len(context.axioms) + 1 if context else 0)
        self._beyond_model = False  # the statement being built has an n-ary data restriction

    def anonymous(self, label: str) -> ex.Individual:
        """An individual that no other document can name."""
        label = re.sub(r"[^\w.-]|^$", lambda found: f"-{found[0].encode().hex()}-", label)
        plain = not self._serial and not re.search(_GENERATED, label)
        return f"_:{label}" if plain else f"_:{label}.d{self._serial}"

    def build(self, name: str, args: list[Any]) -> Node | Term:
        """The construct `name(args)`, which must be in CONSTRUCTS. Annotations lead `args`."""
        annotations: Sequence[Term] = ()
        if args and type(args[0]) is Term and args[0].name == "Annotation":
            annotations, args = split_annotations(name, args)
        kind = NODES.get(name)
        if kind is None:
            term = checked_term(name, args, annotations)
            if name == "Annotation":
                self.ontology.annotation_properties.add(args[0])
            elif name in ATOM_SORTS:
                self._check_atom(term)
            return term
        if len(args) > 2 and issubclass(kind, ex.DataQuantifier):
            for role in args[:-1]:
                self._fixed(kind, [role, args[-1]])
            self._beyond_model = True
            return Term(name, args, annotations)
        if self._beyond_model:
            checked = _METHODS[name](self, kind, _stand_ins(args))
            if not isinstance(checked, ax.Axiom | ex.ComplexClass):
                return checked
            return Term(name, args, annotations)
        node = _METHODS[name](self, kind, args)
        return self.annotated(node, annotations) if annotations else node

    def _places_of(self, kind: type[Node]) -> list[tuple[Sort, Container[ex.Iri], Any]]:
        """For each field of a construct: its sort, and the names and types that need no `check`."""
        return [(sort, self._names.get(sort, ()), _COMPLEX[sort]) for sort in kind.sorts]

    def _maker(self, name: str) -> Callable[[list[Any]], Node | Term]:
        """Most constructs are a pair or a list of known names and of expressions."""
        build, kind = partial(self.build, name), NODES.get(name)
        if kind is None or kind in _NAME_ONLY:
            return build
        places = self._places[kind]
        (_, firsts, first_type), (_, lasts, last_type) = places[0], places[-1]

        def pair(args: list[Any]) -> Node | Term:
            if len(args) == 2:
                first, last = args
                if (first in firsts if type(first) is str else isinstance(first, first_type)) and (
                    last in lasts if type(last) is str else isinstance(last, last_type)
                ):
                    return kind(first, last)  # type: ignore[call-arg]
            return build(args)

        def listed(args: list[Any]) -> Node | Term:
            for arg in args:
                if not (arg in lasts if type(arg) is str else isinstance(arg, last_type)):
                    return build(args)
            return kind(tuple(args))  # type: ignore[call-arg]

        if _METHODS[name] is Builder._listed:
            return listed
        return pair if len(places) == 2 else build

    def annotated(self, axiom: Node, annotations: Sequence[Term]) -> Node | Term:
        return Term("Annotated", [axiom], annotations) if annotations and self.keep else axiom

    def add(self, statement: Any) -> None:
        """Take an axiom, a declaration, an import or an annotation of the ontology."""
        if isinstance(statement, ax.Axiom):
            self.ontology.axioms.append(statement)
        elif type(statement) is Term:
            self._add_term(statement)
        else:
            raise MalformedError(f"expected an axiom, found {describe(statement)}")
        if self.keep:
            if type(statement) is Term and statement.name == "Annotated":
                statement = as_term(statement.args[0])._replace(annotations=statement.annotations)
            self.statements.append(statement)
        self._beyond_model = False

    def _add_term(self, term: Term) -> None:
        name, args, _ = term
        ontology = self.ontology
        if name == "AnnotationAssertion":
            ontology.annotation_properties.add(args[0])
            if args[0] in self.labels and type(args[2]) is ex.Literal:
                self.labels[args[0]].append((args[1], args[2]))
        elif name in ANNOTATION_AXIOMS:
            ontology.annotation_properties.add(args[0])
        elif name == "Declaration":
            self.declare(args[0].name, args[0].args[0])
        elif name == "Annotated":
            ontology.axioms.append(args[0])
        elif name == "Import":
            if args[0] not in ontology.imports:
                ontology.imports.append(args[0])
        elif name == "DLSafeRule" and not self._beyond_model:
            body, head = (tuple(map(_atom, side.args)) for side in args)
            ontology.axioms.append(ax.Rule(body, head))
        elif name == "DLSafeRule" or (name in NODES and issubclass(NODES[name], ax.Axiom)):
            what = "n-ary data restriction"
            ontology.axioms.append(ax.Unread(what, self._text(term), ax.Origin.UNSUPPORTED))
        elif name != "Annotation":
            raise MalformedError(f"expected an axiom, found {describe(term)}")

    def _text(self, term: Term) -> str:
        return render(Term(term.name, term.args), self.ontology.prefixes)

    def _check_atom(self, atom: Term) -> None:
        """Its first argument is its predicate, if it has one. The others may be variables."""
        sorts = ATOM_SORTS[atom.name]
        if not sorts:
            check_name(atom.args[0])
            sorts = tuple(Sort.INDIVIDUAL if type(x) is str else Sort.VALUE for x in atom.args[1:])
        for sort, arg in zip(reversed(sorts), reversed(_stand_ins(atom.args)), strict=False):
            is_variable = type(arg) is Term and arg.name == "Variable"
            if not is_variable or sort not in (Sort.INDIVIDUAL, Sort.VALUE):
                self.check(sort, arg)
                if isinstance(arg, Node):
                    self.ontology.declare_all(arg)

    def declare(self, entity: str, iri: ex.Iri) -> None:
        sort = ENTITIES[entity]
        if sort is None:
            self.ontology.annotation_properties.add(iri)
        else:
            self.check(sort, iri)
            self.declared[sort].add(iri)

    def check(self, sort: Sort, arg: Any) -> None:
        """Refuse `arg` unless it is of this sort. A name joins the signature."""
        if type(arg) is str and sort in self._names:
            if not arg.startswith("_:"):
                if arg not in vocabulary.TOPS_AND_BOTTOMS:
                    self._names[sort].add(arg)
                return
            if sort is Sort.INDIVIDUAL:
                return
        elif isinstance(arg, _COMPLEX[sort]):
            return
        wanted = {Sort.VALUE: "literal", Sort.DATATYPE: "data range"}.get(sort, sort.value)
        article = "an" if wanted[0] in "io" else "a"
        raise MalformedError(f"expected {article} {wanted}, found {describe(arg)}")

    def finish(self) -> None:
        ontology = self.ontology
        if self.header and ontology.iri is None:
            ontology.iri = self.header[0]
        for property, labels in self.labels.items():
            add_labels(ontology, property, labels)

    def _fixed(self, kind: type[Node], args: list[Any]) -> Node:
        places = self._places[kind]
        if len(args) != len(places):
            check_count(kind.__name__, args, len(places))
        for at, arg in enumerate(args):
            sort, names, complex_type = places[at]
            if not (arg in names if type(arg) is str else isinstance(arg, complex_type)):
                self.check(sort, arg)
        if kind in _NAME_ONLY:
            check_name(args[0])
        return kind(*args)

    def _listed(self, kind: type[Node], args: list[Any]) -> Node:
        """The last field takes any number of arguments."""
        lead = len(kind.sorts) - 1
        if lead:
            check_count(kind.__name__, args[:lead], lead)
            check_name(args[0])
        sort, names, complex_type = self._places[kind][-1]
        for arg in args:
            if not (arg in names if type(arg) is str else isinstance(arg, complex_type)):
                self.check(sort, arg)
        fields = (args[0], tuple(args[1:])) if lead else (tuple(args),)
        return kind(*fields)

    def _cardinality(self, kind: type[Node], args: list[Any]) -> Node:
        if len(args) == 2:
            is_object = issubclass(kind, ex.ObjectCardinality)
            args = [*args, vocabulary.THING if is_object else vocabulary.RDFS_LITERAL]
        check_count(kind.__name__, args, 3)
        if type(args[0]) is not int:
            raise MalformedError(f"expected a whole number, found {describe(args[0])}")
        self.check(kind.sorts[1], args[1])
        self.check(kind.sorts[2], args[2])
        return kind(*args)

    def _subproperty(self, kind: type[Node], args: list[Any]) -> Node:
        if len(args) != 2 or type(args[0]) is not Term or args[0].name != "ObjectPropertyChain":
            return self._fixed(kind, args)
        if not args[0].args:
            raise MalformedError("the ObjectPropertyChain is empty")
        for role in (*args[0].args, args[1]):
            self.check(Sort.OBJECT_PROPERTY, role)
        return ax.SubPropertyChainOf(tuple(args[0].args), args[1])

    def _key(self, kind: type[Node], args: list[Any]) -> Node:
        check_count("HasKey", args, 3)
        self.check(Sort.CLASS, args[0])
        for sort, group in zip(kind.sorts[1:], args[1:], strict=True):
            if type(group) is not Term or group.name:
                raise MalformedError(f"expected properties in brackets, found {describe(group)}")
            for role in group.args:
                self.check(sort, role)
        return ax.HasKey(args[0], tuple(args[1].args), tuple(args[2].args))

    def _restriction(self, kind: type[Node], args: list[Any]) -> Node:
        if len(args) % 2 == 0:
            raise MalformedError("DatatypeRestriction takes a datatype, then facets with values")
        self.check(Sort.DATATYPE, check_name(args[0]))
        for value in args[2::2]:
            self.check(Sort.VALUE, value)
        facets = map(ex.Facet, map(check_name, args[1::2]), args[2::2])
        return ex.DatatypeRestriction(args[0], tuple(facets))


def _stand_ins(args: Sequence[Any]) -> list[Any]:
    """The arguments, with a class of the model for each one that is beyond it."""
    return [
        ex.ObjectOneOf(())
        if type(arg) is Term and issubclass(NODES.get(arg.name, Node), ex.ComplexClass)
        else arg
        for arg in args
    ]


def _method(kind: type[Node]) -> Callable[[Builder, type[Node], list[Any]], Node]:
    if issubclass(kind, ex.ObjectCardinality | ex.DataCardinality):
        return Builder._cardinality
    special = {
        "SubObjectPropertyOf": Builder._subproperty,
        "HasKey": Builder._key,
        "DatatypeRestriction": Builder._restriction,
    }
    usual = Builder._listed if kind.__match_args__[-1] in _LISTS else Builder._fixed
    return special.get(kind.__name__, usual)


_METHODS = {name: _method(kind) for name, kind in NODES.items()}


def _atom(term: Term) -> rules.Atom:
    args = [rules.Variable(*arg.args) if type(arg) is Term else arg for arg in term.args]
    if term.name == "BuiltInAtom":
        return rules.BuiltInAtom(term.args[0], tuple(args[1:]))
    atom: rules.Atom = getattr(rules, term.name)(*args)
    return atom

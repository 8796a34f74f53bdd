"""The verbs `classify` and `realize`, and the formats that they write."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from alcsat.base.records import NamedTuple
from alcsat.cli import output, status
from alcsat.cli.options import ONTOLOGY_FORMATS, Verbs, add_verb
from alcsat.cli.session import Session, add_input, add_listing_flags
from alcsat.errors import InputError

if TYPE_CHECKING:
    from alcsat.owl.expressions import Individual
    from alcsat.services.results import Group, Hierarchy

_AXIOM_FORMATS = (*ONTOLOGY_FORMATS, "tsv", "dot")
_PROPERTY_KEYS = ("object_properties", "data_properties")


class Inferences(NamedTuple):
    classes: Hierarchy
    types: dict[Individual, list[Group]] | None  # with `realize`
    properties: dict[str, Hierarchy]  # with --properties


def add_commands(subparsers: Verbs) -> None:
    for name, summary in (
        ("classify", "show the inferred class hierarchy"),
        ("realize", "show the hierarchy with each individual under its direct types"),
    ):
        parser = add_verb(
            subparsers,
            name,
            summary,
            _run,
            formats=tuple(_WRITERS),
            usage="FILE...",
            example=f"alcsat {name} menu.ttl --axioms new -o inferred.ttl",
        )
        parser.set_defaults(realize=name == "realize")
        add_input(parser)
        parser.add_argument(
            "--properties", action="store_true", help="add the property hierarchies (text, json)"
        )
        parser.add_argument(
            "--axioms",
            choices=("all", "new", "merged"),
            help="in the other formats: all links (default), the new ones, or those and the input",
        )
        add_listing_flags(parser)


def _run(args: Namespace) -> int:
    from alcsat.services.completeness import topics

    _check_flags(args)
    session = Session(args, keep_documents=args.axioms == "merged")
    session.topics = [topics.CLASSES]
    if args.properties:
        session.topics += topics.OBJECT_PROPERTIES, topics.DATA_PROPERTIES
    knowledge = session.knowledge
    if not knowledge.is_consistent():
        if args.format == "html":
            output.write(args, _html(session, None))
            args.console.say("alcsat: the ontology is inconsistent; the report says why")
            return status.NO
        return session.report_inconsistency(_empty_fields(args))
    found = Inferences(knowledge.classify(), knowledge.realize() if args.realize else None, {})
    if args.properties:
        hierarchies = knowledge.object_property_hierarchy(), knowledge.data_property_hierarchy()
        found.properties.update(zip(_PROPERTY_KEYS, hierarchies, strict=True))
    output.write(args, _WRITERS[args.format](session, found))
    if len(found.classes.bottom) > 1 and not args.fail_on_unsatisfiable:
        args.console.hint("`alcsat explain` shows why classes are unsatisfiable")
    return session.finish_listing()


def _check_flags(args: Namespace) -> None:
    if args.format in _AXIOM_FORMATS:
        from alcsat.write.export import check

        check(args.format, args.axioms or "all")
    elif args.axioms:
        raise InputError(
            f"--axioms does not apply to the {args.format} format; "
            f"give --format with one of {', '.join(_AXIOM_FORMATS)}"
        )
    if args.properties and args.format not in ("text", "markdown", "json"):
        raise InputError(f"--properties needs the text or json format, not {args.format}")


def _text(session: Session, found: Inferences) -> Iterator[str]:
    from alcsat.write.inferred import Asserted
    from alcsat.write.tree import MarkdownTree, Tree

    asserted = Asserted(session.ontology)
    tree = Tree
    if session.args.format == "markdown":
        tree = MarkdownTree
        if session.in_doubt:
            yield "**Incomplete:** axioms were left out, so inferences may be missing.\n\n"
    captions = session.captions(found.classes.group)
    captions = {**session.captions(found.types or ()), **captions}
    yield from tree(
        found.classes, captions, asserted.is_new, found.types, asserted.is_new_type
    ).lines()
    for hierarchy in found.properties.values():
        yield "\n"
        yield from tree(hierarchy, session.captions(hierarchy.group)).lines()


def _json(session: Session, found: Inferences) -> Iterator[str]:
    from alcsat.write.fields import hierarchy_fields, types_field
    from alcsat.write.json import document

    fields = {"consistent": True, **session.completeness(), **hierarchy_fields(found.classes)}
    if found.types is not None:
        fields["types"] = types_field(found.types)
    for key, hierarchy in found.properties.items():
        fields[key] = hierarchy_fields(hierarchy)
    return document(fields)


def _empty_fields(args: Namespace) -> dict[str, object]:
    """The JSON of an inconsistent ontology has the same keys as any other."""
    empty: dict[str, object] = {"unsatisfiable": [], "equivalent": [], "parents": {}}
    types: dict[str, object] = {"types": {}} if args.realize else {}
    return empty | types | dict.fromkeys(_PROPERTY_KEYS if args.properties else (), empty)


def _axioms(session: Session, found: Inferences) -> Iterable[str]:
    from alcsat.write.export import export

    args = session.args
    return export(
        args.format,
        session.ontology,
        found.classes,
        found.types,
        which=args.axioms or "all",
        documents=session.documents,
        complete=not session.in_doubt,
        languages=session.names.languages,
    )


def _html(session: Session, found: Inferences | None) -> Iterable[str]:
    from alcsat.cli.report import report

    return report(session, found.classes if found else None)


# Each --format, the default first.
_WRITERS: dict[str, Callable[[Session, Inferences], Iterable[str]]] = {
    "text": _text,
    "json": _json,
    "html": _html,
    "markdown": _text,
    **dict.fromkeys(_AXIOM_FORMATS, _axioms),
}

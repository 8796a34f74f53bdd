"""What the verbs on ontologies share: the input flags, loading, and owning up to incompleteness."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from importlib import import_module
from typing import TYPE_CHECKING

from alcsat.base.arguments import check_engine
from alcsat.cli import options, output, status

if TYPE_CHECKING:
    from alcsat.owl.expressions import Iri
    from alcsat.owl.names import Names
    from alcsat.owl.ontology import Ontology
    from alcsat.read.document import Document
    from alcsat.services.completeness.topics import Topic
    from alcsat.services.results import LeftOut

_NAMED = 100  # culprits in one message
_NEEDED_AFTER_PARSING = ("alcsat.read.rdf.mapping", "alcsat.services.knowledge", "pysolvers")


def add_input(parser: ArgumentParser, *, optional: bool = False, reasons: bool = True) -> None:
    """Add FILE... and the import flags, and --allow-incomplete if the verb `reasons`."""
    parser.add_argument(
        "files",
        nargs="*" if optional else "+",
        metavar="FILE",
        help="an ontology in any syntax, or - for standard input; several are read as one",
    )
    add_import_flags(parser)
    if reasons:
        add_reasoning_flags(parser)


def add_reasoning_flags(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--allow-incomplete",
        action="store_true",
        help="give the ordinary answer and exit status even if left-out axioms could change it",
    )
    parser.add_argument(
        "--no-labels", action="store_true", help="show local names instead of labels"
    )


def add_import_flags(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("imports")
    group.add_argument("--catalog", metavar="FILE", help="an XML catalog that locates imports")
    group.add_argument(
        "--fetch-imports", action="store_true", help="download imports that are not found locally"
    )
    group.add_argument(
        "--ignore-imports", action="store_true", help="go on without missing imports (incomplete)"
    )


def add_listing_flags(parser: ArgumentParser) -> None:
    parser.add_argument("--iris", action="store_true", help="show full IRIs instead of labels")
    parser.add_argument(
        "--fail-on-unsatisfiable",
        action="store_true",
        help="exit with status 1 if a named class is unsatisfiable",
    )


class Session:
    """One run of a verb on the ontology in `args.files`."""

    def __init__(self, args: Namespace, *, keep_documents: bool = False) -> None:
        from alcsat.owl.ontology import Ontology
        from alcsat.services.completeness.topics import Topic

        self.args = args
        self.documents: list[Document] = []
        # What the verb answers. Until it says, every left-out axiom that says anything counts.
        self.topics: list[Topic] = [Topic(is_model=True)]
        self._keeps_documents = keep_documents
        check_engine(args.engine, args.solver)
        if helper := args.budget.helper:
            helper.chores += (partial(import_module, name) for name in _NEEDED_AFTER_PARSING)
        self.ontology = self.load(args.files) if args.files else Ontology()
        from alcsat.services.knowledge import KnowledgeBase

        args.session = self
        self.knowledge = KnowledgeBase(
            self.ontology, args.budget, engine=args.engine, solver=args.solver
        )

    def load(self, paths: Sequence[str], context: Ontology | None = None) -> Ontology:
        # `load` would not say which documents it read, and a pipe cannot be read again.
        from alcsat.read.load import Loader

        args = self.args
        args.budget.report("loading")
        loader = Loader(context, args.budget)
        loader.gather(paths, args.catalog, args.fetch_imports, args.ignore_imports)
        output.check_target(args, [source.path for source in loader.sources if source.path])
        if self._keeps_documents:
            self.documents += [source.to_document() for source in loader.sources]
        ontology = loader.finish()
        args.budget.report("reasoning")
        return ontology

    @cached_property
    def names(self) -> Names:
        """For the question and the result."""
        return self._names(options.languages(self.args))

    @cached_property
    def message_names(self) -> Names:
        """For standard error, which follows the locale whatever the result's format."""
        languages = options.languages(self.args, "text")
        return self.names if languages == self.names.languages else self._names(languages)

    def _names(self, languages: Sequence[str]) -> Names:
        from alcsat.owl.names import Names

        args = self.args
        return Names(
            self.ontology, open=not args.files, labels=not args.no_labels, languages=languages
        )

    def captions(self, entities: Iterable[Iri]) -> dict[Iri, str]:
        from alcsat.write.captions import captions

        return captions(entities, None if self.args.iris else self.names)

    @property
    def in_doubt(self) -> list[LeftOut]:
        """The left-out axioms that could change the verb's answer."""
        return self.knowledge.in_doubt(*self.topics)

    def completeness(self, stands: bool = False) -> dict[str, object]:
        """The JSON fields on left-out axioms. A result that `stands` holds whatever they say."""
        if not (in_doubt := self.in_doubt):
            return {"complete": True, "ignored": []}
        from alcsat.write.left_out import listing

        return {"complete": stands, "ignored": listing(in_doubt)}

    def answer(
        self,
        verdict: bool,
        *,
        stands: bool,
        text: Iterable[str] = (),
        fields: Mapping[str, object] | None = None,
        evidence: Callable[[], tuple[Iterable[str], Mapping[str, object]]] | None = None,
    ) -> int:
        """Write a yes/no verb's result, or `unknown` if left-out axioms could overturn it.

        `evidence` gives the text and further fields. It runs once the answer is settled, so that
        its own questions cannot cast doubt on it.
        """
        in_doubt = [] if stands else self.in_doubt
        unknown = in_doubt and not self.args.allow_incomplete
        if self.args.format == "json":
            fields = {**self.completeness(stands), **(fields or {})}
        if evidence is not None:
            text, more = evidence()
            fields = {**(fields or {}), **more}
        code = output.answer(self.args, None if unknown else verdict, text, fields)
        if in_doubt:
            self.warn_of(in_doubt)
        return code

    def finish_listing(self) -> int:
        """After a listing is written: warn if it may lack something, and give the exit status."""
        if in_doubt := self.in_doubt:
            self.warn_of(in_doubt)
        if self.args.fail_on_unsatisfiable and self.name_unsatisfiable():
            self.point_to_explain()
            return status.NO
        if in_doubt and not self.args.allow_incomplete:
            return status.UNDECIDED
        return status.YES

    def name_unsatisfiable(self) -> bool:
        """List the unsatisfiable classes on standard error, and tell whether there are any."""
        from alcsat.services.hierarchies.relatives import members
        from alcsat.write.captions import captions

        names = members([self.knowledge.classify().bottom])
        if names:
            subject = "1 class is" if len(names) == 1 else f"{len(names):,} classes are"
            shown = captions(names, None if self.args.iris else self.message_names)
            lines = sorted(shown.values(), key=str.casefold)
            self.name_all(f"{subject} unsatisfiable", lines)
        return bool(names)

    def name_all(self, fault: str, lines: list[str]) -> None:
        if len(lines) > _NAMED:
            lines = [*lines[:_NAMED], f"and {len(lines) - _NAMED:,} more"]
        self.args.console.say("\n  ".join([f"alcsat: {fault}:", *lines]))

    def point_to_explain(self) -> None:
        """Unlike a hint, this is also for the log of a failed build."""
        from shlex import join

        self.args.console.say(f"`{join(self.explain_command())}` shows why")

    def explain_command(self, spell: Callable[[str], str] = str) -> list[str]:
        """The words that run `explain` on the same input, with each path as `spell` gives it."""
        args = self.args
        words = ["alcsat", "explain", *map(spell, args.files)]
        words += ["--catalog", spell(args.catalog)] if args.catalog else []
        words += ["--fetch-imports"] * args.fetch_imports
        words += ["--ignore-imports"] * args.ignore_imports
        return words + (["--lang", args.lang] if args.lang else [])

    def report_inconsistency(self, empty: Mapping[str, object]) -> int:
        """Stand in for a listing, whose JSON fields are `empty`, and give the exit status."""
        if self.args.format == "json":
            from alcsat.write.json import document

            fields = {"consistent": False, **self.completeness(stands=True), **empty}
            output.write(self.args, document(fields))
        elif self.args.format == "text":
            output.write(self.args, ["inconsistent\n"])
        else:
            self.args.console.say("alcsat: the ontology is inconsistent, so nothing was written")
        self.args.console.hint("`alcsat explain` shows why")
        return status.NO

    def warn_of(self, left_out: list[LeftOut]) -> None:
        from alcsat.write.left_out import warning

        message = warning(left_out, self.ontology.prefixes, self.message_names)
        if not self.args.allow_incomplete:
            message += "\n--allow-incomplete accepts the result as it is"
        self.args.console.warn(message)

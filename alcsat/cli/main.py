"""The entry point: parse the command line, run a verb, and turn how it ended into a status."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from importlib import import_module
from time import monotonic
from typing import Any, NoReturn

import alcsat
from alcsat.base.budget import Budget
from alcsat.base.helper import Helper
from alcsat.base.ledger import Ledger
from alcsat.base.lifeline import CAN_TIE
from alcsat.cli import alarm, importing, options, output, status, supervisor
from alcsat.cli.console import Console
from alcsat.errors import AlcsatError, InconsistentOntologyError, InputError, UndecidedError

# The modules of this package that have `add_commands`, in the order of --help.
_VERB_MODULES = (
    "hierarchy",
    "questions",
    "query",
    "materialize",
    "sparql",
    "explain",
    "info",
    "modal",
    "release",
    "diff",
    "convert",
    "profile",
    "extract",
)

_HEADROOM = 64 << 20  # bytes; a crash with less than this free is put down to memory

_EPILOG = """\
examples:
  alcsat classify menu.ttl
  alcsat entails menu.ttl "Margherita SubClassOf VegetarianDish"
  alcsat sat "eats some Plant and eats only (not Plant)"

exit status: 0 done or yes, 1 no, 2 bad usage or input, 3 not decided
`alcsat VERB --help` lists a verb's options."""


class _Answered(Exception):
    """The parser has printed the help or the version."""


class _Parser(argparse.ArgumentParser):
    """Only the help looks up the terminal's width, for which argparse has slow imports."""

    def __init__(self, formatter_class: Any = argparse.HelpFormatter, **settings: Any) -> None:
        super().__init__(formatter_class=partial(formatter_class, width=78), **settings)
        self._help_formatter = formatter_class

    def format_usage(self) -> str:
        self.formatter_class = self._help_formatter
        return super().format_usage()

    def format_help(self) -> str:
        self.formatter_class = self._help_formatter
        return super().format_help()

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        raise _Answered

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see `{self.prog} --help`")


def run() -> NoReturn:
    """The console script."""
    gc.disable()  # a run makes millions of objects that all live to its end
    importing.shorten()
    with alarm.orderly_termination():
        code = main(supervised=True)
    for stream in sys.stdout, sys.stderr:
        with suppress(OSError, AttributeError):
            stream.flush()
    os._exit(code)  # freeing those objects one by one would take seconds


def main(argv: Sequence[str] | None = None, *, supervised: bool = False) -> int:
    """Run one command, and return its exit status. `supervised` is for a process of its own."""
    console = Console()
    try:
        args = _parse(list(sys.argv[1:] if argv is None else argv))
        return _run_verb(args, console, supervised)
    except _Answered:
        return status.YES
    except KeyboardInterrupt:
        console.say("alcsat: interrupted")
        return status.INTERRUPTED
    except BrokenPipeError:
        return status.CLOSED_PIPE
    except InputError as error:
        console.say(f"alcsat: error: {error}")
        return status.BAD_INPUT
    except AlcsatError as error:
        console.say(f"alcsat: {error}")
        return status.NO if isinstance(error, InconsistentOntologyError) else status.UNDECIDED
    except alarm.Terminated:
        raise
    except BaseException as error:  # Python's own status for a crash is 1, which here means "no"
        if _is_out_of_memory(error):
            console.say("alcsat: out of memory")
            return status.UNDECIDED
        import traceback

        console.say(f"{traceback.format_exc()}alcsat: internal error; this is a bug in alcsat")
        return status.INTERNAL_ERROR


def _parse(words: list[str]) -> argparse.Namespace:
    parser: argparse.ArgumentParser = _Parser(
        prog="alcsat",
        description="An OWL 2 DL reasoner that runs on SAT solvers.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"alcsat {alcsat.__version__}")
    verbs = parser.add_subparsers(title="verbs", metavar="VERB", prog="alcsat", required=True)
    for name in _VERB_MODULES:
        import_module(f"alcsat.cli.{name}").add_commands(verbs)
        if words and words[0] in verbs.choices:
            break
    if not words:
        parser.error(f"give a verb: {', '.join(verbs.choices)}")
    if words[0] not in verbs.choices:
        if words[0] not in ("-h", "--help", "--version"):
            parser.error(_no_such_verb(words[0], list(verbs.choices)))
        return parser.parse_args(words[:1])
    verb = verbs.choices[words[0]]
    # Only a verb's own parser takes flags between positionals, and that mode mishandles `--`.
    return verb.parse_args(words[1:]) if "--" in words else verb.parse_intermixed_args(words[1:])


def _no_such_verb(word: str, verbs: list[str]) -> str:
    from difflib import get_close_matches

    if word.startswith("-"):
        return f"the verb comes first, and flags such as {word!r} after it"
    if near := get_close_matches(word, verbs, n=1):
        return f"{word!r} is not a verb (did you mean {near[0]!r}?)"
    return f"{word!r} is not a verb; the command starts with one of {', '.join(verbs)}"


def _run_verb(args: argparse.Namespace, console: Console, supervised: bool) -> int:
    console.quiet = args.quiet
    args.console = console
    args.format = options.choose_format(args)
    args.budget = Budget(args.timeout, console.progress if console.is_watched else None)
    if args.stats:
        args.budget.ledger = Ledger()
    if supervised and CAN_TIE:
        args.budget.helper = Helper()
    output.check_target(args, _input_paths(args))
    supervisor.begin()
    try:
        if supervised:
            supervisor.fork(args.timeout, lambda: output.discard_drafts(args))
        return _within_limits(args)
    except UndecidedError as error:
        if args.answers and not supervisor.has_written():
            output.answer(args, None, fields={"reason": str(error)})
        is_late = args.timeout is not None and monotonic() >= args.budget.deadline
        if is_late and not (args.stats or args.quiet):
            raise UndecidedError("\n".join([str(error), *_costs(args)])) from None
        raise
    finally:
        console.end_progress()
        if args.stats:
            counters = [f"{name}: {count:,}" for name, count in sorted(args.budget.stats.items())]
            console.say("\n".join([*_costs(args), *counters, f"seconds: {console.elapsed:.3f}"]))


def _costs(args: argparse.Namespace) -> list[str]:
    from alcsat.write.costs import costs

    return costs(args.budget.ledger, args.session.message_names if "session" in args else None)


def _within_limits(args: argparse.Namespace) -> int:
    try:
        try:
            alarm.start(args.timeout)
            return int(args.run(args))
        finally:
            alarm.cancel()
    except alarm.Overdue:
        what = "the output may be cut short: not done" if supervisor.has_written() else "no answer"
        raise UndecidedError(f"{what} within {args.timeout:g} s") from None
    except BaseException as error:
        if not _is_out_of_memory(error):
            raise
    gc.collect()  # out here the failed run's frames are gone, which leaves room to report
    raise UndecidedError("out of memory")


def _is_out_of_memory(error: BaseException) -> bool:
    """Compiled code reports a failed allocation as SystemError, ImportError and others too."""
    known = MemoryError | AlcsatError | BrokenPipeError | KeyboardInterrupt | alarm.Terminated
    if isinstance(error, known):
        return isinstance(error, MemoryError)
    try:
        bytes(_HEADROOM)
    except MemoryError:
        return True
    return False


def _input_paths(args: argparse.Namespace) -> list[str]:
    given = vars(args)
    single = [given.get(name) for name in ("file", "conclusion", "catalog")]
    return [os.fspath(path) for path in (*given.get("files", ()), *single) if path]

"""Runs compiled code that cannot be interrupted, or may crash, in a process that can be ended."""

import os
import sys
from collections.abc import Callable
from contextlib import ExitStack, suppress
from typing import Any, TypeVar

from alcsat.base.budget import Budget
from alcsat.base.lifeline import CAN_TIE, tie
from alcsat.errors import AlcsatError

_T = TypeVar("_T")

_START = "import sys; sys.path[:] = sys.argv[2:]; from alcsat.base.child import serve; serve()"


class CrashError(Exception):
    """The child ended without a result. Its argument is the exit status, or minus the signal."""


def is_possible() -> bool:
    """Not where Python is embedded in another program, or no temporary file can be made."""
    from tempfile import gettempdir

    with suppress(OSError):
        gettempdir()
        name = os.path.basename(sys.executable or "").lower()
        return name.startswith(("python", "pypy")) and not getattr(sys, "frozen", False)
    return False


def call(budget: Budget, function: Callable[..., _T], *args: Any) -> _T:
    """`function(*args)` in a new Python, which lives no longer than the budget or this process."""
    import pickle
    import subprocess
    from tempfile import TemporaryFile

    with ExitStack() as stack:
        question, reply = stack.enter_context(TemporaryFile()), stack.enter_context(TemporaryFile())
        pickle.dump((function, args), question)
        question.seek(0)
        lifeline, held = os.pipe()
        stack.callback(os.close, lifeline)
        stack.callback(os.close, held)
        child = subprocess.Popen(
            [sys.executable, "-P", "-c", _START, str(lifeline), *map(str, sys.path)],
            stdin=question,
            stdout=reply,
            stderr=subprocess.DEVNULL,
            pass_fds=[lifeline] if CAN_TIE else [],
        )
        stack.callback(child.wait)
        stack.callback(child.kill)
        while child.returncode is None:
            budget.check()
            with suppress(subprocess.TimeoutExpired):
                child.wait(0.02)
        if child.returncode:
            raise CrashError(child.returncode)
        reply.seek(0)
        outcome: _T | AlcsatError | MemoryError = pickle.load(reply)
    if isinstance(outcome, AlcsatError | MemoryError):
        raise outcome
    return outcome


def serve() -> None:
    """The child's side of `call`."""
    import gc
    import pickle

    if CAN_TIE:
        tie(int(sys.argv[1]))
    gc.disable()
    try:
        function, args = pickle.load(sys.stdin.buffer)
        outcome = function(*args)
    except (AlcsatError, MemoryError) as error:
        outcome = error
    pickle.dump(outcome, sys.stdout.buffer)
    sys.stdout.flush()
    os._exit(0)

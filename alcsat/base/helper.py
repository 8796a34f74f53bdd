"""A forked copy of this process, which does a share of some work on a second core.

Only a process of our own may fork, since a host program's threads would not survive in the copy.
"""

import marshal
import os
import signal
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from alcsat.base.lifeline import tie


class Helper:
    def __init__(self) -> None:
        # What has to be done in this process anyway, and is best done while the copy works.
        self.chores: list[Callable[[], object]] = []

    def is_free(self) -> bool:
        """Whether a core is idle just now. On a busy machine a copy would only add work."""
        with suppress(OSError, ValueError, IndexError), open("/proc/loadavg", "rb") as file:
            running = int(file.read().split()[3].partition(b"/")[0])
            return max(running, 1) < len(os.sched_getaffinity(0))
        return False

    @contextmanager
    def working_on(self, task: Callable[[], Any]) -> Iterator[Callable[[], Any]]:
        """Gives a function that waits for the task's result, which `marshal` must be able to hold.

        That is None if the task failed in any way. The caller then does the work itself, and so
        meets any error where it can be reported.
        """
        with ExitStack() as stack:
            reply = None
            with suppress(OSError):
                reply = _start(task, stack)
            while self.chores:
                self.chores.pop()()
            yield lambda: None if reply is None else _receive(reply)


def _start(task: Callable[[], Any], stack: ExitStack) -> int:
    """The pipe for the reply. `stack` gets what ends the copy."""
    lifeline, held = os.pipe()
    stack.callback(os.close, lifeline)
    stack.callback(os.close, held)
    reply, sending = os.pipe()
    stack.callback(os.close, reply)
    me = os.getpid()
    try:
        if copy := os.fork():
            stack.callback(os.waitpid, copy, 0)
            stack.callback(os.kill, copy, signal.SIGKILL)
            return reply
        os.close(held)
        tie(lifeline)
        with open(sending, "wb") as pipe:
            pipe.write(marshal.dumps(task()))
        return reply
    finally:
        if os.getpid() != me:  # whatever happened, even Ctrl-C just after the fork
            os._exit(0)
        os.close(sending)


def _receive(reply: int) -> Any:
    with open(reply, "rb", closefd=False) as pipe, suppress(EOFError):
        return marshal.loads(pipe.read())
    return None

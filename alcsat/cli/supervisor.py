"""On Linux the command forks: a worker runs the verb, and the first process watches it.

Some ends cannot be reported from inside. The SAT solvers and the RDF parser abort when an
allocation fails, the kernel kills a process that outgrows its container, and compiled code hears no
alarm.
"""

import os
import signal
from collections.abc import Callable
from contextlib import suppress
from mmap import mmap
from time import monotonic
from typing import NoReturn

from alcsat.base.lifeline import CAN_TIE, tie
from alcsat.errors import UndecidedError

WORKING, FOUND, WRITING = range(3)  # how far the worker is

_OVERTIME = 1.5  # seconds past the time-out, for the worker to stop by itself
_TIDYING = 0.5  # likewise, after SIGTERM
_NAP = 3600.0

_stage = mmap(-1, 1)  # both processes see it


class CrashError(Exception):
    """The worker died of a fault in compiled code."""


def begin() -> None:
    _stage[0] = WORKING


def reach(stage: int) -> None:
    _stage[0] = max(_stage[0], stage)


def has_written() -> bool:
    """Whether some of the result may be out, so that no other can follow it."""
    return _stage[0] == WRITING


def terminating_signals() -> list[int]:
    """Those that ask the process to end, unless it was told to ignore them, as by nohup."""
    known = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    return [number for number in known if signal.getsignal(number) != signal.SIG_IGN]


def die_of(number: int) -> NoReturn:
    signal.signal(number, signal.SIG_DFL)
    signal.raise_signal(number)
    os._exit(128 + number)  # the first process of a container is immune


def fork(seconds: float | None, tidy: Callable[[], None]) -> None:
    """Returns in the worker. The supervisor exits as that does, or raises what it could not.

    `tidy` deletes what a killed worker may have left.
    """
    if not CAN_TIE:
        return
    heeded = {signal.SIGCHLD, *terminating_signals()}
    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        heeded.add(signal.SIGINT)
    signal.signal(signal.SIGCHLD, signal.SIG_DFL)
    mask = signal.pthread_sigmask(signal.SIG_BLOCK, {*heeded, signal.SIGUSR1})
    try:
        worker = _start_worker()
        if not worker:
            return
        code, request = _watch(worker, heeded, seconds)
        if code < 0:
            tidy()
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, mask)
    if code >= 0:
        os._exit(code)
    if request == signal.SIGALRM:
        raise UndecidedError(f"no answer within {seconds:g} s")
    if request is None and -code in (signal.SIGABRT, signal.SIGKILL):
        raise UndecidedError(
            "out of memory" + ", or killed from outside" * (-code == signal.SIGKILL)
        )
    if request is None and -code in (signal.SIGSEGV, signal.SIGBUS, signal.SIGILL, signal.SIGFPE):
        raise CrashError(signal.strsignal(-code))
    die_of(request or -code)


def _start_worker() -> int:
    """Its process id; 0 in the worker, and also if there can be none."""
    import fcntl

    ends = os.pipe()  # moved up, as they may have taken the place of a closed standard stream
    lifeline, held = (fcntl.fcntl(end, fcntl.F_DUPFD_CLOEXEC, 3) for end in ends)
    for end in ends:
        os.close(end)
    with suppress(OSError):
        if worker := os.fork():
            return worker
        os.close(held)
        tie(lifeline)
        # A terminal sends Ctrl-C to both, and `kill` to one. So it comes by way of the supervisor.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGUSR1, signal.default_int_handler)
    return 0


def _watch(worker: int, heeded: set[int], seconds: float | None) -> tuple[int, int | None]:
    """The worker's status or minus its signal, and the signal for which it was told to end."""
    deadline = None if seconds is None else monotonic() + seconds + _OVERTIME
    request: int | None = None
    while not (ended := os.waitpid(worker, os.WNOHANG))[0]:
        wait = _NAP if deadline is None else min(max(deadline - monotonic(), 0), _NAP)
        heard = signal.sigtimedwait(heeded, wait)
        if heard is None:
            if deadline is not None and monotonic() >= deadline:
                deadline = None
                if request is not None or _stage[0] == WORKING:
                    request = request or signal.SIGALRM
                    os.kill(worker, signal.SIGKILL)
        elif heard.si_signo == signal.SIGINT:
            os.kill(worker, signal.SIGUSR1)
        elif heard.si_signo != signal.SIGCHLD and request is None:
            request, deadline = heard.si_signo, monotonic() + _TIDYING
            os.kill(worker, request)
    return os.waitstatus_to_exitcode(ended[1]), request

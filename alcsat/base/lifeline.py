"""Ties a child process's life to its parent's."""

import os
import signal
import sys
from contextlib import suppress

CAN_TIE = sys.platform == "linux"


def tie(lifeline: int) -> None:
    """Have Linux kill this process when the other end of a pipe closes, whatever it is doing."""
    import fcntl

    with suppress(OSError):  # not every sandbox has these
        fcntl.fcntl(lifeline, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(lifeline, fcntl.F_SETSIG, signal.SIGKILL)
        fcntl.fcntl(lifeline, fcntl.F_SETFL, os.O_ASYNC | os.O_NONBLOCK)
        os.read(lifeline, 1)  # raises, unless that end has closed already
        os._exit(1)

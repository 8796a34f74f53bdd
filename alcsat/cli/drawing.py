"""SVG, drawn from DOT by Graphviz."""

import os
import shutil
import subprocess
from collections.abc import Iterable
from functools import partial

from alcsat.base.lifeline import CAN_TIE, tie
from alcsat.errors import InputError


def is_possible() -> bool:
    return shutil.which("dot") is not None


def svg(graph: Iterable[str]) -> str:
    """A layout can take hours, so Graphviz lives no longer than this process."""
    lifeline, held = os.pipe()
    try:
        done = subprocess.run(
            ["dot", "-Tsvg"],
            input="".join(graph).encode("utf-8", "backslashreplace"),
            capture_output=True,
            check=False,
            pass_fds=[lifeline] if CAN_TIE else [],
            preexec_fn=partial(tie, lifeline) if CAN_TIE else None,
        )
    except OSError as error:
        raise _failure(error.strerror or str(error)) from None
    finally:
        os.close(lifeline)
        os.close(held)
    if done.returncode:
        raise _failure(done.stderr.decode(errors="replace").strip() or f"status {done.returncode}")
    return done.stdout.decode(errors="replace")


def _failure(cause: str) -> InputError:
    return InputError(f"Graphviz could not draw the graph: {cause}. Write a .dot file instead")

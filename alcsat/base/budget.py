"""The clock, progress and counters that every long loop reports to."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice
from time import monotonic
from typing import TYPE_CHECKING, TypeVar

from alcsat.base.ledger import Ledger
from alcsat.errors import ReasoningTimeoutError

if TYPE_CHECKING:
    from alcsat.base.helper import Helper

# (phase, steps done, steps in all or 0 where unknown)
Progress = Callable[[str, int, int], None]

_T = TypeVar("_T")
_BATCH = 4096


class Budget:
    """One is shared by all the stages of a run. Loops call `check` many times a second."""

    def __init__(self, seconds: float | None = None, progress: Progress | None = None) -> None:
        self.stats: Counter[str] = Counter()
        self._progress = progress
        self._step = ("", 0, 0)
        self.ledger: Ledger | None = None  # kept only where someone may read it
        self.helper: Helper | None = None  # where the run may use a second core
        self.restart(seconds)

    def restart(self, seconds: float | None) -> None:
        """Allow `seconds` from now, or any time for None."""
        self.seconds = seconds
        self.deadline = None if seconds is None else monotonic() + seconds
        if self.ledger:
            self.ledger.clear()
        elif seconds is not None:
            self.ledger = Ledger()

    def check(self) -> None:
        """Raise if the time is up, and keep a progress display alive."""
        if self.deadline is not None and monotonic() >= self.deadline:
            raise ReasoningTimeoutError(f"no answer within {self.seconds:g} s")
        if self._progress is not None:
            self._progress(*self._step)

    def paced(self, items: Iterable[_T]) -> Iterator[_T]:
        """`items`, read ahead in batches with a `check` between two: for loops of tiny steps."""

        def batches(rest: Iterator[_T]) -> Iterator[list[_T]]:
            while batch := list(islice(rest, _BATCH)):
                yield batch
                if len(batch) == _BATCH:
                    self.check()

        return chain.from_iterable(batches(iter(items)))

    def report(self, phase: str, done: int = 0, total: int = 0) -> None:
        """Say how far the work is, then `check`."""
        self._step = (phase, done, total)
        if self.ledger:
            self.ledger.enter(phase)
        self.check()

"""A function's results as a dictionary, for loops in which a call would cost too much; and
what a dictionary has gained."""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import TypeVar

_K = TypeVar("_K")
_V = TypeVar("_V")


class Memo(dict[_K, _V]):
    """`memo[key]` is `compute(key)`, which is called once for each key."""

    __slots__ = ("_compute",)

    def __init__(self, compute: Callable[[_K], _V]) -> None:
        self._compute = compute

    def __missing__(self, key: _K) -> _V:
        value = self[key] = self._compute(key)
        return value


def added_since(table: dict[_K, _V], size: int) -> Iterator[_K]:
    """The keys that a table which only grows has gained since it had that size, newest first."""
    return islice(reversed(table), len(table) - size)

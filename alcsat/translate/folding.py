"""Evaluating an expression from its leaves up, without recursion."""

from collections.abc import Callable
from typing import TypeVar

from alcsat.owl.node import Node, Sort

T = TypeVar("T")


def fold(
    root: str | Node,
    sort: Sort,
    leaf: Callable[[str], T],
    combine: Callable[[Node, list[T]], T],
    done: dict[int, T],
) -> T:
    """`combine` gets each node with the results for its parts of this `sort`, once if shared.

    `done` has the results so far, by the identity of their nodes.
    """
    if isinstance(root, str):
        return leaf(root)
    parts = _parts(root, sort)
    path = [(root, parts, iter(parts))]
    while path:
        node, parts, rest = path[-1]
        for part in rest:
            if not isinstance(part, str) and id(part) not in done:
                parts = _parts(part, sort)
                path.append((part, parts, iter(parts)))
                break
        else:
            path.pop()
            operands = []
            for part in parts:
                operands.append(leaf(part) if isinstance(part, str) else done[id(part)])
            done[id(node)] = combine(node, operands)
    return done[id(root)]


def _parts(node: Node, sort: Sort) -> tuple[str | Node, ...]:
    """An expression has at most one field of its own sort."""
    if sort not in node.sorts:
        return ()
    field = getattr(node, node.__match_args__[node.sorts.index(sort)])
    return field if type(field) is tuple else (field,)

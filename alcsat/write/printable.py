"""Text from a stranger's file, made safe to show on a terminal."""

from functools import cache

# C0 and C1 controls, line separators, and the marks that reorder what follows them.
_CONTROLS = (
    *range(0x20),
    *range(0x7F, 0xA0),
    *range(0x2028, 0x202F),
    *range(0x2066, 0x206A),
)


@cache
def _escapes() -> dict[int, str]:
    return {code: chr(code).encode("unicode_escape").decode() for code in _CONTROLS}


def printable(text: str) -> str:
    r"""`text` on one line, with its control characters spelled out.

    >>> print(printable("red\x1b[31m\nnext"))
    red\x1b[31m\nnext
    """
    return text if text.isprintable() else text.translate(_escapes())

"""Slips that XML forbids but that leave the meaning plain, rewritten so that expat takes them.

They are a name such as `obo:0001` or `e:a/b`, a control character, a `<` in an IRI, `]]>` in text,
`--` in a comment, no space between two attributes, and an XML declaration further down. A character
that may not stand where it does becomes its number between two marks, so it can be put back.
"""

import re

_NAME = r"""(?>(?:[^\s<>="'&/]|/(?!>))+)"""
_VALUE = r"""(?:"[^"]*+"|'[^']*+')"""
_ATTRIBUTE = re.compile(rf"(\s*+)({_NAME})(\s*+=\s*+)({_VALUE})")
_MARKUP = re.compile(
    r"(?P<aside><!--.*?-->|<\?xml\s.*?\?>)|<!--.*|<\?.*?(?:\?>|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)"
    rf"|(?P<open></?)(?P<name>{_NAME})(?P<attributes>(?>(?:\s*+{_NAME}\s*+=\s*+{_VALUE})*))"
    r"(?P<close>\s*+/?>)|]]>",
    re.DOTALL,
)
_MARK = "\u01fa"  # a letter, so that it may start a name
_CONTROL = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_NOT_IN_A_NAME = re.compile(rf"^[0-9.-]|[^A-Za-z0-9_.{_MARK}-]")
_ESCAPE = re.compile(f"{_MARK}([0-9a-f]+){_MARK}")


def mend(text: str, root: int) -> str | None:
    """The same lines, mended from `root` on. None if there is nothing that can be mended."""
    if _MARK in text or re.search("&#(?:x0*1[fF][aA]|0*506);", text):
        return None
    mended = text[:root] + _CONTROL.sub(_escape, _MARKUP.sub(_markup, text[root:]))
    return None if mended == text else mended


def restore(piece: str) -> str:
    return _ESCAPE.sub(lambda found: chr(int(found[1], 16)), piece) if _MARK in piece else piece


def _escape(found: re.Match[str]) -> str:
    return f"{_MARK}{ord(found[0]):x}{_MARK}"


def _name(written: str) -> str:
    prefix, colon, local = written.partition(":")
    return prefix + colon + _NOT_IN_A_NAME.sub(_escape, local) if prefix != "xmlns" else written


def _attribute(found: re.Match[str]) -> str:
    space, name, equals, value = found.groups()
    if "\n" not in value and "/>" not in value:  # or a quotation mark is missing
        value = value.replace("<", "&lt;")
    return f"{space or ' '}{_name(name)}{equals}{value}"


def _markup(found: re.Match[str]) -> str:
    if found["aside"]:
        blank = re.sub("[^\n]", " ", found[0][4:-3])
        return f"<!--{blank}-->"
    if found["name"]:
        attributes = _ATTRIBUTE.sub(_attribute, found["attributes"])
        return f"{found['open']}{_name(found['name'])}{attributes}{found['close']}"
    return "]]&gt;" if found[0] == "]]>" else found[0]

"""JSON results: one entry a line, ASCII only, and the same bytes for the same result."""

from _json import encode_basestring_ascii as _quote  # `json` itself is slow to import
from collections.abc import Iterator, Mapping


def document(fields: Mapping[str, object]) -> Iterator[str]:
    """The chunks of a JSON object. Lists and dictionaries in it get a line for each entry.

    >>> print("".join(document({"complete": True, "parents": {"B": ["A"]}, "ignored": []})), end="")
    {
      "complete": true,
      "parents": {
        "B": ["A"]
      },
      "ignored": []
    }
    """
    opening = "{\n"
    for key, value in fields.items():
        yield f"{opening}  {_quote(key)}: "
        if value and isinstance(value, dict):
            entries = [f"{_quote(name)}: {_inline(entry)}" for name, entry in value.items()]
            yield "{\n    " + ",\n    ".join(entries) + "\n  }"
        elif value and isinstance(value, list | tuple):
            yield "[\n    " + ",\n    ".join(map(_inline, value)) + "\n  ]"
        else:
            yield _inline(value)
        opening = ",\n"
    yield "\n}\n"


def _inline(value: object) -> str:
    # Nearly every entry is a short list of IRIs, for which json.dumps is mostly overhead.
    if type(value) is list or type(value) is tuple:
        try:
            return f"[{', '.join(map(_quote, value))}]"
        except TypeError:
            pass
    elif type(value) is str:
        return _quote(value)
    elif type(value) is bool:
        return str(value).lower()
    elif value == {}:
        return "{}"
    import json

    return json.dumps(value)

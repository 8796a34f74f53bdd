"""`NamedTuple`, as in `typing`, but some ten times quicker to declare.

`typing` compiles a constructor for each class, and every run declares dozens of them. So the
modules that most runs load take it from here.
"""

from collections import namedtuple
from typing import TYPE_CHECKING, Any

__all__ = ["NamedTuple"]

# A named tuple's getters know only their place, so one set serves every record.
_Widest = namedtuple("_Widest", "a b c d e f g h i j k l m n o p")
_GETTERS = [getattr(_Widest, name) for name in _Widest._fields]
_new = tuple.__new__


class _Record(tuple[Any, ...]):
    __slots__ = ()
    _fields: tuple[str, ...]
    _field_defaults: dict[str, Any]

    def _asdict(self) -> dict[str, Any]:
        return dict(zip(self._fields, self, strict=True))

    def _replace(self, **changes: Any) -> Any:
        changed = _new(type(self), map(changes.pop, self._fields, self))
        if changes:
            raise TypeError(f"{type(self).__name__} has no field {min(changes)}")
        return changed

    def __getnewargs__(self) -> tuple[Any, ...]:
        return tuple(self)

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in self._asdict().items())
        return f"{type(self).__name__}({fields})"


def _constructor(fields: tuple[str, ...], defaults: dict[str, Any]) -> Any:
    size, required, spare = len(fields), len(fields) - len(defaults), (*defaults.values(),)

    def __new__(cls: Any, /, *given: Any, **named: Any) -> Any:
        if not named:
            if len(given) == size:
                return _new(cls, given)
            if required <= len(given) < size:
                return _new(cls, given + spare[len(given) - required :])
        rest, values = fields[len(given) :], defaults | named
        if len(given) > size or not named.keys() <= {*rest} <= values.keys():
            raise TypeError(f"{cls.__name__} takes the fields {', '.join(fields)}")
        return _new(cls, (*given, *map(values.__getitem__, rest)))

    return staticmethod(__new__)


class _Declaration(type):
    def __new__(cls, name: str, bases: tuple[type, ...], body: dict[str, Any]) -> Any:
        if not bases:
            return super().__new__(cls, name, bases, body)
        record: Any = type(name, (_Record,), {**body, "__slots__": ()})
        fields = record._fields = tuple(record.__annotations__)
        record.__match_args__ = fields  # type: ignore[misc]
        record._field_defaults = {field: body[field] for field in fields if field in body}
        record.__new__ = _constructor(fields, record._field_defaults)
        for place, field in enumerate(fields):
            setattr(record, field, _GETTERS[place])
        return record


if TYPE_CHECKING:
    from typing import NamedTuple
else:

    class NamedTuple(metaclass=_Declaration):
        """Derive from it, and annotate the fields. It may have up to 16."""

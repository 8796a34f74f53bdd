"""`NamedTuple`, as in `typing`, but several times quicker to declare.

`typing` compiles a constructor for each class, and every run declares dozens of them. So the
modules that most runs load take it from here.
"""

from collections import namedtuple
from functools import cache
from types import CodeType, FunctionType
from typing import TYPE_CHECKING, Any

__all__ = ["NamedTuple"]

# A named tuple's getters know only their place, so one set serves every record.
_Widest = namedtuple("_Widest", "a b c d e f g h i j k l m n o p")
_GETTERS = [getattr(_Widest, name) for name in _Widest._fields]
_new = tuple.__new__


class _Record(tuple[Any, ...]):
    __slots__ = ()
    _fields: tuple[str, ...]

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


@cache
def _template(size: int) -> CodeType:
    fields = "".join(f"_{place}, " for place in range(size))
    code: CodeType = eval(f"lambda _cls, {fields}: _new(_cls, ({fields}))").__code__
    return code


def _constructor(name: str, fields: tuple[str, ...], defaults: tuple[Any, ...]) -> FunctionType:
    """Records of one size share its code, but for the names of the parameters."""
    code = _template(len(fields)).replace(co_varnames=("_cls", *fields), co_qualname=name)
    return FunctionType(code, globals(), "__new__", defaults)


class _Declaration(type):
    def __new__(cls, name: str, bases: tuple[type, ...], body: dict[str, Any]) -> Any:
        if not bases:
            return super().__new__(cls, name, bases, body)
        record: Any = type(name, (_Record,), {**body, "__slots__": ()})
        fields = record._fields = tuple(record.__annotations__)
        record.__match_args__ = fields  # type: ignore[misc]
        defaults = tuple(body[field] for field in fields if field in body)
        record.__new__ = staticmethod(_constructor(name, fields, defaults))
        for place, field in enumerate(fields):
            setattr(record, field, _GETTERS[place])
        return record


if TYPE_CHECKING:
    from typing import NamedTuple
else:

    class NamedTuple(metaclass=_Declaration):
        """Derive from it, and annotate up to 16 fields, those with defaults last."""

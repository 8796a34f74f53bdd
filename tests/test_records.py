"""The package's own `NamedTuple` against the standard one."""

import pickle
import random
import typing

import pytest

from alcsat.base import records


def declare(base):
    class Point(base):
        x: int
        y: "list[int]"
        z: int = 3
        w: str = "w"

        def total(self):
            return self.x + self.z

    return Point


class Pair(records.NamedTuple):
    left: int
    right: int = 2


def attempt(kind, given, named, changes):
    try:
        point = kind(*given, **named)
        changed = point._replace(**changes)
    except (TypeError, ValueError):
        return None
    return tuple(point), repr(point), point._asdict(), point.total(), changed.w, repr(changed)


def test_every_call_has_the_standard_outcome():
    ours, standard, made = declare(records.NamedTuple), declare(typing.NamedTuple), 0
    for seed in range(2000):
        rng = random.Random(seed)
        given = [rng.randrange(99) for _ in range(rng.randrange(6))]
        named, changes = (
            {name: rng.randrange(99) for name in rng.sample("xyzwv", rng.randrange(3))}
            for _ in range(2)
        )
        expected = attempt(standard, given, named, changes)
        assert attempt(ours, given, named, changes) == expected
        made += expected is not None
    assert 200 < made < 1800


def test_a_record_is_an_immutable_tuple_that_can_be_matched_and_pickled():
    pair = Pair(1)
    assert pair == (1, 2) and hash(pair) == hash((1, 2)) and type(Pair) is type
    assert repr(pickle.loads(pickle.dumps(pair))) == "Pair(left=1, right=2)"
    match pair:
        case Pair(left, right):
            assert (left, right) == (1, 2)
    for name in ("left", "other"):
        with pytest.raises(AttributeError):
            setattr(pair, name, 0)

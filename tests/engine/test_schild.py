"""The recursive way into a class expression, against the fold that has no limit on depth."""

import random

from alcsat.owl import expressions as ex
from alcsat.translate import schild
from alcsat.translate.roles import RoleBox
from alcsat.translate.symbols import Symbols
from alcsat.translate.theory import Theory


def translator():
    theory = Theory(RoleBox())
    return schild.Schild(theory, Symbols(theory))


def test_recursion_gives_the_formula_of_the_fold(monkeypatch):
    for seed in range(200):
        rng = random.Random(seed)
        parts = ["A", "B", "C"]
        for _ in range(40):  # each may be shared by later ones
            first, second = rng.choices(parts[-4:], k=2)
            role = rng.choice(["r", ex.ObjectInverseOf("r")])
            usual = [ex.ObjectSomeValuesFrom(role, first), ex.ObjectIntersectionOf((first, second))]
            others = [ex.ObjectComplementOf(first), ex.ObjectUnionOf((first, second))]
            parts.append(rng.choice(usual * 4 + others))
        shared = translator()  # in which equal formulas have one number
        quick = list(map(shared.formula, parts))
        with monkeypatch.context() as patch:
            patch.setattr(schild, "_SHALLOW", 0)
            assert list(map(shared.formula, parts)) == quick


def test_a_shared_part_is_translated_once():
    part = "A"
    for _ in range(12):
        part = ex.ObjectIntersectionOf((ex.ObjectSomeValuesFrom("r", part),) * 1000)
    assert translator().formula(part)

"""Patterns whose answers rest on covering axioms and disjointness."""

from random import Random

from benchmarks.patterns import pattern
from benchmarks.patterns.blueprint import Blueprint
from benchmarks.patterns.expressions import not_, only, or_, some
from benchmarks.patterns.trees import taxonomy


@pattern(400)
def value_partitions(o: Blueprint, n: int, rng: Random) -> None:
    """Qualities with three values each, and classes for "high" and for "not low"."""
    o.add_class("Product")
    qualities = range(max(3, n // 10))
    for q in qualities:
        role, values = f"has{q}", [f"Low{q}", f"Medium{q}", f"High{q}"]
        o.declare("ObjectProperty", role)
        o.axiom("FunctionalObjectProperty", role)
        o.axiom("ObjectPropertyRange", role, f"Quality{q}")
        o.add_class(f"Quality{q}")
        o.axiom("DisjointUnion", f"Quality{q}", *values)
        for name in values:
            o.expect(name, f"Quality{q}")
        o.add_class("Product", some(role, f"Quality{q}"))
        o.define(f"Top{q}", "Product", some(role, f"High{q}"))
        o.define(f"Decent{q}", "Product", not_(some(role, f"Low{q}")))
        o.define(f"Fair{q}", "Product", some(role, or_(f"Medium{q}", f"High{q}")))
        o.expect(f"Top{q}", f"Decent{q}")
        o.expect(f"Decent{q}", f"Fair{q}")
        o.expect(f"Fair{q}", f"Decent{q}")
    for i in range(n):
        for q in rng.sample(qualities, 3):
            level, class_ = rng.choice([("Low", ""), ("Medium", "Decent"), ("High", "Top")])
            o.add_class(f"Model{i}", "Product", some(f"has{q}", f"{level}{q}"))
            o.expect(f"Model{i}", f"{class_}{q}" if class_ else "Product")


@pattern(500)
def wide_union(o: Blueprint, n: int, rng: Random) -> None:
    """One disjoint union of many classes, with groups of them and the rest of each group."""
    codes = [f"Code{i}" for i in range(n)]
    o.add_class("Code")
    o.axiom("DisjointUnion", "Code", *codes)
    count = max(3, n // 25)
    for g in range(count):
        members = codes[g::count]
        o.define(f"Group{g}", or_(*members))
        o.define(f"Rest{g}", "Code", not_(f"Group{g}"))
        o.expect(f"Group{g}", *(f"Rest{other}" for other in range(count) if other != g))
        for code in members:
            o.expect(code, f"Group{g}")


@pattern(1000)
def deep_unions(o: Blueprint, n: int, rng: Random) -> None:
    """A tree with a covering axiom at each node, where what all leaves share moves up."""
    o.declare("ObjectProperty", "bears")
    kinds = taxonomy(o, "Kind", n, 3)
    for node in kinds.inner:
        o.axiom("EquivalentClasses", kinds.name(node), or_(*kinds.names(kinds.children(node))))
    marks = taxonomy(o, "Mark", n, 3, disjoint=False)
    for leaf in kinds.leaves:
        o.add_class(kinds.name(leaf), some("bears", marks.name(leaf)))
    for node in kinds.inner:
        o.define(f"Bearer{node}", some("bears", marks.name(node)))
        o.expect(kinds.name(node), f"Bearer{node}")
    kinds.mirror(o, "Bearer", kinds.inner)


@pattern(300)
def ladder(o: Blueprint, n: int, rng: Random) -> None:
    """A deep chain of subclasses with a disjoint sibling at each level, and a few mistakes."""
    o.add_class("Rung0")
    for i in range(1, n):
        o.add_class(f"Rung{i}", f"Rung{i - 1}")
        o.add_class(f"Side{i}", f"Rung{i - 1}")
        o.disjoint(f"Rung{i}", f"Side{i}")
        if i % 5 == 0:
            o.add_class(f"Mistake{i}", f"Rung{i}", f"Side{rng.randint(1, i)}")
            o.expect(f"Mistake{i}", "owl:Nothing")


@pattern(600)
def union_domains(o: Blueprint, n: int, rng: Random) -> None:
    """Properties whose domains and ranges are unions, as in vocabularies for the web."""
    types = taxonomy(o, "Type", n, 5, disjoint=False)
    for i in range(n):
        start = rng.randrange(len(types.leaves) - 2)
        domain = rng.sample(types.leaves[start : start + 10], 3)
        o.declare("ObjectProperty", f"field{i}")
        o.axiom("ObjectPropertyDomain", f"field{i}", or_(*types.names(domain)))
        o.axiom("ObjectPropertyRange", f"field{i}", or_(*types.names(rng.sample(types.leaves, 2))))
        o.define(f"Has{i}", some(f"field{i}"))
        o.expect(f"Has{i}", types.name(types.common(domain)))


@pattern(400)
def criteria(o: Blueprint, n: int, rng: Random) -> None:
    """Rules for eligibility made of `and`, `or` and `not`, and profiles that meet some."""
    traits = [f"Trait{i}" for i in range(max(6, n // 5))]
    for name in "Person", *traits:
        o.add_class(name)
    drawn = (rng.sample(traits, 3) for _ in range(n // 2))
    rules = sorted({(min(a, b), max(a, b), bar) for a, b, bar in drawn})
    for j, (a, b, bar) in enumerate(rules):
        o.define(f"Eligible{j}", "Person", or_(a, b), not_(bar))
    for i in range(n):
        known = rng.sample(traits, 6)
        has, lacks = known[:3], known[3:]
        o.add_class(f"Profile{i}", "Person", *has, *map(not_, lacks))
        for j, (a, b, bar) in enumerate(rules):
            if bar in lacks and (a in has or b in has):
                o.expect(f"Profile{i}", f"Eligible{j}")


@pattern(500)
def covered_fillers(o: Blueprint, n: int, rng: Random) -> None:
    """Classes defined by `some` and by `only`, over a tree with a covering axiom at each node."""
    o.declare("ObjectProperty", "site")
    o.add_class("Finding", some("site", "Site0"))
    sites = taxonomy(o, "Site", n, 4)
    for node in sites.inner:
        o.add_class(sites.name(node), or_(*sites.names(sites.children(node))))
    o.axiom("ObjectPropertyRange", "site", "Site0")
    for node in sites.nodes[1:]:
        o.define(f"At{node}", "Finding", some("site", sites.name(node)))
        o.define(f"Confined{node}", "Finding", only("site", sites.name(node)))
        o.expect(f"Confined{node}", f"At{node}")
        if parent := sites.parent(node):
            o.expect(f"At{node}", f"At{parent}")
            o.expect(f"Confined{node}", f"Confined{parent}")
    for i in range(n // 2):
        node = rng.choice(sites.nodes[1:])
        o.add_individual(f"finding{i}", "Finding", some("site", sites.name(node)))
        o.expect_type(f"finding{i}", f"At{node}")

"""Patterns with `only` or `not` in definitions, and the closure axioms that satisfy them."""

from collections.abc import Iterator
from random import Random

from benchmarks.patterns import pattern
from benchmarks.patterns.blueprint import Blueprint
from benchmarks.patterns.expressions import and_, not_, only, or_, some
from benchmarks.patterns.trees import Tree, taxonomy


def _materials(o: Blueprint, n: int) -> Tree:
    o.declare("ObjectProperty", "madeOf")
    o.add_class("Article")
    return taxonomy(o, "Material", n, 4)


def _articles(o: Blueprint, tree: Tree, n: int, rng: Random) -> Iterator[tuple[str, list[int]]]:
    """Classes with a closure axiom over a few related materials, and those materials."""
    for i in range(n):
        start = rng.randrange(len(tree.leaves) - 2)
        leaves = rng.sample(tree.leaves[start : start + 8], rng.randint(1, 3))
        names = tree.names(leaves)
        parts = (some("madeOf", name) for name in names)
        o.add_class(f"Article{i}", "Article", *parts, only("madeOf", or_(*names)))
        yield f"Article{i}", leaves


@pattern(300)
def closed_definitions(o: Blueprint, n: int, rng: Random) -> None:
    """Definitions that have both `some` and `only`."""
    tree = _materials(o, n)
    for node in tree.nodes:
        material = tree.name(node)
        o.define(f"Pure{node}", "Article", some("madeOf", material), only("madeOf", material))
    tree.mirror(o, "Pure", tree.nodes)
    for article, leaves in _articles(o, tree, n, rng):
        o.expect(article, f"Pure{tree.common(leaves)}")


@pattern(300)
def consequences(o: Blueprint, n: int, rng: Random) -> None:
    """Classes defined by `only`, of which something further is said."""
    tree = _materials(o, n)
    o.declare("ObjectProperty", "carries")
    for node in tree.nodes:
        o.define(f"Only{node}", "Article", only("madeOf", tree.name(node)))
        o.add_class(f"Seal{node}")
        o.add_class(f"Only{node}", some("carries", f"Seal{node}"))
        o.define(f"Certified{node}", some("carries", f"Seal{node}"))
        o.expect(f"Only{node}", f"Certified{node}")
    tree.mirror(o, "Only", tree.nodes)
    for article, leaves in _articles(o, tree, n, rng):
        o.expect(article, f"Only{tree.common(leaves)}")


@pattern(300)
def asserted_definitions(o: Blueprint, n: int, rng: Random) -> None:
    """Classes defined by `only`, asserted below each other and disjoint from their opposites."""
    tree = _materials(o, n)
    for node in tree.inner:
        o.define(f"Only{node}", "Article", only("madeOf", tree.name(node)))
        o.define(f"Mixed{node}", "Article", some("madeOf", not_(tree.name(node))))
        o.disjoint(f"Only{node}", f"Mixed{node}")
        if node:
            o.add_class(f"Only{node}", f"Only{tree.parent(node)}")
            o.expect(f"Mixed{tree.parent(node)}", f"Mixed{node}")
    for article, leaves in _articles(o, tree, n, rng):
        common = tree.common(leaves)
        o.expect(article, *(f"Only{t}" for t in tree.path(common) if t in tree.inner))
        o.expect(article, *(f"Mixed{t}" for t in tree.beside([common])))


@pattern(300)
def nested_universals(o: Blueprint, n: int, rng: Random) -> None:
    """Definitions with `only` or `not` under `some`."""
    tree = _materials(o, n)
    o.declare("ObjectProperty", "sells")
    o.add_class("Shop")
    for node in tree.inner:
        pure, free = only("madeOf", tree.name(node)), not_(some("madeOf", tree.name(node)))
        o.define(f"SellsOnly{node}", "Shop", some("sells", and_("Article", pure)))
        o.define(f"SellsFree{node}", "Shop", some("sells", and_("Article", free)))
        if node:
            parent = tree.parent(node)
            others = (t for t in tree.children(parent) if t != node and t in tree.inner)
            o.expect(f"SellsOnly{node}", *(f"SellsFree{other}" for other in others))
            o.expect(f"SellsFree{parent}", f"SellsFree{node}")
    tree.mirror(o, "SellsOnly", tree.inner)
    for article, leaves in _articles(o, tree, n, rng):
        shop = f"ShopOf{article}"
        o.add_class(shop, "Shop", some("sells", article))
        o.expect(shop, *(f"SellsFree{t}" for t in tree.beside(leaves)))
        o.expect(
            shop, *(f"SellsOnly{t}" for t in tree.path(tree.common(leaves)) if t in tree.inner)
        )


@pattern(200)
def layered_definitions(o: Blueprint, n: int, rng: Random) -> None:
    """Definitions by `only` and `some` that are built on each other, four deep."""
    tree = _materials(o, n)
    layers = [
        ("Article", only, "madeOf", "Material"),
        ("Range", only, "includes", "ArticleOf"),
        ("Shop", some, "stocks", "RangeOf"),
        ("Market", only, "hosts", "ShopOf"),
    ]
    o.declare("ObjectProperty", "includes", "stocks", "hosts")
    for genus, quantifier, role, filler in layers:
        o.add_class(genus)
        for node in tree.inner:
            o.define(f"{genus}Of{node}", genus, quantifier(role, f"{filler}{node}"))
        tree.mirror(o, f"{genus}Of", tree.inner)
    for i, (article, leaves) in enumerate(_articles(o, tree, n, rng)):
        node = next(t for t in tree.path(tree.common(leaves)) if t in tree.inner)
        o.expect(article, f"ArticleOf{node}")
        for genus, quantifier, role, filler in layers[1:]:
            o.add_class(f"{genus}{i}", genus, quantifier(role, f"{filler.removesuffix('Of')}{i}"))
            o.expect(f"{genus}{i}", f"{genus}Of{node}")


@pattern(100)
def nested_equivalences(o: Blueprint, n: int, rng: Random) -> None:
    """Three towers of definitions, each storey built on the last, in different words."""
    o.declare("ObjectProperty", "left", "right")
    o.add_class("Wide0")
    o.add_class("Narrow0", "Wide0")
    o.define("Same0", "Wide0")
    o.expect("Wide0", "Same0")
    for i in range(1, n):
        o.add_class(f"Storey{i}")
        for tower in "Wide", "Narrow":
            last = f"{tower}{i - 1}"
            o.define(f"{tower}{i}", f"Storey{i}", some("left", last), only("right", last))
        last = f"Same{i - 1}"
        o.define(f"Same{i}", f"Storey{i}", some("left", last), not_(some("right", not_(last))))
        o.expect(f"Narrow{i}", f"Wide{i}")
        o.expect(f"Wide{i}", f"Same{i}")
        o.expect(f"Same{i}", f"Wide{i}")


@pattern(300)
def filed_definitions(o: Blueprint, n: int, rng: Random) -> None:
    """Classes defined by `not`, which are filed under a few classes that only group them."""
    tree = _materials(o, n)
    o.add_class("Query", "Article")
    for node in tree.inner:
        o.define(f"Free{node}", "Article", not_(some("madeOf", tree.name(node))))
        o.add_class(f"Free{node}", f"Folder{node}")
        o.add_class(f"Folder{node}", "Query")
        if node:
            o.expect(f"Free{tree.parent(node)}", f"Free{node}")
    for article, leaves in _articles(o, tree, n, rng):
        o.expect(article, *(f"Free{t}" for t in tree.beside(leaves)))


@pattern(300)
def used_definitions(o: Blueprint, n: int, rng: Random) -> None:
    """A few dozen classes defined by `not`, which other definitions ask for with `some`."""
    tree = _materials(o, 100)
    o.declare("ObjectProperty", "sells")
    for node in tree.inner:
        o.define(f"Free{node}", "Article", not_(some("madeOf", tree.name(node))))
        o.define(f"SellsFree{node}", some("sells", f"Free{node}"))
        if node:
            for stem in "Free", "SellsFree":
                o.expect(f"{stem}{tree.parent(node)}", f"{stem}{node}")
    for article, leaves in _articles(o, tree, n, rng):
        o.add_class(f"ShopOf{article}", some("sells", article))
        for name, stem in (article, "Free"), (f"ShopOf{article}", "SellsFree"):
            o.expect(name, *(f"{stem}{t}" for t in tree.beside(leaves)))


@pattern(300)
def catalogues(o: Blueprint, n: int, rng: Random) -> None:
    """Definitions by `only` over classes that are defined by `only` themselves."""
    tree = _materials(o, n)
    o.declare("ObjectProperty", "lists")
    o.add_class("Catalogue")
    for node in tree.nodes:
        o.define(f"Only{node}", "Article", only("madeOf", tree.name(node)))
        o.define(f"Lists{node}", "Catalogue", only("lists", f"Only{node}"))
    for stem in "Only", "Lists":
        tree.mirror(o, stem, tree.nodes)
    for article, leaves in _articles(o, tree, n, rng):
        o.add_class(f"CatalogueOf{article}", "Catalogue", only("lists", article))
        o.expect(article, f"Only{tree.common(leaves)}")
        o.expect(f"CatalogueOf{article}", f"Lists{tree.common(leaves)}")

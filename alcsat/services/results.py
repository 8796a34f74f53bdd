"""What the services answer with. Everything is in IRIs."""

from collections.abc import Iterable

from alcsat.base.records import NamedTuple
from alcsat.owl.axioms import Axiom
from alcsat.owl.expressions import Individual, Iri, Literal

# Entities that are equivalent to each other, sorted.
Group = tuple[Iri, ...]


class LeftOut(NamedTuple):
    """An axiom that the reasoning left out or weakened, and why."""

    axiom: Axiom
    reason: str


class Hierarchy:
    """A transitively reduced order over classes, or over properties.

    `top` holds owl:Thing (or the top property) and its equivalents. `bottom` holds owl:Nothing
    (or the bottom property) and all that is unsatisfiable; it is in `group` but not in `parents`.
    Every other group has at least one parent, which may be `top`.
    """

    def __init__(self, parents: dict[Group, list[Group]], top: Group, bottom: Group) -> None:
        self.parents = parents
        self.top = top
        self.bottom = bottom
        self.group = {name: group for group in (*parents, bottom) for name in group}
        self._children: dict[Group, list[Group]] | None = None

    @property
    def children(self) -> dict[Group, list[Group]]:
        if self._children is None:
            children: dict[Group, list[Group]] = {group: [] for group in self.parents}
            for group, parents in self.parents.items():
                for parent in parents:
                    children[parent].append(group)
            self._children = children
        return self._children

    def above(self, groups: Iterable[Group]) -> set[Group]:
        """These satisfiable groups and their ancestors."""
        return _reach(groups, self.parents)

    def below(self, groups: Iterable[Group]) -> set[Group]:
        """These satisfiable groups and their satisfiable descendants."""
        return _reach(groups, self.children)


def _reach(start: Iterable[Group], edges: dict[Group, list[Group]]) -> set[Group]:
    stack = list(start)
    seen = set(stack)
    while stack:
        for group in edges[stack.pop()]:
            if group not in seen:
                seen.add(group)
                stack.append(group)
    return seen


class Position(NamedTuple):
    """Where a class expression stands in the class hierarchy. `bottom` is never a child."""

    equivalent: Group  # empty if no named class is; the bottom group if it is unsatisfiable
    parents: list[Group]
    children: list[Group]


class Element(NamedTuple):
    """One element of a witness."""

    individuals: tuple[Individual, ...]  # the individuals that denote it
    classes: frozenset[Iri]  # every named class that it is in, owl:Thing aside
    edges: list[tuple[Iri, int]]  # (object property, index of the target)
    values: list[tuple[Iri, Literal]]  # (data property, value)


class Witness(NamedTuple):
    """An interpretation whose element 0 is an instance of what was asked about.

    Edges and values are a basis: sub-properties, inverses, symmetry, transitivity and chains
    imply the rest. If `is_model`, the interpretation so closed satisfies every axiom that was
    reasoned with. If not, it is a folded graph: a model exists, which unfolds from it and may be
    infinite, and `note` says so in words.
    """

    elements: list[Element]
    is_model: bool
    note: str

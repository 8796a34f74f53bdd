"""Ontologies as tutorials build them: a small taxonomy, families of definitions with one member for
each of its classes, and further axioms that use the defined classes."""

from collections.abc import Callable

from alcsat.owl import axioms as ax
from alcsat.owl import expressions as ex
from alcsat.owl.expressions import ClassExpression
from benchmarks.differential.maker import Maker
from benchmarks.differential.questions import BASE, Problem
from benchmarks.differential.restrictions import Role, is_owl2_dl, is_well_formed, non_simple

_GENUS = BASE + "G"


def _both(first: ClassExpression, second: ClassExpression) -> ClassExpression:
    return first if first == second else ex.ObjectIntersectionOf((first, second))


class FamilyMaker(Maker):
    def problem(self) -> Problem:
        random = self.random
        axioms: list[ax.Axiom] = []

        def add(*made: ax.Axiom) -> None:
            for axiom in made:
                if is_well_formed(axiom) and axiom not in axioms and is_owl2_dl([*axioms, axiom]):
                    axioms.append(axiom)

        self.roles, self.inverse_share = self.roles[:2], self.inverse_share / 2
        if random.random() < 0.3:
            add(ax.TransitiveObjectProperty(self.roles[-1]))
        add(*(self.role_axiom() for _ in range(random.randint(0, 1 + self.has("chains")))))
        self.simple = sorted(set(self.roles) - non_simple(axioms))
        self.classes = kinds = [f"{BASE}K{number}" for number in range(random.randint(4, 7))]
        add(*self._taxonomy(kinds))
        families: list[list[str]] = []
        for letter in "XYZ"[: random.randint(2, 3)]:
            fillers = random.choice(families) if families and random.random() < 0.3 else kinds
            shape, has_genus = self._shape(), random.random() < 0.7
            genera = [_GENUS] * 7 + [name for family in families for name in family[:2]]
            families.append([f"{BASE}{letter}{number}" for number in range(len(fillers))])
            for name, filler in zip(families[-1], fillers, strict=True):
                whole = _both(random.choice(genera), shape(filler)) if has_genus else shape(filler)
                add(ax.EquivalentClasses((name, whole)))
        for number in range(3):
            add(*(ax.SubClassOf(f"{BASE}P{number}", part) for part in self._description()))
        for _ in range(random.choice([0, 1, 2, 4])):
            add(*self._uses(families))
        self.classes = [*kinds, _GENUS, *(f"{BASE}P{n}" for n in range(3)), *families[0]]
        self.classes += [f"{BASE}T0"]
        add(*(self.assertion() for _ in range(random.randint(2, 5) * self.has("individuals"))))
        queries = [self.query() for _ in range(3)]
        return Problem(
            axioms, [q for q in queries if is_well_formed(q) and is_owl2_dl([*axioms, q])]
        )

    def _taxonomy(self, kinds: list[str]) -> list[ax.Axiom]:
        roll, axioms = self.random.random, list[ax.Axiom]()
        for place, parent in enumerate(kinds):
            children = tuple(kinds[2 * place + 1 : 2 * place + 3])
            axioms += [ax.SubClassOf(child, parent) for child in children]
            if len(children) > 1 and roll() < 0.7:
                axioms.append(ax.DisjointClasses(children))
            if len(children) > 1 and roll() < 0.6:
                axioms.append(ax.SubClassOf(parent, ex.ObjectUnionOf(children)))
            if roll() < 0.15:
                axioms.append(ax.SubClassOf(parent, self.complex_class(1)))
        if roll() < 0.4:
            axioms.append(ax.ObjectPropertyRange(self.roles[0], kinds[0]))
        if roll() < 0.4:
            axioms.append(ax.SubClassOf(_GENUS, ex.ObjectSomeValuesFrom(self.role(), kinds[0])))
        return axioms

    def _shape(self) -> Callable[[ClassExpression], ClassExpression]:
        random, role, outer = self.random, self.role(), self.role()
        some, only, no = ex.ObjectSomeValuesFrom, ex.ObjectAllValuesFrom, ex.ObjectComplementOf
        shapes: list[Callable[[ClassExpression], ClassExpression]] = [
            lambda kind: some(role, kind),
            lambda kind: some(role, kind),
            lambda kind: only(role, kind),
            lambda kind: no(some(role, kind)),
            lambda kind: some(role, no(kind)),
            no,
            lambda kind: _both(some(role, kind), only(role, kind)),
            lambda kind: some(outer, _both(_GENUS, only(role, kind))),
            lambda kind: some(outer, some(role, kind)),
            lambda kind: ex.ObjectUnionOf((self.classes[-1], some(role, no(kind)))),
        ]
        if self.has("counting") and self.simple:
            number, counted = random.randint(1, 2), self.role(simple=True)
            shapes += [
                lambda kind: ex.ObjectMinCardinality(number + 1, counted, kind),
                lambda kind: ex.ObjectMaxCardinality(number, counted, kind),
            ]
        return random.choice(shapes)

    def _description(self) -> list[ClassExpression]:
        """Of a primitive class: some restrictions, and perhaps a closure axiom."""
        random = self.random
        role: Role = self.role()
        used = self.several(self.name)
        parts: list[ClassExpression] = [_GENUS, *(ex.ObjectSomeValuesFrom(role, x) for x in used)]
        if random.random() < 0.6:
            union = ex.ObjectUnionOf(used) if len(used) > 1 else used[0]
            parts.append(ex.ObjectAllValuesFrom(role, union))
        if random.random() < 0.5:
            parts.append(self.complex_class(2))
        return parts

    def _uses(self, families: list[list[str]]) -> list[ax.Axiom]:
        """The same is said of some members of a family; it may follow anyway, or not."""
        random, role = self.random, self.role()
        family, other = random.choice(families), random.choice(families)
        ways: list[Callable[[int], ax.Axiom]] = [
            lambda n: ax.SubClassOf(family[n], family[max(n - 1, 0) // 2]),
            lambda n: ax.SubClassOf(family[max(n - 1, 0) // 2], family[n]),
            lambda n: ax.SubClassOf(family[n], other[n]),
            lambda n: ax.DisjointClasses((family[n], other[n])),
            lambda n: ax.SubClassOf(family[n], f"{BASE}T{n % 2}"),
            lambda n: ax.SubClassOf(family[n], f"{BASE}T{n}"),
            lambda n: ax.SubClassOf(
                f"{BASE}T{n}", random.choice([f"{BASE}T0", _GENUS, self.name()])
            ),
            lambda n: ax.SubClassOf(family[n], ex.ObjectSomeValuesFrom(role, self.name())),
            lambda n: ax.DisjointClasses((family[n], f"{BASE}P{n % 3}")),
        ]
        way, share = random.choice(ways), random.choice([0.3, 1])
        return [way(n) for n in range(len(family)) if random.random() < share]

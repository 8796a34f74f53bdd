"""Ontologies of many individuals under a mild TBox, in which limits, keys and enumerations make
some of them equal, and definitions count their neighbours."""

from alcsat.owl import axioms as ax
from alcsat.owl import expressions as ex
from alcsat.owl.expressions import ClassExpression
from alcsat.owl.vocabulary import THING
from benchmarks.differential.maker import Maker
from benchmarks.differential.questions import BASE, Problem
from benchmarks.differential.restrictions import is_well_formed


class CrowdMaker(Maker):
    def problem(self) -> Problem:
        random, one = self.random, self.individual
        self.roles = self.simple = self.roles[:2]
        self.individuals = [f"{BASE}i{number}" for number in range(random.randint(7, 18))]
        size = len(self.individuals)
        axioms = [self.constraint() for _ in range(random.randint(2, 5))]
        for number in range(random.randint(2, 4)):
            body = ex.ObjectIntersectionOf((self.name(), self.demand()))
            axioms.append(ax.EquivalentClasses((f"{BASE}X{number}", body)))
        for _ in range(random.randint(size // 2, 3 * size // 2)):
            axioms.append(ax.ObjectPropertyAssertion(self.role(), one(), one()))
        axioms += [ax.ClassAssertion(self.name(), me) for me in self.individuals[2:]]
        axioms += [ax.ClassAssertion(self.demand(), one()) for _ in range(random.randint(0, 4))]
        for _ in range(random.randint(0, 2)):
            different = random.sample(self.individuals, random.choice([2, 2, 3, 5]))
            axioms.append(ax.DifferentIndividuals(tuple(different)))
        axioms = list(dict.fromkeys(filter(is_well_formed, axioms)))
        queries = [self.assertion(asking=True) for _ in range(2)]
        queries += [ax.ClassAssertion(self.demand(), one()) for _ in range(2)]
        random.shuffle(axioms)
        return Problem(axioms, list(filter(is_well_formed, queries)))

    def constraint(self) -> ax.Axiom:
        return self.pick(
            (4, lambda: ax.SubClassOf(self.name(), self.demand())),
            (2, lambda: ax.SubClassOf(self.name(), self.limit())),
            (1, lambda: ax.SubClassOf(self.demand(), self.name())),
            (1, lambda: ax.FunctionalObjectProperty(self.role())),
            (1, lambda: ax.DisjointClasses(self.several(self.name, 2))),
            (0.5, lambda: ax.SubObjectPropertyOf(self.role(), self.role())),
            (self.has("nominals"), lambda: ax.SubClassOf(self.name(), self.nominal(5))),
            (0.5 * self.has("keys"), self.key),
        )

    def limit(self) -> ClassExpression:
        counted = self.random.choice([THING, THING, self.name()])
        return ex.ObjectMaxCardinality(self.random.choice([1, 2, 2, 3]), self.role(), counted)

    def demand(self) -> ClassExpression:
        role, counted = self.role(), self.random.choice([THING, self.name()])
        return self.pick(
            (2, lambda: ex.ObjectSomeValuesFrom(role, self.leaf())),
            (2, lambda: ex.ObjectAllValuesFrom(role, self.leaf())),
            (2, self.limit),
            (2, lambda: ex.ObjectMinCardinality(self.random.choice([2, 2, 3]), role, counted)),
            (1.5, lambda: ex.ObjectUnionOf((self.name(), self.leaf()))),
            (self.has("nominals"), lambda: ex.ObjectAllValuesFrom(role, self.nominal(4))),
            (0.5 * self.has("nominals"), lambda: ex.ObjectHasValue(role, self.individual())),
        )

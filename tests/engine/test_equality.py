"""Large ABoxes whose answers are those of a small one: its individuals get many names that are
only found to be equal, or it is there many times over."""

import re
from collections import Counter
from random import Random

import pytest

from alcsat.engine import engine
from alcsat.engine.individuals import ground, relabelling
from alcsat.engine.individuals.ground import Ground
from alcsat.engine.individuals.groups import Group
from alcsat.engine.individuals.world import World
from alcsat.owl import axioms as ax
from alcsat.owl.functional import render
from alcsat.owl.vocabulary import THING
from alcsat.services.knowledge import KnowledgeBase
from benchmarks.differential.generate import generate
from benchmarks.differential.questions import BASE, PREFIXES, Problem, ontology_of
from tests.support.models import faults
from tests.support.text import axioms

# Ways to say that {0} is {1}: for sure, by cases, and as the one member that is left. They add
# nothing else, where the domain is not bounded.
JOINTS = [
    "ObjectPropertyAssertion(:sole :hub{0} :{0}) ObjectPropertyAssertion(:sole :hub{0} :{1})",
    "ClassAssertion(ObjectUnionOf(ObjectIntersectionOf(ObjectOneOf(:{1}) :Left) "
    "ObjectIntersectionOf(ObjectOneOf(:{1}) :Right)) :{0})",
    "ClassAssertion(ObjectOneOf(:{1} :other{0}) :{0}) "
    "ObjectPropertyAssertion(:sole :hub{0} :{0}) "
    "NegativeObjectPropertyAssertion(:sole :hub{0} :other{0})",
]


def renamed(axiom, names, new_name):
    text = render(axiom, PREFIXES)
    return re.sub(r"(?<!\w):(\w+)", lambda m: ":" + new_name(m[1]) if m[1] in names else m[0], text)


def local_names(problem):
    return sorted(name.removeprefix(BASE) for name in ontology_of(problem).individuals)


def with_aliases(problem, rng):
    names = local_names(problem)
    aliases = {name: [f"{name}_{n}" for n in range(rng.randint(1, 7))] for name in names}
    said = [renamed(axiom, names, lambda x: rng.choice(aliases[x])) for axiom in problem.axioms]
    said.append("FunctionalObjectProperty(:sole)")
    for them in aliases.values():
        said.append(f"ClassAssertion(owl:Thing :{them[0]})")
        for place in range(1, len(them)):
            said.append(rng.choice(JOINTS).format(them[place], rng.choice(them[:place])))
    return axioms(" ".join(said)), {alias: x for x, them in aliases.items() for alias in them}


def with_copies(problem, rng):
    """Without nominals or keys, copies of a model side by side are a model."""
    names, said, origin = local_names(problem), [], {}
    for n in range(rng.randint(4, 9)):
        origin |= {f"{name}_{n}": name for name in names}
        for axiom in problem.axioms:
            if not n or isinstance(axiom, ax.ASSERTIONS):
                said.append(renamed(axiom, names, lambda name, n=n: f"{name}_{n}"))
    return axioms(" ".join(said)), origin


def types(said, classes):
    knowledge = KnowledgeBase(ontology_of(Problem(said, [])))
    if not knowledge.is_consistent():
        return None
    hierarchy, direct = knowledge.classify(), knowledge.realize()
    witness = knowledge.witness(THING)
    assert not (witness.is_model and faults(witness, said, instance_of=THING))
    return {
        name.removeprefix(BASE): classes & {c for group in hierarchy.above(groups) for c in group}
        for name, groups in direct.items()
    }


def compare(monkeypatch, profile, seeds, enlarge):
    for seed in seeds:
        problem = Problem(generate(profile, seed).axioms, [])
        classes = ontology_of(problem).classes
        with monkeypatch.context() as patch:
            patch.setattr(ground, "_REVERSALS", 0)
            expected = types(problem.axioms, classes)
        large, origin = enlarge(problem, Random(seed))
        with monkeypatch.context() as patch:
            patch.setattr(engine, "_BATCH", (2, 8, 128)[seed % 3])
            patch.setattr(ground, "_CHUNK", 3)
            patch.setattr(ground, "_LARGE_AMONG_FEW", (0, 20, 0, 3000)[seed % 4])
            patch.setattr(relabelling, "_LONG", 3)
            patch.setattr(relabelling, "_CONFLICTS", 1 + seed % 4)
            found = types(large, classes)
        assert (found is None) == (expected is None), seed
        for name, old in origin.items() if found else ():
            assert found[name] == expected[old], (seed, name)


def checked_search(world, assumptions, search=World._search):
    """A model has all that was decided, and one label for the equal."""
    blamed = search(world, assumptions)
    if blamed is None:
        people, decided = world._individuals, world._ground.decided
        assert all(map(people.holds, assumptions))
        for me, label in enumerate(people.label):
            assert all((atom in label) == value for atom, value in decided.get(me, {}).items())
            assert all(people.label[other] == label for other in people.equals(me))
    return blamed


@pytest.fixture
def used(monkeypatch):
    counts = Counter()

    def watch(owner, name):
        method = getattr(owner, name)

        def counted(*arguments):
            result = method(*arguments)
            counts[name] += bool(result)
            return result

        monkeypatch.setattr(owner, name, counted)

    monkeypatch.setattr(World, "_search", checked_search)
    watch(Group, "clauses")
    watch(Group, "clauses_against")
    watch(Ground, "weed")
    watch(Ground, "_to_reverse")
    return counts


def test_a_large_abox_has_the_answers_of_its_small_one(monkeypatch, used):
    compare(monkeypatch, "crowd-shoiq", range(30), with_aliases)
    compare(monkeypatch, "crowd-shiq", range(30), with_copies)
    assert len(used) == 4
    assert min(used.values()) >= 3, used

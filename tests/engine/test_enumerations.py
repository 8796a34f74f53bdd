"""Looking individuals up gives the answers that trying each in turn does."""

from collections import Counter
from itertools import combinations
from random import Random

import pytest

from alcsat.engine.element import labels, neighbours
from alcsat.engine.element.enumerations import Enumerations
from alcsat.engine.engine import Engine
from alcsat.engine.evaluation.as_is import AsIs
from alcsat.engine.evaluation.clashes import Clashes
from alcsat.engine.evaluation.layer import Layer
from alcsat.engine.evaluation.rosters import Crowds, Roster
from alcsat.engine.individuals import differences
from alcsat.engine.individuals.differences import Differences
from alcsat.engine.individuals.inspection import Inspection
from alcsat.engine.individuals.relabelling import Relabelling
from alcsat.translate.deferral import Deferral
from alcsat.translate.theory import Theory
from benchmarks.differential import ours
from benchmarks.differential.questions import Problem
from benchmarks.patterns.expressions import call
from tests.support.text import axioms

SEEDS = range(36)
PLAIN_SERVICES = ("consistency", "classes", "types", "roles", "same", "edges")


def closed_world(seed):
    """Enumerated classes, closed individuals, some differences, and definitions over them."""
    rng = Random(seed)
    people = [f"i{n}" for n in range(rng.randint(4, 7))]
    closed, open_ = ["E0", "E1", "E2"], ["A", "B"]

    def listed(most=3):
        return call("ObjectOneOf", *rng.sample(people, rng.randint(2, most)))

    def filler():
        name = rng.choice(closed + open_)
        other = call("ObjectComplementOf", rng.choice(closed + open_))
        return rng.choice([name, name, listed(), other, call("ObjectIntersectionOf", name, other)])

    def restriction():
        role = rng.choice(["r", "r", "r", "s", call("ObjectInverseOf", "r")])
        return rng.choice(
            [
                *[call("ObjectSomeValuesFrom", role, filler())] * 4,
                *[call("ObjectAllValuesFrom", role, filler())] * 2,
                *[call("ObjectHasValue", role, rng.choice(people))] * 2,
                call("ObjectMinCardinality", 2, role, filler()),
            ]
        )

    said = [call(rng.choice(["EquivalentClasses", "SubClassOf"]), x, listed(4)) for x in closed]
    different = rng.sample(people, rng.choice([0, 3, len(people) - 1, len(people), len(people)]))
    lists = combinations(different, 2) if rng.random() < 0.3 else [different] * bool(different)
    said += [call("DifferentIndividuals", *names) for names in lists]
    for number in range(rng.randint(2, 4)):
        body = call("ObjectIntersectionOf", rng.choice(["A", "A", *closed]), restriction())
        said.append(call("EquivalentClasses", f"D{number}", body))
    if rng.random() < 0.6:
        said.append(call("EquivalentClasses", "Known", call("ObjectOneOf", *people[1:])))
        rest = call("ObjectIntersectionOf", "Known", call("ObjectComplementOf", rng.choice(closed)))
        quantifier = rng.choice(["ObjectSomeValuesFrom", "ObjectAllValuesFrom"])
        single = call("ObjectOneOf", rng.choice(people))
        for name, among in ("Outside", rest), ("Inside", listed(2)), ("From", single):
            body = call("ObjectIntersectionOf", "A", call(quantifier, "r", among))
            said.append(call("EquivalentClasses", name, body))
    optional = [
        call("FunctionalObjectProperty", "r"),
        call("ObjectPropertyRange", "r", filler()),
        call("ObjectPropertyDomain", "s", filler()),
        call("DisjointClasses", *rng.sample(closed + open_, 2)),
        call("SubClassOf", "B", restriction()),
        call("ClassAssertion", rng.choice(closed), "outsider"),
        call("ClassAssertion", filler(), rng.choice(people)),
        *(call("ClassAssertion", restriction(), rng.choice(people)) for _ in range(3)),
        *(call("ObjectPropertyAssertion", "r", *rng.sample(people, 2)) for _ in range(3)),
    ]
    said += [axiom for axiom in optional if rng.random() < 0.35]
    if rng.random() < 0.5:  # a hub, whose neighbours may have to be equal
        linked = rng.sample(people, rng.randint(3, len(people)))
        said += [call("ObjectPropertyAssertion", "s", "hub", name) for name in linked]
        limit = call("ObjectMaxCardinality", rng.randint(1, 2), "s")
        said.append(call("EquivalentClasses", "Large", call("ObjectComplementOf", limit)))
        said += [call("ClassAssertion", limit, "hub")] * (len(different) < 4)
    said += [call("ClassAssertion", rng.choice(open_), x) for x in people if rng.random() < 0.7]
    return Problem(axioms(" ".join(said)), [])


def counted_and_closed(seed):
    """Everyone is enumerated, most have listed neighbours, and definitions look at those."""
    rng = Random(seed)
    people = [f"i{n}" for n in range(6)]
    said = [call("SubClassOf", "owl:Thing" if seed % 2 else "A", call("ObjectOneOf", *people))]
    said.append(call("ObjectPropertyRange", "r", "A"))
    said.append(call("DifferentIndividuals", *rng.sample(people, rng.randint(2, 6))))
    said.append(call("DisjointClasses", "B", "C"))
    for me in people:
        known = rng.sample(people, rng.randint(1, 3))
        said += [call("ObjectPropertyAssertion", "r", me, other) for other in known]
        closure = call("ObjectAllValuesFrom", "r", call("ObjectOneOf", *known))
        said += [call("ClassAssertion", closure, me)] * (rng.random() < 0.7)
        said.append(call("ClassAssertion", rng.choice("ABC"), me))
    for number in range(4):
        filler = rng.choice(["owl:Thing", "B", "C", call("ObjectComplementOf", "B")])
        kind = rng.choice(["ObjectMinCardinality", "ObjectMaxCardinality", "ObjectAllValuesFrom"])
        count = [rng.randint(1, 2)] * (kind != "ObjectAllValuesFrom")
        body = call("ObjectIntersectionOf", "A", call(kind, *count, "r", filler))
        said.append(call("EquivalentClasses", f"D{number}", body))
    return Problem(axioms(" ".join(said)), [])


def plainly(problem):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Theory, "_note_individuals", lambda *_: None)
        patch.setattr(Engine, "members", lambda *_: [])
        patch.setattr(Enumerations, "best_first", lambda _, heads, *__: heads)
        patch.setattr(Enumerations, "summarise", lambda *_, **__: None)
        patch.setattr(Differences, "largest_listed", lambda *_: [])
        patch.setattr(Inspection, "_roles_that_matter", lambda *_: None)
        patch.setattr(Relabelling, "is_stale", lambda *_: False)
        patch.setattr(AsIs, "allows", lambda *_: False)
        patch.setattr(Crowds, "exceeded_by", lambda *_: 0)
        patch.setattr(Clashes, "_needing_more", lambda *_: 0)
        patch.setattr(Layer, "remember", lambda *_: None)
        return ours.run(problem, services=PLAIN_SERVICES)


def test_lookups_agree_with_search(monkeypatch):
    used = Counter()

    def count(owner, name, did_something):
        method = getattr(owner, name)

        def counted(*arguments):
            result = method(*arguments)
            used[name] += bool(did_something(result))
            return result

        monkeypatch.setattr(owner, name, counted)

    for name in "narrow", "dead_end", "_best_link", "_best_nominal":
        count(Enumerations, name, bool)
    count(Engine, "_find_among", lambda result: isinstance(result, set))
    count(Roster, "without", bool)
    count(Inspection, "_roles_that_matter", bool)
    count(Relabelling, "is_stale", bool)
    count(AsIs, "allows", bool)
    count(Crowds, "exceeded_by", bool)
    count(Clashes, "_needing_more", bool)
    count(Layer, "remembered", bool)
    for seed in SEEDS:
        problem = closed_world(seed) if seed % 3 else counted_and_closed(seed)
        expected, failure = plainly(problem)
        assert failure is None, seed
        with monkeypatch.context() as patch:
            patch.setattr(labels, "_WIDE", 2)
            patch.setattr(neighbours, "_FEW", seed % 2)
            patch.setattr(differences, "_SHORT", 2 + seed % 3)
            answers, failure = ours.run(problem, services=[*PLAIN_SERVICES, "models"])
        assert failure is None, seed
        assert {service: answers[service] for service in expected} == expected, seed
    assert len(used) == 12
    assert min(used.values()) >= 5, used


@pytest.mark.parametrize("seed", range(12))
def test_a_limit_on_partly_different_neighbours(seed):
    """Those outside the list can all be equal, to each other or to a listed one."""
    rng = Random(seed)
    guests = [f"g{n}" for n in range(10)]
    listed, seated = rng.sample(guests, rng.randint(5, 9)), rng.sample(guests, 8)
    least = len({*listed} & {*seated})
    said = [call("ObjectPropertyAssertion", "r", "hall", guest) for guest in seated]
    said.append(call("DifferentIndividuals", *listed))
    for room in least - 1, least, least + 1:
        limit = call("ClassAssertion", call("ObjectMaxCardinality", room, "r"), "hall")
        problem = Problem(axioms(" ".join([*said, limit])), [])
        answers, failure = ours.run(problem, services=["consistency", "models"])
        assert (answers["consistency"], failure) == ([room < least], None)


def test_a_state_that_failed_on_the_individuals_is_watched_once_they_let_it_be():
    said = axioms("""
        SubClassOf(:E ObjectOneOf(:d :b :a :e))
        EquivalentClasses(:F ObjectOneOf(:d :a :c))
        SubClassOf(:B ObjectMinCardinality(2 ObjectInverseOf(:r)
            ObjectIntersectionOf(:E ObjectComplementOf(:A))))
        ClassAssertion(ObjectMinCardinality(2 :r :B) :a)
        ClassAssertion(:A :a)
    """)
    assert ours.run(Problem(said, []), services=[*PLAIN_SERVICES, "models"])[1] is None


@pytest.mark.parametrize("problem", [closed_world(1218), counted_and_closed(1349)])
def test_members_bound_a_class_only_in_a_model(monkeypatch, problem):
    """Here a class is asked about just after a question has failed and spoilt the labels."""
    expected = ours.run(problem, services=["classes"])
    monkeypatch.setattr(Deferral, "offer", lambda *_: False)
    assert ours.run(problem, services=["classes"]) == expected

"""The shortcuts of the engine, each against the plain path on random ontologies."""

from collections import Counter
from functools import cache
from math import inf
from random import Random

import pytest

from alcsat import Reasoner
from alcsat.engine.counting import clusters
from alcsat.engine.element import successors
from alcsat.engine.element.labels import Labeller
from alcsat.engine.element.precedents import Precedents
from alcsat.engine.element.states import State
from alcsat.engine.element.successors import Successors
from alcsat.engine.evaluation import evaluator
from alcsat.engine.evaluation.clashes import Clashes
from alcsat.engine.evaluation.data import Allowances
from alcsat.engine.evaluation.foresight import Foresight
from alcsat.engine.evaluation.masks import Order
from alcsat.engine.evaluation.merging import Models
from alcsat.engine.evaluation.rosters import Crowds
from alcsat.engine.saturation.contexts import Saturation
from alcsat.services import prover
from alcsat.services.hierarchies.subsumers import Examples
from alcsat.services.knowledge import KnowledgeBase
from alcsat.translate import absorption
from alcsat.translate.absorption import Clausifier
from alcsat.translate.deferral import Deferral
from alcsat.translate.structural import Structural
from alcsat.translate.umbrellas import Umbrellas
from benchmarks.differential.generate import generate
from benchmarks.differential.questions import ontology_of


def answers(profile, seed):
    problem = generate(profile, seed)
    knowledge = KnowledgeBase(ontology_of(problem))
    if not knowledge.is_consistent():
        return None
    hierarchy = knowledge.classify()
    subclasses = [query.sub for query in problem.queries if query.kind == "SubClassOf"]
    return (
        hierarchy.parents,
        hierarchy.bottom,
        knowledge.realize(),
        [knowledge.entails([query]) for query in problem.queries],
        [knowledge.position(expression) for expression in subclasses],
        [knowledge.instances(name) for name in sorted(knowledge.ontology.classes)[-2:]],
    )


@cache
def plain_answers(profile, seed):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Saturation, "cover", lambda *_: False)
        patch.setattr(Saturation, "is_model", lambda *_: False)
        patch.setattr(Saturation, "context", lambda *_: frozenset())
        patch.setattr(Precedents, "follow", lambda *_: False)
        patch.setattr(State, "may_be_full", lambda *_: True)
        patch.setattr(Successors, "_accepts", lambda *_: False)
        patch.setattr(Deferral, "offer", lambda *_: False)
        patch.setattr(Clausifier, "can_guard", lambda *_: False)
        patch.setattr(Clausifier, "_shortcut", lambda *_: False)
        patch.setattr(Clausifier, "_is_better_denied", lambda *_: False)
        patch.setattr(Examples, "shared", lambda *_: None)
        patch.setattr(successors, "_REFUSALS", inf)
        return answers(profile, seed)


def compare(monkeypatch, profile, seeds, watched):
    """Each watched method must have had something to say."""
    expected = [plain_answers(profile, seed) for seed in seeds]
    hits = Counter()

    def watch(owner, name):
        method = getattr(owner, name)

        def counted(*arguments):
            result = method(*arguments)
            hits[name] += bool(result[0] if isinstance(result, tuple) else result)
            return result

        monkeypatch.setattr(owner, name, counted)

    for owner, name in watched:
        watch(owner, name)
    for seed, plain in zip(seeds, expected, strict=True):
        assert answers(profile, seed) == plain, seed
    assert all(hits[name] >= 3 for _, name in watched), hits


@pytest.mark.parametrize("profile", ["shi", "sriq"])
def test_saturation(monkeypatch, profile):
    watched = [(Saturation, name) for name in ("_sent_back", "_common", "is_model", "_holds")]
    compare(monkeypatch, profile, range(25), watched)


@pytest.mark.parametrize("profile", ["sriq", "defined-sroiq"])
def test_precedents(monkeypatch, profile):
    compare(monkeypatch, profile, range(25), [(Precedents, "follow"), (Successors, "_accepts")])


@pytest.mark.parametrize("profile", ["sriq", "defined-shiq"])
def test_room_for_the_parent(monkeypatch, profile):
    expected = [plain_answers(profile, seed) for seed in range(25)]
    may_be_full, verdicts = State.may_be_full, Counter()

    def counted(state, limit):
        verdicts[verdict := may_be_full(state, limit)] += 1
        return verdict

    monkeypatch.setattr(State, "may_be_full", counted)
    assert [answers(profile, seed) for seed in range(25)] == expected
    assert min(verdicts[True], verdicts[False]) >= 3, verdicts


@pytest.mark.parametrize("profile", ["defined-shiq", "defined-sroiq"])
def test_deferred_definitions(monkeypatch, profile):
    watched = [(Models, name) for name in ("fitting", "_added", "_merged", "_hosted", "_fired")]
    watched += [(Clashes, name) for name in ("with_label", "with_neighbour")]
    compare(monkeypatch, profile, range(25), watched)


def test_deferred_definitions_by_data(monkeypatch):
    watched = [(Allowances, name) for name in ("clashing", "refusing", "disturbing")]
    compare(monkeypatch, "defined-data", range(25), watched)


@pytest.mark.parametrize("profile", ["defined-shiq", "shi"])
def test_guards(monkeypatch, profile):
    for seed in range(25):
        plain_answers(profile, seed)
    monkeypatch.setattr(absorption, "_UNGUARDED", 0)
    monkeypatch.setattr(Deferral, "offer", lambda *_: False)
    compare(monkeypatch, profile, range(25), [(Clausifier, "_guard")])


FAMILIES = ["family-shi", "family-sroiq"]


def compare_families(monkeypatch, profile, watched, *settings):
    """The settings make small ontologies take the paths of large ones."""
    for seed in range(20):
        plain_answers(profile, seed)
    for setting in settings:
        monkeypatch.setattr(*setting)
    compare(monkeypatch, profile, range(20), watched)


@pytest.mark.parametrize("profile", FAMILIES)
def test_definitions_in_use(monkeypatch, profile):
    watched = [(Structural, "implies"), (Clausifier, "_is_better_denied"), (Order, "below")]
    watched += [(Umbrellas, "above")]
    compare_families(monkeypatch, profile, watched, (evaluator, "_PATIENCE", -inf))


@pytest.mark.parametrize("profile", FAMILIES)
def test_definitions_not_deferred(monkeypatch, profile):
    watched = [(Clausifier, "_shortcut"), (Foresight, "cover"), (Examples, "shared")]
    settings = (Deferral, "offer", lambda *_: False), (prover, "_MANY_BREACHES", 1)
    compare_families(monkeypatch, profile, watched, *settings)


@pytest.mark.parametrize("profile", FAMILIES)
def test_fillers_that_fit_a_successor(monkeypatch, profile):
    """Only the models of fillers are left to be hosted."""
    settings = (evaluator, "_PATIENCE", -inf), (Models, "_hosted", lambda *_: 0)
    compare_families(monkeypatch, profile, [(Models, "hosting")], *settings)


def counted_parts(seed):
    """Classes with several needs, whose fillers may be disjoint, and classes defined by `min`."""
    rng = Random(seed)
    kinds = [f":K{n}" for n in range(5)]
    axioms = ["SubObjectPropertyOf(:s :r)"]
    axioms += [f"SubClassOf({kind} {rng.choice(kinds[:n])})" for n, kind in enumerate(kinds) if n]
    axioms += [f"DisjointClasses({' '.join(rng.sample(kinds[1:], 2))})" for _ in range(3)]
    for n in range(16):
        least = f"ObjectMinCardinality({rng.randint(1, 2)} :{rng.choice('rs')} {rng.choice(kinds)})"
        axioms.append(f"SubClassOf(:P{n % 4} {least})")
    for n in range(2, 7):
        least = f"ObjectMinCardinality({n} :{rng.choice('rrs')} {rng.choice(kinds[:2])})"
        axioms.append(f"EquivalentClasses(:D{n} {least})")
    taxonomy = Reasoner.from_text(f"Prefix(:=<urn:x#>) Ontology({' '.join(axioms)})").classify()
    return [taxonomy.ancestors(f"urn:x#P{n}") for n in range(4)]


def test_needs_that_share_no_neighbour(monkeypatch):
    exceeded_in, masks = Crowds.exceeded_in, []

    def watched(*arguments):
        masks.append(exceeded_in(*arguments))
        return masks[-1]

    monkeypatch.setattr(Crowds, "exceeded_in", lambda *_: 0)
    expected = [counted_parts(seed) for seed in range(40)]
    monkeypatch.setattr(Crowds, "exceeded_in", watched)
    assert [counted_parts(seed) for seed in range(40)] == expected
    assert sum(map(bool, masks)) >= 10


@pytest.mark.parametrize("profile", FAMILIES)
def test_wishes(monkeypatch, profile):
    watched = [(Labeller, "extended"), (Successors, "_harmful"), (clusters, "_serves")]
    compare_families(monkeypatch, profile, watched, (successors, "_REFUSALS", 0))

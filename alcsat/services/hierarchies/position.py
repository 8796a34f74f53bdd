"""Where a class expression stands among the named classes."""

from alcsat.owl.expressions import ClassExpression, ObjectComplementOf
from alcsat.services.hierarchies.ordering import lowest_groups
from alcsat.services.hierarchies.subsumers import Subsumers
from alcsat.services.prover import Prover
from alcsat.services.results import Group, Hierarchy, Position


def locate(prover: Prover, hierarchy: Hierarchy, expression: ClassExpression) -> Position:
    symbols, engine = prover.translation.symbols, prover.engine
    inside, outside = prover.atom(expression), prover.atom(ObjectComplementOf(expression))
    class_of = {symbols.atom(name): name for name in prover.ontology.classes}
    engine.is_consistent()
    required, evaluator = frozenset([inside]), prover.evaluator
    asked = {*class_of, *(evaluator.conditions if evaluator else ())}
    subsumers = Subsumers(engine, asked).of(required)
    if subsumers is None:
        return named_position(hierarchy, hierarchy.bottom)
    if evaluator:
        subsumers = subsumers.union(evaluator.classes(evaluator.of_class(required, subsumers)))
    parents = lowest_groups(hierarchy, map(class_of.__getitem__, class_of.keys() & subsumers))

    def is_below(group: Group) -> bool:
        return isinstance(engine.find(frozenset([symbols.atom(group[0]), outside])), set)

    if len(parents) == 1 and is_below(parents[0]):
        return named_position(hierarchy, parents[0])
    candidates = set.intersection(*(hierarchy.below([parent]) for parent in parents))
    below: set[Group] = set()
    children = []
    # `parents` lists each group after those above it.
    for done, (group, above) in enumerate(hierarchy.parents.items()):
        if group not in candidates:
            continue
        prover.budget.report("finding subclasses", done, len(hierarchy.parents))
        if not below.isdisjoint(above):
            below.add(group)
        elif is_below(group):
            below.add(group)
            children.append(group)
    return Position((), parents, sorted(children))


def named_position(hierarchy: Hierarchy, group: Group) -> Position:
    children = hierarchy.children
    if group == hierarchy.bottom:
        return Position(group, sorted(leaf for leaf in children if not children[leaf]), [])
    return Position(group, hierarchy.parents[group], sorted(children[group]))

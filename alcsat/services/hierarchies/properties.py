"""The hierarchies of object and data properties."""

from alcsat.owl import axioms as ax
from alcsat.owl import vocabulary
from alcsat.owl.expressions import DataSomeValuesFrom, Iri
from alcsat.services.entailment.countermodel import countermodel
from alcsat.services.hierarchies.ordering import build_hierarchy
from alcsat.services.hierarchies.subsumers import Subsumers
from alcsat.services.prover import Prover
from alcsat.services.results import Hierarchy


def object_property_hierarchy(prover: Prover) -> Hierarchy:
    """One question for each property r. An r-successor sends a different mark back along every
    property s, and r is below s exactly if that mark is sure to arrive."""
    translation, engine = prover.translation, prover.engine
    theory, role = translation.theory, translation.symbols.role
    names = sorted(prover.ontology.object_properties)
    sender = theory.atom()
    marks = {theory.atom(): name for name in names}
    for mark, name in marks.items():
        theory.add([sender], [translation.chains.box(role(name) ^ 1, mark)])
    engine.is_consistent()
    inquiry = Subsumers(engine, set(marks))
    above: dict[Iri, set[Iri]] = {}
    for done, name in enumerate(names):
        prover.budget.report("ordering properties", done, len(names))
        arrived = inquiry.of(frozenset([theory.need(1, role(name), sender)]))
        if arrived is not None:
            above[name] = {marks[mark] for mark in arrived}
    top = {vocabulary.TOP_OBJECT_PROPERTY}
    top.update(name for name in above if _is_universal(prover, name))
    return _hierarchy(prover, names, above, top, vocabulary.BOTTOM_OBJECT_PROPERTY)


def _is_universal(prover: Prover, name: Iri) -> bool:
    # Without nominals or the top property, two copies of a model side by side are a model.
    if not prover.translation.theory.nominals:
        return False
    below_it = ax.SubObjectPropertyOf(vocabulary.TOP_OBJECT_PROPERTY, name)
    return all(
        countermodel(prover, [axiom]) is None
        for axiom in (ax.ReflexiveObjectProperty(name), below_it)
    )


def data_property_hierarchy(prover: Prover) -> Hierarchy:
    """A model with a value for d shows which properties can be above d. Those are tested."""
    theory, role = prover.translation.theory, prover.translation.symbols.data_role
    names = sorted(prover.ontology.data_properties)
    name_of = {role(name): name for name in names}
    above: dict[Iri, set[Iri]] = {}
    candidates: list[tuple[Iri, Iri]] = []
    for name in names:
        found = prover.find(DataSomeValuesFrom(name, vocabulary.RDFS_LITERAL))
        if found is None:
            continue
        valued = [theory.data[atom] for atom in found.label & theory.data_atoms]
        used = {restriction.role for restriction in valued if restriction.at_least}
        if isinstance(found.place, int):
            for equal in prover.engine.individuals.equals(found.place):
                used.update(its_role for its_role, _ in prover.engine.relations.values(equal))
        told = theory.roles.supers(role(name))
        possible = frozenset[int]().union(*map(theory.roles.supers, used)) - told
        above[name] = {name_of[sup] for sup in told & name_of.keys()}
        candidates += [(name, name_of[sup]) for sup in possible & name_of.keys()]
    for sub, sup in candidates:
        if countermodel(prover, [ax.SubDataPropertyOf(sub, sup)]) is None:
            above[sub].add(sup)
    top = {vocabulary.TOP_DATA_PROPERTY}
    return _hierarchy(prover, names, above, top, vocabulary.BOTTOM_DATA_PROPERTY)


def _hierarchy(
    prover: Prover, names: list[Iri], above: dict[Iri, set[Iri]], top: set[Iri], bottom: Iri
) -> Hierarchy:
    empty = [bottom, *(name for name in names if name not in above)]
    above = {name: sups - top for name, sups in above.items() if name not in top}
    return build_hierarchy(above, {name: name for name in names}, top, empty, prover.budget)

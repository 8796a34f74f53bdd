"""Hierarchies and types as the fields of a JSON result."""

from collections.abc import Mapping, Sequence

from alcsat.owl.expressions import Individual, Iri
from alcsat.services.hierarchies.relatives import BUILT_IN, members
from alcsat.services.results import Group, Hierarchy


def hierarchy_fields(hierarchy: Hierarchy) -> dict[str, object]:
    parents: dict[Iri, Sequence[Iri]] = {}
    at_the_top: Sequence[Iri] = members([hierarchy.top])
    for group, above in hierarchy.parents.items():
        if len(above) == 1:  # as for most classes
            names = at_the_top if above[0] == hierarchy.top else above[0]
        else:
            names = members(above)
        for name in group:
            if name not in BUILT_IN:
                parents[name] = names
    return {
        "unsatisfiable": members([hierarchy.bottom]),
        "equivalent": sorted(group for group in hierarchy.parents if len(group) > 1),
        "parents": {name: parents[name] for name in sorted(parents)},
    }


def types_field(types: Mapping[Individual, list[Group]]) -> dict[Individual, list[Iri]]:
    return {individual: members(types[individual]) for individual in sorted(types)}

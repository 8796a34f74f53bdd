"""The clauses in which the engine's parts tell each other why something failed.

Every clause is true in all models of the ontology, and false of the labels that prompted it.
"""

from alcsat.base.records import NamedTuple
from alcsat.translate.theory import Anchor, Atom, Fact, Label

# A signed atom speaks of the element at hand, and a fact of an individual.
Literal = int | Fact
Clause = set[Literal]

# In a clause: it rests on the asserted edges or values of the individual at hand, so it is not
# true of elements in general.
PARTICULAR: Literal = 0

NO_ATOMS: Label = frozenset()


class Nogood(NamedTuple):
    """Why an element cannot have some successors.

    For one successor: unless `clause` holds of the element, no neighbour outside `excluded` serves
    all the at-least atoms in `features` and stays uncounted by all the at-most atoms in it.
    For all successors: likewise, those restrictions cannot be met by neighbours outside `excluded`,
    given what the known neighbours serve and use up.
    """

    features: set[Atom]
    clause: Clause
    excluded: set[Anchor]


def negate(literal: Literal) -> Literal:
    return -literal if isinstance(literal, int) else (literal[0], -literal[1])

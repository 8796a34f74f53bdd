"""What an ontology says about its individuals, in numbers."""

from __future__ import annotations

from typing import TYPE_CHECKING

from alcsat.base.records import NamedTuple
from alcsat.owl.expressions import Literal
from alcsat.translate.roles import Role
from alcsat.translate.theory import Atom, IndividualId

if TYPE_CHECKING:
    from alcsat.translate.rules import NumberedRule


class Key(NamedTuple):
    """Named individuals with the atom `owner` are equal if they share a value for every part."""

    owner: Atom
    object_roles: tuple[Role, ...]
    data_roles: tuple[Role, ...]
    # For each role that paths can imply: the atom of all that reach each named individual by it.
    markers: tuple[dict[Atom, IndividualId], ...]


class Assertions:
    def __init__(self) -> None:
        self.types: list[tuple[IndividualId, Atom]] = []
        self.edges: list[tuple[IndividualId, Role, IndividualId]] = []
        self.values: list[tuple[IndividualId, Role, Literal]] = []
        self.different: list[list[IndividualId]] = []
        self.keys: list[Key] = []
        self.rules: list[NumberedRule] = []
        self.domain: set[IndividualId] = set()  # what the variables of rules stand for
        self.named: set[IndividualId] = set()

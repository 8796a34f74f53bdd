"""The clauses that hold at every element, and what the atoms in them oblige an element to.

A clause is `body -> heads` over atoms, with no negation. An element's *label* is the set of its
true atoms. A true modal atom is an obligation about the element's neighbours; a false one says
nothing. So labels can stay small, and a Horn ontology needs no choices.
"""

from collections.abc import Collection, Iterable
from functools import cache, partial
from operator import neg

from alcsat.base.records import NamedTuple
from alcsat.translate.ranges import Range
from alcsat.translate.roles import Role, RoleBox

Atom = int
Label = frozenset[Atom]
IndividualId = int

# A statement about an individual, wherever it is made: it has the atom, or lacks it if negative.
Fact = tuple[IndividualId, int]

# A neighbour that an atom can point at: an individual, or one of these two.
Anchor = int
PARENT: Anchor = -1
SELF: Anchor = -2

TOP: Atom = 1  # an ordinary atom, assumed everywhere
BOTTOM: Atom = 2


class Choice(NamedTuple):
    """One of `heads` holds here (the cheapest come first), or else one of `facts` does."""

    heads: tuple[Atom, ...]
    facts: tuple[Fact, ...]


class DataRestriction(NamedTuple):
    """At least, or at most, `number` values of `role` lie in `values`."""

    at_least: bool
    number: int
    role: Role
    values: Range


class _ByEdge(dict[Role, set[Atom]]):
    """For the role of an edge, the restrictions that it falls under."""

    def __init__(self, roles: RoleBox) -> None:
        self._roles = roles
        self._on: dict[Role, list[Atom]] = {}
        self._listeners: dict[Role, list[set[Atom]]] = {}

    def register(self, role: Role, atom: Atom) -> None:
        self._on.setdefault(role, []).append(atom)
        for listener in self._listeners.get(role, ()):
            listener.add(atom)

    def gather(self, role: Role, atoms: set[Atom]) -> None:
        """Keep those of `role` in `atoms`, now and as they come."""
        for sup in self._roles.supers(role):
            atoms.update(self._on.get(sup, ()))
            self._listeners.setdefault(sup, []).append(atoms)

    def __missing__(self, role: Role) -> set[Atom]:
        atoms = self[role] = set()
        self.gather(role, atoms)
        return atoms


def _sources(roles: RoleBox, domains: dict[Role, Atom], role: Role) -> tuple[Atom, ...]:
    """The domain atoms that an edge by `role` gives to the element it starts from."""
    return tuple(domains[r] for r in roles.supers(role) & domains.keys())


class Theory:
    """Only ever grows. Once it is sealed, each new clause either has a new atom in its body or
    follows from the others, so a label that was good stays good."""

    def __init__(self, roles: RoleBox) -> None:
        self.roles = roles
        self.sealed = False
        self.size = BOTTOM  # the highest atom
        self.population = 0  # the number of individuals, nameless ones included
        self.names: dict[IndividualId, str] = {}  # for the ledger, if one is kept
        self.rules: list[tuple[int, ...]] = []  # definite clauses: the head, then the negated body
        self.learned: set[int] = set()  # the places of those that the search has derived
        self.choices: dict[Atom, Choice] = {}  # a disjunction is one atom in `rules`

        self.at_least: dict[Atom, tuple[int, Role, Atom]] = {}  # a diamond has the number 1
        self.at_most: dict[Atom, tuple[int, Role, Atom]] = {}
        self.boxes: dict[Atom, tuple[tuple[Role, ...], Atom]] = {}  # over any of the roles
        self.links: dict[Atom, tuple[Anchor, Role, Atom]] = {}  # the anchor is such a neighbour
        self.nominals: dict[Atom, Anchor] = {}  # this element is the anchor
        self.parent_facts: dict[Atom, Atom] = {}  # the parent has that atom
        self.data: dict[Atom, DataRestriction] = {}
        self.enumerations: dict[Atom, frozenset[IndividualId]] = {}  # the choices among nominals

        # The keys again, as sets: intersecting a label with a set costs only the smaller one.
        self.choice_atoms: set[Atom] = set()
        self.need_atoms: set[Atom] = set()
        self.limit_atoms: set[Atom] = set()
        self.link_atoms: set[Atom] = set()
        self.nominal_atoms: set[Atom] = set()
        self.data_atoms: set[Atom] = set()
        self.value_triggers: set[Atom] = set()  # data needs; a label without one has no such value
        self.enumeration_atoms: set[Atom] = set()
        self.link_choices: set[Atom] = set()  # the choices among links to individuals
        # Where a body has `d only R`, that limit: by the trigger of the values outside R, or by
        # that of R if d is functional.
        self.only_unless: dict[Atom, Atom] = {}
        self.only_if: dict[Atom, Atom] = {}
        self.outward_atoms: set[Atom] = set()  # limits, links and parent facts
        self.modal_atoms: set[Atom] = set()  # those, needs, boxes and what limits count

        self.boxes_over = _ByEdge(roles)
        self.limits_over = _ByEdge(roles)
        self.costly: set[Atom] = set()  # chosen last: they would suggest false subsumptions
        self.complements: set[Atom] = set()  # "not A", "neither A nor B": they oblige to nothing
        self.global_choices: set[Atom] = set()  # those that every element has to make
        self.verdicts: set[Atom] = set()  # the choices "in the class, or in breach of its body"
        self.opposites: dict[Atom, Atom] = {}  # for such a breach, "it is impossible here"
        self.at_stake: dict[Atom, list[Atom]] = {}  # the breaches to decide where an atom holds
        self.nominal_of: dict[Anchor, Atom] = {}
        self.new_nominals: list[IndividualId] = []  # for the individuals to collect
        self.domains: dict[Role, Atom] = {}
        self.sources = cache(partial(_sources, roles, self.domains))
        self._shared: dict[tuple[object, ...], Atom] = {}

    def atom(self) -> Atom:
        self.size += 1
        return self.size

    def individual(self) -> IndividualId:
        self.population += 1
        return self.population - 1

    def told(self) -> dict[Atom, list[Atom]]:
        """The heads of the clauses that have just one atom in the body, by that atom."""
        told: dict[Atom, list[Atom]] = {}
        for rule in self.rules:
            if len(rule) == 2:
                told.setdefault(-rule[1], []).append(rule[0])
        return told

    def has_individuals(self) -> bool:
        """Whether an atom names one. If none does, every clause follows from the TBox alone."""
        return any(anchor >= 0 for anchor in self.nominal_of)

    def add(
        self,
        body: Iterable[Atom],
        heads: Collection[Atom],
        facts: Iterable[Fact] = (),
        *,
        is_verdict: bool = False,
    ) -> None:
        """body -> one of the heads, or one of the facts."""
        negated = [*map(neg, body)]
        if not facts and len(heads) == 1:
            (head,) = heads
        else:
            head = self._choice(set(heads) - {BOTTOM}, tuple(sorted(facts)))
            if not negated and head in self.choices:
                self.global_choices.add(head)
            if is_verdict and head in self.choices:
                self.verdicts.add(head)
        if head != TOP and -BOTTOM not in negated:
            self.rules.append((head, *negated) if negated else (head, -TOP))

    def need(self, number: int, role: Role, filler: Atom) -> Atom:
        """At least `number` neighbours by `role` have `filler`."""
        atom, new = self._intern("need", number, role, filler)
        if new:
            self.at_least[atom] = number, role, filler
            self.need_atoms.add(atom)
            self.modal_atoms.add(atom)
            self._has_edge(atom, role)
            if self.roles.disjoint and self.roles.clash(self.roles.supers(role)):
                self.add([atom], [])
        return atom

    def limit(self, number: int, role: Role, filler: Atom) -> Atom:
        """At most `number` neighbours by `role` have `filler`."""
        atom, new = self._intern("limit", number, role, filler)
        if new:
            self.at_most[atom] = number, role, filler
            self.limit_atoms.add(atom)
            self.outward_atoms.add(atom)
            self.modal_atoms.update((atom, filler))
            self.limits_over.register(role, atom)
        return atom

    def box(self, role: Role, filler: Atom) -> Atom:
        """Every neighbour by `role` has `filler`. It follows single edges: see `chains`."""
        atom, new = self._intern("box", role, filler)
        if new:
            self.make_box(atom, (role,), filler)
        return atom

    def make_box(self, atom: Atom, roles: tuple[Role, ...], filler: Atom) -> None:
        """Have a new `atom` oblige every neighbour by one of `roles` to have `filler`."""
        self.boxes[atom] = roles, filler
        self.modal_atoms.add(atom)
        for role in roles:
            self.boxes_over.register(role, atom)

    def restriction(self, at_least: bool, number: int, role: Role, values: Range) -> Atom:
        atom, new = self._intern("data", at_least, number, role, values)
        if new:
            self.data[atom] = DataRestriction(at_least, number, role, values)
            self.data_atoms.add(atom)
            if at_least:
                self._has_edge(atom, role)
        return atom

    def nominal(self, anchor: Anchor) -> Atom:
        atom = self.nominal_of.get(anchor)
        if atom is None:
            atom = self.nominal_of[anchor] = self.atom()
            self.nominals[atom] = anchor
            self.nominal_atoms.add(atom)
            if anchor >= 0:
                self.new_nominals.append(anchor)
        return atom

    def parent_has(self, atom: Atom) -> Atom:
        if atom in (TOP, BOTTOM):
            return atom
        fact, new = self._intern("parent", atom)
        if new:
            self.parent_facts[fact] = atom
            self.outward_atoms.add(fact)
            self.modal_atoms.add(fact)
        return fact

    def link(self, anchor: Anchor, role: Role, filler: Atom = TOP) -> Atom:
        """`anchor` is a neighbour by `role`, and has `filler`. The edge itself is the link without
        a filler, which the others imply, so that clauses about the edge serve them all."""
        if anchor == SELF:
            role &= ~1  # a loop is its own inverse
        atom, new = self._intern("link", anchor, role, filler)
        if not new:
            return atom
        self.links[atom] = anchor, role, filler
        self.link_atoms.add(atom)
        self.outward_atoms.add(atom)
        self.modal_atoms.add(atom)
        if filler != TOP:
            self.add([atom], [self.link(anchor, role)])
            if anchor < 0:
                self.add([atom], [filler if anchor == SELF else self.parent_has(filler)])
        elif anchor >= 0:
            self.nominal(anchor)
            self._has_edge(atom, role)
        else:
            self._describe_edge(atom, anchor, role)
        return atom

    def existing_link(self, anchor: Anchor, role: Role, filler: Atom) -> Atom | None:
        return self._shared.get(("link", anchor, role & ~1 if anchor == SELF else role, filler))

    def conditional(self, body: tuple[Atom, ...], head: Atom) -> Atom:
        """An atom that switches on the clause `body -> head`."""
        atom, new = self._intern("conditional", body, head)
        if new:
            self.add([atom, *body], [head])
        return atom

    def one_of(self, atoms: Iterable[Atom]) -> Atom:
        """An atom that implies one of `atoms`: the head of any clause with just these."""
        return self._choice(set(atoms) - {BOTTOM}, ())

    def some_of(self, number: int, atoms: tuple[Atom, ...]) -> Atom:
        """An atom that implies at least `number` of `atoms`: a sequential counter."""
        if number > len(atoms):
            return BOTTOM
        top, new = self._intern("some of", number, atoms)
        if new:
            enough = [TOP] + [BOTTOM] * number  # [k]: at least k of the atoms so far
            for atom in atoms:
                for k in range(number, 0, -1):
                    if enough[k - 1] != BOTTOM:
                        taken = self.atom()
                        self.add([taken], [atom])
                        self.add([taken], [enough[k - 1]])
                        enough[k] = self._choice({taken, enough[k]} - {BOTTOM}, ())
                        self.costly.add(enough[k])  # or a label would walk down all the atoms
            self.add([top], [enough[number]])
        return top

    def opposite(self, breach: Atom) -> Atom:
        """An atom that means "not `breach`". It obliges to nothing: lemmas give it."""
        if breach not in self.opposites:
            self.opposites[breach] = self.atom()
        return self.opposites[breach]

    def abbreviation(self, *key: object) -> Atom:
        """An atom that the caller defines, the same one for the same key."""
        return self._intern("abbreviation", *key)[0]

    def domain(self, role: Role) -> Atom:
        """The atom of every element that has an edge by `role`. Not after sealing."""
        if role not in self.domains:
            assert not self.sealed
            self.domains[role] = self.atom()
        return self.domains[role]

    def seal(self) -> None:
        """Every domain is known now, so edges can be tied to them."""
        self.sealed = True
        if not self.domains:
            return
        for atom, (_, role, _) in self.at_least.items():
            self._has_edge(atom, role)
        for atom, (anchor, role, _) in self.links.items():
            self._has_edge(atom, role)
            if anchor == SELF:
                self._has_edge(atom, role ^ 1)
        for atom, restriction in self.data.items():
            if restriction.at_least:
                self._has_edge(atom, restriction.role)

    def _has_edge(self, atom: Atom, role: Role) -> None:
        if self.sealed:
            for source in self.sources(role):
                self.rules.append((source, -atom))

    def _describe_edge(self, atom: Atom, anchor: Anchor, role: Role) -> None:
        """The roles towards the parent, and those of a loop, are closed upwards in the label."""
        for sup in self.roles.supers(role):
            self.add([atom], [self.link(anchor, sup)])
        for other in self.roles.disjoint.get(role, ()):
            rival = self.existing_link(anchor, other, TOP)
            if rival is not None:
                self.add([atom, rival], [])
        self._has_edge(atom, role)
        if anchor == SELF:
            self._has_edge(atom, role ^ 1)
        else:
            for source in self.sources(role ^ 1):
                self.add([atom], [self.parent_has(source)])

    def _choice(self, heads: set[Atom], facts: tuple[Fact, ...]) -> Atom:
        if TOP in heads:
            return TOP
        if not facts and len(heads) <= 1:
            return heads.pop() if heads else BOTTOM
        choice = Choice(tuple(sorted(heads, key=self._cost)), facts)
        atom, new = self._intern(*choice)
        if new:
            self.choices[atom] = choice
            self.choice_atoms.add(atom)
            if self.nominals and not facts:
                self._note_individuals(atom, heads)
        return atom

    def _note_individuals(self, choice: Atom, heads: set[Atom]) -> None:
        if heads <= self.nominal_atoms:
            members = frozenset(map(self.nominals.__getitem__, heads))
            if min(members) >= 0:
                self.enumerations[choice] = members
                self.enumeration_atoms.add(choice)
        elif heads <= self.link_atoms and all(self.links[link][0] >= 0 for link in heads):
            self.link_choices.add(choice)

    def _cost(self, atom: Atom) -> tuple[int, Atom]:
        if atom in self.nominals:
            return 5, atom
        if atom in self.links or atom in self.parent_facts:
            return 4, atom
        if atom in self.costly:
            return 3, atom
        if atom in self.at_least or (atom in self.data and self.data[atom].at_least):
            return 2, atom
        return int(atom not in self.boxes and atom not in self.data), atom

    def _intern(self, *key: object) -> tuple[Atom, bool]:
        atom = self._shared.get(key)
        if atom is not None:
            return atom, False
        self.size = self._shared[key] = self.size + 1
        return self.size, True

"""An ontology as a theory and assertions: one method for each kind of axiom."""

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations
from typing import Any

from alcsat.base.budget import Budget
from alcsat.base.ledger import AXIOM
from alcsat.errors import LimitError
from alcsat.modal.dag import TRUE
from alcsat.owl import axioms as ax
from alcsat.owl import expressions as ex
from alcsat.owl.ontology import Ontology
from alcsat.owl.vocabulary import BOTTOM_DATA_PROPERTY, BOTTOM_OBJECT_PROPERTY, TOP_OBJECT_PROPERTY
from alcsat.translate import properties
from alcsat.translate.absorption import Clausifier
from alcsat.translate.assertions import Assertions, Key
from alcsat.translate.chains import Chains
from alcsat.translate.deferral import Deferral
from alcsat.translate.origins import Origins
from alcsat.translate.roles import Role, RoleBox
from alcsat.translate.schild import Schild
from alcsat.translate.symbols import Symbols
from alcsat.translate.theory import BOTTOM, SELF, Atom, IndividualId, Theory

# Up to this many disjoint classes get a clause for each pair.
_PAIRWISE = 24


class UniversalRoleError(Exception):
    """owl:topObjectProperty is in use, and the translation was made without it."""


class Translation:
    """`universal` provides owl:topObjectProperty, at a cost to every element: each is linked to
    one hub, and the property is the chain to the hub and back. Without `defer`, every label
    has all the classes that its element is in."""

    def __init__(
        self, ontology: Ontology, budget: Budget, *, universal: bool = False, defer: bool = True
    ) -> None:
        self.theory = theory = Theory(RoleBox())
        self.symbols = symbols = Symbols(theory)
        self.schild = Schild(theory, symbols)
        self.chains = Chains(theory, budget)
        self.clausifier = Clausifier(theory, self.schild, self.chains)
        self.assertions = Assertions()
        self.left_out: list[tuple[ax.Axiom, str]] = []  # or weakened
        self.universal = universal
        self._budget = budget
        self._origins = Origins(theory)
        self._deferral = Deferral(theory, self.schild, self.clausifier, budget) if defer else None

        by_kind: dict[type, list[Any]] = {}
        for axiom in ontology.axioms:
            by_kind.setdefault(type(axiom), []).append(axiom)
        symbols.declare_classes(sorted(ontology.classes - symbols.classes.keys()))
        symbols.identify(axiom.individuals for axiom in by_kind.pop(ax.SameIndividual, ()))
        self.assertions.named.update(map(symbols.individual, sorted(ontology.individuals)))
        if budget.ledger:
            budget.ledger.origins = self._origins.shares
            theory.names = {number: name for name, number in symbols.individuals.items()}
        self._mark_defined(by_kind.get(ax.EquivalentClasses, ()))
        self._read_properties(by_kind)
        for kind, axioms in by_kind.items():
            self._read_all(_HANDLERS[kind], axioms)
        self.check_universal()
        watched = [key.owner for key in self.assertions.keys]
        watched += [atom for rule in self.assertions.rules for atom in rule.classes()]
        if self.assertions.rules:
            self.assertions.domain.update(symbols.individuals.values())
        if self._deferral:
            self._deferral.settle(symbols.classes.values(), watched, self._origins)
        theory.add([theory.domain(symbols.role(BOTTOM_OBJECT_PROPERTY))], [])
        theory.add([theory.domain(symbols.data_role(BOTTOM_DATA_PROPERTY))], [])
        self.chains.domain(symbols.role(BOTTOM_OBJECT_PROPERTY))
        self.clausifier.add_shortcuts()
        theory.seal()
        self.deferred = self._deferral.definitions() if self._deferral else []
        self._origins.seal()
        self.has_nominals = theory.has_individuals()  # questions and equalities may add more
        self.rule_count = len(theory.rules)  # later rules are learned, or serve questions

    def assertions_of(self, axioms: Iterable[ax.Axiom]) -> Assertions:
        """Further assertions in the same numbers. They are not added to `assertions`."""
        own, self.assertions = self.assertions, Assertions()
        try:
            for axiom in axioms:
                self._read_all(_HANDLERS[type(axiom)], [axiom])
            return self.assertions
        finally:
            self.assertions = own

    def check_universal(self) -> None:
        if not self.universal and TOP_OBJECT_PROPERTY in self.symbols.object_roles:
            raise UniversalRoleError

    def _mark_defined(self, axioms: Iterable[ax.EquivalentClasses]) -> None:
        """To choose a defined class is to take on its whole definition, and to have to test it."""
        for axiom in axioms:
            names = [member for member in axiom.classes if isinstance(member, str)]
            if len(names) < len(axiom.classes):
                self.theory.costly.update(map(self.symbols.atom, names))

    def _read_properties(self, by_kind: dict[type, list[Any]]) -> None:
        theory, symbols = self.theory, self.symbols
        chains: list[tuple[Sequence[Role], Role]] = []
        if self.universal:
            spoke, top = theory.roles.new(), symbols.role(TOP_OBJECT_PROPERTY)
            chains.append(([spoke, spoke ^ 1], top))
        axioms = [a for kind in properties.ROLE_BOX_AXIOMS for a in by_kind.pop(kind, ())]
        self.left_out += properties.read_role_box(axioms, theory.roles, symbols, chains)
        # Before any loop atom exists: each is checked against the disjoint roles as it is made.
        for kind in (
            ax.DisjointObjectProperties,
            ax.AsymmetricObjectProperty,
            ax.DisjointDataProperties,
        ):
            self._read_all(Translation._disjoint_properties, by_kind.pop(kind, []))
        if self.universal:
            theory.add([], [theory.link(theory.individual(), spoke)])
        for axiom in by_kind.get(ax.FunctionalDataProperty, ()):
            self.clausifier.functional.add(symbols.data_role(axiom.property))
        definitions = by_kind.pop(ax.DatatypeDefinition, ())
        self.left_out += properties.read_datatypes(definitions, self.schild.ranges)

    def _read_all(self, handler: Callable[["Translation", Any], None], axioms: list[Any]) -> None:
        doubts, ledger = self.schild.doubts, self._budget.ledger
        for done, axiom in enumerate(axioms):
            if not done & 1023:
                self._budget.report("translating")
            if ledger:
                ledger.turn_to((AXIOM, axiom))
                self._origins.begin(axiom)
            try:
                handler(self, axiom)
            except LimitError as error:
                doubts.append(str(error))
            if doubts:
                self.left_out.append((axiom, doubts[-1]))
                doubts.clear()
        if ledger:
            ledger.turn_to(None)
            self._origins.begin(None)

    def _subsume(self, sub: ex.ClassExpression, sup: ex.ClassExpression) -> None:
        formula, atom = self.schild.formula, self.symbols.atom
        if not isinstance(sub, str) or atom(sub) <= BOTTOM:
            self.clausifier.subsume(formula(sub), formula(sup))
        else:
            self.clausifier.require(formula(sup), [atom(sub)])

    def _subclass(self, axiom: ax.SubClassOf) -> None:
        sub, sup, classes = axiom.sub, axiom.sup, self.symbols.classes
        if type(sub) is str and sub in classes and classes[sub] > BOTTOM:
            # The two shapes that make up nearly all of a large ontology skip the formulas.
            if type(sup) is str:
                self.theory.rules.append((self.symbols.atom(sup), -classes[sub]))
                return
            if type(sup) is ex.ObjectSomeValuesFrom and type(sup.filler) is str:
                role, filler = self.symbols.role(sup.property), self.symbols.atom(sup.filler)
                self.theory.rules.append((self.theory.need(1, role, filler), -classes[sub]))
                return
        self._subsume(sub, sup)

    def _equivalent(self, axiom: ax.EquivalentClasses) -> None:
        classes = sorted(axiom.classes, key=lambda member: not isinstance(member, str))
        if self._deferral and [type(member) is str for member in classes] == [True, False]:
            atom, formula = self.symbols.atom(str(classes[0])), self.schild.formula(classes[1])
            if self._deferral.offer(atom, formula):
                self._origins.definitions[atom] = axiom
                return
        for other in classes[1:]:
            self._subsume(classes[0], other)
            self._subsume(other, classes[0])

    def _disjoint(self, axiom: ax.DisjointClasses | ax.DisjointUnion) -> None:
        members = properties.distinct(axiom.classes)
        if len(members) == 2 and type(members[0]) is type(members[1]) is str:
            self.theory.add([self.symbols.atom(str(member)) for member in members], [])
            return
        formulas = [self.schild.formula(member) for member in members]
        if len(formulas) <= _PAIRWISE:
            for first, second in combinations(formulas, 2):
                self.clausifier.subsume(first, -second)
            return
        # Each member implies the bits of its own number, and no bit is both 0 and 1.
        bits = [(self.theory.atom(), self.theory.atom()) for _ in range(len(members).bit_length())]
        for pair in bits:
            self.theory.add(pair, [])
        for number, formula in enumerate(formulas):
            atom = self.clausifier.upper_bound(formula)
            for place, pair in enumerate(bits):
                self.theory.add([atom], [pair[number >> place & 1]])

    def _disjoint_union(self, axiom: ax.DisjointUnion) -> None:
        self._equivalent(ax.EquivalentClasses((axiom.union, ex.ObjectUnionOf(axiom.classes))))
        self._disjoint(axiom)

    def _disjoint_properties(self, axiom: ax.Axiom) -> None:
        if isinstance(axiom, ax.AsymmetricObjectProperty):
            role = self.schild.simple_role(axiom.property)
            roles = [role, role ^ 1]
        elif isinstance(axiom, ax.DisjointObjectProperties):
            roles = [self.schild.simple_role(r) for r in properties.distinct(axiom.properties)]
        else:
            assert isinstance(axiom, ax.DisjointDataProperties)
            roles = [self.symbols.data_role(r) for r in properties.distinct(axiom.properties)]
        properties.separate_all(self.theory.roles, roles)

    def _restrict_domain(self, role: Role, domain: ex.ClassExpression) -> None:
        self.clausifier.require(self.schild.formula(domain), [self.chains.domain(role)])

    def _domain(self, axiom: ax.ObjectPropertyDomain) -> None:
        self._restrict_domain(self.symbols.role(axiom.property), axiom.domain)

    def _range(self, axiom: ax.ObjectPropertyRange) -> None:
        self._restrict_domain(self.symbols.role(axiom.property) ^ 1, axiom.range)

    def _data_domain(self, axiom: ax.DataPropertyDomain) -> None:
        self._restrict_domain(self.symbols.data_role(axiom.property), axiom.domain)

    def _data_range(self, axiom: ax.DataPropertyRange) -> None:
        only = ex.DataAllValuesFrom(axiom.property, axiom.range)
        self._restrict_domain(self.symbols.data_role(axiom.property), only)

    def _functional(
        self, axiom: ax.ObjectPropertyCharacteristic | ax.FunctionalDataProperty
    ) -> None:
        if isinstance(axiom, ax.FunctionalDataProperty):
            role = self.symbols.data_role(axiom.property)
        else:
            inverse = isinstance(axiom, ax.InverseFunctionalObjectProperty)
            role = self.schild.simple_role(axiom.property) ^ inverse
        self.clausifier.require(
            -self.schild.dag.at_least(2, role, TRUE), [self.theory.domain(role)]
        )

    def _reflexive(self, axiom: ax.ReflexiveObjectProperty) -> None:
        self.theory.add([], [self.theory.link(SELF, self.symbols.role(axiom.property))])

    def _irreflexive(self, axiom: ax.IrreflexiveObjectProperty) -> None:
        self.theory.add([self.theory.link(SELF, self.schild.simple_role(axiom.property))], [])

    def _key(self, axiom: ax.HasKey) -> None:
        owner = self.clausifier.upper_bound(self.schild.formula(axiom.owner))
        roles = [self.symbols.role(name) for name in axiom.object_properties]
        composite = self.theory.roles.composite
        self.assertions.keys.append(
            Key(
                owner,
                tuple(role for role in roles if role not in composite),
                tuple(self.symbols.data_role(name) for name in axiom.data_properties),
                tuple(self._mark_predecessors(role) for role in roles if role in composite),
            )
        )

    def _mark_predecessors(self, role: Role) -> dict[Atom, IndividualId]:
        markers = {self.theory.atom(): target for target in sorted(self.assertions.named)}
        for marker, target in markers.items():
            self.assertions.types.append((target, self.chains.box(role ^ 1, marker)))
        return markers

    def _assert(self, name: ex.Individual, expression: ex.ClassExpression) -> None:
        if isinstance(expression, str):
            atom = self.symbols.atom(expression)
        else:
            atom = self.clausifier.implied(self.schild.formula(expression))
        self.assertions.types.append((self.symbols.individual(name), atom))

    def _type(self, axiom: ax.ClassAssertion) -> None:
        self._assert(axiom.individual, axiom.type)

    def _edge(self, axiom: ax.ObjectPropertyAssertion) -> None:
        individual, role = self.symbols.individual, self.symbols.role(axiom.property)
        self.assertions.edges.append((individual(axiom.source), role, individual(axiom.target)))

    def _value(self, axiom: ax.DataPropertyAssertion) -> None:
        role = self.symbols.data_role(axiom.property)
        self.assertions.values.append((self.symbols.individual(axiom.source), role, axiom.value))

    def _no_edge(self, axiom: ax.NegativeObjectPropertyAssertion) -> None:
        others = ex.ObjectComplementOf(ex.ObjectOneOf((axiom.target,)))
        self._assert(axiom.source, ex.ObjectAllValuesFrom(axiom.property, others))

    def _no_value(self, axiom: ax.NegativeDataPropertyAssertion) -> None:
        has_it = ex.DataHasValue(axiom.property, axiom.value)
        self._assert(axiom.source, ex.ObjectComplementOf(has_it))

    def _different(self, axiom: ax.DifferentIndividuals) -> None:
        names = properties.distinct(axiom.individuals)
        self.assertions.different.append([self.symbols.individual(name) for name in names])

    def _rule(self, axiom: ax.Rule) -> None:
        from alcsat.translate.rules import translate_rule

        rule = translate_rule(axiom, self.symbols, self.schild, self.clausifier)
        self.assertions.rules.append(rule)

    def _unread(self, axiom: ax.Unread) -> None:
        is_import = axiom.origin is ax.Origin.IMPORT
        reason = "none of its axioms were read" if is_import else "it is not an OWL 2 axiom"
        self.left_out.append((axiom, reason))


_HANDLERS: dict[type, Callable[[Translation, Any], None]] = {
    ax.SubClassOf: Translation._subclass,
    ax.EquivalentClasses: Translation._equivalent,
    ax.DisjointClasses: Translation._disjoint,
    ax.DisjointUnion: Translation._disjoint_union,
    ax.ObjectPropertyDomain: Translation._domain,
    ax.ObjectPropertyRange: Translation._range,
    ax.DataPropertyDomain: Translation._data_domain,
    ax.DataPropertyRange: Translation._data_range,
    ax.FunctionalObjectProperty: Translation._functional,
    ax.InverseFunctionalObjectProperty: Translation._functional,
    ax.FunctionalDataProperty: Translation._functional,
    ax.ReflexiveObjectProperty: Translation._reflexive,
    ax.IrreflexiveObjectProperty: Translation._irreflexive,
    ax.HasKey: Translation._key,
    ax.ClassAssertion: Translation._type,
    ax.ObjectPropertyAssertion: Translation._edge,
    ax.DataPropertyAssertion: Translation._value,
    ax.NegativeObjectPropertyAssertion: Translation._no_edge,
    ax.NegativeDataPropertyAssertion: Translation._no_value,
    ax.DifferentIndividuals: Translation._different,
    ax.Rule: Translation._rule,
    ax.Unread: Translation._unread,
}


def translate(
    ontology: Ontology, budget: Budget, *, universal: bool = False, defer: bool = True
) -> Translation:
    try:
        return Translation(ontology, budget, universal=universal, defer=defer)
    except UniversalRoleError:
        return Translation(ontology, budget, universal=True, defer=defer)

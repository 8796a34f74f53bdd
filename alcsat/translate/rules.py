"""SWRL rules in numbers. A class in a body becomes its trigger, and one in a head its atom."""

from enum import Enum
from typing import NamedTuple, TypeAlias

from alcsat import swrl
from alcsat.errors import LimitError
from alcsat.owl import axioms as ax
from alcsat.owl import expressions as ex
from alcsat.owl import rules as owl
from alcsat.translate.absorption import Clausifier
from alcsat.translate.ranges import Range, Value, value_of
from alcsat.translate.schild import Schild
from alcsat.translate.symbols import Symbols
from alcsat.translate.theory import TOP, Atom, IndividualId

Constant: TypeAlias = "IndividualId | Value"
Slot = int  # the place of a variable or a constant


class Kind(Enum):
    TYPE = "type"
    EDGE = "edge"
    VALUE = "value"
    SAME = "same"
    DIFFERENT = "different"
    RANGE = "range"
    BUILT_IN = "built-in"


STORED = Kind.TYPE, Kind.EDGE, Kind.VALUE  # what is looked up, where the rest is computed


class Goal(NamedTuple):
    """An atom of a rule. `symbol` is an atom of the theory for a type, and else a role or 0."""

    kind: Kind
    symbol: int
    slots: tuple[Slot, ...]
    test: Range | swrl.BuiltIn | None = None


class NumberedRule(NamedTuple):
    body: tuple[Goal, ...]
    head: tuple[Goal, ...]
    constants: dict[Slot, Constant]
    size: int  # the number of slots
    source: ax.Rule | None  # None for a chain, whose variables stand for any individual

    def classes(self) -> list[Atom]:
        return [goal.symbol for goal in self.body if goal.kind is Kind.TYPE]


def translate_rule(
    axiom: ax.Rule, symbols: Symbols, schild: Schild, clausifier: Clausifier
) -> NumberedRule:
    """Raises LimitError, with the reason, for a rule that has to be left out."""
    _check(axiom)
    return _Translator(symbols, schild, clausifier).rule(axiom)


def _name(variable: owl.Variable) -> str:
    return "?" + variable.iri.replace("/", "#").rpartition("#")[2]


def _built_in(atom: owl.BuiltInAtom) -> swrl.BuiltIn:
    built_in = swrl.lookup(atom.name)
    if built_in is None:
        raise LimitError(f"the built-in <{atom.name}> is not known")
    if not built_in.takes(len(atom.arguments)):
        count = f"{len(atom.arguments)} argument{'s' * (len(atom.arguments) != 1)}"
        raise LimitError(f"the built-in <{atom.name}> does not take {count}")
    return built_in


def _check(axiom: ax.Rule) -> None:
    """Each variable must be of one sort, and the body must give it finitely many values."""
    atoms = *axiom.body, *axiom.head
    individuals = set(owl.individual_variables(atoms))
    calls = [(atom, _built_in(atom)) for atom in atoms if isinstance(atom, owl.BuiltInAtom)]
    for atom, _ in calls:
        for argument in atom.arguments:
            if isinstance(argument, str) or argument in individuals:
                name = _name(argument) if isinstance(argument, owl.Variable) else f"<{argument}>"
                raise LimitError(
                    f"the built-in <{atom.name}> takes data values, and {name} is an individual; "
                    "sameAs and differentFrom compare those"
                )
    for part in atoms:
        is_link = isinstance(part, owl.ObjectPropertyAtom | owl.DataPropertyAtom)
        link = part.fields()[0] if is_link else None
        if isinstance(link, str) and swrl.lookup(link):  # only its arguments tell a parser which
            raise LimitError(
                f"the built-in <{link}> was read as a property, as nothing says that its first "
                "argument is a data value; say so with an atom such as xsd:decimal(?x)"
            )
        if isinstance(part, owl.DataPropertyAtom | owl.DataRangeAtom) and part.value in individuals:
            assert isinstance(part.value, owl.Variable)
            raise LimitError(f"{_name(part.value)} stands for both an individual and a data value")
    bound: set[object] = {*owl.individual_variables(axiom.body)}
    bound.update(part.value for part in axiom.body if isinstance(part, owl.DataPropertyAtom))
    calls = [(atom, built_in) for atom, built_in in calls if atom in axiom.body]
    for _ in calls:
        for atom, built_in in calls:
            if built_in.can_run([a in bound or isinstance(a, ex.Literal) for a in atom.arguments]):
                bound.update(atom.arguments)
    unbound = [_name(variable) for variable in owl.variables(atoms) if variable not in bound]
    if unbound:
        raise LimitError(f"it is unsafe: nothing in its body binds {', '.join(unbound)}")


class _Translator:
    def __init__(self, symbols: Symbols, schild: Schild, clausifier: Clausifier) -> None:
        self._symbols = symbols
        self._schild = schild
        self._clausifier = clausifier
        self._slots: dict[owl.Argument, Slot] = {}
        self._constants: dict[Slot, Constant] = {}

    def rule(self, axiom: ax.Rule) -> NumberedRule:
        body = [self._goal(atom, True) for atom in axiom.body]
        head = [self._goal(atom, False) for atom in axiom.head]
        # Only what is stored can be matched, so whatever else is compared is some individual.
        stored = {s for g in body if g.kind in STORED for s in g.slots}
        compared = {s for g in body if g.kind in (Kind.SAME, Kind.DIFFERENT) for s in g.slots}
        body += [Goal(Kind.TYPE, TOP, (slot,)) for slot in sorted(compared - stored)]
        return NumberedRule(tuple(body), tuple(head), self._constants, len(self._slots), axiom)

    def _goal(self, atom: owl.Atom, in_body: bool) -> Goal:
        symbols, slots = self._symbols, self._place
        match atom:
            case owl.ClassAtom(expression, argument):
                formula = self._schild.formula(expression)
                convert = self._clausifier.upper_bound if in_body else self._clausifier.implied
                return Goal(Kind.TYPE, convert(formula), slots(argument))
            case owl.ObjectPropertyAtom(name, source, target):
                return Goal(Kind.EDGE, symbols.role(name), slots(source, target))
            case owl.DataPropertyAtom(name, source, value):
                if in_body and isinstance(value, ex.Literal):  # this also finds a value by cases
                    return self._goal(owl.ClassAtom(ex.DataHasValue(name, value), source), True)
                return Goal(Kind.VALUE, symbols.data_role(name), slots(source, value))
            case owl.DataRangeAtom(data_range, value):
                return Goal(Kind.RANGE, 0, slots(value), self._schild.ranges.evaluate(data_range))
            case owl.BuiltInAtom(_, arguments):
                return Goal(Kind.BUILT_IN, 0, slots(*arguments), _built_in(atom))
        assert isinstance(atom, owl.IdentityAtom)
        kind = Kind.SAME if isinstance(atom, owl.SameIndividualAtom) else Kind.DIFFERENT
        return Goal(kind, 0, slots(atom.first, atom.second))

    def _place(self, *arguments: owl.Argument) -> tuple[Slot, ...]:
        for argument in arguments:
            slot = self._slots.setdefault(argument, len(self._slots))
            if isinstance(argument, ex.Literal):
                self._constants[slot] = value_of(argument)
            elif isinstance(argument, str):
                self._constants[slot] = self._symbols.individual(argument)
        return tuple(map(self._slots.__getitem__, arguments))

"""Schild's correspondence: class expressions as K_m formulas.

`some` is a diamond, `only` a box, a role a modality, and number restrictions are graded diamonds.
Classes, nominals, loops and data ranges are propositional variables.
"""

from alcsat.base.memo import Memo
from alcsat.modal.dag import FALSE, TRUE, Dag, Formula
from alcsat.owl import expressions as ex
from alcsat.owl.node import Node, Sort
from alcsat.owl.vocabulary import RDFS_LITERAL
from alcsat.translate.folding import fold
from alcsat.translate.ranges import ANY, NONE, Range, Ranges
from alcsat.translate.roles import Role
from alcsat.translate.symbols import Symbols
from alcsat.translate.theory import BOTTOM, SELF, TOP, Atom, Theory

_SHALLOW = 8


class Schild:
    def __init__(self, theory: Theory, symbols: Symbols) -> None:
        self.dag = Dag()
        self.ranges = Ranges()
        self.atom_of: dict[Formula, Atom] = {}
        self.range_of: dict[Formula, Range] = {TRUE: ANY, FALSE: NONE}
        self.doubts: list[str] = []  # why what was just translated is weakened; the caller clears
        self._theory = theory
        self._symbols = symbols
        self._classes: dict[ex.Iri, Formula] = Memo(lambda name: self.variable(symbols.atom(name)))
        self._variables: dict[Atom, Formula] = {TOP: TRUE, BOTTOM: FALSE}
        self._range_variables: dict[ex.DataRange, Formula] = {RDFS_LITERAL: TRUE}

    def formula(self, expression: ex.ClassExpression) -> Formula:
        return self._formula(expression, {}, _SHALLOW)

    def _formula(self, part: ex.ClassExpression, done: dict[int, Formula], room: int) -> Formula:
        """The commonest constructs are taken by recursion, which is quicker, for a few levels."""
        if type(part) is str:
            return self._classes[part]
        if type(part) is ex.ObjectSomeValuesFrom and room:
            filler = self._formula(part.filler, done, room - 1)
            return -self.dag.box(self._symbols.role(part.property), -filler)
        if id(part) in done:
            return done[id(part)]
        if type(part) is ex.ObjectIntersectionOf and room:
            operands = []
            for operand in part.operands:
                operands.append(self._formula(operand, done, room - 1))
            done[id(part)] = formula = self.dag.conjunction(operands)
            return formula
        return fold(part, Sort.CLASS, self._classes.__getitem__, self._combine, done)

    def variable(self, atom: Atom) -> Formula:
        formula = self._variables.get(atom)
        if formula is None:
            formula = self._variables[atom] = self.dag.atom()
            self.atom_of[formula] = atom
        return formula

    def data_range(self, data_range: ex.DataRange) -> Formula:
        formula = self._range_variables.get(data_range)
        if formula is None:
            values = self.ranges.evaluate(data_range)
            formula = self._range_variables[data_range] = self.dag.atom()
            self.range_of[formula], self.range_of[-formula] = values, ~values
        return formula

    def simple_role(self, expression: ex.ObjectPropertyExpression) -> Role:
        """A role in a place where only its direct edges can be taken into account."""
        role = self._symbols.role(expression)
        if role in self._theory.roles.composite:
            name = expression if isinstance(expression, str) else expression.property
            self.doubts.append(
                f"OWL 2 DL does not allow <{name}> here, as transitivity or a chain implies it"
            )
        return role

    def _nominal(self, name: ex.Individual) -> Formula:
        return self.variable(self._theory.nominal(self._symbols.individual(name)))

    def _combine(self, node: Node, operands: list[Formula]) -> Formula:
        dag, symbols = self.dag, self._symbols
        match node:
            case ex.ObjectSomeValuesFrom():
                return dag.diamond(symbols.role(node.property), operands[0])
            case ex.ObjectIntersectionOf():
                return dag.conjunction(operands)
            case ex.ObjectAllValuesFrom():
                return dag.box(symbols.role(node.property), operands[0])
            case ex.ObjectUnionOf():
                return dag.disjunction(operands)
            case ex.ObjectComplementOf():
                return -operands[0]
            case ex.ObjectOneOf():
                return dag.disjunction(map(self._nominal, node.individuals))
            case ex.ObjectHasValue():
                return dag.diamond(symbols.role(node.property), self._nominal(node.individual))
            case ex.ObjectHasSelf():
                return self.variable(self._theory.link(SELF, self.simple_role(node.property)))
            case ex.ObjectCardinality():
                counts = node.number > (1 if isinstance(node, ex.ObjectMinCardinality) else 0)
                role = (self.simple_role if counts else symbols.role)(node.property)
                return self._count(node, role, operands[0])
            case ex.DataSomeValuesFrom():
                return dag.diamond(symbols.data_role(node.property), self.data_range(node.filler))
            case ex.DataAllValuesFrom():
                return dag.box(symbols.data_role(node.property), self.data_range(node.filler))
            case ex.DataHasValue():
                value = self.data_range(ex.DataOneOf((node.value,)))
                return dag.diamond(symbols.data_role(node.property), value)
        assert isinstance(node, ex.DataCardinality)
        return self._count(node, symbols.data_role(node.property), self.data_range(node.filler))

    def _count(
        self, node: ex.ObjectCardinality | ex.DataCardinality, role: Role, filler: Formula
    ) -> Formula:
        bounds = []
        if not isinstance(node, ex.ObjectMaxCardinality | ex.DataMaxCardinality):
            bounds.append(self.dag.at_least(node.number, role, filler))
        if not isinstance(node, ex.ObjectMinCardinality | ex.DataMinCardinality):
            bounds.append(-self.dag.at_least(node.number + 1, role, filler))
        return self.dag.conjunction(bounds)

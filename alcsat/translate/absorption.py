"""From formulas to clauses, absorbed so that each fires only where its body holds.

A subformula gets an atom for each polarity in which it is used: `implied(f)` implies f, and
`trigger(f)` follows from f. A diamond in a body is turned round,

    (r some C) -> D    becomes    C -> (inverse r) only D,

which keeps EL ontologies Horn. A box in a body has no trigger, but it has a guard: it can hold only
if some neighbour has its filler, or there is no neighbour at all. Triggers add clauses to existing
atoms, so questions, which come after the theory is sealed, use the first polarity alone.
"""

from collections.abc import Callable, Sequence

from alcsat.modal.dag import AND, AT_LEAST, ATOM, BOX, FALSE, TRUE, Formula
from alcsat.translate.chains import Chains
from alcsat.translate.ranges import ANY
from alcsat.translate.roles import Role
from alcsat.translate.schild import Schild
from alcsat.translate.theory import BOTTOM, TOP, Atom, Theory

# Past this depth a definition is put off, to keep within Python's recursion limit.
_DEPTH = 30
# So many boxes over one role go without a guard, since the guards cost a choice of their own.
_UNGUARDED = 4
_FEW = 5  # heads; a longer choice is a union of ranges rather than a definition


class Clausifier:
    def __init__(self, theory: Theory, schild: Schild, chains: Chains) -> None:
        self.deferred: dict[Formula, Formula] = {}  # what the classes mean that labels may lack
        self.functional: set[Role] = set()  # data properties
        self._theory = theory
        self._schild = schild
        self._chains = chains
        self._dag = schild.dag
        self._implied: dict[Formula, Atom] = {TRUE: TOP, FALSE: BOTTOM}
        self._triggers: dict[Formula, Atom] = {TRUE: TOP, FALSE: BOTTOM}
        self._horn: set[Formula] = {TRUE, FALSE}
        self._guardable: set[Formula] = set()  # conjunctions of Horn formulas and guarded boxes
        self._guards: dict[Formula, Atom] = {}
        self._boxes_in_bodies: dict[Role, int] = {}
        self._asked_for_neighbours: set[tuple[int, ...]] = set()
        self._shortcuts: list[tuple[list[Atom], Atom]] = []
        self._surveyed = 2
        self._depth = 0
        self._postponed: list[tuple[Callable[[Formula], Atom], Formula, Atom, bool]] = []

    def require(self, formula: Formula, body: Sequence[Atom] = ()) -> None:
        """Wherever all of `body` holds, so does `formula`."""
        self._require(formula, body)
        self._catch_up()

    def subsume(self, sub: Formula, sup: Formula, body: Sequence[Atom] = ()) -> None:
        head = self._schild.atom_of.get(sup)
        is_conjunction = sub > 0 and self._dag.kind[sub] == AND
        if head and is_conjunction and not self._theory.sealed and self._is_horn(sub):
            # What the general case comes to for the usual definition.
            self._theory.add([*body, *map(self._trigger, self.conjuncts(sub))], [head])
            self._catch_up()
            return
        for case in self.conjuncts(-sub):  # each case of a union may find a trigger of its own
            self._require(self._dag.disjunction([case, sup]), body, sup)
            self._catch_up()

    def deny(self, formula: Formula, body: Sequence[Atom]) -> None:
        """`body` and `formula` never hold together."""
        theory, conjuncts = self._theory, self.conjuncts(formula)
        conditions = [self._trigger(x) for x in conjuncts if not self.takes_a_choice(x)]
        breaches = [self._imply(-x) for x in conjuncts if self.takes_a_choice(x)]
        theory.add([*body, *conditions], breaches)
        if conditions and breaches and theory.complements.issuperset(body):
            self.prefer(breaches, body, conditions)
        self._catch_up()

    def prefer(
        self, breaches: Sequence[Atom], body: Sequence[Atom], conditions: Sequence[Atom] = ()
    ) -> None:
        """An element that is there only to be outside a class takes a breach if it can, and not the
        easy way of lacking one of the `conditions`. Such a model can be merged with more others."""
        easy_way = self._costly_atom()
        if conditions:
            self._theory.add([easy_way, *conditions], [])
        self._theory.add(body, [self._theory.one_of(breaches), easy_way])

    def add_shortcuts(self) -> None:
        """They follow from the other clauses, so they come last, where nothing mistakes them for
        uses of a class."""
        for body, head in self._shortcuts:
            self._theory.add(body, [head])
        for pair in self._theory.opposites.items():
            self._theory.add(pair, [])

    def trigger(self, formula: Formula) -> Atom:
        atom = self._trigger(formula)
        self._catch_up()
        return atom

    def takes_a_choice(self, formula: Formula) -> bool:
        """Whether an element would have to choose, for a clause to tell that `formula` holds."""
        if not self._is_horn(formula):
            return True
        is_diamond = self._dag.kind[abs(formula)] == BOX
        return is_diamond and self._dag.args[-formula][1] != FALSE and not self._is_object(formula)

    def implied(self, formula: Formula) -> Atom:
        atom = self._imply(formula)
        self._catch_up()
        return atom

    def assumptions(self, formula: Formula) -> tuple[frozenset[Atom], frozenset[Atom]]:
        """The atoms that a label must have, and must lack, for `formula` to hold."""
        required, forbidden = [], []
        for conjunct in self.conjuncts(formula):
            if -conjunct in self._schild.atom_of and -conjunct not in self.deferred:
                forbidden.append(self._schild.atom_of[-conjunct])
            else:
                required.append(self.implied(conjunct))
        return frozenset(required), frozenset(forbidden)

    def upper_bound(self, formula: Formula) -> Atom:
        """An atom that every element of `formula` has."""
        if formula == TRUE or formula in self._schild.atom_of:
            return self._trigger(formula)
        atom = self._costly_atom()
        self.subsume(formula, self._schild.variable(atom))
        return atom

    def _require(self, formula: Formula, body: Sequence[Atom], goal: Formula = FALSE) -> None:
        dag = self._dag
        for conjunct in self.conjuncts(formula):
            kind = dag.kind[abs(conjunct)]
            if not body and kind == BOX and conjunct > 0 and self._is_object(conjunct):
                role, filler = dag.args[conjunct]
                self._require(filler, [self._chains.domain(role ^ 1)])
            elif body and (kind in (BOX, AT_LEAST) or conjunct in self._schild.atom_of):
                self._theory.add(body, [self._imply(conjunct)])
            else:
                self._clause(list(body), self.conjuncts(-conjunct), goal)

    def _clause(self, body: list[Atom], conditions: list[Formula], goal: Formula = FALSE) -> None:
        """`body` and `conditions` never hold together. One condition may be the denial of the
        `goal` that the others are there to derive."""
        rest = []
        for condition in conditions:
            if self._is_horn(condition):
                body.append(self._trigger(condition))
            else:
                rest.append(condition)
        is_verdict = False
        if not self._theory.sealed:
            is_verdict = self._shortcut(body, rest, goal)
            if body:
                body += [self._guard(box, body) for box in rest if self._needs_guard(box)]
            for condition in rest:
                kind, args = self._dag.kind[abs(condition)], self._dag.args[abs(condition)]
                if kind == AT_LEAST and condition > 0:
                    weaker = self._dag.diamond(args[0], args[1])
                    exact = self._is_horn(weaker) and (self._is_object(condition) or len(rest) > 1)
                    body.append(self._trigger(weaker) if exact else self._chains.domain(args[0]))
                elif kind == BOX and condition < 0 and not body:
                    body.append(self._chains.domain(args[0]))
            if 0 < sum(map(self._is_data_box, rest)) < len(rest) <= _FEW:
                rest = [c for c in rest if not self._absorb_single(body, c)]
                self._spare_choice(body, rest)
        heads = [self._imply(-condition) for condition in rest]
        self._theory.add(body, heads, is_verdict=is_verdict)

    def _shortcut(self, body: list[Atom], conditions: list[Formula], goal: Formula) -> bool:
        """Where each breach is known to be impossible, the goal follows with no choice.

        body -> goal or N1 or ... or Nk      gives      body & not N1 & ... & not Nk -> goal
        """
        others = [condition for condition in conditions if condition != -goal]
        if not 0 < len(others) < len(conditions) or any(map(self._is_about_data, others)):
            return False
        theory = self._theory
        breaches = [self._imply(-condition) for condition in others]
        premise = theory.abbreviation("premise", *body) if len(body) > 1 else [TOP, *body][-1]
        if len(body) > 1 and premise not in theory.at_stake:
            self._shortcuts.append(([*body], premise))
        theory.at_stake.setdefault(premise, []).extend(breaches)
        self._shortcuts.append(([premise, *map(theory.opposite, breaches)], self._imply(goal)))
        return True

    def _is_about_data(self, formula: Formula) -> bool:
        return self._dag.kind[abs(formula)] in (BOX, AT_LEAST) and not self._is_object(formula)

    def _absorb_single(self, body: list[Atom], condition: Formula) -> bool:
        """On a functional property, `d only R` holds if there is no value, or one in R."""
        theory, dag = self._theory, self._dag
        if not self._is_data_box(condition):
            return False
        role, filler = dag.args[condition]
        if self.functional.isdisjoint(theory.roles.supers(role)):
            return False
        limit, empty = self._new_implied(condition), theory.restriction(False, 0, role, ANY)
        valued = theory.restriction(True, 1, role, ANY)
        inside = self._new_trigger(dag.diamond(role, filler))
        theory.costly.add(empty)
        theory.add(body, [valued, empty])
        theory.add([empty], [limit])
        theory.add([inside], [limit])
        theory.add([valued, limit], [inside])
        theory.only_if[inside] = limit
        body.append(limit)
        return True

    def _spare_choice(self, body: list[Atom], conditions: list[Formula]) -> None:
        """Where `d only R` is known to hold, it is not tried whether a value can lie outside R."""
        boxes = list(filter(self._is_data_box, conditions))
        heads = [-condition for condition in conditions if condition not in boxes]
        if boxes and len(heads) <= 1:
            limits = list(map(self._new_implied, boxes))
            for box, limit in zip(boxes, limits, strict=True):
                self._theory.only_unless[self._new_trigger(-box)] = limit
            self._theory.add([*body, *limits], list(map(self._imply, heads)))

    def _is_data_box(self, formula: Formula) -> bool:
        if formula < 0 or self._dag.kind[formula] != BOX or self._is_object(formula):
            return False
        filler = self._dag.args[formula][1]
        return filler not in (TRUE, FALSE) and self._is_indexed(filler)

    def can_guard(self, formula: Formula) -> bool:
        """Whether `formula` is a box whose filler has a trigger."""
        if formula < 0 or self._dag.kind[formula] != BOX or not self._is_object(formula):
            return False
        return self._dag.args[formula][1] != FALSE and self._dag.args[formula][1] in self._horn

    def _needs_guard(self, condition: Formula) -> bool:
        if not self.can_guard(condition):
            return False
        role = self._dag.args[condition][0]
        self._boxes_in_bodies[role] = self._boxes_in_bodies.get(role, 0) + 1
        return self._boxes_in_bodies[role] > _UNGUARDED

    def _guard(self, box: Formula, body: list[Atom]) -> Atom:
        """An atom that follows from `body` and `box`, at the cost of one choice for each role.

        body -> (r some Thing) or none       none -> guard       (r some F) -> guard
        """
        theory, (role, filler) = self._theory, self._dag.args[box]
        none = theory.abbreviation("no neighbour", role)
        if none not in theory.costly:
            theory.costly.add(none)
            theory.add([none], [self._chains.box(role, BOTTOM)])
        # Each time, since an earlier copy may hold only where a deferred class is in the label.
        theory.add(body, [theory.need(1, role, TOP), none])
        if (choice := (role, *sorted(body))) not in self._asked_for_neighbours:
            self._asked_for_neighbours.add(choice)
            self._shortcuts.append(([*body, theory.domain(role)], theory.need(1, role, TOP)))
        if box not in self._guards:
            guard = self._guards[box] = theory.atom()
            theory.add([none], [guard])
            theory.add([self._trigger(self._dag.diamond(role, filler))], [guard])
        return self._guards[box]

    def _imply(self, formula: Formula) -> Atom:
        atom = self._implied.get(formula)
        if atom is None:
            atom = self._implied[formula] = self._define(self._new_implied, formula, True)
        return atom

    def _trigger(self, formula: Formula) -> Atom:
        atom = self._triggers.get(formula)
        if atom is None:
            atom = self._triggers[formula] = self._define(self._new_trigger, formula, False)
        return atom

    def _define(self, build: Callable[[Formula], Atom], formula: Formula, implies: bool) -> Atom:
        atom = self._schild.atom_of.get(formula)
        if atom is not None:
            return atom
        if self._depth >= _DEPTH:
            atom = self._theory.atom()
            self._postponed.append((build, formula, atom, implies))
            return atom
        self._depth += 1
        atom = build(formula)
        self._depth -= 1
        return atom

    def _catch_up(self) -> None:
        while self._postponed:
            build, formula, stand_in, implies = self._postponed.pop()
            atom = build(formula)
            self._theory.add([stand_in if implies else atom], [atom if implies else stand_in])

    def _new_implied(self, formula: Formula) -> Atom:
        theory = self._theory
        kind, args = self._dag.kind[abs(formula)], self._dag.args[abs(formula)]
        if kind in (ATOM, AND):
            atom = theory.atom()
            if -formula in self.deferred:
                theory.add([atom, self._schild.atom_of[-formula]], [])
                self._require(-self.deferred[-formula], [atom])
                return atom
            self._require(formula, [atom])
            if all(-part in self._schild.atom_of for part in self.conjuncts(formula)):
                theory.complements.add(atom)
            return atom
        # Boxes and diamonds are the cases "fewer than one" and "at least one".
        role = args[0]
        filler, number = (-args[1], 1) if kind == BOX else (args[1], args[2])
        at_least = (formula < 0) == (kind == BOX)
        if role in theory.roles.data:
            values = self._schild.range_of[filler]
            return theory.restriction(at_least, number - (not at_least), role, values)
        if at_least:
            atom = self._imply(filler)
            if number == 1 and atom in theory.nominals:
                return theory.link(theory.nominals[atom], role)
            return theory.need(number, role, atom)
        if number == 1 and self._is_better_denied(role, filler):
            atom = theory.atom()
            theory.add([atom, self._trigger(-formula)], [])
            return atom
        if number == 1:
            return self._chains.box(role, self._imply(-filler))
        return self._at_most(number - 1, role, filler)

    def _is_better_denied(self, role: Role, filler: Formula) -> bool:
        """Whether `role only not filler` is to be the denial of a trigger. As a box it would go
        down every path, and no two classes with such boxes could share their successors."""
        theory = self._theory
        if theory.sealed or role not in theory.roles.composite or filler == TRUE:
            return False
        return self._is_horn(filler) and self._schild.atom_of.get(filler) not in theory.nominals

    def _at_most(self, number: int, role: Role, filler: Formula) -> Atom:
        theory = self._theory
        if self._is_horn(filler):
            counted, implied = self._trigger(filler), self._imply(filler)
            if implied != counted:  # redundant, but counting sees it at once
                theory.add([implied], [counted])
            return theory.limit(number, role, counted)
        # The choose rule: each neighbour is counted, or is outside the filler.
        atom, counted, choose = theory.atom(), self._costly_atom(), theory.atom()
        theory.add([atom], [theory.limit(number, role, counted)])
        theory.add([atom], [theory.box(role, choose)])
        self._clause([choose], [*self.conjuncts(filler), -self._schild.variable(counted)])
        return atom

    def _new_trigger(self, formula: Formula) -> Atom:
        theory, args = self._theory, self._dag.args[abs(formula)]
        is_diamond = self._dag.kind[abs(formula)] == BOX
        if is_diamond and args[1] == FALSE:
            return self._chains.domain(args[0])
        if is_diamond and not self._is_object(formula) and self._is_indexed(-args[1]):
            atom = self._new_implied(formula)  # the check on values sees to the other direction
            theory.value_triggers.add(atom)
            return atom
        atom = self._costly_atom()
        if formula in self._guardable:
            goal = self._schild.variable(atom)
            self._clause([], [*self.conjuncts(formula), -goal], goal)
        elif not is_diamond:
            for case in [formula] if formula > 0 else self.conjuncts(-formula):
                conditions = self.conjuncts(case if formula > 0 else -case)
                theory.add([*map(self._trigger, conditions)], [atom])
        elif self._is_object(formula):
            theory.add([self._trigger(-args[1])], [self._chains.box(args[0] ^ 1, atom, exact=True)])
        else:  # which values a stand-in has is a guess, so the owner has to choose
            theory.add([theory.domain(args[0])], [atom, self._imply(-formula)])
        return atom

    def _is_horn(self, formula: Formula) -> bool:
        """Whether `formula` can have a trigger."""
        if self._theory.sealed:
            known = formula in self._schild.atom_of or formula in self._triggers
            return known and formula not in self.deferred
        dag, horn = self._dag, self._horn
        if abs(formula) < self._surveyed:
            return formula in horn
        for node in range(self._surveyed, len(dag.kind)):
            kind, args = dag.kind[node], dag.args[node]
            if kind == ATOM:
                horn.add(node)
            elif kind == AND:
                if horn.issuperset(args):
                    horn.add(node)
                elif all(-operand in horn for operand in args):
                    horn.add(-node)
                elif not horn.isdisjoint(args) and all(
                    x in horn or self.can_guard(x) for x in args
                ):
                    self._guardable.add(node)
            elif kind == BOX and (
                -args[1] in horn or -args[1] in self._guardable or not self._is_object(node)
            ):
                horn.add(-node)
        self._surveyed = len(dag.kind)
        return formula in horn

    def _is_indexed(self, data_range: Formula) -> bool:
        return self._schild.range_of[data_range].is_exact()

    def _is_object(self, modal: Formula) -> bool:
        return self._dag.args[abs(modal)][0] not in self._theory.roles.data

    def _costly_atom(self) -> Atom:
        atom = self._theory.atom()
        self._theory.costly.add(atom)
        return atom

    def conjuncts(self, formula: Formula) -> list[Formula]:
        kind, args = self._dag.kind, self._dag.args
        if formula < 0 or kind[formula] != AND:
            return [] if formula == TRUE else [formula]
        for operand in args[formula]:
            if operand > 0 and kind[operand] == AND:
                break
        else:
            return [*args[formula]]
        conjuncts: list[Formula] = []
        stack, seen = [formula], set()
        while stack:
            for operand in args[stack.pop()]:
                if operand not in seen:
                    seen.add(operand)
                    (stack if operand > 0 and kind[operand] == AND else conjuncts).append(operand)
        return conjuncts

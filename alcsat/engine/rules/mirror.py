"""Keeping the tables in step with the individuals' labels, edges and values."""

from alcsat.base.memo import added_since
from alcsat.engine.clauses import NO_ATOMS
from alcsat.engine.data.values import Values
from alcsat.engine.individuals.facts import Individuals
from alcsat.engine.individuals.relations import Relations
from alcsat.engine.rules.tables import MEMBER, Cell, Row, Table, Why
from alcsat.translate.ranges import Range
from alcsat.translate.roles import Role
from alcsat.translate.rules import STORED, Goal, Kind
from alcsat.translate.theory import SELF, TOP, Atom, IndividualId, Label, Theory

_FEW = 64  # listed values, for one of them to count as known


class Mirror:
    def __init__(
        self, theory: Theory, individuals: Individuals, relations: Relations, values: Values
    ) -> None:
        self.queue: list[Row] = []  # rows that are still to be added
        self.tables: dict[tuple[Kind, int], Table] = {}
        self.watched: set[Atom] = set()  # the atoms that make rows
        self._theory = theory
        self._individuals = individuals
        self._relations = relations
        self._values = values
        self._above: dict[Role, list[tuple[Table, bool]]] = {}
        self._marks: dict[Atom, tuple[Role, IndividualId]] = {}
        self._open: set[Atom] = set()  # needs for values, which the model has to pick
        self._seen = (0, 0)
        self._lost: list[Row] = []
        self._atoms: dict[IndividualId, tuple[Label, Label]] = {}  # in its label, and certain
        self._picked: dict[IndividualId, dict[Row, None]] = {}

    def table(self, goal: Goal) -> Table | None:
        """That of a body's goal. An edge by an inverse role has to be turned round first."""
        if goal.kind not in STORED:
            return None
        if goal.kind is Kind.TYPE:
            self.watched.add(goal.symbol)
        return self.tables.setdefault((goal.kind, goal.symbol), Table(goal.kind is Kind.EDGE))

    def steps(self, role: Role) -> Table:
        """The rows of a transitive role that are not owed to its being so."""
        return self.tables.setdefault((Kind.EDGE, ~role), Table(True))

    def rows(self, role: Role, source: IndividualId, target: Cell, why: Why) -> list[Row]:
        """The rows that one edge or value makes."""
        above = self._above.get(role)
        if above is None:
            kind = Kind.VALUE if role in self._theory.roles.data else Kind.EDGE
            above = self._above[role] = [
                (self.tables[kind, key], bool(sup & 1))
                for sup in sorted(self._theory.roles.supers(role))
                for key in (sup & ~1, ~(sup & ~1))
                if (kind, key) in self.tables
            ]
        return [
            (table, target, source, why) if is_inverse else (table, source, target, why)
            for table, is_inverse in above
        ]

    def is_watched(self, role: Role) -> bool:
        return bool(self.rows(role, 0, 0, ()))

    def mark(self, atom: Atom, role: Role, target: IndividualId) -> None:
        """Whoever has `atom` is related to `target`."""
        self._marks[atom] = role, target
        self.watched.add(atom)

    def catch_up(self) -> None:
        """Watch the links and data restrictions that the theory has gained."""
        theory = self._theory
        if self._seen == (len(theory.links), len(theory.data)):
            return
        for atom in added_since(theory.links, self._seen[0]):
            anchor, role, filler = theory.links[atom]
            if filler == TOP and (anchor >= 0 or anchor == SELF) and self.is_watched(role):
                self.watched.add(atom)
        for atom in added_since(theory.data, self._seen[1]):
            if theory.data[atom].at_least and self.is_watched(theory.data[atom].role):
                self.watched.add(atom)
                if theory.data[atom].values.single() is None:
                    self._open.add(atom)
        self._seen = len(theory.links), len(theory.data)

    def follow(self, me: IndividualId) -> None:
        """Note the rows that its label no longer gives, and queue those that it newly does."""
        label = self._individuals.label[me]
        now = label & self.watched, self._individuals.certain[me] & self.watched
        before = self._atoms.get(me, (NO_ATOMS, NO_ATOMS))
        if now != before:
            self._atoms[me] = now
            for atom in before[0] - now[0] - before[1]:
                self._lost += self._rows_of(me, atom, ((me, -atom),))
            for atom in now[1] - before[1]:
                self.queue += self._rows_of(me, atom, ())
            for atom in now[0] - before[0] - now[1]:
                self.queue += self._rows_of(me, atom, ((me, -atom),))
        if me in self._picked or not self._open.isdisjoint(label):
            old, new = self._picked.get(me, {}), self._picks(me, label)
            self._picked[me] = new
            self._lost += [row for row in old if row not in new]
            self.queue += [row for row in new if row not in old]

    def drop_lost_rows(self) -> None:
        """Once all labels are followed. A row that has another support comes again."""
        again: dict[Row, None] = {}
        for row in self._lost:
            table, first, second, why = row
            again.pop(row, None)
            again.update(dict.fromkeys(table.remove(first, second, why)))
        self._lost.clear()
        self.queue += again

    def _rows_of(self, me: IndividualId, atom: Atom, why: Why) -> list[Row]:
        theory = self._theory
        table = self.tables.get((Kind.TYPE, atom))
        rows: list[Row] = [] if table is None else [(table, me, MEMBER, why)]
        if atom in theory.links and theory.links[atom][2] == TOP:
            anchor, role, _ = theory.links[atom]
            if anchor == SELF or anchor >= 0:
                rows += self.rows(role, me, me if anchor == SELF else anchor, why)
        elif atom in self._marks:
            role, target = self._marks[atom]
            rows += self.rows(role, me, target, why)
        elif atom in theory.data and theory.data[atom].at_least and atom not in self._open:
            _, _, role, values = theory.data[atom]
            rows += self.rows(role, me, values.single(), why) if self.is_watched(role) else ()
        return rows

    def _picks(self, me: IndividualId, label: Label) -> dict[Row, None]:
        """The values that it has to take from a few known ones. The way out is not to have one."""
        theory = self._theory
        given = [v for equal in self._individuals.equals(me) for v in self._relations.values(equal)]
        shares = self._values.shares(label & theory.data_atoms, given) or []
        rows: dict[Row, None] = {}
        for roles, value in self._values.pick(shares, _is_unknown):
            for role in filter(self.is_watched, sorted(roles)):
                never = theory.restriction(False, 0, role, self._values.singles[value])
                rows.update(dict.fromkeys(self.rows(role, me, value, ((me, never),))))
        return rows


def _is_unknown(values: Range, number: int) -> bool:
    size = values.size(max(_FEW, number + 1))
    return size > number and (size >= _FEW or bool(values.known.regions))

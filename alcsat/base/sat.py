"""The one wrapper around python-sat. Every SAT call can be stopped by the clock or by Ctrl-C.

A search runs in slices of conflicts; between two, Python sees signals and the deadline. The calls
go straight to `pysolvers`, python-sat's C module. Its Python layer is slow to import, and in the
main thread it installs a SIGINT handler that jumps out of the solver and leaves it unusable.
"""

from collections.abc import Callable, Iterable, Sequence
from functools import partial
from typing import Any

from alcsat.base.budget import Budget
from alcsat.errors import InputError, LimitError

DEFAULT_SOLVER = "minisat22"

_SLICE = 2000

# Each back end's name, and the prefix of its functions in pysolvers.
_RESUMABLE = {
    "cadical103": "cadical103",
    "cadical153": "cadical153",
    "cadical195": "cadical195",
    "cadical300": "cadical300",
    "ergo": "ergo",
    "gluecard3": "gluecard3",
    "gluecard4": "gluecard41",
    "glucose3": "glucose3",
    "glucose4": "glucose41",
    "glucose42": "glucose421",
    "maplechrono": "maplechrono",
    "maplecm": "maplecm",
    "maplesat": "maplesat",
    "mergesat3": "mergesat3",
    "minicard": "minicard",
    "minisat22": "minisat22",
    "minisatep": "minisatep",
    "minisatgh": "minisatgh",
}
# These cannot pause a search, so each search is a child process that can be ended.
_ONE_SHOT = ("cryptominisat", "kissat404", "lingeling")
_ALIASES = {"cadical": "cadical195", "glucose": "glucose42", "minisat": "minisat22"}


def check_solver(name: str | None, *, incremental: bool) -> str:
    """The back end's full name, or an InputError that says why it cannot serve.

    `incremental`: the caller solves many times under assumptions, as the lazy engines do.
    """
    if name is None or name == DEFAULT_SOLVER:
        return DEFAULT_SOLVER
    full = _full_name(name.lower())
    if full not in _RESUMABLE and full not in _ONE_SHOT:
        problem = f"there is no SAT solver called {name!r}"
    elif not _installed(full):
        problem = f"the SAT solver {name!r} is not part of this installation of python-sat"
    elif incremental and full in _ONE_SHOT:
        problem = f"the SAT solver {name!r} cannot resume a search, so it needs the eager engine"
    else:
        return full
    usable = sorted(filter(_installed, [*_RESUMABLE, *(() if incremental else _ONE_SHOT)]))
    raise InputError(f"{problem}; choose from {', '.join(usable)}")


def _full_name(name: str) -> str:
    if name in _RESUMABLE or name in _ONE_SHOT or name in _ALIASES:
        return _ALIASES.get(name, name)
    from pysat.solvers import SolverNames

    for full, aliases in vars(SolverNames).items():
        if isinstance(aliases, tuple) and name in aliases:
            return "cryptominisat" if full == "cryptosat" else str(full)
    return name


def _installed(name: str) -> bool:
    if name == "cryptominisat":
        from importlib.util import find_spec

        return find_spec("pycryptosat") is not None
    import pysolvers

    return hasattr(pysolvers, f"{_RESUMABLE.get(name, name)}_new")


class Solver:
    """An incremental SAT solver over DIMACS literals."""

    add_clause: Callable[[Iterable[int]], object]  # bound to the C function: it is called most

    def __init__(self, budget: Budget, name: str | None = None) -> None:
        self.name = check_solver(name, incremental=False)
        self._budget = budget
        self._backend = (_OneShot if self.name in _ONE_SHOT else _Resumable)(self.name, budget)
        self.add_clause = self._backend.add_clause
        self._answer: bool | None = None

    def prefer(self, literals: Sequence[int]) -> None:
        """Try these literals first when branching on their variables. It is only a hint."""
        self._backend.prefer(literals)

    def solve(self, assumptions: Sequence[int] = ()) -> bool:
        """Whether the clauses and assumptions have a model. Raises when the time is up."""
        self._budget.stats["SAT calls"] += 1
        while (answer := self.attempt(assumptions, _SLICE)) is None:
            self._budget.check()
        return answer

    def attempt(self, assumptions: Sequence[int], conflicts: int) -> bool | None:
        """Search for about so many conflicts; None if they were not enough."""
        self._answer = None
        self._answer = self._backend.search(assumptions, conflicts)
        return self._answer

    def model(self) -> list[int]:
        """After a yes: the literal of variable v is at index v - 1."""
        return self._backend.model() if self._answer else []

    def core(self) -> list[int]:
        """After a no: assumptions that suffice for it."""
        return self._backend.core() if self._answer is False else []


class _Owner:
    def __init__(self, free: Callable[[], object]) -> None:
        self._free = free

    def __del__(self) -> None:
        self._free()


def _adder(add: Any, handle: Any, free: Any, *more: Any) -> Callable[[Iterable[int]], object]:
    """`add_clause`. The solver is freed with it, since a caller may keep it for longest."""
    add_clause = partial(add, handle)
    vars(add_clause)["owner"] = _Owner(partial(free, handle, *more))
    return add_clause


class _Resumable:
    def __init__(self, name: str, budget: Budget) -> None:
        import pysolvers

        def function(verb: str) -> Any:
            return getattr(pysolvers, f"{_RESUMABLE[name]}_{verb}", None)

        self._name = name
        self._cadical = name.startswith("cadical")
        self._handle = handle = function("new")()
        if name == "cadical300":  # or it would invent variables that clash with later ones
            function("set")(handle, "factor", 0)
        self._limit = function("cbudget")
        self._solve = function("solve_lim")
        self._model = function("model")
        self._core = function("core")
        self._set_phases = function("setphases")
        self._assumed: Sequence[int] = ()
        proof = (None,) if self._cadical or name == "ergo" else ()
        self.add_clause = _adder(function("add_cl"), handle, function("del"), *proof)

    def prefer(self, literals: Sequence[int]) -> None:
        if self._set_phases is not None:
            self._set_phases(self._handle, literals, *((False,) if self._name == "ergo" else ()))

    def search(self, assumptions: Sequence[int], conflicts: int) -> bool | None:
        self._limit(self._handle, conflicts)
        if self._cadical:
            self._assumed = list(assumptions)
            status = self._solve(self._handle, assumptions, 0)  # 0: leave signals alone
            return None if status == 0 else bool(status > 0)
        answer: bool | None = self._solve(self._handle, assumptions, 0, 1)  # 1: release the GIL
        return answer

    def model(self) -> list[int]:
        return self._model(self._handle) or []

    def core(self) -> list[int]:
        if self._cadical:
            return self._core(self._handle, self._assumed) or []
        return self._core(self._handle) or []


class _OneShot:
    def __init__(self, name: str, budget: Budget) -> None:
        self._name = name
        self._budget = budget
        self._clauses: list[list[int]] = []
        self._assumed: list[int] = []
        self._model: list[int] | None = None

    def add_clause(self, clause: Iterable[int]) -> None:
        self._clauses.append(list(clause))

    def prefer(self, literals: Sequence[int]) -> None:
        """These back ends take no hints."""

    def search(self, assumptions: Sequence[int], conflicts: int) -> bool:
        from alcsat.base import child

        self._assumed = list(assumptions)
        if [] in self._clauses:
            return False
        clauses = self._clauses + [[literal] for literal in assumptions]
        try:
            self._model = child.call(self._budget, _solve_once, self._name, clauses)
        except child.CrashError:
            raise LimitError(
                f"{self._name} stopped without an answer, perhaps out of memory; try another solver"
            ) from None
        return self._model is not None

    def model(self) -> list[int]:
        return self._model or []

    def core(self) -> list[int]:
        return self._assumed


def _solve_once(name: str, clauses: list[list[int]]) -> list[int] | None:
    from pysat import solvers

    solver = solvers.Solver(name=name, bootstrap_with=clauses)
    return (solver.get_model() or []) if solver.solve() else None


class Propagator:
    """Unit propagation alone, in MiniSat, whose `propagate` costs only what it derives."""

    def __init__(self) -> None:
        import pysolvers

        self._handle = pysolvers.minisat22_new()
        self._propagate = pysolvers.minisat22_propagate
        self.add_clause = _adder(pysolvers.minisat22_add_cl, self._handle, pysolvers.minisat22_del)

    def propagate(self, assumptions: Sequence[int]) -> list[int]:
        """The assumptions and what follows from them, less what the clauses alone fix."""
        literals: list[int] = self._propagate(self._handle, assumptions, 0, 0)[1]
        return literals

"""The incremental solver."""

import operator
from collections.abc import Iterable, Iterator
from time import perf_counter
from typing import NoReturn, Self

from satfab import _native
from satfab._types import Clauses, Cycles, FilePath, Literals, check_plain


def _budget(value: int) -> int:
    return min(max(operator.index(value), 0), 2**63)


class Solver:
    """The sparse engine with the methods of PySAT's solvers. Every answer is checked.

    A literal is a variable from 1, or its negative. The solver keeps its clauses, and what it has
    learned, from one call to the next. Other threads run during a solve, and may call `interrupt`.

    Args:
        bootstrap_with: The first clauses, such as a list of lists or a `pysat.formula.CNF`.
        use_timer: Accepted as by PySAT. Calls are always timed.
        backend: "software", "systemc", "rtl", "lockstep" or "board". The default is that of
            SATFAB_BACKEND, or else software.
        config: A sparse core: a name such as "sparse2k", or a YAML file. The default is that of
            SATFAB_CONFIG, or else a core that grows with the formula.
        port: The board's serial device or udp://HOST:PORT, in place of SATFAB_PORT.
        baud: The serial rate, in place of SATFAB_BAUD.

    Attributes:
        cycles: The `Cycles` of each call so far. It stays empty in software.

    Raises:
        satfab.Error: A setting is wrong, or the board does not answer.
    """

    def __init__(
        self,
        bootstrap_with: Clauses | None = None,
        use_timer: bool = False,
        *,
        backend: str | None = None,
        config: FilePath | None = None,
        port: FilePath | None = None,
        baud: int | None = None,
    ) -> None:
        self._open: _native.Session | None = _native.Session(backend, config, port, baud)
        self._status: bool | None = None
        self._conflicts = self._propagations = self._cycles = 0
        self._seconds = self._all_seconds = 0.0
        self.cycles: list[Cycles] = []
        if bootstrap_with is not None:
            self.append_formula(bootstrap_with)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.delete()

    def delete(self) -> None:
        """Frees the solver and its core. Only `cycles` and the times can be read afterwards."""
        self._open = None

    @property
    def _session(self) -> _native.Session:
        if self._open is None:
            raise _native.Error("the solver has been deleted")
        return self._open

    def add_clause(self, clause: Literals, no_return: bool = True) -> bool | None:
        """Adds a clause for good.

        With `no_return=False`, returns False if the clauses are already known to be unsatisfiable.
        What is not a literal raises TypeError or ValueError, and then nothing is added.
        """
        self._session.add(clause)
        return None if no_return else not self._session.refuted()

    def append_formula(self, formula: Clauses, no_return: bool = True) -> bool | None:
        """Adds each clause as `add_clause` does."""
        check_plain(formula)
        session = self._session
        for clause in formula:
            session.add(clause)
        return None if no_return else not session.refuted()

    def solve(self, assumptions: Literals = ()) -> bool:
        """Whether the clauses have a model in which the assumptions are true.

        Budgets and `interrupt` do not apply. After Ctrl-C the solver can be used again.

        Raises:
            satfab.Error: The formula or its learned clauses do not fit the core.
        """
        return bool(self._call(assumptions, limited=False))

    def solve_limited(
        self, assumptions: Literals = (), expect_interrupt: bool = False
    ) -> bool | None:
        """As `solve`, but returns None if a budget runs out or `interrupt` is called.

        `expect_interrupt` is accepted as by PySAT. An interrupt works without it.
        """
        return self._call(assumptions, limited=True)

    def _call(self, assumptions: Literals, limited: bool) -> bool | None:
        session = self._session
        self._status = None
        start = perf_counter()
        answer = session.solve(
            assumptions, limited, self._conflicts, self._propagations, self._cycles
        )
        self._seconds = perf_counter() - start
        self._all_seconds += self._seconds
        if session.has_cycles():
            self.cycles.append(Cycles(*(session.cycles() or (0, 0, 0))))
        self._status = None if answer == 0 else answer > 0
        return self._status

    def conf_budget(self, budget: int = -1) -> None:
        """Limits each later `solve_limited` to about so many conflicts. -1 lifts the limit."""
        self._conflicts = _budget(budget)

    def prop_budget(self, budget: int = -1) -> None:
        """Limits each later `solve_limited` to about so many propagations. -1 lifts the limit."""
        self._propagations = _budget(budget)

    def cycle_budget(self, budget: int = -1) -> None:
        """Limits each later `solve_limited` to so many solve cycles. -1 lifts the limit."""
        if budget > 0 and not self._session.has_cycles():
            raise _native.Error("software has no cycles; use conf_budget, or another backend")
        self._cycles = _budget(budget)

    def interrupt(self) -> None:
        """Stops `solve_limited`, now and until `clear_interrupt`. Any thread may call it."""
        if session := self._open:  # A timer may fire after the solver's end.
            session.set_interrupted(True)

    def clear_interrupt(self) -> None:
        """Lets `solve_limited` run again."""
        self._session.set_interrupted(False)

    def get_status(self) -> bool | None:
        """The latest call's answer, or None if it had none."""
        return self._status

    def get_model(self) -> list[int] | None:
        """After True, a literal for each variable up to the largest, in order. Otherwise None."""
        return self._session.model() if self._status else None

    def get_core(self) -> list[int] | None:
        """After False, assumptions that the clauses contradict. It need not be minimal.

        As in PySAT it is None otherwise, and also if the clauses were refuted with no assumption.
        """
        return (self._session.failed() or None) if self._status is False else None

    def get_cycles(self) -> Cycles | None:
        """The latest call's cycles, or None in software."""
        return self.cycles[-1] if self.cycles else None

    def enum_models(
        self, assumptions: Literals = (), projection: Iterable[int] = ()
    ) -> Iterator[list[int]]:
        """Yields each model under the assumptions, and adds a clause that rules it out for good.

        With a `projection`, models hold only those variables, and differ in them.
        """
        assumed = list(assumptions)
        shown = list(projection)
        if any(variable <= 0 for variable in shown) or len(set(shown)) != len(shown):
            raise ValueError("a projection is a list of distinct variables")
        while self.solve(assumed):
            model = self._session.model()
            if max(shown, default=0) > len(model):
                raise ValueError(f"the projection's variable {max(shown)} is not in the formula")
            if shown:
                model = [model[variable - 1] for variable in shown]
            self.add_clause([-literal for literal in model])
            yield model

    def accum_stats(self) -> dict[str, int]:
        """The restarts, conflicts, decisions and propagations of all calls together."""
        totals = self._session.totals()
        names = ("restarts", "conflicts", "decisions", "propagations")
        return {name: totals.get(name, 0) for name in names}

    def nof_vars(self) -> int:
        """The largest variable of any clause or assumption."""
        return self._session.variables()

    def nof_clauses(self) -> int:
        """How many clauses have been added."""
        return self._session.clauses()

    def time(self) -> float:
        """The latest call's wall-clock seconds."""
        return self._seconds

    def time_accum(self) -> float:
        """The wall-clock seconds of all calls together."""
        return self._all_seconds

    def supports_atmost(self) -> bool:
        """False: cardinality constraints must be encoded as clauses."""
        return False

    def add_atmost(self, *arguments: object, **named: object) -> NoReturn:
        """Raises NotImplementedError."""
        raise NotImplementedError("satfab has no AtMost constraints; encode them with pysat.card")

    def propagate(self, *arguments: object, **named: object) -> NoReturn:
        """Raises NotImplementedError."""
        raise NotImplementedError("satfab cannot propagate without solving")

    def set_phases(self, *arguments: object, **named: object) -> NoReturn:
        """Raises NotImplementedError."""
        raise NotImplementedError("satfab chooses phases by itself")

    def get_proof(self) -> NoReturn:
        """Raises NotImplementedError."""
        raise NotImplementedError("a Solver checks its proof and drops it; use satfab.solve")

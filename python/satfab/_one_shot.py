"""One formula, one answer."""

import json
import os
import warnings
from contextlib import ExitStack
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

from satfab import _native
from satfab._types import Clauses, Cycles, FilePath, check_plain


@dataclass(frozen=True)
class Result:
    """A checked answer, or none.

    Attributes:
        satisfiable: True or False. None if a limit came first; `report["stopped"]` says which.
        model: If satisfiable, a literal for each variable, in order.
        proof: If unsatisfiable and `solve` had `proof=True`, the proof's text.
        cycles: The core's cycles, or None in software.
        report: What `satfab solve --json` writes.
    """

    satisfiable: bool | None
    model: list[int] | None = field(repr=False)
    proof: str | None = field(repr=False)
    cycles: Cycles | None
    report: dict[str, Any] = field(repr=False)

    def __bool__(self) -> bool:
        raise TypeError("a Result is neither true nor false; test result.satisfiable")


def solve(
    formula: FilePath | Clauses,
    *,
    engine: str | None = None,
    backend: str | None = None,
    config: FilePath | None = None,
    port: FilePath | None = None,
    baud: int | None = None,
    proof: bool | FilePath = True,
    proof_format: Literal["lrat", "drat"] | None = None,
    timeout: float | None = None,
    max_cycles: int | None = None,
    simplify: Literal["auto", "on", "off"] = "auto",
    jobs: int = 1,
    search: bool = True,
    referee: bool = True,
    relaxed: bool = False,
) -> Result:
    """Solves a formula and checks the answer. Ctrl-C stops it, and other threads run meanwhile.

    Args:
        formula: The path of a DIMACS file, which may be compressed, or an iterable of clauses.
        engine: One of `satfab.ENGINES`. The default is that of `config`; with none, the fabric
            starts and may hand over to the sparse engine.
        backend: As for `Solver`.
        config: A core of any engine: a name such as "fabric50", or a YAML file.
        port: As for `Solver`.
        baud: As for `Solver`.
        proof: True returns the proof as text. A path gets it instead, or the model, which suits
            large proofs. With False it is checked and dropped.
        proof_format: The default is that of the path's ending, or else "lrat".
        timeout: The most wall-clock seconds to search and check.
        max_cycles: The most solve cycles of a core.
        simplify: Whether the host simplifies before a search. Use "off" to measure a core.
        jobs: Threads for the fabric or the fold in software.
        search: False runs the fabric as published, with no decisions.
        referee: False gives no answer where the engine has only a claim.
        relaxed: Reads a file as it is, though it seems cut short or to lack zeros.

    Raises:
        satfab.Error: The file or a setting is wrong, or the formula does not fit the core.
    """
    if proof_format not in (None, "lrat", "drat"):
        raise ValueError(f"proof_format takes 'lrat' or 'drat', not {proof_format!r}")
    if simplify not in ("auto", "on", "off"):
        raise ValueError(f"simplify takes 'auto', 'on' or 'off', not {simplify!r}")
    given = {
        "engine": engine,
        "proof_format": proof_format,
        "timeout": timeout,
        "max_cycles": max_cycles,
        "simplify": simplify,
        "jobs": jobs,
    }
    values: dict[str, FilePath] = {key: str(it) for key, it in given.items() if it is not None}
    switches = {"no_search": not search, "no_referee": not referee, "relaxed": relaxed}
    values.update((name, "") for name, is_on in switches.items() if is_on)

    clauses: Clauses = ()
    if isinstance(formula, str | bytes | os.PathLike):
        values["path"] = formula
    else:
        check_plain(formula)
        clauses = formula
    variables = getattr(formula, "nv", 0)  # PySAT's formulas may declare more than they use.

    with ExitStack() as stack:
        scratch = None
        if proof is True:
            scratch = Path(stack.enter_context(TemporaryDirectory(prefix="satfab-")), "proof")
            values["proof"] = scratch
        elif proof is not False:
            values.update(proof=proof, keep_model="")
        text, model = _native.solve(clauses, variables, values, backend, config, port, baud)
        report = json.loads(text)
        satisfiable = {"SATISFIABLE": True, "UNSATISFIABLE": False}.get(report["status"])
        steps = scratch.read_text("ascii") if scratch and satisfiable is False else None

    for warning in report["warnings"]:
        warnings.warn(warning, stacklevel=2)
    cycles = Cycles(**report["cycles"]) if report["cycles"] else None
    return Result(satisfiable, model if satisfiable else None, steps, cycles, report)

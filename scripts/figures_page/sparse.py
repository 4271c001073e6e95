"""The sparse engine on application formulas: cycles, host times and memory."""

import csv
import json
import os
import subprocess
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from statistics import fmean, geometric_mean

from .document import amount, from_text, table
from .product import Failure, Json, Product, processor, satlib_folder

SAT_ACCEL_CYCLES_IN_MS = 230_000
PHASES = ("propagate", "analyse", "backjump", "minimise", "decide", "clean", "report", "stall")


@dataclass(frozen=True)
class Run:
    """One line of `sparse_speed`, with the formula's row of facts.tsv."""

    facts: dict[str, str]
    minisat: Json
    software: Json
    core: Json

    @property
    def searching(self) -> bool:
        return int(self.facts["minisat_conflicts"] or 0) >= 100


def _speed(product: Product, files: Iterable[Path], *flags: str) -> list[Json]:
    return [json.loads(line) for line in product.run("sparse_speed", *flags, *files).splitlines()]


def _runs(product: Product, facts: dict[Path, dict[str, str]], *flags: str) -> list[Run]:
    """MiniSat is left out where it needs very long."""
    quick = [file for file, row in facts.items() if row["minisat_conflicts"]]
    rest = [file for file in facts if file not in quick]
    lines = _speed(product, quick, *flags)
    if rest:
        lines += _speed(product, rest, "--skip", "minisat", "--skip", "software", *flags)
    return [
        Run(
            facts[Path(line["file"])],
            line.get("minisat", {}),
            line.get("software", {}),
            line["core"],
        )
        for line in lines
    ]


def _mean(runs: Iterable[Run], ratio: Callable[[Run], float]) -> str:
    ratios = [ratio(run) for run in runs]
    return f"{amount(geometric_mean(ratios))} ({len(ratios)})"


def _column(runs: list[Run]) -> list[str]:
    searching = [run for run in runs if run.searching]
    refuted = [run for run in searching if not run.core["satisfiable"]]
    return [
        _mean(searching, lambda run: run.core["solve_cycles"] / run.minisat["propagations"]),
        _mean(searching, lambda run: run.core["solve_cycles"] / run.core["propagations"]),
        _mean(searching, lambda run: run.software["seconds"] / run.minisat["seconds"]),
        _mean(searching, lambda run: run.core["seconds"] / run.software["seconds"]),
        _mean(refuted, lambda run: run.core["proof_seconds"] / run.minisat["seconds"]),
    ]


def _applications(product: Product) -> list[str]:
    folder = satlib_folder().parent / "applications"
    with (folder / "facts.tsv").open(encoding="utf-8") as file:
        facts = {folder / row["file"]: row for row in csv.DictReader(file, delimiter="\t")}
    given = _runs(product, facts, "--passes", "2")
    small = {
        file: row
        for file, row in facts.items()
        if int(row["variables"]) <= 2048 and 100 <= int(row["minisat_conflicts"] or 0) < 9000
    }
    shuffled = _runs(product, small, "--passes", "1", "--shuffles", "2")
    names = [
        "Solve cycles ÷ MiniSat's propagations",
        "Solve cycles ÷ the core's own propagations",
        "Software engine's time ÷ MiniSat's",
        "SystemC model's time ÷ the software engine's",
        "Renumbering and checking the stream ÷ MiniSat's time, if unsatisfiable",
    ]
    rows = [list(row) for row in zip(names, _column(given), _column(shuffled), strict=True)]
    searching = [run.core for run in given if run.searching]
    shares = [
        fmean(core[f"cycles_{phase}"] / core["solve_cycles"] for core in searching)
        for phase in PHASES
    ]
    accel = [
        float(run.facts["sataccel_ms"]) * SAT_ACCEL_CYCLES_IN_MS / run.core["solve_cycles"]
        for run in given
        if run.facts["sataccel_ms"]
    ]
    uuf50 = _speed(product, product.satlib("uuf50").files, "--passes", "1")
    cycles = [line["core"]["solve_cycles"] for line in uuf50]
    return from_text(
        "sparse",
        count=len(given),
        processor=processor(),
        ratios=table(["Ratio", "As published", "Shuffled"], rows),
        phases=table(
            ["Phase", *PHASES],
            [["Mean share of the cycles", *(f"{100 * share:.1f}%" for share in shares)]],
        ),
        accel_ratio=amount(geometric_mean(accel)),
        accel_count=len(accel),
        uuf50_count=len(cycles),
        uuf50_cycles=amount(fmean(cycles)),
    )


def _peak_megabytes(product: Product, file: Path, backend: str, *flags: str) -> str:
    command: list[str | Path] = [product.program("satfab"), "solve", file, "--engine", "sparse"]
    command += ["--simplify", "off", "--backend", backend, *flags]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if os.waitstatus_to_exitcode(status) != (0 if flags else 10):
        raise Failure(f"solve ended with the status {status} on {file}")
    return f"{usage.ru_maxrss / 1024:,.0f} MB"


def _memory(product: Product) -> list[str]:
    def row(title: str, file: Path, *flags: str) -> list[str]:
        sides = ("software", "systemc")
        return [title, *(_peak_megabytes(product, file, side, *flags) for side in sides)]

    rows = []
    for variables in (100_000, 1_000_000):
        shape: list[str | int] = ["--variables", variables, "--clauses", 2 * variables]
        file = product.generate("wide", 1, *shape, "--width", 5).files[0]
        rows.append(row(f"{variables:,} variables and {10 * variables:,} literals, solved", file))
    hard = product.generate("hard", 1, "--variables", 600, "--clauses", 2700).files[0]
    for seconds in (6, 30):
        rows.append(
            row(f"Hard random 3-SAT, stopped after {seconds} s", hard, "--timeout", f"{seconds}")
        )
    return [table(["Peak memory of `satfab solve`", "Software", "SystemC"], rows)]


def section(product: Product) -> list[str]:
    return _applications(product) + _memory(product)

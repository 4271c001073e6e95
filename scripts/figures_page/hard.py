"""Competition formulas: the sparse core's cycles, and whole processes beside Kissat and MiniSat."""

import csv
import os
import shlex
import shutil
from pathlib import Path
from statistics import fmean, geometric_mean

from .document import amount, duration, from_text, table
from .product import Comparison, Failure, FormulaSet, Json, Product, processor, run_command

ANSWERS = {"SAT": "SATISFIABLE", "UNSAT": "UNSATISFIABLE"}
SOLVERS = {"satfab": "satfab", "kissat": "Kissat", "minisat": "MiniSat"}
Facts = dict[Path, dict[str, str]]


def facts_of(subset: str) -> Facts:
    folder = Path(os.environ.get("SATFAB_BENCHMARKS", "")) / "cnf/competition"
    if not (folder / "facts.tsv").is_file():
        raise Failure("set SATFAB_BENCHMARKS to the folder that holds cnf/competition/facts.tsv")
    with (folder / "facts.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    facts = {folder / row["file"]: row for row in rows if row["file"].startswith(f"{subset}/")}
    if not facts:
        raise Failure(f"{folder / 'facts.tsv'} lists nothing in {subset}/")
    for path in facts:
        if not path.is_file():
            raise Failure(f"there is no {path}")
    return facts


def check_answers(result: Comparison, facts: Facts) -> None:
    for formula in result.report["formulas"]:
        if formula["error"]:
            raise Failure(formula["error"])
        known = ANSWERS[facts[Path(formula["file"])]["answer"]]
        for run in formula["runs"]:
            if run["claim"] not in (known, "UNKNOWN"):
                raise Failure(f"{run['side']} calls {formula['file']} {run['claim']}, not {known}")


def short_name(file: str | Path) -> str:
    return f"`{Path(file).name.split('.cnf')[0]}`"


def _cause(run: Json) -> str:
    """Without the advice that follows a semicolon."""
    return "no answer: " + str(run["error"] or run["stopped"]).split(";")[0]


def _solve_cycles(run: Json) -> int:
    """0 unless the core answered."""
    return 0 if run["status"] == "UNKNOWN" else int(run.get("cycles", {}).get("solve", 0))


def _cycle_cells(run: Json, conflicts: int) -> list[str]:
    if cycles := _solve_cycles(run):
        return [amount(cycles), amount(cycles / conflicts)]
    return [_cause(run) if run["status"] == "UNKNOWN" else "answered by the host", "–"]


def _mean_cells(runs: dict[Path, Json], conflicts: dict[Path, int]) -> list[str]:
    cycles = {file: _solve_cycles(run) for file, run in runs.items() if _solve_cycles(run)}
    if not cycles:
        return ["–", "–"]
    ratio = geometric_mean(count / conflicts[file] for file, count in cycles.items())
    return [
        amount(geometric_mean(cycles.values())),
        f"**{amount(ratio)}** ({len(cycles)} of {len(runs)})",
    ]


def _phases(runs: list[Json]) -> str:
    counted = [
        {key[7:]: count for key, count in run["counters"].items() if key.startswith("cycles_")}
        for run in runs
        if _solve_cycles(run)
    ]
    if not counted:
        raise Failure(f"the core answered no formula; the first run has {_cause(runs[0])}")
    shares = {
        phase: fmean(each[phase] / sum(each.values()) for each in counted) for phase in counted[0]
    }
    order = sorted(shares, key=lambda phase: -shares[phase])
    return table(["Phase", *order], [["Share", *(f"{shares[phase]:.1%}" for phase in order)]])


def cycles_section(product: Product) -> list[str]:
    facts = facts_of("hard")
    flags = ["--config", product.hard_core, "--backend", "systemc", "--peers", "none"]
    flags += ["--shuffles", "1", "--timeout", f"{product.limit or 3600:g}"]
    result = product.resumed(FormulaSet("hard", tuple(facts)), *flags, "--repeats", "1")
    check_answers(result, facts)
    conflicts = {file: int(row["kissat_conflicts"]) for file, row in facts.items()}
    given: dict[Path, Json] = {}
    shuffled: dict[Path, Json] = {}
    for formula in result.report["formulas"]:
        (shuffled if "shuffle" in formula else given)[Path(formula["file"])] = formula["runs"][0]
    rows = [
        [
            short_name(file),
            facts[file]["answer"],
            amount(conflicts[file]),
            *_cycle_cells(given[file], conflicts[file]),
            *_cycle_cells(shuffled[file], conflicts[file]),
        ]
        for file in facts
    ]
    rows.append(
        [
            "Geometric mean",
            "",
            amount(geometric_mean(conflicts.values())),
            *_mean_cells(given, conflicts),
            *_mean_cells(shuffled, conflicts),
        ]
    )
    head = ["Formula", "Answer", "Kissat's conflicts", "Cycles", "÷ conflicts"]
    return from_text(
        "hard",
        count=len(facts),
        least=amount(min(conflicts.values())),
        most=amount(max(conflicts.values())),
        core=product.hard_core,
        command=shlex.join(["satfab", "compare", "hard", *flags]),
        formulas=table([*head, "Cycles, shuffled", "÷ conflicts"], rows),
        phases=_phases([*given.values(), *shuffled.values()]),
    )


def _process_flags(satfab: str | Path, limit: str) -> list[str]:
    peers = f"satfab={shlex.quote(str(satfab))} solve --backend software"
    peers += ",kissat=kissat,minisat=minisat"
    return ["--engine", "none", "--jobs", "1", "--timeout", limit, "--peers", peers]


def _score_row(subset: str, result: Comparison, solver: str) -> list[str]:
    side = result.side(solver)
    return [
        subset,
        SOLVERS[solver],
        f"{side['score']['answered']} of {side['runs']}",
        *(duration(side["score"][key]) for key in ("geometric_mean", "sum", "par2")),
        amount(result.speedup("satfab", solver, "score_geometric_mean"), "×"),
    ]


def times_section(product: Product) -> list[str]:
    for program in ("kissat", "minisat"):
        if not shutil.which(program):
            raise Failure(f"there is no {program} on PATH")
    limit = f"{product.limit or 60:g}"
    flags = _process_flags(product.program("satfab").absolute(), limit)
    scores, formulas = [], []
    for subset, facts in {name: facts_of(name) for name in ("hard", "large")}.items():
        result = product.compare(FormulaSet(subset, tuple(facts)), *flags, strict=False)
        check_answers(result, facts)
        scores += [_score_row(subset, result, solver) for solver in SOLVERS]
        for formula in result.report["formulas"]:
            times = [
                duration(run["end_to_end_seconds"]) if run["finished"] else _cause(run)
                for run in formula["runs"]
            ]
            answer = facts[Path(formula["file"])]["answer"]
            formulas.append([subset, short_name(formula["file"]), answer, *times])
    head = ["Set", "Solver", "Answered", "Geometric mean", "Sum", "PAR-2", "satfab's speed-up"]
    return from_text(
        "hard_times",
        processor=processor(),
        kissat=run_command(["kissat", "--version"]).strip(),
        command=shlex.join(["satfab", "compare", "SET", *_process_flags("satfab", limit)]),
        limit=limit,
        scores=table(head, scores),
        formulas=table(["Set", "Formula", "Answer", *SOLVERS.values()], formulas),
    )

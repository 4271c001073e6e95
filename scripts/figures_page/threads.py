"""`solve --jobs` on hard random 3-SAT, beside a look-ahead solver if one is installed."""

import json
import os
import shutil
import subprocess
import time
from pathlib import Path

from .document import amount, duration, from_text, table
from .product import Failure, FormulaSet, Product, processor

PEER = "march_nh"
PASSES = 3
EXIT_CODES = {True: 10, False: 20}


def _wall_seconds(command: list[str | Path], satisfiable: bool) -> float:
    start = time.perf_counter()
    done = subprocess.run(command, capture_output=True, check=False)
    seconds = time.perf_counter() - start
    if done.returncode != EXIT_CODES[satisfiable]:
        raise Failure(f"{command[0]} ended with {done.returncode} on {command[-1]}")
    return seconds


def _thread_counts() -> list[int]:
    processors = len(os.sched_getaffinity(0))
    return [2**power for power in range(1, max(processors.bit_length(), 2))]


def _one_pass(product: Product, file: Path, satisfiable: bool) -> dict[str, float]:
    """Wall seconds for each number of threads, for one thread's search, and for the peer."""
    report = product.scratch / "solve.json"
    solve: list[str | Path] = [product.program("satfab"), "solve", "--json", report, "--jobs"]
    seconds = {"1": _wall_seconds([*solve, "1", file], satisfiable)}
    phases = json.loads(report.read_text(encoding="utf-8"))["seconds"]
    seconds["search"] = seconds["1"] - phases["certify"]
    for threads in map(str, _thread_counts()):
        seconds[threads] = _wall_seconds([*solve, threads, file], satisfiable)
    if peer := shutil.which(PEER):
        seconds[PEER] = _wall_seconds([peer, file], satisfiable)
    return seconds


def _row(product: Product, formulas: FormulaSet, satisfiable: bool) -> list[str]:
    passes = [
        [_one_pass(product, file, satisfiable) for file in formulas.files] for _ in range(PASSES)
    ]
    sums = {
        key: sum(min(run[key] for run in runs) for runs in zip(*passes, strict=True))
        for key in passes[0][0]
    }
    count = len(formulas.files)
    search = sums["search"]
    cells = [f"{formulas.name} ({count})", duration(sums["1"] / count)]
    for threads in map(str, _thread_counts()):
        cells += [duration(sums[threads] / count), amount(sums["1"] / sums[threads], "×")]
    cells.append(duration(search / count))
    if PEER in sums:
        cells += [duration(sums[PEER] / count), amount(sums[PEER] / search, "×")]
        cells.append(amount(sums[PEER] / sums["1"], "×"))
    return cells


def _fresh(product: Product, satisfiable: bool, variables: int, count: int) -> FormulaSet:
    name = f"fresh {'uf' if satisfiable else 'uuf'}{variables}"
    flags: list[str | int] = ["--variables", variables, "--clauses", round(4.26 * variables)]
    only = "satisfiable" if satisfiable else "unsatisfiable"
    return product.generate(name, count, *flags, "--only", only)


def section(product: Product) -> list[str]:
    head = ["Set (formulas)", "1 thread"]
    for threads in _thread_counts():
        head += [f"{threads} threads", "Speed-up over 1"]
    head.append("1 thread, no check")
    if shutil.which(PEER):
        head += [PEER, "Speed-up over it, no check", "checked"]
    sets = [(False, 250, 4), (False, 300, 4), (True, 250, 12)]
    return from_text(
        "threads",
        passes=PASSES,
        processors=len(os.sched_getaffinity(0)),
        processor=processor(),
        times=table(head, [_row(product, _fresh(product, *each), each[0]) for each in sets]),
        peer=PEER,
    )

"""A sweep of the sparse core's banks, lanes and room over the quicker hard formulas."""

import shlex

from .document import amount, from_text, table
from .hard import check_answers, facts_of, short_name
from .plot import Dot, scatter
from .product import Failure, FormulaSet, Json, Product

MOST_CONFLICTS = 20_000
VARIED = {"banks": (1, 3, 6), "lanes": (2, 4), "rows": (2048, 4096, 8192)}
MOST_CYCLES = 100_000_000
IMAGE = "images/explore.svg"


def _count(number: int, noun: str) -> str:
    return f"{number} {noun}{'s' * (number != 1)}"


def _megabits(point: Json) -> float:
    return float(point["cost"]["memory_bits"]) / 1e6


def _dot(point: Json) -> Dot:
    return Dot(
        _megabits(point),
        point["cycles"] / 1e6,
        _count(point["parameters"]["banks"], "bank"),
        _count(point["parameters"]["lanes"], "lane"),
        bool(point["unbeaten"]),
    )


def _cell(point: Json) -> str:
    if point["cycles"] is None:
        file, _, cause = point["reason"].partition(": ")
        return f"{short_name(file)}: {cause.partition(', and ')[0]}" if cause else str(file)
    text = f"{amount(point['cycles'] / 1e6)} at {amount(_megabits(point))}"
    return f"**{text}**" if point["unbeaten"] else text


def _grid(points: list[Json]) -> str:
    cells = {tuple(point["parameters"][key] for key in VARIED): _cell(point) for point in points}
    rows = [
        [banks, amount(room), *(cells[banks, lanes, room] for lanes in VARIED["lanes"])]
        for banks in VARIED["banks"]
        for room in VARIED["rows"]
    ]
    return table(["Banks", "Rows in each", *(_count(n, "lane") for n in VARIED["lanes"])], rows)


def section(product: Product) -> list[str]:
    facts = {
        file: row
        for file, row in facts_of("hard").items()
        if row["answer"] == "UNSAT" and int(row["kissat_conflicts"]) < MOST_CONFLICTS
    }
    if not facts:
        raise Failure(f"no unsatisfiable hard formula has under {MOST_CONFLICTS:,} conflicts")
    flags = ["--config", product.hard_core]
    for key, values in VARIED.items():
        flags += ["--vary", f"{key}={','.join(map(str, values))}"]
    flags += ["--cost", "memory", "--peers", "none", "--shuffles", "1", "--repeats", "1"]
    flags += ["--max-cycles", str(MOST_CYCLES), "--timeout", f"{product.limit or 3600:g}"]
    result = product.resumed(FormulaSet("explore", tuple(facts)), *flags)
    check_answers(result, facts)
    points = [
        point | {"parameters": side["core"]["parameters"]}
        for side, point in zip(
            result.report["sides"], result.report["summary"]["points"], strict=True
        )
    ]
    for side in result.report["sides"]:
        if side["cost"]["error"]:
            raise Failure(side["cost"]["error"])
    plotted = [point for point in points if point["cycles"]]
    if not plotted:
        raise Failure(f"no core answered; the first has {points[0]['reason']}")
    image = product.page.parent / IMAGE
    image.parent.mkdir(exist_ok=True)
    titles = ("Memory, Mbit", "Solve cycles, millions (geometric mean)")
    image.write_text(scatter([_dot(point) for point in plotted], *titles), encoding="utf-8")
    return from_text(
        "explore",
        core=product.hard_core,
        cores=len(points),
        conflicts=amount(MOST_CONFLICTS),
        formulas=", ".join(map(short_name, facts)),
        files=" ".join(shlex.quote(file.name) for file in facts),
        varied=shlex.join(flags[: 2 + 2 * len(VARIED)]),
        flags=shlex.join(flags[2 + 2 * len(VARIED) :]),
        counted=plotted[0]["answered"],
        runs=len(result.report["formulas"]),
        image=IMAGE,
        grid=_grid(points),
    )

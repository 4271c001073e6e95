"""The sparse core on a board beside MiniSat, with the link and the proof."""

import csv
import shutil
import statistics
from pathlib import Path

from .document import amount, duration, from_text, table
from .product import Failure, FormulaSet, Json, Product, processor, satlib_folder
from .records import STALE_MARK, records

CONFIG = "sparse2k"
SIDE = "sparse/systemc"
#: With the shuffled copies of each formula, and the clock that is aimed at.
BOARDS = {"ecpix5": (5, 80), "ulx3s": (1, 60)}


def _hard_formulas() -> list[Path]:
    folder = satlib_folder().parent / "applications"
    if not (folder / "facts.tsv").is_file():
        raise Failure(f"there is no {folder / 'facts.tsv'}")
    with (folder / "facts.tsv").open(encoding="utf-8") as facts:
        return [
            folder / row["file"]
            for row in csv.DictReader(facts, delimiter="\t")
            if int(row["variables"]) <= 2048
            and int(row["literals"]) <= 32768
            and int(row["minisat_conflicts"] or 0) >= 1000
        ]


def _name(formula: Path) -> str:
    return formula.name.split(".")[0]


def _shuffled(product: Product, formulas: list[Path], copies: int) -> FormulaSet:
    folder = product.scratch / "shuffled"
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir()
    for formula in formulas:
        flags = ["--seed", str(product.seed), "--count", str(copies)]
        product.run(
            "satfab", "generate", "shuffle", formula, *flags, "--out", folder / _name(formula)
        )
    return FormulaSet("shuffled", tuple(sorted(folder.glob("*/*"))))


def _cells(pairs: list[tuple[Json, Json]]) -> list[str]:
    """Of the pairs in which both the core and MiniSat finished."""
    done = [pair for pair in pairs if all(run["end_to_end_seconds"] for run in pair)]
    count = f"{len(done)}" if len(done) == len(pairs) else f"{len(done)} of {len(pairs)}"
    if not done:
        return [count, *["–"] * 7]
    own, peer = (
        statistics.geometric_mean(pair[i]["end_to_end_seconds"] for pair in done) for i in (0, 1)
    )
    core, link = (
        statistics.mean(
            run["end_to_end_parts"][part] / run["end_to_end_seconds"] for run, _ in done
        )
        for part in ("solve", "link")
    )
    work = statistics.geometric_mean(
        run["counters"]["conflicts"] / max(other["counters"]["conflicts"], 1) for run, other in done
    )
    shares = [f"{share:.0%}" for share in (core, link, 1 - core - link)]
    return [
        count,
        duration(own),
        duration(peer),
        amount(peer / own, "×"),
        *shares,
        amount(work, "×"),
    ]


def section(product: Product) -> list[str]:
    formulas = _hard_formulas()
    routes = {r.report["target"]: r for r in records() if r.report["config"] == CONFIG}
    pairs, boards = {}, []
    minisat: dict[str, Json] = {}
    for board, (copies, aim) in BOARDS.items():
        flags = ["--config", CONFIG, "--board", board, "--backend", "systemc"]
        flags += ["--peers", "none" if minisat else "minisat"]
        flags += ["--repeats", "1", "--timeout", "600"]
        flags += [] if board in routes else ["--clock", str(aim)]
        result = product.compare(_shuffled(product, formulas, copies), *flags)
        minisat |= {Path(run["file"]).name: run for run in result.runs("minisat")}
        pairs[board] = [(run, minisat[Path(run["file"]).name]) for run in result.runs(SIDE)]
        clock = (
            f"{amount(routes[board].mhz)}, post-route" + STALE_MARK * bool(routes[board].staleness)
            if board in routes
            else f"{aim}, **assumed: no route is recorded**"
        )
        boards.append([board, clock, *_cells(pairs[board])])
    first = next(iter(BOARDS))
    each = [
        [f"`{name}`", *_cells([p for p in pairs[first] if Path(p[0]["file"]).parent.name == name])]
        for name in map(_name, formulas)
    ]
    head = ["Runs", "End to end", "MiniSat", "Speed-up", "Core", "Link", "Host", "Conflicts"]
    return from_text(
        "board_race",
        core=CONFIG,
        count=len(formulas),
        processor=processor(),
        boards=table(["Board", "MHz", *head], boards),
        first=first,
        formulas=table(["Formula", *head], each),
    )

"""Every SATLIB family under short limits, won or lost."""

import csv
import re
from pathlib import Path

from .document import amount, duration, from_text, table
from .product import Comparison, Failure, FormulaSet, Product, processor, satlib_folder

SECONDS = 10
CYCLES = 10_000
CORE_SAMPLE = 3
RANDOM_SAMPLE = 10
ELSEWHERE = ("uf50", "uuf50")
CORE, SOFTWARE = "fabric/systemc", "fabric/software"


def _check_answers(result: Comparison) -> None:
    """Against SATLIB's published answers, if the folder has them."""
    path = satlib_folder() / "answers.tsv"
    if not path.exists():
        return
    with path.open(encoding="utf-8") as file:
        known = {row["file"]: row["answer"] for row in csv.DictReader(file, delimiter="\t")}
    for formula in result.report["formulas"]:
        name = Path(formula["file"]).relative_to(satlib_folder()).as_posix()
        if formula["status"] != "UNKNOWN" and not formula["status"].startswith(known.get(name, "")):
            raise Failure(f"{name} is {known[name]}, but satfab says {formula['status']}")


def _span(numbers: list[int]) -> str:
    low, high = min(numbers), max(numbers)
    return amount(low) if low == high else f"{amount(low)}–{amount(high)}"


def _core_cell(product: Product, formulas: FormulaSet) -> str:
    sample = formulas.sample(CORE_SAMPLE)
    result = product.cycles(sample, "--engine", "fabric", "--max-cycles", str(CYCLES), strict=False)
    side = result.side(CORE)
    cell = f"{side['finished']} of {side['runs']}"
    if side["finished"]:
        cell += f", {amount(result.mean(CORE, 'solve_cycles'))} cycles"
    return cell + (f"; {side['errors']} too large" if side["errors"] else "")


def _row(product: Product, formulas: FormulaSet) -> list[object]:
    flags = ["--backend", "software", "--peers", "minisat", "--timeout", str(SECONDS)]
    result = product.compare(formulas, *flags, "--repeats", "3", "--jobs", "1", strict=False)
    _check_answers(result)
    readable = [formula for formula in result.report["formulas"] if not formula["error"]]
    malformed = len(formulas.files) - len(readable)
    side = result.side(SOFTWARE)
    return [
        formulas.name,
        f"{len(readable)}" + (f", and {malformed} malformed" if malformed else ""),
        _span([formula["variables"] for formula in readable]),
        side["certified"],
        side["handed_over"],
        duration(result.mean(SOFTWARE, "end_to_end_seconds")),
        result.side("minisat")["finished"],
        duration(result.mean("minisat", "end_to_end_seconds")),
        amount(result.speedup(SOFTWARE, "minisat", "end_to_end"), "×"),
        amount(result.speedup(SOFTWARE, "minisat"), "×"),
        _core_cell(product, FormulaSet("", tuple(Path(each["file"]) for each in readable))),
    ]


def _formulas(product: Product, name: str) -> FormulaSet:
    formulas = product.satlib(name)
    return formulas.sample(RANDOM_SAMPLE) if re.fullmatch(r"uu?f\d+", name) else formulas


def section(product: Product) -> list[str]:
    names = [folder.name for folder in satlib_folder().iterdir() if folder.is_dir()]
    names = [name for name in names if name not in ELSEWHERE]
    names.sort(key=lambda name: re.sub(r"\d+", lambda digits: digits[0].zfill(6), name))
    head = ["Family", "Formulas", "Variables", "Certified", "By `sparse`", "End to end"]
    head += ["MiniSat finished", "End to end, unproved", "Speed-up", "Alone", "Parallel fabric"]
    return from_text(
        "families",
        seconds=SECONDS,
        processor=processor(),
        sample=CORE_SAMPLE,
        cycles=f"{CYCLES:,}",
        families=table(head, [_row(product, _formulas(product, name)) for name in names]),
    )

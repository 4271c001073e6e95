"""NanoSat's software engine, and its datapath beside it."""

from .cycles import phases
from .document import amount, duration, from_text, table
from .product import Comparison, FormulaSet, Product, processor

CORE, SOFTWARE = "nanosat/systemc", "nanosat/software"
FLAGS = ("--config", "nanosat64", "--peers", "none", "--simplify", "off", "--timeout", "3600")


def _ratio(result: Comparison, side: str, key: str) -> float | None:
    """The side's figure for each FindUnits call of the software engine, summed over the set."""
    figure, calls = result.mean(side, key), result.mean(SOFTWARE, "find_units")
    return figure / calls if figure and calls else None


def _software_row(product: Product, formulas: FormulaSet) -> list[str]:
    result = product.compare(formulas, *FLAGS, "--backend", "software", "--jobs", "1")
    counters = ("main_loops", "states", "find_units")
    return [
        formulas.name,
        result.finished(SOFTWARE),
        *(amount(result.mean(SOFTWARE, counter)) for counter in counters),
        duration(result.mean(SOFTWARE, "seconds")),
    ]


def _core_row(product: Product, formulas: FormulaSet) -> list[str]:
    result = product.compare(formulas, *FLAGS)
    return [
        formulas.name,
        result.finished(CORE),
        *phases(result, CORE),
        amount(_ratio(result, CORE, "solve_cycles")),
        amount(_ratio(result, SOFTWARE, "cpu_cycles")),
    ]


def section(product: Product) -> list[str]:
    sets = [product.satlib(name) for name in ("uf20", "uf50", "uuf50")]
    sets.append(product.fresh(False, 50, 200).sample(50))
    sizes = (100, 25, 20, 5)
    samples = [formulas.sample(size) for formulas, size in zip(sets, sizes, strict=True)]
    return from_text(
        "nanosat",
        processor=processor(),
        software=table(
            ["Set", "Formulas", "Main loops", "States", "FindUnits calls", "Time"],
            [_software_row(product, formulas) for formulas in sets],
        ),
        core=table(
            [
                "Set",
                "Formulas",
                "Load",
                "Solve",
                "Read",
                "Solve cycles a call",
                "CPU cycles a call",
            ],
            [_core_row(product, formulas) for formulas in samples],
        ),
    )

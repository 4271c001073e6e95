"""A routed fold beside software, from the formula to the checked answer."""

from .document import amount, duration, from_text, table
from .product import Comparison, Failure, FormulaSet, Product, processor
from .records import Record, records

CORE = "folded/systemc"
PARTS = ("prepare", "driver", "load", "solve", "read", "certify", "other")


def _row(name: str, label: str, result: Comparison, side: str) -> list[str]:
    parts = result.side(side)["end_to_end_parts"]
    return [
        name,
        label,
        duration(result.mean(side, "end_to_end_seconds")),
        *(duration(parts.get(part)) for part in PARTS),
        amount(result.speedup(side, "minisat", "end_to_end"), "×"),
        amount(result.speedup(side, "minisat"), "×"),
    ]


def _rows(product: Product, fold: Record, formulas: FormulaSet) -> list[list[str]]:
    flags = ["--config", str(fold.config_file(product.scratch)), "--clock", str(fold.mhz)]
    flags += ["--peers", "minisat,cadical", "--simplify", "off", "--jobs", "1"]
    result = product.compare(formulas, *flags)
    labels = {
        CORE: fold.title,
        "folded/software": "Software engine",
        "minisat": "MiniSat, unproved",
        "cadical": "CaDiCaL, unproved",
    }
    name = f"{formulas.name} ({len(formulas.files)})"
    return [_row(name if side == CORE else "", labels[side], result, side) for side in labels]


def section(product: Product) -> list[str]:
    folds = [
        record
        for record in records()
        if (record.report["engine"], record.report["variables"]) == ("folded", 50)
        and not record.is_asic
    ]
    if not folds:
        raise Failure("hw/results has no routed fold of 50 variables")
    fold = max(folds, key=lambda record: record.mhz)
    head = ["Set (formulas)", "Solver", "End to end", *map(str.capitalize, PARTS)]
    head += ["Speed-up over MiniSat", "Alone"]
    sets = [product.satlib(name) for name in ("uf50", "uuf50")]
    return from_text(
        "end_to_end",
        mhz=amount(fold.mhz),
        board=fold.report["target"],
        processor=processor(),
        times=table(head, [row for formulas in sets for row in _rows(product, fold, formulas)]),
    )

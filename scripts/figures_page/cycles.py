"""Simulated cycles of the two fabrics."""

from .document import amount, from_text, table
from .product import Comparison, FormulaSet, Product

PHASES = ("load_cycles", "solve_cycles", "read_cycles")


def phases(result: Comparison, side: str) -> list[str]:
    return [amount(result.mean(side, phase)) for phase in PHASES]


def _row(product: Product, formulas: FormulaSet) -> list[object]:
    result = product.cycles(formulas, "--engine", "fabric,folded")
    fabric, folded = "fabric/systemc", "folded/systemc"
    certified = min(result.side(side)["certified"] for side in (fabric, folded))
    return [
        formulas.name,
        f"{certified} of {len(formulas.files)}",
        amount(result.mean(fabric, "decisions")),
        *phases(result, fabric),
        *phases(result, folded),
    ]


def section(product: Product) -> list[str]:
    sets = [product.satlib(name) for name in ("uf20", "uf50", "uuf50", "uuf75", "uuf100")]
    sets.append(product.satlib("uuf150").sample(5))
    sets += [product.fresh(True, 50, 200), product.fresh(False, 50, 200)]
    sets.append(product.fresh(False, 100, 40))
    head = ["Set", "Certified", "Decisions"]
    head += ["Fabric: load", "solve", "read", "Fold: load", "solve", "read"]
    return from_text(
        "cycles",
        seed=product.seed,
        sets=table(head, [_row(product, formulas) for formulas in sets]),
    )

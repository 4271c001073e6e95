"""The software engine, its preparation and its proofs."""

import json
from pathlib import Path

from .document import amount, duration, from_text, table
from .product import Json, Product, processor, satlib_folder

FAMILIES = ("uuf75", "uuf100", "uuf150")
FRESH = {"unsat:100:50": "fresh uuf100"}


def _engine_row(line: Json) -> list[object]:
    return [
        FRESH.get(line["set"], Path(line["set"]).name),
        line["formulas"],
        duration(line["prepare_seconds"]),
        duration(line["search_seconds"]),
        duration(line["own_proof_seconds"]),
        amount(line["own_proof_over_search"]),
        duration(line["proof_seconds"]),
        amount(line["proof_over_search"]),
    ]


def section(product: Product) -> list[str]:
    folders = [satlib_folder() / family for family in FAMILIES]
    output = product.run("engine_speed", "--seed", product.seed, "--passes", 5, *folders, *FRESH)
    head = ["Set", "Formulas", "Prepare", "Search", "Its proof", "÷ search"]
    head += ["Proof of a core's trace", "÷ search"]
    return from_text(
        "software",
        processor=processor(),
        times=table(head, [_engine_row(json.loads(line)) for line in output.splitlines()]),
    )

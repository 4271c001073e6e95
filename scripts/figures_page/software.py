"""The programs in benchmarks/: the software engine, and the two simulators."""

import json
from pathlib import Path

from .document import amount, duration, table
from .product import Json, Product, processor, satlib_folder

FAMILIES = ("uf50", "uuf50", "uuf75", "uuf100", "uuf125", "uuf150")
FRESH = {
    "sat:50:200": "fresh uf50",
    "unsat:50:200": "fresh uuf50",
    "unsat:100:50": "fresh uuf100",
    "unsat:150:20": "fresh uuf150",
}


def _engine_row(line: Json) -> list[object]:
    return [
        FRESH.get(line["set"], Path(line["set"]).name),
        line["formulas"],
        duration(line["minisat_seconds"]),
        duration(line["search_seconds"]),
        amount(line["search_over_minisat"]),
        duration(line["order_seconds"]),
        duration(line.get("proof_seconds")),
        amount(line.get("proof_over_search")),
    ]


def engine_section(product: Product) -> list[str]:
    folders = [satlib_folder() / family for family in FAMILIES]
    output = product.run("engine_speed", "--seed", product.seed, "--passes", 5, *folders, *FRESH)
    head = ["Set", "Formulas", "MiniSat", "Search", "Search ÷ MiniSat"]
    head += ["Ordering", "Proof", "Proof ÷ search"]
    return [
        f"Host time on {processor()}, from `engine_speed`: the mean over the formulas of the least "
        "of five passes. MiniSat is timed on its solve call. Search is the engine's whole run, "
        "with indexing the clauses. Ordering renumbers the variables before it. Proof is expanding "
        "the trace and checking the result. A ratio below 1 favours the first term.",
        table(head, [_engine_row(json.loads(line)) for line in output.splitlines()]),
    ]


def simulation_section(product: Product) -> list[str]:
    report = json.loads(product.run("simulator_speed"))
    size = report["variables"]
    keys = ("cycles_per_second", "solve_cycles_per_second")
    systemc, verilator = report["systemc"], report["verilator"]
    rows = [
        [f"SystemC, {size} variables", *(amount(systemc[key]) for key in keys)],
        [f"Verilator, {size} variables", *(amount(verilator[key]) for key in keys)],
        ["SystemC ÷ Verilator", *(amount(systemc[key] / verilator[key], "×") for key in keys)],
        ["SystemC, 300 variables", *(amount(report["systemc_300"][key]) for key in keys)],
    ]
    return [
        f"Simulated cycles of the parallel fabric for each CPU second on {processor()}, from one "
        f"run of `simulator_speed` on {report['formulas']} random formulas, repeated for at "
        "least 3 s.",
        table(["Model", "Load, solve and read", "While solving"], rows),
        "At 300 variables the whole process peaks at "
        f"{amount(report['systemc_300_peak_kib'] / 1024)} MiB of memory.",
    ]

"""The speed of the two simulators."""

import json
import os
from unittest import mock

from .document import amount, from_text, table
from .product import Json, Product, processor


def _measure(product: Product) -> tuple[float, Json]:
    """The CPU seconds that fabric50's model takes to build from nothing, and the speeds."""
    for name in ("satfab", "simulator_speed"):
        product.program(name)
    cold = {"SATFAB_CACHE": str(product.scratch / "cold cache"), "CCACHE_DISABLE": "1"}
    with mock.patch.dict(os.environ, cold):
        before = sum(os.times()[2:4])
        product.run("satfab", "prepare", "fabric50")
        return sum(os.times()[2:4]) - before, json.loads(product.run("simulator_speed"))


def section(product: Product) -> list[str]:
    build_seconds, report = _measure(product)
    size = report["variables"]
    keys = ("cycles_per_second", "solve_cycles_per_second")
    systemc, verilator = report["systemc"], report["verilator"]
    rows = [
        [f"SystemC, {size} variables", *(amount(systemc[key]) for key in keys)],
        [f"Verilator, {size} variables", *(amount(verilator[key]) for key in keys)],
        ["SystemC ÷ Verilator", *(amount(systemc[key] / verilator[key], "×") for key in keys)],
        ["SystemC, 300 variables", *(amount(report["systemc_300"][key]) for key in keys)],
    ]
    return from_text(
        "simulation",
        processor=processor(),
        formulas=report["formulas"],
        speeds=table(["Model", "Load, solve and read", "While solving"], rows),
        build_seconds=amount(build_seconds),
        memory=amount(report["systemc_300_peak_kib"] / 1024),
    )

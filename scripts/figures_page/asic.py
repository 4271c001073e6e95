"""The pre-layout ASIC reports of hw/results."""

import math
from itertools import groupby

from .document import amount, table
from .product import Failure, Json, Product
from .records import Record, records, tools


def _row(record: Record) -> list[str]:
    report = record.report
    return [
        f"`{report['config']}`" + ", earlier RTL" * record.is_of_earlier_rtl,
        amount(report["cells"]),
        amount(report["flip_flops"]),
        amount(report["area_um2"] / 1e6),
        amount(report["memory_bits"]),
        amount(report["critical_path_ns"]),
        amount(report["fmax_mhz"]),
    ]


def _growth(small: Json, large: Json, earlier: bool) -> str:
    sizes = math.log(large["variables"] / small["variables"])
    power = math.log(large["area_um2"] / small["area_um2"]) / sizes
    return (
        f"From {small['variables']} to {large['variables']} variables, the area of "
        f"{'the earlier ' * earlier}`{small['engine']}` grows as n^{power:.1f}, and its critical "
        f"path by a factor of {large['critical_path_ns'] / small['critical_path_ns']:.2f}."
    )


def _design(record: Record) -> tuple[str, bool]:
    return record.report["engine"], record.is_of_earlier_rtl


def section(_: Product) -> list[str]:
    mapped = [record for record in records() if record.is_asic and not record.is_layout]
    if not mapped:
        raise Failure("hw/results has no pre-layout report of an ASIC")
    mapped.sort(key=_design)
    notes = []
    if any(record.is_of_earlier_rtl for record in mapped):
        notes.append(
            "Earlier RTL is that of commit 542ba5a; those sizes were not mapped again. Its fabric "
            "takes more cycles and has a shorter path, so its clocks are too high for today's."
        )
    for (_engine, earlier), group in groupby(mapped, key=_design):
        sizes = [record.report for record in group]
        if sizes[0]["variables"] < sizes[-1]["variables"]:
            notes.append(_growth(sizes[0], sizes[-1], earlier))
    libraries = ", ".join(sorted({f"`{record.report['library']}`" for record in mapped}))
    head = ["Core", "Cells", "Flip-flops", "Cell area, mm²", "Memory bits", "Path, ns", "MHz"]
    return [
        f"**Pre-layout** results of `satfab synth --asic` with {libraries}. There are no wires in "
        "them, which favours the parallel fabric most. Memories are counted in bits, and are not "
        "in the area.",
        table(head, map(_row, mapped)),
        " ".join([*notes, f"Tools: {tools(mapped)}."]),
    ]

"""The pre-layout ASIC reports of hw/results."""

import math
from itertools import groupby

from .document import amount, from_text, sentence, table
from .product import Failure, Json, Product
from .records import Record, records, tools


def _row(record: Record) -> list[str]:
    report = record.report
    return [
        record.title,
        amount(report["cells"]),
        amount(report["flip_flops"]),
        amount(report["area_um2"] / 1e6),
        amount(report["memory_bits"]),
        amount(report["critical_path_ns"]),
        amount(report["fmax_mhz"]),
    ]


def _growth(small: Json, large: Json, stale: bool) -> str:
    core = f"{'the stale ' * stale}`{small['engine']}`"
    sizes = math.log(large["variables"] / small["variables"])
    power = math.log(large["area_um2"] / small["area_um2"]) / sizes
    return sentence(
        "asic_growth",
        small=small["variables"],
        large=large["variables"],
        core=core,
        power=f"{power:.1f}",
        factor=f"{large['critical_path_ns'] / small['critical_path_ns']:.2f}",
    )


def _design(record: Record) -> tuple[str, str]:
    """Sizes compare only if they are of the same RTL."""
    return record.report["engine"], record.staleness


def section(_: Product) -> list[str]:
    mapped = [record for record in records() if record.is_asic and not record.is_layout]
    if not mapped:
        raise Failure("hw/results has no pre-layout report of an ASIC")
    mapped.sort(key=_design)
    notes = []
    for (_engine, staleness), group in groupby(mapped, key=_design):
        sizes = [record.report for record in group]
        if sizes[0]["variables"] < sizes[-1]["variables"]:
            notes.append(_growth(sizes[0], sizes[-1], bool(staleness)))
    libraries = ", ".join(sorted({f"`{record.report['library']}`" for record in mapped}))
    head = ["Core", "Cells", "Flip-flops", "Cell area, mm²", "Memory bits", "Path, ns", "MHz"]
    return from_text(
        "asic",
        libraries=libraries,
        estimates=table(head, map(_row, mapped)),
        growth=" ".join(notes),
        tools=tools(mapped),
    )

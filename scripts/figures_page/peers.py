"""The 50-variable sets beside published hardware."""

from .document import amount, duration, from_text, table
from .product import Product
from .records import Record, records

SETS = ("uf50", "uuf50")

HEAD = ["Solver", "uf50 cycles", "time", "uuf50 cycles", "time", "Clock", "Size"]
HEAD += ["Formulas a set", "Source"]

PUBLISHED = [
    [
        "SharpSAT",
        *("about 300", "0.8 µs", "about 6,040", "16.1 µs"),
        *("375 MHz", "0.78 mm², 28 nm chip", "1,000", "1"),
    ],
    [
        "Peking University's CDCL chip",
        *("about 740", "4 µs", "about 1,535", "8.3 µs"),
        *("up to 185 MHz", "0.65 mm², 28 nm chip", "1,000", "2"),
    ],
    [
        "SatSwarmV2, 9 cores",
        *("10,960", "703 µs", "42,768", "2.74 ms"),
        *("15.6 MHz", "VU47P FPGA", "15", "3"),
    ],
    [
        "VeriSAT",
        *("39,240", "262 µs", "91,667", "611 µs"),
        *("150 MHz", "ZU9EG FPGA", "not known", "4"),
    ],
]


def _own_cells(product: Product, config: str, mhz: float | None) -> tuple[list[str], int]:
    """Cycles and time on each set, and the least number of formulas in one."""
    cells, counts = [], []
    for name in SETS:
        side = product.cycles(product.satlib(name), "--config", config).report["summary"]["sides"][
            0
        ]
        cycles = side["means"]["solve_cycles"]
        cells += [amount(cycles), duration(cycles / mhz / 1e6 if mhz else None)]
        counts.append(side["finished"])
    return cells, min(counts)


def _synthesized_row(product: Product, record: Record) -> list[object]:
    report = record.report
    cells, count = _own_cells(product, str(record.config_file(product.scratch)), record.mhz)
    if record.is_asic:
        kind = report.get("stage", "pre-layout")
        size = f"{amount(report['area_um2'] / 1e6)} mm² of cells, {report['library']}"
    else:
        kind, size = "post-route", f"{amount(report['luts'])} LUTs, {report['part']}"
    clock = f"{amount(record.mhz)} MHz {kind}"
    return [f"satfab {record.title}", *cells, clock, size, count, "this page"]


def section(product: Product) -> list[str]:
    fifty = [
        record
        for record in records()
        if record.report["engine"] in ("fabric", "folded") and record.report["variables"] == 50
    ]
    rows = [_synthesized_row(product, record) for record in fifty]
    if not any(record.report["engine"] == "fabric" for record in fifty):
        cells, count = _own_cells(product, "fabric50", None)
        name = "satfab `fabric50`, **not synthesized**"
        rows.insert(0, [name, *cells, "none", "not known", count, "this page"])
    return from_text(
        "peers",
        solvers=table(HEAD, [*rows, *PUBLISHED]),
    )

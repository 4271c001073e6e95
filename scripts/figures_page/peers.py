"""The 50-variable sets beside published hardware, and beside software in the same run."""

from .document import amount, duration, table
from .product import CORE_ONLY, Comparison, Failure, Product, processor
from .records import Record, records

SETS = ("uf50", "uuf50")

# Name, mean cycles on each of SETS, clock, size, time on uuf50, source.
PUBLISHED = [
    ["SharpSAT", "about 300", "about 6,040", "375 MHz", "0.78 mm², 28 nm chip", "16.1 µs", "1"],
    [
        "Peking University's CDCL chip",
        *("about 740", "about 1,535", "up to 185 MHz", "0.65 mm², 28 nm chip", "8.3 µs", "2"),
    ],
    ["SatSwarmV2, 9 cores", "10,960", "42,768", "–", "FPGA", "–", "3"],
    ["VeriSAT", "39,240", "91,667", "150 MHz", "FPGA", "611 µs", "4"],
]

SOURCES = (
    "Sources: 1 and 2, ISSCC 2026 papers 10.9 and 10.7, by way of the summary at "
    "github.com/Devil-SX/isscc_accelerator. Their cycles are time multiplied by clock; the summary "
    "gives paper 10.7's times in ms, but only µs agrees with its speed-ups. "
    "3, `benchmarks/results/` of github.com/TateStaples/SatSwarmV2, on 15 formulas of each set. "
    "4, ICCAD 2025, doi 10.1109/ICCAD66269.2025.11240752. Other people's figures were not measured "
    "again, and need not be over the same formulas of each set."
)


def _cycles(product: Product, engine: str, config: str) -> list[float]:
    results = [
        product.compare(product.satlib(name), "--config", config, *CORE_ONLY) for name in SETS
    ]
    return [result.mean(f"{engine}/systemc", "solve_cycles") or 0 for result in results]


def _own_row(product: Product, record: Record) -> list[str]:
    report = record.report
    cycles = _cycles(product, report["engine"], str(record.config_file(product.scratch)))
    if record.is_asic:
        kind, size = "pre-layout", f"{amount(report['area_um2'] / 1e6)} mm² of cells, 180 nm"
    else:
        kind, size = "post-route", f"{amount(report['luts'])} LUTs, {report['part']}"
    return [
        f"satfab `{report['config']}`",
        *map(amount, cycles),
        f"{amount(record.mhz)} MHz {kind}",
        size,
        duration(cycles[1] / record.mhz / 1e6),
        "this page",
    ]


def _hardware_table(product: Product, fifty: list[Record]) -> str:
    rows = [_own_row(product, record) for record in fifty]
    if not any(record.report["engine"] == "fabric" for record in fifty):
        cycles = map(amount, _cycles(product, "fabric", "fabric50"))
        rows.insert(0, ["satfab `fabric50`", *cycles, "none", "not synthesized", "–", "this page"])
    head = ["Solver", "uf50 cycles", "uuf50 cycles", "Clock", "Size", "uuf50 time", "Source"]
    return table(head, rows + PUBLISHED)


def _race_row(name: str, result: Comparison) -> list[str]:
    core = "folded/systemc"
    sides = (core, "folded/software", "minisat", "cadical")
    return [
        name,
        *(duration(result.mean(side, "seconds")) for side in sides),
        amount(result.speedup(core, "minisat"), "×"),
        amount(result.speedup(core, "minisat", "with_transfer"), "×"),
    ]


def _race(product: Product, fold: Record) -> list[str]:
    flags = ["--config", str(fold.config_file(product.scratch)), "--clock", str(fold.mhz)]
    flags += ["--peers", "minisat,cadical", "--simplify", "off", "--jobs", "1"]
    sets = [*map(product.satlib, SETS), product.fresh(False, 50, 200)]
    config = f"`{fold.report['config']}`"
    head = ["Set", config, "Software engine", "MiniSat", "CaDiCaL"]
    head += [f"{config} over MiniSat", "with load and read"]
    return [
        f"The fold's simulated solve cycles at its post-route clock of {amount(fold.mhz)} MHz on "
        f"{fold.report['target']}, beside host time on {processor()}, in one run of "
        "`satfab compare`. MiniSat and CaDiCaL are timed on the solve call alone. The last column "
        "adds the bus cycles, but not [the serial link](#fpga-boards), which costs far more.",
        table(head, [_race_row(each.name, product.compare(each, *flags)) for each in sets]),
    ]


def section(product: Product) -> list[str]:
    fifty = [
        record
        for record in records()
        if record.report["variables"] == 50 and record.report["engine"] != "nanosat"
    ]
    folds = [each for each in fifty if each.report["engine"] == "folded" and not each.is_asic]
    if not folds:
        raise Failure("hw/results has no routed fold of 50 variables")
    return [
        "Mean solve cycles on SATLIB's 50-variable sets. Cycles alone flatter a design that does "
        "more in a clock, so read them with the clock and the size. The chips are finished "
        "layouts; satfab's figures are simulation and synthesis.",
        _hardware_table(product, fifty),
        SOURCES,
        *_race(product, max(folds, key=lambda record: record.mhz)),
    ]

"""The routed board designs of hw/results."""

from .document import amount, duration, from_text, table
from .product import CORE_ONLY, Failure, Product
from .records import Record, records, tools


def board_flags(record: Record) -> list[str]:
    report = record.report
    # The report rounds the PLL's clock, and the PLL is set to the next clock below the one asked.
    clock = f"{record.mhz + 0.001:.3f}"
    baud = ["--baud", str(report["baud"])] if "baud" in report else []
    return ["--board", report["target"], "--clock", clock, *baud]


def _time_row(product: Product, record: Record) -> list[str]:
    report = record.report
    size = report["variables"]
    formulas = product.satlib("uuf50") if size >= 50 else product.fresh(False, size, 50)
    formulas = formulas.sample(5 if report["engine"] == "nanosat" else 10)
    side = f"{report['engine']}/systemc"
    flags = ["--config", str(record.config_file(product.scratch)), *board_flags(record)]
    result = product.compare(
        formulas, *flags, *CORE_ONLY, "--repeats", "1", "--jobs", "1", strict=False
    )
    return [
        f"{formulas.name} ({result.finished(side)})",
        duration(result.side(side)["end_to_end_parts"].get("solve")),
        duration(result.mean(side, "end_to_end_seconds")),
        amount(result.mean(side, "link_round_trips")),
    ]


def _board_row(product: Product, record: Record) -> list[object]:
    report = record.report
    return [
        report["target"],
        record.title,
        f"{amount(report['luts'])} ({report['luts'] / report['luts_available']:.0%})",
        amount(report["flip_flops"]),
        f"{report['block_rams']} of {report['block_rams_available']}",
        f"{amount(report['clock_mhz'])} ({amount(report['fmax_mhz'])})",
        amount(report["cpu_seconds"], " s"),
        *_time_row(product, record),
    ]


def section(product: Product) -> list[str]:
    routed = [record for record in records() if not record.is_asic]
    if not routed:
        raise Failure("hw/results has no report of a board")
    head = ["Board", "Core", "LUTs", "Flip-flops", "Block RAMs", "MHz (limit)", "Flow"]
    head += ["Set (formulas)", "Solve", "End to end", "Round trips"]
    return from_text(
        "boards",
        designs=table(head, [_board_row(product, record) for record in routed]),
        tools=tools(routed),
    )

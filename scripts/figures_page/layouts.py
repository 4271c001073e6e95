"""The ASIC layouts of hw/results, beside their own netlists without wires."""

from .document import amount, from_text, sentence, table
from .product import Failure, Json, Product
from .records import Record, records, tools


def laid_out() -> list[Record]:
    found = [record for record in records() if record.is_layout]
    if not found:
        raise Failure("hw/results has no report of an ASIC layout")
    return found


def added_delay_ns(report: Json) -> float:
    """What the wires and the real clock tree add to the longest path."""
    return float(report["critical_path_ns"] - 1000 / report["pre_layout_fmax_mhz"])


def _die_row(record: Record) -> list[str]:
    report = record.report
    return [
        record.title,
        amount(report["cells"]),
        amount(report["flip_flops"]),
        amount(report["memory_bits"]),
        *(amount(report[key] / 1e6) for key in ("pre_layout_area_um2", "area_um2", "die_area_um2")),
        amount(report["density"]),
        amount(report["pre_layout_fmax_mhz"]),
        amount(report["fmax_mhz"]),
        amount(report["power_mw"]),
        amount(report["steps_cpu_seconds"], " s"),
    ]


def _wire_row(report: Json) -> list[str]:
    return [
        f"`{report['config']}`",
        amount(report["wire_length_um"] / 1e3),
        amount(report["wire_length_um"] / report["nets"]),
        amount(report["wire_capacitance_pf"]),
        f"{added_delay_ns(report):.2f}",
        f"{1 - report['fmax_mhz'] / report['pre_layout_fmax_mhz']:.0%}",
        amount(report["energy_pj_per_cycle"]),
        f"{report['clock_energy_pj_per_cycle'] / report['energy_pj_per_cycle']:.0%}",
        f"{amount(report['activity_formulas'])}, {amount(report['activity_solve_cycles'])}",
    ]


def _growth(small: Json, large: Json) -> str:
    def factor(key: str) -> str:
        return f"{large[key] / small[key]:.1f}"

    return sentence(
        "layouts_growth",
        small=small["variables"],
        large=large["variables"],
        cells=factor("cells"),
        wire=factor("wire_length_um"),
        small_delay=f"{added_delay_ns(small):.2f}",
        large_delay=f"{added_delay_ns(large):.2f}",
    )


def section(_: Product) -> list[str]:
    layouts = laid_out()
    reports = [record.report for record in layouts]
    fabrics = [report for report in reports if report["engine"] == "fabric"]
    growth = _growth(fabrics[0], fabrics[-1]) if len(fabrics) > 1 else ""
    dies = ["Core", "Cells", "Flip-flops", "Memory bits off the die"]
    dies += ["Cell area, mm²: pre-layout", "post-layout", "Die, mm²", "Density"]
    dies += ["MHz: pre-layout", "post-layout", "Power, mW", "Flow"]
    wires = ["Core", "Wire, mm", "µm a net", "Wire, pF", "Added delay, ns", "MHz lost"]
    wires += ["pJ a cycle", "of which clocking", "Formulas, solve cycles"]
    return from_text(
        "layouts",
        library=reports[0]["library"],
        dies=table(dies, map(_die_row, layouts)),
        wires=table(wires, map(_wire_row, reports)),
        growth=growth,
        tools=tools(layouts),
    )

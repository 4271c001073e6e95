"""Time, area and energy for each solution: the layouts, and their extrapolation, beside chips."""

import math
from dataclasses import dataclass
from statistics import linear_regression

from .document import amount, duration, from_text, sentence, table
from .layouts import added_delay_ns, laid_out
from .product import Failure, FormulaSet, Json, Product
from .records import Record, records

VARIABLES = 50
FORMULAS = 20
SHRINK = 28 / 180
SUPPLY = 0.9 / 1.8


@dataclass(frozen=True)
class Design:
    name: str
    kind: str
    nanometres: int
    variables: int
    mhz: float
    square_millimetres: float
    milliwatts: float
    microseconds: tuple[float, ...]  # for a satisfiable formula, and an unsatisfiable one

    def row(self) -> list[object]:
        return [
            *(self.name, self.kind, self.nanometres, self.variables),
            *(amount(self.mhz), amount(self.square_millimetres)),
            *(duration(time / 1e6) for time in self.microseconds),
            *(amount(time * self.milliwatts, " nJ") for time in self.microseconds),
        ]


PUBLISHED = (
    Design("SharpSAT", "measured chip", 28, 50, 375, 0.78, 99.1, (0.8, 16.1)),
    Design("Peking University's CDCL chip", "measured chip", 28, 50, 185, 0.65, 10.4, (4.0, 8.3)),
)


def _microseconds(
    product: Product, sets: list[FormulaSet], config: str, mhz: float
) -> tuple[float, ...]:
    sides = [
        product.cycles(each, "--config", config).report["summary"]["sides"][0] for each in sets
    ]
    return tuple(side["means"]["solve_cycles"] / mhz for side in sides)


def _layout(product: Product, record: Record) -> Design:
    report = record.report
    sets = [product.fresh(answer, report["variables"], FORMULAS) for answer in (True, False)]
    times = _microseconds(product, sets, str(record.config_file(product.scratch)), record.mhz)
    return Design(
        *(f"satfab {record.title}", "post-layout", 180, report["variables"], record.mhz),
        *(report["die_area_um2"] / 1e6, report["power_mw"], times),
    )


def nodes(variables: int) -> int:
    """The fabric has one for each way to set one, two or three variables."""
    return sum(math.comb(variables, size) << size for size in (1, 2, 3))


def _on_line(xs: list[float], ys: list[float], x: float) -> float:
    slope, intercept = linear_regression(xs, ys)
    return max(slope * x + intercept, *ys)


def _extrapolated(product: Product, fabrics: list[Json]) -> Design:
    def column(key: str) -> list[float]:
        return [report[key] for report in fabrics]

    sizes: list[float] = [nodes(report["variables"]) for report in fabrics]
    area = _on_line(sizes, column("die_area_um2"), nodes(VARIABLES))
    picojoules = _on_line(sizes, column("energy_pj_per_cycle"), nodes(VARIABLES))
    gates_ns = _on_line(
        [math.log(size) for size in sizes],
        [1000 / mhz for mhz in column("pre_layout_fmax_mhz")],
        math.log(nodes(VARIABLES)),
    )
    largest = fabrics[-1]
    wires_ns = added_delay_ns(largest) * math.sqrt(area / largest["die_area_um2"])
    mhz = 1000 / (gates_ns + wires_ns)
    sets = [product.satlib(f"{name}{VARIABLES}") for name in ("uf", "uuf")]
    times = _microseconds(product, sets, f"fabric{VARIABLES}", mhz)
    name = f"satfab `fabric{VARIABLES}`"
    milliwatts = picojoules * mhz / 1000
    return Design(name, "**extrapolated**", 180, VARIABLES, mhz, area / 1e6, milliwatts, times)


def _trial(fabrics: list[Json]) -> str:
    """How far the line for the area is off, at the largest size that has been mapped."""
    mapped = [each for each in records() if each.is_asic and each.report["engine"] == "fabric"]
    largest = mapped[-1]
    if largest.is_layout:
        return ""
    area = _on_line(
        [nodes(report["variables"]) for report in fabrics],
        [report["pre_layout_area_um2"] for report in fabrics],
        nodes(largest.report["variables"]),
    )
    return sentence(
        "chips_trial",
        factor=f"{area / largest.report['area_um2']:.1f}",
        core=largest.title,
    )


def _scaled(design: Design) -> Design:
    return Design(
        *(design.name, "**extrapolated and scaled**", 28, design.variables, design.mhz / SHRINK),
        design.square_millimetres * SHRINK**2,
        design.milliwatts * SUPPLY**2,
        tuple(time * SHRINK for time in design.microseconds),
    )


def section(product: Product) -> list[str]:
    layouts = laid_out()
    fabrics = [record.report for record in layouts if record.report["engine"] == "fabric"]
    if len({report["variables"] for report in fabrics}) < 2:
        raise Failure("hw/results has layouts of fewer than two sizes of the fabric")
    full_size = _extrapolated(product, fabrics)
    own = [_layout(product, record) for record in layouts]
    head = ["Design", "Kind", "Process, nm", "Variables", "MHz", "Area, mm²"]
    head += ["Time: SAT", "UNSAT", "Energy: SAT", "UNSAT"]
    return from_text(
        "chips",
        formulas=FORMULAS,
        powers=" and ".join(f"{chip.milliwatts} mW" for chip in PUBLISHED),
        designs=table(
            head, [each.row() for each in (*own, full_size, _scaled(full_size), *PUBLISHED)]
        ),
        variables=VARIABLES,
        nodes=f"{nodes(VARIABLES) / nodes(fabrics[-1]['variables']):,.0f}",
        trial=_trial(fabrics),
        length=f"{1 / SHRINK:.1f}",
        area=f"{SHRINK ** (-2):.0f}",
        energy=f"{1 / (SHRINK * SUPPLY**2):.0f}",
    )

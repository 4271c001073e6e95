"""python3 -m asic_layout STEP [ARGUMENTS], in the flow's working folder.

A step leaves its keys of report.json in STEP.json.
"""

import json
import sys
from collections.abc import Callable
from pathlib import Path
from statistics import fmean

from . import (
    def_file,
    density,
    energy,
    floorplan,
    liberty,
    netlists,
    parasitics,
    picture,
    placement,
)
from .design import Design, from_yosys
from .process import ROW, UNITS, Failure, Process

Figures = dict[str, float]


def place(process: Process, top: str, asked_density: str, seed: str) -> Figures:
    """A density of 0 is for this step to choose."""
    design = Design(top, {})

    def place_at(share: float) -> float:
        nonlocal design
        design = from_yosys(Path("mapped.json"), top, process)
        placement.place(design, process, share, int(seed))
        crowding = density.crowding(design)
        print(f"At density {share}: {crowding:.2f} um of wire for each um2", flush=True)
        return crowding

    share = float(asked_density)
    if share:
        place_at(share)
    else:
        share = density.choose(place_at)
    design.save(Path("design.json"))
    Path("placed.def").write_text(def_file.placed_def(design, process))
    Path("obstructions.tcl").write_text(def_file.obstructions(design, process))
    Path("layout.v").write_text(netlists.verilog(design))
    Path("layout.spice").write_text(netlists.spice(design, process))
    left, bottom, right, high = floorplan.die(design)
    area = sum(process.masters[cell.master].width for cell in design.cells) * ROW
    return {
        "cells": len(design.cells),
        "flip_flops": sum("CLK" in cell.nets for cell in design.cells),
        "area_um2": area / UNITS**2,
        "die_area_um2": (right - left) * (high - bottom) / UNITS**2,
        "die_width_um": (right - left) / UNITS,
        "die_height_um": (high - bottom) / UNITS,
        "density": share,
    }


def extract(process: Process) -> Figures:
    design = Design.load(Path("design.json"))
    routed = Path("routed.def").read_text()
    routes = def_file.read_routes(routed, process)
    spef, wires = parasitics.spef(design, process, routes)
    Path("layout.spef").write_text(spef)
    Path("wires.json").write_text(json.dumps(wires))
    Path("layout.def").write_text(def_file.complete(routed, design, process))
    picture.draw(design, process, routes, Path("die.png"))
    return {
        "nets": len(routes),
        "wire_length_um": round(sum(route.length for route in routes.values()) / UNITS),
        "vias": sum(len(route.vias) for route in routes.values()),
        "wire_capacitance_pf": round(sum(wires.values()), 2),
    }


def power(_: Process, period_ps: str, latency_ps: str) -> Figures:
    design = Design.load(Path("design.json"))
    library = liberty.read(Path("cells.lib").read_text())
    nets = {f"{cell.name}/{pin}": net for cell in design.cells for pin, net in cell.nets.items()}
    lines = map(str.split, Path("slews.txt").read_text().splitlines())
    slews = {nets[pin]: fmean(map(float, edges)) for pin, *edges in lines}
    wires = json.loads(Path("wires.json").read_text())
    energies = energy.energy_per_change(design, library, wires, slews)
    pins = Path("pins.hex").read_text().split()
    with Path("activity.vcd").open() as vcd:
        figures = energy.measure(design, energies, vcd, pins, int(period_ps), int(latency_ps))
    return figures | {"leakage_mw": round(energy.leakage_mw(design, library), 6)}


STEPS: dict[str, Callable[..., Figures]] = {"place": place, "extract": extract, "power": power}

if __name__ == "__main__":
    try:
        result = STEPS[sys.argv[1]](Process(Path("cells.lef")), *sys.argv[2:])
    except Failure as failure:
        sys.exit(f"ERROR: {failure}")
    Path(f"{sys.argv[1]}.json").write_text(json.dumps(result))

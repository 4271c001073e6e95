"""The command line, and the list of sections."""

import argparse
import os
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

from . import (
    asic,
    boards,
    chips,
    coverage,
    cycles,
    end_to_end,
    explore,
    families,
    hard,
    hard_board,
    layouts,
    nanosat,
    peers,
    placers,
    published,
    records,
    simulation,
    software,
    sparse,
    synthesis,
    threads,
)
from .document import Document
from .product import ROOT, Failure, Product

SECTIONS: dict[str, tuple[str, Callable[[Product], list[str]]]] = {
    "sparse": ("The sparse core", sparse.section),
    "hard_board": ("Hard formulas on a board, beside Kissat", hard_board.section),
    "hard": ("Hard formulas", hard.cycles_section),
    "hard_times": ("Hard formulas in software", hard.times_section),
    "explore": ("What a bank, a lane and a megabit buy", explore.section),
    "cycles": ("Cycles of the fabric and the fold", cycles.section),
    "end_to_end": ("End to end", end_to_end.section),
    "peers": ("Beside other hardware", peers.section),
    "software": ("The software engine and its proofs", software.section),
    "threads": ("Hard random formulas, and threads", threads.section),
    "nanosat": ("NanoSat", nanosat.section),
    "published": ("The papers' other algorithms", published.section),
    "boards": ("FPGA boards", boards.section),
    "placers": ("Placers", placers.section),
    "layouts": ("ASIC layouts", layouts.section),
    "chips": ("Time, area and energy beside the chips", chips.section),
    "asic": ("ASIC estimates", asic.section),
    "records": ("Recorded results", records.section),
    "simulation": ("Simulation speed", simulation.section),
    "coverage": ("Coverage of the RTL", coverage.section),
    "families": ("SATLIB, family by family", families.section),
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/figures",
        description="Regenerates docs/figures.md by running satfab and its benchmarks. "
        "SATFAB_BENCHMARKS names the folder that holds cnf/satlib/FAMILY/*.cnf, "
        "cnf/applications and cnf/competition; scripts/fetch-formulas fills it. "
        "hard_times needs kissat and minisat on PATH, hard_board cadical too, and explore Yosys.",
    )
    parser.add_argument(
        "sections", nargs="*", metavar="SECTION", help=f"of {', '.join(SECTIONS)} (default: all)"
    )
    parser.add_argument(
        "--build",
        type=Path,
        default=ROOT / "build",
        help="a build folder configured with -DSATFAB_TESTS=ON (default: build)",
    )
    parser.add_argument(
        "--no-build", action="store_true", help="take the built programs as they are"
    )
    parser.add_argument(
        "--out", type=Path, default=ROOT / "docs/figures.md", help="the page to update"
    )
    parser.add_argument(
        "--seed", type=int, default=1_000_000, help="the first seed of the fresh formulas"
    )
    parser.add_argument(
        "--hard-core",
        default="sparse2k-deep",
        metavar="CONFIG",
        help="the core of the sections hard, hard_board and explore (default: %(default)s)",
    )
    parser.add_argument(
        "--hard-clock",
        type=float,
        metavar="MHZ",
        help="for the section hard_board (default: that of the core's route on the ECPIX-5)",
    )
    parser.add_argument(
        "--limit",
        type=float,
        metavar="SECONDS",
        help="for each run of the sections hard, hard_board and explore (default: 3600), "
        "and hard_times (default: 60)",
    )
    parser.add_argument(
        "--synthesize",
        action="store_true",
        help="first rerun the flow behind each report in hw/results, which takes hours",
    )
    arguments = parser.parse_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section '{name}'; there are {', '.join(SECTIONS)}")
    return arguments


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def regenerate(product: Product, document: Document, names: list[str]) -> int:
    """A section that fails keeps its old text, and the others go on."""
    failures = 0
    for name in names:
        title, measure = SECTIONS[name]
        before = cpu_seconds()
        print(f"{name}: ", end="", file=sys.stderr, flush=True)
        try:
            document.replace(name, title, measure(product))
            print(f"{cpu_seconds() - before:.0f} CPU seconds", file=sys.stderr)
        except Failure as failure:
            print(f"left as it was: {failure}", file=sys.stderr)
            failures += 1
    return 1 if failures else 0


def main() -> int:
    arguments = parse_arguments()
    try:
        with tempfile.TemporaryDirectory(prefix="satfab-figures-") as scratch:
            product = Product(arguments, Path(scratch))
            if arguments.synthesize:
                synthesis.synthesize_again(product)
            document = Document(arguments.out, list(SECTIONS))
            return regenerate(product, document, arguments.sections or list(SECTIONS))
    except (Failure, OSError) as failure:
        print(f"scripts/figures: {failure}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("interrupted; the sections that were finished are written", file=sys.stderr)
        return 130

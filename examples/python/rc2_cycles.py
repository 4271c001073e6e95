"""Runs PySAT's RC2 MaxSAT solver on a simulated core, and plots the cycles of its SAT calls.

It needs `pip install python-sat matplotlib`. With no file it finds a smallest vertex cover of a
seeded random graph.
"""

import argparse
import itertools
import random
from unittest.mock import patch

from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from pysat.examples import rc2
from pysat.formula import WCNF

import satfab


def vertex_cover(vertices: int = 40, edges: int = 100) -> WCNF:
    formula = WCNF()
    pairs = list(itertools.combinations(range(1, vertices + 1), 2))
    for edge in random.Random(1).sample(pairs, edges):
        formula.append(list(edge))
    for vertex in range(1, vertices + 1):
        formula.append([-vertex], weight=1)
    return formula


def optimum(formula: WCNF, solver: satfab.Solver) -> int | None:
    """The least weight of broken soft clauses, or None if the hard ones have no model."""

    # RC2 makes its solver by name, so ours goes in the place of the class that it calls.
    def use_ours(bootstrap_with: list[list[int]], **ignored: object) -> satfab.Solver:
        solver.append_formula(bootstrap_with)
        return solver

    with patch.object(rc2, "Solver", use_ours), rc2.RC2(formula) as maxsat:
        return None if maxsat.compute() is None else int(maxsat.cost)


def plot(cycles: list[satfab.Cycles], path: str) -> None:
    figure = Figure(figsize=(8, 4), layout="constrained")
    axes = figure.subplots()
    calls = range(1, len(cycles) + 1)
    below = [0] * len(cycles)
    for phase in satfab.Cycles._fields:
        heights = [getattr(call, phase) for call in cycles]
        axes.bar(calls, heights, bottom=below, label=phase)
        below = [low + height for low, height in zip(below, heights, strict=True)]
    axes.set(xlabel="RC2's SAT call", ylabel="Clock cycles")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.legend()
    figure.savefig(path)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("wcnf", nargs="?", help="a weighted MaxSAT formula")
    parser.add_argument("--backend", default="systemc", choices=["systemc", "rtl", "lockstep"])
    parser.add_argument("--config", help="the core, such as sparse2k")
    parser.add_argument("--plot", default="rc2-cycles.png", help="the picture to write")
    arguments = parser.parse_args()

    formula = WCNF(from_file=arguments.wcnf) if arguments.wcnf else vertex_cover()
    solver = satfab.Solver(backend=arguments.backend, config=arguments.config)
    cost = optimum(formula, solver)
    print("the hard clauses have no model" if cost is None else f"optimum {cost}")
    print(f"{len(solver.cycles)} calls, {sum(call.solve for call in solver.cycles)} solve cycles")
    plot(solver.cycles, arguments.plot)


if __name__ == "__main__":
    main()

"""How full the rows may be, so that the router has room for the wires."""

import math
from collections.abc import Callable

from . import floorplan
from .design import Design
from .process import UNITS

USUAL = 0.7
LEAST = 0.2
# In um of wire for each um2 of die. qrouter finishes at 1.0, only just, and not at 1.25.
MOST_CROWDED = 1.05
ROOMY = 0.95


def crowding(design: Design) -> float:
    """The half perimeters of the nets, over the die's area."""
    length = 0
    for pins in design.pins_by_net().values():
        xs, ys = [cell.x for cell, _ in pins], [cell.y for cell, _ in pins]
        length += max(xs) - min(xs) + max(ys) - min(ys)
    left, bottom, right, top = floorplan.die(design)
    return length * UNITS / ((right - left) * (top - bottom))


def choose(crowding_at: Callable[[float], float]) -> float:
    """Has the design placed, more thinly each time, and returns the density of the last."""
    density = USUAL
    while (crowded := crowding_at(density)) > MOST_CROWDED and density > LEAST:
        # A die of twice the side has wires of twice the length, on four times the area.
        density = max(LEAST, math.floor(100 * density * (ROOMY / crowded) ** 2) / 100)
    return density

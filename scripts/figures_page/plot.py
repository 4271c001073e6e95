"""A scatter plot as an SVG file, with both axes logarithmic."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from html import escape

WIDTH, HEIGHT = 860, 440
LEFT, RIGHT, TOP, BOTTOM = 70, 730, 20, 390
COLOURS = ("#e8710a", "#2b74d8", "#12a071", "#b8489c")


@dataclass(frozen=True)
class Dot:
    x: float
    y: float
    colour: str  # what its colour stands for
    size: str  # and what its size does
    unbeaten: bool


def _scale(
    values: list[float], start: int, end: int
) -> tuple[Callable[[float], float], list[float]]:
    """A value's place, and the values of the ticks."""
    margin = max(0.06 * math.log(max(values) / min(values)), 0.02)
    low, high = math.log(min(values)) - margin, math.log(max(values)) + margin
    digits = 3 if high - low < 0.5 else 2
    ticks = [float(f"{math.exp(low + (high - low) * n / 10):.{digits}g}") for n in range(1, 10, 2)]
    return lambda value: round(
        start + (math.log(value) - low) / (high - low) * (end - start), 1
    ), ticks


def _text(x: float, y: float, words: str, anchor: str = "middle", more: str = "") -> str:
    return f'<text x="{x}" y="{y}" text-anchor="{anchor}"{more}>{escape(words)}</text>'


def _circle(x: float, y: float, radius: float, colour: str, ringed: bool = False) -> str:
    ring = ' stroke="#1b2430" stroke-width="1.8"' if ringed else ""
    return f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{colour}" fill-opacity="0.7"{ring}/>'


def scatter(dots: list[Dot], x_title: str, y_title: str) -> str:
    """A line joins the unbeaten dots."""
    x, x_ticks = _scale([dot.x for dot in dots], LEFT, RIGHT)
    y, y_ticks = _scale([dot.y for dot in dots], BOTTOM, TOP)
    parts = [f'<rect width="{WIDTH}" height="{HEIGHT}" fill="#fff"/>']
    for tick in x_ticks:
        parts.append(f'<path d="M{x(tick)} {TOP}V{BOTTOM}" stroke="#dde1e7"/>')
        parts.append(_text(x(tick), BOTTOM + 17, f"{tick:g}"))
    for tick in y_ticks:
        parts.append(f'<path d="M{LEFT} {y(tick)}H{RIGHT}" stroke="#dde1e7"/>')
        parts.append(_text(LEFT - 7, y(tick) + 4, f"{tick:g}", "end"))
    parts.append(_text((LEFT + RIGHT) / 2, HEIGHT - 10, x_title))
    parts.append(_text(-(TOP + BOTTOM) / 2, 20, y_title, more=' transform="rotate(-90)"'))

    first, *rest = sorted((dot.x, dot.y) for dot in dots if dot.unbeaten)
    steps = "".join(f"H{x(across)}V{y(up)}" for across, up in rest)
    parts.append(f'<path d="M{x(first[0])} {y(first[1])}{steps}" fill="none" stroke="#5d6876"/>')
    colours = dict(zip(dict.fromkeys(dot.colour for dot in dots), COLOURS, strict=False))
    radii = {size: 3.5 + 2.5 * i for i, size in enumerate(dict.fromkeys(dot.size for dot in dots))}
    for dot in sorted(dots, key=lambda dot: -radii[dot.size]):
        parts.append(
            _circle(x(dot.x), y(dot.y), radii[dot.size], colours[dot.colour], dot.unbeaten)
        )

    legend = [(name, 6.0, colour, False) for name, colour in colours.items()]
    legend += [(name, radius, "#8a94a3", False) for name, radius in radii.items()]
    for row, (name, radius, colour, ringed) in enumerate([*legend, ("unbeaten", 6, "#fff", True)]):
        parts.append(_circle(RIGHT + 28, TOP + 12 + 24 * row, radius, colour, ringed))
        parts.append(_text(RIGHT + 44, TOP + 16 + 24 * row, name, "start"))
    head = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" '
    head += 'font-family="sans-serif" font-size="13" fill="#1b2430">'
    return "\n".join([head, *parts, "</svg>\n"])

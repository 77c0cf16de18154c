"""A log-log chart of steps against degree, as SVG, with one panel for each method."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

COLOURS = ["#0072b2", "#009e73", "#b8860b", "#d55e00"]
PANEL_WIDTH, PANEL_HEIGHT, PANEL_GAP = 300, 320, 125
LEFT, TOP = 60, 70
LOWEST_POWER, HIGHEST_POWER = 2, 10


@dataclass(frozen=True)
class Curve:
    name: str
    # For each panel, the steps at each size and the fitted exponent.
    panels: list[tuple[list[float], float]]


def text(x: float, y: float, content: str, anchor: str = "middle", colour: str = "#222") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{content}</text>'


def line(x1: float, y1: float, x2: float, y2: float, colour: str, width: int = 1) -> str:
    ends = f'x1="{x1:.1f}" y1="{y1:.1f}" x2="{x2:.1f}" y2="{y2:.1f}"'
    return f'<line {ends} stroke="{colour}" stroke-width="{width}"/>'


def panel(index: int, title: str, sizes: list[int], curves: list[Curve]) -> list[str]:
    left = LEFT + index * (PANEL_WIDTH + PANEL_GAP)
    right, bottom = left + PANEL_WIDTH, TOP + PANEL_HEIGHT

    def x(n: int) -> float:
        return left + PANEL_WIDTH * math.log(n / sizes[0]) / math.log(sizes[-1] / sizes[0])

    def y(steps: float) -> float:
        return bottom - PANEL_HEIGHT * (math.log10(steps) - LOWEST_POWER) / (HIGHEST_POWER - LOWEST_POWER)

    middle = (left + right) / 2
    parts = [text(middle, TOP - 12, f"{title} method"), text(middle, bottom + 38, "degree n")]
    for power in range(LOWEST_POWER, HIGHEST_POWER + 1, 2):
        height = y(10**power)
        parts += [line(left, height, right, height, "#ddd"), text(left - 8, height + 4, f"1e{power}", "end")]
    for n in sizes[::2]:
        parts += [line(x(n), TOP, x(n), bottom, "#ddd"), text(x(n), bottom + 18, str(n))]
    label_y = -math.inf
    for curve, colour in sorted(
        zip(curves, COLOURS, strict=True), key=lambda pair: -pair[0].panels[index][0][-1]
    ):
        steps, exponent = curve.panels[index]
        points = [(x(n), y(count)) for n, count in zip(sizes, steps, strict=True)]
        parts += [line(*start, *end, colour, 2) for start, end in pairwise(points)]
        parts += [f'<circle cx="{cx:.1f}" cy="{cy:.1f}" r="3" fill="{colour}"/>' for cx, cy in points]
        label_y = max(points[-1][1] + 4, label_y + 14)
        parts.append(text(right + 8, label_y, f"slope {exponent:.2f}", "start", colour))
    return parts


def draw(sizes: list[int], curves: list[Curve], titles: Sequence[str]) -> str:
    width, height = LEFT + len(titles) * (PANEL_WIDTH + PANEL_GAP) - 35, TOP + PANEL_HEIGHT + 85
    size = f'width="{width}" height="{height}" viewBox="0 0 {width} {height}"'
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">',
        f'<rect width="{width}" height="{height}" fill="white"/>',
        f'<g font-size="16">{text(width / 2, 26, "Steps to build the table of the symmetric group")}</g>',
    ]
    for index, title in enumerate(titles):
        parts += panel(index, title, sizes, curves)
    for index, (curve, colour) in enumerate(zip(curves, COLOURS, strict=True)):
        left, middle = LEFT + 40 + 190 * index, height - 22
        parts += [
            line(left, middle, left + 24, middle, colour, 3),
            text(left + 30, middle + 4, curve.name, "start"),
        ]
    return "\n".join([*parts, "</svg>\n"])

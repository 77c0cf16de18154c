"""The README's chart: the speed-up over GAP on the order of each group, as SVG."""

import math

from .summary import Ratio, number

WIDTH, TOP, ROW, BOTTOM = 880, 70, 16, 52
NAME_WIDTH, BAR_WIDTH = 135, 225
INK, FAINT, GRID = "#1f2328", "#59636e", "#d8dee4"
MEASURED, STOPPED, SLOWER = "#1f6feb", "#a5c8f5", "#cf222e"


def text(x: float, y: float, words: str, anchor: str = "start", size: int = 11, colour: str = INK) -> str:
    style = f'text-anchor="{anchor}" font-size="{size}" fill="{colour}"'
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{words}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}"/>'


def column(bars: list[tuple[str, Ratio]], left: float, decades: range, rows: int) -> list[str]:
    def place(value: float) -> float:
        return left + NAME_WIDTH + BAR_WIDTH * (math.log10(value) - decades[0]) / (len(decades) - 1)

    shapes = []
    for decade in decades:
        shapes.append(box(place(10.0**decade), TOP, 1, rows * ROW + 2, GRID if decade else FAINT))
        if decade % 2 == 0:
            label = f"{number(10.0**decade)}×"
            shapes.append(text(place(10.0**decade), TOP + rows * ROW + 14, label, "middle", 10, FAINT))
    for row, (name, speed_up) in enumerate(bars):
        top = TOP + row * ROW
        start, end = sorted([place(1), place(speed_up.value)])
        colour = SLOWER if speed_up.value < 1 else STOPPED if speed_up.most > speed_up.value else MEASURED
        shapes.append(text(left + NAME_WIDTH - 6, top + 12, name, "end"))
        shapes.append(box(start, top + 3, end - start, ROW - 5, colour))
        shapes.append(text(end + 4, top + 12, f"{speed_up}×"))
    return shapes


def draw(ratios: list[tuple[str, Ratio]], peer: str) -> str:
    """`ratios` has the least first."""
    bars = ratios[::-1]
    least, most = (math.log10(bars[index][1].value) for index in (-1, 0))
    decades = range(min(0, math.floor(least)), max(1, math.ceil(most)) + 1)
    rows = (len(bars) + 1) // 2
    height = TOP + rows * ROW + BOTTOM
    title = f"From generators to a proved order: speed-up over {peer}"
    method = "Against the faster of Size and the giant test, on one thread. Logarithmic scale."
    legend = "GAP was stopped at its time limit, so the true figure is larger."
    shapes = [
        f"<title>{title}</title>",
        box(0, 0, WIDTH, height, "#ffffff"),
        text(20, 30, title, size=17),
        text(20, 50, method, size=12, colour=FAINT),
        *column(bars[:rows], 0, decades, rows),
        *column(bars[rows:], WIDTH / 2 + 10, decades, rows),
        box(20, height - 22, 18, 11, STOPPED),
        text(44, height - 12, legend, colour=FAINT),
    ]
    size = f'width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}"'
    opening = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="Helvetica, Arial, sans-serif">'
    return "\n".join([opening, *shapes, "</svg>\n"])

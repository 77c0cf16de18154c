"""Times, ratios and Markdown tables."""

import math
from dataclasses import dataclass, field

ABSENT = "–"


@dataclass(frozen=True)
class Time:
    seconds: float
    at_limit: bool = False  # the run was stopped, so the true time is longer


@dataclass(frozen=True)
class Ratio:
    value: float
    bound: str = ""  # ">" or "<" if a time limit hides the true value


@dataclass
class Table:
    columns: list[str]
    rows: list[list[str]] = field(default_factory=list)

    def add(self, *cells: str) -> None:
        assert len(cells) == len(self.columns)
        self.rows.append(list(cells))

    def markdown(self) -> str:
        widths = [max(3, *map(len, column)) for column in zip(self.columns, *self.rows, strict=True)]
        rule = ["-" * widths[0], *("-" * (width - 1) + ":" for width in widths[1:])]

        def line(cells: list[str]) -> str:
            padded = [cells[0].ljust(widths[0]), *map(str.rjust, cells[1:], widths[1:])]
            return f"| {' | '.join(padded)} |"

        return "\n".join(map(line, [self.columns, rule, *self.rows]))


def ratio(top: Time | None, bottom: Time | None) -> Ratio | None:
    if top is None or bottom is None or (top.at_limit and bottom.at_limit):
        return None
    return Ratio(top.seconds / bottom.seconds, ">" if top.at_limit else "<" if bottom.at_limit else "")


def geometric_mean(ratios: list[Ratio | None]) -> Ratio | None:
    known = [each for each in ratios if each]
    bounds = {each.bound for each in known} - {""}
    if not known or len(bounds) > 1:
        return None
    return Ratio(math.exp(sum(math.log(each.value) for each in known) / len(known)), "".join(bounds))


def number(value: float) -> str:
    """Three significant digits, and no exponent."""
    rounded = float(f"{value:.3g}")
    return f"{rounded:,.0f}" if rounded >= 100 else f"{rounded:.3g}"


def duration(time: Time | None) -> str:
    if time is None:
        return ABSENT
    units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")]
    scale, unit = next((pair for pair in units if time.seconds >= pair[0]), (1e-9, "ns"))
    return f"{'> ' if time.at_limit else ''}{number(time.seconds / scale)} {unit}"


def megabytes(count: int | None) -> str:
    return ABSENT if count is None else f"{number(count / 1e6)} MB"


def times(value: Ratio | None) -> str:
    return ABSENT if value is None else f"{value.bound} {number(value.value)}×".strip()


def verdict(target: str, met: bool | None) -> str:
    return target if met is None else f"{target}: {'met' if met else '**missed**'}"


def at_least(value: Ratio | None, target: float) -> str:
    """A stopped run counts as its limit."""
    return verdict(f"{target:g}×", None if value is None else value.value >= target and value.bound != "<")


def at_most(value: Ratio | None, target: float) -> str:
    return verdict(f"≤ {target:g}×", None if value is None else value.value <= target and value.bound != ">")


COMPARISON = ["permsift", "GAP", "speed-up", "target"]


def comparison(ours: Time | None, gap: Time | None, target: float) -> list[str]:
    """The cells under COMPARISON."""
    speed_up = ratio(gap, ours)
    return [duration(ours), duration(gap), times(speed_up), at_least(speed_up, target)]

"""Fills docs/benchmarks.md, its chart and the README's headline from the data file."""

import re
import statistics
from dataclasses import replace
from pathlib import Path

from . import chart
from .build import ROOT
from .figures import SETTING, Result, Row, parse
from .summary import COSTS, by_operation, combined, duration, ratios_of, summary

DATA, PAGE, CHART = (ROOT / "docs" / name for name in ("benchmarks.csv", "benchmarks.md", "speed-up.svg"))

# How many cases a line of the slow ones names.
NAMED = 4


def fill(path: Path, name: str, content: str) -> None:
    start, end = f"<!-- {name} -->", "<!-- end -->"
    text, count = re.subn(
        f"(?s){start}.*?{end}", lambda _: f"{start}\n\n{content}\n\n{end}", path.read_text()
    )
    if count != 1:
        raise SystemExit(f"{path} needs one place marked {start}")
    path.write_text(text)


def headline(rows: list[Row]) -> str:
    ratios = ratios_of(rows)
    median, least, most = (
        str(combined(statistic, ratios)).replace("≥", "at least")
        for statistic in (statistics.median, min, max)
    )
    return (
        f"On {len(ratios)} groups that the benchmark builds, a proved order is {median} times as fast as in "
        f"{rows[0].peer} in the median,\nand the range is from {least} to {most} times. "
        "GAP gets the faster of `Size` and its giant test for each group.\n"
        f"It finished {sum(row.theirs.is_finished for row in rows)} of them in its time limit, "
        "and the others count as that limit."
    )


def memory_growth(rows: list[Row]) -> list[Row]:
    """The rows of the suite `growth` again, with megabytes in the place of seconds."""
    operation = "its memory"
    return [
        replace(
            row, operation=operation, ours=Result(row.ours.megabytes), theirs=Result(row.theirs.megabytes)
        )
        for row in rows
        if row.suite == "growth"
    ]


def listed(cases: list[str]) -> str:
    return ", ".join(cases[:NAMED]) + (f" and {len(cases) - NAMED} more" if len(cases) > NAMED else "")


def slow_cases(rows: list[Row]) -> str:
    lines = []
    for part in by_operation(rows):
        first = part[0]
        slower = [f"{case} ({ratio})" for case, ratio in ratios_of(part) if ratio.value < 1]
        if slower and first.suite not in COSTS:
            lines.append(f"- {first.operation}, slower than {first.peer}: {listed(slower)}.")
        if stopped := [f"{row.case} ({duration(row.ours)})" for row in part if row.ours.is_stopped]:
            lines.append(f"- {first.operation}, stopped at the limit: {listed(stopped)}.")
    return "\n".join(line[:2] + line[2].upper() + line[3:] for line in lines)


def publish() -> None:
    everything = parse(DATA.read_text().splitlines())
    rows = [row for row in everything if row.operation != SETTING]
    machines = dict.fromkeys(row.note.partition(";")[0] for row in everything if row.operation == SETTING)
    costs = [row for row in rows if row.suite in COSTS]
    fill(PAGE, "machine", f"The figures are from: {'; '.join(machines)}.")
    fill(PAGE, "speed-ups", summary([row for row in rows if row.suite not in COSTS]))
    fill(PAGE, "costs", summary(costs + memory_growth(costs)))
    fill(PAGE, "slow", slow_cases(rows) or "No measured case is slower than its peer.")
    if ratios := ratios_of(orders := [row for row in rows if row.suite == "orders"]):
        CHART.write_text(chart.draw(ratios, orders[0].peer))
        fill(ROOT / "README.md", "headline", headline(orders))

"""Copies a run's tables into docs/benchmarks.md, and redraws the chart."""

import re

from . import chart
from .build import ROOT
from .record import Record

PAGE = ROOT / "docs" / "benchmarks.md"
CHART = ROOT / "docs" / "speed-up.svg"


def fill(page: str, name: str, content: str) -> str:
    start, end = f"<!-- {name} -->", "<!-- end -->"
    page, count = re.subn(f"(?s){start}.*?{end}", lambda _: f"{start}\n\n{content}\n\n{end}", page)
    if count != 1:
        raise SystemExit(f"{PAGE} needs one place marked {start}")
    return page


def tally(page: str) -> str:
    """Counts the verdicts on the whole page, which may hold tables of several runs."""
    lines = []
    for section in page.split("\n## ")[1:]:
        rows = [row for row in section.splitlines() if row.startswith("|") and "**missed**" in row]
        if names := dict.fromkeys(row.split("|")[1].strip() for row in rows):
            lines.append(f"- {section.splitlines()[0]}: {', '.join(names)}.")
    met, missed = len(re.findall(r": met *\|", page)), page.count("**missed**")
    return "\n".join([f"{met} targets are met and {missed} are missed.", *([""] if lines else []), *lines])


def publish(record: Record) -> None:
    """Leaves alone the tables of suites that the run did not include."""
    if record.faults:
        raise SystemExit("the run had faults, so it is not published:\n" + "\n".join(record.faults))
    page = fill(PAGE.read_text(), "setting", record.setting)
    for name, table in record.tables.items():
        page = fill(page, name, table.markdown())
    PAGE.write_text(fill(page, "tally", tally(page)))
    if picture := chart.draw(record):
        CHART.write_text(picture)

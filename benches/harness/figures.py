"""The rows that the suites give, and the data file that keeps them."""

import csv
import fcntl
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

COLUMNS = [
    "suite",
    "operation",
    "case",
    "peer",
    "seconds",
    "peer_seconds",
    "stopped",
    "megabytes",
    "peer_megabytes",
    "note",
]

# The operation of the row whose note describes the machine and the options of a suite's run.
SETTING = "setting"


@dataclass(frozen=True)
class Result:
    """One side of a case."""

    seconds: float | None = None  # None where nothing was measured
    is_stopped: bool = False  # the run reached its limit, so the true time is longer
    megabytes: float | None = None
    answer: str | None = None
    values: dict[str, float] = field(default_factory=dict)

    @property
    def is_finished(self) -> bool:
        return self.seconds is not None and not self.is_stopped


@dataclass(frozen=True)
class Row:
    operation: str
    case: str
    ours: Result
    peer: str = ""
    theirs: Result = field(default_factory=Result)
    note: str = ""
    suite: str = ""


def cells_of(row: Row) -> list[str]:
    sides = {"permsift": row.ours, "peer": row.theirs}
    numbers = [row.ours.seconds, row.theirs.seconds, row.ours.megabytes, row.theirs.megabytes]
    shown = ["" if number is None else f"{number:.3g}" for number in numbers]
    stopped = " ".join(name for name, side in sides.items() if side.is_stopped)
    return [row.suite, row.operation, row.case, row.peer, *shown[:2], stopped, *shown[2:], row.note]


def row_of(cells: dict[str, str]) -> Row:
    def side(name: str, prefix: str) -> Result:
        seconds, megabytes = (
            float(text) if (text := cells[prefix + column]) else None for column in ("seconds", "megabytes")
        )
        return Result(seconds, name in cells["stopped"].split(), megabytes)

    ours, theirs = side("permsift", ""), side("peer", "peer_")
    return Row(cells["operation"], cells["case"], ours, cells["peer"], theirs, cells["note"], cells["suite"])


def parse(lines: Iterable[str]) -> list[Row]:
    return [row_of(cells) for cells in csv.DictReader(lines)]


def merge(path: Path, rows: list[Row], is_whole: bool, suites: list[str]) -> None:
    """Replaces the rows of one suite: all of them, or only the same cases. Other runs may be doing so too."""
    replaced = {(row.operation, row.case) for row in rows}
    with path.open("a+", newline="") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        file.seek(0)
        kept = [
            row
            for row in parse(file)
            if row.suite != rows[0].suite or not (is_whole or (row.operation, row.case) in replaced)
        ]
        merged = sorted(kept + rows, key=lambda row: suites.index(row.suite))
        file.truncate(0)
        csv.writer(file, lineterminator="\n").writerows([COLUMNS, *map(cells_of, merged)])

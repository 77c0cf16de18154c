"""Takes measurements on both sides, checks their answers, and keeps them."""

import shlex
import sys
from dataclasses import dataclass, field
from pathlib import Path

from .build import BENCHES, is_stale
from .groups import Catalogue, Group, permutation_lines
from .process import Measurement, measure
from .tables import Time

Option = int | Path

# No banner, no packages, no user settings, and room for the largest groups.
GAP = ["gap", "-q", "-A", "-r", "-o", "16g"]

# How far GAP's limit may be raised to settle a target.
LONGEST_STRETCH = 6


@dataclass(frozen=True)
class Settings:
    with_gap: bool
    gap_limit: float
    limit: float
    budget_ms: int
    statistic: str
    verbose: bool


@dataclass(frozen=True)
class Result:
    """A measurement as the suites read it. `time` is None where nothing was measured."""

    time: Time | None = None
    peak_bytes: int | None = None
    answer: str | None = None
    values: dict[str, float] = field(default_factory=dict)


def key_of(side: str, task: str, group_name: str, **options: Option | str) -> str:
    shown = {name: value.name if isinstance(value, Path) else value for name, value in options.items()}
    return " ".join([side, task, group_name, *(f"{name}={value}" for name, value in sorted(shown.items()))])


def time_of(measurement: Measurement, statistic: str) -> Time | None:
    if measurement.limit is not None:
        return Time(measurement.limit, at_limit=True)
    nanoseconds = measurement.values.get(f"{statistic}_ns")
    return None if nanoseconds is None else Time(nanoseconds / 1e9)


class Session:
    def __init__(self, timer: Path, groups: Catalogue, settings: Settings) -> None:
        self.timer = timer
        self.groups = groups
        self.settings = settings
        self.measurements: dict[str, Measurement] = {}
        self.faults: list[str] = []

    def ours(
        self, task: str, group: Group, expect: int | None = None, kernel: str = "", **options: Option
    ) -> Result:
        key = key_of("permsift", task, group.name, **options, **({"kernel": kernel} if kernel else {}))
        if key not in self.measurements:
            options |= {"group": group.path, "degree": group.degree, "budget_ms": self.settings.budget_ms}
            command = [str(self.timer), task, *(f"{name}={value}" for name, value in options.items())]
            self.announce(shlex.join(command) if self.settings.verbose else key)
            environment = {"PERMSIFT_KERNEL": kernel} if kernel else {}
            self.measurements[key] = measure(command, self.settings.limit, "", **environment)
        return self.checked(key, None if expect is None else str(expect))

    def order(self, group: Group, kernel: str = "", **options: Option) -> Result:
        return self.ours("order", group, group.residue(), kernel, **options)

    def gap(
        self, task: str, group: Group, beside: Result, target: float, limit: float = 0, **options: Option
    ) -> Result:
        """GAP on the work that gave `beside`. It gets the time that shows whether `target` is met."""
        key = key_of("gap", task, group.name, **options)
        if key not in self.measurements:
            if not self.settings.with_gap:
                return Result()
            self.announce(key)
            needed = 1.1 * target * beside.time.seconds if beside.time else 0
            usual = self.settings.gap_limit
            limit = max(limit, usual, min(needed, LONGEST_STRETCH * usual))
            options |= {"group": group.path, "degree": group.degree, "budget_ms": self.settings.budget_ms}
            job = ", ".join(f"{name} := {self.gap_value(value)}" for name, value in options.items())
            script = f'Read("{BENCHES / "peer.g"}"); Tasks.{task}(rec({job})); Print("done\\n");\n'
            self.measurements[key] = measure(GAP, limit, script)
        return self.checked(key, beside.answer)

    def gap_value(self, option: Option) -> str:
        """A file of permutations becomes a list."""
        if not isinstance(option, Path):
            return str(option)
        path = self.groups.folder / f"{option.name}.g"
        if is_stale(path, [option]):
            path.write_text("Input := [\n" + ",\n".join(permutation_lines(option)) + "];\n")
        return f'ReadInput("{path}")'

    def checked(self, key: str, expected: str | None) -> Result:
        """A failed or wrong run has no time."""
        found = self.measurements[key]
        if found.answer and expected and found.answer != expected and not found.error:
            found.error = f"the answer {found.answer} differs from {expected}"
        if found.error:
            if (fault := f"{key}: {found.error}") not in self.faults:
                self.faults.append(fault)
                self.announce(f"FAULT {fault}")
            return Result()
        return Result(time_of(found, self.settings.statistic), found.peak_bytes, found.answer, found.values)

    def announce(self, line: str) -> None:
        if self.settings.verbose or line.startswith("FAULT") or sys.stderr.isatty():
            print(line, file=sys.stderr)

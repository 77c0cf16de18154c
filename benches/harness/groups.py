"""The groups to measure, and files of their members."""

import json
import math
from dataclasses import dataclass
from fnmatch import fnmatchcase
from pathlib import Path

from .build import ROOT, is_stale, output_of

SHARED = ROOT.parent / "shared" / "groups"

# Orders are compared as their remainders by this prime, as in timer/timer.h.
MODULUS = 4294967291


@dataclass(frozen=True)
class Group:
    name: str
    path: Path
    degree: int
    order_text: str  # decimal, or a JSON list of primes and exponents

    def residue(self) -> int:
        residue = 1 if self.order_text.startswith("[") else 0
        if residue:
            for prime, exponent in json.loads(self.order_text):
                residue = residue * pow(prime, exponent, MODULUS) % MODULUS
        else:
            for digit in self.order_text:
                residue = (10 * residue + int(digit)) % MODULUS
        return residue

    def order(self) -> int:
        if self.order_text.startswith("["):
            return int(math.prod(prime**exponent for prime, exponent in json.loads(self.order_text)))
        return int(self.order_text)


def permutation_lines(path: Path) -> list[str]:
    return [line for line in path.read_text().splitlines() if line.startswith("(")]


class Catalogue:
    """The files of ../shared/groups if they are there, and otherwise the groups that `inputs` builds."""

    def __init__(self, program: Path, patterns: list[str], use_shared: bool) -> None:
        self.program = program
        self.patterns = patterns
        self.folder = program.parent / ("shared-inputs" if use_shared else "own-inputs")
        self.folder.mkdir(exist_ok=True)
        self.shared = json.loads((SHARED / "answers.json").read_text()) if use_shared else {}
        self.names: list[str] = list(self.shared) or output_of(program, "names").split()

    def wants(self, name: str) -> bool:
        return any(fnmatchcase(name, pattern) for pattern in self.patterns)

    def select(self, names: list[str]) -> list[Group]:
        """Those of the standard groups that are available and pass the filter."""
        return [self.get(name) for name in names if name in self.names and self.wants(name)]

    def get(self, name: str) -> Group:
        """A standard group, or any member of a family that inputs/main.rs knows."""
        if answer := self.shared.get(name):
            return Group(name, SHARED / f"{name}.txt", answer["degree"], answer["order"])
        path = self.generate(f"{name}.txt", "group", name)
        notes = [line.split(" ", 2) for line in path.read_text().splitlines() if line.startswith("#")]
        return Group(name, path, int(notes[1][2]), notes[-1][2])

    def draw(self, kind: str, group: Group, count: int) -> Path:
        """A file of up to `count` seeded inputs. inputs/draws.rs lists the kinds."""
        order = group.order() if kind == "misses" else 1
        arguments = map(str, [group.path, group.degree, order, count])
        return self.generate(f"{group.name}.{count}.{kind}", kind, *arguments)

    def generate(self, file_name: str, *arguments: str) -> Path:
        path = self.folder / file_name
        if is_stale(path, [self.program]):
            path.write_text(output_of(self.program, *arguments))
        return path

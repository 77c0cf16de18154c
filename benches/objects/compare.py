"""Times canonical images and stabilizers of objects beside their peers. See `--help`."""

import argparse
import os
import shlex
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path
from random import Random

import problems
from problems import Group, Row

sys.path.append(str(Path(__file__).resolve().parents[1]))
from harness.build import ROOT, build, work_folder
from harness.groups import SHARED, Catalogue
from harness.tables import Table, Time, at_least, at_most, duration, geometric_mean, ratio, times

HERE = Path(__file__).resolve().parent


@dataclass(frozen=True)
class Problem:
    group: Group
    kind: str
    rows: list[Row]


@dataclass(frozen=True)
class Result:
    time: Time | None
    order: str = "-"


class Runner:
    def __init__(self, arguments: argparse.Namespace) -> None:
        folder = work_folder()
        inputs = build(folder, arguments.library).inputs
        self.catalogue = Catalogue(inputs, arguments.groups.split(","), SHARED.exists())
        self.gap: list[str] = shlex.split(arguments.gap)
        self.limit: int = arguments.limit
        self.has_faults = False
        nauty = subprocess.run(
            ["pkg-config", "--cflags", "--libs", "nauty"], capture_output=True, text=True, check=False
        )
        self.has_nauty = nauty.returncode == 0
        self.timer = folder / "objects"
        flags = ["-std=c11", "-O2", "-Wall", "-Wextra", "-Werror", f"-I{ROOT / 'include'}"]
        link = [str(folder / "libpermsift.so.0"), f"-Wl,-rpath,{folder}", "-o", str(self.timer)]
        link += ["-DWITH_NAUTY", *nauty.stdout.replace("-I", "-isystem").split()] if self.has_nauty else []
        subprocess.run([os.environ.get("CC", "cc"), *flags, HERE / "timer.c", *link], check=True)

    def groups(self) -> list[Group]:
        made = [*map(problems.grid, [10, 20, 30, 50]), *map(problems.on_pairs, [20, 40])]
        named = self.catalogue.select(["m24", "co3_276", "agl_8_2", "cube_3"])
        made = [group for group in made if self.catalogue.wants(group.name)]
        return made + [problems.from_file(group.name, group.path, group.degree) for group in named]

    def in_c(self, task: str, problem: Problem) -> Result:
        numbers = [problem.group.degree]
        for lists in (problem.group.generators, problem.rows):
            numbers += [len(lists), *(number for each in lists for number in (len(each), *each))]
        command, text = [str(self.timer), task, str(self.limit)], " ".join(map(str, numbers))
        run = subprocess.run(command, input=text, stdout=subprocess.PIPE, text=True, check=False)
        if run.returncode == -signal.SIGXCPU:
            return Result(Time(self.limit, at_limit=True))
        run.check_returncode()
        seconds, order = run.stdout.split()
        return Result(Time(float(seconds)), order)

    def in_gap(self, task: str, posed: list[Problem]) -> list[Result]:
        if not self.gap:
            return [Result(None)] * len(posed)
        script = f'Read("{HERE / "peer.g"}");\n'
        for problem in posed:
            generators = [[point + 1 for point in perm] for perm in problem.group.generators]
            rows = [[point + 1 for point in row] for row in problem.rows]
            script += f'Measure("{task}", {generators}, {rows}, {self.limit});\n'
        path = self.timer.with_suffix(".g")
        path.write_text(script + "QuitGap(0);\n")
        run = subprocess.run([*self.gap, path], input="", stdout=subprocess.PIPE, text=True, check=True)
        lines = [line.split()[1:] for line in run.stdout.splitlines() if line.startswith("result ")]
        special = {"stopped": Time(self.limit, at_limit=True), "failed": None}
        return [
            Result(special[time] if time in special else Time(float(time)), order) for time, order in lines
        ]

    def check(self, problem: Problem, *results: Result) -> None:
        if len({result.order for result in results} - {"-"}) > 1:
            print(
                f"FAULT {problem.group.name}, {problem.kind}: the orders differ: {results}", file=sys.stderr
            )
            self.has_faults = True

    def beside_gap(self, task: str, peer: str, posed: list[Problem]) -> Table:
        table = Table(["group", "problem", "permsift", "on a used handle", peer, "speed-up", "target"])
        speed_ups = []
        for problem, theirs in zip(posed, self.in_gap(task, posed), strict=True):
            ours, warm = self.in_c(task, problem), self.in_c(f"warm_{task}", problem)
            self.check(problem, ours, theirs)
            speed_ups.append(speed_up := ratio(theirs.time, ours.time))
            durations = [duration(result.time) for result in (ours, warm, theirs)]
            table.add(problem.group.name, problem.kind, *durations, times(speed_up), at_least(speed_up, 1))
        mean = geometric_mean(speed_ups)
        table.add("geometric mean", "", "", "", "", times(mean), at_least(mean, 20))
        return table


def sets(runner: Runner) -> Table:
    """canonical images of half-full sets, against images"""
    kinds = {"random": problems.random_set, "regular": problems.regular_set}
    posed = [
        Problem(group, kind, make(group, Random(1)))
        for group in runner.groups()
        for kind, make in kinds.items()
    ]
    return runner.beside_gap("set", "images", posed)


def stabilizers(runner: Runner) -> Table:
    """stabilizers of graphs and of sets of sets, against ferret"""
    posed = []
    for group in runner.groups():
        posed.append(Problem(group, "graph", problems.symmetric_sets(group, 2, group.degree, Random(1))))
        posed.append(
            Problem(group, "4-sets", problems.symmetric_sets(group, 4, group.degree // 4, Random(1)))
        )
    return runner.beside_gap("stabilizer", "ferret", posed)


def graphs(runner: Runner) -> Table:
    """canonical images of graphs, against the faster of dense and sparse nauty"""
    table = Table(["vertices", "graph", "permsift", "on a used handle", "nauty", "ratio", "target"])
    posed = []
    for n in [10, 20, 50, 100, 200]:
        posed.append(Problem(problems.symmetric(n), "random", problems.random_graph(n, Random(1))))
        for valency in (3, n // 2):
            rows = problems.regular_graph(n, valency, Random(1))
            posed.append(Problem(problems.symmetric(n), f"{valency}-regular", rows))
    for n, switches in [(8, 0), (8, 3), (12, 1), (12, 9)]:
        rows = problems.latin_square_graph(n, switches, Random(1))
        posed.append(Problem(problems.symmetric(n * n), "strongly regular", rows))
    forms = ["dense", "sparse"] if runner.has_nauty else []
    for problem in posed:
        ours, warm = runner.in_c("object", problem), runner.in_c("warm_object", problem)
        peers = [runner.in_c(f"{form}_nauty", problem) for form in forms]
        runner.check(problem, runner.in_c("stabilizer", problem), *peers)
        nauty = min((peer.time for peer in peers if peer.time), key=lambda time: time.seconds, default=None)
        cost, durations = ratio(ours.time, nauty), map(duration, (ours.time, warm.time, nauty))
        table.add(str(problem.group.degree), problem.kind, *durations, times(cost), at_most(cost, 5))
    return table


def main() -> int:
    suites = {suite.__name__: suite for suite in (sets, stabilizers, graphs)}
    parser = argparse.ArgumentParser(
        prog="python3 benches/objects/compare.py",
        description="Times searches for objects from the generators to the answer, and prints Markdown tables.",
    )
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", help=f"any of {', '.join(suites)} (default: all)")
    add("-g", "--groups", default="*", metavar="PATTERNS", help="only these groups, such as 'm24,grid_*'")
    add("--gap", default="", metavar="COMMAND", help="a GAP with io, ferret and images, such as 'gap -q -A'")
    add("--limit", type=int, default=10, metavar="SECONDS", help="the time for one problem (default: 10)")
    add("--library", type=Path, metavar="FILE", help="time this libpermsift.so, and build none")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(suites):
        parser.error(f"no suite is called {', '.join(sorted(unknown))}")
    runner = Runner(arguments)
    for name in arguments.suites or suites:
        print(f"\n## {name}: {suites[name].__doc__}\n\n{suites[name](runner).markdown()}", flush=True)
    return 1 if runner.has_faults else 0


if __name__ == "__main__":
    sys.exit(main())

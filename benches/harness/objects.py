"""Suites on canonical images and stabilizers of objects, from the generators to the answer."""

import math
import os
import signal
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from random import Random

from objects import problems

from .build import BENCHES, c_program
from .figures import Result, Row
from .session import PLAIN_GAP, Session


@dataclass(frozen=True)
class Problem:
    group: problems.Group
    kind: str
    rows: list[problems.Row]

    @property
    def case(self) -> str:
        return f"{self.group.name} {self.kind}"


@cache
def nauty_flags() -> list[str]:
    found = subprocess.run(
        ["pkg-config", "--cflags", "--libs", "nauty"], capture_output=True, text=True, check=False
    )
    return [] if found.returncode else ["-DWITH_NAUTY", *found.stdout.replace("-I", "-isystem").split()]


def result_of(seconds: str, order: str) -> Result:
    return Result(float(seconds), answer=None if order == "-" else order)


def in_c(session: Session, task: str, problem: Problem) -> Result:
    name = "objects-and-nauty" if nauty_flags() else "objects"
    timer = c_program(name, [BENCHES / "objects/timer.c"], session.library, *nauty_flags())
    numbers = [problem.group.degree]
    for lists in (problem.group.generators, problem.rows):
        numbers += [len(lists), *(number for each in lists for number in (len(each), *each))]
    limit, env = math.ceil(session.limit), os.environ | {"LD_LIBRARY_PATH": str(session.library.parent)}
    text = " ".join(map(str, numbers))
    run = subprocess.run(
        [timer, task, str(limit)], input=text, env=env, stdout=subprocess.PIPE, text=True, check=False
    )
    if run.returncode == -signal.SIGXCPU:
        return Result(limit, is_stopped=True)
    run.check_returncode()
    return result_of(*run.stdout.split())


def in_gap(session: Session, task: str, posed: list[Problem]) -> list[Result]:
    if not (session.with_peers and posed):
        return [Result()] * len(posed)
    script, limit = f'Read("{BENCHES / "objects/peer.g"}");\n', math.ceil(session.peer_limit)
    for problem in posed:
        generators = [[point + 1 for point in perm] for perm in problem.group.generators]
        rows = [[point + 1 for point in row] for row in problem.rows]
        script += f'Measure("{task}", {generators}, {rows}, {limit});\n'
    path = session.scratch / "objects.g"
    path.write_text(script + "QuitGap(0);\n")
    output = subprocess.check_output([*session.saved_gap("images"), *PLAIN_GAP, path], input="", text=True)
    lines = [line.split()[1:] for line in output.splitlines() if line.startswith("result ")]
    special = {"stopped": Result(limit, is_stopped=True), "failed": Result()}
    return [special.get(seconds) or result_of(seconds, order) for seconds, order in lines]


def objects(session: Session) -> Iterator[Row]:
    """canonical images of half-full sets against GAP's images, and stabilizers of objects against ferret"""
    made = [*map(problems.grid, [10, 20, 30, 50]), *map(problems.on_pairs, [20, 40])]
    groups = [group for group in made if session.groups.wants(group.name)]
    for named in session.groups.select(["m24", "co3_276", "agl_8_2", "cube_3"]):
        groups.append(problems.from_file(named.name, named.path, named.degree))
    sets, structures = [], []
    for group in groups:
        sets.append(Problem(group, "random", problems.random_set(group, Random(1))))
        sets.append(Problem(group, "regular", problems.regular_set(group, Random(1))))
        for kind, size, count in [("graph", 2, group.degree), ("4-sets", 4, group.degree // 4)]:
            structures.append(Problem(group, kind, problems.symmetric_sets(group, size, count, Random(1))))
    for operation, peer, task, posed in [
        ("canonical image of a set", "images", "set", sets),
        ("stabilizer of an object", "ferret", "stabilizer", structures),
    ]:
        for problem, theirs in zip(posed, in_gap(session, task, posed), strict=True):
            ours = in_c(session, task, problem)
            session.agree(problem.case, ours.answer, theirs.answer)
            yield Row(operation, problem.case, ours, peer, theirs)


def graphs(session: Session) -> Iterator[Row]:
    """canonical images of graphs, against the faster of dense and sparse nauty"""
    posed = []
    for n in [10, 20, 50, 100, 200]:
        posed.append(Problem(problems.symmetric(n), "random", problems.random_graph(n, Random(1))))
        for valency in (3, n // 2):
            rows = problems.regular_graph(n, valency, Random(1))
            posed.append(Problem(problems.symmetric(n), f"{valency}-regular", rows))
    for n, switches in [(8, 0), (8, 3), (12, 1), (12, 9)]:
        rows = problems.latin_square_graph(n, switches, Random(1))
        posed.append(Problem(problems.symmetric(n * n), f"Latin square with {switches} switches", rows))
    forms = ["dense", "sparse"] if session.with_peers and nauty_flags() else []
    for problem in (problem for problem in posed if session.groups.wants(problem.group.name)):
        peers = [in_c(session, f"{form}_nauty", problem) for form in forms]
        orders = [result.answer for result in (in_c(session, "stabilizer", problem), *peers)]
        session.agree(problem.case, *orders)
        nauty = min(peers, key=lambda peer: peer.seconds or math.inf, default=Result())
        yield Row(
            "canonical image of a graph", problem.case, in_c(session, "object", problem), "nauty", nauty
        )

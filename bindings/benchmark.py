#!/usr/bin/env python3
"""Times orders inside GAP and from Python, with and without permsift. Run `bindings/test` once first.

Each figure is the mean CPU time over at least a second of runs, each on a new group. permsift's include every
conversion. If GAP alone reaches the cap, that counts as its time, so the ratio is a lower bound.
"""

import argparse
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
VENV = ROOT / "target" / "hosts" / "venv"
if Path(sys.prefix).resolve() != VENV.resolve():
    os.execv(VENV / "bin" / "python", [str(VENV / "bin" / "python"), *sys.argv])
sys.path.insert(0, str(ROOT / "bindings" / "tests"))

from support import TOOLS, Environment, build_wheel, install, run

GAP_SCRIPT = """LoadPackage("permsift");; SetPrintFormattingStatus("*stdout*", false);
generators := [{generators}];; runs := 0;; start := Runtime();;
repeat G := Group(generators); {work}; runs := runs + 1; until Runtime() - start >= 1000;
Print(Runtime() - start, " ", runs, " ", Size(G), "\\n");
"""
# Not counted against the cap.
GAP_START_SECONDS = 4


def time_gap(work: str, generators: list[str], env: Environment, cap: int) -> tuple[float, int | None]:
    script = GAP_SCRIPT.format(generators=",".join(generators), work=work)
    command = ["prlimit", f"--cpu={cap + GAP_START_SECONDS}", "gap", "-q", "-A", "--quitonbreak"]
    done = subprocess.run(
        command, input=script, env={**os.environ, **env}, stdout=subprocess.PIPE, text=True, check=False
    )
    if done.returncode == -signal.SIGKILL:
        return cap, None
    done.check_returncode()
    milliseconds, runs, order = map(int, done.stdout.split())
    return milliseconds / 1000 / runs, order


def time_python(work: Callable[[], int]) -> tuple[float, int]:
    runs, start = 0, time.process_time()
    while True:
        order, runs = work(), runs + 1
        if (spent := time.process_time() - start) >= 1:
            return spent / runs, order


def report(name: str, way: str, peer: tuple[float, int | None], ours: tuple[float, int | None]) -> None:
    if ours[1] is None or peer[1] not in (None, ours[1]):
        sys.exit(f"{name}: permsift gave {ours[1]}, and its peer {peer[1]}")
    over = "over " if peer[1] is None else ""
    print(
        f"| {name} | {way} | {over}{peer[0] * 1e3:.1f} ms | {ours[0] * 1e3:.3f} ms | {over}{peer[0] / ours[0]:.0f} |"
    )


def compare_in_gap(name: str, generators: list[str], env: Environment, cap: int) -> None:
    peer = time_gap("Size(G)", generators, env, cap)
    for work in ["PermsiftStabChain(G); Size(G)", "PermsiftSize(G)"]:
        report(name, f"GAP: `{work}`", peer, time_gap(work, generators, env, cap))


def compare_in_python(name: str, generators: list[str]) -> None:
    from sympy.combinatorics import Permutation, PermutationGroup  # type: ignore[import-untyped]

    from permsift import Group

    lists = [list(generator) for generator in Group(generators).generators]
    perms = [Permutation(images) for images in lists]
    peer = time_python(lambda: int(PermutationGroup(perms).order()))
    report(name, "Python: `Group(lists).order()`", peer, time_python(lambda: Group(lists).order()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cap", type=int, default=100, help="the seconds that GAP alone gets for a group")
    cap = parser.parse_args().cap
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        env = install(folder)
        run("make", "-C", "bindings/gap", "install", env=env)
        run(TOOLS / "pip", "install", "--no-deps", "--target", folder / "site", build_wheel(folder))
        sys.path.insert(0, str(folder / "site"))
        run("rustc", "--edition=2024", "benches/inputs/main.rs", "-o", folder / "inputs")

        def generators(group: str) -> list[str]:
            return [
                line for line in run(folder / "inputs", "group", group).splitlines() if line.startswith("(")
            ]

        print(
            "| group | through | GAP or SymPy alone | with permsift | ratio |\n| --- | --- | --- | --- | --- |"
        )
        compare_in_python("cube_3", generators("cube_3"))
        for group in ["cube_5", "shuffle_200"]:
            compare_in_gap(group, generators(group), env, cap)


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Times unchanged SymPy scripts with and without `permsift.sympy.install()`. Needs permsift and SymPy installed.

Each figure is the mean CPU time of whole runs, from lists of images to the answers, so every conversion counts.
A script that SymPy alone does not finish within the cap is left out of the means.
"""

import argparse
import multiprocessing
import signal
import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Any

from sympy import primefactors  # type: ignore[import-untyped]
from sympy.combinatorics import Permutation, PermutationGroup  # type: ignore[import-untyped]

import permsift.sympy

# A short script is run again until it has taken this many seconds.
LEAST_TIME = 0.1


def order(G: Any) -> object:
    return G.order()


def membership(G: Any) -> object:
    x, swap, answers = G.identity, Permutation(G.degree - 1)(0, 1), []
    for i in range(10):
        x *= G[i * i % len(G)]
        answers += [x in G, x * swap in G]
    return answers


def stabilizers(G: Any) -> object:
    H, K = G.stabilizer(0), G.pointwise_stabilizer([0, 1, 2])
    return G.index(H), K.order(), K.is_subgroup(H)


def structure(G: Any) -> object:
    return [H.order() for H in G.derived_series()], G.normal_closure(G[0]).order(), G.center().order()


def sylow(G: Any) -> object:
    return G.sylow_subgroup(primefactors(G[0].order())[0]).order()


SCRIPTS = [order, membership, stabilizers, structure, sylow]


def stop(*_: object) -> None:
    raise TimeoutError


def measure(script: Callable[[Any], object], lists: list[list[int]], installed: bool, cap: float) -> Any:
    """The seconds of one run and its answers, or None after `cap` seconds."""
    if installed:
        permsift.sympy.install()
    script(PermutationGroup(Permutation(0, 1, 2, 3), Permutation(3)(0, 1)))  # SymPy imports lazily.
    signal.signal(signal.SIGVTALRM, stop)
    signal.setitimer(signal.ITIMER_VIRTUAL, cap)
    runs, start = 0, time.process_time()
    try:
        while not runs or time.process_time() - start < LEAST_TIME:
            answers, runs = script(PermutationGroup([Permutation(images) for images in lists])), runs + 1
        return (time.process_time() - start) / runs, answers
    except TimeoutError:
        return None
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)


def in_new_process(*arguments: Any) -> Any:
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as pool:
        return pool.submit(measure, *arguments).result()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="+", type=Path, help="each holds the generators of one group")
    parser.add_argument("--cap", type=float, default=60, help="the seconds that a script gets")
    arguments = parser.parse_args()
    ratios: dict[str, list[float]] = {script.__name__: [] for script in SCRIPTS}
    print("| group | script | SymPy alone | installed | ratio |\n| --- | --- | --- | --- | --- |")
    for path in arguments.files:
        lists = [list(generator) for generator in permsift.Group.read(path).generators]
        for script in SCRIPTS:
            name = script.__name__
            if (alone := in_new_process(script, lists, False, arguments.cap)) is None:
                print(f"| {path.stem} | {name} | over {arguments.cap} s | | |", flush=True)
                if script is order:
                    break  # The other scripts need the same chain.
                continue
            ours = in_new_process(script, lists, True, 10 * arguments.cap)
            if ours is None or ours[1] != alone[1]:
                sys.exit(f"{path.stem}, {name}: SymPy alone gave {alone[1]}, and with permsift {ours}")
            ratios[name].append(ratio := alone[0] / ours[0])
            times = f"{alone[0] * 1e3:.1f} ms | {ours[0] * 1e3:.2f} ms"
            print(f"| {path.stem} | {name} | {times} | {ratio:.1f} |", flush=True)
    print("\n| script | groups | geometric mean | least |\n| --- | --- | --- | --- |")
    for name, found in {**ratios, "all": [ratio for each in ratios.values() for ratio in each]}.items():
        if found:
            print(f"| {name} | {len(found)} | {statistics.geometric_mean(found):.0f} | {min(found):.1f} |")


if __name__ == "__main__":
    main()

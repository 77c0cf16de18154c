"""Repeats the experiments of Knuth's paper from the table's counters: `python3 benches/paper`.

It prints the tables of docs/paper.md and draws its chart. Nothing is timed, so every machine gets the same figures.
"""

import argparse
import math
import statistics
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from random import Random

import chart
import groups
from library import METHODS, ROOT, Library

SIZES = [8, 11, 16, 23, 32, 45, 64, 91, 128]
RANDOM_TRIALS = 5
SPORADIC_TRIALS = 101


@dataclass(frozen=True)
class Family:
    name: str
    generators: Callable[[int, Random], list[groups.Perm]]
    # The paper's growth rate, by method.
    claims: tuple[str, str]
    trials: int = 1


RANDOM = Family("§7 random", groups.dense_random, ("n⁵", "open"), RANDOM_TRIALS)
FAMILIES = [
    Family("§6 two generators", groups.two_generators, ("n³", "not stated")),
    Family("§6 transpositions", groups.dense_transpositions, ("n⁴", "n⁴")),
    Family("§6 cycles", groups.dense_cycles, ("n⁴", "n⁴")),
    RANDOM,
]

# The mean steps at each of SIZES, by family and method.
Steps = dict[tuple[Family, str], list[float]]


def print_table(title: str, header: list[str], rows: list[list[str]]) -> None:
    print(f"\n{title}\n")
    for row in [header, ["---"] * len(header), *rows]:
        print(f"| {' | '.join(row)} |")


def mean_steps(library: Library, family: Family, method: str, n: int) -> float:
    runs = [library.run(method, family.generators(n, Random(seed))) for seed in range(family.trials)]
    if any(run.order != math.factorial(n) for run in runs):
        raise SystemExit(f"{family.name}: the order is not {n}!")
    return statistics.fmean(run.steps for run in runs)


def exponent(steps: list[float]) -> float:
    """The least-squares slope of log steps against log n, over the three largest sizes."""
    x, y = ([math.log(value) for value in values[-3:]] for values in (SIZES, steps))
    return statistics.linear_regression(x, y).slope


def report_growth(steps: Steps) -> None:
    rows = [
        [
            family.name,
            method,
            claim,
            f"{exponent(steps[family, method]):.2f}",
            f"{steps[family, method][-1]:,.0f}",
        ]
        for family in FAMILIES
        for method, claim in zip(METHODS, family.claims, strict=True)
    ]
    print_table(
        "Growth rates", ["family", "method", "paper", "fitted exponent", f"steps at n = {SIZES[-1]}"], rows
    )


def uniform_steps(n: int) -> int:
    """The steps if each of the (k - 1)² tests at level k met a uniformly random perm of k points.

    Such a test multiplies at level l with probability 1 - 1/l, at a cost of l. The total is about n⁵/10.
    """
    return sum((k - 1) ** 2 * k * (k - 1) // 2 for k in range(2, n + 1))


def report_open_question(steps: Steps) -> None:
    rows = [
        [str(n), *(f"{steps[RANDOM, method][index] / uniform_steps(n):.3f}" for method in METHODS)]
        for index, n in enumerate(SIZES)
    ]
    print_table(
        "The random family, as a share of the steps for uniformly random tests", ["n", *METHODS], rows
    )


def report_bound(library: Library) -> None:
    rows = []
    for name, generators, order, prime_factors in [
        ("J₂", groups.hall_janko(), 604800, 13),
        ("U₆(2)", groups.unitary_6_2(Random(0)), 9196830720, 24),
    ]:
        n, rng = len(generators[0]), Random(0)
        bound = n**2 * prime_factors**2 * (math.log(order, n) + 1) + 2 * n * prime_factors
        pairs: list[list[groups.Perm]] = []
        while len(pairs) < SPORADIC_TRIALS:
            pair = groups.random_pair(generators, rng)
            if library.run(METHODS[0], pair).order == order:
                pairs.append(pair)
        for method in METHODS:
            steps = sorted(library.run(method, pair).steps for pair in pairs)
            median = steps[len(steps) // 2]
            figures = [f"{figure:,.0f}" for figure in (steps[0], median, steps[-1], bound, bound / median)]
            rows.append([name, method, *figures])
    print_table(
        "Section 8's bound", ["group", "method", "least", "median", "most", "bound", "bound / median"], rows
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--library", type=Path, help="a built libpermsift.so (default: build one)")
    parser.add_argument(
        "--chart", type=Path, default=ROOT / "docs" / "paper-growth.svg", help="where to draw"
    )
    options = parser.parse_args()
    library = Library(options.library)

    steps = {
        (family, method): [mean_steps(library, family, method, n) for n in SIZES]
        for family in FAMILIES
        for method in METHODS
    }
    report_growth(steps)
    report_open_question(steps)
    report_bound(library)
    curves = [
        chart.Curve(
            family.name, [(steps[family, method], exponent(steps[family, method])) for method in METHODS]
        )
        for family in FAMILIES
    ]
    options.chart.write_text(chart.draw(SIZES, curves, METHODS), encoding="utf-8")
    print(f"\nThe chart is {options.chart}")


main()

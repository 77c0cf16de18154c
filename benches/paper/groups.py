"""The paper's examples, as 0-based image lists. Products run left to right."""

import itertools
from functools import reduce
from operator import xor
from random import Random

Perm = list[int]

# Generators of orders 2 and 3, whose product has order 7, on the cosets of a subgroup U₃(3).
HALL_JANKO = (
    """
    1 0 3 2 5 4 8 9 6 7 13 14 15 10 11 12 19 20 22 16 17 23 18 21 26 28 24 29 25 27 32 34 30 37 31 36 35 33
    41 43 44 38 47 39 40 46 45 42 52 54 56 55 48 59 49 51 50 61 62 53 65 57 58 68 69 60 70 71 63 64 66 67 75
    76 78 72 73 80 74 81 77 79 83 82 85 84 87 86 89 88 91 90 94 95 92 93 98 99 96 97
    """,
    """
    2 0 1 4 6 7 3 10 11 12 5 15 16 17 18 8 9 21 20 19 14 13 24 25 27 26 23 22 30 31 33 35 36 28 38 29 39 40
    42 32 45 46 34 48 49 37 50 51 53 55 41 57 58 43 60 44 56 47 63 64 66 67 61 52 65 59 54 62 69 72 73 74 68
    77 76 79 71 70 80 81 82 75 78 84 86 87 83 88 85 90 92 93 89 96 97 94 91 95 98 99
    """,
)

# The field of four elements: 0, 1, ω and ω², with exclusive or as its sum.
TIMES = [[0, 0, 0, 0], [0, 1, 2, 3], [0, 2, 3, 1], [0, 3, 1, 2]]
CONJUGATE = [0, 1, 3, 2]


def two_generators(n: int, _: Random) -> list[Perm]:
    return [[*range(1, n), 0], [*range(n - 2), n - 1, n - 2]]


def dense_transpositions(n: int, _: Random) -> list[Perm]:
    return [[*range(k - 1), k, k - 1, *range(k + 1, n)] for k in range(1, n)]


def dense_cycles(n: int, _: Random) -> list[Perm]:
    return [[k, *range(k), *range(k + 1, n)] for k in range(1, n)]


def dense_random(n: int, rng: Random) -> list[Perm]:
    """Each π_k is uniform among the perms that take k to k - 1 and fix all larger points."""
    return [[*rng.sample([*range(k - 1), k], k), k - 1, *range(k + 1, n)] for k in range(1, n)]


def hall_janko() -> list[Perm]:
    return [[int(image) for image in text.split()] for text in HALL_JANKO]


def unitary_6_2(rng: Random) -> list[Perm]:
    """Transvections of the unitary space GF(4)⁶, on its 672 points that are not isotropic."""
    Vector = tuple[int, ...]

    def form(x: Vector, y: Vector) -> int:
        return reduce(xor, (TIMES[a][CONJUGATE[b]] for a, b in zip(x, y, strict=True)))

    def point(x: Vector) -> Vector:
        return min(tuple(TIMES[scalar][a] for a in x) for scalar in (1, 2, 3))

    def transvect(x: Vector, axis: Vector) -> Vector:
        return tuple(a ^ TIMES[form(x, axis)][b] for a, b in zip(x, axis, strict=True))

    points = sorted({point(x) for x in itertools.product(range(4), repeat=6) if any(x)})
    numbers = {x: number for number, x in enumerate(x for x in points if form(x, x))}
    axes = rng.sample([x for x in points if not form(x, x)], 12)
    return [[numbers[point(transvect(x, axis))] for x in numbers] for axis in axes]


def product(first: Perm, second: Perm) -> Perm:
    return [second[image] for image in first]


def random_pair(generators: list[Perm], rng: Random) -> list[Perm]:
    """Two long random products, with the points relabelled at random."""
    n = len(generators[0])
    labels = rng.sample(range(n), n)
    unlabel = sorted(range(n), key=labels.__getitem__)
    return [reduce(product, [unlabel, *rng.choices(generators, k=200), labels]) for _ in range(2)]

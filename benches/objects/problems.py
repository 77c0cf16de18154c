"""Seeded groups, sets and graphs. Points are 0-based."""

import re
from dataclasses import dataclass
from itertools import combinations
from pathlib import Path
from random import Random

Perm = list[int]
Row = tuple[int, ...]


@dataclass(frozen=True)
class Group:
    name: str
    degree: int
    generators: list[Perm]
    side: int = 0  # of a grid, or the number of points whose pairs it permutes


def symmetric(n: int) -> Group:
    return Group(f"sym_{n}", n, [[*range(1, n), 0], [1, 0, *range(2, n)]])


def grid(n: int) -> Group:
    cells = [divmod(cell, n) for cell in range(n * n)]
    on_rows = [[perm[row] * n + column for row, column in cells] for perm in symmetric(n).generators]
    on_columns = [[row * n + perm[column] for row, column in cells] for perm in symmetric(n).generators]
    return Group(f"grid_{n}", n * n, on_rows + on_columns, n)


def pair_numbers(n: int) -> dict[Row, int]:
    return {pair: number for number, pair in enumerate(combinations(range(n), 2))}


def on_pairs(n: int) -> Group:
    numbers = pair_numbers(n)
    induced = [[numbers[image(pair, perm)] for pair in numbers] for perm in symmetric(n).generators]
    return Group(f"s{n}_on_pairs", len(numbers), induced, n)


def from_file(name: str, path: Path, degree: int) -> Group:
    generators = []
    for line in path.read_text().splitlines():
        if line.startswith("("):
            perm = list(range(degree))
            for text in re.findall(r"\(([\d, ]+)\)", line):
                cycle = [int(point) - 1 for point in text.split(",")]
                for place, point in enumerate(cycle):
                    perm[cycle[place - 1]] = point
            generators.append(perm)
    return Group(name, degree, generators)


def image(row: Row, perm: Perm) -> Row:
    return tuple(sorted(perm[point] for point in row))


def orbit(row: Row, perm: Perm) -> list[Row]:
    rows = [row]
    while (row := image(row, perm)) != rows[0]:
        rows.append(row)
    return rows


def small_member(group: Group, random: Random) -> Perm:
    """A random member, raised to a power that has prime order."""
    member = list(range(group.degree))
    while member == sorted(member):
        for generator in random.choices(group.generators, k=random.randrange(200, 400)):
            member = [generator[point] for point in member]
    while True:
        lengths = {len(orbit((point,), member)) for point in range(group.degree)} - {1}
        primes = [p for p in range(2, max(lengths) + 1) if any(length % p == 0 for length in lengths)]
        if lengths == {primes[0]}:
            return member
        power = member
        for _ in range(next(p for p in reversed(primes) if all(p % q for q in range(2, p))) - 1):
            power = [member[point] for point in power]
        member = power


def switched(edges: list[Row], random: Random) -> list[Row]:
    """A random graph with the same valencies. If each edge goes from a row to a column, that stays so."""
    present = set(edges)
    for _ in range(20 * len(edges)):
        first, second = random.sample(range(len(edges)), 2)
        (a, b), (c, d) = edges[first], edges[second]
        new = [(min(a, d), max(a, d)), (min(c, b), max(c, b))]
        if len({a, b, c, d}) == 4 and not present.intersection(new):
            present -= {edges[first], edges[second]}
            present.update(new)
            edges[first], edges[second] = new
    return edges


def random_graph(n: int, random: Random) -> list[Row]:
    return [pair for pair in combinations(range(n), 2) if random.random() < 0.5]


def regular_graph(n: int, valency: int, random: Random) -> list[Row]:
    """`n` is even."""
    steps = [*range(1, valency // 2 + 1), *[n // 2] * (valency % 2)]
    circulant = {tuple(sorted((point, (point + step) % n))) for point in range(n) for step in steps}
    return switched(sorted(circulant), random)


def latin_square_graph(n: int, switches: int, random: Random) -> list[Row]:
    """A strongly regular graph on n² cells: the cyclic square of even order, with some 2x2 subsquares switched."""
    square = [[(row + column) % n for column in range(n)] for row in range(n)]
    for _ in range(switches):
        row, column = random.randrange(n // 2), random.randrange(n // 2)
        for line in (square[row], square[row + n // 2]):
            line[column], line[column + n // 2] = line[column + n // 2], line[column]
    cells = [(row, column, square[row][column]) for row in range(n) for column in range(n)]
    pairs = combinations(range(n * n), 2)
    return [(a, b) for a, b in pairs if any(x == y for x, y in zip(cells[a], cells[b], strict=True))]


def random_set(group: Group, random: Random) -> list[Row]:
    return [tuple(sorted(random.sample(range(group.degree), group.degree // 2)))]


def regular_set(group: Group, random: Random) -> list[Row]:
    """Half of each line of a grid, a regular graph, or else half of the cycles of a member of prime order."""
    n = group.side
    if group.name.startswith("grid"):
        band: list[Row] = [(row, n + (row + step) % n) for row in range(n) for step in range(n // 2)]
        points = [row * n + column - n for row, column in switched(band, random)]
    elif n:
        numbers = pair_numbers(n)
        points = [numbers[edge] for edge in regular_graph(n, n // 2, random)]
    else:
        member = small_member(group, random)
        cycles = sorted({tuple(sorted(orbit((point,), member))) for point in range(group.degree)})
        points = [point for cycle in random.sample(cycles, len(cycles) // 2) for (point,) in cycle]
    return [tuple(sorted(points))]


def symmetric_sets(group: Group, size: int, count: int, random: Random) -> list[Row]:
    """At least `count` sets of `size` points, which a member of prime order permutes."""
    member = small_member(group, random)
    rows: set[Row] = set()
    while len(rows) < count:
        rows.update(orbit(tuple(sorted(random.sample(range(group.degree), size))), member))
    return sorted(rows)

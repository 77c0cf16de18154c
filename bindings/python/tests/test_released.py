"""The files in `released` were written by commit 5d2299f, and must open for ever. Never write them again."""

import math
import pickle
from pathlib import Path

import pytest

from permsift import Certainty, Group, ParseError, Permutation, Technique

FOLDER = Path(__file__).with_name("released")
M11 = ["(1,2,3,4,5,6,7,8,9,10,11)", "()", "(3,7,11,8)(4,10,5,6)"]


def shape(group: Group) -> tuple[int, list[str]]:
    return group.degree, [str(generator) for generator in group.generators]


@pytest.mark.parametrize("protocol", [0, 5])
def test_pickles(protocol: int) -> None:
    stored = pickle.loads((FOLDER / f"protocol_{protocol}.pickle").read_bytes())
    assert shape(stored["plain"]) == (13, M11) and stored["plain"].order() == 7920
    assert shape(stored["knuth"]) == (6, ["(1,2,3)", "(1,2,3)", "(3,4)"])
    assert stored["knuth"].base()[:2] == [5, 2] and stored["knuth"].knuth_counters().products > 0
    assert stored["promised"].order() == math.factorial(30)
    assert shape(stored["empty"]) == (0, [])
    assert shape(stored["zero_based"]) == (5, ["(1,2,3)", "(4,5)"])
    assert list(stored["permutation"]) == [1, 2, 0, 3] and isinstance(stored["permutation"], Permutation)
    assert isinstance(stored["error"], ParseError) and str(stored["error"]) == "why"
    assert stored["proof"] == (Certainty.PROVED, Technique.GIANT)


@pytest.mark.parametrize(
    ("name", "first_point", "degree", "generators"),
    [
        ("m11", 1, 13, M11),
        ("empty", 1, 0, []),
        ("identity", 1, 3, ["()"]),
        ("long_cycle", 1, 120, [f"({','.join(map(str, range(1, 121)))})"]),
        ("stabilizer", 1, 13, ["(3,7,11,8)(4,10,5,6)", "(3,6,11,10)(4,7,5,8)", "(4,9,10,11)(5,6,8,7)"]),
        ("zero_based_stabilizer", 0, 4, ["(2,3)", "(2,3,4)"]),
    ],
)
def test_texts(name: str, first_point: int, degree: int, generators: list[str]) -> None:
    group = Group.read((FOLDER / f"{name}.txt").read_bytes())
    assert (group.first_point, *shape(group)) == (first_point, degree, generators)


def test_members_that_the_command_printed_one_a_line() -> None:
    printed = (FOLDER / "random.txt").read_text()
    assert shape(Group.read(printed)) == (11, printed.split())

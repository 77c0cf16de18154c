"""What a new user reaches for, and groups whose text counts from 0."""

import copy
import pickle
from pathlib import Path
from typing import Any

import numpy
import pytest
from samples import CUBE, symmetric
from sympy import combinatorics  # type: ignore[import-untyped]

import permsift
from permsift import Group, NumberingWarning, Permutation

A, B = Permutation([1, 2, 0]), Permutation([0, 1, 2, 4, 3])


def test_generators_as_arguments() -> None:
    for group in [Group(A, B), Group("(1,2,3)", {3: 4, 4: 3}), Group([1, 2, 0], B.to_sympy())]:
        assert (group.generators, group.degree) == ([A, B], 5)
    for only in [
        A,
        [1, 2, 0],
        {0: 1, 1: 2, 2: 0},
        combinatorics.Permutation(0, 1, 2),
        numpy.array([1, 2, 0]),
    ]:
        assert Group(only).generators == [A] and Group(only, 7).degree == 7
    assert Group(A, B, A, degree=9, seed=1).degree == 9 and Group(generators=[A], degree=4).degree == 4
    assert Group([A], None).degree == 3 and Group(numpy.array([[1, 0], [0, 1]])).generators == [
        Permutation([1, 0]),
        Permutation(),
    ]
    wrong: list[Any] = [{0, 1}, b"(1,2)", Path("m11.txt"), 5]
    for value in wrong:
        with pytest.raises(TypeError):
            Group(value)


def test_files(tmp_path: Path) -> None:
    path = tmp_path / "cube.txt"
    path.write_text(CUBE, "utf-16")
    assert Group.read(path).generators == Group.read(str(path)).generators == Group(CUBE).generators
    with pytest.raises(permsift.ParseError):
        Group(str(path))
    with pytest.raises(permsift.ParseError):
        Group.read(bytes(path))
    with pytest.raises(FileNotFoundError):
        Group.read(tmp_path / "missing.txt")
    with pytest.raises(permsift.ParseError, match="no file 'missing.txt'"):
        Group.read("missing.txt")


def test_points_and_cycles() -> None:
    p = Permutation("(7,2,5)(3,4)")
    assert p.cycles() == [(1, 4, 6), (2, 3)] and Permutation([0, 1]).cycles() == []
    assert [p(i) for i in (0, 1, 6, 100)] == [0, 4, 1, 100] and p.inverse()(4) == 1
    with pytest.raises(ValueError, match="negative"):
        p(-1)


def test_orbits_and_stabilizers() -> None:
    group = Group(A, B, degree=6)
    assert [group.orbit(point) for point in (2, 3, 5)] == [[0, 1, 2], [3, 4], [5]]
    assert group.contains(A * B) and not group.contains([1, 0]) and group.random_element() in group
    things: list[Any] = [1, numpy.int64(1), {0, 1}, (0, 1), (0, 1, 0)]
    assert [symmetric(5).stabilizer(thing).order() for thing in things] == [24, 24, 12, 6, 6]
    for point in (-1, 6):
        with pytest.raises(permsift.InvalidArgumentError, match="out of range"):
            group.orbit(point)
    with pytest.raises(TypeError, match="a set"):
        group.stabilizer([0, 1])  # type: ignore[arg-type]


def test_a_string_for_a_group_that_counts_from_0_warns() -> None:
    group = Group("(0,1,2),(3,4)")

    def use_strings() -> None:
        assert "(3,4)" not in group and "(4,5)" in group
        assert group.contains_many(["(3,4)"]) == [False] and group.rank("(1,2,3)") > 0
        assert group.derived_subgroup().centralizer("(1,2)").order() == 1
        group.copy().add_generator("(1,2)")

    with pytest.warns(NumberingWarning, match="counts from 0.*read_permutation") as caught:
        use_strings()
    assert [warning.filename for warning in caught] == [__file__] * 6
    with pytest.raises(permsift.ParseError, match="read_permutation"):
        group.contains("(0,1,2)")

    # Warnings are errors in these tests. None of these has two readings.
    assert "()" in group and "Permutation(3, 4)" in group and Permutation("(4,5)") in group
    assert group.read_permutation("(3,4)") == B and group.write_permutation(A * B) == "(0,1,2)(3,4)"
    usual = Group(A, B)
    assert usual.read_permutation("(4,5)") == B and usual.write_permutation(B) == "(4,5)"


@pytest.mark.parametrize(("source", "first_point"), [("(0,1,2),(3,4)", 0), ("(1,2,3),(4,5)", 1)])
def test_the_first_point_is_kept(source: str, first_point: int) -> None:
    group = Group(source, 6)
    relatives = [
        group,
        group.stabilizer(0),
        group & symmetric(4),
        copy.deepcopy(group),
        group.orbit_action([3, 4]),
    ]
    for relative in relatives:
        twin = pickle.loads(pickle.dumps(relative))
        assert relative.first_point == twin.first_point == first_point
        assert twin.generators == relative.generators


def test_a_group_in_the_wrong_place_is_never_listed() -> None:
    huge: Any = Group.symmetric(30)
    assert Group(huge).generators == huge.generators and Group(huge, 40).degree == 40
    assert Group(Group(degree=5)).degree == 5
    with pytest.raises(TypeError, match="H <= G"):
        huge.contains(huge)
    for call in [Permutation, huge.word, huge.add_generator, huge.set_stabilizer, lambda G: Group(G, G)]:
        with pytest.raises(TypeError):
            call(huge)


def test_mistakes_are_named(tmp_path: Path) -> None:
    (tmp_path / "group.txt").write_text("(1,2)")
    with pytest.raises(permsift.ParseError, match="Group.read"):
        Group(str(tmp_path / "group.txt"))
    wrong: dict[str, Any] = {"method": "random", "memory_limit": 1e9}
    for name, value in wrong.items():
        with pytest.raises(TypeError, match=f"the option {name}"):
            Group(A, **{name: value})

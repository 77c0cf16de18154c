"""Each question is passed on rightly: the answers are compared with a search through all members."""

from collections.abc import Callable
from functools import reduce
from itertools import islice
from operator import mul

import pytest
from samples import CUBE, symmetric

import permsift
from permsift import Group, Method, Permutation

# The symmetric group on 2 points, wreath that on 3 blocks, and a fixed point.
G = Group(["(1,2)", "(1,3,5)(2,4,6)", "(1,3)(2,4)"], 7)
BLOCKS = [[0, 1], [2, 3], [4, 5], [6]]
MEMBERS = {p for p in symmetric(6) if all(p[i] // 2 == p[i + 1] // 2 for i in (0, 2, 4))}


def those(condition: Callable[[Permutation], bool]) -> set[Permutation]:
    return set(filter(condition, MEMBERS))


def test_elements() -> None:
    listed = list(G)
    assert set(listed) == MEMBERS and len(listed) == 48 and list(G.elements(40)) == listed[40:]
    assert [G.rank(p) for p in listed] == [*range(48)] and G.unrank(17) == listed[17]
    assert len(set(symmetric(8))) == 40320 and len(set(islice(Group(CUBE), 3000))) == 3000
    assert set(G.random_elements(2000)) == MEMBERS and G.random_elements(9, 1) == G.random_elements(9, 1)
    assert G.random_elements(40) != G.random_elements(40)
    outsider = Permutation("(2,3,7)")
    assert G.coset_representative(outsider) == max((p * outsider for p in MEMBERS), key=lambda p: p[::-1])


def test_structure() -> None:
    assert G.orbits() == [[0, 1, 2, 3, 4, 5], [6]] and G.moved_points() == [*range(6)]
    assert G.minimal_block_partners(3) == [2] and G.block_system({2, 3}) == BLOCKS
    moving = G.orbit_action(G.moved_points())
    assert not G.is_transitive() and moving.is_transitive() and not moving.is_primitive()
    assert G.is_solvable() and not G.is_abelian() and G.block_kernel(BLOCKS).is_abelian()
    assert G.block_action(BLOCKS[::-1]).generators[2] == Permutation({2: 3, 3: 2})
    assert symmetric(5).is_symmetric() and symmetric(5).derived_subgroup().is_alternating()
    with pytest.raises(ValueError, match="each point"):
        G.block_action(BLOCKS[:3])


def test_chain_and_table() -> None:
    group = Group(G.generators, base_prefix=[3, 0])
    assert group.base()[:2] == [3, 0] and group.basic_orbit(1) == [0, 1, 4, 5]
    assert set(Group(p for p in group.strong_generators() if p[3] == 3)) == those(lambda p: p[3] == 3)
    assert set(G.pointwise_stabilizer([0, 2])) == those(lambda p: (p[0], p[2]) == (0, 2))
    assert G.transporter([0, 2], [3, 5]) in those(lambda p: (p[0], p[2]) == (3, 5))
    assert G.transporter([0, 1], [0, 2]) is None
    assert G.filled_slots(3) == [0, 1, 2, 3] and G.filled_slot_count(2) == 1
    cyclic = Group(["(1,2,3)"], method=Method.KNUTH_RECURSIVE)
    assert cyclic.knuth_generators(2) == cyclic.generators and cyclic.knuth_counters().products == 3


def test_subgroups() -> None:
    flip, kernel = Group(["(1,2)"]), Group(["(1,2)", "(3,4)", "(5,6)"])
    assert (
        flip < kernel <= G and G > flip and G >= G.copy() and not G < G.copy() and not G <= flip and G != flip
    )
    assert (
        G.normal_closure(flip) == kernel and G.has_normal_subgroup(kernel) and not G.has_normal_subgroup(flip)
    )
    assert set(G & symmetric(4)) == those(lambda p: p[4:] == [4, 5])
    with pytest.raises(permsift.NotASubgroupError):
        flip.normal_closure(G)


def test_words() -> None:
    cube = Group(CUBE, word_effort=2)
    (member,) = cube.random_elements(1, seed=3)
    values = [Permutation(), *cube.generators]

    def value(letter: int) -> Permutation:
        return values[letter] if letter >= 0 else ~values[-letter]

    assert reduce(mul, map(value, cube.word(member))) == member
    for first, second in cube.straight_line_program(member):
        values.append(value(first) * value(second))
    assert values[-1] == member
    with pytest.raises(permsift.NotAMemberError):
        cube.word("(1,2)")


def test_search() -> None:
    assert set(G.set_stabilizer({0, 3})) == those(lambda p: {p[0], p[3]} == {0, 3})
    assert set(G.colouring_stabilizer([1, 1, 2, 2, 2, 2, 0])) == those(lambda p: p[0] < 2)
    assert (
        G.set_transporter({0}, {4}) in those(lambda p: p[0] == 4)
        and G.set_transporter([0, 1], [1, 2]) is None
    )
    assert G.colouring_transporter([1, 0, 0, 0, 0, 0, 0], [0, 0, 1, 0, 0, 0, 0]) in those(lambda p: p[0] == 2)
    assert (
        G.minimal_image({5, 4, 2}) == [0, 1, 2] and G.is_minimal_image([2, 0]) and not G.is_minimal_image([1])
    )
    assert G.minimal_image_witness([5]) in those(lambda p: p[5] == 0)
    a, b = Permutation("(1,3,5)"), Permutation("(2,3,6)")
    assert set(G.centralizer(a)) == those(lambda p: p * a == a * p)
    assert G.conjugating_element(a, b) in those(lambda p: ~p * a * p == b)

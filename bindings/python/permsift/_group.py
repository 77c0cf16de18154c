"""Questions about a group's structure, elements and subgroups."""

from __future__ import annotations

import secrets
from collections.abc import Iterable, Iterator
from functools import partial
from typing import Any

from ._arrays import to_points
from ._errors import InvalidArgumentError
from ._library import Points, blank, ffi, lib, sized, text
from ._numbers import from_decimal, to_decimal
from ._permutation import Permutation, PermutationLike, to_images
from ._table import Table

# Iteration fetches about this many images at a time.
_BATCH_IMAGES = 1 << 16


def _counted(points: Iterable[int]) -> tuple[Points, int]:
    array = to_points(points)
    return array, len(array)


def _images(permutation: PermutationLike) -> tuple[Points, int]:
    array = to_images(permutation)
    return array, len(array)


def _paired(first: Iterable[int], second: Iterable[int]) -> tuple[Points, Points, int]:
    one, other = to_points(first), to_points(second)
    if len(one) != len(other):
        raise InvalidArgumentError(f"the two lists have different lengths, {len(one)} and {len(other)}")
    return one, other, len(one)


def _classes(labels: Points) -> list[list[int]]:
    classes: dict[int, list[int]] = {}
    for point, label in enumerate(labels):
        classes.setdefault(label, []).append(point)
    return list(classes.values())


def _lease(group: Group) -> Any:
    if not isinstance(group, Group):
        raise TypeError(f"expected a Group, not {type(group).__name__}")
    return group._handle.lease()


class Group(Table):
    """A permutation group on the points 0, ..., degree-1, given by generators.

    `p in G` tests membership, `H <= G` and `H == G` compare members, and `G & H` is the intersection.
    There is no `len(G)`, which could not pass 2**63: use `G.order()`. Threads may share a group freely.
    Most methods have the name of a function of permsift.h, which says more.
    """

    def orbits(self) -> list[list[int]]:
        """All the orbits, fixed points included."""
        return _classes(self._per_point(lib.permsift_orbits))

    def block_system(self, points: Iterable[int]) -> list[list[int]]:
        """The finest partition that the group keeps and in which these points share a block."""
        return _classes(self._per_point(lib.permsift_block_system, *_counted(points)))

    def minimal_block_partners(self, point: int) -> list[int]:
        """For each minimal block through `point`, its least other point."""
        return self._points(lib.permsift_minimal_block_partners, point)

    def is_transitive(self) -> bool:
        """Whether all `degree` points form one orbit."""
        return self._flag(lib.permsift_is_transitive)

    def is_primitive(self) -> bool:
        """Whether the group is transitive and keeps only the two trivial partitions."""
        return self._flag(lib.permsift_is_primitive)

    def is_symmetric(self) -> bool:
        """Whether the members are all the permutations of the `degree` points."""
        return self._flag(lib.permsift_is_symmetric)

    def is_alternating(self) -> bool:
        """Whether the members are just the even permutations of the `degree` points."""
        return self._flag(lib.permsift_is_alternating)

    def is_abelian(self) -> bool:
        """Whether all members commute."""
        return self._flag(lib.permsift_is_abelian)

    def is_solvable(self) -> bool:
        """Whether the derived series ends in the trivial group."""
        return self._flag(lib.permsift_is_solvable)

    def base(self) -> list[int]:
        """Points that only the identity fixes all of. They begin with the option `base_prefix`."""
        return self._points(lib.permsift_base)

    def basic_orbit(self, level: int) -> list[int]:
        """The orbit of `base()[level]` under the stabilizer of the base points before it."""
        return self._points(lib.permsift_basic_orbit, level)

    def strong_generators(self) -> list[Permutation]:
        """Strong generators for `base()`."""
        return self._permutations(lib.permsift_strong_generator_count, lib.permsift_strong_generator)

    def pointwise_stabilizer(self, points: Iterable[int]) -> Group:
        """The members that fix each of these points."""
        return self._group(lib.permsift_pointwise_stabilizer, *_counted(points))

    def transporter(self, sources: Iterable[int], targets: Iterable[int]) -> Permutation | None:
        """A member that takes each source to its target, if there is one."""
        return self._witness(lib.permsift_transporter, *_paired(sources, targets))

    def __iter__(self) -> Iterator[Permutation]:
        """The members in the order of `rank`. A generator added meanwhile does not affect the iterator."""
        return self.elements()

    def elements(self, start: int = 0) -> Iterator[Permutation]:
        """The members from rank `start` on."""
        return self.copy()._elements(start)

    def _elements(self, start: int) -> Iterator[Permutation]:
        count = 1
        while True:
            images = blank(count * self._degree)
            written = self._number(lib.permsift_elements, to_decimal(start), count, images, len(images))
            yield from self._split(images, written)
            if written < count:
                return
            start += written
            count = min(4 * count, 1 + _BATCH_IMAGES // (self._degree + 1))

    def _split(self, images: Points, count: int) -> Iterator[Permutation]:
        degree = self._degree
        return (Permutation._of(images[index * degree : (index + 1) * degree]) for index in range(count))

    def random_elements(self, count: int, seed: int | None = None) -> list[Permutation]:
        """Independent, uniform members: the same for the same seed, and new ones each time without."""
        images = blank(count * self._degree)
        seed = secrets.randbits(64) if seed is None else seed
        self._handle.ask(lib.permsift_random_elements, seed, count, images, len(images))
        return list(self._split(images, count))

    def rank(self, member: PermutationLike) -> int:
        """The member's index, from 0 for the identity. It depends only on the group, not on its generators."""
        return from_decimal(text(partial(self._handle.ask, lib.permsift_rank, *_images(member))))

    def unrank(self, index: int) -> Permutation:
        """The member of this rank."""
        return self._permutation(lib.permsift_unrank, to_decimal(index))

    def coset_representative(self, permutation: PermutationLike) -> Permutation:
        """The first of all the products `member * permutation`."""
        return self._permutation(lib.permsift_coset_representative, *_images(permutation))

    def word(self, member: PermutationLike) -> list[int]:
        """Letters whose product is the member: i stands for `generators[i - 1]`, and -i for its inverse."""
        return self._letters(lib.permsift_word, member)

    def straight_line_program(self, member: PermutationLike) -> list[tuple[int, int]]:
        """Pairs of values to multiply, each of which makes the next value. The last is the member.

        The values 1, ..., r are the generators, 0 is the identity, and -v is the inverse of v.
        """
        entries = self._letters(lib.permsift_straight_line_program, member)
        return list(zip(entries[::2], entries[1::2], strict=True))

    def _letters(self, function: Any, member: PermutationLike) -> list[int]:
        letters: list[int] = sized(partial(self._handle.ask, function, *_images(member)), "int32_t", 4096)
        return letters

    def __eq__(self, other: object) -> bool:
        return self._flag(lib.permsift_equals, _lease(other)) if isinstance(other, Group) else NotImplemented

    def __ge__(self, other: Group) -> bool:
        return (
            self._flag(lib.permsift_is_subgroup, _lease(other))
            if isinstance(other, Group)
            else NotImplemented
        )

    def __gt__(self, other: Group) -> bool:
        return self >= other and self != other

    def __le__(self, other: Group) -> bool:
        return other >= self if isinstance(other, Group) else NotImplemented

    def __lt__(self, other: Group) -> bool:
        return self <= other and self != other

    def __and__(self, other: Group) -> Group:
        return (
            self._group(lib.permsift_intersection, _lease(other))
            if isinstance(other, Group)
            else NotImplemented
        )

    def has_normal_subgroup(self, subgroup: Group) -> bool:
        """Whether `subgroup`, which must lie in this group, is normal in it."""
        return self._flag(lib.permsift_is_normal, _lease(subgroup))

    def normal_closure(self, subgroup: Group) -> Group:
        """The smallest normal subgroup that contains `subgroup`."""
        return self._group(lib.permsift_normal_closure, _lease(subgroup))

    def derived_subgroup(self) -> Group:
        """The subgroup that all commutators generate."""
        return self._group(lib.permsift_derived_subgroup)

    def orbit_action(self, points: Iterable[int]) -> Group:
        """The action on a union of orbits: point i stands for `points[i]`. The generators correspond."""
        return self._action(lib.permsift_orbit_action, points)

    def block_action(self, blocks: Iterable[Iterable[int]]) -> Group:
        """The action on a partition of all the points: point i stands for `blocks[i]`."""
        return self._action(lib.permsift_block_action, self._labels(blocks))

    def block_kernel(self, blocks: Iterable[Iterable[int]]) -> Group:
        """The members that take each block to itself. For an orbit, use `pointwise_stabilizer`."""
        return self._group(lib.permsift_block_action, *_counted(self._labels(blocks)), ffi.NULL)

    def _action(self, function: Any, values: Iterable[int]) -> Group:
        image = ffi.new("permsift_group **")
        self._handle.ask(function, *_counted(values), image, ffi.NULL)
        return self._child(image[0])

    def _labels(self, blocks: Iterable[Iterable[int]]) -> list[int]:
        lists = [to_points(block) for block in blocks]
        pairs = sorted((point, label) for label, block in enumerate(lists) for point in block)
        if not all(lists) or [point for point, _ in pairs] != list(range(self._degree)):
            raise InvalidArgumentError(
                f"the blocks must hold each point below {self._degree} once, and none be empty"
            )
        return [label for _, label in pairs]

    def set_stabilizer(self, points: Iterable[int]) -> Group:
        """The members that take this set to itself. This and the searches below can take exponential time."""
        return self._group(lib.permsift_set_stabilizer, *_counted(points))

    def colouring_stabilizer(self, colours: Iterable[int]) -> Group:
        """The members that keep every point's colour. Point i has `colours[i]`."""
        return self._group(lib.permsift_colouring_stabilizer, *_counted(colours))

    def set_transporter(self, source: Iterable[int], target: Iterable[int]) -> Permutation | None:
        """A member that takes the one set to the other, if there is one."""
        return self._witness(lib.permsift_set_transporter, *_counted(source), *_counted(target))

    def colouring_transporter(self, source: Iterable[int], target: Iterable[int]) -> Permutation | None:
        """A member g with `target[g[i]] == source[i]` for every point i, if there is one."""
        return self._witness(lib.permsift_colouring_transporter, *_paired(source, target))

    def minimal_image(self, points: Iterable[int]) -> list[int]:
        """The least sorted list in the orbit of this set."""
        image, count = _counted(points)
        self._handle.ask(lib.permsift_minimal_image, image, count, image, ffi.NULL)
        return image.tolist()

    def minimal_image_witness(self, points: Iterable[int]) -> Permutation:
        """A member that takes this set to its minimal image."""
        (image, count), witness = _counted(points), blank(self._degree)
        self._handle.ask(lib.permsift_minimal_image, image, count, image, witness)
        return Permutation._of(witness)

    def is_minimal_image(self, points: Iterable[int]) -> bool:
        """Whether this set is its own minimal image."""
        return self._flag(lib.permsift_is_minimal_image, *_counted(points))

    def centralizer(self, permutation: PermutationLike) -> Group:
        """The members that commute with a permutation, which need not be one of them."""
        return self._group(lib.permsift_centralizer, *_images(permutation))

    def conjugating_element(self, source: PermutationLike, target: PermutationLike) -> Permutation | None:
        """A member g with `~g * source * g == target`, if there is one."""
        return self._witness(lib.permsift_conjugating_element, *_images(source), *_images(target))

"""Backtrack searches."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ._base import counted, lease, paired
from ._core import Core
from ._library import blank, ffi, lib
from ._object import ObjectLike, to_object
from ._permutation import Permutation, PermutationLike

if TYPE_CHECKING:
    from typing_extensions import Self


class Search(Core):
    def set_stabilizer(self, points: Iterable[int]) -> Self:
        """The members that take this set to itself. This and the searches below can take exponential time."""
        return self._group(lib.permsift_set_stabilizer, *counted(points))

    def colouring_stabilizer(self, colours: Iterable[int]) -> Self:
        """The members that keep every point's colour. Point i has `colours[i]`."""
        return self._group(lib.permsift_colouring_stabilizer, *counted(colours))

    def set_transporter(self, source: Iterable[int], target: Iterable[int]) -> Permutation | None:
        """A member that takes the one set to the other, if there is one."""
        return self._witness(lib.permsift_set_transporter, *counted(source), *counted(target))

    def colouring_transporter(self, source: Iterable[int], target: Iterable[int]) -> Permutation | None:
        """A member g with `target[g[i]] == source[i]` for every point i, if there is one."""
        return self._witness(lib.permsift_colouring_transporter, *paired(source, target))

    def minimal_image(self, points: Iterable[int]) -> list[int]:
        """The least sorted list in the orbit of this set."""
        image, count = counted(points)
        self._handle.ask(lib.permsift_minimal_image, image, count, image, ffi.NULL)
        return image.tolist()

    def minimal_image_witness(self, points: Iterable[int]) -> Permutation:
        """A member that takes this set to its minimal image."""
        (image, count), witness = counted(points), blank(self._degree)
        self._handle.ask(lib.permsift_minimal_image, image, count, image, witness)
        return Permutation._of(witness)

    def is_minimal_image(self, points: Iterable[int]) -> bool:
        """Whether this set is its own minimal image."""
        return self._flag(lib.permsift_is_minimal_image, *counted(points))

    def centralizer(self, other: PermutationLike | Core) -> Self:
        """The members that commute with a permutation, or with all of a group. It need not lie in this one."""
        if isinstance(other, Core):
            return self._group(lib.permsift_subgroup_centralizer, lease(other))
        return self._group(lib.permsift_centralizer, *self._images(other))

    def conjugating_element(self, source: PermutationLike, target: PermutationLike) -> Permutation | None:
        """A member g with `~g * source * g == target`, if there is one."""
        return self._witness(lib.permsift_conjugating_element, *self._images(source), *self._images(target))

    def coset_intersection(self, x: PermutationLike, other: Core, y: PermutationLike) -> Permutation | None:
        """A permutation z in both right cosets `self * x` and `other * y`, if they meet: in `(self & other) * z`."""
        return self._witness(
            lib.permsift_coset_intersection, *self._images(x), lease(other), *self._images(y)
        )

    def object_stabilizer(self, thing: ObjectLike) -> Self:
        """The members that take a graph, a design or another `Object` to itself."""
        return self._group(lib.permsift_object_stabilizer, to_object(thing)._pointer)

    def object_transporter(self, source: ObjectLike, target: ObjectLike) -> Permutation | None:
        """A member that takes the one object to the other, if there is one."""
        return self._witness(
            lib.permsift_object_transporter, to_object(source)._pointer, to_object(target)._pointer
        )

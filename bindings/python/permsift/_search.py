"""Backtrack searches."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ._base import counted, paired
from ._core import Core
from ._library import blank, ffi, lib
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

    def centralizer(self, permutation: PermutationLike) -> Self:
        """The members that commute with a permutation, which need not be one of them."""
        return self._group(lib.permsift_centralizer, *self._images(permutation))

    def conjugating_element(self, source: PermutationLike, target: PermutationLike) -> Permutation | None:
        """A member g with `~g * source * g == target`, if there is one."""
        return self._witness(lib.permsift_conjugating_element, *self._images(source), *self._images(target))

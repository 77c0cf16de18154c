"""Actions, and the homomorphisms that they give."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._arrays import to_points
from ._base import counted
from ._core import Core
from ._errors import InvalidArgumentError
from ._library import ffi, lib

if TYPE_CHECKING:
    from typing_extensions import Self


class Actions(Core):
    def orbit_action(self, points: Iterable[int]) -> Self:
        """The action on a union of orbits: point i stands for `points[i]`. The generators correspond."""
        return self._action(lib.permsift_orbit_action, points)

    def block_action(self, blocks: Iterable[Iterable[int]]) -> Self:
        """The action on a partition of all the points: point i stands for `blocks[i]`."""
        return self._action(lib.permsift_block_action, self._labels(blocks))

    def block_kernel(self, blocks: Iterable[Iterable[int]]) -> Self:
        """The members that take each block to itself. For an orbit, use `pointwise_stabilizer`."""
        return self._group(lib.permsift_block_action, *counted(self._labels(blocks)), ffi.NULL)

    def _action(self, function: Any, values: Iterable[int]) -> Self:
        image = ffi.new("permsift_group **")
        self._handle.ask(function, *counted(values), image, ffi.NULL)
        return self._child(image[0])

    def _labels(self, blocks: Iterable[Iterable[int]]) -> list[int]:
        lists = [to_points(block) for block in blocks]
        pairs = sorted((point, label) for label, block in enumerate(lists) for point in block)
        if not all(lists) or [point for point, _ in pairs] != list(range(self._degree)):
            raise InvalidArgumentError(
                f"the blocks must hold each point below {self._degree} once, and none be empty"
            )
        return [label for _, label in pairs]

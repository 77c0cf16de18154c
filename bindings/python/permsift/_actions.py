"""Actions, and the homomorphisms that they give."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from ._arrays import to_points
from ._base import counted, lease
from ._core import Core
from ._errors import InvalidArgumentError
from ._homomorphism import Homomorphism, Limits
from ._library import ffi, lib
from ._permutation import Permutation, PermutationLike

if TYPE_CHECKING:
    from typing_extensions import Self, Unpack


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

    def coset_action(self, subgroup: Core) -> Self:
        """The action on the right cosets of a subgroup, which is point 0. For a normal one, this is the quotient."""
        return self.coset_homomorphism(subgroup).image()

    def right_transversal(self, subgroup: Core) -> list[Permutation]:
        """The first member of each right coset of a subgroup."""
        action = self.coset_homomorphism(subgroup)
        return [action.coset_representative(point) for point in range(action.image_degree)]

    def homomorphism(
        self, images: Core | Iterable[PermutationLike], **limits: Unpack[Limits]
    ) -> Homomorphism[Self]:
        """Takes each generator to its image, or to the generator of a group. It is proved to be a homomorphism."""
        if not isinstance(images, Core):
            images = Core(images if isinstance(images, str) else [self._images(image)[0] for image in images])
        return Homomorphism(self, limits, lib.permsift_hom_by_images, lease(images))

    def orbit_homomorphism(self, points: Iterable[int], **limits: Unpack[Limits]) -> Homomorphism[Self]:
        """The map onto `orbit_action(points)`."""
        return Homomorphism(self, limits, lib.permsift_hom_on_orbits, *counted(points))

    def block_homomorphism(
        self, blocks: Iterable[Iterable[int]], **limits: Unpack[Limits]
    ) -> Homomorphism[Self]:
        """The map onto `block_action(blocks)`."""
        return Homomorphism(self, limits, lib.permsift_hom_on_blocks, *counted(self._labels(blocks)))

    def coset_homomorphism(self, subgroup: Core, **limits: Unpack[Limits]) -> Homomorphism[Self]:
        """The map onto `coset_action(subgroup)`."""
        return Homomorphism(self, limits, lib.permsift_hom_on_cosets, lease(subgroup))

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

"""The standard groups, and products of groups."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._base import lease
from ._core import Core
from ._library import call, ffi, lib

if TYPE_CHECKING:
    from typing_extensions import Self


class Constructors(Core):
    @classmethod
    def symmetric(cls, degree: int) -> Self:
        """All the permutations of `degree` points."""
        return cls._standard(lib.permsift_symmetric_group, degree)

    @classmethod
    def alternating(cls, degree: int) -> Self:
        """The even permutations of `degree` points."""
        return cls._standard(lib.permsift_alternating_group, degree)

    @classmethod
    def cyclic(cls, degree: int) -> Self:
        """The rotations of a polygon with `degree` vertices."""
        return cls._standard(lib.permsift_cyclic_group, degree)

    @classmethod
    def dihedral(cls, degree: int) -> Self:
        """The rotations and reflections of a polygon with `degree` vertices, at least 3. The order is twice that."""
        return cls._standard(lib.permsift_dihedral_group, degree)

    @classmethod
    def _standard(cls, function: Any, degree: int) -> Self:
        out = ffi.new("permsift_group **")
        call(function, degree, out)
        return cls._of(out[0])

    def direct_product(self, *others: Core) -> Self:
        """The points and generators of each factor come after those of the one before."""
        product = self if others else self.copy()
        for other in others:
            product = product._group(lib.permsift_direct_product, lease(other))
        return product

    def wreath_product(self, top: Core) -> Self:
        """`top` permutes copies of this group, one for each of its points. Point i of copy b is `b * degree + i`."""
        return self._group(lib.permsift_wreath_product, lease(top))

    def action_on_sets(self, size: int) -> Self:
        """The action on the sets of `size` points, numbered as `itertools.combinations` lists them."""
        return self._group(lib.permsift_action_on_sets, size)

"""Subgroups, and how a group is built from them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._base import lease
from ._core import Core
from ._library import lib

if TYPE_CHECKING:
    from typing_extensions import Self


class Structure(Core):
    def __eq__(self, other: object) -> bool:
        return self._flag(lib.permsift_equals, lease(other)) if isinstance(other, Core) else NotImplemented

    def __ge__(self, other: Core) -> bool:
        return (
            self._flag(lib.permsift_is_subgroup, lease(other)) if isinstance(other, Core) else NotImplemented
        )

    def __gt__(self, other: Core) -> bool:
        return self >= other and self != other

    def __le__(self, other: Core) -> bool:
        return other >= self if isinstance(other, Structure) else NotImplemented

    def __lt__(self, other: Core) -> bool:
        return self <= other and self != other

    def __and__(self, other: Core) -> Self:
        return (
            self._group(lib.permsift_intersection, lease(other))
            if isinstance(other, Core)
            else NotImplemented
        )

    def has_normal_subgroup(self, subgroup: Core) -> bool:
        """Whether `subgroup`, which must lie in this group, is normal in it."""
        return self._flag(lib.permsift_is_normal, lease(subgroup))

    def normal_closure(self, subgroup: Core) -> Self:
        """The smallest normal subgroup that contains `subgroup`."""
        return self._group(lib.permsift_normal_closure, lease(subgroup))

    def derived_subgroup(self) -> Self:
        """The subgroup that all commutators generate."""
        return self._group(lib.permsift_derived_subgroup)

    def is_abelian(self) -> bool:
        """Whether all members commute."""
        return self._flag(lib.permsift_is_abelian)

    def is_solvable(self) -> bool:
        """Whether the derived series ends in the trivial group."""
        return self._flag(lib.permsift_is_solvable)

"""The one public class of groups. Each of its bases holds one kind of question."""

from __future__ import annotations

from numbers import Integral
from typing import TYPE_CHECKING

from ._actions import Actions
from ._elements import Elements
from ._orbits import Orbits
from ._search import Search
from ._structure import Structure
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Self


class Group(Structure, Orbits, Elements, Actions, Search, Table):
    """A permutation group on the points 0, ..., degree-1, given by generators.

    `p in G` tests membership, `H <= G` and `H == G` compare members, and `G & H` is the intersection.
    There is no `len(G)`, which could not pass 2**63: use `G.order()`. Threads may share a group freely.
    Most methods have the name of a function of permsift.h, which says more.
    """

    def stabilizer(self, thing: int | set[int] | frozenset[int] | tuple[int, ...]) -> Self:
        """The members that fix a point, keep a `set` of points, or fix each point of a `tuple`."""
        if isinstance(thing, Integral):
            return self.pointwise_stabilizer([thing])
        if isinstance(thing, set | frozenset):
            return self.set_stabilizer(thing)
        if isinstance(thing, tuple):
            return self.pointwise_stabilizer(dict.fromkeys(thing))
        raise TypeError(f"expected a point, a set or a tuple, not {type(thing).__name__}")

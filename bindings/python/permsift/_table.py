"""Knuth's table, whose base is the last point, then the one before, and so on."""

from typing import NamedTuple

from ._core import Core
from ._library import lib
from ._options import Certainty
from ._permutation import Permutation

_MOST_DRAWN = 64
_MOST_LISTED = 24
_MOST_DIGITS = 100
_CELL = "padding:0 2px;line-height:1.1;font-size:10px;text-align:center"


class KnuthCounters(NamedTuple):
    """The work that Algorithms A and B did. See PERMSIFT_COUNTER_* in permsift.h."""

    products: int
    membership_tests: int
    multiplications: int
    steps: int


class Table(Core):
    def sigma(self, k: int, j: int) -> Permutation | None:
        """A member that takes k to j and fixes every point above k, or None if the slot is empty."""
        return self._witness(lib.permsift_get_sigma, k, j)

    def filled_slots(self, k: int) -> list[int]:
        """Each j for which `sigma(k, j)` is a member. The last is k."""
        return self._points(lib.permsift_filled_slots, k)

    def filled_slot_count(self, k: int) -> int:
        """The paper's s(k)."""
        return self._number(lib.permsift_filled_slot_count, k)

    def knuth_generators(self, k: int) -> list[Permutation]:
        """The paper's T(k). It needs a Knuth method."""
        return self._permutations(lib.permsift_knuth_generator_count, lib.permsift_knuth_generator, k)

    def knuth_counters(self) -> KnuthCounters:
        """What building the table took. It needs a Knuth method."""
        return KnuthCounters(
            *(self._number(lib.permsift_knuth_counter, i, item="uint64_t") for i in range(4))
        )

    def moved_points(self) -> list[int]:
        """The points that some member moves, in increasing order."""
        return self._points(lib.permsift_moved_points)

    def _repr_html_(self) -> str:
        """For notebooks: the triangle of filled slots, or for many moved points the sizes of the top levels."""
        moved = self.moved_points()
        rows = self._triangle(moved) if len(moved) <= _MOST_DRAWN else self._sizes(moved)
        order = self.order_decimal()
        if len(order) > _MOST_DIGITS:
            order = f"{order[:20]}… ({len(order)} digits)"
        doubt = "" if self.proof().certainty is Certainty.PROVED else " (not proved)"
        caption = f"<caption>Group of degree {self.degree} and order {order}{doubt}</caption>"
        return f'<table style="border-collapse:collapse;table-layout:auto">{caption}{"".join(rows)}</table>'

    def _triangle(self, moved: list[int]) -> list[str]:
        rows = [_row("th", ["k \\ j", *moved, "s(k)"])]
        for k in moved:
            filled = self.filled_slots(k)
            marks = ["" if j > k else "■" if j in filled else "·" for j in moved]
            rows.append(_row("td", [f"<b>{k}</b>", *marks, len(filled)]))
        return rows

    def _sizes(self, moved: list[int]) -> list[str]:
        rows = [_row("th", ["k", "s(k)"])]
        for k in reversed(moved):
            if (size := self.filled_slot_count(k)) > 1:
                if len(rows) > _MOST_LISTED:
                    return [*rows, _row("td", ["⋮", "⋮"])]
                rows.append(_row("td", [k, size]))
        return rows


def _row(tag: str, cells: list[object]) -> str:
    return "<tr>" + "".join(f'<{tag} style="{_CELL}">{cell}</{tag}>' for cell in cells) + "</tr>"

"""Python's and NumPy's integers as the library's 32-bit points. Nothing is ever rounded or wrapped."""

from __future__ import annotations

import operator
import sys
from array import array
from collections.abc import Iterable, Sized
from typing import Any

from ._errors import Error, InvalidArgumentError, NotAPermutationError
from ._library import Points

_LARGEST = 2**32 - 1


def is_instance(value: object, module: str, name: str) -> bool:
    """`isinstance` for a class of an optional package, which this never imports."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def to_points(values: Iterable[int], error: type[Error] = InvalidArgumentError) -> Points:
    # A group is iterable too, and must be refused before its members are listed.
    entries = list(values if isinstance(values, Sized) else map(operator.index, values))
    try:
        return array("I", entries)
    except OverflowError:
        position = next(i for i, entry in enumerate(entries) if not 0 <= operator.index(entry) <= _LARGEST)
        raise error(f"entry {position} is {entries[position]}, which is out of range") from None


def check_range(batch: Any) -> None:
    if batch.size and (int(batch.min()) < 0 or int(batch.max()) > _LARGEST):
        row, column = divmod(int(batch.argmin() if batch.min() < 0 else batch.argmax()), batch.shape[1])
        raise NotAPermutationError(f"entry [{row}, {column}] is {batch[row, column]}, which is out of range")


def to_rows(batch: Any) -> Any:
    """A NumPy batch in the library's layout: the very same memory, if it has that layout already."""
    import numpy

    if batch.dtype.kind not in "iu":
        raise TypeError(f"a batch must hold integers, not {batch.dtype}")
    if batch.ndim != 2:
        raise InvalidArgumentError(f"a batch must have 2 dimensions, not {batch.ndim}")
    if batch.dtype == numpy.int32:
        # A negative entry reads as a number past every degree, which the library refuses.
        batch = batch.view(numpy.uint32)
    elif batch.dtype != numpy.uint32:
        check_range(batch)
    return numpy.require(batch, numpy.uint32, ["C_CONTIGUOUS", "ALIGNED"])

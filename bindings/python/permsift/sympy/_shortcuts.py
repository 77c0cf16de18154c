"""Short ways through the functions of SymPy that would take longer than permsift's answers around them.

Each takes only the plainest valid arguments, gives what SymPy would give, and leaves all else to SymPy.
"""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

from sympy import Integer  # type: ignore[import-untyped]
from sympy.combinatorics import Permutation  # type: ignore[import-untyped]

from .. import _permutation


def _is_array_form(images: Any) -> bool:
    return (
        type(images) is list
        and set(map(type, images)) == {int}
        and set(images).issuperset(range(len(images)))
    )


def new_permutation(original: Callable[..., Any]) -> Any:
    @functools.wraps(original)
    def new(cls: Any, *arguments: Any, **keywords: Any) -> Any:
        if len(arguments) == 1 and not keywords and _is_array_form(arguments[0]):
            return cls._af_new(arguments[0][:])
        return original(cls, *arguments, **keywords)

    return staticmethod(new)


def new_group(original: Callable[..., Any]) -> Any:
    @functools.wraps(original)
    def new(cls: Any, *arguments: Any, **keywords: Any) -> Any:
        given = arguments[0] if len(arguments) == 1 and type(arguments[0]) is list else arguments
        if keywords or set(map(type, given)) != {Permutation} or len({each._size for each in given}) > 1:
            return original(cls, *arguments, **keywords)
        distinct = dict.fromkeys([tuple(each._array_form) for each in given])
        return original(cls, [Permutation._af_new(list(images)) for images in distinct], dups=False)

    return staticmethod(new)


def permutation_order(original: Callable[..., Any]) -> Any:
    """SymPy takes the least common multiple of the cycle lengths as one of polynomials."""

    @functools.wraps(original)
    def order(self: Any) -> Any:
        return (
            original(self)
            if self.is_Identity
            else Integer(_permutation.Permutation(self._array_form).order())
        )

    return order

"""SymPy's `canonicalize`."""

from __future__ import annotations

import functools
from typing import Any

from sympy.combinatorics import Permutation  # type: ignore[import-untyped]
from sympy.combinatorics.tensor_can import _is_minimal_bsgs, get_minimal_bsgs  # type: ignore[import-untyped]

from .._errors import InvalidArgumentError, NotAPermutationError
from .._tensor import IndexType, Symmetry, TensorFactor, canonical_tensor

_SYMMETRIES = {0: Symmetry.SYMMETRIC, 1: Symmetry.ANTISYMMETRIC, None: Symmetry.NO_SYMMETRY}


@functools.lru_cache(maxsize=256)
def _finds_minimal_base(generators: tuple[Any, ...]) -> bool:
    return get_minimal_bsgs([], list(generators)) is not None


def _has_usual_form(base: Any, generators: Any) -> bool:
    """Without a minimal base SymPy turns to `canonicalize_naive`, which has another canonical form.

    It looks for a new base unless the given one is a `list`, which those of `sympy.tensor` never are.
    """
    is_minimal = _is_minimal_bsgs(list(base), list(generators))
    return is_minimal and (isinstance(base, list) or _finds_minimal_base(tuple(generators)))


def canonicalize(g: Any, dummies: Any, msym: Any, *v: Any) -> Any:
    """NotImplemented leaves to SymPy what it refuses, and what it does not bring to its usual form."""
    if not isinstance(msym, list):
        dummies, msym = [dummies], [msym]
    symmetries = [*msym, *(exchange for _, _, _, exchange in v)]
    if not (
        isinstance(g, Permutation)
        and len(dummies) == len(msym)
        and all(s in (0, 1, None) for s in symmetries)
    ):
        return NotImplemented
    slots, flat = g.size - 2, [index for indices in dummies for index in indices]
    if flat != list(range(slots - len(flat), slots)):
        return NotImplemented
    if not v or not all(copies > 0 and _has_usual_form(base, gens) for base, gens, copies, _ in v):
        return NotImplemented
    factors = [
        TensorFactor(gens[0].size - 2, [each._array_form for each in gens], copies, _SYMMETRIES[exchange])
        for _, gens, copies, exchange in v
    ]
    types = [
        IndexType(len(indices), _SYMMETRIES[metric]) for indices, metric in zip(dummies, msym, strict=True)
    ]
    try:
        form = canonical_tensor(g._array_form, factors, types)
    except (InvalidArgumentError, NotAPermutationError):
        return NotImplemented
    return 0 if form is None else form

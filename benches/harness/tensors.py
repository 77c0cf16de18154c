"""The suite on tensors. Both sides start from the generators of one tensor's symmetries."""

import ctypes
import random
from collections.abc import Iterator, Sequence

from .figures import Result, Row
from .python_peer import sympy, sympy_name, timed
from .session import Session

SIZES, SAMPLES = (2, 5, 10, 15, 20, 30, 40, 50), 3
SYMMETRIC = 0


def array(numbers: Sequence[int]) -> "ctypes.Array[ctypes.c_uint32]":
    return (ctypes.c_uint32 * len(numbers))(*numbers)


def in_permsift(session: Session, indices: list[int]) -> Result | None:
    """None if the product is zero. The time includes the call through ctypes."""
    slots, generators = len(indices) - 2, sympy("combinatorics.tensor_can").riemann_bsgs[1]
    images = [image for generator in generators for image in generator.array_form]
    out, is_zero, size = array(indices), ctypes.c_bool(), ctypes.c_size_t
    arguments = (
        *(None, array([4, slots // 4, SYMMETRIC, len(generators)]), size(1)),
        *(array(images), size(len(images)), array([slots, SYMMETRIC]), size(1)),
        *(array(indices), size(len(indices)), out, size(len(out)), ctypes.byref(is_zero)),
    )
    function = ctypes.CDLL(str(session.library)).permsift_canonical_tensor
    if status := function(*arguments):
        raise SystemExit(f"{indices}: permsift gave the status {status}")
    if is_zero:
        return None
    seconds = timed(lambda: function(*arguments), session.limit, session.budget_ms).seconds
    return Result(seconds, answer=str(list(out)))


def in_sympy(session: Session, indices: list[int]) -> Result:
    module, slots = sympy("combinatorics.tensor_can"), len(indices) - 2
    tensor, factor = module.Permutation(indices), (*module.riemann_bsgs, slots // 4, SYMMETRIC)
    return timed(
        lambda: module.canonicalize(tensor, list(range(slots)), SYMMETRIC, factor),
        session.peer_limit,
        session.budget_ms,
    )


def tensors(session: Session) -> Iterator[Row]:
    """random, fully contracted, nonzero products of Riemann tensors, against SymPy's canonicalize"""
    in_sympy(session, [0, 2, 1, 3, 4, 5])  # Its first call imports more of SymPy.
    for count in (count for count in SIZES if session.groups.wants(f"riemann_{count}")):
        choices, slots = random.Random(count), 4 * count
        for sample in "abcdefgh"[:SAMPLES]:
            # permsift sees most zeros without a search, so they would flatter it.
            ours = None
            while ours is None:
                indices = [*choices.sample(range(slots), slots), slots, slots + 1]
                ours = in_permsift(session, indices)
            theirs = in_sympy(session, indices) if session.with_peers else Result()
            session.agree(str(indices), ours.answer, theirs.answer)
            yield Row("canonical tensor", f"riemann_{count} {sample}", ours, sympy_name(), theirs)

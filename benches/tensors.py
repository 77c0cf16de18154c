#!/usr/bin/env python3
"""Times canonical forms of fully contracted products of Riemann tensors, beside SymPy's `canonicalize`.

Both start from the generators of one tensor's symmetries, and their answers must agree. The contractions are random,
but not zero, since permsift sees most zeros without a search. Times are CPU times, and permsift's include the call
through ctypes. If SymPy reaches the cap, that counts as its time, so the ratio is a lower bound.
"""

import argparse
import ctypes
import random
import signal
import sys
import time
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import geometric_mean

from sympy.combinatorics import Permutation  # type: ignore[import-untyped, import-not-found, unused-ignore]
from sympy.combinatorics.tensor_can import (  # type: ignore[import-untyped, import-not-found, unused-ignore]
    canonicalize,
    riemann_bsgs,
)

from harness.build import output_of, work_folder

SIZES = (2, 5, 10, 15, 20, 25, 30, 35, 40, 45, 50)
SYMMETRIC = 0

Form = list[int] | None


def array(numbers: Sequence[int]) -> "ctypes.Array[ctypes.c_uint32]":
    return (ctypes.c_uint32 * len(numbers))(*numbers)


def time_permsift(library: ctypes.CDLL, indices: list[int]) -> tuple[float, Form]:
    slots, generators = len(indices) - 2, [generator.array_form for generator in riemann_bsgs[1]]
    images = [image for generator in generators for image in generator]
    out, is_zero, size = array(indices), ctypes.c_bool(), ctypes.c_size_t
    arguments = (
        *(None, array([4, slots // 4, SYMMETRIC, len(generators)]), size(1)),
        *(array(images), size(len(images)), array([slots, SYMMETRIC]), size(1)),
        *(array(indices), size(len(indices)), out, size(len(out)), ctypes.byref(is_zero)),
    )
    function: Callable[..., int] = library.permsift_canonical_tensor
    if status := function(*arguments):
        sys.exit(f"{indices}: permsift gave the status {status}")
    runs, start = 0, time.thread_time()
    while (spent := time.thread_time() - start) < 0.02:
        for _ in range(runs + 1):
            function(*arguments)
        runs += runs + 1
    return spent / runs, None if is_zero else list(out)


def time_sympy(indices: list[int], cap: float) -> tuple[float, Form]:
    """The form is None at the cap. The thread's clock is used, since a timer makes the process's coarse."""
    slots, tensor = len(indices) - 2, Permutation(indices)
    start = time.thread_time()
    try:
        signal.setitimer(signal.ITIMER_PROF, cap)
        form = canonicalize(tensor, list(range(slots)), SYMMETRIC, (*riemann_bsgs, slots // 4, SYMMETRIC))
        signal.setitimer(signal.ITIMER_PROF, 0)
    except TimeoutError:
        return cap, None
    return time.thread_time() - start, form or []


def give_up(*_: object) -> None:
    raise TimeoutError


def measure(library: ctypes.CDLL, tensors: int, samples: int, cap: float) -> float:
    """Prints one row, and returns its ratio."""
    choices, slots = random.Random(tensors), 4 * tensors
    ours: list[float] = []
    theirs: list[float] = []
    while len(ours) < samples:
        indices = [*choices.sample(range(slots), slots), slots, slots + 1]
        seconds, form = time_permsift(library, indices)
        if form is None:
            continue
        peer_seconds, peer_form = time_sympy(indices, cap)
        if peer_form not in (None, form):
            sys.exit(f"{indices}: permsift gave {form}, and SymPy {peer_form}")
        ours.append(seconds)
        theirs.append(peer_seconds)
    ratio, over = geometric_mean(theirs) / geometric_mean(ours), "over " if cap in theirs else ""
    cells = f"{1e6 * geometric_mean(ours):.0f} µs | {over}{1e3 * geometric_mean(theirs):.1f} ms | {over}{ratio:.0f}"
    print(f"| {tensors} | {cells} |", flush=True)
    return ratio


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sizes", nargs="*", type=int, default=SIZES, help="numbers of tensors")
    parser.add_argument("--samples", type=int, default=3, help="products of each size")
    parser.add_argument("--cap", type=float, default=5, help="seconds that SymPy gets for one product")
    parser.add_argument("--library", type=Path, help="a libpermsift to time, instead of a new release build")
    options = parser.parse_args()
    if options.library is None:
        output_of("cargo", "build", "--release", "--package", "permsift", "--lib")
        options.library = work_folder().parent / "release" / "libpermsift.so"
    library = ctypes.CDLL(str(options.library.resolve()))
    signal.signal(signal.SIGPROF, give_up)
    time_sympy([0, 2, 1, 3, 4, 5], options.cap)  # Its first call imports more of SymPy.
    print("| tensors | permsift | SymPy | ratio |\n| --- | --- | --- | --- |")
    ratios = [measure(library, tensors, options.samples, options.cap) for tensors in options.sizes]
    print(f"\nThe geometric mean of the ratios is {geometric_mean(ratios):.0f}.")


if __name__ == "__main__":
    main()

"""Suites on what a host cares about besides the answer: kernels, threads, interrupts and loading."""

import os
from collections.abc import Iterator

from .figures import Result, Row
from .groups import permutation_lines
from .machine import cpu_fact
from .membership import members_of
from .orders import ITERATIVE, LARGE
from .session import Session

# Values of PERMSIFT_KERNEL, and the CPU flag that each needs.
KERNELS = {"avx2": "avx2", "avx512": "avx512vbmi", "neon": "asimd"}


def kernels(session: Session) -> Iterator[Row]:
    """each vector kernel that this CPU has, against the scalar one"""
    flags = (cpu_fact("flags") or cpu_fact("Features")).split()
    for kernel in (kernel for kernel, flag in KERNELS.items() if flag in flags):
        for group in session.groups.select(["m24", "cube_3", "cube_5"]):
            path, count = members_of(session, group)
            sides = (kernel, "scalar")
            works = {"Knuth's method": [session.order(group, side, method=ITERATIVE) for side in sides]}
            for task in ["contains", "contains_many"]:
                works[task] = [session.ours(task, group, count, side, input=path) for side in sides]
            for work, (ours, scalar) in works.items():
                yield Row(f"the {kernel} kernel", f"{group.name} {work}", ours, "the scalar kernel", scalar)


def threads(session: Session) -> Iterator[Row]:
    """two threads against one. It needs two idle CPUs"""
    if len(os.sched_getaffinity(0)) < 2:
        return
    own = [session.groups.own(name) for name in ["gl_d_2_19"] if session.groups.wants(name)]
    for group in own + session.groups.select(LARGE):
        two = session.order(group, threads=2)
        yield Row("order on two threads", group.name, two, "one thread", session.order(group))
    for group in session.groups.select(["m24", "cube_3", "cube_5", "co2_2300"]):
        path, count = members_of(session, group)
        copies = 16_000_000 // (count * group.degree)
        one, two = (
            session.ours("contains_many", group, count, input=path, copies=copies, threads=threads)
            for threads in (1, 2)
        )
        yield Row("a batch on two threads", group.name, two, "one thread", one)


def interrupts(session: Session) -> Iterator[Row]:
    """the longest delay from permsift_interrupt to the return, at ten moments of an order"""
    for group in session.groups.select(["psl_2_10007", "random_100000", "fi23_31671", "co0_196560"]):
        if found := session.ours("interrupt", group, group.residue()).values:
            note = f"{found['stopped']:.0f} of {found['runs']:.0f} calls were stopped"
            yield Row("delay of an interrupt", group.name, Result(found["worst_ns"] / 1e9), note=note)


def parsing(session: Session) -> Iterator[Row]:
    """permsift_read_group on large texts in memory"""
    for group in session.groups.select(["dihedral_100000", "random_100000", "two_chain_600", *LARGE]):
        if seconds := session.ours("parse", group, len(permutation_lines(group.path))).seconds:
            yield Row("reading a megabyte", group.name, Result(seconds * 1e6 / group.path.stat().st_size))

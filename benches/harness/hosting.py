"""Suites on what a host cares about besides the answer: kernels, threads, interrupts and loading."""

from .groups import permutation_lines
from .machine import cpu_fact
from .membership import members_of
from .orders import ITERATIVE, LARGE
from .session import Session
from .tables import Table, Time, at_least, at_most, duration, megabytes, number, ratio, times, verdict

# Each value of PERMSIFT_KERNEL, and the CPU flags that it needs.
KERNELS = {"scalar": set(), "avx2": {"avx2"}, "avx512": {"avx512vbmi"}}


def kernels(session: Session) -> Table:
    """each kernel that this CPU has"""
    table = Table(["group", "work", "scalar", "AVX2", "AVX-512", "AVX2 ÷ AVX-512", "target"])
    flags = set(cpu_fact("flags").split())
    for group in session.groups.select(["m24", "cube_3", "cube_5"]):
        path, count = members_of(session, group)
        found: dict[str, dict[str, Time | None]] = {
            "iterative order": {},
            "contains": {},
            "contains_many": {},
        }
        for kernel in (kernel for kernel, needs in KERNELS.items() if needs <= flags):
            found["iterative order"][kernel] = session.order(group, kernel, method=ITERATIVE).time
            for task in ["contains", "contains_many"]:
                found[task][kernel] = session.ours(task, group, count, kernel, input=path).time
        for work, time in found.items():
            cost = ratio(time.get("avx2"), time.get("avx512"))
            durations = [duration(time.get(kernel)) for kernel in KERNELS]
            table.add(group.name, work, *durations, times(cost), at_most(cost, 3))
    return table


def threads(session: Session) -> Table:
    """two threads against one"""
    table = Table(["group", "work", "one thread", "two threads", "speed-up", "target"])

    def add(name: str, work: str, one: Time | None, two: Time | None) -> None:
        speed_up = ratio(one, two)
        table.add(name, work, duration(one), duration(two), times(speed_up), at_least(speed_up, 1.6))

    for group in session.groups.select(LARGE[1:]):
        add(group.name, "proved order", session.order(group).time, session.order(group, threads=2).time)
    for group in session.groups.select(["m24", "cube_3", "cube_5", "co2_2300"]):
        path, count = members_of(session, group)
        copies = 16_000_000 // (count * group.degree)
        one, two = (
            session.ours("contains_many", group, count, input=path, copies=copies, threads=threads).time
            for threads in (1, 2)
        )
        add(group.name, f"batch of {count * copies:,}, each", one, two)
    return table


def interrupts(session: Session) -> Table:
    """the delay from permsift_interrupt to the call's return"""
    table = Table(["group", "whole call", "calls stopped", "longest delay", "target"])
    for group in session.groups.select(["psl_2_10007", "random_100000", *LARGE[1:]]):
        if found := session.ours("interrupt", group, group.residue()).values:
            whole, worst = Time(found["whole_ns"] / 1e9), Time(found["worst_ns"] / 1e9)
            stopped = f"{found['stopped']:.0f} of {found['runs']:.0f}"
            met = verdict("< 50 ms", worst.seconds < 0.05)
            table.add(group.name, duration(whole), stopped, duration(worst), met)
    return table


def parsing(session: Session) -> Table:
    """permsift_read_group on large files"""
    table = Table(["group", "file", "time", "speed", "target"])
    for group in session.groups.select(["dihedral_100000", "random_100000", "two_chain_600", *LARGE[1:]]):
        size = group.path.stat().st_size
        if time := session.ours("parse", group, len(permutation_lines(group.path))).time:
            speed = size / 1e6 / time.seconds
            met = verdict("100 MB/s", speed >= 100)
            table.add(group.name, megabytes(size), duration(time), f"{number(speed)} MB/s", met)
    return table

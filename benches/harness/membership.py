"""Suites that time membership tests."""

from pathlib import Path

from .groups import Group, permutation_lines
from .session import Session
from .tables import COMPARISON, Table, comparison


def query_count(group: Group) -> int:
    """Too many for a branch predictor to learn, or as many as fit in about 8 MB."""
    return min(4096, 2_000_000 // group.degree)


def members_of(session: Session, group: Group) -> tuple[Path, int]:
    """A file of members, and how many it holds."""
    path = session.groups.draw("members", group, query_count(group))
    return path, len(permutation_lines(path))


def contains(session: Session) -> Table:
    """single membership tests against GAP's in"""
    table = Table(["group", "input", *COMPARISON])
    names = ["m24", "cube_3", "j2_100", "cube_5", "u6_2_672", "co2_2300", "fi23_31671"]
    for group in session.groups.select(names):
        target = 12 if group.degree <= 256 else 3
        misses = session.groups.draw("misses", group, query_count(group))
        for label, (path, expected) in {
            "members": members_of(session, group),
            "near misses": (misses, 0),
        }.items():
            ours = session.ours("contains", group, expected, input=path)
            gap = session.gap("contains", group, ours, target, input=path)
            table.add(group.name, label, *comparison(ours.time, gap.time, target))
    return table


def batches(session: Session) -> Table:
    """permsift_contains_many against GAP's in"""
    table = Table(["group", *COMPARISON])
    for group in session.groups.select(["m24", "cube_3"]):
        path, count = members_of(session, group)
        ours = session.ours("contains_many", group, count, input=path)
        gap = session.gap("contains", group, ours, 150, input=path)
        table.add(group.name, *comparison(ours.time, gap.time, 150))
    return table

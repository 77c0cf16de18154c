"""The suite on single members."""

from collections.abc import Iterator
from pathlib import Path

from .figures import Row
from .groups import Group, permutation_lines
from .session import Session

GROUPS = ["m24", "cube_3", "j2_100", "cube_5", "u6_2_672", "psl_10_2", "co2_2300", "fi23_31671"]


def query_count(group: Group) -> int:
    """Too many for a branch predictor to learn, or as many as fit in about 8 MB."""
    return min(4096, 2_000_000 // group.degree)


def members_of(session: Session, group: Group) -> tuple[Path, int]:
    """A file of members, and how many it holds."""
    path = session.groups.draw("members", group, query_count(group))
    return path, len(permutation_lines(path))


def members(session: Session) -> Iterator[Row]:
    """membership tests, singly and in one call, and random elements, against GAP"""
    for group in session.groups.select(GROUPS):
        path, count = members_of(session, group)
        misses = session.groups.draw("misses", group, query_count(group))
        for operation, case, task, queries, expected in [
            ("membership", group.name, "contains", path, count),
            ("membership", f"{group.name} near misses", "contains", misses, 0),
            ("membership in batches", group.name, "contains_many", path, count),
        ]:
            ours = session.ours(task, group, expected, input=queries)
            yield Row(
                operation, case, ours, session.gap_name, session.gap("contains", group, ours, input=queries)
            )
        yield session.beside_gap("random element", group.name, "random_element", group, count=count // 4)

"""Suites on the questions that follow the order: subgroups, homomorphisms, words and search."""

import math
from collections.abc import Iterator

from .figures import Result, Row
from .session import Session

SEARCHED = ["m24", "cube_3", "e8_polytope", "metric_7", "mip_cov1075", "co3_276", "u6_2_672", "s50_on_pairs"]
PROBLEMS = 8

# The largest orbit that GAP is asked to list.
LONGEST_ORBIT = 50_000


def subgroups(session: Session) -> Iterator[Row]:
    """the stabilizer of 3 points, the normal closure of a member and the derived subgroup, against GAP"""
    for group in session.groups.select(["m24", "cube_3", "cube_5", "co2_2300", "fi23_31671"]):
        points, member = session.groups.draw("sets_of_3", group, 4), session.groups.draw("members", group, 1)
        yield session.beside_gap(
            "pointwise stabilizer", group.name, "pointwise_stabilizer", group, input=points
        )
        yield session.beside_gap("normal closure", group.name, "normal_closure", group, input=member)
        yield session.beside_gap("derived subgroup", group.name, "derived_subgroup", group)


def homomorphisms(session: Session) -> Iterator[Row]:
    """a homomorphism, its kernel, and the preimage of a point's stabilizer, against GAP"""
    for name, label, kind in [
        ("cube_5", "on its pieces", "blocks"),
        ("m24_wr_m12", "on its blocks", "blocks"),
        ("co2_2300", "to itself", "sets_of_1"),
    ]:
        for group in session.groups.select([name]):
            blocks = session.groups.draw(kind, group, 1)
            yield session.beside_gap(
                "kernel and preimage", f"{name} {label}", "homomorphism", group, input=blocks
            )


def words(session: Session) -> Iterator[Row]:
    """the first word and later ones, with their mean lengths, against GAP's PreImagesRepresentative"""
    for group in session.groups.select(["m24", "j2_100", "cube_3", "cube_4", "cube_5"]):
        members = session.groups.draw("members", group, 100)
        first = session.beside_gap("first word", group.name, "first_word", group, input=members)
        yield first
        if first.ours.is_finished:
            ours = session.ours("word", group, 100, input=members)
            theirs = session.gap("word", group, ours, input=members) if first.theirs.is_finished else Result()
            lengths = [f"{side.values['length']:.0f} letters" for side in (ours, theirs) if side.values]
            yield Row("later words", group.name, ours, session.gap_name, theirs, " against ".join(lengths))


def searches(session: Session) -> Iterator[Row]:
    """set stabilizers, intersections with conjugates and centralizers, against GAP"""
    for group in session.groups.select(SEARCHED):
        for label, task, kind in [
            ("random sets", "set_stabilizer", "random_sets"),
            ("structured sets", "set_stabilizer", "structured_sets"),
            ("near conjugates", "intersection", "short_cycles"),
            ("random conjugates", "intersection", "permutations"),
            ("members", "centralizer", "members_and_powers"),
        ]:
            problems = session.groups.draw(kind, group, PROBLEMS)
            yield session.beside_gap(
                task.replace("_", " "), f"{group.name} {label}", task, group, input=problems
            )


def images(session: Session) -> Iterator[Row]:
    """minimal images of 6 and 12 points. On smaller sets, GAP checks the answers by listing orbits"""
    for group in session.groups.select(SEARCHED):
        for size in (6, 12):
            ours = session.ours(
                "minimal_image", group, input=session.groups.draw(f"sets_of_{size}", group, 200)
            )
            yield Row("minimal image", f"{group.name} {size} points", ours)
        size = max((k for k in range(2, 7) if math.comb(group.degree, k) <= LONGEST_ORBIT), default=2)
        session.beside_gap(
            "", "", "minimal_image", group, input=session.groups.draw(f"sets_of_{size}", group, 2)
        )

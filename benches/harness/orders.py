"""Suites that time the way from generators to an order."""

import math
from collections.abc import Iterator
from dataclasses import replace

from .figures import Result, Row
from .groups import Group
from .session import Session

ITERATIVE, RANDOM = 2, 3  # PERMSIFT_METHOD_KNUTH_ITERATIVE and PERMSIFT_METHOD_RANDOM

# By PERMSIFT_TECHNIQUE_* bit.
TECHNIQUES = [
    "product",
    "giant",
    "bound",
    "normal",
    "Sims",
    "Schreier",
    "action",
    "base",
    "elimination",
    "Frattini",
]

LARGE = ["co0_196560", "fi24p_306936", "hn_1140000"]
SPORADIC_AND_LINEAR = [
    *["m12", "m24", "j2_100", "co3_276", "suz_1782", "co2_2300", "fi23_31671", *LARGE],
    *["agl_4_2", "agl_8_2", "psu4_3", "u6_2_672", "psl_10_2", "psl_2_10007", "s50_on_pairs"],
]

# A first run in a new GAP can take this long, however small the work.
GAP_WARMING_SECONDS = 0.2


def techniques(result: Result) -> str:
    bits = int(result.values.get("techniques", 0))
    return " ".join(name for bit, name in enumerate(TECHNIQUES) if bits >> bit & 1)


def proved_order(session: Session, group: Group) -> Result:
    """A giant's order is left in factors: its digits would be most of the work, and GAP writes none."""
    return session.order(group, factored=1) if group.is_giant() else session.order(group)


def against_best_method(session: Session, operation: str, group: Group) -> Row:
    """On a group that is no giant, the giant test only comes before Size."""
    ours = proved_order(session, group)
    tested = session.gap("giant_order", group, ours) if group.is_giant() else Result()
    if tested.seconds and tested.is_finished:
        plain = session.gap("order", group, ours, tested.seconds + GAP_WARMING_SECONDS)
        best = min(tested, plain, key=lambda result: result.seconds or math.inf)
    else:
        best = session.gap("order", group, ours)
    return Row(operation, group.name, ours, session.gap_name, best, techniques(ours))


def orders(session: Session) -> Iterator[Row]:
    """the proved order of each group that the benchmark builds, against GAP"""
    for name in filter(session.groups.wants, session.groups.own_names):
        yield against_best_method(session, "order", session.groups.own(name))


def collection(session: Session) -> Iterator[Row]:
    """the same for the groups of the collection"""
    for group in session.groups.select(list(session.groups.collection)):
        yield against_best_method(session, "order, in the collection", group)


def genss(session: Session) -> Iterator[Row]:
    """the proved order against the unproved chain of GAP's package genss"""
    for group in session.groups.up_to(math.inf):
        ours = proved_order(session, group)
        theirs = session.gap("genss_order", group, replace(ours, answer=None), package="genss")
        is_wrong = theirs.values.get("residue", group.residue()) != group.residue()
        yield Row("order", group.name, ours, "genss, unproved", theirs, "genss's order was wrong" * is_wrong)


def proofs(session: Session) -> Iterator[Row]:
    """the proved order against permsift's own unproved one"""
    for group in session.groups.select(SPORADIC_AND_LINEAR):
        unproved = session.order(group, method=RANDOM)
        yield Row("proved order", group.name, session.order(group), "the unproved order", unproved)


def iterative(session: Session) -> Iterator[Row]:
    """Knuth's iterative method against GAP's Size"""
    for group in session.groups.select(["m12", "m24", "cube_3", "shuffle_52", "s8_wr_s8"]):
        ours = session.order(group, method=ITERATIVE)
        theirs = session.gap("order", group, ours)
        yield Row("order by Knuth's method", group.name, ours, session.gap_name, theirs)


def incremental(session: Session) -> Iterator[Row]:
    """a membership test before each new generator, against GAP's in and ClosureGroup"""
    names = ["cube_5", "mip_cov1075", "dense_transpositions_100", "mip_neos820146", "mip_macrophage"]
    for group in session.groups.select(names):
        yield session.beside_gap("order, generator by generator", group.name, "incremental", group)


def families(session: Session) -> Iterator[Row]:
    """large groups with long bases and disguised generators, in plain products"""
    for name, _ in session.groups.families():
        group = session.groups.own(name)
        order, unit = session.order(group, factored=1), Result(session.ours("product", group).seconds)
        yield Row("long base: order", name, order, "a plain product", unit, techniques(order))
        if order.is_finished:
            members, points = (
                session.groups.draw("members", group, 2),
                session.groups.draw("sets_of_3", group, 1),
            )
            for operation, ours in {
                "membership": session.ours("contains", group, 2, input=members),
                "random element": session.ours("random_element", group, 2, count=2),
                "stabilizer of 3 points": session.ours("pointwise_stabilizer", group, input=points),
            }.items():
                yield Row(f"long base: {operation}", name, ours, "a plain product", unit)


def growth(session: Session) -> Iterator[Row]:
    """the order's time and memory at about ten times the degree"""
    short_bases = [
        ["dihedral_100000", "dihedral_1000000"],
        ["psl_2_10007", "psl_2_100003"],
        ["random_100000", "random_1000000"],
        ["swaps_4000", "swaps_40000"],
    ]
    for names in [pair for pair in short_bases if session.groups.wants(pair[0])] + session.groups.families():
        sparse = int(names[0].startswith(("swaps", "rows")))
        small = session.groups.own(names[0])
        before = session.order(small, factored=1, sparse=sparse)
        if before.is_finished and (large := session.groups.own(names[1])).degree >= 5 * small.degree:
            after = session.order(large, factored=1, sparse=sparse)
            note = f"degree ×{large.degree / small.degree:.0f}; "
            note += f"input ×{large.path.stat().st_size / small.path.stat().st_size:.0f}"
            yield Row("order at ten times the degree", large.name, after, "the smaller group", before, note)

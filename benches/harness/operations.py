"""Suites on the questions that follow the order: subgroups, words and search."""

import math

from .groups import Group
from .membership import query_count
from .session import Option, Result, Session
from .tables import (
    ABSENT,
    COMPARISON,
    Ratio,
    Table,
    at_least,
    at_most,
    comparison,
    duration,
    geometric_mean,
    number,
    ratio,
    times,
    verdict,
)

SEARCHED = ["m24", "cube_3", "e8_polytope", "metric_7", "mip_cov1075", "co3_276", "u6_2_672", "s50_on_pairs"]
PROBLEMS = 8

# The largest orbit that GAP is asked to list.
LONGEST_ORBIT = 300_000


def both(
    session: Session, task: str, group: Group, target: float, **options: Option
) -> tuple[Result, Result]:
    ours = session.ours(task, group, None, "", **options)
    return ours, session.gap(task, group, ours, target, 0, **options)


def subgroups(session: Session) -> Table:
    """stabilizers, closures and random elements against GAP"""
    table = Table(["group", "work", *COMPARISON])
    for group in session.groups.select(["m24", "cube_3", "cube_5", "co2_2300", "fi23_31671"]):
        tasks: dict[str, dict[str, Option]] = {
            "pointwise_stabilizer": {"input": session.groups.draw("sets_of_3", group, 4)},
            "normal_closure": {"input": session.groups.draw("members", group, 1)},
            "derived_subgroup": {},
            "random_element": {"count": query_count(group) // 4},
        }
        for task, options in tasks.items():
            ours, gap = both(session, task, group, 10, **options)
            table.add(group.name, task.replace("_", " "), *comparison(ours.time, gap.time, 10))
    return table


def homomorphisms(session: Session) -> Table:
    """a kernel and a preimage against GAP"""
    table = Table(["group", "map", *COMPARISON])
    for name, label in [
        ("cube_5", "on its pieces"),
        ("m24_wr_m12", "on its blocks"),
        ("co2_2300", "to itself"),
    ]:
        for group in session.groups.select([name]):
            kind = "sets_of_1" if label == "to itself" else "blocks"
            ours, gap = both(session, "homomorphism", group, 20, input=session.groups.draw(kind, group, 1))
            table.add(name, label, *comparison(ours.time, gap.time, 20))
    return table


def stabilizers(session: Session) -> Table:
    """the stabilizer of 3 points against the group's own order"""
    table = Table(["group", "order", "stabilizer", "stabilizer ÷ order", "target"])
    for group in session.groups.select(["random_100000", "mip_tanglegram2"]):
        own = session.order(group, factored=1, sparse=1).time
        points = session.groups.draw("sets_of_3", group, 1)
        stabilizer = session.ours("pointwise_stabilizer", group, input=points, sparse=1).time
        cost = ratio(stabilizer, own)
        table.add(group.name, duration(own), duration(stabilizer), times(cost), at_most(cost, 3))
    return table


def words(session: Session) -> Table:
    """word lengths against GAP's PreImagesRepresentative"""
    table = Table(
        ["group", "length", "set-up", "a word", "GAP length", "GAP set-up", "GAP, a word", "target"]
    )

    def cells(set_up: Result, steady: Result) -> list[str]:
        length = steady.values.get("length")
        return [number(length) if length else ABSENT, duration(set_up.time), duration(steady.time)]

    for group in session.groups.select(["m24", "j2_100", "cube_3", "cube_4", "cube_5"]):
        members = session.groups.draw("members", group, 100)
        set_up, steady = session.ours("first_word", group, input=members), Result()
        if set_up.time and not set_up.time.at_limit:
            steady = session.ours("word", group, 100, input=members)
        if group.name in ("cube_4", "cube_5"):
            table.add(group.name, *cells(set_up, steady), ABSENT, ABSENT, ABSENT, "")
            continue
        gap_set_up = session.gap("first_word", group, set_up, 1, input=members)
        gap_steady = session.gap("word", group, steady, 1, input=members)
        met = None
        if steady.values and gap_steady.values and (faster := ratio(gap_set_up.time, set_up.time)):
            length, most = steady.values["length"], 80 if group.name == "cube_3" else math.inf
            met = length < gap_steady.values["length"] and length <= most and faster.value >= 1
        table.add(group.name, *cells(set_up, steady), *cells(gap_set_up, gap_steady), verdict("shorter", met))
    return table


def searches(session: Session) -> Table:
    """set stabilizers, intersections and centralizers against GAP"""
    table = Table(["group", "problem", *COMPARISON])
    speed_ups: dict[str, list[Ratio | None]] = {}
    for group in session.groups.select(SEARCHED):
        for label, task, kind in [
            ("random sets", "set_stabilizer", "random_sets"),
            ("structured sets", "set_stabilizer", "structured_sets"),
            ("near conjugate", "intersection", "short_cycles"),
            ("random conjugate", "intersection", "permutations"),
            ("centralizer", "centralizer", "members_and_powers"),
        ]:
            ours, gap = both(session, task, group, 1, input=session.groups.draw(kind, group, PROBLEMS))
            speed_ups.setdefault(task, []).append(ratio(gap.time, ours.time))
            table.add(group.name, label, *comparison(ours.time, gap.time, 1))
    for task, found in speed_ups.items():
        if mean := geometric_mean(found):
            label = f"geometric mean of {sum(map(bool, found))}"
            table.add(label, task.replace("_", " "), "", "", times(mean), at_least(mean, 10))
    return table


def images(session: Session) -> Table:
    """minimal images per second, and against listing the orbit"""
    rates = ["6 points, per second", "12 points, per second"]
    table = Table(["group", *rates, "points", "permsift", "GAP's orbit", "speed-up"])
    for group in session.groups.select(SEARCHED):
        cells = []
        for size in (6, 12):
            time = session.ours(
                "minimal_image", group, input=session.groups.draw(f"sets_of_{size}", group, 200)
            ).time
            cells.append(f"{'< ' * time.at_limit}{number(1 / time.seconds)}" if time else ABSENT)
        size = max((k for k in range(2, 7) if math.comb(group.degree, k) <= LONGEST_ORBIT), default=2)
        sets = session.groups.draw(f"sets_of_{size}", group, PROBLEMS)
        ours, gap = both(session, "minimal_image", group, 1, input=sets)
        table.add(group.name, *cells, str(size), *comparison(ours.time, gap.time, 1)[:3])
    return table

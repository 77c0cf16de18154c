"""Suites that time the way from generators to an order."""

from .session import Result, Session
from .tables import (
    ABSENT,
    COMPARISON,
    Ratio,
    Table,
    Time,
    at_least,
    at_most,
    comparison,
    duration,
    geometric_mean,
    megabytes,
    number,
    ratio,
    times,
    verdict,
)

ITERATIVE = 2  # PERMSIFT_METHOD_KNUTH_ITERATIVE
TECHNIQUES = ["product", "giant", "bound", "normal", "Sims", "Schreier"]  # by PERMSIFT_TECHNIQUE_* bit

HARD_FOR_GAP = [
    *["cube_7", "shuffle_200", "s16_wr_s16", "two_chain_600", "sylow3_729"],
    *["mip_macrophage", "mip_neos820146"],
]
GIANTS = [
    *["sym_16", "random_64", "dense_cycles_100", "dense_random_100", "dense_transpositions_100"],
    *["random_1000", "random_100000"],
]
LARGE = ["fi23_31671", "co0_196560", "fi24p_306936", "hn_1140000"]


def techniques(result: Result) -> str:
    bits = int(result.values.get("techniques", 0))
    return ", ".join(name for bit, name in enumerate(TECHNIQUES) if bits >> bit & 1) or ABSENT


def iterative(session: Session) -> Table:
    """Knuth's iterative method against GAP's Size"""
    table = Table(["group", *COMPARISON])
    for group in session.groups.select(["m12", "m24", "cube_3", "shuffle_52", "s8_wr_s8"]):
        ours = session.order(group, method=ITERATIVE)
        table.add(group.name, *comparison(ours.time, session.gap("order", group, ours, 20).time, 20))
    return table


def orders(session: Session) -> Table:
    """the proved order of every group against GAP's Size"""
    table = Table(["group", "degree", "proof", "memory", *COMPARISON])
    speed_ups = []
    for group in sorted(session.groups.select(session.groups.names), key=lambda group: group.degree):
        target = 200 if group.name in HARD_FOR_GAP else 10
        ours = session.order(group)
        gap = session.gap("order", group, ours, target)
        speed_ups.append(ratio(gap.time, ours.time))
        facts = [group.name, str(group.degree), techniques(ours), megabytes(ours.peak_bytes)]
        table.add(*facts, *comparison(ours.time, gap.time, target))
    if mean := geometric_mean(speed_ups):
        label = f"geometric mean of {sum(map(bool, speed_ups))}"
        table.add(label, "", "", "", "", "", times(mean), at_least(mean, 100))
    return table


def small(session: Session) -> Table:
    """the default method against the iterative one, up to degree 64"""
    table = Table(["group", "default", "iterative", "default ÷ iterative", "target"])
    for group in session.groups.select(session.groups.names):
        if group.degree <= 64:
            auto, knuth = session.order(group).time, session.order(group, method=ITERATIVE).time
            cost = ratio(auto, knuth)
            table.add(group.name, duration(auto), duration(knuth), times(cost), at_most(cost, 1.5))
    return table


def giants(session: Session) -> Table:
    """symmetric and alternating groups against GAP's giant test"""
    table = Table(["group", *COMPARISON])
    for group in session.groups.select(GIANTS):
        ours = session.order(group, factored=1)
        table.add(group.name, *comparison(ours.time, session.gap("giant_order", group, ours, 5).time, 5))
    return table


def large(session: Session) -> Table:
    """the large groups, proved, against GAP's unproved random := 900"""
    table = Table(["group", *COMPARISON, "permsift memory", "GAP memory", "memory target"])
    for group in session.groups.select(LARGE):
        ours = session.order(group)
        gap = session.gap("unproved_order", group, ours, 5, limit=20 * session.settings.gap_limit)
        lean = ours.peak_bytes < min(gap.peak_bytes, 10**9) if ours.peak_bytes and gap.peak_bytes else None
        memory = [megabytes(ours.peak_bytes), megabytes(gap.peak_bytes), verdict("< GAP, < 1 GB", lean)]
        table.add(group.name, *comparison(ours.time, gap.time, 5), *memory)
    return table


def bandwidth(session: Session) -> Table:
    """the large groups against memory bandwidth"""
    columns = ["proved order", "memcpy", "in copies of its memory", "plain product", "in plain products"]
    table = Table(["group", *columns])
    groups = session.groups.select(LARGE)
    for group in groups:
        ours = session.order(group)
        megabyte, product = session.ours("copy", groups[0]).time, session.ours("product", group).time
        if megabyte and ours.peak_bytes:
            copies = ratio(ours.time, Time(megabyte.seconds * ours.peak_bytes / 1e6))
            copying = [f"{number(1e-3 / megabyte.seconds)} GB/s", times(copies)]
            multiplying = [duration(product), times(ratio(ours.time, product))]
            table.add(group.name, duration(ours.time), *copying, *multiplying)
    return table


def scaling(session: Session) -> Table:
    """time and memory at ten times the degree"""
    table = Table(["groups", "time", "growth", "memory", "growth", "target"])
    for names in [
        ("dihedral_100000", "dihedral_1000000"),
        ("psl_2_10007", "psl_2_100003"),
        ("random_100000", "random_1000000"),
        ("swaps_4000", "swaps_40000"),
    ]:
        if not any(map(session.groups.wants, names)):
            continue
        sparse = int(names[0].startswith("swaps"))
        before, after = (session.order(session.groups.get(name), factored=1, sparse=sparse) for name in names)
        slower = ratio(after.time, before.time)
        larger = (
            Ratio(after.peak_bytes / before.peak_bytes) if after.peak_bytes and before.peak_bytes else None
        )
        time = [f"{duration(before.time)} → {duration(after.time)}", times(slower)]
        memory = [f"{megabytes(before.peak_bytes)} → {megabytes(after.peak_bytes)}", times(larger)]
        worse = max(slower, larger, key=lambda growth: growth.value) if slower and larger else None
        table.add(" → ".join(names), *time, *memory, at_most(worse, 20))
    return table


def incremental(session: Session) -> Table:
    """a membership test before each new generator"""
    table = Table(["group", "all at once", "one by one", "GAP, one by one", "speed-up"])
    names = ["cube_5", "mip_cov1075", "dense_transpositions_100", "mip_neos820146", "mip_macrophage"]
    groups = session.groups.select([*names, "mip_tanglegram2"])
    groups += [session.groups.get(name) for name in ["swaps_4000"] if session.groups.wants(name)]
    for group in groups:
        at_once = session.order(group, factored=1, sparse=1)
        ours = session.ours("incremental", group, group.residue())
        # GAP stores every image: 4000 generators on a million points would take over 10 GB.
        gap = session.gap("incremental", group, ours, 1) if group.degree < 100_000 else Result()
        speed_up = times(ratio(gap.time, ours.time))
        table.add(group.name, duration(at_once.time), duration(ours.time), duration(gap.time), speed_up)
    return table

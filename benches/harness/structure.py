"""The suite on the structure of a group."""

from collections.abc import Iterator

from structure.sides import Gap, Permsift, Question, Subject

from .figures import Result, Row
from .groups import permutation_lines
from .session import Session

GROUPS = "m24 j2_100 cube_3 co3_276 u6_2_672 e8_polytope shuffle_24 s8_wr_s8 psl_10_2 suz_1782 co2_2300"
MOST_RUNS = 9


def questions(ours: Permsift, name: str, group: Subject) -> Iterator[tuple[str, str, Question]]:
    for prime in (2, 3):
        case = f"{name} p={prime}"
        yield "Sylow subgroup", case, Question("sylow", group, prime)
        yield (
            "normalizer of a Sylow subgroup",
            case,
            Question("normalizer", group, ours.sylow_subgroup(group, prime)),
        )
    yield "composition series", name, Question("series", group)
    yield "conjugacy classes", name, Question("classes", group)


def median(session: Session, side: Permsift | Gap, question: Question, limit: float) -> Result:
    runs = [side.time(question, limit)]
    while len(runs) < MOST_RUNS and 1000 * sum(run.seconds for run in runs) < session.budget_ms:
        runs.append(side.time(question, limit))
    session.agree(question.kind, *(run.answer for run in runs))
    middle = sorted(runs, key=lambda run: run.seconds)[(len(runs) - 1) // 2]
    is_stopped = middle.answer is None
    return Result(middle.seconds, is_stopped, answer=None if is_stopped else str(middle.answer))


def structure(session: Session) -> Iterator[Row]:
    """Sylow subgroups, their normalizers, composition series and classes, against GAP"""
    permsift, gap = Permsift(session.library), Gap(session.saved_gap()) if session.with_peers else None
    try:
        for group in session.groups.select(GROUPS.split()):
            subject = Subject(f"[{','.join(permutation_lines(group.path))}]", group.order())
            for operation, case, question in questions(permsift, group.name, subject):
                ours = median(session, permsift, question, session.limit)
                theirs = median(session, gap, question, session.limit_beside(ours)) if gap else Result()
                session.agree(f"{operation} of {case}", ours.answer, theirs.answer)
                yield Row(operation, case, ours, session.gap_name, theirs)
    finally:
        if gap:
            gap.stop()

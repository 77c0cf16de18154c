from pathlib import Path

from permsift import Group

CUBE = (Path(__file__).resolve().parents[3] / "examples" / "rubik.txt").read_text()


def symmetric(degree: int) -> Group:
    return Group([[*range(1, degree), 0], [1, 0]])


def slow() -> Group:
    """The perfect shuffles of 20000 cards, whose order takes far longer than any test waits."""
    return Group(
        [[2 * (card % 10000) + (card // 10000 + lead) % 2 for card in range(20000)] for lead in (0, 1)]
    )

from pathlib import Path

from permsift import Group

CUBE = (Path(__file__).resolve().parents[3] / "examples" / "rubik.txt").read_text()


def symmetric(degree: int) -> Group:
    return Group([[*range(1, degree), 0], [1, 0]])


def slow() -> Group:
    """Two automorphisms of a tree with 20000 leaves, whose order takes far longer than any test waits."""

    def turned(leaf: int) -> int:
        image, width = 0, 1
        for branches in (2, 2, 2, 2, 2, 5, 5, 5, 5):
            image += width * ((leaf // width + (leaf % width) ** 3 // 7 % 1009) % branches)
            width *= branches
        return image

    return Group([[*range(1, 20000), 0], [turned(leaf) for leaf in range(20000)]])

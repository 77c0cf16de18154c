"""Times Sylow subgroups, their normalizers, composition series and classes beside GAP. See docs/structure.md."""

import argparse
import json
import shlex
import statistics
from collections.abc import Iterator
from pathlib import Path

from sides import Gap, Permsift, Question, Sample, Subject

ROOT = Path(__file__).resolve().parents[2]
GROUPS = "m24 j2_100 cube_3 co3_276 u6_2_672 e8_polytope shuffle_24 s8_wr_s8 psl_10_2 suz_1782 co2_2300"
COLUMNS = "sylow-2 sylow-3 normalizer-2 normalizer-3 series classes"

# A question is asked again, up to this often, until it has taken this many seconds.
MOST_REPEATS = 9
ENOUGH_SECONDS = 0.3


def options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.ArgumentDefaultsHelpFormatter
    )
    parser.add_argument(
        "--library", type=Path, default=ROOT / "target/release/libpermsift.so", help="what to time"
    )
    parser.add_argument(
        "--folder", type=Path, default=ROOT.parent / "shared/groups", help="NAME.txt and answers.json"
    )
    parser.add_argument("--gap", default="gap", help="the command that starts GAP; empty for no peer")
    parser.add_argument("--limit", type=float, default=30, help="CPU seconds for one question")
    parser.add_argument("--gap-limit", type=float, default=5, help="the same for GAP")
    parser.add_argument("--groups", nargs="+", default=GROUPS.split(), help="the rows")
    parser.add_argument("--columns", nargs="+", default=COLUMNS.split(), help="the questions")
    return parser.parse_args()


def read(folder: Path, name: str) -> Subject:
    lines = [line for line in (folder / f"{name}.txt").read_text().splitlines() if line.startswith("(")]
    order = json.loads((folder / "answers.json").read_text())[name]["order"]
    return Subject(f"[{','.join(lines)}]", int(order))


def questions(ours: Permsift, group: Subject, columns: list[str]) -> Iterator[Question]:
    for column in columns:
        kind, _, prime = column.partition("-")
        yield Question(
            kind, group, ours.sylow_subgroup(group, int(prime)) if kind == "normalizer" else int(prime or 0)
        )


def median(side: Permsift | Gap, question: Question, limit: float) -> Sample:
    samples = [side.time(question, limit)]
    while len(samples) < MOST_REPEATS and sum(sample.seconds for sample in samples) < ENOUGH_SECONDS:
        samples.append(side.time(question, limit))
    answers = {sample.answer for sample in samples}
    if len(answers - {None}) > 1:
        raise SystemExit(f"{question.kind} gave different answers: {answers}")
    return sorted(samples, key=lambda sample: sample.seconds)[len(samples) // 2]


def shown(sample: Sample) -> str:
    milliseconds = float(f"{1000 * sample.seconds:.2g}")
    return f"{'>' if sample.answer is None else ''}{milliseconds:g}"


def main() -> None:
    chosen = options()
    ours, gap = Permsift(chosen.library), Gap(shlex.split(chosen.gap)) if chosen.gap else None
    print("CPU milliseconds" + (f", permsift / GAP {gap.evaluate('GAPInfo.Version')}" if gap else "") + "\n")
    print(f"| group | {' | '.join(chosen.columns)} |\n|{' --- |' * (1 + len(chosen.columns))}")
    ratios: dict[str, list[float]] = {column: [] for column in chosen.columns}
    for name in chosen.groups:
        print(f"| `{name}` |", end="", flush=True)
        asked = questions(ours, read(chosen.folder, name), chosen.columns)
        for column, question in zip(chosen.columns, asked, strict=True):
            samples = [median(ours, question, chosen.limit)]
            if gap:
                samples.append(median(gap, question, chosen.gap_limit))
                ratios[column].append(samples[1].seconds / samples[0].seconds)
            if len({sample.answer for sample in samples} - {None}) > 1:
                raise SystemExit(f"\n{name}, {column}: the answers differ: {samples}")
            print(f" {' / '.join(map(shown, samples))} |", end="", flush=True)
        print()
    if gap:
        gap.stop()
        for label, summary in [("geometric mean", statistics.geometric_mean), ("least", min)]:
            print(
                f"| ratio, {label} | {' | '.join(f'{summary(column):.3g}' for column in ratios.values())} |"
            )
        overall = statistics.geometric_mean(ratio for column in ratios.values() for ratio in column)
        print(f"\nGeometric mean of all ratios: {overall:.3g}. A time at its limit counts as the limit.")


main()

"""The command line."""

import argparse
import shutil
import sys
from pathlib import Path

from . import hosting, machine, membership, operations, orders
from .build import build, work_folder
from .groups import SHARED, Catalogue
from .publish import publish
from .record import Record
from .session import Session, Settings

SUITES = {
    suite.__name__: suite
    for suite in [
        orders.orders,
        orders.iterative,
        orders.small,
        orders.giants,
        orders.large,
        orders.bandwidth,
        orders.scaling,
        orders.incremental,
        membership.contains,
        membership.batches,
        operations.subgroups,
        operations.stabilizers,
        operations.homomorphisms,
        operations.words,
        operations.searches,
        operations.images,
        hosting.kernels,
        hosting.threads,
        hosting.interrupts,
        hosting.parsing,
    ]
}


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="benches/run",
        description="Times permsift's C ABI beside GAP, checks the answers, and prints Markdown tables.",
        epilog="suites:\n" + "\n".join(f"  {name:12} {suite.__doc__}" for name, suite in SUITES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add = parser.add_argument
    add("suites", nargs="*", metavar="SUITE", help="the suites to run (default: all)")
    add("-g", "--groups", default="*", metavar="PATTERNS", help="only these groups, such as 'm24,cube_*'")
    add("--own-groups", action="store_true", help="ignore ../shared/groups")
    add("--alone", action="store_true", help="do not run GAP")
    add(
        "--gap-from",
        type=Path,
        metavar="JSON",
        help="take GAP's times from an earlier run, where it has them",
    )
    add("--gap-limit", type=float, default=10, metavar="SECONDS", help="GAP's time for one run (default: 10)")
    add(
        "--limit", type=float, default=60, metavar="SECONDS", help="permsift's time for one run (default: 60)"
    )
    add("--budget", type=int, default=300, metavar="MS", help="repeat each run for this long (default: 300)")
    add("--statistic", choices=["median", "least"], default="median", help="'least' suits a busy machine")
    add("--quick", action="store_true", help="check that the benchmark works: one run each, on m24 alone")
    add("--library", type=Path, metavar="FILE", help="time this libpermsift.so, and build none")
    add("--json", type=Path, metavar="FILE", help="the results file (default: target/benchmark/results.json)")
    add("--publish", action="store_true", help="measure nothing: copy the results file into docs")
    add("-v", "--verbose", action="store_true", help="show each command, ready for a profiler")
    arguments = parser.parse_args()
    if unknown := set(arguments.suites) - set(SUITES):
        parser.error(f"no suite is called {', '.join(sorted(unknown))}")
    if arguments.quick:
        arguments.groups, arguments.budget = "m24", 0
    return arguments


def run(arguments: argparse.Namespace, folder: Path, results: Path) -> Record:
    with_gap = not arguments.alone and shutil.which("gap") is not None
    if not with_gap and not arguments.alone:
        print("gap is not installed, so permsift runs alone", file=sys.stderr)
    programs = build(folder, arguments.library)
    use_shared = SHARED.exists() and not arguments.own_groups
    groups = Catalogue(programs.inputs, arguments.groups.split(","), use_shared)
    settings = Settings(
        with_gap,
        arguments.gap_limit,
        arguments.limit,
        arguments.budget,
        arguments.statistic,
        arguments.verbose,
    )
    session = Session(programs.timer, groups, settings)
    setting = f"{machine.describe(with_gap)}. Each time is the {settings.statistic} of its runs."
    if arguments.gap_from:
        earlier = Record.load(arguments.gap_from).measurements
        session.measurements |= {key: found for key, found in earlier.items() if key.startswith("gap ")}
        setting += " GAP's times are from an earlier run."
    record = Record(setting, settings.statistic, {}, session.measurements, session.faults)
    print(setting)
    for name in arguments.suites or SUITES:
        table = SUITES[name](session)
        if table.rows:
            record.tables[name] = table
            print(f"\n## {name}: {SUITES[name].__doc__}\n\n{table.markdown()}", flush=True)
            record.save(results)
    return record


def main() -> int:
    arguments = parse_arguments()
    folder = work_folder()
    results = arguments.json or folder / "results.json"
    if arguments.publish:
        publish(Record.load(results))
        return 0
    record = run(arguments, folder, results)
    if not record.tables:
        print("no group of these suites passes the filter", file=sys.stderr)
    for fault in record.faults:
        print(f"FAULT {fault}", file=sys.stderr)
    return 1 if record.faults or not record.tables else 0

"""Builds the release library and the benchmark's two programs."""

import json
import os
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BENCHES = ROOT / "benches"


@dataclass(frozen=True)
class Programs:
    timer: Path
    inputs: Path


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout


def is_stale(product: Path, sources: Iterable[Path]) -> bool:
    return not product.exists() or any(path.stat().st_mtime > product.stat().st_mtime for path in sources)


def work_folder() -> Path:
    """Where programs, inputs and results go: `benchmark` in Cargo's target folder."""
    metadata = json.loads(output_of("cargo", "metadata", "--no-deps", "--format-version=1"))
    folder = Path(metadata["target_directory"]) / "benchmark"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def build(folder: Path, library: Path | None) -> Programs:
    if library is None:
        output_of("cargo", "build", "--release", "--package", "permsift", "--lib")
        library = folder.parent / "release" / "libpermsift.so"
    by_soname = folder / "libpermsift.so.0"
    by_soname.unlink(missing_ok=True)
    by_soname.symlink_to(library.resolve())

    programs = Programs(timer=folder / "timer", inputs=folder / "inputs")
    if is_stale(programs.timer, [*BENCHES.glob("timer/*"), ROOT / "include" / "permsift.h"]):
        flags = ["-std=c11", "-O2", "-g", "-Wall", "-Wextra", "-Werror", "-pthread", "-Iinclude"]
        link = [str(by_soname), f"-Wl,-rpath,{folder}", "-o", str(programs.timer)]
        output_of(os.environ.get("CC", "cc"), *flags, *sorted(BENCHES.glob("timer/*.c")), *link)
    if is_stale(programs.inputs, [*BENCHES.glob("inputs/*"), *ROOT.glob("tests/common/plain/*.rs")]):
        output_of(
            "rustc", "--edition=2024", "-Copt-level=1", BENCHES / "inputs/main.rs", "-o", programs.inputs
        )
    return programs

"""Builds the release library and the benchmark's programs. Several runs may share the folder."""

import fcntl
import hashlib
import json
import os
import subprocess
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BENCHES = ROOT / "benches"
HEADER = ROOT / "include" / "permsift.h"


def output_of(*command: str | Path, **environment: str) -> str:
    env = os.environ | environment
    return subprocess.run(command, cwd=ROOT, env=env, check=True, stdout=subprocess.PIPE, text=True).stdout


@cache
def work_folder() -> Path:
    """Where programs and inputs go: `benchmark` in Cargo's target folder."""
    metadata = json.loads(output_of("cargo", "metadata", "--no-deps", "--format-version=1"))
    folder = Path(metadata["target_directory"]) / "benchmark"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


@contextmanager
def renewing(product: Path, sources: Iterable[Path]) -> Iterator[bool]:
    """Whether the caller must make `product` anew. Other runs wait meanwhile."""
    with product.with_name(f"{product.name}.lock").open("a") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        stamp = Path(lock.name).stat()
        is_stale = not (stamp.st_size and product.exists())
        is_stale = is_stale or any(path.stat().st_mtime > stamp.st_mtime for path in sources)
        if is_stale:
            lock.truncate(0)
        yield is_stale
        if is_stale:
            lock.write("made\n")


def library_at(path: Path | None) -> Path:
    """The library as libpermsift.so, in a folder of its own for LD_LIBRARY_PATH. None builds it."""
    if path is None:
        output_of("cargo", "build", "--release", "--package", "permsift", "--lib")
        path = work_folder().parent / "release" / "libpermsift.so"
    path = path.resolve(strict=True)
    folder = work_folder() / f"library-{hashlib.sha256(bytes(path)).hexdigest()[:8]}"
    folder.mkdir(exist_ok=True)
    for link in (folder / "libpermsift.so", folder / "libpermsift.so.0"):
        with renewing(link, []):
            if not link.is_symlink():
                link.symlink_to(path)
    return folder / "libpermsift.so"


def c_program(name: str, sources: list[Path], library: Path, *flags: str) -> Path:
    """Functions are bound when first called, so an older library can run the tasks that it has."""
    program = work_folder() / name
    with renewing(program, [*sources, HEADER]) as is_stale:
        if is_stale:
            options = ["-std=c11", "-O2", "-g", "-Wall", "-Wextra", "-Werror", "-pthread", "-Iinclude"]
            files = [source for source in sources if source.suffix == ".c"]
            link = [f"-L{library.parent}", "-lpermsift", "-Wl,-z,lazy", *flags]
            output_of(os.environ.get("CC", "cc"), *options, *files, *link, "-o", program)
    return program


def inputs_program() -> Path:
    program = work_folder() / "inputs"
    with renewing(program, [*BENCHES.glob("inputs/*"), *ROOT.glob("tests/common/plain/*.rs")]) as is_stale:
        if is_stale:
            output_of("rustc", "--edition=2024", "-Copt-level=2", BENCHES / "inputs/main.rs", "-o", program)
    return program

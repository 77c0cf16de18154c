"""Running commands, and building the packages."""

import atexit
import functools
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = ROOT / "bindings" / "tests" / "programs"
CUBE = ROOT / "examples" / "rubik.txt"
TOOLS = Path(sys.executable).parent
WARNINGS = ["-Wall", "-Wextra", "-Wpedantic", "-Werror"]
PREBUILT = os.environ.get("PERMSIFT_PREBUILT")
HAS_STATIC_LIBRARY = PREBUILT is None or (Path(PREBUILT) / "libpermsift.a").exists()

# What each program called cube.* prints: the order; whether two corners can be twisted in opposite senses, and one
# alone; and where sigma(47, 0) takes 47.
CUBE_ANSWERS = "43252003274489856000\ntrue false\n0\n"

# Builds that need no optimiser, such as those that show a package to be complete, share their dependencies.
CHEAP = {
    "CARGO_TARGET_DIR": str(ROOT / "target" / "hosts" / "unoptimised"),
    "CARGO_PROFILE_RELEASE_OPT_LEVEL": "0",
    "CARGO_PROFILE_RELEASE_LTO": "off",
    "CARGO_PROFILE_RELEASE_CODEGEN_UNITS": "16",
}

Environment = Mapping[str, str]


def run(*command: str | Path, env: Environment | None = None, cwd: Path = ROOT, stdin: str = "") -> str:
    """Returns the standard output of a command that must succeed. `env` adds to the environment."""
    done = subprocess.run(
        command,
        env={**os.environ, **(env or {})},
        cwd=cwd,
        input=stdin,
        capture_output=True,
        text=True,
        timeout=900,
        check=False,
    )
    assert done.returncode == 0, f"{command} gave {done.returncode}\n{done.stdout}\n{done.stderr}"
    return done.stdout


def header_functions() -> set[str]:
    header = (ROOT / "include" / "permsift.h").read_text()
    return set(re.findall(r"^(?!typedef)\w.*?(permsift_\w+)\(", header, re.MULTILINE))


def pkg_config(env: Environment, *arguments: str) -> list[str]:
    return shlex.split(run("pkg-config", "--cflags", "--libs", *arguments, env=env))


def user_at(home: Path) -> Environment:
    """The environment of a new user, who shares only the Rust toolchain."""
    rust = {"CARGO_HOME": Path.home() / ".cargo", "RUSTUP_HOME": Path.home() / ".rustup"}
    return {"HOME": str(home), **{name: os.environ.get(name, str(path)) for name, path in rust.items()}}


@functools.cache
def shared_library() -> Path:
    """Builds the library that all tests share, unless PERMSIFT_PREBUILT names a folder that holds one."""
    if PREBUILT is None:
        run("make")
        return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "install" / "libpermsift.so"
    # The Makefile then finds the files where Cargo would have left them.
    target = Path(tempfile.mkdtemp(prefix="permsift-prebuilt-"))
    atexit.register(shutil.rmtree, target)
    (target / "release").mkdir()
    library = Path(shutil.copy(Path(PREBUILT) / "libpermsift.so", target / "release"))
    if HAS_STATIC_LIBRARY:
        (target / "release" / "libpermsift.a").symlink_to(Path(PREBUILT).resolve() / "libpermsift.a")
    else:
        run("ar", "rc", target / "release" / "libpermsift.a")
    os.environ["MAKEFLAGS"] = f"CARGO=true CARGO_TARGET_DIR={target}"
    return library


def install(home: Path) -> Environment:
    """Installs the library as docs/hosts/install.md does, and returns the environment that finds it."""
    prefix = home / ".local"
    shared_library()
    run("make", "install", f"PREFIX={prefix}")
    return {**user_at(home), "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig", "LD_LIBRARY_PATH": f"{prefix}/lib"}


def build_wheel(folder: Path) -> Path:
    env = {"PERMSIFT_LIBRARY": str(shared_library())}
    run(TOOLS / "pip", "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", folder, ".", env=env)
    (wheel,) = folder.glob("permsift-*.whl")
    return wheel

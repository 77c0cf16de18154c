"""`make install`, and C projects outside the checkout that use what it installs."""

import re
import shutil
from pathlib import Path

import pytest

from support import (
    CUBE,
    CUBE_ANSWERS,
    HAS_STATIC_LIBRARY,
    PROGRAMS,
    ROOT,
    WARNINGS,
    Environment,
    pkg_config,
    run,
)

NO_LOADER_PATH = {"LD_LIBRARY_PATH": ""}
LINKS_STATICALLY = pytest.mark.skipif(not HAS_STATIC_LIBRARY, reason="PERMSIFT_PREBUILT has no libpermsift.a")


def files_under(folder: Path) -> list[str]:
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if not path.is_dir())


def needs_shared_library(program: Path) -> bool:
    return "[libpermsift.so.0]" in run("readelf", "-d", program)


def test_staged_install_and_uninstall(tmp_path: Path) -> None:
    variables = [f"DESTDIR={tmp_path}", "PREFIX=/opt/p", "LIBDIR=/opt/p/lib64"]
    run("make")
    run("make", "install", "CARGO=false", "RUSTC=false", *variables)
    found = {"PKG_CONFIG_PATH": f"{tmp_path}/opt/p/lib64/pkgconfig"}
    version = run("pkg-config", "--modversion", "permsift", env=found).strip()
    assert run("cargo", "pkgid", "-p", "permsift").strip().endswith(version)
    assert f'Version := "{version}"' in (ROOT / "bindings" / "gap" / "PackageInfo.g").read_text()
    assert pkg_config(found, "permsift") == ["-I/opt/p/include", "-L/opt/p/lib64", "-lpermsift"]
    assert files_under(tmp_path / "opt" / "p") == [
        "include/permsift.h",
        "include/permsift.hpp",
        "lib64/cmake/permsift/permsift-config-version.cmake",
        "lib64/cmake/permsift/permsift-config.cmake",
        "lib64/libpermsift.a",
        "lib64/libpermsift.so",
        "lib64/libpermsift.so.0",
        f"lib64/libpermsift.so.{version}",
        "lib64/pkgconfig/permsift.pc",
    ]
    for template in [*tmp_path.rglob("*.cmake"), *tmp_path.rglob("*.pc")]:
        assert not re.search(f"@[A-Z_]+@|{re.escape(str(tmp_path))}", template.read_text())
    run("make", "uninstall", *variables)
    assert files_under(tmp_path) == []


@LINKS_STATICALLY
@pytest.mark.parametrize("kind", ["shared", "static", "all static"])
def test_pkg_config(kind: str, installed: Environment, tmp_path: Path) -> None:
    flags = (
        pkg_config(installed, "permsift")
        if kind == "shared"
        else pkg_config(installed, "--static", "permsift")
    )
    if kind == "static":
        flags = [flag.replace("-lpermsift", "-l:libpermsift.a") for flag in flags]
    if kind == "all static":
        flags.append("-static")
    run("cc", "-std=c99", *WARNINGS, PROGRAMS / "cube.c", *flags, cwd=tmp_path)
    program = tmp_path / "a.out"
    assert needs_shared_library(program) == (kind == "shared")
    assert (
        run(program, env=installed if kind == "shared" else NO_LOADER_PATH, stdin=CUBE.read_text())
        == CUBE_ANSWERS
    )


@LINKS_STATICALLY
def test_cmake_in_a_tree_that_was_moved(tmp_path: Path) -> None:
    run("make", "install", f"PREFIX={tmp_path}/first place")
    prefix = (tmp_path / "first place").rename(tmp_path / "second place")
    project = shutil.copytree(PROGRAMS, tmp_path / "project")
    run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=project)
    run("cmake", "--build", "build", cwd=project)
    for kind in ["shared", "static"]:
        program = project / "build" / kind
        assert needs_shared_library(program) == (kind == "shared")
        assert run(program, env=NO_LOADER_PATH, stdin=CUBE.read_text()) == CUBE_ANSWERS

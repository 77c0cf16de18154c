"""Each way to get permsift without a checkout runs the main job on the cube."""

import json
import re
import shutil
import sys
from pathlib import Path

import pytest

from support import CHEAP, CUBE, CUBE_ANSWERS, PREBUILT, PROGRAMS, ROOT, TOOLS, Environment, pkg_config, run


@pytest.fixture(scope="module")
def repository(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A repository that holds the working tree, so that uncommitted changes are tested too."""
    if PREBUILT:
        pytest.skip("this compiles the library, and PERMSIFT_PREBUILT is set")
    folder = tmp_path_factory.mktemp("repository")
    for name in run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    settings = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
    run("git", "init", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", *settings, "commit", "--no-verify", "-m", "Copy the working tree", cwd=folder)
    return folder


@pytest.fixture(scope="module")
def dist(repository: Path, library: Path) -> Path:
    """What `make dist` writes. With no SOURCES, it takes the library that is built already."""
    run(
        "make",
        "dist",
        "SOURCES=",
        f"STAGE={library.parent}",
        f"DIST_TOOLS={TOOLS.parent}",
        "DIST=target/dist",
        cwd=repository,
    )
    folder = repository / "target" / "dist"
    assert sorted(path.suffix for path in folder.iterdir()) == [".crate", ".gz", ".gz", ".whl"]
    return folder


def test_c_archive(dist: Path, tmp_path: Path) -> None:
    (archive,) = dist.glob("permsift-*-linux.tar.gz")
    run("tar", "-xf", archive, cwd=tmp_path)
    (prefix,) = tmp_path.iterdir()
    assert (prefix / "LICENSE-MIT").exists()
    found = {"PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig", "LD_LIBRARY_PATH": f"{prefix}/lib"}
    flags = pkg_config(found, "permsift")
    assert Path(flags[0].removeprefix("-I")).samefile(prefix / "include")
    project = shutil.copytree(PROGRAMS, tmp_path / "project")
    run("cc", "cube.c", *flags, cwd=project)
    run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={prefix}", cwd=project)
    run("cmake", "--build", "build", cwd=project)
    for program in ["a.out", "build/shared", "build/static"]:
        assert run(project / program, env=found, cwd=tmp_path, stdin=CUBE.read_text()) == CUBE_ANSWERS


def test_crate(dist: Path, tmp_path: Path) -> None:
    (archive,) = dist.glob("permsift-*.crate")
    run("tar", "--touch", "-xf", archive, cwd=tmp_path)
    crate, project = tmp_path / archive.stem, tmp_path / "project"
    run("cargo", "new", "--vcs=none", project, cwd=tmp_path)
    shutil.copy(PROGRAMS / "cube.rs", project / "src" / "main.rs")
    shutil.copy(crate / "Cargo.lock", project)
    run("cargo", "add", "--path", crate, cwd=project)
    assert run("cargo", "run", "--release", env=CHEAP, cwd=project, stdin=CUBE.read_text()) == CUBE_ANSWERS


def test_cargo_install_from_git(repository: Path, tmp_path: Path) -> None:
    run(
        "cargo",
        "install",
        "--git",
        repository.as_uri(),
        "permsift-cli",
        "--root",
        tmp_path,
        env=CHEAP,
        cwd=tmp_path,
    )
    program = tmp_path / "bin" / "permsift"
    assert run(program, "order", CUBE, cwd=tmp_path) == CUBE_ANSWERS.splitlines(keepends=True)[0]
    run(program, "contains", CUBE, "(8,9,19)(6,35,17)", cwd=tmp_path)
    with pytest.raises(AssertionError, match="gave 1"):
        run(program, "contains", CUBE, "(8,9,19)", cwd=tmp_path)


def check_pip_install(source: str | Path, folder: Path, env: Environment) -> None:
    python = folder / "venv" / "bin" / "python"
    pip: list[str | Path] = [TOOLS / "pip", "--python", python, "--disable-pip-version-check"]
    run(sys.executable, "-m", "venv", "--without-pip", folder / "venv")
    run(*pip, "install", "--no-compile", source, env=env, cwd=folder)
    names = {package["name"] for package in json.loads(run(*pip, "list", "--format=json"))}
    assert names == {"permsift", "cffi", "pycparser"}
    assert run(python, "-I", PROGRAMS / "cube.py", cwd=folder, stdin=CUBE.read_text()) == CUBE_ANSWERS


def test_wheel_in_a_clean_environment(dist: Path, tmp_path: Path) -> None:
    (wheel,) = dist.glob("permsift-*-py3-none-manylinux_*.whl")
    verdict = " ".join(run(TOOLS / "auditwheel", "show", wheel).split())
    tag = re.search(r'consistent with the following platform tag: "(manylinux\w+)"', verdict)
    assert tag and tag[1] in wheel.name
    check_pip_install(wheel, tmp_path, {})


def test_python_source_package(dist: Path, tmp_path: Path) -> None:
    (archive,) = dist.glob("permsift-*[0-9].tar.gz")
    # With the archive's old dates, Cargo would take an earlier build for this one.
    run("tar", "--touch", "-xf", archive, cwd=tmp_path)
    (source,) = tmp_path.iterdir()
    check_pip_install(source, tmp_path, CHEAP)


def test_pip_install_from_git(repository: Path, tmp_path: Path) -> None:
    check_pip_install(f"git+{repository.as_uri()}", tmp_path, CHEAP)

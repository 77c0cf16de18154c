"""Each way to get permsift without a checkout runs the main job on the cube."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from support import CHEAP, CUBE, CUBE_ANSWERS, PREBUILT, PROGRAMS, ROOT, TOOLS, Environment, run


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


def test_crate(repository: Path, tmp_path: Path) -> None:
    run(
        "cargo",
        "package",
        "-p",
        "permsift",
        "--locked",
        "--no-verify",
        "--target-dir",
        tmp_path,
        cwd=repository,
    )
    (archive,) = (tmp_path / "package").glob("permsift-*.crate")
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


def test_wheel_in_a_clean_environment(wheel: Path, tmp_path: Path) -> None:
    check_pip_install(wheel, tmp_path, {})


def test_pip_install_from_git(repository: Path, tmp_path: Path) -> None:
    check_pip_install(f"git+{repository.as_uri()}", tmp_path, CHEAP)

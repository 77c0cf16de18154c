"""The Python package, as the wheel installs it."""

import sys
from pathlib import Path

import pytest

from support import ROOT, TOOLS, Environment, run


@pytest.fixture(scope="module")
def with_package(wheel: Path, tmp_path_factory: pytest.TempPathFactory) -> Environment:
    folder = tmp_path_factory.mktemp("site")
    run(TOOLS / "pip", "install", "--no-deps", "--target", folder, wheel)
    return {"PYTHONPATH": str(folder)}


def test_behaviour(with_package: Environment) -> None:
    run(TOOLS / "pytest", "bindings/python/tests", env=with_package)


def test_page(with_package: Environment) -> None:
    assert " 0 failed" in run(sys.executable, "-m", "doctest", "-v", "docs/hosts/python.md", env=with_package)


def test_types(with_package: Environment) -> None:
    """The tests are checked against the installed package, which mypy accepts only with its py.typed."""
    mypy: list[str | Path] = [TOOLS / "mypy", "--strict", "--cache-dir", ROOT / "target" / "hosts" / "mypy"]
    run(*mypy, "bindings/python/permsift")
    others = ["abi", "benchmark.py", "tests", "python/tests", "python/build_hook.py"]
    run(*mypy, *(f"bindings/{name}" for name in others), env=with_package)

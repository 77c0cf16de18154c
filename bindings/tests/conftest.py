from collections.abc import Iterator
from pathlib import Path

import pytest

pytest.register_assert_rewrite("pages", "support")

from support import TOOLS, Environment, build_wheel, install, run, shared_library


@pytest.fixture(scope="session", autouse=True)
def checkout_stays_clean() -> Iterator[None]:
    before = run("git", "status", "--porcelain")
    yield
    assert run("git", "status", "--porcelain") == before


@pytest.fixture(scope="session", autouse=True)
def library() -> Path:
    return shared_library()


@pytest.fixture(scope="session")
def installed(tmp_path_factory: pytest.TempPathFactory) -> Environment:
    return install(tmp_path_factory.mktemp("home"))


@pytest.fixture(scope="session")
def wheel(tmp_path_factory: pytest.TempPathFactory) -> Path:
    return build_wheel(tmp_path_factory.mktemp("wheel"))


@pytest.fixture(scope="session")
def with_package(wheel: Path, tmp_path_factory: pytest.TempPathFactory) -> Environment:
    folder = tmp_path_factory.mktemp("site")
    run(TOOLS / "pip", "install", "--no-deps", "--target", folder, wheel)
    return {"PYTHONPATH": str(folder)}

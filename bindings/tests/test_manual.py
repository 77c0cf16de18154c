"""The manual: its examples print what it shows, its links lead somewhere, and it names every function."""

import os
import re
from pathlib import Path

import pytest

from pages import blocks, prose, run_page
from support import (
    CHEAP,
    HAS_STATIC_LIBRARY,
    PREBUILT,
    ROOT,
    TOOLS,
    Environment,
    header_functions,
    run,
    user_at,
)

PAGES = {
    name: (ROOT / name).read_text()
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", "*.md").splitlines()
    if (ROOT / name).exists()
}


@pytest.fixture(scope="module")
def built(tmp_path_factory: pytest.TempPathFactory) -> Environment:
    """The environment that finds the command, and the crate with its dependencies."""
    if PREBUILT:
        programs = release = Path(PREBUILT).resolve()
    else:
        root = tmp_path_factory.mktemp("command")
        run("cargo", "install", "--locked", "--path", "cli", "--root", root, env=CHEAP)
        programs, release = root / "bin", Path(CHEAP["CARGO_TARGET_DIR"]) / "release"
    return {"PATH": f"{programs}:{TOOLS}:{os.environ['PATH']}", "CRATES": str(release / "deps")}


def skip_what_is_not_prebuilt(page: str, folder: Path) -> None:
    languages = {block.language for block in blocks(page)}
    for language, file in [("console", "permsift"), ("rust", "deps/libpermsift.rlib")]:
        if language in languages and not (folder / file).exists():
            pytest.skip(f"PERMSIFT_PREBUILT has no {file}")


@pytest.mark.parametrize("name", [name for name, page in PAGES.items() if name != "docs/hosts/install.md"])
def test_examples(
    name: str, installed: Environment, with_package: Environment, built: Environment, tmp_path: Path
) -> None:
    if PREBUILT:
        skip_what_is_not_prebuilt(PAGES[name], Path(PREBUILT))
    run_page(PAGES[name], tmp_path, {**installed, **with_package, **built})


@pytest.mark.skipif(not HAS_STATIC_LIBRARY, reason="PERMSIFT_PREBUILT has no libpermsift.a")
def test_installing_as_a_new_user(tmp_path: Path) -> None:
    run_page(PAGES["docs/hosts/install.md"], tmp_path, user_at(tmp_path / "home"))


@pytest.mark.parametrize(
    ("page", "complaint"),
    [
        ("```sh\necho 1\n```\n```text\n2\n```\n", "output differs"),
        ("```sh\nfalse\ntrue\n```\n", "gave 1"),
        ("```console\n$ echo 1 >&2\n```\n", "output differs"),
        ("```console\necho 1\n```\n", "output differs"),
        ("```pycon\n>>> 1\n2\n```\n", "Failed example"),
        ("```pycon\n1 / 0\n```\n", "no prompt"),
        ('```c\nputs("1");\n```\n```text\n2\n```\n', "output differs"),
        ('```c\nputs("1");\n```\n', "not shown"),
        ("```gap unused.g\n1;\n```\n", "nothing uses"),
        ("```gap\n1;\n```\n", "nothing would check"),
        ("```text\n1\n```\n", "nothing would check"),
        ("```\n1\n```\n", "nothing would check"),
        ("```sh ci\nmake nothing\n```\n", "no script"),
        ("Run\n\n    false\n", "outside a plain fence"),
        ("- Run\n  ```sh\n  false\n  ```\n", "outside a plain fence"),
    ],
)
def test_a_faulty_page_fails(page: str, complaint: str, installed: Environment, tmp_path: Path) -> None:
    with pytest.raises(AssertionError, match=complaint):
        run_page(page, tmp_path, installed)


def names_in(page: str) -> set[str]:
    """The C names in a page's prose. A column that is headed "after `permsift_`" leaves that prefix out."""
    names = set(re.findall(r"`(?:const )?(permsift_\w*[a-z])\b", prose(page)))
    for table in re.findall(r"(?:^\|.*\n)+", prose(page), re.MULTILINE):
        rows = [re.split(r"(?<!\\)\|", row) for row in table.splitlines()]
        for heading, *cells in zip(*rows, strict=True):
            if prefix := re.search(r"after `(permsift_\w*)`", heading):
                names |= {prefix[1] + name for name in re.findall(r"`(\w+)", " ".join(cells))}
    return names


def test_the_pages_name_the_functions_of_the_header() -> None:
    named = {name for page in PAGES.values() for name in names_in(page)}
    assert header_functions() - named == set()
    assert named - set(re.findall(r"\w+", (ROOT / "include" / "permsift.h").read_text())) == set()


def test_links_lead_somewhere_and_reach_every_page() -> None:
    reached = [ROOT / "README.md"]
    for page in reached:
        for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose(page.read_text())):
            target = (page.parent / file).resolve() if file else page
            assert target.exists(), f"{page} links to {file}"
            if anchor:
                headings = re.findall(r"^#+ (.*)", prose(target.read_text()), re.MULTILINE)
                anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]
                assert anchor in anchors, f"{page} links to {file}#{anchor}"
            if target.suffix == ".md" and target not in reached:
                reached.append(target)
    assert {str(page.relative_to(ROOT)) for page in reached} == set(PAGES)

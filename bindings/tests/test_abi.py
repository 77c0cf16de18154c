"""The ABI is as the baseline says, and the guard notices each kind of break."""

import re
import subprocess
from pathlib import Path

import pytest

from support import ROOT, Environment, run

GUARD = ROOT / "bindings" / "abi" / "guard.py"
HEADER = (ROOT / "include" / "permsift.h").read_text()
DEGREE = "permsift_status permsift_degree(const permsift_group *group, uint32_t *out);"
FUNCTIONS = re.findall(
    r"^(?!typedef).*?(permsift_\w+)\(", GUARD.with_name("baseline.txt").read_text(), re.MULTILINE
)


def guard(*arguments: str | Path) -> tuple[int, str]:
    done = subprocess.run([GUARD, *arguments], stdout=subprocess.PIPE, text=True, check=False)
    return done.returncode, done.stdout


def guard_edited(old: str, new: str, folder: Path) -> tuple[int, str]:
    assert HEADER.count(old) == 1
    (folder / "permsift.h").write_text(HEADER.replace(old, new))
    return guard("--header", folder / "permsift.h")


def test_nothing_was_removed_or_changed(installed: Environment) -> None:
    run(GUARD, "--library", Path(installed["LD_LIBRARY_PATH"]) / "libpermsift.so.0")


@pytest.mark.parametrize(
    ("old", "new", "complaint"),
    [
        (DEGREE, "", "removed: permsift_degree"),
        (DEGREE, DEGREE.replace("uint32_t", "size_t"), "changed: permsift_degree"),
        (DEGREE, DEGREE.replace("const ", ""), "changed: permsift_degree"),
        (DEGREE, DEGREE.replace("*out", "**out"), "changed: permsift_degree"),
        (DEGREE, DEGREE.replace("*out", "*out, bool more"), "changed: permsift_degree"),
        (DEGREE, DEGREE.replace("permsift_status", "bool"), "changed: permsift_degree"),
        ("uint64_t done, uint64_t total", "uint64_t total, uint64_t done", "changed: permsift_progress_fn"),
        ("typedef int32_t permsift_status", "typedef int64_t permsift_status", "changed: permsift_status"),
        (
            "#define PERMSIFT_ERROR_PARSE 4",
            "#define PERMSIFT_ERROR_PARSE 40",
            "changed: PERMSIFT_ERROR_PARSE",
        ),
        ("#define PERMSIFT_METHOD_RANDOM 3", "", "removed: PERMSIFT_METHOD_RANDOM"),
    ],
)
def test_a_break_fails(old: str, new: str, complaint: str, tmp_path: Path) -> None:
    status, output = guard_edited(old, new, tmp_path)
    assert status == 1 and complaint in output


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (DEGREE, DEGREE + "\nvoid permsift_novelty(void);\n#define PERMSIFT_ERROR_NOVEL 99"),
        (DEGREE, DEGREE.replace("*group, ", "*handle,\n    ").replace("*out", "*degree")),
        ("#define PERMSIFT_VERSION_NUMBER ", "#define PERMSIFT_VERSION_NUMBER 9"),
    ],
)
def test_an_addition_or_a_new_name_passes(old: str, new: str, tmp_path: Path) -> None:
    assert guard_edited(old, new, tmp_path)[0] == 0


def test_a_lost_export_and_a_new_soname_fail(tmp_path: Path) -> None:
    source = "".join(f"void {name}(void) {{}}\n" for name in FUNCTIONS if name != "permsift_order")
    run(
        "cc",
        "-shared",
        "-fPIC",
        "-Wl,-soname,libpermsift.so.1",
        "-xc",
        "-",
        "-o",
        tmp_path / "lib.so",
        stdin=source,
    )
    status, output = guard("--library", tmp_path / "lib.so")
    assert status == 1 and "SONAME" in output
    assert re.findall("not exported: (.*)", output) == ["permsift_order"]


def test_the_cpp_wrapper_uses_every_function() -> None:
    used = set(re.findall(r"\w+", "".join(path.read_text() for path in ROOT.glob("include/*.hpp"))))
    # Other functions do all that these do.
    assert set(FUNCTIONS) - used <= {"permsift_read_group", "permsift_version_number"}
    assert "permsift_order" in FUNCTIONS


def test_luajit_declares_what_the_header_does() -> None:
    declarations = (ROOT / "bindings" / "luajit" / "permsift.lua").read_text().split("[[")[1].split("]]")[0]
    run("cc", "-fsyntax-only", "-Werror", "-xc", "-", stdin=HEADER + declarations)

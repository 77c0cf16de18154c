"""The GAP package."""

import signal
import subprocess
import threading
import time
from pathlib import Path

import pytest

from support import CUBE, PROGRAMS, Environment, run, run_page

GAP = ["gap", "-q", "-A"]
STRICT_GAP = [*GAP, "--quitonbreak"]


@pytest.fixture(scope="module")
def user(installed: Environment) -> Environment:
    """A user with the package, which must find the library by itself."""
    run(
        "make",
        "-C",
        "bindings/gap",
        "install",
        "CFLAGS=-Wextra -Werror -isystem /usr/include/gap",
        env=installed,
    )
    return {"HOME": installed["HOME"]}


def test_page(installed: Environment, tmp_path: Path) -> None:
    run_page("gap.md", tmp_path, installed)


def test_checks(user: Environment) -> None:
    generators = ",".join(line for line in CUBE.read_text().splitlines() if line.startswith("("))
    script = f'cubeGenerators := [{generators}];; Read("{PROGRAMS}/checks.g");'
    assert run(*STRICT_GAP, env=user, stdin=script) == "done\n"


def test_errors_name_their_cause_and_gap_goes_on(user: Environment) -> None:
    causes = {
        "PermsiftStabChain(G, rec(memoryLimit := 1))": "permsift: ",
        "PermsiftStabChain(G, rec(threads := 0))": "the option threads",
        "PermsiftStabChain(G, rec(base := [0]))": "the option base",
        "PermsiftSize(G, rec(randomly := true))": "not randomly",
        "PermsiftSize(GL(2, 3))": "must be a permutation group",
        "PermsiftSigma(G, 0, 1)": "must be positive integers",
        "PermsiftSize(wrong)": "stored size 7, but its generators give 2",
    }
    script = [
        'LoadPackage("permsift");; G := Group((1,2,3,4,5), (1,2));; wrong := Group((1,2));; SetSize(wrong, 7);',
        'ERROR_OUTPUT := "*stdout*";;',
        *(f"{call};" for call in causes),
        "[HasSize(G), HasStabChainMutable(G)]; PermsiftSize(G);",
    ]
    script[1] = 'MakeReadWriteGlobal("ERROR_OUTPUT"); ' + script[1]
    *errors, before, after = run(*GAP, "-T", "-x", "1000", env=user, stdin="\n".join(script)).splitlines()
    assert len(errors) == len(causes) and "limit" in errors[0]
    for line, cause in zip(errors, causes.values(), strict=True):
        assert line.startswith("Error, permsift: ") and cause in line
    assert (before, after) == ("[ false, false ]", "120")


def test_a_saved_workspace_keeps_the_package(user: Environment, tmp_path: Path) -> None:
    question = "PermsiftSize(Group((1,2,3,4), (1,2)));"
    run(
        *STRICT_GAP,
        env=user,
        stdin=f'LoadPackage("permsift"); {question}\nSaveWorkspace("{tmp_path}/saved");',
    )
    assert run(*STRICT_GAP, "-L", tmp_path / "saved", env=user, stdin=question) == "24\n"


def test_ctrl_c_enters_the_break_loop_and_return_goes_on(user: Environment) -> None:
    # This cyclic code with its shift takes far longer than the test waits.
    script = """LoadPackage("permsift");;
        G := Group(PermList(Concatenation([3 .. 20000], [1, 2])), (1, 2)(10001, 10002));;
        Print("started\\n"); PermsiftStabChain(G);;
        Print("started\\n"); return;
        quit;
        Print(HasSize(G), " ", PermsiftSize(Group((1,2,3))), "\\n");
    """
    # GAP hears no signal that its parent ignores, as a background job would.
    command = ["env", "--default-signal=INT", f"HOME={user['HOME']}", *GAP]
    pipe, output = subprocess.PIPE, ""
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=subprocess.STDOUT, text=True) as gap:
        assert gap.stdin and gap.stdout
        watchdog = threading.Timer(90, gap.kill)
        watchdog.start()
        gap.stdin.write(script)
        gap.stdin.close()
        for line in gap.stdout:
            output += line
            if line.endswith("started\n"):
                time.sleep(1.5)
                gap.send_signal(signal.SIGINT)
        watchdog.cancel()
    assert output.count("user interrupt") == 2 and "false 3\n" in output

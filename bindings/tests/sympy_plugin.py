"""A pytest plugin that runs SymPy's own tests with `permsift.sympy.install()` in force."""

import pytest

import permsift.sympy

# These take minutes between them, and compute with finitely presented groups alone.
SLOW = {
    "test_coset_table.py::test_coset_enumeration",
    "test_coset_table.py::test_look_ahead",
    "test_fp_groups.py::test_low_index_subgroups",
    "test_rewriting.py::test_rewriting",
}


def pytest_configure(config: pytest.Config) -> None:
    for mark in ["slow", "tooslow", "nocache_fail"]:
        config.addinivalue_line("markers", f"{mark}: one of SymPy's")
    permsift.sympy.install()


def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    for item in items:
        if f"{item.path.name}::{item.name}" in SLOW:
            item.add_marker(pytest.mark.skip(reason="slow, and uses no permutation group"))


def pytest_terminal_summary(terminalreporter: pytest.TerminalReporter) -> None:
    for name, count in permsift.sympy.answered.most_common():
        terminalreporter.write_line(f"permsift answered {name}: {count}")

"""Describes the machine and the software that a run used."""

import os
import platform
import re
from pathlib import Path

from .build import output_of


def cpu_fact(name: str) -> str:
    """A field of /proc/cpuinfo, or "" if there is none."""
    path = Path("/proc/cpuinfo")
    found = re.search(rf"^{name}\s*: (.*)$", path.read_text(), re.MULTILINE) if path.exists() else None
    return found[1] if found else ""


def describe() -> str:
    flags = cpu_fact("flags").split()
    vectors = (
        "AVX-512 VBMI" if "avx512vbmi" in flags else "AVX2 but no AVX-512 VBMI" if "avx2" in flags else ""
    )
    memory = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")
    facts = [
        cpu_fact("model name") or platform.machine(),
        vectors,
        f"{os.cpu_count()} logical CPUs",
        f"{memory / 2**30:.0f} GiB",
        platform.system(),
        " ".join(output_of("rustc", "--version").split()[:2]),
    ]
    return ", ".join(filter(None, facts))

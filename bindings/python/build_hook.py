"""Adds the C library, and cffi's digest of the committed header, to the wheel. pyproject.toml names this file."""

import json
import os
import re
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from cffi import FFI
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

ROOT = Path(__file__).resolve().parents[2]


def build_library() -> Path:
    if prebuilt := os.environ.get("PERMSIFT_LIBRARY"):
        return Path(prebuilt).absolute()
    cargo = [os.environ.get("CARGO", "cargo"), "build", "--release", "--locked", "-p", "permsift"]
    try:
        output = subprocess.check_output([*cargo, "--message-format=json-render-diagnostics"], cwd=ROOT)
    except FileNotFoundError:
        raise SystemExit("building permsift needs Rust, but cargo was not found") from None
    messages = [json.loads(line) for line in output.splitlines()]
    (files,) = (item["filenames"] for item in messages if item.get("target", {}).get("name") == "permsift")
    return next(path for path in map(Path, files) if path.suffix in (".so", ".dylib", ".dll"))


def write_declarations(module: Path) -> None:
    header = (ROOT / "include" / "permsift.h").read_text(encoding="utf-8")
    # cffi has no preprocessor, but it reads constants.
    header = re.sub(r"#ifdef __cplusplus.*?#endif", "", header, flags=re.DOTALL)
    header = re.sub(r"^#(?!define \w+ \d).*", "", header, flags=re.MULTILINE)
    ffi = FFI()
    ffi.cdef(header)
    ffi.set_source("permsift._declarations", None)
    ffi.emit_python_code(str(module))


class Hook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            raise SystemExit("permsift cannot be installed as editable: install it again after a change")
        self.scratch = tempfile.TemporaryDirectory()
        library, module = build_library(), Path(self.scratch.name) / "_declarations.py"
        write_declarations(module)
        build_data["force_include"][str(library)] = f"permsift/libpermsift{library.suffix}"
        build_data["force_include"][str(module)] = f"permsift/{module.name}"
        # The library knows nothing of Python, so one wheel serves every version.
        build_data["tag"] = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
        build_data["pure_python"] = False

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()

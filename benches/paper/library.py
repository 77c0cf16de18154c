"""Knuth's table through the C ABI."""

import ctypes
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]

# In the order of their PERMSIFT_METHOD_* numbers, which start at 1.
METHODS = ("recursive", "iterative")
COUNTER_STEPS = 3


@dataclass(frozen=True)
class Run:
    order: int
    steps: int


def build() -> Path:
    command = ["cargo", "build", "--release", "--package=permsift", "--lib"]
    command.append("--message-format=json-render-diagnostics")
    output = subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True).stdout
    files = [Path(name) for line in output.splitlines() for name in json.loads(line).get("filenames", [])]
    return next(file for file in files if file.name in ("libpermsift.so", "libpermsift.dylib"))


class Library:
    def __init__(self, path: Path | None) -> None:
        self.library = ctypes.CDLL(str((path or build()).resolve()))
        self.library.permsift_error_message.restype = ctypes.c_char_p

    def call(self, name: str, *arguments: object) -> None:
        if self.library[f"permsift_{name}"](*arguments) != 0:
            raise SystemExit(f"permsift_{name}: {self.library.permsift_error_message().decode()}")

    def run(self, method: str, generators: list[list[int]]) -> Run:
        degree = len(generators[0])
        group, steps, order = ctypes.c_void_p(), ctypes.c_uint64(), ctypes.create_string_buffer(4096)
        self.call("create", degree, ctypes.byref(group))
        try:
            self.call("set_method", group, 1 + METHODS.index(method))
            for images in generators:
                self.call(
                    "add_generator", group, (ctypes.c_uint32 * degree)(*images), ctypes.c_size_t(degree)
                )
            self.call("knuth_counter", group, COUNTER_STEPS, ctypes.byref(steps))
            self.call("order", group, order, ctypes.c_size_t(len(order)), None)
        finally:
            self.library.permsift_destroy(group)
        return Run(int(order.value), steps.value)

"""Runs one measurement in a process of its own, by the protocol of timer/timer.h."""

import os
import queue
import re
import subprocess
import threading
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO

# How long a process may take over whatever is not its first timed run.
PATIENCE_SECONDS = 600.0


@dataclass
class Measurement:
    values: dict[str, float] = field(default_factory=dict)
    answer: str | None = None
    peak_bytes: int | None = None
    limit: float | None = None  # seconds for each operation, if the first run was stopped there
    error: str | None = None


def peak_memory(pid: int) -> int | None:
    """Peak resident memory. getrusage would count the driver's too, which a child inherits."""
    try:
        found = re.search(r"VmHWM:\s*(\d+) kB", Path(f"/proc/{pid}/status").read_text())
    except OSError:
        return None
    return int(found[1]) * 1024 if found else None


def forward_lines(stream: IO[str], lines: queue.Queue[str]) -> None:
    for line in stream:
        lines.put(line.strip())
    lines.put("error the process ended early")


def listen(lines: queue.Queue[str], limit: float) -> Measurement:
    result = Measurement()
    operations = 0  # in the run that the limit now applies to
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            line = lines.get(timeout=max(0.0, deadline - time.monotonic()))
        except queue.Empty:
            return Measurement(limit=limit / operations) if operations else Measurement(error="no reply came")
        match line.split(" ", 1):
            case ["done"]:
                return result
            case ["ready", count]:
                operations, deadline = int(count), time.monotonic() + limit
                result.values["operations"] = operations
            case ["first"]:
                operations, deadline = 0, time.monotonic() + PATIENCE_SECONDS
            case ["#I", _]:
                pass  # a remark of GAP's
            case ["answer", answer]:
                result.answer = answer
            case [name, number] if re.fullmatch(r"\d[\d.e+-]*", number):
                result.values[name] = float(number)
            case _:
                return Measurement(error=line.removeprefix("error "))


def measure(command: list[str], limit: float, script: str = "", **environment: str) -> Measurement:
    """Stops the process if its first run takes more than `limit` seconds."""
    with subprocess.Popen(
        command,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        env=os.environ | environment,
        text=True,
    ) as process:
        assert process.stdin and process.stdout
        lines: queue.Queue[str] = queue.Queue()
        reader = threading.Thread(target=forward_lines, args=(process.stdout, lines))
        reader.start()
        try:
            process.stdin.write(script)
            process.stdin.flush()
            result = listen(lines, limit)
            result.peak_bytes = peak_memory(process.pid)
            return result
        finally:
            process.kill()
            reader.join()

"""Work in SymPy, which is imported only when a suite needs it."""

import signal
import time
from collections.abc import Callable
from importlib import import_module
from typing import Any

from .figures import Result


def sympy(module: str = "") -> Any:
    return import_module(f"sympy.{module}" if module else "sympy")


def sympy_name() -> str:
    return f"SymPy {sympy().__version__}"


def give_up(*_: object) -> None:
    raise TimeoutError


def timed(work: Callable[[], object], limit: float, budget_ms: int) -> Result:
    """The median CPU time. It is the thread's, since a timer makes the clock of the process coarse."""
    times: list[float] = []
    signal.signal(signal.SIGPROF, give_up)
    try:
        signal.setitimer(signal.ITIMER_PROF, limit)
        while not times or 1000 * sum(times) < budget_ms:
            start = time.thread_time()
            answer = work()
            times.append(time.thread_time() - start)
            signal.setitimer(signal.ITIMER_PROF, 0)
    except TimeoutError:
        return Result(limit, is_stopped=True)
    return Result(sorted(times)[(len(times) - 1) // 2], answer=str(answer))

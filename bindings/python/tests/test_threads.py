"""Signals, callbacks and threads."""

import math
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import pytest
from samples import slow, symmetric

import permsift
from permsift import Group, Method, Progress


def with_ctrl_c(work: Callable[[], object]) -> None:
    """The timer is Python code, so it fires only if the call has released the GIL."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT])
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            work()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)


def test_ctrl_c_stops_a_query_and_a_change() -> None:
    with_ctrl_c(slow().order)
    group = symmetric(1500)
    with_ctrl_c(lambda: group.configure(method=Method.KNUTH_RECURSIVE))
    assert group.order() == math.factorial(1500)


def test_ctrl_c_stops_only_the_main_threads_call() -> None:
    group = slow()
    with ThreadPoolExecutor() as pool:
        background = pool.submit(group.order)
        try:
            time.sleep(0.2)
            with_ctrl_c(group.order)
            assert not background.done()
        finally:
            group.interrupt()
        assert isinstance(background.exception(), permsift.Interrupted)
    group.clear_interrupt()
    assert group.is_transitive()


def test_progress() -> None:
    reports: list[Progress] = []

    def stop_at_three(report: Progress) -> bool:
        reports.append(report)
        return len(reports) < 3

    group = slow()
    for callback, raised in [
        (stop_at_three, permsift.Interrupted),
        (lambda _: 1 / 0, ZeroDivisionError),
        (lambda _: group.order(), RuntimeError),
        (lambda _: group.add_generator([]), RuntimeError),
        (lambda _: Group([[0, 0]]), permsift.NotAPermutationError),
    ]:
        group.configure(progress=callback)
        with pytest.raises(raised):
            group.order()
    assert len(reports) == 3 and isinstance(reports[0].stage, permsift.Stage)


def test_a_change_does_not_wait_for_a_query() -> None:
    group, is_running = slow(), threading.Event()
    group.configure(progress=lambda _: is_running.set())
    with ThreadPoolExecutor() as pool:
        background = pool.submit(group.order)
        try:
            assert is_running.wait(60)
            group.add_generator("(1,2)")
            assert group.order() == math.factorial(20000) and not background.done()
        finally:
            group.interrupt()
        assert isinstance(background.exception(), permsift.Interrupted)


@pytest.mark.parametrize("method", [Method.AUTO, Method.KNUTH_ITERATIVE])
def test_readers_see_some_state_of_a_growing_group(method: Method) -> None:
    group, is_done = Group([], 30, method=method), threading.Event()
    orders = [math.factorial(n) for n in range(1, 31)]

    def read() -> list[int]:
        seen = []
        while not is_done.is_set():
            seen += [group.order(), Group(group.strong_generators()).order()]
        return seen

    with ThreadPoolExecutor() as pool:
        readers = [pool.submit(read) for _ in range(3)]
        try:
            for point in range(29):
                group.add_generator({point: point + 1, point + 1: point})
                time.sleep(0.005)
        finally:
            is_done.set()
    for reader in readers:
        assert set(reader.result()) <= set(orders) and reader.result() == sorted(reader.result())
    assert group.order() == orders[-1]


def test_an_iterator_keeps_its_group() -> None:
    group = Group(["(1,2,3)"])
    members = iter(group)
    group.add_generator("(1,2)")
    assert len(list(members)) == 3


def test_python_ends_quietly_with_groups_alive() -> None:
    script = "import permsift, sys; sys.kept = G = permsift.Group(['(1,2)']); G.cycle = iter(G); G.order()"
    done = subprocess.run([sys.executable, "-X", "dev", "-c", script], capture_output=True, check=False)
    assert (done.returncode, done.stderr) == (0, b"")

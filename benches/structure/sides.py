"""The two sides. Each times one question on a new group that knows its order, in CPU seconds."""

import ctypes
import select
import subprocess
import time
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Subject:
    """A group, as a list of generators in cycle notation."""

    generators: str
    order: int


@dataclass(frozen=True)
class Question:
    kind: str  # a name in peer.g
    group: Subject
    argument: int | Subject = 0


@dataclass(frozen=True)
class Sample:
    seconds: float
    answer: int | None  # None if the time limit came first


ERROR_INTERRUPTED = 8
PROGRESS = ctypes.CFUNCTYPE(ctypes.c_bool, ctypes.c_void_p, ctypes.c_uint32, ctypes.c_uint64, ctypes.c_uint64)


class Permsift:
    def __init__(self, path: Path) -> None:
        self.library = ctypes.CDLL(str(path.resolve()))
        self.library.permsift_error_message.restype = ctypes.c_char_p
        self.handles = ExitStack()
        self.seed = 0

    def call(self, name: str, *arguments: object) -> None:
        status = self.library[f"permsift_{name}"](*arguments)
        if status == ERROR_INTERRUPTED:
            raise TimeoutError
        if status != 0:
            raise SystemExit(f"permsift_{name}: {self.library.permsift_error_message().decode()}")

    def make(self, name: str, *arguments: object) -> ctypes.c_void_p:
        handle = ctypes.c_void_p()
        self.call(name, *arguments, ctypes.byref(handle))
        self.handles.callback(self.library.permsift_destroy, handle)
        return handle

    def order(self, group: ctypes.c_void_p) -> int:
        text = ctypes.create_string_buffer(1000)
        self.call("order", group, text, ctypes.c_size_t(len(text)), None)
        return int(text.value)

    def open(self, subject: Subject) -> ctypes.c_void_p:
        text = subject.generators.encode()
        group = self.make("read_group", text, ctypes.c_size_t(len(text)), 0)
        self.call("set_seed", group, ctypes.c_uint64(self.seed))
        if self.order(group) != subject.order:
            raise SystemExit(f"the order is not {subject.order}")
        return group

    def sylow_subgroup(self, subject: Subject, prime: int) -> Subject:
        with self.handles:
            sylow, text = (
                self.make("sylow_subgroup", self.open(subject), prime),
                ctypes.create_string_buffer(1 << 24),
            )
            self.call("write_group", sylow, text, ctypes.c_size_t(len(text)), None)
            written = text.value.decode()
            return Subject(written[written.index("[") : written.rindex("]") + 1], self.order(sylow))

    def answer(self, kind: str, group: ctypes.c_void_p, argument: object) -> int:
        if kind == "series":
            terms, count = (ctypes.c_void_p * 1000)(), ctypes.c_size_t()
            self.call("composition_series", group, terms, ctypes.c_size_t(len(terms)), ctypes.byref(count))
            for term in terms[: count.value]:
                self.handles.callback(self.library.permsift_destroy, ctypes.c_void_p(term))
            return count.value
        if kind == "classes":
            classes = ctypes.c_uint64()
            self.call("class_count", group, ctypes.byref(classes))
            return classes.value
        return self.order(self.make("sylow_subgroup" if kind == "sylow" else kind, group, argument))

    def time(self, question: Question, limit: float) -> Sample:
        self.seed += 1
        with self.handles:
            group = self.open(question.group)
            argument = (
                self.open(question.argument) if isinstance(question.argument, Subject) else question.argument
            )
            watch = PROGRESS(lambda *_: time.process_time() - start <= limit)
            self.call("set_progress", group, watch, None)
            start: float = time.process_time()
            try:
                answer = self.answer(question.kind, group, argument)
            except TimeoutError:
                return Sample(limit, None)
            return Sample(time.process_time() - start, answer)


class Gap:
    """One process, which is started again after a question that runs past the limit."""

    def __init__(self, command: list[str]) -> None:
        self.command = [*command, "-q", "-A", "-r", "--quitonbreak", str(Path(__file__).with_name("peer.g"))]
        self.start()

    def start(self) -> None:
        self.process = subprocess.Popen(
            self.command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self.makers: dict[Subject, str] = {}
        clock = ctypes.c_int()
        if ctypes.CDLL(None).clock_getcpuclockid(self.process.pid, ctypes.byref(clock)) != 0:
            raise SystemExit("GAP's CPU time cannot be read")
        self.clock = clock.value

    def stop(self) -> None:
        self.process.kill()
        self.process.communicate()

    def evaluate(self, expression: str, setup: str = "", limit: float = float("inf")) -> str | None:
        assert self.process.stdin and self.process.stdout
        start = time.clock_gettime(self.clock)
        print(f'{setup} Print({expression}, "\\n");', file=self.process.stdin, flush=True)
        while not select.select([self.process.stdout], [], [], 0.05)[0]:
            if time.clock_gettime(self.clock) - start > limit:
                return None
        return str(self.process.stdout.readline()).strip()

    def new_group(self, subject: Subject) -> str:
        if subject not in self.makers:
            name = self.makers[subject] = f"Make{len(self.makers)}"
            self.evaluate("0", f"{name} := GroupMaker({subject.generators}, {subject.order});;")
        return f"{self.makers[subject]}()"

    def time(self, question: Question, limit: float) -> Sample:
        argument = (
            self.new_group(question.argument) if isinstance(question.argument, Subject) else question.argument
        )
        self.evaluate("0", f"group := {self.new_group(question.group)};; argument := {argument};;")
        start = time.clock_gettime(self.clock)
        answer = self.evaluate(f"Questions.{question.kind}(group, argument)", limit=limit)
        if answer is not None:
            return Sample(time.clock_gettime(self.clock) - start, int(answer))
        self.stop()
        self.start()
        return Sample(limit, None)

"""Making a group, its options, its order and its members."""

from __future__ import annotations

import enum
from collections.abc import Callable, Iterable, Mapping
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypedDict, cast, overload

from ._arrays import check_range, is_instance, to_points, to_rows
from ._errors import InvalidArgumentError, NotAPermutationError
from ._handle import Handle, Progress
from ._library import POINTS, Points, blank, call, ffi, lib, sized, text
from ._numbers import from_factors, to_decimal
from ._permutation import Format, Permutation, PermutationLike, to_images, to_support

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray
    from typing_extensions import Self, Unpack

PICKLE_VERSION = 1


class Method(enum.IntEnum):
    """AUTO is the fastest way to a proved answer. RANDOM skips the proof. The others give Knuth's very table."""

    AUTO = 0
    KNUTH_RECURSIVE = 1
    KNUTH_ITERATIVE = 2
    RANDOM = 3


class Certainty(enum.IntEnum):
    """Whether the answers are proved, rest on a `known_order`, or are very probably right."""

    PROVED = 0
    KNOWN_ORDER = 1
    PROBABLE = 2


class Technique(enum.IntFlag):
    """The ways in which an order was proved."""

    DIRECT_PRODUCT = 1
    GIANT = 2
    UPPER_BOUND = 4
    NORMAL_STEPS = 8
    SIMS_VERIFICATION = 16
    SCHREIER_GENERATORS = 32


class Proof(NamedTuple):
    """How sure a group's answers are."""

    certainty: Certainty
    techniques: Technique


class Options(TypedDict, total=False):
    """The keywords of `Group(...)` and `Group.configure`. Each but `progress` is a setter of permsift.h."""

    memory_limit: int
    threads: int
    progress: Callable[[Progress], object] | None
    seed: int
    word_effort: int
    base_prefix: Iterable[int]
    known_order: int | None
    method: Method


class SymPyGroup(Protocol):
    @property
    def generators(self) -> list[Any]: ...


# What a subgroup takes over from its parent, and what a pickle keeps. Limits belong to a machine.
_INHERITED = ("seed", "word_effort")
_STORED = (*_INHERITED, "method", "base_prefix", "known_order")


class Core:
    _handle: Handle
    _degree: int
    # The library has no getters, so these are noted for pickles.
    _stored: dict[str, Any]
    first_point: int = 1
    """The number that the text of `Group.read` gave to point 0."""

    def __init__(
        self,
        generators: Iterable[PermutationLike] | str | SymPyGroup = (),
        degree: int | None = None,
        **options: Unpack[Options],
    ) -> None:
        """Takes permutations, one text that lists them, or a SymPy group. The first question does the work.

        The degree is by default the least that holds the generators.
        """
        if isinstance(generators, str):
            self._read(generators.encode(), Format.DETECT)
            if degree not in (None, self._degree):
                self._create(self.generators, degree)
        elif is_instance(generators, "sympy.combinatorics", "PermutationGroup"):
            self._create(cast(SymPyGroup, generators).generators, degree)
        else:
            self._create(cast("Iterable[PermutationLike]", generators), degree)
        self.configure(**options)

    @classmethod
    def read(cls, source: str | bytes, format: Format = Format.DETECT) -> Self:
        """Reads generators as GAP, Magma, Sage, SymPy, nauty, bliss or the MeatAxe print them."""
        group = cls.__new__(cls)
        group._read(source.encode() if isinstance(source, str) else source, format)
        return group

    def _adopt(self, pointer: Any) -> None:
        self._handle, self._stored = Handle(pointer), {}
        self._degree = self._number(lib.permsift_degree, item="uint32_t")

    def _read(self, data: bytes, form: Format) -> None:
        out, first_point = ffi.new("permsift_group **"), ffi.new("uint32_t *")
        call(lib.permsift_read_numbered_group, data, len(data), form, out, first_point)
        self._adopt(out[0])
        self.first_point = first_point[0]

    def _create(self, generators: Iterable[PermutationLike], degree: int | None) -> None:
        forms = [item if isinstance(item, Mapping) else to_images(item) for item in generators]
        if degree is None:
            sizes = (max(form, default=-1) + 1 if isinstance(form, Mapping) else len(form) for form in forms)
            degree = max(sizes, default=0)
        out = ffi.new("permsift_group **")
        call(lib.permsift_create, degree, out)
        try:
            # No other thread has the handle yet, and this is quick.
            for form in forms:
                _add(lambda function, *arguments: call(function, out[0], *arguments), form)
        finally:
            self._adopt(out[0])

    def configure(self, **options: Unpack[Options]) -> None:
        """Sets options, at any time. If one is refused, those before it in `Options` stay set."""
        if unknown := options.keys() - Options.__annotations__.keys():
            raise TypeError(f"no option is called {min(unknown)!r}")
        # The method comes last, since it can start work that the limits must govern.
        for name in Options.__annotations__:
            if name in options:
                self._set(name, cast("dict[str, Any]", options)[name])

    def _set(self, name: str, value: Any) -> None:
        if name == "progress":
            if value is not None and not callable(value):
                raise TypeError(f"progress must be callable, not {type(value).__name__}")
            self._handle.progress = value
        elif name == "base_prefix":
            points = to_points(value)
            self._handle.change(lib.permsift_set_base_prefix, points, len(points))
            value = points.tolist()
        elif name == "known_order":
            self._handle.change(
                lib.permsift_set_known_order, ffi.NULL if value is None else to_decimal(value)
            )
        else:
            setter = {
                "memory_limit": lib.permsift_set_memory_limit,
                "threads": lib.permsift_set_threads,
                "seed": lib.permsift_set_seed,
                "word_effort": lib.permsift_set_word_effort,
                "method": lib.permsift_set_method,
            }
            self._handle.change(setter[name], value)
        if name in _STORED:
            self._stored = {
                **self._stored,
                name: value if value is None or name == "base_prefix" else int(value),
            }

    def add_generator(self, generator: PermutationLike) -> None:
        """Adds a generator. Questions that other threads have already asked answer for the group as it was."""
        # A pickle could not tell which generators the promise was about.
        self._stored = {name: value for name, value in self._stored.items() if name != "known_order"}
        _add(self._handle.change, generator if isinstance(generator, Mapping) else to_images(generator))

    @property
    def degree(self) -> int:
        """The number of points, fixed ones included."""
        return self._degree

    @property
    def generators(self) -> list[Permutation]:
        """The generators as given, identities and repeats included."""
        return self._permutations(lib.permsift_generator_count, lib.permsift_generator)

    def order(self) -> int:
        """The exact number of members."""
        return from_factors(self.order_factors())

    def order_factors(self) -> dict[int, int]:
        """The order as {prime: exponent}."""
        exponents = []

        def write(primes: Any, capacity: int, needed: Any) -> None:
            exponents.append(ffi.new("uint64_t[]", capacity))
            self._handle.ask(lib.permsift_order_factors, primes, exponents[-1], capacity, needed)

        primes = sized(write, "uint32_t", 32)
        return dict(zip(primes, ffi.unpack(exponents[-1], len(primes)), strict=True))

    def order_decimal(self) -> str:
        """The order's digits, of which `str(G.order())` refuses more than 4300."""
        return text(partial(self._handle.ask, lib.permsift_order))

    def proof(self) -> Proof:
        """Whether the answers are proved, and how."""
        certainty, techniques = ffi.new("uint32_t *"), ffi.new("uint32_t *")
        self._handle.ask(lib.permsift_proof, certainty, techniques)
        return Proof(Certainty(certainty[0]), Technique(techniques[0]))

    def __contains__(self, candidate: PermutationLike) -> bool:
        if isinstance(candidate, Mapping):
            points, images = to_support(candidate)
            return self._flag(lib.permsift_contains_sparse, points, images, len(points))
        images = to_images(candidate)
        return self._flag(lib.permsift_contains, images, len(images))

    @overload
    def contains_many(self, batch: NDArray[numpy.integer[Any]]) -> NDArray[numpy.bool_]: ...
    @overload
    def contains_many(self, batch: Iterable[PermutationLike]) -> list[bool]: ...
    def contains_many(self, batch: Any) -> Any:
        """Tests each permutation, or each row of a NumPy array.

        A C-contiguous array of uint32 or int32 is read in place, so no thread may write to it meanwhile.
        Other integer arrays are checked and copied.
        """
        if not is_instance(batch, "numpy", "ndarray"):
            if isinstance(batch, str):
                raise TypeError("expected several permutations, not one string")
            return [candidate in self for candidate in batch]
        rows = to_rows(batch)
        count, length = rows.shape
        answers = import_module("numpy").zeros(count, bool)
        source, target = ffi.from_buffer(POINTS, rows), ffi.from_buffer("bool[]", answers)
        try:
            self._handle.ask(lib.permsift_contains_many, source, length, count, target)
        except NotAPermutationError:
            check_range(batch)  # Names a negative entry as the user wrote it.
            raise
        return answers

    def memory_used(self) -> int:
        """The bytes that count against `memory_limit`."""
        return self._number(lib.permsift_memory_used)

    def interrupt(self) -> None:
        """From any thread, makes running and later work raise `Interrupted`, until `clear_interrupt`."""
        self._handle.set_interrupt(True)

    def clear_interrupt(self) -> None:
        """Lets work run again after `interrupt`."""
        self._handle.set_interrupt(False)

    def copy(self) -> Self:
        """An independent group that shares what has been computed. It has no progress callback."""
        stored, copy = self._stored, self._group(lib.permsift_clone)
        copy._stored, copy.first_point = stored, self.first_point
        return copy

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> Self:
        return self.copy()

    def to_sympy(self) -> Any:
        """SymPy's PermutationGroup with these generators. SymPy has no degree 0, so that becomes 1."""
        generators = self.generators if self._degree else []
        identity = Permutation(range(max(self._degree, 1)))
        group = import_module("sympy.combinatorics").PermutationGroup
        return group([generator.to_sympy() for generator in generators or [identity]])

    def __str__(self) -> str:
        """The generators as GAP and `Group.read` read them."""
        return text(partial(self._handle.ask, lib.permsift_write_group))

    def __repr__(self) -> str:
        count = self._number(lib.permsift_generator_count)
        if count * self._degree > 1000:
            return f"<Group of degree {self._degree} with {count} generator{'s' * (count != 1)}>"
        return f"Group({[str(generator) for generator in self.generators]}, degree={self._degree})"

    def __getstate__(self) -> dict[str, Any]:
        # Text costs only what the generators move, and is the same on every machine.
        options = dict(self._stored)
        if options.get("known_order") is not None:
            options["known_order"] = hex(options["known_order"])
        return {"version": PICKLE_VERSION, "text": str(self), "options": options}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] != PICKLE_VERSION:
            raise InvalidArgumentError(
                f"this pickle has version {state['version']}, but this permsift reads only {PICKLE_VERSION}"
            )
        options = dict(state["options"])
        if options.get("known_order") is not None:
            options["known_order"] = int(options["known_order"], 16)
        self._read(state["text"].encode(), Format.CYCLES)
        self.configure(**options)

    # Each of these calls a query whose last parameters take one kind of result.

    def _number(self, function: Any, *arguments: object, item: str = "size_t") -> int:
        out = ffi.new(f"{item} *")
        self._handle.ask(function, *arguments, out)
        return int(out[0])

    def _flag(self, function: Any, *arguments: object) -> bool:
        return bool(self._number(function, *arguments, item="bool"))

    def _points(self, function: Any, *arguments: object) -> list[int]:
        points: list[int] = sized(partial(self._handle.ask, function, *arguments), "uint32_t", 256)
        return points

    def _per_point(self, function: Any, *arguments: object) -> Points:
        values = blank(self._degree)
        self._handle.ask(function, *arguments, values, len(values))
        return values

    def _permutation(self, function: Any, *arguments: object) -> Permutation:
        return Permutation._of(self._per_point(function, *arguments))

    def _permutations(self, counter: Any, getter: Any, *arguments: object) -> list[Permutation]:
        """The count and the entries come from one lease, whatever other threads add meanwhile."""
        ask, count = self._handle.asker(), ffi.new("size_t *")
        ask(counter, *arguments, count)
        arrays = [blank(self._degree) for _ in range(count[0])]
        for index, images in enumerate(arrays):
            ask(getter, *arguments, index, images, len(images))
        return [Permutation._of(images) for images in arrays]

    def _witness(self, function: Any, *arguments: object) -> Permutation | None:
        images = blank(self._degree)
        return Permutation._of(images) if self._flag(function, *arguments, images, len(images)) else None

    def _group(self, function: Any, *arguments: object) -> Self:
        out = ffi.new("permsift_group **")
        self._handle.ask(function, *arguments, out)
        return self._child(out[0])

    def _child(self, pointer: Any) -> Self:
        child = type(self).__new__(type(self))
        child._adopt(pointer)
        child._stored = {name: value for name, value in self._stored.items() if name in _INHERITED}
        return child


def _add(change: Callable[..., None], generator: Mapping[int, int] | Points) -> None:
    if isinstance(generator, Mapping):
        points, images = to_support(generator)
        change(lib.permsift_add_sparse_generator, points, images, len(points))
    else:
        change(lib.permsift_add_generator, generator, len(generator))

"""A permutation group engine: proved orders, membership, stabilizers and search.

Points count from 0 in lists and arguments, and from 1 in cycle strings. `a * b` applies `a` first.
"""

from ._errors import (
    Error,
    InternalError,
    Interrupted,
    InvalidArgumentError,
    LimitError,
    NoShortWordError,
    NotAMemberError,
    NotAPermutationError,
    NotASubgroupError,
    NumberingWarning,
    OutOfMemoryError,
    ParseError,
    WrongOrderError,
)
from ._group import Group
from ._handle import Progress, Stage
from ._library import ffi as _ffi
from ._library import lib as _lib
from ._options import Certainty, Method, Options, Proof, Technique
from ._permutation import Format, Permutation, PermutationLike
from ._table import KnuthCounters

__version__: str = _ffi.string(_lib.permsift_version()).decode()

__all__ = [
    "Certainty",
    "Error",
    "Format",
    "Group",
    "InternalError",
    "Interrupted",
    "InvalidArgumentError",
    "KnuthCounters",
    "LimitError",
    "Method",
    "NoShortWordError",
    "NotAMemberError",
    "NotAPermutationError",
    "NotASubgroupError",
    "NumberingWarning",
    "Options",
    "OutOfMemoryError",
    "ParseError",
    "Permutation",
    "PermutationLike",
    "Progress",
    "Proof",
    "Stage",
    "Technique",
    "WrongOrderError",
    "__version__",
]

# Pickles and tracebacks name the package, so that its private modules are free to change.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__

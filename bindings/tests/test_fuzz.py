"""The fuzzer of calls keeps up with the header."""

import re

from support import ROOT, header_functions


def test_the_fuzzer_calls_every_function() -> None:
    """Its declarations are generated, so each name in its code is a call."""
    files = [*ROOT.glob("fuzz/fuzz_targets/calls/*.rs"), ROOT / "fuzz" / "src" / "abi.rs"]
    code = re.sub("//.*", "", "".join(path.read_text() for path in files))
    assert set(re.findall(r"\bpermsift_(?!fuzz\b)\w+(?<!_fn)\b", code)) == header_functions()

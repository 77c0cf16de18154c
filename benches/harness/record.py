"""The results of a run, as a JSON file."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

from .process import Measurement
from .tables import Table


@dataclass
class Record:
    setting: str  # the machine and the options, as a sentence
    statistic: str
    tables: dict[str, Table]
    measurements: dict[str, Measurement]
    faults: list[str]

    def save(self, path: Path) -> None:
        path.write_text(json.dumps(asdict(self), indent=1, ensure_ascii=False) + "\n")

    @staticmethod
    def load(path: Path) -> "Record":
        fields = json.loads(path.read_text())
        fields["tables"] = {name: Table(**table) for name, table in fields["tables"].items()}
        fields["measurements"] = {key: Measurement(**found) for key, found in fields["measurements"].items()}
        return Record(**fields)

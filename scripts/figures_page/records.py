"""The synthesis reports in hw/results."""

import json
from dataclasses import dataclass
from pathlib import Path

from .document import from_text, table
from .product import Failure, Json, Product
from .provenance import data_folder, staleness

STALE_MARK = " ([stale](#recorded-results))"


@dataclass(frozen=True)
class Record:
    path: Path
    report: Json

    @property
    def is_asic(self) -> bool:
        return bool(self.report["target"] == "asic")

    @property
    def is_layout(self) -> bool:
        return bool(self.report.get("stage") == "post-layout")

    @property
    def staleness(self) -> str:
        return staleness(self.report)

    @property
    def title(self) -> str:
        """The core's name, marked if the record is stale."""
        return f"`{self.report['config']}`" + STALE_MARK * bool(self.staleness)

    @property
    def mhz(self) -> float:
        """The clock that turns its cycles into time."""
        return float(self.report["fmax_mhz" if self.is_asic else "clock_mhz"])

    def config_file(self, folder: Path) -> Path:
        """Writes the very parameters that were synthesized, for --config."""
        path = folder / f"{self.report['config']}.yaml"
        keys = {"format": 1, "engine": self.report["engine"], **self.report["parameters"]}
        path.write_text("".join(f"{key}: {value}\n" for key, value in keys.items()))
        return path


def results_folder() -> Path:
    return data_folder() / "hw/results"


def records() -> list[Record]:
    paths = results_folder().glob("*.json")
    found = [Record(path, json.loads(path.read_text(encoding="utf-8"))) for path in paths]
    order = ("target", "engine", "variables", "config")
    return sorted(found, key=lambda record: [record.report[key] for key in order])


def tools(some: list[Record]) -> str:
    pairs = {pair for record in some for pair in record.report["tools"].items()}
    return "; ".join(f"{name} {version}" for name, version in sorted(pairs))


def _state(record: Record) -> str:
    if record.staleness:
        return f"**Stale:** {record.staleness}"
    return "Up to date" if "digest" in record.report else "Not known"


def section(_: Product) -> list[str]:
    names: dict[str, list[str]] = {}
    for record in records():
        names.setdefault(_state(record), []).append(f"`{record.path.stem}`")
    if not names:
        raise Failure("hw/results has no report")
    rows = [[state, ", ".join(names[state])] for state in sorted(names)]
    return from_text("records", states=table(["State", "Records"], rows))

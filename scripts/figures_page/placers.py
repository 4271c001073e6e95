"""satfab's annealer beside nextpnr's placers, between the same mapping and the same routing."""

import json
import os
import re
from pathlib import Path

from .document import amount, from_text, table
from .product import Failure, Json, Product
from .provenance import staleness
from .records import STALE_MARK, results_folder

BOARD = "ulx3s"
FREQUENCY = r"Max frequency for clock +'\S*clk': ([\d.]+) MHz"


def trials() -> list[Json]:
    paths = sorted((results_folder() / "placers").glob("*.json"))
    return [json.loads(path.read_text(encoding="utf-8")) for path in paths]


def _last_number(pattern: str, log: str) -> float | None:
    found = re.findall(pattern, log)
    return json.loads(found[-1]) if found else None


def record_trial(asked: Json, cpu_seconds: float, nextpnr_log: Path) -> None:
    """From the log, since a run that misses its clock or its time limit leaves no report."""
    log = nextpnr_log.read_text(encoding="utf-8", errors="replace")
    placed, _, _ = log.partition("iter=1 wires")
    _, _, timed = log.partition("Critical path report")
    trial = {
        "format": 1,
        **asked,
        "cpu_seconds": round(cpu_seconds, 1),
        "passes": _last_number(r"iter=(\d+) wires", log),
        "wires": _last_number(r" wires=(\d+)", log),
        "overused": _last_number(r"overused=(\d+)", log),
        "too_slow": _last_number(r"tmgfail=(\d+)", log),
        "placed_mhz": _last_number(FREQUENCY, placed),
        "fmax_mhz": _last_number(FREQUENCY, timed),
    }
    path = results_folder() / f"placers/{asked['config']}-{asked['placer']}.json"
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(trial, indent=2) + "\n", encoding="utf-8")


def try_placer(product: Product, config: str, placer: str, mhz: float, timeout: float) -> None:
    """Runs the flow, and records its outcome, good or bad."""
    out = product.scratch / f"{config}-{placer}"
    flags = ["--board", BOARD, "--config", config, "--placer", placer, "--out", str(out)]
    product.program("satfab")
    before = sum(os.times()[2:4])
    try:
        product.run("satfab", "synth", *flags, "--clock", mhz, "--timeout", timeout)
    except Failure:
        if not (out / "nextpnr.log").exists():
            raise
    asked = {"config": config, "placer": placer, "clock_mhz": mhz, "timeout": timeout}
    if (out / "report.json").exists():
        report = json.loads((out / "report.json").read_text(encoding="utf-8"))
        asked |= {key: report[key] for key in ("tools", "digest", "sources")}
    record_trial(asked, sum(os.times()[2:4]) - before, out / "nextpnr.log")


def _outcome(trial: Json) -> str:
    if trial["fmax_mhz"] is not None:
        missed = trial["fmax_mhz"] < trial["clock_mhz"]
        return f"{trial['fmax_mhz']:.2f} MHz" + (", misses the clock" if missed else "")
    if trial["passes"] is None:
        return "stopped before the router's first pass ended"
    if trial["overused"]:
        return f"stopped with {trial['overused']:,.0f} wires overused"
    return f"stopped with {trial['too_slow']:,.0f} connections too slow"


def _row(trial: Json) -> list[str]:
    return [
        f"`{trial['config']}`" + STALE_MARK * bool(staleness(trial)),
        amount(trial["clock_mhz"]),
        f"`{trial['placer']}`",
        amount(trial.get("placed_mhz")),
        _outcome(trial),
        amount(trial["wires"]),
        amount(trial["passes"]),
        amount(trial["cpu_seconds"], " s"),
    ]


def section(_: Product) -> list[str]:
    found = sorted(trials(), key=lambda trial: (trial["config"], trial["placer"] != "satfab"))
    if not found:
        raise Failure("hw/results/placers has no trial")
    head = ["Core", "Clock, MHz", "Placer", "Estimate before routing, MHz", "Post-route limit"]
    head += ["Wires", "Router's passes", "Flow"]
    return from_text(
        "placers",
        board=BOARD,
        trials=table(head, map(_row, found)),
    )

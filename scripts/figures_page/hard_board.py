"""The hard formulas on a model of the ECPIX-5, beside Kissat, MiniSat and CaDiCaL."""

import shlex
import shutil
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from .document import amount, duration, from_text, table
from .hard import check_answers, facts_of, short_name
from .product import Failure, FormulaSet, Json, Product, processor, run_command

PEERS = {"kissat": "Kissat", "minisat": "MiniSat", "cadical": "CaDiCaL"}
SIDE = "sparse/systemc"
SHUFFLES = 2
ROUND_TRIPS_US = (100, 250, 500)
USUAL_US = 250
Mean = Callable[[list[float]], float]


@dataclass(frozen=True)
class Race:
    """One copy of a formula, with each side's run."""

    file: Path
    runs: dict[str, Json]
    limit: float

    def answered(self, side: str) -> bool:
        return self.runs[side]["end_to_end_seconds"] is not None

    def seconds(self, side: str = SIDE, round_trip: int = USUAL_US) -> float:
        run = self.runs[side]
        if not self.answered(side):
            return self.limit
        if round_trip == USUAL_US:
            return float(run["end_to_end_seconds"])
        times = [run["timed_seconds"].get(f"round_trip_{us}_us") for us in (round_trip, USUAL_US)]
        if None in times:
            raise Failure(f"{self.file} has no time for a round trip of {round_trip} µs")
        return float(run["end_to_end_seconds"] + times[0] - times[1])


def _shares(races: list[Race], weigh: Callable[[Race], float]) -> list[str]:
    done = [race for race in races if race.answered(SIDE)]
    if not done:
        return ["–"] * 3
    core, link = (
        sum(weigh(r) * r.runs[SIDE]["end_to_end_parts"].get(part, 0) / r.seconds() for r in done)
        / sum(map(weigh, done))
        for part in ("solve", "link")
    )
    return [f"{share:.0%}" for share in (core, link, max(1 - core - link, 0))]


def _time_cell(races: list[Race], side: str, mean: Mean) -> str:
    text = duration(mean([race.seconds(side) for race in races]))
    answered = sum(race.answered(side) for race in races)
    return text if answered == len(races) else f"{text} ({answered} of {len(races)} answered)"


def _speedup(races: list[Race], peer: str, mean: Mean, round_trip: int = USUAL_US) -> str:
    own = mean([race.seconds(SIDE, round_trip) for race in races])
    return amount(mean([race.seconds(peer) for race in races]) / own, "×")


def _row(title: str, answer: str, races: list[Race], mean: Mean) -> list[str]:
    times = [_time_cell(races, side, mean) for side in (SIDE, *PEERS)]
    shares = _shares(races, Race.seconds if mean is sum else lambda _: 1)
    return [title, answer, *times, _speedup(races, "kissat", mean), *shares]


def _round_trip_row(races: list[Race], round_trip: int) -> list[str]:
    own = [race.seconds(SIDE, round_trip) for race in races]
    means: tuple[Mean, ...] = (geometric_mean, sum)
    return [
        f"{round_trip} µs",
        *(duration(mean(own)) for mean in means),
        *(", ".join(_speedup(races, peer, mean, round_trip) for mean in means) for peer in PEERS),
    ]


def section(product: Product) -> list[str]:
    for program in PEERS:
        if not shutil.which(program):
            raise Failure(f"there is no {program} on PATH")
    facts = facts_of("hard")
    limit = product.limit or 3600
    flags = ["--config", product.hard_core, "--board", "ecpix5", "--backend", "systemc"]
    flags += ["--clock", f"{product.hard_clock:g}"] if product.hard_clock else []
    flags += ["--peers", ",".join(f"{peer}={peer}" for peer in PEERS)]
    flags += ["--shuffles", str(SHUFFLES), "--timeout", f"{limit:g}"]
    result = product.resumed(FormulaSet("hard_board", tuple(facts)), *flags)
    check_answers(result, facts)
    races = [
        Race(Path(formula["file"]), {run["side"]: run for run in formula["runs"]}, limit)
        for formula in result.report["formulas"]
    ]
    clocks = [race.runs[SIDE]["clock"] for race in races if race.answered(SIDE)]
    if not clocks:
        first = races[0].runs[SIDE]
        raise Failure(f"the board answered no formula: {first['error'] or first['stopped']}")

    rows = [
        _row(short_name(file), row["answer"], [r for r in races if r.file == file], geometric_mean)
        for file, row in facts.items()
    ]
    rows += [_row("Geometric mean", "", races, geometric_mean), _row("Sum", "", races, sum)]
    head = ["Formula", "Answer", "Board", *PEERS.values(), "Over Kissat", "Core", "Link", "Host"]
    return from_text(
        "hard_board",
        core=product.hard_core,
        mhz=amount(clocks[0]["mhz"]),
        clock=clocks[0]["source"],
        copies=SHUFFLES,
        usual=USUAL_US,
        limit=f"{limit:g}",
        processor=processor(),
        **{peer: run_command([peer, "--version"]).strip() for peer in ("kissat", "cadical")},
        command=shlex.join(["satfab", "compare", "hard", *flags]),
        formulas=table(head, rows),
        round_trips=table(
            ["Round trip", "Geometric mean", "Sum", *(f"Over {name}" for name in PEERS.values())],
            [_round_trip_row(races, round_trip) for round_trip in ROUND_TRIPS_US],
        ),
    )

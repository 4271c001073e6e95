"""Runs the built command and its benchmarks, and reads what they report."""

import json
import math
import os
import re
import subprocess
import tempfile
from argparse import Namespace
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]

Json = dict[str, Any]

#: For counting a core's cycles, and nothing else.
CORE_ONLY = ("--backend", "systemc", "--peers", "none", "--simplify", "off", "--timeout", "3600")


class Failure(Exception):
    """A measurement that could not be made. The message is for the user."""


@dataclass(frozen=True)
class FormulaSet:
    name: str
    files: tuple[Path, ...]

    def sample(self, count: int) -> "FormulaSet":
        """At most `count` formulas, evenly spread."""
        return FormulaSet(self.name, self.files[:: math.ceil(len(self.files) / count)])


@dataclass(frozen=True)
class Comparison:
    """What `satfab compare --json` wrote."""

    report: Json

    def side(self, name: str) -> Json:
        sides: list[Json] = self.report["summary"]["sides"]
        return next(side for side in sides if side["side"] == name)

    def mean(self, side: str, key: str) -> float | None:
        means: dict[str, float] = self.side(side)["means"]
        return means.get(key)

    def finished(self, side: str) -> str:
        done, runs = self.side(side)["finished"], self.side(side)["runs"]
        return f"{done}" if done == runs else f"{done} of {runs}"

    def speedup(self, side: str, baseline: str, key: str = "ratio") -> float | None:
        for speedup in self.report["summary"]["speedups"]:
            if (speedup["side"], speedup["baseline"]) == (side, baseline):
                return None if speedup[key] is None else float(speedup[key])
        return None

    def runs(self, side: str) -> list[Json]:
        """The side's runs, each with its formula's `file`."""
        return [
            run | {"file": formula["file"]}
            for formula in self.report["formulas"]
            for run in formula["runs"]
            if run["side"] == side
        ]


class Product:
    def __init__(self, arguments: Namespace, scratch: Path) -> None:
        self.scratch = scratch
        self.page: Path = arguments.out
        self.seed: int = arguments.seed
        self.hard_core: str = arguments.hard_core
        self.hard_clock: float | None = arguments.hard_clock
        self.limit: float | None = arguments.limit
        self._build: Path = arguments.build
        self._no_build: bool = arguments.no_build
        self._built: set[str] = set()

    @property
    def _kept(self) -> Path:
        """Holds what a later run can use again: fresh formulas, and simulated cycles."""
        folder = self._build / "figures"
        folder.mkdir(exist_ok=True)
        return folder

    def program(self, name: str) -> Path:
        """Builds it first, unless told not to, so that no figure comes from an old binary."""
        if not self._no_build and name not in self._built:
            target = "satfab_command" if name == "satfab" else name
            run_command(["cmake", "--build", self._build, "--target", target])
            self._built.add(name)
        return self._build / "bin" / name

    def run(self, program: str, *arguments: str | Path | float) -> str:
        return run_command([self.program(program), *arguments])

    def compare(self, formulas: FormulaSet, *flags: str | Path, strict: bool = True) -> Comparison:
        """Unless `strict`, a file or a run that fails is part of the result."""
        return self._compare(formulas, ("--fresh", *flags), strict)

    def cycles(self, formulas: FormulaSet, *flags: str | Path, strict: bool = True) -> Comparison:
        """For a core's cycles alone. A run that this very program has made is not made again."""
        journal = self._kept / "cycles.journal"
        flags = (*flags, *CORE_ONLY, "--repeats", "1", "--journal", journal)
        return self._compare(formulas, flags, strict)

    def resumed(self, formulas: FormulaSet, *flags: str | Path) -> Comparison:
        """For long runs, which an interrupt must not lose. One that fails is part of the result."""
        journal = self._kept / f"{formulas.name}.journal"
        return self._compare(formulas, (*flags, "--journal", journal), strict=False)

    def _compare(
        self, formulas: FormulaSet, flags: tuple[str | Path, ...], strict: bool
    ) -> Comparison:
        out = self.scratch / "comparison.json"
        out.unlink(missing_ok=True)
        try:
            self.run("satfab", "compare", *formulas.files, "--json", out, *flags)
        except Failure:
            if strict or not out.exists():
                raise
        return Comparison(json.loads(out.read_text(encoding="utf-8")))

    def satlib(self, family: str) -> FormulaSet:
        files = tuple(sorted((satlib_folder() / family).glob("*.cnf")))
        if not files:
            raise Failure(f"there are no formulas in {satlib_folder() / family}")
        return FormulaSet(family, files)

    def generate(self, name: str, count: int, *flags: str | int) -> FormulaSet:
        """Random 3-SAT, as the flags of `satfab generate random` say."""
        words = [*map(str, flags), "--seed", str(self.seed), "--count", str(count)]
        folder = self._kept / "-".join(word.lstrip("-") for word in words)
        if not folder.exists():
            with tempfile.TemporaryDirectory(dir=self._kept) as partial:
                self.run("satfab", "generate", "random", *words, "--out", Path(partial) / "set")
                (Path(partial) / "set").rename(folder)
        return FormulaSet(name, tuple(sorted(folder.iterdir())))

    def fresh(self, satisfiable: bool, variables: int, count: int) -> FormulaSet:
        """Random 3-SAT made as SATLIB's uf and uuf sets were."""
        name = f"fresh {'uf' if satisfiable else 'uuf'}{variables}"
        clauses = round(variables * (4.36 if variables <= 50 else 4.3))
        only = "satisfiable" if satisfiable else "unsatisfiable"
        return self.generate(
            name, count, "--variables", variables, "--clauses", clauses, "--only", only
        )


def satlib_folder() -> Path:
    folder = Path(os.environ.get("SATFAB_BENCHMARKS", "")) / "cnf/satlib"
    if not folder.is_dir():
        raise Failure("set SATFAB_BENCHMARKS to the folder that holds cnf/satlib")
    return folder


def processor() -> str:
    found = re.search(r"^model name\s*: (.*)", Path("/proc/cpuinfo").read_text(), re.MULTILINE)
    return found[1] if found else "an unnamed processor"


def run_command(command: list[str | Path | float]) -> str:
    words = [str(word) for word in command]
    try:
        done = subprocess.run(words, capture_output=True, text=True, errors="replace", check=False)
    except OSError as error:
        raise Failure(f"cannot run {words[0]}: {error.strerror}") from error
    if done.returncode != 0:
        cause = "\n".join((done.stderr or done.stdout).splitlines()[-8:])
        raise Failure(f"'{' '.join(words[:2])}' failed:\n{cause}")
    return done.stdout

"""The compiled half of the package, from python/native. Programs use satfab itself."""

from collections.abc import Iterable
from os import PathLike
from typing import SupportsIndex, TypeAlias

_Path: TypeAlias = str | bytes | PathLike[str] | PathLike[bytes]

version: str

class Error(RuntimeError):
    """A failure that the user can act on. The message names the cause."""

class Session:
    """An incremental solver and its latest answer."""

    def __init__(
        self, backend: str | None, config: _Path | None, port: _Path | None, baud: int | None
    ) -> None: ...
    def add(self, clause: Iterable[SupportsIndex]) -> None: ...
    def solve(
        self,
        assumptions: Iterable[SupportsIndex],
        limited: bool,
        conflicts: int,
        propagations: int,
        cycles: int,
    ) -> int:
        """1 if satisfiable, -1 if not, and 0 at a limit. A budget of 0 is none."""

    def set_interrupted(self, value: bool, /) -> None: ...
    def variables(self) -> int: ...
    def clauses(self) -> int: ...
    def refuted(self) -> bool: ...
    def model(self) -> list[int]: ...
    def failed(self) -> list[int]: ...
    def cycles(self) -> tuple[int, int, int] | None: ...
    def totals(self) -> dict[str, int]: ...
    def has_cycles(self) -> bool: ...

def solve(
    clauses: Iterable[Iterable[SupportsIndex]],
    variables: int,
    values: dict[str, _Path],
    backend: str | None,
    config: _Path | None,
    port: _Path | None,
    baud: int | None,
) -> tuple[str, list[int]]:
    """The report as JSON, and the model."""

def engines() -> list[str]: ...
def data_folder() -> bytes: ...

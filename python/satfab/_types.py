"""What the incremental and the one-shot interface share."""

from collections.abc import Iterable
from os import PathLike
from typing import NamedTuple, SupportsIndex, TypeAlias

Literals: TypeAlias = Iterable[SupportsIndex]
Clauses: TypeAlias = Iterable[Literals]
FilePath: TypeAlias = str | bytes | PathLike[str] | PathLike[bytes]


class Cycles(NamedTuple):
    """A core's clock cycles in one call: to load the clauses, to solve, and to read the result."""

    load: int
    solve: int
    read: int


def check_plain(formula: object) -> None:
    """Refuses a PySAT CNFPlus that has cardinality constraints."""
    if getattr(formula, "atmosts", None):
        raise NotImplementedError("satfab has no AtMost constraints; encode them with pysat.card")

"""An open hardware SAT solver that gives an answer only after it has checked a model or a proof.

`Solver` is incremental and has the methods of PySAT's solvers. `solve` answers one formula with any
engine, and returns its proof too. Both run in software, on a simulated core or on a board.

>>> import satfab
>>> with satfab.Solver(bootstrap_with=[[1, 2], [-1, 2]], backend="systemc") as solver:
...     solver.solve(assumptions=[-2]), solver.get_core()
(False, [-2])
"""

import os
from pathlib import Path

try:
    from satfab import _native
except ImportError as error:
    if "cannot open shared object file" not in str(error):
        raise
    raise ImportError(
        f"{error}. On Debian 12, run: apt-get install "
        "libsystemc libfmt9 libyaml-cpp0.7 libarchive13 libhwy1"
    ) from error

from satfab._native import Error
from satfab._one_shot import Result, solve
from satfab._solver import Solver
from satfab._types import Cycles

__all__ = ["ENGINES", "Cycles", "Error", "Result", "Solver", "data_folder", "solve"]
__version__: str = _native.version

ENGINES: tuple[str, ...] = tuple(_native.engines())
"""The names that `solve` takes as its engine."""


def data_folder() -> Path:
    """The folder with the RTL (rtl/), the configurations (hw/configs/) and examples/."""
    return Path(os.fsdecode(_native.data_folder()))

"""Ctrl-C, interrupts and threads. A solve that is not stopped here never ends."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest
from formulas import pigeonhole

import satfab

OFF = 1000
SWITCHED = [[*clause, OFF] for clause in pigeonhole(13)]


@contextmanager
def ctrl_c_soon():
    """The signal comes from a Python thread, which can only run if the solve lets it."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.1, signal.pthread_kill, (threading.get_ident(), signal.SIGINT))
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            yield
    finally:
        timer.cancel()
        timer.join()
        signal.signal(signal.SIGINT, before)


def wait_until_solving(solver):
    while True:
        try:
            solver.nof_vars()
        except satfab.Error:
            return
        time.sleep(0.001)


@pytest.mark.parametrize("backend", ["software", "systemc"])
def test_ctrl_c_stops_only_the_main_threads_solve(backend):
    ours, other = (satfab.Solver(SWITCHED, backend=backend) for _ in range(2))
    with ThreadPoolExecutor() as pool:
        running = pool.submit(other.solve_limited, [-OFF], expect_interrupt=True)
        try:
            wait_until_solving(other)
            with ctrl_c_soon():
                ours.solve([-OFF])
            assert ours.solve([OFF]) is True
            with pytest.raises(satfab.Error, match="in the middle of a solve"):
                other.add_clause([1])
        finally:
            other.interrupt()
        assert running.result() is None
    assert other.solve_limited([-OFF]) is None
    other.clear_interrupt()
    assert other.solve_limited([OFF]) is True


@pytest.mark.parametrize(
    "settings",
    [
        {},
        {"engine": "sparse"},
        {"engine": "fabric", "jobs": 3},
        {"engine": "nanosat"},
        {"engine": "folded", "backend": "systemc"},
    ],
    ids=str,
)
def test_ctrl_c_stops_any_engine(settings):
    with ctrl_c_soon():
        satfab.solve(pigeonhole(11), simplify="off", **settings)
    assert satfab.solve([[1]], **settings).satisfiable is True


def test_ctrl_c_ends_a_wait_for_input_and_the_build_of_a_model(tmp_path, monkeypatch):
    reader, writer = os.pipe()
    with ctrl_c_soon():
        satfab.solve(f"/dev/fd/{reader}")
    os.close(reader)
    os.close(writer)
    monkeypatch.setenv("SATFAB_CACHE", str(tmp_path))
    with ctrl_c_soon():
        satfab.Solver([[1, 2]], backend="rtl").solve()
    assert list(tmp_path.glob("models/*")) == []


def test_the_interpreter_exits_cleanly_under_a_daemons_solve():
    program = (
        "import threading, satfab, stopping_test as t\n"
        "solver = satfab.Solver(t.SWITCHED, backend='systemc')\n"
        "threading.Thread(target=solver.solve, args=([-t.OFF],), daemon=True).start()\n"
        "t.wait_until_solving(solver)\n"
    )
    command = [sys.executable, "-c", program]
    result = subprocess.run(command, cwd=Path(__file__).parent, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")

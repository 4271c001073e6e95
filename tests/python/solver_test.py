"""satfab.Solver beside PySAT's CaDiCaL."""

import random
import runpy
import subprocess
import sys
from collections import Counter

import numpy
import pytest
from formulas import pigeonhole
from pysat.examples.rc2 import RC2
from pysat.formula import CNF, CNFPlus
from pysat.solvers import Cadical153

import satfab


def literals(dice, count, variables):
    return [dice.choice(variables) * dice.choice((1, -1)) for _ in range(count)]


def compare_call(ours, theirs, clauses, assumptions):
    """Returns the kind of answer."""
    answer = ours.solve(assumptions=assumptions)
    assert answer is theirs.solve(assumptions=assumptions) is ours.get_status()
    assert ours.nof_vars() == theirs.nof_vars()
    if answer:
        model = ours.get_model()
        assert [abs(literal) for literal in model] == [abs(each) for each in theirs.get_model()]
        assert set(assumptions) <= set(model)
        assert all(set(clause) & set(model) for clause in clauses)
        assert ours.get_core() is theirs.get_core() is None
        return "model"
    assert ours.get_model() is theirs.get_model() is None
    core = ours.get_core() or []
    assert set(core) <= set(assumptions)
    assert theirs.solve(assumptions=core) is False
    return "core" if core else "refuted"


@pytest.mark.parametrize(("backend", "runs"), [("software", 600), ("systemc", 60)])
def test_random_runs_agree_call_by_call(backend, runs):
    kinds = Counter()
    for seed in range(runs):
        dice = random.Random(seed)
        variables = dice.sample(range(1, 80), dice.randint(3, 30))
        clauses = []
        with satfab.Solver(backend=backend) as ours, Cadical153() as theirs:
            for _ in range(6):
                for _ in range(dice.randint(0, 2 * len(variables))):
                    clauses.append(literals(dice, dice.choice((2, 3, 3, 3, 3, 5)), variables))
                    assert ours.add_clause(clauses[-1]) is theirs.add_clause(clauses[-1])
                assumptions = literals(dice, dice.randint(0, 4), variables)
                kinds[compare_call(ours, theirs, clauses, assumptions)] += 1
            assert ours.accum_stats().keys() == theirs.accum_stats().keys()
            assert len(ours.cycles) == (0 if backend == "software" else 6)
    assert min(kinds[kind] for kind in ("model", "core", "refuted")) > runs / 3


@pytest.mark.parametrize("projection", [[], [4, 1]])
def test_the_same_models_are_enumerated(projection):
    for seed in range(30):
        dice = random.Random(seed)
        formula = CNF(from_clauses=[[7, -7], *(literals(dice, 3, range(1, 7)) for _ in range(9))])
        with satfab.Solver(formula) as ours, Cadical153(formula) as theirs:
            expected = sorted(theirs.enum_models([-2], projection))
            assert sorted(ours.enum_models([-2], projection)) == expected


def test_edge_cases_are_as_in_pysat():
    for make in (satfab.Solver, Cadical153):
        with make() as solver:
            assert (solver.get_status(), solver.get_model(), solver.get_core()) == (None,) * 3
            assert solver.solve() is True
            assert solver.get_model() == []
            solver.append_formula([[1], [-1]])
            assert solver.solve() is False
            assert solver.get_core() is None


def test_a_clause_is_any_iterable_of_integers():
    solver = satfab.Solver(numpy.array([[1, 2], [-1, 2]]))
    solver.add_clause(literal for literal in (-2, 3))
    assert solver.solve(iter([-3])) is False
    assert solver.add_clause({4}, no_return=False) is True
    assert solver.add_clause((), no_return=False) is False


@pytest.mark.parametrize("backend", ["software", "systemc"])
def test_budgets_bind_only_limited_calls(backend):
    off = 1000
    solver = satfab.Solver([[*clause, off] for clause in pigeonhole(13)], backend=backend)
    budgets = [solver.conf_budget, solver.prop_budget]
    for budget in budgets + [solver.cycle_budget] * (backend != "software"):
        budget(100)
        assert solver.solve_limited([-off]) is None
        assert solver.get_model() is solver.get_core() is solver.get_status() is None
        budget(-1)
    assert 100 <= solver.accum_stats()["conflicts"] < 1000

    small = satfab.Solver(pigeonhole(5), backend=backend)
    small.conf_budget(1)
    small.interrupt()
    assert small.solve() is False


def test_each_call_has_its_cycles_and_its_row_in_the_log(tmp_path, monkeypatch):
    monkeypatch.setenv("SATFAB_BACKEND", "systemc")
    monkeypatch.setenv("SATFAB_LOG", str(tmp_path / "log"))
    with satfab.Solver([[*clause, 99] for clause in pigeonhole(4)], config="sparse2k") as solver:
        assert not solver.solve([-99]) and not solver.solve([-99])
    first, second = solver.cycles
    assert first.solve > 10 * second.solve and solver.get_cycles() == second
    assert f",2048,{first.load},{first.solve},{first.read}," in (tmp_path / "log").read_text()
    assert satfab.Solver(backend="software").get_cycles() is None


@pytest.mark.parametrize(
    ("clause", "kind"),
    [
        ([1, 0], ValueError),
        ([2**31], ValueError),
        ([-(2**80)], ValueError),
        ([1.0], TypeError),
        ([True], TypeError),
        ([[1], 2], TypeError),
        ("12", TypeError),
        (b"1", TypeError),
        (5, TypeError),
        (None, TypeError),
    ],
)
def test_a_bad_clause_raises_and_changes_nothing(clause, kind):
    solver = satfab.Solver([[-1]])
    for call in (solver.add_clause, solver.solve):
        with pytest.raises(kind, match="literal"):
            call(clause)
    assert (solver.nof_clauses(), solver.solve(), solver.get_model()) == (1, True, [-1])


def test_other_errors_are_exceptions(tmp_path):
    for settings, cause in [
        ({"backend": "vhdl"}, "backend takes software"),
        ({"backend": "board"}, "needs port"),
        ({"backend": "board", "port": tmp_path / "no-device"}, "no-device"),
        ({"config": "fabric20"}, "only sparse"),
        ({"config": b"\xff.yaml"}, "config: "),
    ]:
        with pytest.raises(satfab.Error, match=cause):
            satfab.Solver(**settings)
    with satfab.Solver([[v] for v in range(1, 3001)], backend="systemc", config="sparse2k") as full:
        for _ in range(2):
            with pytest.raises(satfab.Error, match="needs 3000 variables"):
                full.solve()
    with pytest.raises(satfab.Error, match="deleted"):
        full.solve()
    counting = CNFPlus()
    counting.append([[1, 2], 1], is_atmost=True)
    with pytest.raises(NotImplementedError, match="AtMost"):
        satfab.Solver(counting)


def test_the_rc2_example_finds_the_optimum_and_plots(tmp_path):
    example = satfab.data_folder() / "examples/python/rc2_cycles.py"
    with RC2(runpy.run_path(str(example))["vertex_cover"](), solver="cadical153") as theirs:
        theirs.compute()
    command = [sys.executable, example, "--plot", tmp_path / "plot.svg"]
    output = subprocess.run(command, check=True, capture_output=True, text=True).stdout
    assert output.startswith(f"optimum {theirs.cost}\n")
    assert "Clock cycles" in (tmp_path / "plot.svg").read_text()

"""satfab.solve, and the package's own documentation."""

import ast
import doctest
import gzip
import inspect
import re
import subprocess
from pathlib import Path

import pytest
from formulas import dimacs, pigeonhole
from pysat.formula import CNF

import satfab

SOURCE = Path(__file__).parents[2]
COMMAND = Path(satfab.__file__).parents[2] / "bin/satfab"


def check(folder, clauses, proof):
    (folder / "checked.cnf").write_text(dimacs(clauses))
    (folder / "checked.proof").write_text(proof)
    command = [COMMAND, "check", folder / "checked.cnf", folder / "checked.proof"]
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


@pytest.mark.parametrize("engine", satfab.ENGINES)
def test_each_engine_gives_a_model_and_a_proof(engine, tmp_path):
    clauses = pigeonhole(2)
    refuted = satfab.solve(clauses, engine=engine)
    assert (refuted.satisfiable, refuted.model, refuted.report["engine"]) == (False, None, engine)
    assert "LRAT" in check(tmp_path, clauses, refuted.proof)
    found = satfab.solve(iter(clauses[1:]), engine=engine)
    assert (found.satisfiable, found.proof, found.cycles) == (True, None, None)
    assert all(set(clause) & set(found.model) for clause in clauses[1:])


def test_a_file_is_solved_on_a_core(tmp_path):
    clauses = pigeonhole(3)
    path = tmp_path / "odd \udcff name"
    path.write_bytes(gzip.compress(dimacs(clauses).encode()))
    result = satfab.solve(path, backend="rtl", config="fabric20", proof_format="drat")
    assert result.cycles.solve == result.report["cycles"]["solve"] > 0
    assert "DRAT" in check(tmp_path, clauses, result.proof)

    assert satfab.solve(path, proof=tmp_path / "proof.lrat").proof is None
    assert "LRAT" in check(tmp_path, clauses, (tmp_path / "proof.lrat").read_text())
    with pytest.raises(satfab.Error, match="holds a formula"):
        satfab.solve([[1]], proof=path)


def test_limits_give_no_answer():
    hard = pigeonhole(13)
    timed = satfab.solve(hard, timeout=0.05)
    assert (timed.satisfiable, timed.proof, timed.report["stopped"]) == (None, None, "time limit")
    assert satfab.solve(hard, engine="sparse", backend="systemc", max_cycles=50).cycles.solve == 50
    with pytest.raises(TypeError, match="result.satisfiable"):
        bool(timed)


def test_declared_variables_and_the_readers_warnings_are_kept(tmp_path):
    formula = CNF(from_clauses=[[-1]])
    formula.nv = 3
    assert len(satfab.solve(formula).model) == 3
    (tmp_path / "bare").write_text("1 0\n")
    with pytest.warns(UserWarning, match="no 'p cnf' header"):
        assert satfab.solve(str(tmp_path / "bare")).model == [1]


@pytest.mark.parametrize(
    ("formula", "settings", "cause"),
    [
        ("missing.cnf", {}, "cannot read missing.cnf"),
        ([[1]], {"engine": "magic"}, "magic"),
        ([[1]], {"engine": "folded", "config": "sparse2k"}, "not for folded"),
        ([[1]], {"engine": "muller-c", "backend": "systemc"}, "has no hardware"),
        ([[1]], {"timeout": -1}, "timeout takes"),
        ([[1]], {"max_cycles": 5}, "needs a hardware backend"),
        ([[1]], {"jobs": 2, "backend": "systemc"}, "jobs is for"),
        (pigeonhole(6), {"config": "fabric20", "backend": "systemc"}, "fabric20"),
    ],
)
def test_errors_are_exceptions(formula, settings, cause):
    with pytest.raises(satfab.Error, match=cause):
        satfab.solve(formula, **settings)


def test_the_documented_programs_run(monkeypatch, capsys):
    assert doctest.testmod(satfab) == (0, 2)
    monkeypatch.chdir(SOURCE)
    for page in ("README.md", "docs/python.md"):
        programs = re.findall(r"```python\n(.*?)```", (SOURCE / page).read_text(), re.DOTALL)
        exec("\n".join(programs), {})
        assert "Cycles(load=" in capsys.readouterr().out


def test_all_has_a_docstring_and_a_stub():
    public = [getattr(satfab, name) for name in satfab.__all__]
    public += [it for name, it in vars(satfab.Solver).items() if not name.startswith("_")]
    assert [it for it in public if not inspect.getdoc(it)] == []

    def names(items):
        return {name for name in items if not name.startswith("_")}

    def declared(node):
        return names(
            getattr(it, "name", None) or it.target.id
            for it in node.body
            if isinstance(it, ast.ClassDef | ast.FunctionDef | ast.AnnAssign)
        )

    stub = ast.parse(Path(satfab.__file__).with_name("_native.pyi").read_text())
    session = next(it for it in stub.body if getattr(it, "name", "") == "Session")
    assert declared(stub) == names(dir(satfab._native))
    assert declared(session) == names(dir(satfab._native.Session))

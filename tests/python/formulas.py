"""Formulas that the tests share."""

from itertools import combinations


def pigeonhole(holes: int) -> list[list[int]]:
    """One pigeon too many. With 13 holes no engine ends in a test's time."""
    pigeons = [[pigeon * holes + hole + 1 for hole in range(holes)] for pigeon in range(holes + 1)]
    apart = [
        [-a, -b] for one, two in combinations(pigeons, 2) for a, b in zip(one, two, strict=True)
    ]
    return pigeons + apart


def dimacs(clauses: list[list[int]]) -> str:
    variables = max(abs(literal) for clause in clauses for literal in clause)
    lines = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    return "\n".join([f"p cnf {variables} {len(clauses)}", *lines, ""])

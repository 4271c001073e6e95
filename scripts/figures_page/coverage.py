"""What the tests reach of the RTL."""

import subprocess

from .document import from_text
from .product import ROOT, Failure, Product

PROGRAMS = ("fabric", "folded", "nanosat")


def section(product: Product) -> list[str]:
    programs = [product.program(f"test_{name}") for name in PROGRAMS]
    command = [str(ROOT / "scripts/coverage"), "--build", str(programs[0].parents[1]), *PROGRAMS]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise Failure("scripts/coverage failed:\n" + "\n".join(done.stderr.splitlines()[-8:]))
    return from_text(
        "coverage",
        programs=" ".join(PROGRAMS),
        counts=done.stdout.strip(),
    )

"""The algorithms that exist in software only."""

from .document import duration, from_text, table
from .product import Comparison, Product, processor

ENGINES = (
    "sauerbier-reduce",
    "sauerbier-propagate",
    "sauerbier-iterate",
    "muller-c",
    "muller-e",
    "muller-exponential",
    "edge-sequence",
)


def _cells(result: Comparison, engine: str) -> list[str]:
    side = f"{engine}/software"
    longest = max(run["seconds"] for run in result.runs(side))
    return [duration(result.mean(side, "seconds")), duration(longest)]


def section(product: Product) -> list[str]:
    small = product.generate("small", 20, "--variables", 12, "--clauses", 50)
    flags = ("--engine", ",".join(ENGINES), "--peers", "none", "--repeats", "3", "--jobs", "1")
    uf20 = product.satlib("uf20").sample(10)
    results = [product.compare(formulas, *flags) for formulas in (small, uf20)]
    rows = [
        [f"`{engine}`", *(cell for result in results for cell in _cells(result, engine))]
        for engine in ENGINES
    ]
    return from_text(
        "published",
        processor=processor(),
        small=len(small.files),
        uf20=len(uf20.files),
        times=table(["Engine", "12 variables: mean", "longest", "uf20: mean", "longest"], rows),
    )

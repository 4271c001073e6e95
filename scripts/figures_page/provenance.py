"""Whether a report is still of today's files. host/common/provenance.cpp makes the digests."""

import functools
import os
from collections.abc import Iterable
from pathlib import Path

from .product import ROOT, Json


def data_folder() -> Path:
    return Path(os.environ.get("SATFAB_DATA", ROOT))


def _digest(fields: Iterable[bytes]) -> str:
    """FNV-1a, with a zero byte after each field."""
    state = 0xCBF29CE484222325
    for byte in b"".join(field + b"\0" for field in fields):
        state = (state ^ byte) * 0x100000001B3 % 2**64
    return f"{state:016x}"


@functools.cache
def _digest_of_file(path: Path) -> str | None:
    if not path.is_file():
        return None
    content = path.read_bytes()
    if path.suffix not in (".v", ".vh"):
        return _digest([content])
    return _digest(word for line in content.split(b"\n") for word in line.split(b"//")[0].split())


def staleness(report: Json) -> str:
    """Why the report is stale. Empty if it is not, or if it has no digest to tell by."""
    if "stale" in report:
        return str(report["stale"])
    if "digest" not in report:
        return ""
    sources = sorted(report["sources"].items())
    listed = (text.encode() for pair in sources + sorted(report["tools"].items()) for text in pair)
    if _digest(listed) != report["digest"]:
        return "its digest is not that of the sources and tools that it lists"
    changed = [name for name, digest in sources if _digest_of_file(data_folder() / name) != digest]
    if len(changed) > 1:
        return f"{changed[0]} and {len(changed) - 1} more of its sources have changed since"
    return f"{changed[0]} has changed since" if changed else ""

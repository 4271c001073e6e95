"""The page as named sections, and the Markdown that they are written in."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path
from string import Template

from .product import Failure

TEXT = Path(__file__).parent / "text"


class Document:
    """A page whose sections each follow a comment with their name."""

    def __init__(self, path: Path, order: list[str]) -> None:
        self._path = path
        self._order = order

    def _sections(self) -> dict[str, str]:
        text = self._path.read_text(encoding="utf-8") if self._path.exists() else ""
        parts = re.split(r"\n<!-- scripts/figures (\w+) -->\n", text)
        return dict(zip(parts[1::2], parts[2::2], strict=True))

    def replace(self, name: str, title: str, blocks: list[str]) -> None:
        """Sets one section to these paragraphs and tables, and keeps the others as they now are."""
        wrapped = [
            block if block.startswith(("|", "```", "![")) else _wrap(block) for block in blocks
        ]
        sections = self._sections()
        sections[name] = "\n\n".join([f"## {title}", *wrapped]) + "\n"
        text = (TEXT / "head.md").read_text(encoding="utf-8")
        text += "".join(
            f"\n<!-- scripts/figures {known} -->\n{sections[known]}"
            for known in self._order
            if known in sections
        )
        temporary = self._path.with_name(f".{self._path.name}.new")
        temporary.write_text(text, encoding="utf-8")
        temporary.replace(self._path)


def _wrap(paragraph: str) -> str:
    return textwrap.fill(paragraph, 100, break_long_words=False, break_on_hyphens=False)


def from_text(name: str, **values: object) -> list[str]:
    """The blocks of text/NAME.md, with each $key filled in. One that comes out empty is dropped."""
    path = TEXT / f"{name}.md"
    blocks = re.split(r"\n\n+", path.read_text(encoding="utf-8").strip())
    try:
        filled = [Template(block).substitute(values).strip() for block in blocks]
    except (KeyError, ValueError) as error:
        known = ", ".join(f"${key}" for key in values)
        raise Failure(f"{path}: cannot fill in {error}; it may use $$ and {known}") from error
    return [block for block in filled if block]


def sentence(name: str, **values: object) -> str:
    """Text that a section includes only at times, or more than once."""
    return " ".join(from_text(name, **values))


def table(head: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [head, ["---"] * len(head), *rows]
    return "\n".join(
        "| " + " | ".join(str(cell).replace("|", r"\|") for cell in line) + " |" for line in lines
    )


def amount(value: float | None, unit: str = "") -> str:
    """Three significant digits, or the whole number if it has more."""
    if value is None:
        return "–"
    return (f"{value:,.0f}" if value >= 999.5 else f"{value:.3g}") + unit


def duration(seconds: float | None) -> str:
    if seconds is None or seconds >= 1:
        return amount(seconds, " s")
    return amount(seconds * 1e3, " ms") if seconds >= 1e-3 else amount(seconds * 1e6, " µs")

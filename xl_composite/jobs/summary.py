"""What a job tells its caller: how far it has got, and how it ended."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol

from xl_composite.text import Msg

WORST_SHOWN = 5


class Stages(Protocol):
    def __call__(self, about: str, /) -> Callable[[int, int], None]:
        """Begin a stage. What this gives may be called with the work done, and its total."""


def silent(_about: str, /) -> Callable[[int, int], None]:
    return lambda _done, _total: None


@dataclass(frozen=True)
class Summary:
    """Its text fits a terminal or a message box. A job that can't run raises a `Refusal` instead."""

    lines: Sequence[str]
    """In the language that was current when the job ran."""
    path: Path | None
    """The file that was written."""
    ok: bool = True
    """False if the job gives verdicts, and any of them is FAIL, SCOPE or ERROR."""
    unwritten: Mapping[str, Sequence[object]] | str | None = None
    """The table, by columns, or the text, if the job was told not to write it."""

    def __str__(self) -> str:
        return "\n".join(self.lines)


def one_line(*parts: object) -> str:
    """Without the line breaks and the terminal's control codes that a cell may hold."""
    text = "  ".join(str(part) for part in parts if part)
    return "".join(character if character.isprintable() else " " for character in text)


def listed(rows: Sequence[int], about: Callable[[int], str], most: int | None = WORST_SHOWN) -> Iterator[str]:
    shown = rows[:most]
    yield from (f"  {about(row)}" for row in shown)
    if len(rows) > len(shown):
        yield f"  {Msg('and {count} more', count=len(rows) - len(shown))}"


def noticed(notices: Sequence[Msg]) -> Iterator[str]:
    return (one_line(Msg("Notice: {notice}", notice=notice)) for notice in notices)

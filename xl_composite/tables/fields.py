"""What a table may hold under one header."""

from collections.abc import Callable
from dataclasses import dataclass

from xl_composite.text import language


@dataclass(frozen=True)
class Field:
    name: str
    french: str
    about: str
    unit: str = ""
    read: Callable[[object], float] | None = None
    """From a cell in `unit` to the engine's units; None for text."""
    aliases: tuple[str, ...] = ()
    counted_in: str = ""
    """For cells that may be words or numbers, the unit of the numbers."""
    is_share: bool = False
    """It may be given in %."""

    @property
    def header(self) -> str:
        """As a workbook shows it, in the current language."""
        return f"{self.title} [{self.unit}]" if self.unit else self.title

    @property
    def title(self) -> str:
        """The header, less its unit."""
        return self.french if language() == "fr" else self.name

"""What the user asks of the sizing, beyond sections that pass."""

import re
from contextlib import suppress
from dataclasses import dataclass

from xl_composite import cells
from xl_composite.errors import BadInput
from xl_composite.quantities import Bounded
from xl_composite.sections import AXES, Section
from xl_composite.sections.parse import SIDES
from xl_composite.text import Msg

LEAST_TARGET = 0.1


@dataclass(frozen=True)
class Options:
    max_size: tuple[float, float] | None = None
    """The greatest outer sides in mm, the greater first."""
    every: int | None = None
    """Storeys to a lift, counted from the foot of each stack."""
    never_grow: bool = False
    resize: bool = False
    """Size complete rows too, each in its own family."""
    target: float = 1.0
    """The greatest utilisation of a sized row."""
    buildable: bool = False

    @property
    def binds_profiles(self) -> bool:
        """Whether a row would rather have no answer than break the rule with its neighbours."""
        return (self.every or 1) > 1 or self.never_grow

    @property
    def by_stack(self) -> bool:
        return self.binds_profiles or self.buildable

    def allows(self, s: Section) -> bool:
        narrow, deep = sorted(float(s.side(axis)) for axis in AXES)
        return not self.max_size or (deep <= self.max_size[0] and narrow <= self.max_size[1])


def read_max_size(text: str) -> tuple[float, float]:
    """One size for both directions, or a depth and a width in either order."""
    with suppress(BadInput):
        typed = re.split(r"[x×*]", text.lower().removesuffix("mm"), maxsplit=1)
        sides = [Bounded("mm", *SIDES)(side) for side in typed]
        return max(sides), min(sides)
    raise BadInput(Msg("The greatest size is '{text}': give it in mm, as 400 or 400x300.", text=text[:40]))


def read_target(typed: float | str) -> float:
    """0.9, 0,9 or 90%."""
    text = cells.text(typed)
    with suppress(BadInput):
        share = cells.number(text[:-1]) / 100 if text.endswith("%") else typed
        return Bounded("", LEAST_TARGET, 1)(share)
    raise BadInput(
        Msg(
            "The target is '{text}': give a utilisation from {least} to 1, such as {example}.",
            text=text[:40],
            least=LEAST_TARGET,
            example=0.9,
        )
    )

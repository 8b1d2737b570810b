"""What would mend a row that fails, or that no method covers."""

from collections.abc import Iterator

from xl_composite.rules.fire.check import remedy_by_method
from xl_composite.schedule.loads import Loaded
from xl_composite.text import Msg, later

OUT_OF_SCOPE = Msg(
    "Bring the column within the method's limits, or check it in another document and say so under 'elsewhere'."
)
OUT_OF_EVERY_METHOD = Msg("Meet every limit of one method.")
_STRONGER = later("It needs a larger or stronger section.")
_BY_CHECK = {
    "buckling y": later("It needs a larger section, or a shorter buckling length about y."),
    "buckling z": later("It needs a larger section, or a shorter buckling length about z."),
    "bending y": later("It needs a deeper or heavier section, or a smaller moment about y."),
    "bending z": later("It needs a wider or heavier section, or a smaller moment about z."),
    "biaxial bending": later("It needs a larger section, or smaller moments."),
    "centred compression": later("It needs a larger section, more bars or a stronger concrete."),
    "instability": later("It needs a stiffer section, or a shorter length."),
    "lateral-torsional": later("It needs wider flanges, or to be held against twist between its ends."),
    "torsional buckling": later(
        "It needs wider flanges; or give k_T if it is held against twist between its ends."
    ),
    "shear": later("It needs a thicker web or wall, or less shear."),
    "tension": later("It needs more steel: the concrete carries no tension."),
}
"""By the first words of the check's name."""


def when_cold(check: str) -> Msg:
    return Msg(next((said for start, said in _BY_CHECK.items() if check.startswith(start)), _STRONGER))


def in_fire_by_any(method: str) -> list[Msg]:
    """For a method that has no remedy of its own, as it words one for each row."""
    return (
        []
        if remedy_by_method()[method]
        else [Msg("It needs a larger section, or more cover or protection against the fire.")]
    )


def in_fire(loaded: Loaded, row: int, method: str) -> Iterator[Msg]:
    """`method` is the one that fails the row; empty if none applies."""
    if method and (remedy := remedy_by_method()[method]):
        yield Msg(remedy)
    blank = not loaded.rows.filled["k_fi"][row] and not loaded.schedule.settings.continuous
    if method and blank and "storey" in loaded.rows.table.places:
        yield Msg(
            "If the column is continuous and each storey is a fire compartment, set 'continuous' in Settings."
        )
    if not method:
        yield Msg("If it is checked in fire in another document, say so under 'elsewhere'.")

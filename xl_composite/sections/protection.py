"""Fire protection in section text: `BOX dp=15 lp=0.2 rhop=800 cp=1700`."""

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.sections.model import Protection
from xl_composite.sections.words import PROTECTION_VALUES, Words
from xl_composite.text import Msg


def is_protected(words: Words) -> bool:
    return words.protection is not None or any(name in words.values for name in PROTECTION_VALUES)


def protection(words: Words) -> Protection | None:
    if not is_protected(words):
        return None
    if words.kind == "RC":
        raise BadInput(Msg("No method here counts fire protection on reinforced concrete: leave it out."))
    if words.protection is None:
        raise BadInput(
            Msg("Say how the fire protection is fitted: BOX, or CONTOUR if it follows the outline.")
        )
    if not {"dp", "lp"} <= words.values.keys():
        said = Msg(
            "{fit} is fire protection. It needs dp= (its thickness in mm) and lp= (its conductivity in W/mK), "
            "from its maker's assessment.",
            fit=words.protection,
        )
        raise BadInput(said)
    if ("rhop" in words.values) != ("cp" in words.values):
        raise BadInput(
            Msg("Give the protection's density rhop= and its specific heat cp= together, or neither.")
        )
    return Protection(
        words.protection, *(np.float64(words.values.get(name, 0)) for name in PROTECTION_VALUES)
    )

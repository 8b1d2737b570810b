"""C1, C2 and C3 of the critical moment, for loads across a beam. C1 goes with the greatest moment in the span."""

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import require, warn
from xl_composite.text import Msg
from xl_composite.trace import Num, plain, step, topic

FACTORS = ("C1", "C2", "C3")
ENV_CLAUSE, EN_CLAUSE = "ENV 1993-1-1 table F.1.2", "NCCI SN003 table 3.2"
# loading: the factors with the ends free to rotate in plan (k = 1), and with them held (k = 0.5)
ENV = {
    "uniform": ((1.132, 0.459, 0.525), (0.972, 0.304, 0.980)),
    "uniform fixed": ((1.285, 1.562, 0.753), (0.712, 0.652, 1.070)),
    "point": ((1.365, 0.553, 1.730), (1.070, 0.432, 3.050)),
    "point fixed": ((1.565, 1.267, 2.640), (0.938, 0.715, 4.800)),
    "quarter points": ((1.046, 0.430, 1.120), (1.010, 0.410, 1.890)),
}
EN = {
    "uniform": (1.127, 0.454),
    "uniform fixed": (2.578, 1.554),
    "point": (1.348, 0.630),
    "point fixed": (1.683, 1.645),
}


@topic("Lateral-torsional buckling")
def factor(code: Code, loading: str, name: str, k: Num) -> Num:
    at, symbol = FACTORS.index(name), f"C_{name[1]}"
    if code.is_env:
        require(
            (k == 1) | (k == 0.5),
            "The table has this k",
            ENV_CLAUSE,
            Msg("The table has k = 1 and k = 0.5 only."),
        )
        said = Msg("This value is recalled and not confirmed: compare it with your copy of the table.")
        warn((plain(k) == 0.5) | (name == "C3"), said)
        free, held = ENV[loading]
        return step(
            symbol, np.where(k == 1, free[at], held[at]), "", "Factor for a load across the beam", ENV_CLAUSE
        )
    said = Msg(
        "Under EN the table has C1 and C2 for k = 1, and no quarter points: use code ENV for the rest."
    )
    if loading not in EN or at >= len(EN[loading]):
        raise OutOfScope(said)
    require(k == 1, "The table has this k", EN_CLAUSE, said)
    return step(symbol, EN[loading][at], "", "Factor for a load across the beam", EN_CLAUSE)

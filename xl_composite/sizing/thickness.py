"""The least thickness of fire protection, in whole mm. Each one tried costs a heating, so few are."""

from dataclasses import replace

import numpy as np

from xl_composite.schedule.rows import Floats, Indices
from xl_composite.sections.batch import rows_of
from xl_composite.sizing.placing import Mask
from xl_composite.sizing.request import THICKEST
from xl_composite.sizing.trials import Trials

_FIRST = 10
_USUAL_SLOPE = -0.7
"""Of the logarithm of the utilisation against that of the thickness."""
_LONGEST_STEP = np.log(3)
_SECANT_STEPS = 5
"""After these, every other step halves the bracket."""


def _tried(trials: Trials, rows: Indices, chosen: Indices, dp: Floats | None) -> tuple[Mask, Floats]:
    """Whether each row passes, and the logarithm of its utilisation in fire over the target."""
    s = rows_of(trials.batch, chosen)
    assert s.protection
    s = replace(s, protection=None if dp is None else s.protection._replace(dp=dp))
    verdicts = trials.verdicts(rows, s, np.arange(len(rows)))
    with np.errstate(all="ignore"):
        return trials.meets(verdicts), np.log(verdicts.fire.utilisation / trials.target)


def least_thickness(trials: Trials, rows: Indices, chosen: Indices) -> Floats:
    """For candidates that pass with the thickest. Each passes with its answer, and fails with 1 mm less."""
    fails, passes = np.zeros(len(rows)), np.full(len(rows), float(THICKEST))
    waiting, dp = np.arange(len(rows)), np.full(len(rows), float(_FIRST))
    last_x, last_y = np.full((2, len(rows)), np.nan)
    steps = 0
    while len(waiting):
        met, y = _tried(trials, rows[waiting], chosen[waiting], dp)
        passes[waiting[met]], fails[waiting[~met]] = dp[met], dp[~met]
        low, high, x, steps = fails[waiting], passes[waiting], np.log(dp), steps + 1
        with np.errstate(all="ignore"):
            slope = (y - last_y) / (x - last_x)
            move = np.clip(-y / np.where(slope < 0, slope, _USUAL_SLOPE), -_LONGEST_STEP, _LONGEST_STEP)
        guess = np.ceil(dp * np.exp(np.where(y == last_y, np.where(met, -1, 1) * _LONGEST_STEP, move)))
        is_sound = (low < guess) & (guess <= high) & (steps < _SECANT_STEPS or bool(steps % 2))
        guess = np.where(is_sound, guess, np.round(np.sqrt(np.maximum(low, 1) * high)))
        left = high - low > 1
        waiting, dp, last_x, last_y = waiting[left], np.clip(guess, low + 1, high - 1)[left], x[left], y[left]
    return passes


def needs_none(trials: Trials, rows: Indices, chosen: Indices) -> Mask:
    return _tried(trials, rows, chosen, None)[0] if len(rows) else np.zeros(0, bool)

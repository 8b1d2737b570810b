"""The advanced model over random columns: `python -m tests.validation.advanced_sweeps [NAME…]`, in some minutes."""

import sys

import numpy as np

from tests.validation import random_columns
from xl_composite import check_schedule
from xl_composite.udfs import NFIRD_ADV

LADDERS = {
    "minutes": [0, 10, 20, 26, 30, 45, 60, 75, 90, 120],
    "fire_length": [1.5, 2, 2.5, 3, 3.5, 4, 5, 6],
    "ecc": [0, 2.5, 5, 10, 20, 40, 80, 160],
}


def _calls(count, seed):
    random = np.random.default_rng(seed)
    return {
        "section": np.array(random_columns.sections(count, seed), object),
        "fire_length": random.uniform(1.5, 6, count).round(2),
        "minutes": random.choice([15, 30, 45, 60, 90, 120], count),
        "ecc": random.choice([0, 10, 50, 200], count),
        "axis": random.choice(["y", "z"], count).astype(object),
    }


def without_an_answer(count, seed):
    """Of so many different sections inside the field."""
    calls = _calls(count, seed)
    return calls["section"][~(NFIRD_ADV(**calls) > 0)].tolist()


def rises(name, count, seed):
    """For each column, the most that its resistance gains as the argument `name` grows."""
    calls = {key: values[:, None] for key, values in _calls(count, seed).items()}
    found = NFIRD_ADV(**calls | {name: [LADDERS[name]]})
    return (found / np.minimum.accumulate(found, axis=1)).max(axis=1) - 1


def share_decided(count, seed, code):
    """Of ordinary columns that are inside the field at normal temperature, those with a verdict in fire."""
    texts = random_columns.sections(count, seed, of_the_model=False)
    results = check_schedule(random_columns.schedule(texts, count, seed).assign(code=code))
    return results["util_fire"][results["util_cold"].notna()].notna().mean()


def convergence():
    print("Of 2,000 sections, these have no answer:", without_an_answer(2000, 1))


def monotony():
    for name in LADDERS:
        gains = rises(name, 200, 2)
        counts = ", ".join(f"{np.count_nonzero(gains > x / 100)} by over {x} %" for x in (0, 1, 5))
        print(
            f"Of 200 columns, as {name} grows the resistance rises for {counts}; at most {gains.max():.0%}."
        )


def coverage():
    for code in ("EN", "EN advanced=on"):
        print(f"{code}: {share_decided(500, 3, code):.1%} of 500 columns get OK or FAIL in fire.")


if __name__ == "__main__":
    for sweep in sys.argv[1:] or ("convergence", "monotony", "coverage"):
        globals()[sweep]()

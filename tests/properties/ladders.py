"""Seeded random rows of every kind, each repeated up a ladder of one thing that can only make it worse.

`python -m tests.properties.ladders [rows] [seed]` climbs many more than the tests do, and prints each dip.
"""

import random
import sys

import numpy as np
import pandas as pd

from xl_composite import check_schedule
from xl_composite.sections import catalogue
from xl_composite.udfs import MPLRD, NBRD, NPLRD

RUNGS = 40
MOMENTS = ["My_top", "My_bot", "Mz_top", "Mz_bot"]
CODES = ["EN", "EN", "ENV", "EN interaction=exact", "ENV interaction=exact", "EN confinement=on gamma_M1=1.1"]
STEEL_CODES = ["EN", "EN", "ENV", "EN ltb=rolled", "EN ltb=restrained", "EN gamma_M1=1.1"]
_ALL = [p for p in catalogue.profiles().values() if p.tf <= 50]
_CORES = ["HEA160", "HEB200", "HEM220", "IPE300"]
_WIDE = [p for p in _ALL if 200 <= p.b <= 420]


def _bars(draw):
    return f"{draw.choice([4, 6, 8])}Ø{draw.choice([16, 20, 25])} u={draw.randint(42, 60)}"


def _tube(draw, slenderness):
    h = draw.randrange(200, 501, 10)
    t = round(h / draw.uniform(*slenderness), 1)
    return draw.choice([f"CHS{h}x{t}", f"SHS{h}x{t}", f"RHS{h}x{round(h * draw.uniform(0.4, 0.9))}x{t}"])


def _sides(draw, least, most):
    return "{}x{}".format(*sorted((draw.randrange(least, most + 1, 50) for _ in "hb"), reverse=True))


def section(kind, draw):
    steel, concrete = (
        draw.choice(["S235", "S355", "S355", "S460"]),
        draw.choice(["C25/30", "C30/37", "C50/60"]),
    )
    if kind == "EC2":
        size = draw.choice([_sides(draw, 300, 600), f"D{draw.randrange(300, 501, 50)}"])
        return f"RC {size} {concrete} {_bars(draw)}"
    if kind == "protected":
        return f"{section(draw.choice(['profile', 'tube']), draw)} BOX dp={draw.randint(12, 40)} lp=0.15"
    p, cover = draw.choice(_WIDE), 2 * draw.randint(75, 120)
    return {
        "PEC": f"PEC {p.name} {steel} {concrete} {_bars(draw)}",
        "FEC": f"FEC {p.name} {p.h + cover:.0f}x{p.b + cover:.0f} {steel} {concrete} {_bars(draw)}",
        "filled": f"{_tube(draw, (18, 40))} {steel} {concrete} {draw.choice(['', _bars(draw)])}",
        "core": f"{draw.choice(['CHS508x14', 'SHS400x14', 'RHS450x300x16'])} {draw.choice(_CORES)} {steel} {concrete}",
        "profile": f"{draw.choice(_ALL).name} {steel}",
        "tube": f"{_tube(draw, (15, 70))} {steel} {draw.choice(['', 'CF'])}",
        "RC": f"RC {_sides(draw, 250, 500)} {concrete} {_bars(draw)}",
    }[kind]


KINDS = ("PEC", "FEC", "filled", "core", "profile", "tube", "RC", "EC2")
IN_FIRE = ("PEC", "FEC", "filled", "protected", "EC2")
_CODES_OF = {"EC2": ["rc=EC2", "rc=EC2 alpha_cc=0.85"]} | dict.fromkeys(
    ("profile", "tube", "protected"), STEEL_CODES
)


def columns(kind, count, seed, fire=False):
    """Loaded to about their resistance, so that the ladders cross it."""
    draw = random.Random(f"{kind} {seed}")
    rows = pd.DataFrame(
        {
            "section": section(kind, draw),
            "code": draw.choice(_CODES_OF.get(kind, CODES)),
            "length": draw.choice([draw.uniform(0.8, 3), draw.uniform(3, 7)]),
            "k_y": draw.choice([0.7, 1, 1] if fire else [0.7, 1, 1, 2]),
            "k_z": draw.choice([0.5, 0.7, 1, 1] if fire else [0.3, 0.7, 1, 1, 1.5]),
            "fire": draw.choice(["R30", "R30", "R60", "R90"]) if fire else None,
        }
        for _ in range(count)
    )
    rows = rows[np.isfinite(NPLRD(rows["section"].tolist(), rows["code"].tolist()))].reset_index(drop=True)
    texts, codes = rows["section"].tolist(), rows["code"].tolist()

    def shares(*choices):
        return np.array([draw.choice(choices) * draw.uniform(0.3, 1) for _ in texts])

    Nb = np.nan_to_num(NBRD(texts, (rows["length"] * rows["k_z"]).tolist(), None, codes), nan=500)
    rows["N_Ed"] = Nb * shares(0.3, 0.7, 1) * (0.7 if fire else 1)
    for axis, sizes in (("y", (0, 0.01, 0.5, 0.9)), ("z", (0, 0, 0.01, 0.3, 0.7))):
        top = np.nan_to_num(MPLRD(texts, axis, 0, codes)) * shares(*sizes) * (0.4 if fire else 1)
        rows[f"M{axis}_top"] = top
        rows[f"M{axis}_bot"] = top * [draw.choice([1, 0.5, 0, -0.5, -1]) for _ in texts]
    rows["Vy"], rows["Vz"] = 0.0, rows["N_Ed"] * shares(0, 0, 0, 0.4) * {"RC": 0, "EC2": 0.1}.get(kind, 1)
    return rows


def _scaled(*names, low=0.3, high=3):
    def climb(rows, rung):
        rows[list(names)] = rows[list(names)].mul(low + (high - low) * rung, axis=0)

    return climb


def _greater_end(axis):
    def climb(rows, rung):
        top, bottom = (rows[f"M{axis}_{end}"] for end in ("top", "bot"))
        rows[f"M{axis}_top"] = bottom.abs() + 2 * rung * (top + 0.02 * rows["N_Ed"])

    return climb


def _length(rows, rung):
    # The same end moments need less shear over a longer column, so the shortest one's is kept.
    shortest = 0.4 * rows["length"]
    for V, axis in (("Vz", "y"), ("Vy", "z")):
        rows[V] = np.maximum(rows[V], (rows[f"M{axis}_top"] - rows[f"M{axis}_bot"]).abs() / shortest)
    rows["length"] = shortest * (1 + 5 * rung)


def _tension(rows, rung):
    rows["N_Ed"] = -rows["N_Ed"] * rung**3


LADDERS = {
    "all the loads": _scaled("N_Ed", *MOMENTS, "Vz"),
    "compression": _scaled("N_Ed", low=0),
    "tension": _tension,
    "both moments": _scaled(*MOMENTS, low=0),
    "moments about y": _scaled(*MOMENTS[:2], low=0),
    "moments about z": _scaled(*MOMENTS[2:], low=0),
    "greater end about y": _greater_end("y"),
    "greater end about z": _greater_end("z"),
    "shear": _scaled("Vz", low=0, high=6),
    "length": _length,
    "k_y": _scaled("k_y", low=0.4),
    "k_z": _scaled("k_z", low=0.4),
}


def climb(rows, ladder, rungs=RUNGS):
    """The checked schedule, with `rungs` rows in turn for each of `rows`."""
    repeated = rows.loc[rows.index.repeat(rungs)].reset_index(drop=True)
    LADDERS[ladder](repeated, np.tile(np.linspace(0, 1, rungs), len(rows)))
    repeated.insert(0, "column", [f"C{number}" for number in repeated.index])
    return check_schedule(repeated, settings={"tension": "yes"})


def rescued(checked, statuses=("FAIL", "SCOPE"), rungs=RUNGS):
    """The rows that are OK though a lower rung of their ladder has one of these statuses."""
    status = checked["status"].to_numpy(str).reshape(-1, rungs)
    return checked[((status == "OK") & np.maximum.accumulate(np.isin(status, statuses), axis=1)).ravel()]


def dips(checked, rungs=RUNGS):
    """By how much each utilisation near 1 is under that of a lower rung: other loads would be rescued there."""
    used = checked["utilisation"].to_numpy(float).reshape(-1, rungs)
    dip = np.fmax.accumulate(used, axis=1) / np.maximum(used, 1e-9) - 1
    return np.nan_to_num(np.where((used > 0.8) & (used <= 1), dip, 0)).ravel()


if __name__ == "__main__":
    count, seed = (int(word) for word in [*sys.argv[1:], "200", "0"][:2])
    shown = [
        "section",
        "code",
        "length",
        "k_y",
        "k_z",
        "N_Ed",
        *MOMENTS,
        "Vz",
        "fire",
        "utilisation",
        "governing",
    ]
    for kind, fire in [(kind, False) for kind in KINDS] + [(kind, True) for kind in IN_FIRE]:
        rows = columns(kind, count, seed, fire)
        for ladder in LADDERS:
            checked = climb(rows, ladder)
            dip, saved = dips(checked), rescued(checked, ["FAIL"] if fire else ["FAIL", "SCOPE"])
            if dip.max() > 1e-6 or len(saved):
                print(f"{kind}, {ladder}: {len(saved)} rescued; the worst dip is {dip.max():.2%}")
                at = saved.index[0] if len(saved) else dip.argmax()
                print(checked.loc[at - 1 : at, shown].round(3).to_csv(header=False, index=False))

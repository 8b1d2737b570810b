"""Seeded composite columns of every kind, as a designer might choose them."""

import numpy as np
import pandas as pd

from xl_composite import udfs
from xl_composite.codes import parse_code
from xl_composite.limits import Findings
from xl_composite.rules.fire.advanced.field import check_field
from xl_composite.sections import parse_section

WALLS = (5, 6.3, 8, 10, 12.5, 16)


def _text(random):
    pick = random.choice
    grades = f"S{pick([235, 275, 355, 460])} C{pick(['20/25', '25/30', '30/37', '40/50', '50/60'])}"

    def bars(*counts):
        return f"{pick(counts)}Ø{pick([12, 16, 20, 25, 32])} u={pick([35, 40, 45, 50, 60])}"

    def bars_or_none(size):
        return bars(4, 6, 8, 12) if random.random() < (0.95 if size > 325 else 0.5) else ""

    kind = pick(["PEC", "FEC", "CHS", "RHS", "core"], p=[0.3, 0.2, 0.25, 0.2, 0.05])
    if kind == "PEC":
        size = pick([160, 200, 220, 240, 260, 280, 300, 340, 400, 500, 600])
        return f"PEC {pick(['HEA', 'HEB', 'HEM'])}{size} {grades} {bars(4, 4, 6, 8)}"
    if kind == "FEC":
        size = pick([140, 160, 200, 240, 300])
        depth, width = size + pick([100, 150, 200], 2)
        return f"FEC {pick(['HEA', 'HEB'])}{size} {depth}x{width} {grades} {bars(4, 8, 12)}"
    if kind == "CHS":
        size = pick([139.7, 168.3, 193.7, 219.1, 244.5, 273, 323.9, 355.6, 406.4, 508])
        return f"CHS{size}x{pick(WALLS)} {grades} {bars_or_none(size)}"
    if kind == "RHS":
        width, depth = sorted(pick([150, 180, 200, 250, 300, 350, 400], 2))
        return f"RHS{depth}x{width}x{pick(WALLS)} {pick(['', 'CF'])} {grades} {bars_or_none(depth)}"
    tube = pick(["CHS323.9", "CHS406.4", "CHS508", "SHS300", "SHS400"])
    return f"{tube}x{pick(WALLS)} HEB{pick([100, 140, 200, 260])} {grades}"


def _is_in_field(text, of_the_model):
    with Findings() as findings:
        udfs.NPLRD(text)
        if of_the_model:
            check_field(parse_section(text), parse_code("EN"))
    return findings.valid


def sections(count, seed, of_the_model=True):
    """Different ones, inside the field at normal temperature and, if asked, that of the advanced model."""
    random, found = np.random.default_rng(seed), {}
    while len(found) < count:
        text = " ".join(_text(random).split())
        if _is_in_field(text, of_the_model):
            found[text] = None
    return list(found)


def schedule(texts, rows, seed, load=(0.2, 0.7)):
    """Braced, 3 to 6 m, R30 to R120, every other row bent about both axes. `load` is N_Ed over N_b,Rd."""
    random = np.random.default_rng(seed)
    frame = pd.DataFrame(
        {
            "column": [f"C{number}" for number in range(rows)],
            "section": np.resize(random.permutation(texts), rows),
            "length": random.uniform(3, 6, rows).round(1),
            "fire": random.choice(["R30", "R60", "R90", "R120"], rows),
        }
    )
    cold = np.nan_to_num(udfs.NBRD(frame["section"], frame["length"]), nan=300)
    frame["N_Ed"] = (cold * random.uniform(*load, rows)).round()
    for name, most in {"My_top": 0.06, "My_bot": 0.06, "Mz_top": 0.03, "Mz_bot": 0.03}.items():
        frame[name] = (frame["N_Ed"] * random.uniform(-most, most, rows) * (frame.index % 2)).round(1)
    return frame


def combinations(frame, count, seed):
    """`count` for each row, in fire, and one that is cold: 30 to 100 % of its load, with moments of any sign."""
    random = np.random.default_rng(seed)
    cases = frame.loc[frame.index.repeat(count), ["column", "N_Ed"]].reset_index(drop=True)
    for name, most in {"My_top": 0.04, "My_bot": 0.04, "Mz_top": 0.02, "Mz_bot": 0.02}.items():
        cases[name] = (0.7 * cases["N_Ed"] * random.uniform(-most, most, len(cases))).round(1)
    cases["N_Ed"] = (0.7 * cases["N_Ed"] * random.uniform(0.3, 1, len(cases))).round(1)
    cases["combination"], cases["situation"] = [f"FI{n % count}" for n in range(len(cases))], "fire"
    cold = frame[["column", "N_Ed"]].assign(combination="ULS", situation="cold")
    return pd.concat([cold, cases], ignore_index=True)

"""The advanced model against a plain second solver, and against itself on a finer mesh.

`python -m tests.validation.advanced_model` prints both tables, in some minutes. Neither is a furnace test.
"""

import numpy as np

from tests.validation import plain_heat, plain_member, random_columns
from xl_composite.codes import parse_code
from xl_composite.rules.fire.advanced import in_time
from xl_composite.rules.fire.advanced.heated import hot_section
from xl_composite.rules.fire.advanced.inputs import heat_of, materials_of
from xl_composite.rules.fire.advanced.solving import Columns
from xl_composite.sections import parse_section

# section: minutes, lengths about y and z in m, and eccentricities about y and z, each at the top and the bottom
COLUMNS = {
    "PEC HEB260 S355 C30/37 4Ø20 u=50": [
        (30, (3, 3), (0, 0), (0, 0)),
        (60, (4, 2.8), (60, -30), (0, 0)),
        (90, (3, 3), (40, 40), (25, 10)),
    ],
    "PEC HEA400 S275 C25/30 6Ø25 u=55": [
        (45, (4, 4), (150, 0), (-30, 30)),
        (120, (2.5, 2.5), (0, 0), (60, 60)),
    ],
    "FEC HEB160 300x280 S355 C35/45 4Ø16 u=40": [
        (90, (5, 5), (0, 0), (0, 0)),
        (120, (3, 3), (80, -80), (40, 0)),
    ],
    "CHS219.1x6.3 S355 C40/50": [(30, (3, 3), (0, 0), (0, 0)), (60, (2, 2), (30, 30), (30, -10))],
    "CHS323.9x8 S355 C30/37 6Ø20 u=45": [
        (60, (6, 6), (50, 20), (0, 0)),
        (120, (2.5, 2.5), (100, 100), (50, 50)),
    ],
    "RHS300x200x8 S275 C30/37 4Ø20 u=40": [
        (20, (4, 4), (100, 50), (0, 0)),
        (90, (3.5, 2.5), (40, 0), (20, 20)),
    ],
    "CHS323.9x6.3 HEB140 S355 C30/37": [(60, (3.5, 3.5), (0, 0), (0, 0)), (90, (3, 3), (60, 60), (20, -20))],
    "SHS200x8 S355 C30/37 CONTOUR dp=12 lp=0.15 rhop=600 cp=1200": [(90, (3.5, 3.5), (20, 20), (0, 0))],
}


def resistance(text, minutes, lengths, e_y=(0, 0), e_z=(0, 0), **heat):
    """In kN. `heat` may give a `fineness` or a `density`."""
    s, code = parse_section(text), parse_code("EN")
    section = hot_section(heat_of(s, code)._replace(**heat), materials_of(s, code))
    member = 1000.0 * np.array(lengths)[:, None], np.array([e_y, e_z], float)[..., None]
    return (
        in_time.resistance(Columns([section], np.zeros(1, int), *member), np.array([minutes], float)).N[0]
        / 1000
    )


def against_the_second_solver():
    print(
        "| Section | Minutes | Lengths, m | e about y, mm | e about z | Second solver, kN | Model | Halved |"
    )
    print("|---" * 8 + "|")
    for text, columns in COLUMNS.items():
        heated = plain_heat.heated(
            text, max(column[0] for column in columns), size=5, seconds=30, iterations=1
        )
        for minutes, *member in columns:
            theirs, ours = (
                plain_member.resistance(text, heated, minutes, *member),
                resistance(text, minutes, *member),
            )
            finer = resistance(text, minutes, *member, fineness=2)
            pairs = " | ".join(f"{a:g}, {b:g}" for a, b in member)
            changes = f"{100 * (ours / theirs - 1):+.1f} % | {100 * (finer / ours - 1):+.1f} %"
            print(f"| `{text}` | {minutes} | {pairs} | {theirs:.0f} | {changes} |", flush=True)


def changes_on_halving(count, seed):
    random, found = np.random.default_rng(seed), []
    for text in random_columns.sections(count, seed):
        e = random.uniform(-1, 1, (2, 2)) * random.choice([0, 20, 80])
        column = text, random.choice([30, 60, 90, 120]), np.full(2, random.uniform(1.5, 6)), *e
        found.append(resistance(*column, fineness=2) / resistance(*column) - 1)
    return np.abs(found)


if __name__ == "__main__":
    against_the_second_solver()
    changes = 100 * changes_on_halving(100, 1)
    print(
        f"\nHalving, on 100 random columns: {changes.mean():.2f} % on average, and at most {changes.max():.1f} %."
    )
    print(f"{np.count_nonzero(changes >= 2)} change by 2 % or more.")

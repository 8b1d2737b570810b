"""Where the simple fire methods stand above the advanced model, over the catalogue.

`python -m tests.validation.simple_against_advanced udf_docs/images/simple-against-advanced.png`
"""

import sys
from itertools import product

import numpy as np
import pandas as pd

from xl_composite import check_schedule
from xl_composite.sections import parse_section
from xl_composite.udfs import NFIRD_ADV

CLASSES = (30, 60, 90, 120)
LENGTHS = ((3.5, 0.5), (3.5, 0.7), (3.5, 1), (5, 1))
"""The storey's, and k_fi."""
SIZES = (200, 240, 260, 280, 300, 340, 400, 500, 600)
TUBES = ("CHS168.3x5", "CHS219.1x6.3", "CHS273x6.3", "CHS323.9x8", "CHS406.4x10", "CHS508x12.5")
TUBES += ("SHS200x6.3", "SHS250x8", "SHS300x10", "SHS400x12.5", "RHS300x200x8")
SECTIONS = {
    "Partially encased": [
        f"PEC {family}{size} S355 C30/37 {bars} u=50"
        for family, size, bars in product(("HEA", "HEB", "HEM"), SIZES, ("4Ø20", "8Ø25"))
    ],
    "Filled tubes": [
        f"{tube} S355 C30/37 {bars}"
        for tube, bars in product(TUBES, ("", "4Ø16 u=40", "8Ø20 u=45", "12Ø28 u=50"))
    ],
    "Fully encased": [
        f"FEC HEB{size} {size + more}x{size + more} S355 C30/37 4Ø20 u=40"
        for size, more in product((140, 200, 240, 300), (100, 150, 200))
    ],
}


def compare(sections):
    """The best simple method's resistance over the model's, centred and at a quarter of the depth about y."""
    rows = [
        {"kind": kind, "section": text, "fire": minutes, "length": length, "k_fi": k, "share": share}
        for kind, texts in sections.items()
        for text, minutes, (length, k), share in product(texts, CLASSES, LENGTHS, (0, 0.25))
    ]
    frame = pd.DataFrame(rows)
    schedule = frame.drop(columns=["kind", "share"]).assign(column=frame.index.astype(str), N_Ed=100, N_fi=70)
    fits = check_schedule(schedule)["status"] != "ERROR"
    frame, schedule = frame[fits], schedule[fits]
    depth, width = (
        frame["section"].map(lambda text, axis=axis: parse_section(text).side(axis)) for axis in "yz"
    )
    e = frame["share"] * depth
    simple = check_schedule(schedule.assign(My_top=e / 10, My_bot=e / 10))
    frame = frame.assign(e=e, method=simple["fire_method"].to_numpy(), simple=simple["Nfi_Rd"].to_numpy())
    frame = frame.assign(slenderness=1000 * frame["length"] * frame["k_fi"] / width).dropna()
    model = NFIRD_ADV(frame["section"], frame["length"] * frame["k_fi"], frame["fire"], frame["e"], "y")
    return frame.assign(ratio=frame["simple"] / model).dropna()


def report(compared):
    def cell(ratios):
        return f"{ratios.median():.2f} ({ratios.min():.2f} to {ratios.max():.2f})" if len(ratios) else ""

    lines = [
        "| Sections | Method | Load | Columns | Above the model | "
        + " | ".join(f"R{t}" for t in CLASSES)
        + " |"
    ]
    lines.append("|---" * (5 + len(CLASSES)) + "|")
    for (kind, method, share), group in compared.groupby(["kind", "method", "share"]):
        cells = (cell(group["ratio"][group["fire"] == minutes]) for minutes in CLASSES)
        load = "eccentric" if share else "centred"
        above = f"{100 * (group['ratio'] > 1).mean():.0f} %"
        lines.append(f"| {kind} | {method} | {load} | {len(group)} | {above} | {' | '.join(cells)} |")
    return "\n".join(lines)


def plot(compared, path):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(11, 3.8), layout="constrained")
    by_annex = compared["method"] == "Annex G"
    groups = {"Annex G": compared[by_annex]}
    groups |= {
        f"Tables: {kind.lower()}": compared[~by_annex & (compared["kind"] == kind)] for kind in SECTIONS
    }
    panels = figure.subplots(1, len(groups), sharey=True)
    for panel, (title, group) in zip(panels, groups.items(), strict=True):
        for minutes, marker in zip(CLASSES, "o^sD", strict=True):
            own = group[group["fire"] == minutes]
            panel.scatter(
                own["slenderness"], own["ratio"], s=9, marker=marker, alpha=0.5, label=f"R{minutes}"
            )
        panel.axhline(1, color="black", linewidth=0.8)
        panel.set(title=title, xlabel="Fire length / width", yscale="log")
    ticks = [0.25, 0.5, 1, 2, 4]
    panels[0].set(ylabel="Simple method / advanced model", yticks=ticks, yticklabels=np.array(ticks, str))
    panels[0].minorticks_off()
    panels[0].legend()
    figure.savefig(path, dpi=100)


if __name__ == "__main__":
    compared = compare(SECTIONS)
    print(report(compared))
    for picture in sys.argv[1:]:
        plot(compared, picture)

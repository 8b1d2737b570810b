"""The benchmark's rows for `size` where every row differs, and where every row needs the advanced model."""

import os
import subprocess
import sys

import numpy as np
import pandas as pd


def all_different(rows):
    """Welded profiles, no two alike, with open bars at R60."""
    random, number = np.random.default_rng(3), np.arange(rows)
    depths, widths = 301 + number % 200, 300 - number // 200 / 2
    return pd.DataFrame(
        {
            "column": [f"C{n}" for n in number],
            "section": [f"PEC I{h}x{b:g}x12x20 S355 C30/37 ?" for h, b in zip(depths, widths, strict=True)],
            "length": random.uniform(3, 4.2, rows).round(2),
            "N_Ed": random.uniform(2000, 4500, rows).round(),
            "fire": "R60",
            "k_fi": 0.5,
        }
    )


def by_the_model(rows):
    """Open tubes and encased sections in classes that no simple method reaches, half of them with a moment."""
    random, number = np.random.default_rng(4), np.arange(rows)
    kinds = np.array(
        [("CHS S355 C40/50", "R90"), ("SHS S355 C40/50", "R90"), ("PEC HEB S355 C30/37", "R180")]
    )[number % 3]
    return pd.DataFrame(
        {
            "column": [f"C{n}" for n in number],
            "section": kinds[:, 0],
            "length": random.uniform(3.5, 5, rows).round(2),
            "N_Ed": random.uniform(600, 3000, rows).round(),
            "My_top": random.uniform(10, 40, rows).round() * (number % 2),
            "fire": kinds[:, 1],
            "k_fi": 0.7,
            "code": "EN advanced=on",
        }
    )


def measured(name, source, output):
    """The command's processor time in seconds, and its peak memory in MiB."""
    arguments = [sys.executable, "-m", "xl_composite", name, source, "-o", output, "--force"]
    process = subprocess.Popen(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, used = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1):
        raise RuntimeError(f"{arguments} could not run")
    return used.ru_utime + used.ru_stime, used.ru_maxrss / (1024**2 if sys.platform == "darwin" else 1024)


def sized(frame, folder):
    frame.to_csv(folder / "open.csv", index=False)
    return measured("size", folder / "open.csv", folder / "sized.xlsx")


def size_all_different(folder):
    from tests.benchmark import slower

    (small, _), (large, peak) = (sized(all_different(rows), folder) for rows in (2000, 20_000))
    yield slower("`size`, 20,000 rows that all differ, bars open", large, small, "2,000 rows", 11)
    yield "The same, peak memory", f"{peak:.0f} MiB", "", "under 1024 MiB", peak < 1024


def size_by_the_model(folder):
    from tests.benchmark import slower

    ours, _ = sized(by_the_model(100), folder)
    filled, _ = measured("fill", folder / "sized.xlsx", folder / "filled.xlsx")
    methods = pd.read_excel(folder / "filled.xlsx", "Results", engine="calamine")["fire_method"]
    count = (methods == "advanced model").sum()
    yield slower(f"`size`, 100 open rows, {count} by the advanced model", ours, filled, "their `fill`", 10)

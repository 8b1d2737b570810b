"""The benchmark of a schedule in which no two rows have the same section."""

import os

import numpy as np
import pandas as pd


def all_different(rows):
    """Of every five rows, three are partially encased, one is a filled tube and one is fully encased."""

    def section(n):
        step, extra = divmod(n // 5, 100)
        plates = f"I{300 + extra}x{300 + step}x{10 + n % 5}x20"
        return (
            *[f"PEC {plates} S355 C30/37 4Ø25 u=50"] * 3,
            f"CHS{320 + extra}x{8 + step / 20:g} S355 C30/37 8Ø20 u=45",
            f"FEC {plates} {460 + extra}x{460 + step} S355 C30/37 4Ø20 u=45",
        )[n % 5]

    random = np.random.default_rng(3)
    return pd.DataFrame(
        {
            "column": [f"C{n // 20}" for n in range(rows)],
            "storey": [f"L{n % 20}" for n in range(rows)],
            "section": [section(n) for n in range(rows)],
            "length": random.uniform(2.8, 4, rows).round(2),
            "N_Ed": random.uniform(800, 2200, rows).round(1),
            "My_top": random.uniform(0, 40, rows).round(1),
            "fire": "R60",
        }
    )


def processor_time(work):
    """Its own, and that of the processes that it starts."""
    before = sum(os.times()[:4])
    work()
    return sum(os.times()[:4]) - before


def fill_all_different(folder):
    from tests.benchmark import rows_of, run, slower, write_bare

    write_bare(rows_of(all_different(20_000)), folder / "in.xlsx")
    ours = processor_time(
        lambda: run("-m", "xl_composite", "fill", folder / "in.xlsx", "-o", folder / "out.xlsx")
    )
    results = pd.read_excel(folder / "out.xlsx", "Results", engine="calamine")
    assert results["section_text"].is_unique
    cells = rows_of(results)
    bare = processor_time(lambda: write_bare(cells, folder / "bare.xlsx"))
    yield slower(
        "`fill`, 20,000 rows that all differ, processor time", ours, bare, "a bare openpyxl write", 1
    )

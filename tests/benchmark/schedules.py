"""The schedules that are timed."""

import numpy as np
import pandas as pd
from openpyxl import Workbook

from xl_composite.workbooks.parts.example import office


def building(rows):
    """The example office, repeated under other names with its loads scattered by ±20 %."""
    one = pd.DataFrame(office().columns).dropna(axis=1, how="all")
    frame = one.iloc[np.arange(rows) % len(one)].reset_index(drop=True)
    frame["column"] += "-" + (frame.index // len(one)).astype(str)
    frame[["G", "Q"]] = (frame[["G", "Q"]] * np.random.default_rng(1).uniform(0.8, 1.2, (rows, 2))).round(1)
    return frame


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


def with_other_sections(frame, texts):
    """The office's loads and headers, with these sections in its separate cells."""
    pattern = r"(?:(?P<kind>[PF]EC) )?(?P<profile>.+) (?P<steel>S\d+) (?P<concrete>\S+) (?P<bars>\S+) u=(?P<cover>\d+)"
    return frame.assign(**texts.str.extract(pattern).fillna("CHS").astype({"cover": int}))


def open_bars(rows):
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


def open_for_the_model(rows):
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


def rows_of(frame):
    return [list(frame.columns), *frame.astype(object).where(frame.notna(), None).to_numpy().tolist()]


def write_bare(rows, path):
    book = Workbook(write_only=True)
    sheet = book.create_sheet("Columns")
    for row in rows:
        sheet.append(row)
    book.save(path)


def saved(frame, folder):
    write_bare(rows_of(frame), folder / "in.xlsx")
    return folder / "in.xlsx"

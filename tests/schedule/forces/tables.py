"""Small tables of forces, as each program writes them."""

import numpy as np

from tests.named_sections import THESIS

COLUMNS = [["column", "storey", "section", "length", "fire"], ["C1", "L1", THESIS, 4]]
HEATED = [COLUMNS[0], [*COLUMNS[1], "R60"]]
ETABS = [
    ["TABLE:  Element Forces - Columns"],
    [
        "Story",
        "Column",
        "Unique Name",
        "Output Case",
        "Case Type",
        "Step Type",
        "Station",
        "P",
        "V2",
        "V3",
        "M2",
        "M3",
    ],
    [None] * 6 + ["m", "kN", "kN", "kN", "kN-m", "kN-m"],
]
SAP = [
    ["TABLE:  Element Forces - Frames"],
    ["Frame", "Station", "OutputCase", "CaseType", "StepType", "P", "V2", "V3", "T", "M2", "M3"],
    ["Text", "mm", "Text", "Text", "Text", "N", "N", "N", "N-mm", "N-mm", "N-mm"],
]
SAF = [
    "Member",
    "Result for",
    "Load case",
    "Load combination",
    "Section at [m]",
    "N [kN]",
    "Vy [kN]",
    "Vz [kN]",
    "Mx [kNm]",
    "My [kNm]",
    "Mz [kNm]",
]
ROBOT = ["Barre/Noeud/Cas", "FX (daN)", "FY (daN)", "FZ (daN)", "MX (daNm)", "MY (daNm)", "MZ (daNm)"]
OWN = ["column", "storey", "combination", "N_Ed", "My_top", "My_bot", "Mz_top", "Mz_bot", "Vy", "Vz"]
SIMPLE = ["column", "combination", "N_Ed"]


def etabs(case, P, M3=(0, 0, 0), kind="Combination", step=None, storey="L1", column="C1"):
    """Three stations. P is one value, or one for each."""
    along = zip((0, 2, 4), np.broadcast_to(P, 3).tolist(), M3, strict=True)
    return [[storey, column, 7, case, kind, step, x, N, 0, 0, 0, M] for x, N, M in along]


def cases(results, *fields, when="cold"):
    """Each case's name and forces, in kN and kN·m."""
    found = getattr(results.loaded.design, when)
    units = {"N": 1e3, "V": 1e3, "M": 1e6, "p": 1}
    values = [(getattr(found.actions, name) / units[name[0]]).round(9).tolist() for name in fields]
    return list(zip(found.name, *values, strict=True))


def message(results, row=0):
    return results.columns["message"][row]


LOAD_CASES = [
    *ETABS,
    *etabs("Dead", -600, (10, 0, -10), "LinStatic"),
    *etabs("SDL", -400, kind="LinStatic"),
    *etabs("Live", -500, (-40, 0, 40), "LinStatic"),
]

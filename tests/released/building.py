"""A small schedule that uses every header, setting and kind of section text that came after 1.0.0."""

from dataclasses import replace

from xl_composite.codes import parse_code
from xl_composite.workbooks.parts.example import NEW
from xl_composite.workbooks.parts.saving import save
from xl_composite.workbooks.parts.schedule_sheets import add_input_sheets
from xl_composite.workbooks.parts.style import new_workbook

SETTINGS = replace(
    NEW,
    language="fr",
    code=parse_code("EN moisture=1.5 conductivity=mixed aggregate=calcareous rebar=cold alpha_cc=0.85"),
    gamma_G=1.3,
    gamma_Q=1.6,
    reduce_Q=True,
    psi_0=0.6,
    negligible_e=0.5,
    notes=("Wind [kN]",),
)
STOREYS = [("Roof", 7), ("L1", 3.5), ("Ground", 0), ("Basement", -3.5)]
STACKS = {
    "A": [
        ("HEB200 S355 BOX dp=20 lp=0.2 rhop=800 cp=1700", "R45", {"k_z": 0.7, "k_T": 0.9}),
        ("CHS193.7x6.3 S355 C40/50 4Ø20 u=45", "R60", {"k_fi": 0.5, "My_top": 0.1}),
        ("CHS323.9x8 HEB140 S355 C30/37", "R60", {"My_top": 30, "Mz_top": 10, "eta_fi": 0.6}),
        ("RC 400x400 C30/37 8Ø20 u=50", "R90", {"My_top": 40, "Mz_bot": 20, "k_fi": 0.7}),
    ],
    "B": [
        ("HEB240 S355", "R15", {"k_fi": 0.7}),
        ("HEB200 S355", "R60", {"elsewhere": "fire", "reference": "Paint, note 12"}),
        ("SHS200x8 S355 C30/37 CONTOUR dp=15 lp=0.12", "R90", {"Wind [kN]": 12}),
        ("PEC HEB240 S355 C30/37 4Ø20 u=50", "R20", {"k_fi": 0.7}),
    ],
}
G, Q = 150, 60


def write(path):
    rows = [
        {
            "column": name,
            "storey": storey,
            "section": text,
            "length": 3.5,
            "G": G,
            "Q": Q,
            "fire": fire,
            **more,
        }
        for name, stack in STACKS.items()
        for (storey, _), (text, fire, more) in zip(STOREYS, stack, strict=True)
    ]
    headers, workbook = dict.fromkeys(header for row in rows for header in row), new_workbook()
    add_input_sheets(workbook, SETTINGS, STOREYS, {name: [row.get(name) for row in rows] for name in headers})
    save(workbook, path)

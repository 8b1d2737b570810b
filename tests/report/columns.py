"""A column of every kind and case, for the report's tests and for looking at its pages."""

from tests.named_sections import FULLY_ENCASED, RECTANGULAR_TUBE, REINFORCED_TUBE, THESIS, TUBE_WITH_PROFILE

BIAXIAL = {"My_top": 60, "My_bot": -25, "Mz_top": 18, "Mz_bot": 9}
HOT = {"fire": "R60", "k_fi": 0.5}
ADVANCED = {"fire": "R90", "k_fi": 0.7, "code": "EN advanced=on"}

CASES = {
    "centred": {"section": THESIS, "N_Ed": 3426, "N_fi": 2110, **HOT},
    "biaxial in fire": {"section": THESIS, "G": 900, "Q": 400, **BIAXIAL, **HOT},
    "ENV": {"section": THESIS, "N_Ed": 1800, "code": "ENV", **BIAXIAL, **HOT},
    "exact curve, shear": {
        "section": THESIS,
        "N_Ed": 900,
        "Vz": 520,
        "code": "EN interaction=exact",
        **BIAXIAL,
    },
    "fully encased": {"section": FULLY_ENCASED, "N_Ed": 3500, **BIAXIAL, "fire": "R120", "k_fi": 0.7},
    "insulation": {
        "section": "FEC HEB300 420x420 S355 C30/37 4Ø16 u=25",
        "N_Ed": 1500,
        "My_top": 30,
        **HOT,
        "fire": "R180",
    },
    "round tube": {"section": REINFORCED_TUBE, "G": 700, "Q": 250, "My_top": 30, **HOT},
    "confined": {
        "section": "CHS406.4x10 S355 C30/37",
        "N_Ed": 6000,
        "length": 3,
        "code": "EN confinement=on",
    },
    "tube in fire, ENV": {"section": RECTANGULAR_TUBE, "N_Ed": 900, "code": "ENV", **BIAXIAL, **HOT},
    "tube with a profile": {"section": TUBE_WITH_PROFILE, "N_Ed": 5000, **BIAXIAL},
    "advanced model": {
        "section": "CHS273x8 S355 C40/50 6Ø20 u=35",
        "N_Ed": 600,
        "My_top": 15,
        "Mz_top": 6,
        **ADVANCED,
    },
    "advanced, encased": {"section": "PEC HEB260 S355 C30/37 4Ø20 u=50", "G": 500, "Q": 200, **ADVANCED},
    "tension": {"section": RECTANGULAR_TUBE, "N_Ed": -900, "My_top": 40},
    "unloaded": {"section": REINFORCED_TUBE, "N_Ed": 0},
    "fails": {"section": THESIS, "N_Ed": 4300, **BIAXIAL, **HOT},
    "unstable": {"section": "CHS168.3x5 S355 C30/37", "N_Ed": 1500, "My_top": 10, "length": 6},
    "too slender": {"section": "CHS168.3x5 S355 C30/37", "N_Ed": 100, "length": 14},
    "no fire method": {"section": "PEC HEB200 S355 C30/37 4Ø12 u=30", "N_Ed": 900, "fire": "R120"},
    "steel": {"section": "HEB300 S235", "N_Ed": 1200, **BIAXIAL, "Vz": 300},
    "steel, class 4": {"section": "IPE600 S355", "N_Ed": 900, "My_top": 20},
    "steel tube": {"section": "RHS200x100x6 S355", "N_Ed": 300, "My_top": 20, "Mz_top": 4},
    "CM66": {"section": "HEA200 S235", "N_Ed": 500, "code": "CM66"},
    "concrete": {"section": "RC 500x300 C25/30 B400 6Ø14 u=30", "N_Ed": 1300},
    "round concrete": {"section": "RC D400 C25/30 B400 6Ø14 u=35", "N_Ed": 1300},
    "steel in fire": {"section": "HEM300 S355", "G": 700, "Q": 200, "fire": "R15", "k_fi": 0.7},
    "protected steel": {
        "section": "HEB300 S355 BOX dp=20 lp=0.2 rhop=800 cp=1700",
        "N_Ed": 1800,
        **BIAXIAL,
        **HOT,
        "fire": "R90",
    },
    "EN 1992": {
        "section": "RC 500x400 C30/37 8Ø20 u=50",
        "N_Ed": 2400,
        "code": "EN rc=EC2",
        **BIAXIAL,
        **HOT,
    },
    "EN 1992, slender": {
        "section": "RC D350 C30/37 6Ø20 u=45",
        "N_Ed": 1000,
        "My_top": 30,
        "length": 6,
        "code": "EN rc=EC2",
    },
    "fire elsewhere": {"section": THESIS, "N_Ed": 2000, **HOT, "elsewhere": "fire", "reference": "Note F-12"},
    "bad input": {"section": "HEB301 S355", "N_Ed": 900},
}
ROWS = [{"column": name, "length": 4.2, **row} for name, row in CASES.items()]

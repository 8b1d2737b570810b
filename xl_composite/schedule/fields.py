"""The one table of a schedule's headers. The reader, the templates, the results and the manual follow it."""

from dataclasses import replace

from xl_composite.quantities import Bounded, length_factor, member_length
from xl_composite.schedule.fire_class import read_fire_class
from xl_composite.tables.fields import Field
from xl_composite.text import later

ELSEWHERE_WORDS = (later("fire"), later("all"))


def _quantity(name: str, french: str, about: str, read: Bounded, *aliases: str) -> Field:
    return Field(name, french, about, read.unit, read, aliases)


_FACTOR, _LOAD, _FORCE, _MOMENT = length_factor, Bounded("kN", 0), Bounded("kN"), Bounded("kN·m")

INPUTS = {
    field.name: field
    for field in (
        Field(
            "column",
            "Poteau",
            later("The column's name. Rows of one name form a stack."),
            aliases=(
                "Colonne",
                "Repère",
                "Column ID",
                "Column name",
                "Column mark",
                "Col",
                "Mark",
                "Nom du poteau",
            ),
        ),
        Field(
            "storey",
            "Niveau",
            later("The storey's name, as on the Storeys sheet."),
            aliases=("Story", "Level", "Floor", "Étage", "Niv"),
        ),
        Field(
            "section",
            "Section",
            later(
                "The whole section in one line, such as PEC HEA360 S235 C30/37 4Ø30 u=50, "
                "in place of the cells from kind to extra."
            ),
        ),
        Field(
            "kind",
            "Type",
            later(
                "PEC: partially encased. FEC: fully encased. CHS, SHS, RHS or CFT: a tube. "
                "STEEL: bare. RC: reinforced concrete."
            ),
        ),
        Field(
            "profile",
            "Profilé",
            later("Such as HEB300, CHS323.9x10 or RHS350x250x8. For FEC add the concrete: HEB300 450x450."),
        ),
        Field(
            "steel",
            "Acier",
            later("The steel's grade, such as S355."),
            aliases=("Nuance", "Steel grade", "Nuance d'acier"),
        ),
        Field(
            "concrete",
            "Béton",
            later("The concrete's class, such as C30/37."),
            aliases=("Concrete class", "Concrete grade", "Classe de béton"),
        ),
        Field(
            "bars",
            "Armatures",
            later("Number and diameter, such as 4Ø20 or 4HA20. Blank for none."),
            aliases=("Barres", "Rebar", "Rebars", "Reinforcement", "Armature", "Ferraillage"),
        ),
        Field(
            "cover",
            "Enrobage",
            later("u: from a corner bar's axis to the faces of the concrete."),
            "mm",
            aliases=("u",),
        ),
        Field("extra", "Compléments", later("Any other words of section text, such as B400, CF or fy=225.")),
        _quantity(
            "length",
            "Longueur",
            later("The column's length in this storey."),
            member_length,
            "L",
            "Height",
            "Hauteur",
        ),
        _quantity(
            "k_y",
            "k_y",
            later("Buckling length factor about the strong axis. Blank is 1; above 1 is a sway frame."),
            _FACTOR,
        ),
        _quantity(
            "k_z",
            "k_z",
            later("Buckling length factor about the weak axis. Blank is 1; above 1 is a sway frame."),
            _FACTOR,
        ),
        _quantity(
            "k_T",
            "k_T",
            later(
                "Length factor for torsional buckling of a bare I-section, "
                "which is checked if k_z is under 1 or under this. Blank is 1."
            ),
            _FACTOR,
        ),
        _quantity(
            "G",
            "G",
            later(
                "Characteristic permanent load ADDED at this storey, self-weight included. It is summed down the stack."
            ),
            _LOAD,
            *("Gk", "NG"),
        ),
        _quantity(
            "Q",
            "Q",
            later("Characteristic imposed load ADDED at this storey. It is summed down the stack."),
            _LOAD,
            *("Qk", "NQ"),
        ),
        _quantity(
            "N_Ed",
            "N_Ed",
            later("The design compression itself, in place of G and Q."),
            _FORCE,
            "NSd",
            "Nu",
            "Nd",
        ),
        Field(
            "permanent",
            "Part permanente",
            later("The permanent share of N_Ed, for creep. Blank is 0.7."),
            read=Bounded("", 0, 1),
            is_share=True,
        ),
        _quantity(
            "My_top",
            "My_tête",
            later(
                "Design moment about the strong axis, at the top. The same sign at both ends is single curvature."
            ),
            _MOMENT,
            "My_haut",
        ),
        _quantity(
            "My_bot",
            "My_pied",
            later("Design moment about the strong axis, at the bottom."),
            _MOMENT,
            "My_bottom",
            "My_bas",
        ),
        _quantity(
            "Mz_top",
            "Mz_tête",
            later(
                "Design moment about the weak axis, at the top. The same sign at both ends is single curvature."
            ),
            _MOMENT,
            "Mz_haut",
        ),
        _quantity(
            "Mz_bot",
            "Mz_pied",
            later("Design moment about the weak axis, at the bottom."),
            _MOMENT,
            "Mz_bottom",
            "Mz_bas",
        ),
        _quantity("Vy", "Vy", later("Design shear parallel to the flanges."), _FORCE, "Vy_Ed"),
        _quantity("Vz", "Vz", later("Design shear parallel to the web."), _FORCE, "Vz_Ed"),
        Field(
            "fire",
            "Feu",
            later("The fire class required, R15 to R240. Blank for none."),
            read=read_fire_class,
            counted_in="min",
            aliases=(
                "Fire class",
                "Fire rating",
                "Fire resistance",
                "Classe de feu",
                "Classe feu",
                "Résistance au feu",
                "Stabilité au feu",
                "SF",
                "Incendie",
            ),
        ),
        _quantity(
            "N_fi",
            "N_fi",
            later("The compression in fire. Blank is G + ψ Q; without G and Q, at least 0.7 N_Ed."),
            _LOAD,
            "N_fi_Ed",
            "N_Ed_fi",
            "N_fi_d",
            "N_feu",
        ),
        _quantity(
            "k_fi",
            "k_fi",
            later(
                "Buckling length factor in fire. Blank is k_z, unless Settings confirms continuous columns."
            ),
            _FACTOR,
        ),
        _quantity(
            "eta_fi",
            "eta_fi",
            later("The share of the moments that acts in fire. Blank is N_fi / N_Ed, and at least 0.7."),
            Bounded("", 0, 1),
            "η_fi",
        ),
        Field(
            "code", "Règlement", later("Code text for this row alone, such as ENV. Blank is the schedule's.")
        ),
        Field(
            "member",
            "Élément",
            later("Its name in a table of forces that has no storeys, if not the column's name."),
            aliases=("Frame", "Unique Name"),
        ),
        Field(
            "elsewhere",
            "Vérifié ailleurs",
            later(
                "fire or all: that check is made outside this program. The row is then EXTERNAL, never OK."
            ),
            aliases=("Ailleurs", "Checked elsewhere"),
        ),
        Field("reference", "Référence", later("The document that holds the check made elsewhere.")),
    )
}
SECTION_PARTS = ("kind", "profile", "steel", "concrete", "bars", "cover", "extra")
MOMENTS_AND_SHEARS = ("My_top", "My_bot", "Mz_top", "Mz_bot", "Vy", "Vz")

STOREY_FIELDS = {
    "storey": Field(
        "storey", "Niveau", later("The storey's name."), aliases=("Story", "Floor", "Étage", "Name", "Nom")
    ),
    "level": _quantity(
        "level",
        "Cote",
        later("The height of its floor. Only the order matters."),
        Bounded("m"),
        "Elevation",
        "Altitude",
        "Z",
    ),
}

FORCE_FIELDS = {
    field.name: field
    for field in (
        replace(
            INPUTS["column"],
            about=later("The column's name, as in the schedule."),
            aliases=(*INPUTS["column"].aliases, "Member", "Élément"),
        ),
        INPUTS["storey"],
        Field(
            "combination",
            "Combinaison",
            later("The combination's name."),
            aliases=("Combo", "Comb", "Load combination"),
        ),
        Field(
            "case",
            "Cas",
            later("Or the name of a load case or combination."),
            aliases=("Load case", "Cas de charge"),
        ),
        Field(
            "situation",
            "Situation",
            later("cold or fire for a combination; dead or live for a load case. Blank goes by the name."),
            aliases=("Type", "Fire", "Feu", "Limit state", "État limite"),
        ),
        _quantity(
            "N_Ed", "N_Ed", later("The axial force. Compression is positive."), _FORCE, "N", "NSd", "Nu"
        ),
        *(INPUTS[name] for name in ("permanent", *MOMENTS_AND_SHEARS)),
        _quantity(
            "station",
            "Abscisse",
            later("For forces along the column: the distance from its foot."),
            Bounded("m"),
            "x",
            "Position",
        ),
        _quantity("My", "My", later("The moment about the strong axis at that station."), _MOMENT, "My_Ed"),
        _quantity("Mz", "Mz", later("The moment about the weak axis at that station."), _MOMENT, "Mz_Ed"),
    )
}

RESULTS = {
    field.name: field
    for field in (
        Field(
            "status",
            "Verdict",
            later(
                "OK; FAIL; SCOPE if a required check has no valid method; ERROR for bad input; "
                "EXTERNAL if a check is made elsewhere and the rest pass."
            ),
        ),
        Field(
            "utilisation",
            "Taux de travail",
            later("The greater of util_cold and util_fire. Above 1 the column fails."),
        ),
        Field("governing", "Vérification déterminante", later("The check that gives the utilisation.")),
        Field(
            "combination",
            "Combinaison",
            later("With a table of forces, the combination that gives the utilisation."),
        ),
        Field(
            "N_Ed",
            "N_Ed",
            later("The design compression: with a table of forces, that of the governing cold combination."),
            "kN",
        ),
        Field("Npl_Rd", "Npl_Rd", later("Plastic resistance in compression."), "kN"),
        Field(
            "Nb_Rd", "Nb_Rd", later("Buckling resistance under a centred load, about the weaker axis."), "kN"
        ),
        Field("util_cold", "Taux à froid", later("Utilisation at normal temperature.")),
        Field("N_fi", "N_fi", later("The compression in fire."), "kN"),
        Field(
            "Nfi_Rd",
            "Nfi_Rd",
            later("Resistance in fire for the required class, eccentricity included."),
            "kN",
        ),
        Field("util_fire", "Taux au feu", later("Utilisation in fire.")),
        Field("fire_method", "Méthode au feu", later("The valid method that shows the most.")),
        Field("fire_class", "Classe atteinte", later("The highest class that a valid method shows.")),
        Field(
            "fire_time",
            "Durée au feu",
            later("Time under N_fi, where the method gives one: an estimate between classes."),
            "min",
        ),
        Field("section_text", "Section vérifiée", later("The section as it was read.")),
        Field("message", "Message", later("Why the row isn't OK, and any warnings.")),
        Field("defaults", "Valeurs par défaut", later("The defaults that this row used.")),
        Field(
            "theta_crit",
            "Température critique",
            later(
                "With bare steel in fire, the temperature up to which it carries its forces, moments included."
            ),
            "°C",
        ),
        Field(
            "section_factor",
            "Facteur de massiveté",
            later("With bare steel in fire, A_m/V with no shadow factor, or A_p/V if it is protected."),
            "m⁻¹",
        ),
    )
}
OK, FAIL, SCOPE, ERROR, EXTERNAL = STATUSES = ("OK", "FAIL", "SCOPE", "ERROR", "EXTERNAL")
UNSETTLED = (FAIL, ERROR, SCOPE)
"""The statuses that leave work to do, the worst first."""

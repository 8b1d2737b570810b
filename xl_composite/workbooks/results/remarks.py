"""What is said of a checked schedule, on its summary sheet and in the terminal."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from xl_composite.codes import FACTORS, SWITCHES, Code
from xl_composite.rules.fire.methods.advanced import Advanced
from xl_composite.rules.loads import RECOMMENDED
from xl_composite.schedule.causes import name_of
from xl_composite.schedule.fields import ERROR, EXTERNAL, OK
from xl_composite.schedule.idle import acts_on
from xl_composite.schedule.loads import Loaded
from xl_composite.schedule.results import Results
from xl_composite.schedule.settings import Settings
from xl_composite.sections import Kind
from xl_composite.tables.table import Table
from xl_composite.text import Msg, abridged, figure, later, tr

_STANDARDS = {
    "EN": later("EN 1994-1-1:2004, EN 1994-1-2:2005 and EN 1993-1-1:2005, with no National Annex"),
    "ENV": later("the pre-standards ENV 1994-1-1, ENV 1994-1-2 and ENV 1993-1-1"),
    "CM66": later("the French rules for bare steel"),
}
_TOLD_APART = ("advanced", "rc", "alpha_cc", "duration")
"""Options that have a sentence of their own, or change no verdict."""


def headline(results: Results) -> Msg:
    counts = results.counts()
    if results.all_ok():
        said = Msg("Every column passes: {count} OK.", count=len(results))
    elif results.unsettled():
        said = Msg("Columns that are not OK: {bad} of {count}.", bad=results.unsettled(), count=len(results))
        if counts[EXTERNAL]:
            said = Msg("{first} Checked elsewhere: {count} more.", first=said, count=counts[EXTERNAL])
    else:
        said = Msg(
            "No column fails here: {ok} OK, and {count} checked elsewhere.",
            ok=counts[OK],
            count=counts[EXTERNAL],
        )
    return with_doubts(said, results.loaded.rows.table)


def with_doubts(headline: Msg, table: Table) -> Msg:
    """Who reads nothing else must still learn that a load may have been left out."""
    if not (names := table.ledger.doubts()):
        return headline
    return Msg("{first} Warning: {names} not read.", first=headline, names=abridged(names, 3))


def rest_on_the_model(results: Results) -> NDArray[np.bool_]:
    fire = results.verdicts.fire
    rests: NDArray[np.bool_] = fire.at_governing(fire.label, "") == Advanced.name
    return rests


def notices(results: Results) -> list[Msg]:
    """The reader's notices, and what an OK doesn't tell."""
    said, passes = list(results.notices), results.columns["status"] == OK
    if count := int((passes & (results.columns["message"] != "")).sum()):
        said.append(Msg("Columns that pass with a warning, which is in their message: {count}.", count=count))
    if count := int(rest_on_the_model(results).sum()):
        said.append(Msg("Columns whose verdict in fire rests on the advanced model: {count}.", count=count))
    if count := int((passes & (results.loaded.design.minutes == 0)).sum()):
        said.append(
            Msg("Columns that ask for no fire class, and are not checked in fire: {count}.", count=count)
        )
    return said


def external(results: Results) -> list[int]:
    """The rows whose verdict rests on another document."""
    return [int(row) for row in np.flatnonzero(results.columns["status"] == EXTERNAL)]


def made_elsewhere(results: Results) -> list[Msg]:
    """Each reference, with the rows that declare it."""
    elsewhere = results.loaded.elsewhere
    names: dict[str, list[str]] = defaultdict(list)
    for row in np.flatnonzero(elsewhere.fire & (results.columns["status"] != ERROR)).tolist():
        names[str(elsewhere.said(row))].append(name_of(results.loaded, row))
    return [
        Msg("{first} Columns: {names}.", first=said, names=abridged(each, 200))
        for said, each in names.items()
    ]


def codes_used(results: Results) -> list[Code]:
    codes = results.loaded.rows.codes or [results.loaded.schedule.settings.full_code]
    return list({code.text: code for code in codes}.values())


def assumptions(results: Results) -> Iterator[Msg]:
    loaded, settings = results.loaded, results.loaded.schedule.settings
    kinds = {section.kind for section in loaded.rows.sections}
    for code in codes_used(results):
        yield _about_code(code, kinds)
    yield from _about_concrete(loaded)
    if loaded.rows.filled["G"].any():
        yield Msg(
            "G and Q are summed down each stack, and N_Ed = {G} G + {Q} Q. G includes the self-weight.",
            G=settings.gamma_G,
            Q=settings.gamma_Q,
        )
        yield _about_reduction(settings)
    elif settings.gamma != RECOMMENDED:
        yield Msg("The partial factors are {G} on G and {Q} on Q.", G=settings.gamma_G, Q=settings.gamma_Q)
    yield Msg(
        "Moments and shears are design values from the frame's analysis, sway included. "
        "The check adds the member's own imperfection and second-order effects."
    )
    if settings.negligible_e:
        yield Msg(
            "A moment counts as none under an eccentricity of {e} mm, "
            "or of 1/200 of the section's side if that is less.",
            e=settings.negligible_e,
        )
    if settings.tension:
        yield Msg("A negative N_Ed is tension.")
    if np.any(loaded.design.minutes):
        yield Msg("Fire is the standard fire, on all sides of a column in a braced frame.")
        if "theta_crit" in results.columns:
            yield Msg(
                "Bare steel in fire follows EN 1993-1-2:2005. A protection's properties are taken as given."
            )
        if rest_on_the_model(results).any():
            yield Msg(
                "The advanced model (EN 1994-1-2 4.4) decides the composite columns that no simple method passes. "
                "It is verified against other solvers, and no furnace test is behind it."
            )
        if settings.continuous:
            yield Msg("Columns are continuous, and each storey is its own fire compartment.")
        if settings.fire_method != "iter":
            yield Msg(
                "Eccentricity in fire is by the method '{method}', which can be unsafe.",
                method=settings.fire_method,
            )
    yield Msg(
        "Not checked: load introduction, connections, splices, bases, detailing and the construction stage."
    )
    yield Msg("Some rules were not compared with the printed standards. The manual lists them.")


def _about_reduction(settings: Settings) -> Msg:
    if not settings.reduce_Q:
        return Msg("Q is not reduced for the number of storeys.")
    return Msg(
        "The summed Q is reduced by α_n = (2 + (n − 2) ψ0) / n, with ψ0 = {psi} and n the storeys that add to it "
        "(EN 1991-1-1 6.3.1.2). It is not reduced in fire.",
        psi=settings.psi_0,
    )


def _about_concrete(loaded: Loaded) -> Iterator[Msg]:
    rows = loaded.rows
    concrete = np.array([*(section.kind is Kind.RC for section in rows.sections), False])[rows.which]
    codes = [rows.codes[index] for index in np.unique(rows.code_index[concrete]).tolist() if index >= 0]
    if any(code.rc == "BAEL" for code in codes):
        yield Msg("Reinforced concrete columns follow BAEL 91.")
    for alpha_cc, phi_t in dict.fromkeys((code.alpha_cc, code.phi_t) for code in codes if code.rc == "EC2"):
        yield Msg(
            "Under rc=EC2, reinforced concrete columns follow EN 1992-1-1:2004 and method A of EN 1992-1-2:2004, "
            "with α_cc = {alpha_cc} and φ_t = {phi_t}. Their links are not checked.",
            alpha_cc=alpha_cc,
            phi_t=phi_t,
        )


def _about_code(code: Code, kinds: set[Kind]) -> Msg:
    used = {name for name in (*FACTORS, *SWITCHES) if kinds & {*acts_on(name, code)}} - {*_TOLD_APART}
    options = [
        f"{symbol} = {figure(getattr(code, name))}" for name, (symbol, *_) in FACTORS.items() if name in used
    ]
    options += [f"{name}={getattr(code, name)}" for name in SWITCHES if name in used]
    said = Msg("{code}: {standards}.", code=code.text, standards=tr(_STANDARDS[code.edition]))
    if code.edition == "CM66" or not options:
        return said
    return Msg("{first} {second}", first=said, second=tr("; ").join(options) + ".")


def defaults_used(results: Results) -> list[tuple[Msg, int]]:
    """Each with its number of rows."""
    return [(said, int(used.sum())) for said, used in results.loaded.defaults if used.any()]

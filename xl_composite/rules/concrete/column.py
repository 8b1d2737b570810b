"""The check of a reinforced concrete column. BAEL's centred method has no creep input, so `permanent` is unused."""

from functools import reduce
from operator import and_

import numpy as np

from xl_composite.codes import Code
from xl_composite.errors import OutOfScope
from xl_composite.limits import require, warn
from xl_composite.rules.concrete import axial
from xl_composite.rules.concrete.section import RESISTANCE, check_section
from xl_composite.rules.member import Actions, Cold, Member, cold_result
from xl_composite.sections import AXES, Section
from xl_composite.text import Msg, later
from xl_composite.trace import Num, plain, possible, step, topic

CENTRED = "BAEL 91 B.8.2,1"
TO_EC2 = later(
    "Set 'rc' to EC2 in Settings, or add rc=EC2 to the code, "
    "to check it to EN 1992, with moments, shear, tension and fire."
)
_NO_MOMENT = later("BAEL 91 is applied here to centred compression only: there is no method for a moment.")


def _beyond_bael(why: Msg) -> Msg:
    return Msg("{first} {second}", first=why, second=Msg(TO_EC2))


def plastic_resistance(s: Section, code: Code) -> Num:
    check_section(s)
    return axial.short_resistance(s, code)


def critical_load(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num:
    raise OutOfScope(Msg("BAEL 91's centred method has no critical load: use NBRD for the resistance."))


def slenderness(s: Section, code: Code, length: Num, axis: str, permanent: Num) -> Num:
    raise OutOfScope(Msg("BAEL 91 has no relative slenderness: use BAEL_LAMBDA for l_f / i."))


def buckling_resistance(s: Section, code: Code, length: Num, axis: str | None, permanent: Num) -> Num:
    check_section(s)
    return axial.resistance(s, code, dict.fromkeys([axis] if axis else AXES, length))


def moment_resistance(s: Section, code: Code, axis: str, N: Num) -> Num:
    raise OutOfScope(_beyond_bael(Msg(_NO_MOMENT)))


def check_compression(N: Num) -> None:
    said = Msg("BAEL 91 is applied here to centred compression only: there is no method for tension.")
    require(N >= 0, "The column is in compression", CENTRED, _beyond_bael(said))


@topic("Field of application")
def _check_actions(actions: Actions) -> None:
    check_compression(actions.N)
    if unbent := [M == 0 for axis in AXES for M in actions.moments(axis) if possible(M != 0)]:
        require(reduce(and_, unbent), "The column has no moment", CENTRED, _beyond_bael(Msg(_NO_MOMENT)))
    said = Msg("BAEL 91 is applied here to centred compression only: there is no method for shear.")
    require((actions.Vy == 0) & (actions.Vz == 0), "The column has no shear", CENTRED, _beyond_bael(said))


@topic("Member check")
def check(s: Section, code: Code, member: Member, actions: Actions) -> Cold:
    check_section(s)
    _check_actions(actions)
    Nu = axial.resistance(s, code, {axis: member.buckling_length(axis) for axis in AXES})
    warn(
        np.maximum(plain(member.k_y), plain(member.k_z)) > 1,
        Msg("A length factor above 1 means sway: BAEL's centred method holds only if that brings no moment."),
    )
    used = step("U_N", actions.N / Nu, "", "Compression over the buckling resistance", RESISTANCE)
    return cold_result(axial.short_resistance(s, code), Nu, {later("centred compression"): used})

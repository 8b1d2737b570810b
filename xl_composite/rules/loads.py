"""Design loads from characteristic ones, and what acts of them in fire."""

from typing import NamedTuple

import numpy as np

from xl_composite.rules.member import DEFAULT_PERMANENT, Actions
from xl_composite.trace import ZERO, Num, step


class LoadFactors(NamedTuple):
    """EN 1990 eq. 6.10."""

    G: Num = 1.35
    Q: Num = 1.5


RECOMMENDED = LoadFactors()
ETA_FI = 0.7
"""The least share of a design effect that acts in fire, unless it is given: EN 1994-1-2 2.4.2(3)."""
ETA_CLAUSE = "EN 1994-1-2 2.4.2"
_MOMENTS = {
    "My_top": "M_y,top",
    "My_bot": "M_y,bot",
    "Mz_top": "M_z,top",
    "Mz_bot": "M_z,bot",
    "My_span": "M_y,span",
    "Mz_span": "M_z,span",
}


def design_load(G: Num, Q: Num, gamma: LoadFactors) -> Num:
    return gamma.G * G + gamma.Q * Q


def permanent_share(lasting: Num, N_Ed: Num, otherwise: Num = DEFAULT_PERMANENT) -> Num:
    """`lasting` is the factored permanent load."""
    with np.errstate(all="ignore"):
        return np.where(N_Ed > 0, lasting / N_Ed, otherwise)


def storey_reduction(n: Num, psi_0: Num) -> Num:
    """α_n, on the imposed load of `n` storeys."""
    alpha = np.where(n > 2, (2 + (n - 2) * psi_0) / np.maximum(n, 1), 1.0)
    return step(
        "α_n", alpha, "", "Reduction of the imposed load for the storeys carried", "EN 1991-1-1 6.3.1.2(11)"
    )


def fire_load(G: Num, Q: Num, psi: Num) -> Num:
    """EN 1991-1-2 4.3.1."""
    return G + psi * Q


def load_share_in_fire(permanent: Num, psi: Num, gamma: LoadFactors = RECOMMENDED) -> Num:
    """N_fi over N_Ed, where G and Q are known only by the permanent share of N_Ed."""
    share = np.maximum(fire_load(permanent / gamma.G, (1 - permanent) / gamma.Q, psi), ETA_FI)
    return step("η_N", share, "", "Load in fire over the design load", ETA_CLAUSE)


def moment_share_in_fire(N_fi: Num, N_Ed: Num) -> Num:
    """The floor keeps a large imposed load, which needn't be the moments' cause, from shrinking them."""
    share = np.maximum(np.abs(N_fi) / np.maximum(np.abs(N_Ed), 1), ETA_FI)
    return step("η_fi", share, "", "Share of the moments that acts in fire", ETA_CLAUSE)


def in_fire(cold: Actions, N_fi: Num, eta_fi: Num) -> Actions:
    """A cold load case as it acts in fire. A given shear keeps its design value."""
    moments = {
        name: M if M is ZERO else step(f"{symbol},fi", eta_fi * M, "kN·m", "Moment in fire", ETA_CLAUSE)
        for name, symbol in _MOMENTS.items()
        for M in [getattr(cold, name)]
    }
    return cold._replace(N=N_fi, **moments)


def signed_fire_load(N_fi: Num, N_Ed: Num) -> Num:
    """A given N_fi has no sign, so beside a tension it is one too."""
    return np.where(N_Ed < 0, -N_fi, N_fi)


def greatest_cold_loads(hot: Actions) -> Actions:
    """The most that the design forces can be, given those in fire: all that acts there is then permanent."""
    factor = step(
        "γ_max",
        RECOMMENDED.G / np.maximum(hot.permanent, 0.01),
        "",
        "Most that the design load exceeds the one in fire",
    )
    return hot._replace(**{name: factor * getattr(hot, name) for name in ("N", *_MOMENTS)})

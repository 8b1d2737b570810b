"""Combinations made from dead and live load cases, station by station."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from xl_composite.errors import BadInput
from xl_composite.rules.loads import LoadFactors, permanent_share
from xl_composite.schedule.forces.stations import FORCES, Stations
from xl_composite.schedule.loads import Mask
from xl_composite.schedule.rows import Floats, Rows
from xl_composite.text import Msg, figure

MOST_LIVE_CASES = 6
"""Each may act or not, so each doubles the combinations."""


class LoadCases:
    def __init__(
        self,
        stations: Stations,
        names: Sequence[str],
        is_dead: Mask,
        rows: Rows,
        gamma: LoadFactors,
        *,
        may_repeat: bool,
    ) -> None:
        """`names` and `is_dead` are by case. With `may_repeat`, a case may have two lines at one station."""
        self.gamma = float(gamma.G), float(gamma.Q)
        s = stations.at(np.lexsort((stations.x, stations.case, stations.row)))
        present = np.unique(s.case)
        self.dead, self.live = (
            [names[case] for case in present if is_dead[case] == wanted] for wanted in (True, False)
        )
        if len(self.live) > MOST_LIVE_CASES:
            raise BadInput(
                Msg(
                    "There are more than {most} imposed load cases: export their combinations instead.",
                    most=MOST_LIVE_CASES,
                )
            )
        # The nth line of one case at a station goes with the nth line of each other case there.
        index = np.arange(len(s.row))
        fresh = np.append(True, (np.diff(s.row) != 0) | (np.diff(s.case) != 0) | (np.diff(s.x) != 0))
        repeat = index - np.maximum.accumulate(np.where(fresh, index, 0))
        order = np.lexsort((repeat, s.x, s.row))
        s, repeat = s.at(order), repeat[order]
        starts = np.flatnonzero(
            np.append(True, (np.diff(s.row) != 0) | (np.diff(s.x) != 0) | (np.diff(repeat) != 0))
        )
        uneven = np.diff(starts, append=len(index)) != len(present)
        for row in np.unique(s.row[starts[uneven | ((repeat[starts] > 0) & (not may_repeat))]]).tolist():
            said = Msg(
                "The load cases {names} can't be added: this column needs each of them once, at the same stations.",
                names=self.dead + self.live,
            )
            rows.refuse(row, "column", said)
        self.points = s.at(starts)._replace(
            case=np.zeros(len(starts), np.int32), serial=np.zeros(len(starts), np.int32)
        )

        def total(chosen: Mask) -> Floats:
            return np.array(
                [np.add.reduceat(np.where(chosen, getattr(s, name), 0), starts) for name in FORCES]
            )

        self.G = total(is_dead[s.case])
        self.Q = [total(s.case == case) for case in present if not is_dead[case]]

    def cold(self) -> Iterator[tuple[str, Stations]]:
        """EN 1990 eq. 6.10. An imposed load may be absent, and the permanent load may relieve."""
        G, Q = self.gamma
        for acting in self._acting():
            for gamma_G in dict.fromkeys((G, 1.0) if acting else (G,)):
                yield self._combined(gamma_G, Q, acting, gamma_G)

    def fire(self, psi: float) -> Iterator[tuple[str, Stations]]:
        return (self._combined(1.0, psi, acting, self.gamma[0]) for acting in self._acting())

    def _acting(self) -> Iterator[tuple[int, ...]]:
        count = len(self.live)
        return (acting for size in range(count, -1, -1) for acting in combinations(range(count), size))

    def _combined(
        self, on_G: float, on_Q: float, acting: Sequence[int], cold_G: float
    ) -> tuple[str, Stations]:
        Q = sum((self.Q[index] for index in acting), np.zeros_like(self.G))
        # As for a row with G and Q, creep in fire goes by the cold combination.
        lasting = cold_G * self.G[0]
        share = permanent_share(lasting, lasting + self.gamma[1] * Q[0])
        forces = dict(zip(FORCES, on_G * self.G + on_Q * Q, strict=True))
        terms = [
            _term(on_G, self.dead),
            *([_term(on_Q, [self.live[index] for index in acting])] if acting else []),
        ]
        return " + ".join(terms), self.points._replace(**forces, permanent=np.clip(share, 0, 1))

    def notice(self) -> Msg:
        return Msg(
            "Where the table has no design combinations, they are made from its load cases: "
            "{G} G + {Q} Q, and also with 1.0 G and without each imposed case. G is: {dead}. Q is: {live}.",
            G=self.gamma[0],
            Q=self.gamma[1],
            dead=self.dead,
            live=self.live or [Msg("none")],
        )


def _term(factor: float, names: Sequence[str]) -> str:
    added = names[0] if len(names) == 1 else f"({' + '.join(names)})"
    return added if factor == 1 else f"{figure(factor)} {added}"

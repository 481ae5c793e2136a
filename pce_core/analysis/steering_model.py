"""The two integer programs of steering. Their rows are the detours found so far.

A link on the wanted path is only ever lowered, and any other only raised. Each answer is searched
for detours that still win; they become rows, and the program is solved again.
"""

from __future__ import annotations

from collections.abc import Callable
from time import perf_counter
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array, diags_array, eye_array, hstack

from pce_core.analysis.detours import Costs, Detours, whole_above
from pce_core.analysis.weights import check_exact
from pce_core.model.numbers import SCALE

_SHARE_FOR_FEWEST = 0.7  # of the time limit; the rest shrinks the changes


def least_change(detours: Detours, seconds: float) -> tuple[Costs, bool]:
    """New costs that work, and whether they were proven the least before time ran out."""
    start = perf_counter()
    best = detours.repaired({})
    if not best:
        return best, True

    def improve(solve: Callable[[_Model], tuple[Costs, bool]], aim: int, deadline: float) -> bool:
        nonlocal best
        while (left := deadline - perf_counter()) > 0:
            rows = len(detours.known)
            costs, optimal = solve(_Model(detours, left))
            best = min(best, detours.repaired(costs), key=detours.size)
            if optimal and detours.size(costs)[aim] >= detours.size(best)[aim]:
                return True
            if len(detours.known) == rows:  # the solver gave up, or its tolerance hides a row
                break
        return False

    fewest = improve(_Model.fewest, 0, start + seconds * _SHARE_FOR_FEWEST)
    smallest = improve(lambda model: model.smallest(len(best)), 1, start + seconds)
    return best, fewest and smallest


class _Model:
    def __init__(self, detours: Detours, seconds: float) -> None:
        self._detours, self._seconds, unit = detours, seconds, detours.unit
        self._lowered = {each for each in detours.on_path if detours.cost(each) > SCALE}
        column: dict[int, int] = {}
        cells = [
            (row, column.setdefault(setting, len(column)))
            for row, detour in enumerate(detours.known)
            for setting in (*detour.own, *[s for s in detour.skipped if s in self._lowered])
        ]
        self._settings = list(column)
        self._rows, self._columns = np.array(cells, dtype=np.int32).T
        check_exact(len(column) * (detours.total + SCALE) // unit, unit)
        self._need = np.array([detour.need // unit for detour in detours.known], dtype=float)
        # The most that changing each setting can help, and its change to the next whole cost.
        self._most = np.zeros(len(column))
        np.maximum.at(self._most, self._columns, self._need[self._rows])
        for setting in self._lowered & column.keys():
            room = (detours.cost(setting) - SCALE) // unit
            self._most[column[setting]] = min(self._most[column[setting]], room)
        self._helps = self._matrix(np.minimum(self._most[self._columns], self._need[self._rows]))
        self._first = np.array(
            [abs(self._moved(each, 0) - detours.cost(each)) // unit for each in column], dtype=float
        )

    def fewest(self) -> tuple[Costs, bool]:
        """A binary for each setting, which then goes as far as it can."""
        covered = LinearConstraint(self._helps, self._need)
        chosen, optimal = self._solve(np.ones(len(self._settings)), [covered], 1)
        prohibitive = whole_above(self._detours.total)
        costs = {
            setting: SCALE if setting in self._lowered else prohibitive
            for setting, taken in zip(self._settings, chosen, strict=True)
            if taken
        }
        return costs, optimal

    def smallest(self, changes: int) -> tuple[Costs, bool]:
        """That binary moves a setting to the next whole cost, and an integer moves it further."""
        count, step = len(self._settings), SCALE // self._detours.unit
        further = np.maximum(0, np.ceil((self._most - self._first) / step))
        member = self._matrix(np.ones(len(self._rows)))
        rows = [
            LinearConstraint(hstack([member * self._first, member * step]), self._need),
            LinearConstraint(hstack([diags_array(further), -eye_array(count)]), 0),
            LinearConstraint(np.repeat([1, 0], count), ub=changes),
            # Implied by the others in whole numbers, but it tightens the relaxation.
            LinearConstraint(hstack([self._helps, member * 0]), self._need),
        ]
        objective = np.concatenate([self._first, np.full(count, step)])
        found, optimal = self._solve(objective, rows, np.concatenate([np.ones(count), further]))
        costs = {
            setting: self._moved(setting, found[count + at])
            for at, setting in enumerate(self._settings)
            if found[at]
        }
        return costs, optimal

    def _moved(self, setting: int, further: int) -> int:
        cost = self._detours.cost(setting)
        if setting in self._lowered:
            return max(1, (cost - 1) // SCALE - further) * SCALE
        return whole_above(cost) + further * SCALE

    def _matrix(self, values: Any) -> Any:
        shape = len(self._need), len(self._settings)
        return csr_array((values, (self._rows, self._columns)), shape=shape)

    def _solve(self, objective: Any, rows: list[Any], upper: Any) -> tuple[list[int], bool]:
        options = {"time_limit": self._seconds, "mip_rel_gap": 0}
        found = milp(
            objective, constraints=rows, integrality=1, bounds=Bounds(0, upper), options=options
        )
        if found.x is None:
            return [0] * len(objective), False
        return [round(value) for value in found.x.tolist()], bool(found.status == 0)

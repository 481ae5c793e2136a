"""Integer programs in two variables, solved exactly by branch and bound and by cutting planes."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from math import atan2, floor, gcd
from typing import Literal, NamedTuple

from pce_core.model.wording import figure

MAX_CUTS = 12


class Point(NamedTuple):
    x: Fraction
    y: Fraction

    @property
    def is_whole(self) -> bool:
        return self.x.denominator == self.y.denominator == 1

    def __str__(self) -> str:
        return f"({decimal(self.x)}, {decimal(self.y)})"


class Row(NamedTuple):
    """a·x + b·y ≤ limit.

    >>> str(Row(2, 1, 6)), str(Row(-1, 0, -2))
    ('2x + y ≤ 6', 'x ≥ 2')
    """

    a: int
    b: int
    limit: int

    def slack(self, point: Point) -> Fraction:
        return self.limit - self.a * point.x - self.b * point.y

    def __str__(self) -> str:
        if self.a <= 0 and self.b <= 0:
            return f"{terms(-self.a, -self.b)} ≥ {-self.limit}"
        return f"{terms(self.a, self.b)} ≤ {self.limit}"


_NOT_NEGATIVE = (Row(-1, 0, 0), Row(0, -1, 0))


class Program(NamedTuple):
    """Maximise gains · (x, y) over x, y ≥ 0 within `rows`, which must bound the region."""

    gains: tuple[int, int]
    rows: tuple[Row, ...]

    def value(self, point: Point) -> Fraction:
        return self.gains[0] * point.x + self.gains[1] * point.y

    def within(self, *rows: Row) -> Program:
        return self._replace(rows=(*self.rows, *rows))

    def allows(self, point: Point) -> bool:
        return all(row.slack(point) >= 0 for row in (*self.rows, *_NOT_NEGATIVE))

    def corners(self) -> list[Point]:
        """The corners of the feasible region, in order round it."""
        crossings = (_crossing(*pair) for pair in combinations((*self.rows, *_NOT_NEGATIVE), 2))
        points = sorted({point for point in crossings if point and self.allows(point)})
        if not points:
            return []
        x, y = (sum(axis) / len(points) for axis in zip(*points, strict=True))
        return sorted(points, key=lambda point: atan2(point.y - y, point.x - x))

    def relaxed(self) -> Point | None:
        """The optimum with fractions allowed, which a corner always attains."""
        return max(self.corners(), key=lambda point: (self.value(point), point), default=None)

    def whole_points(self) -> list[Point]:
        corners = self.corners()
        xs, ys = (range(floor(max((p[i] for p in corners), default=-1)) + 1) for i in (0, 1))
        points = (Point(Fraction(x), Fraction(y)) for x in xs for y in ys)
        return list(filter(self.allows, points))


EXAMPLE = Program((5, 4), (Row(2, 3, 12), Row(2, 1, 6)))


class Stage(NamedTuple):
    """One LP that a method solved, and what it did next."""

    added: tuple[Row, ...]
    point: Point | None
    verdict: Literal["branch", "cut", "whole", "bound", "empty"]
    best: Point | None  # the best whole point so far
    remaining: tuple[tuple[Row, ...], ...]  # the added rows of each region still to be solved
    text: str


def branch_and_bound(program: Program) -> list[Stage]:
    """Depth first, the lower branch first. The last stage's `best` is the optimum.

    >>> str(branch_and_bound(EXAMPLE)[-1].best)
    '(2, 2)'
    """
    stages: list[Stage] = []
    stack: list[tuple[Row, ...]] = [()]
    best: Point | None = None
    while stack:
        added = stack.pop()
        point = program.within(*added).relaxed()
        verdict: Literal["branch", "whole", "bound", "empty"]
        if point is None:
            verdict, then = "empty", "Drop this branch."
        elif best is not None and program.value(point) <= program.value(best):
            verdict = "bound"
            then = f"That cannot beat {decimal(program.value(best))}, so drop this branch."
        elif point.is_whole:
            verdict, best, then = "whole", point, "It is whole, and the best so far."
        else:
            a, b = (1, 0) if point.x.denominator > 1 else (0, 1)
            below = floor(a * point.x + b * point.y)
            lower, upper = Row(a, b, below), Row(-a, -b, -below - 1)
            stack += [(*added, upper), (*added, lower)]
            verdict, then = "branch", f"{terms(a, b)} is a fraction, so branch: {lower} or {upper}."
        if not stack and best is not None:
            then += f" No branch is left: the optimum is {_reached(program, best)}."
        text = f"{_solved(program, added, point)} {then}"
        stages.append(Stage(added, point, verdict, best, tuple(stack), text))
    return stages


def cutting_planes(program: Program) -> list[Stage]:
    """Add Gomory cuts until the LP's optimum is whole, or `MAX_CUTS` have not made it so.

    >>> [str(row) for row in cutting_planes(EXAMPLE)[-1].added]
    ['x + y ≤ 4']
    """
    stages: list[Stage] = []
    cuts: tuple[Row, ...] = ()
    while True:
        current = program.within(*cuts)
        point = current.relaxed()
        solved = _solved(program, cuts, point)
        if point is None:
            return [*stages, Stage(cuts, None, "empty", None, (), solved)]
        if point.is_whole:
            text = f"{solved} It is whole, so it is the integer optimum."
            return [*stages, Stage(cuts, point, "whole", point, (), text)]
        if len(cuts) == MAX_CUTS:
            text = f"{solved} The cuts gain little now, so a solver would turn to branching."
            return [*stages, Stage(cuts, point, "branch", None, (), text)]
        cut, derivation = _gomory_cut(current, point)
        stages.append(Stage(cuts, point, "cut", None, ((*cuts, cut),), f"{solved} {derivation}"))
        cuts = (*cuts, cut)


def _gomory_cut(program: Program, corner: Point) -> tuple[Row, str]:
    """The cut from the tableau row of a fractional variable, written in x and y."""
    tight = [row for row in (*program.rows, *_NOT_NEGATIVE) if row.slack(corner) == 0]
    first, second = next(pair for pair in combinations(tight[::-1], 2) if _determinant(*pair))[::-1]
    inverse = (second.b, -first.b) if corner.x.denominator > 1 else (-second.a, first.a)
    shares = [Fraction(entry, _determinant(first, second)) % 1 for entry in inverse]
    a, b, limit = (shares[0] * p + shares[1] * q for p, q in zip(first, second, strict=True))
    common = gcd(int(a), int(b))
    cut = Row(int(a) // common, int(b) // common, floor(limit / common))
    parts = [
        f"{share / common} of ({terms(row.a, row.b)} ≤ {row.limit})"
        for share, row in zip(shares, (first, second), strict=True)
        if share
    ]
    return cut, (
        f"Taking {' plus '.join(parts)} gives {terms(cut.a, cut.b)} ≤ {decimal(limit / common)}. "
        f"At a whole point the left side is whole, so round down: cut with {cut}."
    )


def _determinant(first: Row, second: Row) -> int:
    return first.a * second.b - first.b * second.a


def _crossing(first: Row, second: Row) -> Point | None:
    if not (determinant := _determinant(first, second)):
        return None
    x = Fraction(first.limit * second.b - first.b * second.limit, determinant)
    return Point(x, Fraction(first.a * second.limit - first.limit * second.a, determinant))


def _solved(program: Program, added: Sequence[Row], point: Point | None) -> str:
    subject = f"With {' and '.join(map(str, added))}, the LP" if added else "The LP"
    if point is None:
        return f"{subject} has no feasible point."
    return f"{subject} reaches {_reached(program, point)}."


def _reached(program: Program, point: Point) -> str:
    return f"{decimal(program.value(point))} at {point}"


def decimal(value: Fraction) -> str:
    return figure(float(value), 2)


def terms(a: int, b: int) -> str:
    """a·x + b·y as it is written.

    >>> terms(5, 4), terms(1, -2), terms(0, 1)
    ('5x + 4y', 'x − 2y', 'y')
    """
    text = " ".join(
        f"{'−' if factor < 0 else '+'} {abs(factor) if abs(factor) != 1 else ''}{name}"
        for factor, name in ((a, "x"), (b, "y"))
        if factor
    )
    return text.removeprefix("+ ") or "0"

"""A bending moment between its stations.

In an interval of length h, with t running from 0 to 1, the curve is the cubic

    M(t) = M0 + t·(M1 − M0) + t·(1 − t)·((1 − t)·d0 + t·d1)

The bulges d0 = h·V0 − (M1 − M0) and d1 = (M1 − M0) − h·V1 make it meet the shears at both ends.
This is exact under a uniform or a linearly varying load.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from clausewise._beams.stations import Flags, Floats, Indices, Stations, bounds_of

# Shears fit if, all intervals together, they miss the moments by no more than this share of the
# diagram's greatest moment. That forgives rounding, and most effects of a second-order analysis.
MISFIT = 0.05
# A smaller share of the diagram's greatest moment is rounding, and not the work of a load.
ROUNDING = 1e-3
# Loads that differ by no more than this share count as one uniform load.
_ALIKE = 0.05


def _ahead(values: NDArray[Any]) -> NDArray[Any]:
    """The value of the next row. The last row repeats its own."""
    return np.concatenate([values[1:], values[-1:]])


def _behind(values: NDArray[Any]) -> Floats:
    return np.concatenate([[0.0], values[:-1]])


def _per_length(values: Floats, gap: Floats) -> Floats:
    return np.divide(values, gap, out=np.zeros(gap.shape), where=gap > 0)


@dataclass(frozen=True, eq=False)
class Curve:
    """One moment along many diagrams. `rise` is M1 − M0, and `fits` has one flag per diagram."""

    stations: Stations
    moment: Floats
    rise: Floats
    d0: Floats
    d1: Floats
    fits: Flags
    # The greatest size of the moment at each diagram's stations.
    size: Floats
    # No concentrated load between two stations of a diagram puts its kink further from the chord,
    # unless these are its only two.
    highest_kink: Floats

    def only(self, diagrams: Indices) -> "Curve":
        stations, rows = self.stations.only(diagrams)
        moment, rise, d0, d1 = self._in(rows)
        fits, size, kink = self.fits[diagrams], self.size[diagrams], self.highest_kink[diagrams]
        return Curve(stations, moment, rise, d0, d1, fits, size, kink)

    def _in(self, rows: Indices) -> list[Floats]:
        """The moment, the rise, d0 and d1 in some rows."""
        return [each.take(rows) for each in (self.moment, self.rise, self.d0, self.d1)]

    def value(self, row: Indices, t: Floats) -> Floats:
        moment, rise, d0, d1 = self._in(row)
        return moment + t * (rise + (1 - t) * ((1 - t) * d0 + t * d1))

    def slope(self, row: Indices, t: Floats) -> Floats:
        bulge = self.d0[row] * (1 - t) * (1 - 3 * t) + self.d1[row] * t * (2 - 3 * t)
        return _per_length(self.rise[row] + bulge, self.stations.gap[row])

    def off_chord(self, row: Indices) -> Floats:
        """How far the middle of each of these intervals may lie from its chord."""
        return np.asarray((np.abs(self.d0[row]) + np.abs(self.d1[row])) / 8)

    def peaks(self) -> tuple[Indices, Floats]:
        """The intervals in which the curve turns round, and where it does."""
        row = np.flatnonzero((self.rise + self.d0) * (self.rise - self.d1) < 0)
        d0, d1 = self.d0[row], self.d1[row]
        a, b, c = 3 * (d0 - d1), 2 * d1 - 4 * d0, self.rise[row] + d0
        # The slope a·t² + b·t + c changes its sign once. This form of the root holds for a = 0 too.
        t = np.clip(2 * c / (np.sign(c) * np.sqrt(np.maximum(b * b - 4 * a * c, 0)) - b), 0, 1)
        peak, start = self.value(row, t), self.moment[row]
        beyond = np.minimum(np.abs(peak - start), np.abs(peak - start - self.rise[row]))
        # A least size, as at the foot of a hogging parabola, is kept: it may matter with N.
        clear = beyond > 1e-9 * np.abs(peak)
        return row[clear], t[clear]

    @cached_property
    def concentrated_moments(self) -> Floats:
        """The size of the moment's jump from each row to the next."""
        steps = np.abs(np.diff(self.moment, append=0) - self.rise)
        steps[self.stations.bounds[1:] - 1] = 0
        return steps

    @cached_property
    def concentrated_loads(self) -> Floats:
        """The size of the shear's jump at each row."""
        return np.abs(self.shear_jumps())

    def shear_jumps(self) -> Floats:
        stations, rise, d0, d1 = self.stations, self.rise, self.d0, self.d1
        per_length = _per_length(np.ones(len(rise)), stations.gap)
        changes = (rise + d0) * per_length
        changes -= _behind((rise - d1) * per_length)
        if np.count_nonzero(stations.gap) < len(rise) - len(self.size):
            # The two rows of a jump make one change between them.
            repeated = np.flatnonzero(stations.gap[:-1] == 0)
            repeated = repeated[stations.diagram[repeated] == stations.diagram[repeated + 1]]
            changes[repeated + 1] += changes[repeated]
            changes[repeated] = 0
        changes[stations.bounds[:-1]] = changes[stations.bounds[1:] - 1] = 0
        return changes

    @cached_property
    def loads(self) -> tuple[Floats, Floats]:
        """For each diagram, the sum of its concentrated loads and its greatest distributed one."""
        stations, d0, d1 = self.stations, self.d0, self.d1
        within = _per_length(np.abs(d0 + d1) + 3 * np.abs(d0 - d1), stations.gap**2)
        return stations.each(np.add, self.concentrated_loads), stations.each(np.maximum, within)

    def sharp_points(self, span: Floats) -> dict[int, list[float]]:
        """By diagram, the x of each concentrated load or moment that shapes a span so long."""
        stations = self.stations
        moments = self.concentrated_loads * span[stations.diagram] + 20 * self.concentrated_moments
        found: dict[int, list[float]] = {}
        for row in np.flatnonzero(moments > 0.95 * self.size[stations.diagram]).tolist():
            found.setdefault(int(stations.diagram[row]), []).append(float(stations.x[row]))
        return found

    def cells(self, diagram: Indices, edges: Floats) -> tuple[Floats, Floats]:
        """The mean moment and the mean shear between each pair of neighbouring `edges`.

        `edges` has one row for each of `diagram`. Beyond its stations a curve keeps its last value.
        A jump of the moment is no load, so it does not count towards the shear.
        """
        stations = self.stations
        row, t = stations.locate(diagram[:, None], edges)
        moment, rise, d0, d1 = self._in(row)
        area = moment + t * ((rise + d0) / 2 + t * ((d1 - 2 * d0) / 3 + t * (d0 - d1) / 4))
        area = self._areas.take(row) + t * stations.gap.take(row) * area
        inside = np.clip(edges, stations.start[diagram, None], stations.end[diagram, None])
        area += (edges - inside) * moment
        risen = self._rises.take(row) + t * (rise + (1 - t) * ((1 - t) * d0 + t * d1))
        widths = np.diff(edges)
        return np.diff(area) / widths, np.diff(risen) / widths

    def at(self, diagram: Indices, x: Floats) -> Floats:
        return self.value(*self.stations.locate(diagram, x))

    def integrals(self, diagram: Indices, x: Floats) -> tuple[Floats, Floats]:
        """The moment integrated once and twice, from each diagram's first station up to x."""
        row, t = self.stations.locate(diagram, x)
        once, twice = self._integrals_within(row, t)
        return self._areas[row] + once, self._second_areas[row] + twice

    def shear_integral(self, diagram: Indices, x: Floats) -> Floats:
        """The moment's rise from the first station up to x, without its jumps."""
        row, t = self.stations.locate(diagram, x)
        return self._rises[row] + self.value(row, t) - self.moment[row]

    def _integrals_within(self, row: Indices | slice, t: Floats) -> tuple[Floats, Floats]:
        d0, d1, along = self.d0[row], self.d1[row], t * self.stations.gap[row]
        c0, c1, c2, c3 = self.moment[row], self.rise[row] + d0, d1 - 2 * d0, d0 - d1
        once = along * (c0 + t * (c1 / 2 + t * (c2 / 3 + t * c3 / 4)))
        twice = along**2 * (c0 / 2 + t * (c1 / 6 + t * (c2 / 12 + t * c3 / 20)))
        return once, twice + along * self._areas[row]

    @cached_property
    def _second_areas(self) -> Floats:
        return self._before(self._integrals_within(slice(None), np.ones(len(self.rise)))[1])

    def _before(self, values: Floats) -> Floats:
        """For each row, the sum over the earlier intervals of its diagram."""
        stations, diagram = self.stations, self.stations.diagram
        # Each diagram is scaled to about 1, or a large one would drown a small one behind it.
        scale = np.maximum(stations.each(np.maximum, np.abs(values)), 1e-300)[diagram]
        sums = _behind(np.cumsum(values / scale))
        return np.asarray((sums - sums[stations.bounds[diagram]]) * scale)

    @cached_property
    def _areas(self) -> Floats:
        mean = self.moment + self.rise / 2 + (self.d0 + self.d1) / 12
        return self._before(self.stations.gap * mean)

    @cached_property
    def _rises(self) -> Floats:
        return self._before(self.rise)


def _bulges(stations: Stations, moment: Floats, shear: Floats) -> tuple[Floats, Floats, Floats]:
    rise, d0, d1 = _ahead(moment), stations.gap * shear, _ahead(shear)
    rise -= moment
    rise *= stations.gap > 0
    d0 -= rise
    d1 *= stations.gap
    return rise, d0, np.subtract(rise, d1, out=d1)


def curve_through(stations: Stations, moment: Floats, shear: Floats) -> Curve:
    """The curve of a moment whose slope is `shear`, or of the moment alone if that does not fit."""
    rise, d0, d1 = _bulges(stations, moment, shear)
    size = stations.each(np.maximum, np.abs(moment))
    smaller = np.minimum(np.abs(d0), np.abs(d1))
    kink = stations.each(np.maximum, smaller)
    bent = kink > 1e-12 * size
    if not bent.any():
        straight, fits = np.zeros(len(moment)), np.ones(len(size), bool)
        return Curve(stations, moment, rise, straight, straight, fits, size, kink)
    # Loads of one sign put the chord's slope between the two shears, and give d0 and d1 one sign.
    fits = stations.each(np.add, smaller * (d0 * d1 < 0)) <= MISFIT * size
    # No distributed load of one sign makes a bulge more than twice the other. What is beyond that
    # comes from a concentrated load, as where a station under one has the shear of only one side.
    smaller *= 2 if bent.all() else 2.0 * bent[stations.diagram]
    least = -smaller
    for bulge in (d0, d1):
        np.clip(bulge, least, smaller, out=bulge)
    if not fits.all():
        unfit, rows = stations.only(np.flatnonzero(~fits))
        d0[rows] = d1[rows] = _bulge_of_moments(unfit, rise.take(rows))
    return Curve(stations, moment, rise, d0, d1, fits, size, kink)


def _bulge_of_moments(stations: Stations, rise: Floats) -> Floats:
    """Each interval takes the flatter of the parabolas that it makes with its two neighbours.

    That is exact for a uniform load, and for straight lines with a station or more on each. The two
    bend opposite ways beside an inner support. There, a uniform load on one side is continued.
    """
    gap = stations.gap
    slope, after = _per_length(rise, gap), _ahead(gap)
    at_end = _per_length(slope - _ahead(slope), gap + after)
    at_start = _behind(at_end)
    # A much shorter neighbour says little: it may stand for a jump.
    has_start, has_end = 4 * _behind(gap) >= gap, 4 * after >= gap
    flatter = np.where(np.abs(at_start) < np.abs(at_end), at_start, at_end)
    from_start = _behind(has_start) * (abs(at_start - _behind(at_start)) < _ALIKE * abs(at_start))
    from_end = _ahead(has_end) * (abs(at_end - _ahead(at_end)) < _ALIKE * abs(at_end))
    both = np.where(at_start * at_end > 0, flatter, at_start * from_start + at_end * from_end)
    return gap**2 * np.where(has_start & has_end, both, at_start * has_start + at_end * has_end)


@dataclass(frozen=True, eq=False)
class Kinks:
    """Where one concentrated load in an interval would explain its shears, and the moment there."""

    row: Indices
    t: Floats
    moment: Floats
    # How far the moment is from the chord.
    height: Floats


def kinks(curve: Curve, shear: Floats, trusted: Flags) -> Kinks:
    """The tangents at an interval's ends enclose every curve that loads of one sign can give.

    A kink that makes a new peak always counts. One that only makes the curve fuller counts if the
    diagram is `trusted`, unless the interval and a neighbour show one uniform load.
    """
    stations = curve.stations
    rise, d0, d1 = _bulges(stations, curve.moment, shear)
    lone = stations.bounds[:-1][stations.sizes == 2]
    # With no station between the ends, the load may change its sign. This encloses the cubic.
    larger = 0.18 * np.where(np.abs(d0[lone]) > np.abs(d1[lone]), d0[lone], d1[lone])
    for bulge in (d0, d1):
        bulge[lone] = np.where(np.abs(bulge[lone]) < np.abs(larger), larger, bulge[lone])
    total, turns = d0 + d1, (rise + d0) * (rise - d1) < 0
    load = _per_length(total, stations.gap**2)
    intervals = np.flatnonzero(stations.gap)
    own, diagram = load[intervals], stations.diagram[intervals]
    alike = (np.abs(np.diff(own)) <= _ALIKE * np.abs(own[1:])) & (np.diff(diagram) == 0)
    even = (np.abs(d0 - d1) <= 2 * _ALIKE * np.abs(total))[intervals]
    alike &= even[1:] & even[:-1]
    uniform = np.zeros(len(load), dtype=bool)
    uniform[intervals[1:][alike]] = uniform[intervals[:-1][alike]] = True

    row = np.flatnonzero((d0 * d1 > 0) & (turns | ~uniform))
    t, diagram = d1[row] / total[row], stations.diagram[row]
    height, first, rise = t * d0[row], curve.moment[row], rise[row]
    moment = first + t * rise + height
    ends = np.maximum(np.abs(first), np.abs(first + rise))
    # A shear that is zero but for rounding turns the curve without raising it.
    counts = turns[row] & (np.abs(np.abs(moment) - ends) > ROUNDING * ends)
    counts |= trusted[diagram] & curve.fits[diagram] & ~uniform[row]
    counts &= np.abs(height) > ROUNDING * curve.size[diagram]
    return Kinks(row[counts], t[counts], moment[counts], height[counts])


def with_kinks(curve: Curve, found: Kinks) -> Curve:
    """The curve with a station at each kink, and straight lines on both sides of it."""
    old, row, after = curve.stations, found.row, found.row + 1
    before = found.t * old.gap[row]

    def split(values: Floats, first: Floats | float, second: Floats | float) -> Floats:
        values = values.copy()
        values[row] = first
        return np.insert(values, after, second)

    sizes = old.sizes + np.bincount(old.diagram[row], minlength=len(old.sizes))
    x, gap = (
        np.insert(old.x, after, old.x[row] + before),
        split(old.gap, before, old.gap[row] - before),
    )
    risen = found.moment - curve.moment[row]
    stations, moment = (
        Stations(x, bounds_of(sizes), gap),
        np.insert(curve.moment, after, found.moment),
    )
    rise = split(curve.rise, risen, curve.rise[row] - risen)
    d0, d1 = split(curve.d0, 0, 0), split(curve.d1, 0, 0)
    return Curve(stations, moment, rise, d0, d1, curve.fits, curve.size, curve.highest_kink)

"""Many force diagrams at once: their rows with those between the stations, and what rules read."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from clausewise._beams.curves import Curve, curve_through
from clausewise._beams.stations import ranges
from clausewise._beams.supports import SHORTFALL
from clausewise._engine.diagrams.placing import Placing
from clausewise._engine.diagrams.stretches import Stretches
from clausewise._engine.diagrams.table import DiagramTable, Points, with_points
from clausewise._graph.evaluate import Array
from clausewise._model.loads.diagram_values import ORDINATES, DiagramFact, DiagramValue
from clausewise._model.loads.forces import SHEARS
from clausewise._model.structure import Flags, Floats, Indices

# An end that is not held carries no moment if it has less than this share of the greatest.
_NO_MOMENT = 0.05
# A moment whose shears do not fit is noise below this share of the other moment.
_NOISE = 2e-3
# Between two rows, a moment leaves their chord by at most this share of its greatest size. Eleven
# stations under a uniform load are always that close, and seven parts of an interval suffice.
_CLOSE, _MOST_PARTS = 0.0205, 7


class Diagrams:
    """`given` has the stations, and `table` also rows between them.

    These are the peaks, the inner supports, and points that divide strongly curved intervals. With
    `parts`, every interval is divided, into at most so many.

    A row between stations has the number of the station before it, plus a multiple of `total`, the
    number of all given rows. So it can be found again from its number.
    """

    def __init__(
        self, given: DiagramTable, placing: Placing, total: int, parts: int | None = None
    ) -> None:
        self.given, self.placing, self.total = given, placing, total
        self.member = given.member
        self.curves: dict[str, Curve] = {}
        self.table = given
        # For each flange, the rows that start a span inside a member, and that support's x.
        self._inner: list[tuple[Indices, Floats]] = []
        self._read: dict[tuple[DiagramValue | DiagramFact, int], Array] = {}
        # What the solver steps know of these diagrams so far.
        self.solutions: dict[object, object] = {}
        if given.stations.gap.any():
            self.curves = {
                name: curve_through(given.stations, given.forces[name], given.slope(name))
                for name in SHEARS
                if name in given.forces
            }
            self._add_rows(parts)

    def between(self, row: Indices, t: Floats, number: Indices | int) -> Points:
        """The forces at a share `t` of the intervals that start at these given rows."""
        given, stations = self.given, self.given.stations
        ahead = np.minimum(row + 1, len(stations.x) - 1)
        forces = {
            name: (first := force.take(row)) + t * (force.take(ahead) - first)
            for name, force in given.forces.items()
            if name not in self.curves
        }
        for name, curve in self.curves.items():
            shear, sign = SHEARS[name]
            forces[name] = curve.value(row, t)
            if shear in forces:
                sloped = curve.fits[stations.diagram[row]] & (t > 0)
                forces[shear] = np.where(sloped, sign * curve.slope(row, t), forces[shear])
        x = stations.x[row] + t * stations.gap[row]
        return Points(row, t, x, given.rows[row] + number * self.total, forces)

    def _curved_intervals(self, largest: Floats) -> tuple[Indices, Indices]:
        """The rows that start one, and into how many parts it must be divided."""
        stations = self.given.stations
        parts = np.ones(len(stations.x), dtype=np.int8)
        for curve in self.curves.values():
            # No bulge is more than twice the other, and their mean lifts the curve by a quarter.
            curved = ~curve.fits | (1.5 / 4 * curve.highest_kink > _CLOSE * curve.size)
            own = np.flatnonzero(curved & ~self.given.envelope & (curve.size >= _NOISE * largest))
            rows = ranges(stations.bounds[own], stations.sizes[own])
            away = curve.off_chord(rows)
            rows, away = rows[away > 0], away[away > 0]
            share = away / np.maximum(curve.size[stations.diagram[rows]], away)
            # An odd number, so that no point repeats a peak in the middle.
            parts[rows] = np.maximum(parts[rows], np.ceil(np.sqrt(share / _CLOSE)).astype(int) | 1)
        rows = np.flatnonzero(parts > 1)
        return rows, parts[rows].astype(np.intp)

    def _all_intervals(self, most: int) -> tuple[Indices, Indices]:
        """Half of a parabola gets the `most` parts. A shorter and flatter interval needs fewer."""
        stations = self.given.stations
        rows = np.flatnonzero(stations.gap)
        diagram = stations.diagram[rows]
        share = stations.gap[rows] / (stations.end - stations.start)[diagram]
        for curve in self.curves.values():
            away = curve.off_chord(rows)
            size = np.maximum(curve.size[diagram], 1)
            share = np.max([share, np.sqrt(away / size), np.abs(curve.rise[rows]) / size / 4], 0)
        return rows, np.minimum(np.ceil(2 * most * share), most).astype(np.intp)

    def _dividing(self, rows: Indices, parts: Indices) -> Points:
        part = ranges(np.ones_like(parts), parts - 1)
        return self.between(rows.repeat(parts - 1), part / parts.repeat(parts - 1), 2 + part)

    def _add_rows(self, parts: int | None) -> None:
        stations, added = self.given.stations, []
        largest = np.max([curve.size for curve in self.curves.values()], axis=0, initial=0)
        for axis, (name, curve) in enumerate(self.curves.items(), start=1):
            row, t = curve.peaks()
            diagram = stations.diagram[row]
            # Noise beside a real moment has no peak that is worth a row.
            own = (~self.given.envelope & (curve.fits | (curve.size > _NOISE * largest)))[diagram]
            added.append(peaks := self.between(row[own], t[own], axis))
            if (shear := peaks.forces.get(SHEARS[name][0])) is not None:
                shear[curve.fits[diagram[own]]] = 0  # and not a trace of rounding
        if parts is None:
            added.append(self._dividing(*self._curved_intervals(largest)))
        else:
            added.append(self._dividing(*self._all_intervals(parts)))

        bounds, positions, flanges = self.placing.inner
        counts = np.diff(bounds)[self.member] * self.span_known if len(positions) else None
        if counts is not None and counts.any():
            support, diagram = (
                ranges(bounds[self.member], counts),
                np.arange(len(counts)).repeat(counts),
            )
            number = 2 + (parts or _MOST_PARTS) + 2 * (support - bounds[self.member[diagram]])
            x = positions[support]
            row, t = stations.locate(diagram, x)
            inside = t > 0
            added.append(self.between(row[inside], t[inside], number[inside]))
            # Each span gets a row of its own at the support. The second starts the next span.
            second = self.between(row, t, number + 1)
            added.append(second._replace(after=stations.first_at(diagram, x, row)))
        if not any(len(each.x) for each in added):
            return
        self.table, places = with_points(self.given, added)
        if counts is not None and counts.any():
            starts = places[-len(x) :]
            self._inner = [(starts[held[support]], x[held[support]]) for held in flanges]

    def _covers(self, start: Floats, end: Floats) -> Flags:
        stations, slack = self.given.stations, SHORTFALL * (end - start) * (1 + 1e-9)
        return self.given.exists & (stations.start <= start + slack) & (stations.end >= end - slack)

    @cached_property
    def known(self) -> Flags:
        """The diagrams that cover their member, as far as any of its cases shows it."""
        return self._covers(self.placing.start[self.member], self.placing.end[self.member])

    @cached_property
    def solvable(self) -> Flags:
        """Those that also reach from support to support, or to a free end."""
        if not self.known.any():
            return self.known
        placing, member = self.placing, self.member
        found = self.known & self._covers(*placing.reach[:, member])
        overhangs = placing.free_ends[:, member] & ~placing.cantilever[member]
        if overhangs.any() and (curve := self.curves.get("My")):
            # A moment there shows that the member goes on, beyond what is known of it.
            bounds = curve.stations.bounds
            ends = np.abs(curve.moment[np.array([bounds[:-1], bounds[1:] - 1])])
            found &= ~(overhangs & (ends > _NO_MOMENT * curve.size)).any(axis=0)
        return found

    @cached_property
    def span_known(self) -> Flags:
        solvable = self.solvable
        return solvable & ~self.placing.sliding[self.member] if solvable.any() else solvable

    @cached_property
    def whole(self) -> Stretches:
        stations, table = self.given.stations, self.table
        each = np.arange(len(self.member))
        columns = table.stations.x, table.forces, self.curves
        return Stretches(*columns, table.stations.bounds, each, stations.start, stations.end)

    @cached_property
    def spans(self) -> tuple[Stretches, Stretches]:
        """Between the supports of the top flange, and of the bottom flange."""
        if not self._inner:
            return self.whole, self.whole
        whole, found = self.whole, []
        for rows, x in self._inner:
            order = np.argsort(np.concatenate([whole.bounds[:-1], rows]))
            starts = np.concatenate([whole.bounds[:-1], rows])[order]
            diagram = whole.holding(starts)
            start = np.concatenate([whole.start, x])[order].clip(
                whole.start[diagram], whole.end[diagram]
            )
            is_last = np.diff(diagram, append=-1) != 0
            end = np.where(is_last, whole.end[diagram], np.roll(start, -1))
            bounds = np.append(starts, whole.bounds[-1])
            found.append(Stretches(whole.x, whole.forces, self.curves, bounds, diagram, start, end))
        return found[0], found[1]

    def span_ends(self, flange: int) -> tuple[Floats, Flags]:
        """Each span's two ends, which may be beyond the stations, and whether one is free."""
        spans = self.spans[flange]
        member = self.member[spans.diagram]
        outer = (
            np.array([np.diff(spans.diagram, prepend=-1), np.diff(spans.diagram, append=-1)]) != 0
        )
        ends = np.where(outer, self.placing.reach[:, member], [spans.start, spans.end])
        return ends, (outer & self.placing.free_ends[:, member]).any(axis=0)

    @cached_property
    def moment(self) -> Floats:
        """My in the rows of the table."""
        return self.table.forces.get("My", np.zeros(len(self.table.rows)))

    @cached_property
    def deciding_rows(self) -> Indices:
        """In each span, the row that compresses each flange most, if any compresses it."""
        (top, bottom), chosen = self.spans, np.zeros(len(self.table.rows), dtype=bool)
        unbent = self.whole.of("My", "greatest") == 0
        sagging = (top.of("My", "highest") > 0) | unbent[top.diagram]
        chosen[top.row_of("My", "highest")[sagging]] = True
        chosen[bottom.row_of("My", "lowest")[bottom.of("My", "lowest") < 0]] = True
        return np.flatnonzero(chosen)

    def read_ahead(self) -> None:
        """Work out now what nearly every member check asks for."""
        for name in self.curves:
            for what in ("loaded", "quarter", "three_quarter"):
                self.whole.of(name, what)
        _ = self.deciding_rows, self.curves["My"].loads if "My" in self.curves else None

    def read(self, asked: DiagramValue | DiagramFact, rows: "Selection") -> Array:
        """A number, or a flag, for each of some rows of the table."""
        if asked.what in ("exists", "known", "solved", "idle_end", "inner"):
            flags = self._flags(asked.what, asked.over)
            return np.asarray(True) if flags.all() else flags.take(rows.diagram)

        def of_flange(flange: int) -> Array:
            stretches = self.whole if asked.over == "member" else self.spans[flange]
            if (key := (asked, flange)) not in self._read:
                self._read[key] = self._of_stretches(asked, stretches, flange)
            return self._read[key].take(
                rows.diagram if stretches is self.whole else rows.spans[flange]
            )

        one_stretch = asked.over == "member" or not self._inner
        if one_stretch and asked.what not in ("compressing", "free"):
            return of_flange(0)
        return np.where(rows.sagging, of_flange(0), of_flange(1))

    def _flags(self, what: str, over: str) -> Flags:
        if what == "known":
            return self.known if over == "member" else self.span_known
        if what == "inner":
            inner = self.placing.sliding | (np.diff(self.placing.inner[0]) > 0)
            return self.solvable & inner[self.member]
        if what == "idle_end":
            return self._idle_end
        return self.given.exists if what == "exists" else self.solvable

    def _of_stretches(
        self, asked: DiagramValue | DiagramFact, own: Stretches, flange: int
    ) -> Array:
        what, component = asked.what, asked.component or ""
        if what == "compressing":
            return own.of(component, ("highest", "lowest")[flange])
        if what == "loaded":
            return own.of(component, what) & self.given.exists[own.diagram]
        if what == "free":
            return self.span_ends(flange)[1]
        if what != "length" and what not in ORDINATES:
            return own.of(component, what)
        known = self._flags("known", asked.over)[own.diagram]
        if not known.any():
            return np.full(len(known), np.nan)
        if what != "length":
            return np.where(known, own.of(component, what), np.nan)
        start, end = (own.start, own.end) if asked.over == "member" else self.span_ends(flange)[0]
        return np.where(known, end - start, np.nan)

    @cached_property
    def _idle_end(self) -> Flags:
        """Where the diagram is that of a cantilever under a distributed load."""
        curve, stations = self.curves.get("My"), self.given.stations
        if curve is None:
            return np.zeros(len(self.member), dtype=bool)
        rows = np.array([stations.bounds[:-1], stations.bounds[1:] - 1])
        moment = np.abs(curve.moment[rows])
        shear = np.abs(self.given.slope("My")[rows]) * (stations.end - stations.start)
        idle = (np.maximum(moment, shear) < 0.02 * curve.size) & (moment[::-1] >= curve.size)
        return self.span_known & curve.fits & idle.any(axis=0)

    def of_cases(self, name: str, rows: Indices, by_case: Mapping[str, Floats]) -> Floats:
        """Each single case's force at some rows between the stations of combined diagrams."""
        diagrams, diagram = np.unique(self.table.stations.diagram[rows], return_inverse=True)
        given = (self.given.given or self.given).only(diagrams)
        row, t = given.stations.locate(diagram, self.table.stations.x[rows])
        station = given.rows % by_case[name].shape[1]
        forces = by_case[name][:, station]
        if name not in SHEARS:
            ahead = np.minimum(row + 1, len(station) - 1)
            return forces[:, row] + t * (forces[:, ahead] - forces[:, row])
        shear, sign = SHEARS[name]
        slopes = sign * by_case[shear][:, station] if shear in by_case else np.zeros_like(forces)
        curves = (curve_through(given.stations, *each) for each in zip(forces, slopes, strict=True))
        return np.array([curve.value(row, t) for curve in curves])


@dataclass(frozen=True, eq=False)
class Selection:
    """Some rows of the diagrams' table."""

    diagrams: Diagrams
    places: Indices | slice

    @cached_property
    def numbers(self) -> Indices:
        places = self.places
        return np.arange(places.start, places.stop) if isinstance(places, slice) else places

    @cached_property
    def diagram(self) -> Indices:
        return self.diagrams.table.stations.diagram[self.places]

    @cached_property
    def sagging(self) -> Flags:
        return self.diagrams.moment[self.places] >= 0

    @cached_property
    def spans(self) -> list[Indices]:
        """The span that each row lies in, for the top and the bottom flange."""
        return [each.holding(self.numbers) for each in self.diagrams.spans]

    def runs(self) -> Indices:
        """Where each run of rows starts that share their diagram, their spans and My's sign."""
        whole = self.diagrams.spans[0] is self.diagrams.whole
        keys = self.sagging, *([self.diagram] if whole else self.spans)
        changes = np.logical_or.reduce([each[1:] != each[:-1] for each in keys])
        return np.flatnonzero(np.concatenate([[True], changes]))


def metres(x: float) -> str:
    return f"{round(x / 1000, 4) + 0.0:.6g} m"

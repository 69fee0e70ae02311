"""Finding the members that a concentrated load between two stations could fail."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import product

import numpy as np

from clausewise._base.arrays import distinct
from clausewise._beams.curves import ROUNDING, Kinks, kinks
from clausewise._engine.diagrams.diagrams import Diagrams, metres
from clausewise._engine.diagrams.table import Points, with_points
from clausewise._engine.plan import GroupPlan
from clausewise._engine.sweep.batches import batches_in
from clausewise._engine.sweep.member_checks import MemberChecks
from clausewise._engine.sweep.scoring import scores
from clausewise._graph.judge import IDLE
from clausewise._model.loads.forces import SHEARS
from clausewise._model.structure import Flags, Floats, Indices

# A kink raises the moment, and brings the full shear to its peak. A utilisation is taken to grow no
# faster than the square of the moment. The shear can at most double it, and adds nothing to that of
# a station that has this shear already. Diagrams that stay below these shares are not tried.
_SAFE_WITH_SHEAR, _SAFE_FROM_STATIONS = 0.5, 0.9
# A kink below this share of the section's resistance to the moment is noise.
_NOISE = 1e-4
_TEXT = (
    "a concentrated load between the stations at {start} and {end} could fail {rule} in case "
    "{case}; give more stations there, with a row on either side of each concentrated load"
)


@dataclass(frozen=True)
class HiddenFailure:
    """A rule that would not pass, the given row that starts the interval, and its two stations."""

    score: float
    rule: str
    row: int
    start: float
    end: float
    template: str

    def text(self, case: str) -> str:
        start, end = metres(self.start), metres(self.end)
        return self.template.format(rule=self.rule, case=case, start=start, end=end)


def hidden_loads(
    group: GroupPlan, diagrams: Diagrams, highest: Floats, passing: Mapping[str, Flags]
) -> Iterator[tuple[int, HiddenFailure]]:
    """`highest` is each diagram's highest score. `passing` has the members to try, by rule."""
    wanted = np.logical_or.reduce([*passing.values()])[diagrams.member]
    used = np.where(highest > IDLE, highest, 0)
    suspects, in_both_planes = np.zeros_like(wanted), np.full(len(wanted), len(diagrams.curves) > 1)

    def failures(chosen: Indices, names: Iterable[str]) -> Iterator[tuple[int, HiddenFailure]]:
        if len(chosen):
            smooth = Diagrams(diagrams.given.only(chosen), diagrams.placing, diagrams.total)
            yield from _failures(group, smooth, names, passing)

    for name, curve in diagrams.curves.items():
        stations = curve.stations
        # Where the shears fit, no kink is higher than the curve's own bulge.
        bulge, size = stations.each(np.maximum, np.abs(curve.d0)), curve.size
        rough = (bulge > ROUNDING * size) & _may_reach(_SAFE_WITH_SHEAR, used, size, bulge)
        noise = _NOISE * np.nan_to_num(group.resistance(name))[diagrams.member]
        # The margin is for the rounding in a kink's height.
        clear = 1.000001 * curve.highest_kink > np.maximum(noise, ROUNDING * size)
        in_both_planes &= (clear & curve.fits) | (bulge > noise)
        own = np.flatnonzero(wanted & (((rough | ~curve.fits) & clear) | (stations.sizes == 2)))
        if not len(own):
            continue
        curve, rows = curve.only(own), stations.only(own)[1]
        found = kinks(curve, diagrams.given.slope(name).take(rows), diagrams.given.exists[own])
        diagram, height = own[curve.stations.diagram[found.row]], np.abs(found.height)
        ends = curve.moment[found.row], curve.moment[found.row + 1]
        size, away = np.abs(ends).max(axis=0), np.abs(ends - found.moment).max(axis=0)
        tried = height > noise[diagram]
        tried &= _may_reach(_SAFE_WITH_SHEAR, used[diagram], size, height)
        tried &= _may_reach(_SAFE_FROM_STATIONS, used[diagram], size, away)
        suspects[diagram[tried]] = True
        yield from failures(distinct(diagram[tried]), [name])
    # An inclined load makes a kink in both moments.
    yield from failures(np.flatnonzero(suspects & in_both_planes), diagrams.curves)


def _may_reach(limit: float, used: Floats, moment: Floats, increase: Floats) -> Flags:
    # A check that fails without a utilisation is infinitely used, even where a moment is zero.
    with np.errstate(invalid="ignore"):
        grown = used * (moment + increase) ** 2
    return np.asarray((increase > moment) | (grown > limit * moment**2))


def _on_tangents(smooth: Diagrams, name: str, found: Kinks, points: Points, side: int) -> Points:
    """Where an interval has a kink, its points get the moment and shear of the tangent there."""
    own = np.flatnonzero(np.isin(points.after, found.row))
    row, t = points.after[own], points.t[own]
    kink = np.searchsorted(found.row, row)
    end = row + ((t >= found.t[kink]) if side else (t > found.t[kink]))
    share = (t - (end - row)) / (found.t[kink] - (end - row))
    given, shear = smooth.given.forces, SHEARS[name][0]
    forces = {key: each.copy() for key, each in points.forces.items()}
    forces[name][own] = given[name][end] + share * (found.moment[kink] - given[name][end])
    if shear in forces:
        forces[shear][own] = given[shear][end]
    return points._replace(forces=forces)


def _kinked(smooth: Diagrams, found: Mapping[str, Kinks]) -> Diagrams:
    """Each kink is a repeated station, with the shear of the interval's end on each side."""
    added = []
    for at, side in product(found.values(), (0, 1)):
        points = smooth.between(at.row, at.t, 1)
        for name, each in found.items():
            points = _on_tangents(smooth, name, each, points, side)
        added.append(points)
    return Diagrams(with_points(smooth.given, added)[0], smooth.placing, smooth.total)


def _failures(
    group: GroupPlan, smooth: Diagrams, names: Iterable[str], passing: Mapping[str, Flags]
) -> Iterator[tuple[int, HiddenFailure]]:
    given = smooth.given
    found = {name: kinks(smooth.curves[name], given.slope(name), given.exists) for name in names}
    kinked = _kinked(smooth, found)
    worst = {rule: np.full(len(given.member), -np.inf) for rule in passing}
    by_row = passing.keys() - group.diagram_rules
    for batch in batches_in(group, kinked) if by_row else ():
        of_row = batch.located.diagram
        for rule, _, values, score in scores(batch, every_row=False, only=by_row):
            if score.max() > 1:
                np.maximum.at(worst[rule], of_row, values.spread(score))
    if whole := passing.keys() - by_row:
        checks = MemberChecks(group, kinked, {r: np.where(passing[r], 1, np.inf) for r in whole})
        worst |= {rule: checks.worst(rule)[0] for rule in checks.scores}

    rows = np.concatenate([each.row for each in found.values()])
    size = np.abs(np.concatenate([each.moment for each in found.values()]))
    of_kink = given.stations.diagram[rows]
    for rule, score in worst.items():
        for diagram in np.flatnonzero((score > 1) & passing[rule][given.member]).tolist():
            row = int(rows[np.where(of_kink == diagram, size, -1).argmax()])
            start, end = given.stations.x[row : row + 2].tolist()
            load = HiddenFailure(
                float(score[diagram]), rule, int(given.rows[row]), start, end, _TEXT
            )
            yield int(given.member[diagram]), load

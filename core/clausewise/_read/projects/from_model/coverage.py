"""Whether the stations of each case reach along the whole of each member."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from clausewise._model.structure import Flags, Floats, Indices, Rows

# Programs leave out the rigid zones at the ends, which in a column are as long as a beam is deep:
# at most this share of the member, and this many millimetres.
_UNCOVERED, _RIGID_ZONE = 0.3, 1500
_BEYOND = 0.1


class Coverage:
    """`owner` numbers the member or the element of each row, and there are `count` of them.

    The steps of a case, such as its Max and Min, count as one case.
    """

    def __init__(self, rows: Rows, owner: Indices, count: int) -> None:
        names = [each.step_of or each.name for each in rows.cases]
        self.cases = list(dict.fromkeys(names))
        numbers = {name: index for index, name in enumerate(self.cases)}
        case, x, self._count = rows.case[:], rows.x[:], count
        changes = (owner[1:] != owner[:-1]) | (case[1:] != case[:-1])
        runs = np.flatnonzero(np.r_[len(rows) > 0, changes])
        own = np.array([numbers[each] for each in names], dtype=np.int64)[case[runs]]
        size = max(len(self.cases), 1)
        pairs, pair = np.unique(owner[runs].astype(np.int64) * size + own, return_inverse=True)
        self._owner, self._case = np.divmod(pairs, size)
        self._start, self._end = np.full((2, len(pairs)), np.nan)
        if len(rows):
            np.fmin.at(self._start, pair, np.fmin.reduceat(x, runs))
            np.fmax.at(self._end, pair, np.fmax.reduceat(x, runs))

    def misfits(self, length: Floats, whole: Floats) -> Iterator[tuple[int, str]]:
        """The owners whose stations stop short or run on. Each is a part of a `whole` member.

        Where a length is NaN, the stations of all cases together give it.
        """
        first, last = np.full((2, self._count), np.nan)
        np.fmin.at(first, self._owner, self._start)
        np.fmax.at(last, self._owner, self._end)
        unknown = np.isnan(length)
        length, whole = (np.where(unknown, last - first, each) for each in (length, whole))
        origin, own = np.where(unknown, first, 0)[self._owner], length[self._owner]
        gaps = np.array([self._start - origin, origin + own - self._end])
        allowed = np.minimum(_UNCOVERED * whole, _RIGID_ZONE)[self._owner]
        wrong = np.flatnonzero(((gaps > allowed) | (gaps < -_BEYOND * own)).any(axis=0))
        for at in wrong[np.unique(self._owner[wrong], return_index=True)[1]].tolist():
            start, end, span = (each[at] / 1000 for each in (self._start, self._end, own))
            said = f"its stations run from {start:.4g} to {end:.4g} m, but it is {span:.4g} m long"
            yield int(self._owner[at]), f"{said} (case {self.cases[self._case[at]]})"

    def lacking(self, needed: Flags) -> Iterator[tuple[int, list[str]]]:
        """The owners that have forces, but none in some of the `needed` cases; and those cases."""
        has = np.bincount(self._owner, needed[self._case], self._count)
        for owner in np.flatnonzero((has < needed.sum()) & (np.diff(self._bounds) > 0)).tolist():
            absent = needed.copy()
            absent[self._case[self._bounds[owner] : self._bounds[owner + 1]]] = False
            yield owner, [self.cases[each] for each in np.flatnonzero(absent)]

    @cached_property
    def _bounds(self) -> Indices:
        return np.searchsorted(self._owner, np.arange(self._count + 1))

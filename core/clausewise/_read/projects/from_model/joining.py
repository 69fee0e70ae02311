"""The members that are checked, each made of one element of the model or of several in a row."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from clausewise._base.errors import Refusal
from clausewise._model.structure import Flags, Floats, Indices, Rows
from clausewise._read.force_tables.row_kinds import SEVERAL_RESULTS
from clausewise._read.models import axes
from clausewise._read.models.data import Element, Point
from clausewise._read.projects.from_model.coverage import Coverage

# A member whose top flange points downwards by more than this sine is upside down.
_DOWNWARDS = 0.5
# Ends that lie closer, in millimetres, are one point.
_NEAR = 1.0


class Chain(NamedTuple):
    """The places of a member's elements from its start to its end, and which run backwards."""

    elements: tuple[int, ...]
    backwards: tuple[bool, ...] = (False,)


class Frames:
    """Where each element lies, and how its axes become those of its member.

    `turns` are the degrees from an element's axes to its section's. A section that is `symmetric`
    looks the same upside down, so its top flange is taken to be the upper one.
    """

    def __init__(self, elements: Sequence[Element], turns: Floats, symmetric: Flags) -> None:
        self._elements, self._turns, self._symmetric = elements, turns, symmetric
        self._start, self._end = axes.ends_of([each.points for each in elements])
        self._along = axes.unit(self._end - self._start)
        self.length: Floats = 1000 * np.linalg.norm(self._end - self._start, axis=1)
        for index, each in enumerate(elements):
            if len(each.points) > 2:
                self.length[index] = 1000 * sum(map(math.dist, each.points, each.points[1:]))
            elif each.length is not None and not each.points:
                self.length[index] = 1000 * each.length
        tops = [value for each in elements for value in each.top or (np.nan,) * 3]
        top = axes.across(np.array(tops, dtype=np.float64).reshape(-1, 3), self._along)
        top = axes.rotated(top, self._along, turns) if turns.any() else top
        self.upside_down: Flags = top[:, 2] < -_DOWNWARDS
        # The factors on x and on z, and where on its member each element starts.
        self._x, self._z = np.ones(len(top)), np.where(self.upside_down & symmetric, -1.0, 1.0)
        self._top: Floats = top * self._z[:, None]
        self._offset = np.zeros(len(top))
        self._joined = np.zeros(len(top), dtype=bool)
        self._chains: list[Chain] = []

    def chains(self, groups: Sequence[Hashable | None]) -> list[Chain]:
        """An element joins those of its group that go on in its line, with their axes alike."""
        joining = [
            n
            for n, each in enumerate(groups)
            if each is not None and self._top[n, 0] == self._top[n, 0]
        ]
        if not (links := self._links(joining, groups) if joining else {}):
            return [Chain((index,)) for index in range(len(groups))]
        found, done = [], set[int]()
        for index in range(len(groups)):
            if (index, 0) not in links and (index, 1) not in links:
                found.append(Chain((index,)))
            elif index not in done:
                found.append(chain := self._through(index, links))
                done.update(chain.elements)
                self._place(chain, index)
        return found

    def _links(
        self, joining: Sequence[int], groups: Sequence[Hashable | None]
    ) -> dict[tuple[int, int], tuple[int, int]]:
        """For an element's start (0) or end (1), the end of another that continues it."""
        meeting = defaultdict(list)
        for side, points in enumerate((self._start, self._end)):
            places = np.rint(points[joining] * 1000 / _NEAR).tolist()
            for index, place in zip(joining, places, strict=True):
                meeting[groups[index], *place].append((index, side))
        along, top = self._along.tolist(), self._top.tolist()

        def continues(one: tuple[int, int], other: tuple[int, int]) -> bool:
            (a, _), (b, _), sign = one, other, -1 if one[1] == other[1] else 1
            in_line = math.dist(along[a], [sign * each for each in along[b]]) < 2 * axes.PARALLEL
            tops = [top[b], [-each for each in top[b]]][: 1 + bool(self._symmetric[a])]
            return a != b and in_line and any(math.dist(top[a], each) < 0.02 for each in tops)

        partners = {
            end: [other for other in ends if continues(end, other)]
            for ends in meeting.values()
            for end in ends
        }
        # Where two elements lie on top of each other, nobody knows which one is meant.
        return {
            end: e[0] for end, e in partners.items() if len(e) == 1 and len(partners[e[0]]) == 1
        }

    def _through(self, index: int, links: Mapping[tuple[int, int], tuple[int, int]]) -> Chain:
        """The chain runs the way that this element does."""
        seen = {index}

        def beyond(side: int) -> Iterator[tuple[int, bool]]:
            end = index, side
            while end in links and links[end][0] not in seen:
                other, entered = links[end]
                seen.add(other)
                yield other, entered == side
                end = other, 1 - entered

        pairs = [*reversed(list(beyond(0))), (index, False), *beyond(1)]
        return Chain(tuple(each for each, _ in pairs), tuple(each for _, each in pairs))

    def _place(self, chain: Chain, leading: int) -> None:
        at = np.array(chain.elements)
        self._x[at] = np.where(chain.backwards, -1, 1)
        self._z[at] *= np.sign(self._top[at] @ self._top[leading])
        self._offset[at] = np.r_[0, np.cumsum(self.length[at])[:-1]]
        self._joined[at] = True
        self._chains.append(chain)

    def points(self, chain: Chain) -> tuple[Point, ...]:
        if not chain.elements[1:]:
            return self._elements[chain.elements[0]].points
        lines = [
            self._elements[n].points[:: -1 if back else 1] for n, back in zip(*chain, strict=True)
        ]
        return (lines[0][0], *(point for each in lines for point in each[1:]))

    def to_members(self, rows: Rows, element: Indices, member: Indices) -> Rows:
        """Rows in the axes of these elements, as those of these members."""
        if not (self._turns.any() or self._joined.any() or (self._z < 0).any()):
            return replace(rows, member=member)
        zero = np.zeros(len(rows))
        Vy, Vz, My, Mz = (rows.forces.get(key, zero)[:] for key in ("Vy", "Vz", "My", "Mz"))
        if self._turns.any():
            cos, sin = (f(np.radians(self._turns)).round(15)[element] for f in (np.cos, np.sin))
            Vy, Vz = cos * Vy + sin * Vz, cos * Vz - sin * Vy
            My, Mz = cos * My + sin * Mz, cos * Mz - sin * My
        # An element that runs backwards gives the forces on the other face of the cut.
        x, z = self._x[element], self._z[element]
        across = {"Vy": z * Vy, "Vz": x * z * Vz, "My": z * My, "Mz": x * z * Mz}
        forces = {
            **rows.forces,
            **{k: e + 0.0 for k, e in across.items() if k in rows.forces or e.any()},
        }
        if not (joined := self._joined[element]).any():
            return replace(rows, member=member, forces=forces)
        # An envelope is one for the whole member, even where an element's results are all alike.
        several = {e.step_of: n for n, e in enumerate(rows.cases) if SEVERAL_RESULTS in e.name}
        whole = np.array([several.get(each.name, n) for n, each in enumerate(rows.cases)])
        rows = replace(rows, case=np.where(joined, whole[rows.case[:]], rows.case[:]))
        self._refuse_gaps(rows, element)
        length, own = self.length[element], rows.x[:]
        own = np.where(joined & (np.abs(own - length) < _NEAR), length, own)
        station = np.where(x < 0, length - own, own) + self._offset[element]
        # Of two rows at one station, the first is the one before it.
        order = np.lexsort((x * np.arange(len(rows)), self._offset[element], rows.case[:], member))
        forces = {key: each[order] for key, each in forces.items()}
        return replace(
            rows, member=member[order], case=rows.case[order], x=station[order], forces=forces
        )

    def _refuse_gaps(self, rows: Rows, element: Indices) -> None:
        """A joined member whose forces miss even a part of an element would pass on the rest."""
        at = np.flatnonzero(self._joined[element])
        names = [each.name for each in rows.cases]
        cases: defaultdict[int, set[str]] = defaultdict(set)
        for pair in np.unique(element[at].astype(np.int64) * len(names) + rows.case[at]).tolist():
            cases[pair // len(names)].add(names[pair % len(names)])
        if np.isnan(rows.x[at]).any():
            raise Refusal("elements cannot be joined without stations", "Export the stations too.")
        for chain in self._chains:
            every = set().union(*(cases[each] for each in chain.elements))
            for index in (each for each in chain.elements if cases[each] != every):
                name, case = self._elements[index].name, min(every - cases[index])
                message = f'"{name}" is joined to others, but has no forces in the case "{case}"'
                raise Refusal(message, "Export the forces of all members, or do not join it.")
        whole = self.length.copy()
        for chain in self._chains:
            whole[list(chain.elements)] = self.length[list(chain.elements)].sum()
        for index, said in Coverage(rows, element, len(whole)).misfits(self.length, whole):
            if self._joined[index]:
                message = f'"{self._elements[index].name}" is joined to others, but {said}'
                raise Refusal(message, "Export the model with all stations, or do not join it.")

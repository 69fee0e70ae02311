"""Cautions about keys that could make a member weaker, and that its checks take no notice of."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from clausewise._engine.collect.hazards import FLEXURAL
from clausewise._engine.plan import GroupPlan
from clausewise._engine.sweep.sweep import Findings
from clausewise._graph.judge import IDLE
from clausewise._model.structure import Flags
from clausewise._model.values import Scopes

_BRIDGE = "the member is part of a bridge, but it is checked like a building, and not for fatigue"
_SHORT = (
    "the member is a cantilever, but buckling_length_{} is less than twice its length; that is "
    "right only if its tip is held, or if N is small towards the tip"
)
_DETAILS = ("cover_plate_width", "stiffener_gap", "hogging_neutral_axis")
_SIDEWAYS = ("top_flange_supports", "bottom_flange_supports")
# Below this utilisation in buckling, twice the buckling length would not fail a member either.
_SLIGHT = 0.1


class IgnoredKeys:
    def __init__(self, group: GroupPlan, found: Findings) -> None:
        self._group = group
        self._rules = [
            (plan.selected.plugin.rules[rule].mode, group.graphs[rule], found.governing[rule].score)
            for plan in group.plugin_plans
            for rule in plan.graphs.keys() & group.graphs.keys()
        ]
        self._keys = set().union(*(each["member"].values for each in group.members))

    def cautions(self) -> Iterator[tuple[str, tuple[str | None, Flags]]]:
        """Each text, with the force whose rules carry it, or None for all, and its members."""
        unread = "the member gives {}, but no rule that applies to it reads this key".format
        for key in (each for each in _DETAILS if each in self._keys):
            given = np.array([bool(each["member"].values.get(key)) for each in self._group.members])
            yield unread(key), (None, given & ~self._read(f"member.{key}"))
        if "web_material" in self._keys:
            yield unread("web_material"), (None, self._flags(_hybrid) & ~self._read("web_material"))
        if (left := ~self._read("member.structure")).any():
            yield _BRIDGE, (None, left & self._flags(_in_a_bridge))
        if "free_end" in self._keys:
            for axis in "yz":
                short = self._shorter_than_a_cantilever(axis) & self._may_buckle()
                yield _SHORT.format(axis), ("N", short)

    def _flags(self, test: Callable[[Scopes], bool]) -> Flags:
        return np.fromiter(map(test, self._group.members), dtype=bool)

    def _read(self, path: str) -> Flags:
        """The members to which a rule applies that reads this input, or any of this scope."""
        read = np.zeros(len(self._group.names), dtype=bool)
        for _, graph, score in self._rules:
            if any(path in (e, e.split(".")[0]) for e in graph.inputs):
                read |= score >= IDLE
        return read

    def _may_buckle(self) -> Flags:
        found = [score > _SLIGHT for mode, _, score in self._rules if mode == FLEXURAL]
        return np.asarray(np.any(found, axis=0))

    def _shorter_than_a_cantilever(self, axis: str) -> Flags:
        """Of the members that are held at their root alone in the plane of this buckling."""
        group = self._group
        short = np.zeros(len(group.names), dtype=bool)
        for index in np.flatnonzero(group.placing.cantilever).tolist():
            values, supports = group.members[index]["member"].values, group.placing.supports[index]
            if axis == "y":
                held = "vertical_supports" in values
            else:
                held = values["braced_flange"] != "none" or not values.keys().isdisjoint(_SIDEWAYS)
            length = values.get(f"buckling_length_{axis}", math.inf)
            if supports and len(supports.forks) == 1 and not held and isinstance(length, float):
                short[index] = length < 1.99 * supports.longest_span
        return short


def _hybrid(member: Scopes) -> bool:
    return member["web_material"].values["fy"] != member["material"].values["fy"]


def _in_a_bridge(member: Scopes) -> bool:
    return member["member"].values["structure"] != "building"

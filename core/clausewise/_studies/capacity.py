"""The factor on the loads at which a member first fails.

A utilisation need not be proportional to the load, nor even grow with it. So the loads are raised
in small steps from next to nothing, and the first step that crosses a limit is bisected. All
members are searched at once. Each asks for several factors at a time: those that its search will
need if the limit lies where its utilisations suggest. A wrong guess costs time and changes no
result.
"""

import math
from bisect import bisect
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np

from clausewise._base.units.table import FORCE
from clausewise._engine.run import Forces, evaluate, resolve, trial
from clausewise._model.loads.cases import LASTING
from clausewise._read.projects.project import Project, StrPath
from clausewise._result.result import MemberResult, Status
from clausewise._result.studies import Capacity, MemberCapacity
from clausewise._studies.scaled_members import ScaledMembers

LOWEST = 1e-6
# Steps of 4.4 % around the loads as they are, and of 19 % far from them. One of them is 1.
_POWERS = np.concatenate(
    [np.arange(-7, -2, 1 / 4), np.arange(-2, 3, 1 / 16), np.arange(3, 10.1, 1 / 4)]
)
STEPS = [LOWEST, *(2.0**_POWERS).tolist()]
PRECISION = 1e-6
# How large a check may be before more copies gain nothing, and how many rows a member counts as.
_ROWS_AT_ONCE, _ROWS_PER_MEMBER = 2**18, 50


def capacity(
    project: Project,
    ruleset: StrPath | None = None,
    forces: Forces = None,
    *,
    loads: Literal["all", "variable"] = "all",
) -> Capacity:
    """Each member's factor on the loads at its first failure; on the variable ones, its rating."""
    if loads not in ("all", "variable"):
        raise ValueError(f'loads is "all" or "variable", not {loads!r}')
    project, resolved = resolve(project, ruleset)
    loaded = project._loaded(forces)
    structure, rows = loaded.structure, loaded.rows
    scaled = np.ones(len(rows), dtype=bool)
    if loads == "variable":
        variable = [case.kinds.isdisjoint(LASTING) for case in rows.cases]
        if structure.level != "characteristic" or not any(variable):
            raise project._document.error(
                ("loads", "level"),
                "the variable loads are not given apart from the others",
                "Give characteristic load cases, at least one of them variable.",
            )
        scaled = np.array(variable)[rows.case[:]]
    result = evaluate(project, resolved, loaded)
    searches = [_Search(_expected(1, each)) for each in result.members]
    check = ScaledMembers(structure, rows, scaled, partial(trial, project, resolved))
    _run(searches, check, len(rows) * max(len(result.combinations) / max(len(rows.cases), 1), 1))
    given = structure.members.values()
    unscaled = [project._keys_of(each, lambda key: key.dimension == FORCE) for each in given]
    members = tuple(map(_member, result.members, searches, unscaled))
    return Capacity(
        title=result.title,
        status=result.status,
        members=members,
        loads=loads,
        factor=min((each.factor for each in members if each.factor is not None), default=None),
        result=result,
    )


@dataclass(eq=False)
class _Limit:
    """A member is within a limit at the factor `low`, and beyond it at `high`."""

    low: float = 0
    high: float = math.inf
    within: MemberResult | None = None
    beyond: MemberResult | None = None

    def meet(self, factor: float, crossed: bool, member: MemberResult | None = None) -> None:
        if self.low < factor < self.high:
            if crossed:
                self.high, self.beyond = factor, member
            else:
                self.low, self.within = factor, member

    @property
    def next_factor(self) -> float | None:
        if self.high == math.inf:
            return STEPS[bisect(STEPS, self.low)] if self.low < STEPS[-1] else None
        settled = self.high == LOWEST or self.high - self.low <= PRECISION * max(self.high, 1e-2)
        return None if settled else (self.low + self.high) / 2


def _utilisation(member: MemberResult | None) -> float:
    return 0 if member is None or member.governing is None else member.governing.utilisation or 0


def _expected(factor: float, member: MemberResult | None) -> float:
    """The factor at which the member would fail, if its utilisation were proportional to it."""
    utilisation = _utilisation(member)
    return factor / utilisation if utilisation > 0 else math.inf


class _Search:
    """One member's: first for its `failure`, then for the `gap`, where it ceases to pass."""

    def __init__(self, guess: float) -> None:
        self.failure, self.gap, self._guess = _Limit(), _Limit(), guess

    @property
    def next_factor(self) -> float | None:
        return self.failure.next_factor or self.gap.next_factor

    def foreseen(self, count: int) -> list[float]:
        """The next factors, up to so many."""
        if self.failure.next_factor is None:
            limit, guess = replace(self.gap), math.inf
        else:
            limit, guess = replace(self.failure), self._guessed() if count > 1 else math.inf
        factors: list[float] = []
        while len(factors) < count and (factor := limit.next_factor):
            factors.append(factor)
            limit.meet(factor, factor > guess)
        return factors

    def _guessed(self) -> float:
        limit = self.failure
        if limit.beyond is None:
            return self._guess if self._guess > limit.low else _expected(limit.low, limit.within)
        low, high = _utilisation(limit.within), _utilisation(limit.beyond)
        return limit.low + (limit.high - limit.low) * ((1 - low) / (high - low) if high > 1 else 1)

    def take(self, found: Mapping[float, MemberResult]) -> None:
        """Go on for as long as the factor that is needed is among those that were tried."""
        while (factor := self.next_factor) and factor in found:
            member = found[factor]
            self.failure.meet(factor, member.status is Status.FAIL, member)
            self.gap.meet(factor, member.status is not Status.PASS, member)


def _run(searches: Sequence[_Search], check: ScaledMembers, rows: float) -> None:
    """`rows` is the number of all members' rows, once they are combined."""
    size = rows / max(len(searches), 1) + _ROWS_PER_MEMBER
    while active := {place: each for place, each in enumerate(searches) if each.next_factor}:
        count = max(int(_ROWS_AT_ONCE / size / len(active)), 1)
        wanted = {place: each.foreseen(count) for place, each in active.items()}
        found = iter(check([(place, each) for place in wanted for each in wanted[place]]))
        for place, factors in wanted.items():
            active[place].take({factor: next(found) for factor in factors})


def _member(given: MemberResult, search: _Search, unscaled: tuple[str, ...]) -> MemberCapacity:
    failure, gap, unverified = search.failure, search.gap, None
    if gap.beyond is not None and gap.beyond.status is Status.UNVERIFIED:
        unverified = replace(gap.beyond, name=given.name, group=given.group)
    return MemberCapacity(
        name=given.name,
        status=given.status,
        factor=None if failure.beyond is None else failure.low,
        governing=None if failure.beyond is None else failure.beyond.governing,
        verified=gap.low,
        open=unverified,
        unscaled=unscaled,
    )

"""From characteristic load cases to combined rows, by the combinations that an edition names."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from types import MappingProxyType

import numpy as np

from clausewise._base.errors import PluginError, Refusal
from clausewise._base.units.display import number_text
from clausewise._engine.combinations.columns import Numbered, Summed, Tiled
from clausewise._engine.combinations.extremes import Extremes
from clausewise._model.loads.cases import (
    Combination,
    LoadCase,
    exclusive_words,
    service_sums,
    with_increments,
)
from clausewise._model.loads.forces import SHEARS
from clausewise._model.structure import Case, Floats, Indices, Rows, Structure
from clausewise._plugins.blame import blame
from clausewise._read.rulesets.resolver import Selected

HOOK = "clausewise_combinations"
# A response spectrum alone multiplies them by up to 65.
MOST_COMBINATIONS = 16384


def combiners(rows: Rows, plugins: Sequence[Selected]) -> list[Selected]:
    """The plugins that combine load cases. One whose hook returns None leaves that to others."""
    singles = tuple(case.single for case in rows.cases if case.single)

    def offers(selected: Selected) -> bool:
        values = MappingProxyType(selected.parameters.values)
        with blame(f"plugin {selected.plugin.id}"):
            return bool(selected.plugin.call(HOOK, cases=singles, parameters=values))

    return list(filter(offers, plugins))


def combine(rows: Rows, structure: Structure, plugins: Sequence[Selected]) -> tuple[Rows, str]:
    """The combined rows, and their level. All plugins share them, and so must agree on them."""
    declared = {name for name, case in (structure.cases or {}).items() if case.single}
    if idle := declared - {case.step_of or case.name for case in rows.cases}:
        raise Refusal(f'the case "{min(idle)}" has no forces', "Give its rows, or remove it.")
    first, *others = plugins
    singles = tuple(case.single for case in rows.cases if case.single)
    combinations, level = answer = _ask(first, singles)
    for other in others:
        if _essence(*_ask(other, singles)) != _essence(*answer):
            message = (
                f"both {first.plugin.id} and {other.plugin.id} combine load cases, and differently"
            )
            raise Refusal(message, "Give combined forces, or select only one of the two.")
    return combined(rows, structure, combinations), level


def service_combinations(
    rows: Rows, plugin: Selected | None, hook: str, combination: str
) -> list[Combination]:
    """A plugin's serviceability combinations of one kind, or else the plain sums."""
    singles = tuple(case.single for case in rows.cases if case.single)
    if plugin is None:
        found = _distinct(service_sums(singles), singles)
    else:
        with blame(f"plugin {plugin.plugin.id}"):
            found = _distinct(_offered(plugin, hook, singles, combination=combination), singles)
    if found is None:
        raise _too_many("for serviceability")
    return found or [Combination(factors={})]


def combined(rows: Rows, structure: Structure, combinations: Sequence[Combination]) -> Rows:
    grid = station_grid(rows, list(structure.members))
    singles = tuple(case.single for case in rows.cases if case.single)
    factors = np.array(
        [[c.factors.get(case.name, 0) for case in rows.cases] for c in combinations], dtype=float
    )

    names = [case.name for case in rows.cases]
    by_case = {component: force[grid] for component, force in rows.forces.items()}
    # Shears alone can imply a moment between the stations.
    for moment, (shear, _) in SHEARS.items():
        if shear in by_case:
            by_case.setdefault(moment, np.zeros(grid.shape))
    return Rows(
        member=Tiled(rows.member[grid[0]], len(factors)),
        case=Numbered(grid.shape[1], len(factors)),
        cases=tuple(_named(each, rows.cases) for each in combinations),
        x=Tiled(rows.x[grid[0]], len(factors)),
        forces={component: Summed(force, factors, names) for component, force in by_case.items()},
        extremes=Extremes(singles, by_case, grid.shape[1]),
        sources=grid,
    )


def terms_of(
    rows: Rows, row: int, component: str, by_case: Floats | None = None
) -> list[tuple[float, float]]:
    """The factor and the force of each case in a combined row, in the order of its name.

    `by_case` gives the cases' forces at another place than the row's station.
    """
    force = rows.forces.get(component)
    if not isinstance(force, Summed):
        return []
    own = force.by_case[:, row % force.stations] if by_case is None else by_case
    terms = rows.cases[row // force.stations].terms
    return [(factor, float(own[force.cases[case]])) for case, factor in terms]


def _terms(combination: Combination) -> tuple[tuple[str, float], ...]:
    return tuple((name, factor) for name, factor in combination.factors.items() if factor)


def _essence(combinations: list[Combination], level: str) -> object:
    return level, {frozenset(_terms(each)) for each in combinations}


def station_grid(rows: Rows, members: Sequence[str]) -> Indices:
    """The row of each case at each station. A station given twice is matched in its order."""
    # To the micrometre, so that the unit of x does not matter.
    x = np.nan_to_num(np.round(rows.x[:], 3), nan=-math.inf, neginf=-math.inf)
    member, of_case = rows.member[:], rows.case[:]
    order = np.lexsort((x, member, of_case))
    first, *others = np.split(
        order, np.cumsum(np.bincount(of_case, minlength=len(rows.cases)))[:-1]
    )
    for case, other in zip(rows.cases[1:], others, strict=True):
        if not all(np.array_equal(column[first], column[other]) for column in (member, x)):
            one, two = (
                Counter(zip(member[at].tolist(), x[at].tolist(), strict=True))
                for at in (first, other)
            )
            index, station = min((one - two) + (two - one))
            where = (
                "without x" if station == -math.inf else f"at {number_text(station / 1000, 7)} m"
            )
            raise Refusal(
                f'the cases "{rows.cases[0].name}" and "{case.name}" have different stations in '
                f'the member "{members[index]}": {one[index, station]} and {two[index, station]} '
                f"rows {where}",
                "Give every case one row at each x, with zero forces where it has none.",
            )
    return np.array([first, *others])


def _distinct(
    offered: Iterable[Combination], cases: Sequence[LoadCase]
) -> list[Combination] | None:
    """Each possible combination once. None if there are too many."""
    groups = {case.name: exclusive_words(case) for case in cases}
    distinct: dict[frozenset[tuple[str, float]], Combination] = {}
    for count, each in enumerate(offered):
        acting = [word for name, _ in _terms(each) for word in groups.get(name, ())]
        # A plugin that does not know of exclusive cases offers them together.
        if len(acting) == len(set(acting)):
            distinct.setdefault(frozenset(_terms(each)), each)
        if len(distinct) > MOST_COMBINATIONS or count > 16 * MOST_COMBINATIONS:
            return None
    if strays := {name for terms in distinct for name, _ in terms} - {c.name for c in cases}:
        raise PluginError(f'its combinations leave out or invent "{min(strays)}".')
    if not all(math.isfinite(factor) for terms in distinct for _, factor in terms):
        raise PluginError("a factor in its combinations is not a finite number.")
    return list(distinct.values())


def _offered(
    selected: Selected, hook: str, cases: Sequence[LoadCase], **more: str
) -> Iterator[Combination]:
    values = MappingProxyType(selected.parameters.values)
    for each in with_increments(cases):
        answers = selected.plugin.call(hook, cases=each, parameters=values, **more)
        yield from chain.from_iterable(answers)


def _ask(selected: Selected, cases: Sequence[LoadCase]) -> tuple[list[Combination], str]:
    plugin = selected.plugin
    with blame(f"plugin {plugin.id}"):
        if (combinations := _distinct(_offered(selected, HOOK, cases), cases)) is not None:
            used = {name for each in combinations for name, _ in _terms(each)}
            if unused := {case.name for case in cases} - used:
                raise PluginError(f'its combinations leave out or invent "{min(unused)}".')
            levels = {"service" if c.service else plugin.manifest.forces for c in combinations}
            if len(levels) > 1:
                raise PluginError("its combinations mix service forces and design forces.")
            return combinations, levels.pop()
    raise _too_many(f"under {plugin.id}")


def _too_many(purpose: str) -> Refusal:
    return Refusal(
        f"{purpose} the cases make more than {MOST_COMBINATIONS} combinations",
        "Merge the cases that always act together, mark those that never do as exclusive, or give "
        "combined forces.",
    )


def spelt(terms: Sequence[tuple[str, float]], times: float = 1) -> str:
    """A combination as an engineer writes it, such as 1.35·G + 1.5·Q."""
    factors = ((name, number_text(times * factor, 6)) for name, factor in terms)
    written = (name if factor == "1" else f"{factor}·{name}" for name, factor in factors)
    return " + ".join(written).replace("+ -", "− ") or "no load"


def _named(combination: Combination, cases: Sequence[Case]) -> Case:
    terms = _terms(combination)
    acting = [case for case in cases if combination.factors.get(case.name)]
    kinds = frozenset(kind for case in acting for kind in case.kinds)
    envelope, by_station = any(c.envelope for c in acting), any(c.by_station for c in acting)
    return Case(spelt(terms), kinds, terms=terms, envelope=envelope, by_station=by_station)

"""Why a member's utilisation differs between two editions: the loads, their factors, the rest.

The first edition takes over the other's load cases, then the effect of its combinations, and then
its resistances. The effect of the combinations comes from checking again with the plain sums.
"""

from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from itertools import islice
from typing import Any

from clausewise._base.errors import InputError
from clausewise._engine.combinations.combine import HOOK
from clausewise._engine.derived.service_loads import HOOK as SERVICE_HOOK
from clausewise._engine.periods import acts, names_of
from clausewise._engine.run import Origin, trial
from clausewise._model.loads.cases import FATIGUE, Combination, LoadCase, service_sums
from clausewise._model.loads.derived_values import DEFLECTION
from clausewise._read.rulesets.resolver import Ruleset, Selected
from clausewise._result.result import Check, MemberResult, Result, Status
from clausewise._result.studies import Change

# A member's highest utilisation in each limit state. Empty if its governing check has none.
Utilisations = dict[str, float]


def changes(results: Sequence[Result]) -> Iterator[tuple[Change | None, ...]]:
    """For each member, its change from the first edition to each. The first has none."""
    trials = _Trials()
    columns = [trials.changes(results[0], later) for later in results[1:]]
    return zip([None] * len(results[0].members), *columns, strict=True)


class _Trials:
    def __init__(self) -> None:
        self._known: dict[object, list[Utilisations]] = {}

    def changes(self, first: Result, later: Result) -> Iterator[Change | None]:
        stages = (
            self._under(first, first, factored=True),
            self._under(first, later, factored=True),
            self._under(first, later, factored=False),
            self._under(later, later, factored=False),
            self._under(later, later, factored=True),
        )
        return (_parts(*each) if all(each) else None for each in zip(*stages, strict=True))

    def _under(self, rules: Result, loads: Result, *, factored: bool) -> list[Utilisations]:
        """The utilisations by the rules of one result, under the load cases of another."""
        own, other = rules._origin, loads._origin
        assert isinstance(own, Origin)
        assert isinstance(other, Origin)
        structure, rows, names = own.loaded.structure, own.loaded.rows, names_of(other.ruleset)
        cases = tuple(acts(case, names) for case in rows.cases)
        same_cases = cases == tuple(acts(case, names_of(own.ruleset)) for case in rows.cases)
        factored = factored or structure.level == "design"
        if (key := (id(rules), cases, factored)) not in self._known:
            try:
                if not (factored and same_cases):
                    ruleset = own.ruleset if factored else _unfactored(own.ruleset)
                    rules = trial(own.project, ruleset, structure, rows, period=names)
                self._known[key] = list(map(_utilisations, rules.members))
            except InputError:  # one edition may be unable to combine the other's cases
                self._known[key] = [{}] * len(rules.members)
        return self._known[key]


def _parts(
    before: Utilisations,
    reloaded: Utilisations,
    plain_old: Utilisations,
    plain: Utilisations,
    after: Utilisations,
) -> Change:
    """What an edition's factors multiply a utilisation by is its ratio to the one without them.

    Each limit state has factors of its own: a deflection says nothing about those on a strength.
    """
    refactored = max(
        plain_old[state] * after[state] / plain[state]
        if plain.get(state) and plain_old.get(state) and state in after
        else utilisation
        for state, utilisation in reloaded.items()
    )
    start, loaded, end = (max(each.values()) for each in (before, reloaded, after))
    return Change(loads=loaded - start, factors=refactored - loaded, resistance=end - refactored)


def _utilisations(member: MemberResult) -> Utilisations:
    found: Utilisations = {}
    if member.governing is None or member.governing.utilisation is None:
        return found
    for check in member.checks:
        can_govern = check.waiver is None and (check.load_dependent or check.status is Status.FAIL)
        if can_govern and check.utilisation is not None:
            state = _limit_state(check)
            found[state] = max(found.get(state, check.utilisation), check.utilisation)
    return found


def _limit_state(check: Check) -> str:
    if not check.load_dependent:
        return "detailing"
    mode = check.mode or ""
    return next((each for each in (DEFLECTION, FATIGUE) if mode.startswith(each)), "ultimate")


def _unfactored(ruleset: Ruleset) -> Ruleset:
    return replace(ruleset, plugins=tuple(map(_with_plain_sums, ruleset.plugins)))


def _with_plain_sums(selected: Selected) -> Selected:
    """Keeping two loads apart is a combination factor too, and no matter of resistance."""

    def call(hook: str, **arguments: Any) -> list[Any]:
        answers = selected.plugin.call(hook, **arguments)
        if hook not in (HOOK, SERVICE_HOOK):
            return answers
        return [plain(each, arguments["cases"]) for each in answers]

    def plain(offered: Iterable[Combination], cases: Sequence[LoadCase]) -> Iterator[Combination]:
        for first in islice(offered, 1):
            yield from (replace(each, service=first.service) for each in service_sums(cases))

    plugin, values = copy(selected.plugin), dict(selected.parameters.values)
    vars(plugin)["call"] = call
    if values.get("load_factor") is not None:
        values["load_factor"] = 1.0
    return replace(selected, plugin=plugin, parameters=replace(selected.parameters, values=values))

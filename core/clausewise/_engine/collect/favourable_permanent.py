"""The result without a source's single factor on the permanent loads that help.

One factor on the sum of all loads also raises a permanent load that helps, such as the weight that
holds a roof down. It does so whether the source multiplies the forces by it or divides the strength
by it. The verdict follows the source, and a caution says what that factor hides.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np

from clausewise._engine.collect.checks import RuleChecks, places
from clausewise._engine.combinations.combine import MOST_COMBINATIONS, combined
from clausewise._engine.diagrams.index import CaseIndex
from clausewise._engine.plan import GroupPlan, Plan
from clausewise._engine.sweep.batches import Batch
from clausewise._engine.sweep.sweep import sweep
from clausewise._graph.judge import is_open, outcome, utilisations
from clausewise._model.loads.cases import Combination
from clausewise._model.structure import Case, Flags, Indices, Rows, Structure

# A smaller rise of the utilisation is not worth a caution.
_RISE = 1.01


def _relieved(
    sums: Sequence[Case], singles: Sequence[Case], factor: float
) -> Iterator[Combination]:
    """Each sum with every choice of its permanent actions divided by the factor.

    If these would be too many, all are divided together.
    """
    permanent = (case.single for case in singles if case.single and "permanent" in case.kinds)
    action = {case.name: (case.action, None if case.action else case.name) for case in permanent}
    acting = [list(dict.fromkeys(action[n] for n, _ in each.terms if n in action)) for each in sums]
    apart = sum(2 ** len(each) - 1 for each in acting) <= MOST_COMBINATIONS
    for case, actions in zip(sums, acting, strict=True):
        choices = product((factor, 1), repeat=len(actions)) if apart else [[factor] * len(actions)]
        for divisors in (each for each in choices if factor in each):
            by_action = dict(zip(actions, divisors, strict=True))
            yield Combination(
                factors={n: f / by_action[action[n]] if n in action else f for n, f in case.terms}
            )


class FavourableLoads:
    """Checks the members a second time, once for each single factor among their rules."""

    def __init__(self, structure: Structure, plan: Plan) -> None:
        singles = plan.derived.service.rows.strength

        @cache
        def rows_without(factor: float) -> tuple[Rows, CaseIndex]:
            found = list(_relieved(plan.rows.cases, singles.cases, factor))
            rows = combined(singles, structure, found)
            return rows, CaseIndex(rows, len(structure.members))

        self._rows_without = rows_without
        self._possible = (
            plan.rows.sources is not None
            and len(singles.cases) > 1
            and plan.rows.holding(("permanent",)).any()
        )

    def add_cautions(
        self, group: GroupPlan, rules: Mapping[str, RuleChecks], counted: Mapping[str, Flags]
    ) -> Iterator[Indices]:
        """Warn the members that fare worse without the factor, and give the deciding rows."""
        by_factor: dict[float, dict[str, RuleChecks]] = defaultdict(dict)
        for rule in sorted(group.graphs) if self._possible else ():
            if (factor := group.plan_of[rule].single_factor) > 1 and rules[rule].load_dependent:
                by_factor[factor][rule] = rules[rule]
        for factor, own in by_factor.items():
            rows, index = self._rows_without(factor)
            again = replace(group, diagrams=replace(group.diagrams, rows=rows, index=index))
            yield from _compare(again, own, counted, factor)


def _compare(
    group: GroupPlan, rules: Mapping[str, RuleChecks], counted: Mapping[str, Flags], factor: float
) -> list[Indices]:
    found, ids = sweep(group, counted), list(rules)
    counts = np.array([counted.get(rule, np.ones(len(group.names), bool)) for rule in ids])
    before = np.where(counts, [rules[rule].score for rule in ids], -np.inf)
    after = np.where(counts, [found.governing[rule].score for rule in ids], -np.inf)
    # A rule that lacks an input either way must not hide what the others find.
    lacking = is_open(before) & is_open(after)
    before, after = np.where(lacking, -np.inf, before), np.where(lacking, -np.inf, after)
    old, new = before.max(axis=0), after.max(axis=0)
    worse = (new > old) & (new > 0) & ~(utilisations(new) <= _RISE * utilisations(old))
    for member in np.flatnonzero(worse).tolist():
        rule = rules[name := ids[after[:, member].argmax()]]
        status, utilisation = outcome(new.item(member))
        at = np.array([member])
        batch = Batch(group.diagrams.rows, group, at, found.governing[name].row[at])
        ((case, _),) = places(batch, rule.load_factor)
        result = f"the utilisation {utilisation:.2f}" if utilisation else f"the status {status}"
        rule.member_cautions[member] = (
            f"the {'safety' if rule.load_factor == 1 else 'load'} factor {factor:g} also raises "
            "permanent loads that are favourable here; "
            f"without that factor on them, this check has {result} in the case {case}"
        )
    return found.rows

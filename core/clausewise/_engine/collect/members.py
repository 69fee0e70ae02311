"""Each member's result: unread forces, waivers, the governing clause, and the status."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from clausewise._base.gc_pause import gc_paused
from clausewise._base.units.table import display_unit
from clausewise._engine.collect.checks import RuleChecks, places, quickly
from clausewise._engine.collect.derived_checks import DerivedChecks
from clausewise._engine.collect.favourable_permanent import FavourableLoads
from clausewise._engine.collect.hazards import ONLY_TENSION, Hazards, hazard_text
from clausewise._engine.collect.ignored_keys import IgnoredKeys
from clausewise._engine.collect.labels import labels
from clausewise._engine.plan import GroupPlan, Plan
from clausewise._engine.sweep.batches import Batch, batches
from clausewise._engine.sweep.scoring import scores
from clausewise._engine.sweep.sweep import loaded, sweep
from clausewise._graph.judge import IDLE, is_open, utilisations
from clausewise._model.loads.forces import COMPONENTS
from clausewise._model.structure import Flags, Indices, Structure
from clausewise._read.rulesets.resolver import Ruleset
from clausewise._result.picture import Diagram
from clausewise._result.result import (
    Check,
    MemberResult,
    Result,
    Status,
    UnreadForce,
    Waiver,
    worst,
)

# For each rule or force component that is set aside, the reason by the member's name.
Reasons = Mapping[str | None, Mapping[str, str]]
_VERDICTS = (Status.PASS, Status.UNVERIFIED, Status.FAIL)


def collect(
    title: str, structure: Structure, ruleset: Ruleset, plan: Plan
) -> tuple[Result, list[Indices]]:
    """The result, and the rows that decided it."""
    reasons: defaultdict[str | None, dict[str, str]] = defaultdict(dict)
    for waiver in structure.waivers:
        reasons[waiver.rule or waiver.force] |= dict.fromkeys(waiver.members, waiver.reason)
    groups = [_Members(plan, group, structure, ruleset.threshold, reasons) for group in plan.groups]
    decisive = [rows for group in groups for rows in group.decisive]
    favourable = FavourableLoads(structure, plan)
    for group, each in zip(plan.groups, groups, strict=True):
        decisive += favourable.add_cautions(group, each.rules, each.counted)
    with gc_paused():
        found = {member.name: member for group in groups for member in group.results()}
    rules = groups[0].rules
    unchecked = {
        (group.names[index], mode)
        for group, each in zip(plan.groups, groups, strict=True)
        for index, modes in each.hazards.unchecked.items()
        for mode in modes
    }
    unchecked |= {(name, rule) for name, doubts in structure.doubts.items() for rule in doubts}

    def used(name: str, rule: str | None, force: str | None) -> bool:
        forces = found[name].unread_forces if name in found else None
        return forces is not None and (
            rule in rules or (name, rule) in unchecked or any(f.component == force for f in forces)
        )

    result = Result(
        title=title,
        status=worst({member.status for member in found.values()}),
        level=structure.level,
        ruleset=ruleset.info,
        members=tuple(map(found.__getitem__, structure.members)),
        waivers=tuple(
            Waiver(
                **vars(each), used=any(used(name, each.rule, each.force) for name in each.members)
            )
            for each in structure.waivers
        ),
        tables=structure.tables,
        model=structure.model,
        combinations=tuple(case.name for case in plan.rows.cases if case.terms),
        _rows=partial(_every_row, plan, list(structure.members)),
    )
    return result, decisive


class _Members:
    """The verdicts of a group, worked out for all its members at once."""

    def __init__(
        self, plan: Plan, group: GroupPlan, structure: Structure, threshold: float, reasons: Reasons
    ) -> None:
        self._plan, self._group, self._threshold, self._reasons = plan, group, threshold, reasons
        self._governing: list[RuleChecks | None] = []
        self._doubts = structure.doubts
        self.counted = {
            rule: np.array([name not in reasons[rule] for name in group.names])
            for plugin_plan in group.plugin_plans
            for rule in plugin_plan.graphs
            if reasons.get(rule)
        }
        self.found = sweep(group, self.counted)
        under_fatigue = plan.derived.under_fatigue(group)
        cautions: dict[str, tuple[str | None, Flags]] = {}
        self.rules = {
            rule: (DerivedChecks if rule in plugin_plan.derived else RuleChecks)(
                plan, group, plugin_plan, rule, self.found, reasons.get(rule, {}), cautions
            )
            for plugin_plan in group.plugin_plans
            for rule in plugin_plan.graphs
        }
        self.hazards = Hazards(group, self.found, structure.hazards, threshold, under_fatigue)
        cautions[ONLY_TENSION] = "N", self.hazards.only_tension
        cautions.update(IgnoredKeys(group, self.found).cautions())
        self._made: dict[RuleChecks, dict[object, Check]] = {
            each: {} for each in self.rules.values()
        }

    def results(self) -> Iterator[MemberResult]:
        group = self._group
        ids = sorted(self.rules)  # so that a tie goes to the first id
        score = np.array([self.found.governing[rule].score for rule in ids])
        counted = np.ones(score.shape, dtype=bool)
        for line, rule in zip(counted, ids, strict=True):
            line[:] = self.counted.get(rule, True)
        on_load = counted & np.array([[self.rules[rule].load_dependent] for rule in ids])
        applies, fails = score >= IDLE, counted & (score > 2)
        ranks = np.where(fails | (on_load & applies & (score <= 1)), score, -math.inf)
        governing = np.where(ranks.max(axis=0) > -math.inf, ranks.argmax(axis=0), -1).tolist()

        reasons = (
            None,
            self._plan.no_forces,
            f"no selected rule applies to this {group.kind.kind} member",
            "every check of the member's forces is waived, excluded or not applicable",
        )
        lacking = [
            loaded(group, self._plan.rows, self.found),
            applies.any(axis=0),
            (on_load & applies)[[rule in group.graphs for rule in ids]].any(axis=0),
        ]
        reason = np.select([~each for each in lacking], [1, 2, 3])
        unverified = (reason > 0) | (counted & is_open(score)).any(axis=0)
        unread = self._unread()
        unverified[[n for n, forces in unread.items() for each in forces if not each.waiver]] = True
        hidden = self._hidden(np.logical_or.reduce(fails))
        hazards = self._hazards()
        doubts = self._doubted()
        unverified[[*hidden, *hazards, *doubts]] = True
        verdicts = np.where(fails.any(axis=0), 2, unverified).tolist()
        self._governing = [self.rules[ids[each]] if each >= 0 else None for each in governing]
        for index, (name, why) in enumerate(zip(group.names, reason.tolist(), strict=True)):
            fields = {
                "name": name,
                **labels(name, group.members[index]),
                "status": _VERDICTS[verdicts[index]],
                "unread_forces": tuple(unread.get(index, ())),
                "reason": reasons[why],
                "_details": self,
                "_index": index,
            }
            if index in hidden or index in hazards or index in doubts:
                texts = doubts.get(index) or hidden.get(index) or reasons[why], hazards.get(index)
                fields["reason"] = "; ".join(filter(None, texts))
            yield quickly(MemberResult, fields)

    def _hazards(self) -> dict[int, str]:
        """What members declare and no rule checks, unless that is waived."""
        names, found = self._group.names, {}
        for index, modes in self.hazards.unchecked.items():
            waived = {mode for mode in modes if names[index] in self._reasons.get(mode, ())}
            if left := {mode: keys for mode, keys in modes.items() if mode not in waived}:
                found[index] = hazard_text(left)
        return found

    def _doubted(self) -> dict[int, str]:
        """What the analysis model leaves open about its members, unless that is waived."""
        found = {}
        for index, name in enumerate(self._group.names if self._doubts else ()):
            doubts = self._doubts.get(name, {}).items()
            if left := [text for rule, text in doubts if name not in self._reasons.get(rule, ())]:
                found[index] = "; ".join(left)
        return found

    def _hidden(self, fails: Flags) -> dict[int, str]:
        """Why a load between the stations leaves a member open that has not failed anyway."""
        rows, names = self._plan.rows, self._group.names
        found = {
            index: text
            for rule, checks in self.rules.items()
            if isinstance(checks, DerivedChecks)
            for index, text in checks.hidden.items()
            if names[index] not in self._reasons.get(rule, ())
        }
        for index, each in self.found.hidden.items():
            found[index] = each.text(rows.cases[rows.case[np.array([each.row])].item()].name)
        return {index: text for index, text in found.items() if not fails[index]}

    @property
    def decisive(self) -> list[Indices]:
        hidden = [each.row for each in self.found.hidden.values()]
        return [*self.found.rows, *self.hazards.rows, np.array(hidden, dtype=np.intp)]

    def governing(self, index: int) -> Check | None:
        rule = self._governing[index]
        return None if rule is None else rule.check(index, self._made[rule])

    def checks(self, index: int, keep: bool = True) -> list[Check]:
        return [rule.check(index, made, keep) for rule, made in self._made.items()]

    def diagrams(self, index: int) -> tuple[Diagram, ...]:
        from clausewise._engine.collect.pictures import pictures

        return pictures(self._group, self.rules, index, self.checks(index))

    def _unread(self) -> dict[int, list[UnreadForce]]:
        group, found = self._group, defaultdict(list)
        for component, dimension in COMPONENTS.items():
            worst_rows = self.found.unread.get(component)
            if worst_rows is None or not (worst_rows.score > 0).any():
                continue
            shares = worst_rows.score / group.resistance(component)
            members = np.flatnonzero((worst_rows.score > 0) & ~(shares <= self._threshold))
            if not len(members):
                continue
            batch = Batch(self._plan.rows, group, members, worst_rows.row[members])
            unit, size = display_unit(dimension)
            waivers, sized = self._reasons.get(component, {}), batch.force(component) / size
            for index, value, share, (case, x) in zip(
                members.tolist(),
                sized.tolist(),
                shares[members].tolist(),
                places(batch),
                strict=True,
            ):
                fields = {
                    "component": component,
                    "value": value,
                    "unit": unit,
                    "share": None if math.isnan(share) else share,
                    "case": case,
                    "x": x,
                    "waiver": waivers.get(group.names[index]),
                }
                found[index].append(quickly(UnreadForce, fields))
        return found


def _every_row(plan: Plan, members: list[str], between: bool = False) -> dict[str, NDArray[Any]]:
    """The given rows in their order, and on request those `between` the stations after them."""
    rows = plan.rows
    rules = [rule for plugin_plan in plan.groups[0].plugin_plans for rule in plugin_plan.graphs]
    columns = {"member": rows.member[:], "case": rows.case[:], "x [m]": rows.x[:] / 1000}
    columns |= {rule: np.full(len(rows), np.nan) for rule in rules}
    parts = [columns]
    for group in plan.groups:
        for batch in batches(group):
            numbers = batch.index(np.arange(len(batch.member)))
            given, found = numbers < len(rows), dict.fromkeys(rules, np.full(len(numbers), np.nan))
            for rule, _, values, score in scores(batch, every_row=True):
                found[rule] = np.broadcast_to(values.spread(utilisations(score)), len(numbers))
                columns[rule][numbers[given]] = found[rule][given]
            if between and not given.all():
                found |= {key: columns[key][numbers % len(rows)] for key in ("member", "case")}
                parts.append(
                    {k: each[~given] for k, each in (found | {"x [m]": batch.x / 1000}).items()}
                )
    if parts[1:]:
        columns = {key: np.concatenate([part[key] for part in parts]) for key in columns}
    cases = [case.name for case in rows.cases]
    names = {"member": np.array(members, dtype=object), "case": np.array(cases, dtype=object)}
    return columns | {key: each[columns[key]] for key, each in names.items()}

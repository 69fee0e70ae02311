"""The lightest profile with which a member passes. Every lighter one is tried first."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from clausewise._base.errors import InputError, Problem, Refusal, unknown
from clausewise._base.units.table import MOMENT
from clausewise._engine.run import Forces, evaluate, resolve, trial
from clausewise._model.fields import Quantity
from clausewise._model.materials import Steel
from clausewise._model.sections.catalogue import KINDS, find_series
from clausewise._model.sections.kinds import SECTIONS
from clausewise._model.sections.named import profile_of
from clausewise._model.structure import Rows, Structure
from clausewise._model.values import Scopes, Table
from clausewise._read.projects.project import Project, StrPath
from clausewise._result.result import Result, Status, worst
from clausewise._result.studies import MemberSize, Sizing, Trial
from clausewise._studies.candidates import Candidate, Refit, candidates


def size(
    project: Project,
    ruleset: StrPath | None = None,
    forces: Forces = None,
    *,
    series: str | Iterable[str] = (),
    members: str | Iterable[str] = (),
) -> Sizing:
    """The lightest profile with which each member passes, under the forces as they are.

    The members of one definition get one profile, and `members` may name such a definition.
    Without `series`, each keeps its own. Without `members`, all are sized that name a profile, or
    all that have the shape of one of the `series`.
    """
    project, resolved = resolve(project, ruleset)
    loaded = project._loaded(forces)
    structure = loaded.structure
    try:
        wanted = [find_series(each) for each in _listed(series)]
        chosen = _chosen(structure.members, _listed(members), wanted)
        for name, key in (
            (m, key) for m in chosen for key in project._keys_of(structure.members[m], _is_tied)
        ):
            message = f'the {key} of the member "{name}" holds only for its present section'
            raise Refusal(message, "Remove that key, or size the other members by name.")
        for waiver in (each for each in structure.waivers if each.rule):
            selected = any(waiver.rule in plugin.rules for plugin in resolved.plugins)
            for name in (each for each in waiver.members if selected and each in chosen):
                message = (
                    f'the waiver of {waiver.rule} for "{name}" was not given for a lighter profile'
                )
                raise Refusal(message, "Remove the waiver, or size the other members by name.")
    except Refusal as refusal:
        raise InputError(Problem(refusal.message, refusal.remedy)) from None
    again = partial(trial, project, resolved)
    return _search(structure, loaded.rows, chosen, again, evaluate(project, resolved, loaded))


def _is_tied(key: Quantity) -> bool:
    """Whether a key holds for one section only. A moment, such as a critical one, always does."""
    return key._one_section or key.dimension == MOMENT


def _listed(words: str | Iterable[str]) -> list[str]:
    return [words] if isinstance(words, str) else list(words)


def _shape(kind: str) -> str:
    return "rolled-i" if kind == "tapered-i" else kind


def _chosen(
    members: Mapping[str, Scopes], names: list[str], series: list[str]
) -> dict[str, list[str]]:
    """The members to size, each with its series."""
    covered = defaultdict(list)
    for name, each in members.items():
        covered[each["member"].name].append(name)
    for name in (each for each in names if each not in members and each not in covered):
        raise unknown("member", name, {**members, **covered})
    named = [each for name in names for each in ([name] if name in members else covered[name])]
    shapes = {_shape(KINDS[each]) for each in series or KINDS}
    kinds = {kind for name, kind in SECTIONS.items() if _shape(name) in shapes}
    chosen = {}
    for name in named or [n for n, each in members.items() if each["section"].declared in kinds]:
        own = profile_of(members[name]["section"])
        if members[name]["material"].declared is not Steel:
            raise Refusal(f'the member "{name}" is not of steel', "Size only steel members.")
        if series or own:
            chosen[name] = [own.series] if own and not series else series
        elif names:
            raise Refusal(f'the member "{name}" has no series', f"Name one of: {', '.join(KINDS)}.")
    if not chosen:
        remedy = "Name a series, and the steel members that may take a profile from it."
        raise Refusal(f"no member has a rolled profile{' of that shape' * bool(series)}", remedy)
    return chosen


class _RowsByMember:
    def __init__(self, structure: Structure, rows: Rows) -> None:
        member = rows.member[:]
        ends = np.cumsum(np.bincount(member, minlength=len(structure.members)))
        own = np.split(np.argsort(member, kind="stable"), ends[:-1])
        self._rows, self._own = rows, dict(zip(structure.members, own, strict=True))

    def __call__(self, names: Sequence[str]) -> Rows:
        """The rows of some members, which are numbered in this order."""
        rows, own = self._rows, [self._own[name] for name in names]
        kept, member = np.concatenate(own), np.arange(len(own)).repeat(list(map(len, own)))
        order = np.argsort(kept)
        kept, member = kept[order], member[order]
        forces = {key: force[kept] for key, force in rows.forces.items()}
        return Rows(member, rows.case[kept], rows.cases, rows.x[kept], forces)


def _passes(each: Trial) -> bool:
    return each.result is not None and each.result.status is Status.PASS


def _badness(each: Trial) -> tuple[bool, float]:
    governing = None if each.result is None else each.result.governing
    fails = each.result is not None and each.result.status is Status.FAIL
    return fails, (governing.utilisation or 0) if governing else 0


@dataclass(eq=False)
class _Group:
    """Members that get one profile. The one that rejected the last profile tries the next first."""

    definition: str
    names: list[str]
    waiting: list[Candidate]
    chosen: dict[str, Trial] = field(default_factory=dict)
    rejected: Trial | None = None
    first: str | None = None

    def judge(self, trials: Mapping[str, Trial]) -> None:
        if bad := [name for name, each in trials.items() if not _passes(each)]:
            self.first = max(bad, key=lambda name: _badness(trials[name]))
            self.rejected, self.waiting = trials[self.first], self.waiting[1:]
        elif len(trials) == len(self.names):
            self.chosen, self.waiting = dict(trials), []
        else:
            self.first = None

    def outcome(self, name: str) -> MemberSize:
        status, last = Status.PASS, self.rejected
        if not self.chosen and last is not None:
            status = Status.UNVERIFIED if last.result is None else last.result.status
        group = self.definition if len(self.names) > 1 else ""
        return MemberSize(
            name=name, status=status, chosen=self.chosen.get(name), rejected=last, group=group
        )


def _groups(members: Mapping[str, Scopes], series: Mapping[str, Sequence[str]]) -> list[_Group]:
    """In a model, one definition may cover several sections, each of which is a group."""
    alike: dict[tuple[str, Table], list[str]] = defaultdict(list)
    for name in series:
        alike[members[name]["member"].name, members[name]["section"]].append(name)
    return [
        _Group(definition, names, candidates(series[names[0]], members[names[0]]))
        for (definition, _), names in alike.items()
    ]


def _search(
    structure: Structure,
    rows: Rows,
    series: Mapping[str, Sequence[str]],
    check: Callable[[Structure, Rows], Result],
    result: Result,
) -> Sizing:
    """`series` names the members to size, each with the series that it may take a profile from."""
    groups, rows_of = _groups(structure.members, series), _RowsByMember(structure, rows)
    refit = Refit(structure.members)
    while active := [each for each in groups if each.waiting]:
        asked = {each: [each.first] if each.first else each.names for each in active}
        tried = {name: each.waiting[0] for each, names in asked.items() for name in names}
        members, refusals = refit(tried)
        if members:
            found = check(replace(structure, members=members), rows_of(list(members)))
        trials = {
            name: Trial(
                profile=each.section.name,
                mass=each.mass,
                result=found.member(name) if name in members else None,
                refusal=refusals.get(name),
            )
            for name, each in tried.items()
        }
        for group, names in asked.items():
            group.judge({name: trials[name] for name in names})
    group_of = {name: each for each in groups for name in each.names}
    sized = tuple(group_of[name].outcome(name) for name in series)
    return Sizing(
        title=result.title,
        status=worst({each.status for each in sized}),
        members=sized,
        skipped=tuple(name for name in structure.members if name not in series),
        result=result,
    )

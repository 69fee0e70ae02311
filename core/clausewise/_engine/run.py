"""The entry points of the Python API."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Protocol

from clausewise._base.errors import InputError, Problem, Refusal, unknown
from clausewise._base.files import path_in
from clausewise._engine.collect.governing_rows import governing_rows
from clausewise._engine.collect.members import collect
from clausewise._engine.periods import acting, names_of, short_name, with_cases
from clausewise._engine.plan import make_plan
from clausewise._model.structure import Indices, Rows, Structure
from clausewise._plugins.blame import blame
from clausewise._read.projects.project import LoadedStructure, Project, StrPath, from_here
from clausewise._read.rulesets.layers import (
    find_ruleset,
    installed_rulesets,
    plugin_alone,
    read_layers,
    shipped_rulesets,
)
from clausewise._read.rulesets.resolver import Resolver, Ruleset
from clausewise._read.toml.document import Faults
from clausewise._result.result import Result


class Frame(Protocol):
    """A Polars or pandas data frame."""

    @property
    def columns(self) -> Any: ...


Forces = Frame | Mapping[str, Any] | StrPath | None


@dataclass(eq=False)
class Origin:
    """What a result was made from. `governing_rows` gives those that suffice to make it again."""

    project: Project
    ruleset: Ruleset
    loaded: LoadedStructure
    governing_rows: Callable[[], Indices]
    record: object = None

    @property
    def inputs(self) -> list[Path]:
        """The files that no output may replace."""
        layers = filter(None, (layer.document.path for layer in self.ruleset.layers))
        return [*self.project._files, *layers, *(path for path, _ in self.loaded.files.values())]


def check(
    project: Project,
    ruleset: StrPath | None = None,
    forces: Forces = None,
) -> Result:
    """Check every member of a project.

    `ruleset`, a shipped one's name or a path, replaces the project's own. So do `forces`: a frame
    or a mapping of arrays, with the columns `member` and `case` and others such as `"My [kNm]"`,
    or the path of a force table.
    """
    project, resolved = resolve(project, ruleset)
    return evaluate(project, resolved, project._loaded(forces))


def resolve(project: Project, reference: StrPath | None) -> tuple[Project, Ruleset]:
    """The ruleset that a project is checked to, settled."""
    if not isinstance(project, Project):
        raise TypeError("this takes a Project: use load_project(path) or Project.from_dict(data)")
    if not isinstance(reference, str | os.PathLike | None):
        raise TypeError("a ruleset is a name or a path; pass a table as forces=…")
    document, outline = project._document, project._outline
    faults = Faults(document)
    name = outline.ruleset if reference is None else reference
    if isinstance(name, str) and name in project._registry.ids and not _is_a_ruleset(name):
        return _with_known_periods(project, Resolver([plugin_alone(name)], project._registry))
    if reference is not None:
        path = named_ruleset(reference)
    else:
        with faults.at("ruleset"):
            if outline.ruleset is None:
                remedy = 'Add ruleset = "NAME"; `clausewise rulesets` lists the names.'
                raise Refusal("no ruleset is chosen", remedy)
            path = find_ruleset(outline.ruleset, from_here(project._folder))
        faults.stop_if_any()
    travels = reference is None and not Path(outline.ruleset or "").is_absolute()
    layers = read_layers(path, project._folder, travels=travels)
    return _with_known_periods(project, Resolver(layers, project._registry))


def _with_known_periods(project: Project, resolver: Resolver) -> tuple[Project, Ruleset]:
    """A misspelt name in a load case's `rulesets` would leave the case out everywhere."""
    project, ruleset = settle(project, resolver)
    faults, own = Faults(project._document), names_of(ruleset)
    for case, entry in project._outline.load_cases.items():
        for name in [entry.rulesets] if isinstance(entry.rulesets, str) else entry.rulesets or ():
            beside = path_in(project._folder, f"{name.strip()}.toml")
            if short_name(name) not in own and not os.path.isfile(beside):  # noqa: PTH113
                with faults.at("load_cases", case, "rulesets"):
                    find_ruleset(name, from_here(project._folder))
    faults.stop_if_any()
    return project, ruleset


def _is_a_ruleset(name: str) -> bool:
    return name in shipped_rulesets() or name in installed_rulesets()


def settle(project: Project, resolver: Resolver) -> tuple[Project, Ruleset]:
    """The project as the ruleset's plugins read it, and the ruleset with its parameters on top."""
    document, outline, faults = project._document, project._outline, Faults(project._document)
    origin = document.path.name if document.path else "project"
    resolver.set_parameters(outline.parameters, origin, faults)
    ruleset = resolver.finish()
    rules = {each.plugin.id: each.plugin.rules for each in ruleset.plugins}
    for index, waiver in enumerate(outline.waivers):
        # A waiver for another edition's rule stays in the file, ready for the swap back.
        known = rules.get((waiver.rule or "").partition("/")[0])
        with faults.at("waivers", index, "rule"):
            if known is not None and waiver.rule not in known:
                raise unknown("rule", str(waiver.rule), known)
    faults.stop_if_any()
    return project._under(ruleset), ruleset


def named_ruleset(reference: StrPath) -> Path:
    """The file of a ruleset that is named in a call, not in a file."""
    try:
        return find_ruleset(reference, Path())
    except Refusal as refusal:
        raise InputError(Problem(refusal.message, refusal.remedy)) from None


def trial(
    project: Project,
    ruleset: Ruleset,
    structure: Structure,
    rows: Rows,
    period: frozenset[str] = frozenset(),
) -> Result:
    """A check that the plugins are not told of, as one of many in a search.

    `period` has the names of another ruleset, whose load cases are to act.
    """
    return _run(project, ruleset, LoadedStructure(structure, rows), period)


def _run(
    project: Project,
    ruleset: Ruleset,
    loaded: LoadedStructure,
    period: frozenset[str] = frozenset(),
) -> Result:
    period = period or names_of(ruleset)
    loads = acting(loaded.structure, loaded.rows, period)
    try:
        plan = make_plan(loads.structure, loads.rows, ruleset)
        result, decisive = collect(project.title, loads.structure, ruleset, plan)
    except Refusal as refusal:
        raise project._document.error(("loads",), refusal.message, refusal.remedy) from None
    origin = Origin(
        project, ruleset, loaded, lambda: loads.as_given(governing_rows(plan, decisive))
    )
    result = with_cases(result, loaded.rows.cases, period)
    return replace(result, title_block=project._title_block, _origin=origin)


def evaluate(project: Project, ruleset: Ruleset, loaded: LoadedStructure) -> Result:
    block = replace(project._title_block, picture=project._logo)
    result = replace(_run(project, ruleset, loaded), title_block=block)
    for selected in ruleset.plugins:
        with blame(f"plugin {selected.plugin.id}"):
            selected.plugin.call("clausewise_check_finished", result=result)
    return result

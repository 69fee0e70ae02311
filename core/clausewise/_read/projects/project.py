"""A project: what its file says, and the forces that go with it."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from clausewise._base.errors import Refusal, suggest
from clausewise._base.files import path_in
from clausewise._base.gc_pause import gc_paused
from clausewise._graph.evaluate import Evaluator
from clausewise._graph.trace import Row, Trace
from clausewise._model.fields import Quantity, fields_of
from clausewise._model.member import Member
from clausewise._model.sections.section import properties_of
from clausewise._model.structure import Rows, Structure
from clausewise._model.values import Columns, Scopes
from clausewise._plugins.blame import blame
from clausewise._plugins.plugin import Plugin
from clausewise._plugins.registry import Registry
from clausewise._plugins.vocabulary import Vocabulary
from clausewise._read.force_tables.frames import read_frame
from clausewise._read.force_tables.layouts import Reading
from clausewise._read.names import Names
from clausewise._read.projects.force_files import file_names, read_reading
from clausewise._read.projects.loads import read_rows
from clausewise._read.projects.structure import read_structure, section_kind
from clausewise._read.rulesets.layers import shipped_plugins
from clausewise._read.rulesets.resolver import Ruleset
from clausewise._read.toml.document import Document, Faults, open_document
from clausewise._read.toml.formats import ProjectFile
from clausewise._result.result import Step, TableInfo, TitleBlock

if TYPE_CHECKING:
    from clausewise._read.models.source import Source
    from clausewise._read.projects.from_model.assembly import Assembly

StrPath = str | os.PathLike[str]
Members = Mapping[str, Mapping[str, Any]]


@dataclass(frozen=True, eq=False)
class LoadedStructure:
    """A structure with its forces. `files` are its tables', with their size and time when read.

    `gaps` says of a model's members which forces they lack.
    """

    structure: Structure
    rows: Rows
    inline: bool = False
    files: Mapping[str, tuple[Path, tuple[int, int]]] = field(default_factory=dict)
    gaps: Mapping[str, str] = field(default_factory=dict)


def stamp(path: Path) -> tuple[int, int]:
    try:
        return path.stat().st_size, path.stat().st_mtime_ns
    except OSError:
        return -1, -1


class Project:
    """A structure and its forces, read and found possible.

    Get one from `load_project` or `Project.from_dict`.
    """

    def __init__(
        self,
        _document: Document,
        _plugins: Iterable[Plugin],
        _folder: Path | None = None,
        _tabled: Members | None = None,
        _selected: tuple[str, ...] = (),
        _notes: tuple[TableInfo, ...] = (),
        _source: Source | None = None,
        /,
    ) -> None:
        self._plugins = tuple(_plugins)
        self._document, self._registry = _document, Registry(self._plugins)
        self._selected, own = _selected, _document.data.get("ruleset")
        self._words = Vocabulary(
            self._registry, lambda: _selected or shipped_plugins(own), binding=bool(_selected)
        )
        # Fixed now, so that a later change of directory does not change the ruleset.
        self._folder = _folder or (_document.path.parent if _document.path else Path()).absolute()
        self._outline = _document.outline(ProjectFile)
        self._notes: tuple[TableInfo, ...] = _notes
        self._tabled = self._add_members(_tabled)
        faults, loads = Faults(self._document), self._outline.loads
        has_model = _source is not None or self._outline.model is not None
        self._reading = read_reading(loads, faults, has_model=has_model) if loads else Reading()
        self._assembly = self._assemble(_source, faults)
        structure = (
            self._assembly.structure
            if self._assembly
            else read_structure(self._outline, self._words, faults)
        )
        self._structure = replace(structure, tables=self._notes)
        self._names = self._row_names()
        self._rows = read_rows(self._outline, self._names, faults)
        faults.stop_if_any()

    @gc_paused()
    def _assemble(self, source: Source | None, faults: Faults) -> Assembly | None:
        """With the model that the project names, unless one is handed in."""
        outline, self._source = self._outline, source
        if source is None and outline.model is None:
            if outline.loads and "level" not in outline.loads.model_fields_set:
                remedy = (
                    'Add level = "design" for factored combinations, "service" for unfactored '
                    'ones, or "characteristic" for single load cases.'
                )
                raise self._document.error(("loads", "level"), "this key is missing", remedy)
            return None
        from clausewise._read.models.files import open_model
        from clausewise._read.models.source import Source
        from clausewise._read.projects.from_model.assembly import Assembly

        faults.stop_if_any()
        if source is None:
            path = self._path(file := str(outline.model))
            when_read = stamp(path)
            source = Source(*open_model(path, self._reading, self._registry), file, when_read)
        self._source = source
        assembly = Assembly(source.model, source.file, outline, self._words, faults)
        self._reading = assembly.reading(self._reading)
        return assembly

    def _row_names(self) -> Names:
        """For rows as they are given, which name the elements of a model."""
        return self._assembly.names(self._structure) if self._assembly else Names(self._structure)

    def _add_members(self, tabled: Members | None) -> Members | None:
        """Those of the table that the project names, unless they are handed in."""
        outline, faults = self._outline, Faults(self._document)
        if outline.member_table is None:
            return None
        places: Any = self._document.elsewhere
        if tabled is None:
            from clausewise._read.projects.member_table import MemberTable

            how = (
                read_reading(outline.loads, faults, has_model=True) if outline.loads else Reading()
            )
            faults.stop_if_any()
            table = MemberTable(self._path(outline.member_table), how.decimal, how.encoding)
            tabled, places, self._notes = table.members, table.places, tuple(table.notes)
        for name in outline.members.keys() & tabled.keys():
            faults.add(("members", name), "the table has this member too", "Remove one of the two.")
        faults.stop_if_any()
        self._document = replace(self._document, elsewhere=places)
        self._outline = outline.model_copy(update={"members": {**outline.members, **tabled}})
        return tabled

    def __reduce__(self) -> tuple[Any, ...]:
        given = self._document, self._plugins, self._folder, self._tabled
        return Project, (*given, self._selected, self._notes, self._source)

    def _under(self, ruleset: Ruleset) -> Project:
        """Itself, or read again if the ruleset's plugins mean something else by a name in it."""
        plugins = [each.plugin for each in ruleset.plugins]
        if self._words.suits(plugins, map(section_kind, self._structure.sections.values())):
            return self
        ids = tuple(each.id for each in plugins)
        return Project(
            self._document,
            self._plugins,
            self._folder,
            self._tabled,
            ids,
            self._notes,
            self._source,
        )

    @classmethod
    def from_dict(cls, data: Mapping[str, Any], *, plugins: Iterable[Plugin] = ()) -> Project:
        """A project from the tables of a project file. Quantities may be text or Pint's.

        Its `model` may also be the model itself, as `from_pynite` gives it.
        """
        if not isinstance(data, Mapping):
            raise TypeError(f"from_dict takes a mapping, not a {type(data).__name__}")
        if isinstance(model := data.get("model"), str | os.PathLike | None):
            return cls(Document(_copied(data)), plugins)
        rest = {key: each for key, each in data.items() if key != "model"}
        return _with_model(Document(_copied(rest)), plugins, model)

    @property
    def title(self) -> str:
        """The title, or else the name of the file."""
        path = self._document.path
        return self._outline.title or (path.stem if path else "")

    @property
    def _title_block(self) -> TitleBlock:
        return TitleBlock(**vars(entry)) if (entry := self._outline.title_block) else TitleBlock()

    @cached_property
    def _logo(self) -> str:
        """Not read with the project, since a record is verified without the project's files."""
        if not (file := self._title_block.logo):
            return ""
        from clausewise._base.logo import read_logo

        try:
            return read_logo(path_in(self._folder, file))
        except Refusal as refusal:
            place = ("title_block", "logo")
            raise self._document.error(place, refusal.message, refusal.remedy) from None

    @property
    def members(self) -> tuple[str, ...]:
        """The names of the members."""
        return tuple((self._own.structure if self._structure.patterns else self._structure).members)

    def section_properties(self, section: str) -> dict[str, Step]:
        """The properties of a section, by names such as `area`, with their formulas."""
        sections = self._structure.sections
        if section not in sections:
            raise KeyError(f'no section is called "{section}". {suggest(section, sections)}')
        kind = section_kind(sections[section])
        trace = Trace(Row(Evaluator(Columns([{"section": sections[section]}])), 0), repr)
        with blame(f"the properties of the section {kind.kind}"):
            symbolic = kind()
            nodes = {name: getattr(symbolic, name) for name in properties_of(kind)}
        for node in nodes.values():
            trace.add(node)
        steps = {step.symbol: step for step in trace.steps}
        return {
            n: steps[node.detail.symbol] for n, node in nodes.items() if node.detail.symbol in steps
        }

    def _keys_of(self, member: Scopes, test: Callable[[Quantity], bool]) -> tuple[str, ...]:
        """The keys for which a member gives a quantity whose declaration meets the test."""
        given = (key for key, value in member["member"].values.items() if isinstance(value, float))
        core, taken = fields_of(Member), self._words.taken
        return tuple(
            key
            for key in given
            for field in ([core[key]] if key in core else taken[key])
            if isinstance(field, Quantity) and test(field)
        )

    def _path(self, written: str) -> Path:
        return path_in(from_here(self._folder), written)

    @property
    def _files(self) -> list[Path]:
        """Its own, and those that it names."""
        own = self._document.path
        named = [
            own.name if own else None,
            self._outline.member_table,
            self._outline.model,
            self._title_block.logo,
            *file_names(self._outline.loads),
        ]
        return [path_in(self._folder, each) for each in named if each]

    @cached_property
    def _own(self) -> LoadedStructure:
        if names := file_names(self._outline.loads):
            return self._from_files({name: self._path(name) for name in names})
        source, loads = self._source, self._outline.loads
        if source and self._assembly and not (loads and loads.rows):
            if source.file and self._assembly.has_members_to_check:
                return self._from_files({source.file: self._path(source.file)}, source)
            if source.model.forces is not None:
                return self._loaded(source.model.forces)
        return replace(self._bound(self._names, self._rows), inline=True)

    def _loaded(self, forces: object) -> LoadedStructure:
        """With its own forces, or with those of a frame or a file in their place."""
        if forces is None:
            return self._own
        if self._structure.level is None:
            message = "the project does not say whether its forces are factored"
            raise self._document.error(
                ("loads", "level"), message, "Add a [loads] table with a level."
            )
        if isinstance(forces, str | os.PathLike):
            return self._from_files({Path(forces).name: Path(forces)})
        names = self._row_names()
        return self._bound(names, read_frame(forces, names))

    def _from_files(
        self, files: Mapping[str, Path], source: Source | None = None
    ) -> LoadedStructure:
        """`source` is the model, if the one file is that from which it has just been read."""
        from clausewise._read.force_tables.reader import read_tables

        stamps = {label: (path.absolute(), stamp(path)) for label, path in files.items()}
        names = self._row_names()
        (label, path), *others = files.items()
        if self._source and not others and self._source.is_called(label):
            if source is None or source.when_read is None:
                source = self._source.again(path, self._reading, self._registry)
            stamps[label] = path.absolute(), source.when_read or stamps[label][1]
            with gc_paused():
                rows, tables = source.forces(label, path, self._reading, names, self._registry)
        else:
            rows, tables = read_tables(files, self._reading, names, registry=self._registry)
        bound = self._bound(names, rows)
        if source and not (tables or names.notes):
            tables = (source.as_a_table(label, len(bound.rows)),)
        tables = (*tables, *bound.structure.tables)
        return replace(bound, structure=replace(bound.structure, tables=tables), files=stamps)

    def _bound(
        self, names: Names, rows: Rows, gaps: Mapping[str, str] | None = None
    ) -> LoadedStructure:
        """`gaps` are those of the whole table, if these are only some of its rows."""
        try:
            structure, rows = names.bind(rows)
        except Refusal as refusal:
            raise self._document.error(("members",), refusal.message, refusal.remedy) from None
        if self._assembly is None:
            return LoadedStructure(structure, rows)
        from clausewise._read.projects.from_model.doubts import gaps_in

        gaps = gaps_in(structure, rows) if gaps is None else gaps
        return LoadedStructure(self._assembly.with_doubts(structure, rows, gaps), rows, gaps=gaps)


def from_here(folder: Path) -> Path:
    """A folder as an error message should name it."""
    here = Path.cwd()
    return folder.relative_to(here) if folder.is_relative_to(here) else folder


def _copied(data: Any) -> Any:
    """So that the record holds what was checked, whatever the caller changes later."""
    if isinstance(data, Mapping):
        return {key: _copied(each) for key, each in data.items()}
    if isinstance(data, os.PathLike):
        return os.fspath(data)
    return [_copied(each) for each in data] if isinstance(data, list) else data


def _with_model(document: Document, plugins: Iterable[Plugin], model: object) -> Project:
    from clausewise._read.models.source import Source

    return Project(document, plugins, None, None, (), (), Source.of_data(_copied(model)))


def load_project(
    path: StrPath, *, plugins: Iterable[Plugin] = (), model: Mapping[str, Any] | None = None
) -> Project:
    """Read a project file. `plugins` are used for it besides the installed ones.

    A `model`, as `from_pynite` gives it, takes the place of the one that the project names.
    """
    document = open_document(Path(path), ProjectFile)
    return Project(document, plugins) if model is None else _with_model(document, plugins, model)

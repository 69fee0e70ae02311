"""Making a recorded check again, from nothing but the record and the installed plugins."""

import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from clausewise._base.errors import ClausewiseError, InputError, PluginError, Refusal, heading
from clausewise._base.files import path_in
from clausewise._base.gc_pause import gc_paused
from clausewise._base.progress import counted
from clausewise._engine.run import settle, trial
from clausewise._plugins.plugin import Plugin
from clausewise._plugins.registry import Registry
from clausewise._read.models.source import Source
from clausewise._read.projects.project import LoadedStructure, Project
from clausewise._read.rulesets.layers import Layer
from clausewise._read.rulesets.resolver import Resolver
from clausewise._read.toml.document import Document, parse_document
from clausewise._read.toml.formats import RulesetFile
from clausewise._record.agreement import Agreement
from clausewise._record.findings import Findings
from clausewise._record.force_table import MOST_ROWS, file_digest, rows_digest, unpack_forces
from clausewise._record.format import StoredForces
from clausewise._record.format_2 import Format2
from clausewise._record.pack import rules_of
from clausewise._record.pack_members import MemberPacker
from clausewise._record.unpack import Stored
from clausewise._result.audit import Verification
from clausewise._result.result import Result, TableInfo
from clausewise._version import __version__


def project_document(stored: Stored) -> Document:
    project = stored.inputs.project
    document = parse_document("\n".join(project.text), Path(project.file or "project"))
    return document if project.file else Document(document.data)


def verify(
    stored: Stored,
    recorded: Result,
    intact: bool,
    table: object,
    plugins: Iterable[Plugin],
    folder: Path | None,
) -> Verification:
    found = Findings()
    differences = found.differences
    if not intact:
        found.differs("the record was edited: it does not match its digest")
    if stored.engine != __version__:
        found.remark(f"recorded with Clausewise {stored.engine}; this is {__version__}")
    plugins = list(plugins)
    differences += (absent := list(_absent(recorded, Registry(plugins))))
    for path in _paths(table):
        file_digest(path)  # one that cannot be read is bad input, and no finding
    if not absent:
        try:
            source = Source.of_record(stored.inputs.model) if stored.inputs.model else None
            project = Project(
                project_document(stored), plugins, None, stored.inputs.members or {}, (), (), source
            )
            resolver = Resolver(list(_layers(stored)), project._registry, pinned=False)
            project, ruleset = settle(project, resolver)
            same_engine = stored.engine == __version__
            of_files = tuple(each for each in recorded.tables if each.columns)
            forces = _Forces(stored.inputs.forces, of_files, project, same_engine, found)
            loaded = forces.given(table) if table is not None else forces.beside(folder)
            again = trial(project, ruleset, loaded.structure, loaded.rows)
            again = replace(again, tables=(*forces.tables(), *_notes(recorded, again, found)))
            if logo := again.title_block.logo:
                found.not_compared("the logo", logo, "the record holds the only copy")
                block = replace(again.title_block, picture=recorded.title_block.picture)
                again = replace(again, title_block=block)
            Agreement(recorded, again, same_engine, found).compare(_unchanged(stored, again))
            differences += _stray_fingerprints(stored)
        except ClausewiseError as error:
            differences += _unusable(error)
    return Verification(
        title=recorded.title,
        holds=not differences,
        recorded=recorded.status,
        digest=stored.digest,
        differences=tuple(differences),
        remarks=tuple(found.remarks),
    )


def _unchanged(stored: Stored, again: Result) -> set[str]:
    """The members that would be recorded just as they were, and so need no closer look."""
    if not isinstance(stored, Format2) or len(stored.result.members) != len(again.members):
        return set()
    packer, same = MemberPacker(), set()
    with gc_paused():
        for old, new in zip(
            stored.result.members, counted("Verifying", again.members), strict=True
        ):
            if all(getattr(old, key) == each for key, each in packer.member(new).items()):
                same.add(old.name)
    shared = packer.shared()
    rules = {rule: vars(each) for rule, each in stored.rules.items()}
    if rules != rules_of(again, shared["outcomes"]):
        return set()
    return same if all(getattr(stored, key) == each for key, each in shared.items()) else set()


def _stray_fingerprints(stored: Stored) -> Iterator[str]:
    """`diff` reads each rule's list of fingerprints, which must be those of its checks."""
    used = {(rule, each) for rule, each in stored.fingerprints() if each}
    listed = {(rule, each) for rule, said in stored.rules.items() for each in said.fingerprints}
    for rule in sorted({rule for rule, _ in used ^ listed}):
        yield f"the fingerprints listed for {rule} are not those of its checks"


def _paths(table: object) -> list[Path]:
    named = table if isinstance(table, list | tuple) else [table]
    return [Path(each) for each in named if isinstance(each, str | os.PathLike)]


def _absent(recorded: Result, registry: Registry) -> Iterator[str]:
    for plugin in recorded.ruleset.plugins:
        try:
            registry.load(plugin.id)
        except Refusal:
            yield f"the plugin {plugin.id} is missing: install its version {plugin.version}"
        except PluginError as error:
            yield f"the plugin {plugin.id} is broken: {' '.join(str(error).split())}"


def _notes(recorded: Result, again: Result, found: Findings) -> list[TableInfo]:
    """A record holds neither its table of members as a file, nor a frame's rows left out."""
    notes = [each for each in recorded.tables if not each.columns]
    for note in (each for each in notes if each not in again.tables):
        found.not_compared("the remarks on the input", note.file, "the record does not hold it")
    return notes + [each for each in again.tables if not each.columns and each not in notes]


def _layers(stored: Stored) -> Iterator[Layer]:
    for each in stored.inputs.rulesets:
        document = parse_document("\n".join(each.text), Path(each.file))
        outline = document.outline(RulesetFile)
        yield Layer(each.file, each.name, document, outline, tuple(each.plugins))


def _unusable(error: ClausewiseError) -> list[str]:
    said = (
        map(heading, error.problems)
        if isinstance(error, InputError)
        else [" ".join(str(error).split())]
    )
    return [f"the check cannot be made again: {each}" for each in said]


@dataclass
class _Forces:
    """Chooses the forces to check again, and says what it finds about their table."""

    stored: StoredForces | None
    recorded: tuple[TableInfo, ...]
    project: Project
    same_engine: bool
    found: Findings
    _read: tuple[TableInfo, ...] | None = None

    def tables(self) -> tuple[TableInfo, ...]:
        """How the recorded files read now. What they cannot confirm is named as not compared."""
        stored = self.stored
        if stored is None or not stored.files:
            return ()
        count = sum(each.rows for each in self.recorded)
        # A spectrum's rows become one step for each pattern of signs, which changes their number.
        if count != stored.count and not any(step for _, step in stored.cases):
            self.found.differs(
                f"the row count of the force tables is {count}, but {stored.count} were recorded"
            )
        if self._read is not None:
            return self._read
        labels = [each.file for each in stored.files]
        what = "the row counts, layouts, columns and remarks of the force tables"
        self.found.not_compared(what, ", ".join(labels), "the recorded files were not read again")
        return tuple(each for each in self.recorded if each.file in labels)

    def _from_files(self, paths: list[Path]) -> LoadedStructure:
        """The recorded files are read under their recorded names, wherever they lie now."""
        files = self.stored.files if self.stored else []
        if [each.sha256 for each in files] != list(map(file_digest, paths)):
            return self.project._from_files({str(path): path for path in paths})
        loaded = self.project._from_files({f.file: p for f, p in zip(files, paths, strict=True)})
        self._read = tuple(each for each in loaded.structure.tables if each.columns)
        return loaded

    def _confirm_copy(self, paths: list[Path], held: LoadedStructure) -> None:
        """Unchanged files must give the forces of which the record holds a copy."""
        try:
            if rows_digest(self._from_files(paths)) == rows_digest(held):
                return
            why = "the files give other forces than the record holds"
        except InputError as error:
            why = f"the files are refused: {heading(error.problems[0])}"
        names = ", ".join(path.name for path in paths)
        if self.same_engine:
            self.found.differs(f"{names}: {why}")
        else:
            self.found.not_compared("the recorded forces", names, f"in this version {why}")

    def _held(self) -> LoadedStructure:
        """It is not kept, since a large record is replayed from its files."""
        return (
            self.project._own if self.stored is None else unpack_forces(self.stored, self.project)
        )

    def given(self, table: object) -> LoadedStructure:
        return self._instead_of(self._held(), table)

    def _instead_of(self, held: LoadedStructure, table: object) -> LoadedStructure:
        paths = _paths(table)
        wanted = rows_digest(held) if self.stored is None else self.stored.sha256
        count = len(held.rows) if self.stored is None else self.stored.count
        recorded = [each.sha256 for each in self.stored.files] if self.stored else []
        what = " ".join(["the force table", *(path.name for path in paths)])
        try:
            loaded = self._from_files(paths) if paths else self.project._loaded(table)
        except InputError as error:
            self.found.differs(f"{what} has changed: {heading(error.problems[0])}")
            return held
        if (found := rows_digest(loaded)) != wanted or len(loaded.rows) != count:
            self.found.differs(
                f"{what} has changed: {count} rows with SHA-256 {wanted[:16]}… were recorded, and "
                f"it has {len(loaded.rows)} with {found[:16]}…"
            )
        elif paths and recorded and list(map(file_digest, paths)) != recorded:
            self.found.remark(f"{what} has other bytes, but the same forces")
        return loaded

    def beside(self, folder: Path | None) -> LoadedStructure:
        """The record's own rows if it has them all, or else those of the files that it names."""
        stored, held = self.stored, self._held()
        if stored is None:
            return held
        paths = [_beside(each.file, folder) for each in stored.files]
        if len(held.rows) == stored.count:
            if rows_digest(held) != stored.sha256:
                self.found.differs("the recorded forces do not match their own SHA-256")
            at_hand = [(path, each) for path, each in zip(paths, stored.files, strict=True) if path]
            changed = [path for path, each in at_hand if file_digest(path) != each.sha256]
            for path in changed:
                self.found.remark(
                    f"{path.name} has changed since; the record holds its own copy of the forces"
                )
            if paths and all(paths) and not changed:
                self._confirm_copy([path for path, _ in at_hand], held)
        elif not len(held.rows) < stored.count > MOST_ROWS:
            self.found.differs(
                f"the row count of the forces is {stored.count}, but {len(held.rows)} are held"
            )
        elif paths and all(paths):
            return self._instead_of(held, paths)
        else:
            self.found.remark(
                f"the force table is not at hand, so only its {len(held.rows)} governing rows were "
                f"recomputed, of {stored.count}. That no other row is worse is not shown"
            )
        return held


def _beside(name: str, folder: Path | None) -> Path | None:
    """A file by its path or its name, from the record's folder or the current one."""
    paths = [path_in(each, name) for each in (folder, Path()) if each is not None]
    paths += [folder / paths[0].name] if folder else []
    return next((each for each in paths if os.path.isfile(each)), None)  # noqa: PTH113

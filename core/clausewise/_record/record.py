"""The record as a program sees it. Its parts are imported when needed, to keep a check quick."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from clausewise._base.files import (
    encoded,
    output_file,
    overwriting,
    path_in,
    refuse_overwriting,
    refuse_toml,
    write,
)
from clausewise._base.gc_pause import gc_paused
from clausewise._engine.run import Forces, Origin
from clausewise._plugins.plugin import Plugin
from clausewise._read import limits
from clausewise._read.projects.project import StrPath, from_here
from clausewise._read.text import read_text
from clausewise._result.result import Result
from clausewise._version import RECORD_FORMAT

if TYPE_CHECKING:
    from clausewise._record.unpack import Stored
    from clausewise._result.audit import Difference, Verification


def now() -> str:
    """The time in UTC, or that of SOURCE_DATE_EPOCH for output that is to be reproduced."""
    fixed = os.environ.get("SOURCE_DATE_EPOCH", "")
    time = datetime.fromtimestamp(int(fixed), UTC) if fixed.isdecimal() else datetime.now(UTC)
    return time.strftime("%Y-%m-%dT%H:%M:%SZ")


class Record:
    """All that went into a check and all that came out. Get one from `of` or `load`."""

    def __init__(
        self,
        _text: list[bytes],
        _digest: str,
        _created: str,
        _path: Path | None,
        _inputs: list[Path],
        /,
    ) -> None:
        self._text, self._digest, self._created = _text, _digest, _created
        self._path, self._inputs = _path, _inputs

    @classmethod
    def of(cls, result: Result) -> Record:
        """The record of what `check` found."""
        from clausewise._record.pack import pack
        from clausewise._record.text import digest_of, pieces

        origin = getattr(result, "_origin", None)
        if isinstance(origin, Record):
            return origin
        if isinstance(made := getattr(origin, "record", None), Record):
            return made
        if isinstance(again := getattr(origin, "result", None), Result):  # from a worker
            return cls.of(again)
        if not isinstance(origin, Origin):
            raise TypeError("a record is made of the result of check()")
        head, body = {"record": "clausewise", "format": RECORD_FORMAT}, pack(result, origin)
        digest, created = digest_of(head | body), now()
        text = pieces(head | {"created": created, "digest": digest} | body)
        origin.record = made = cls(text, digest, created, None, origin.inputs)
        return made

    @classmethod
    def load(cls, path: StrPath) -> Record:
        """Read a record. This needs neither its project nor its plugins."""
        record = cls([encoded(read_text(Path(path), limits.RECORD))], "", "", Path(path), [])
        stored = record._read[0]
        record._digest, record._created = stored.digest, stored.created
        record._path = Path(path).absolute()  # the caller may change its folder later
        return record

    @cached_property
    def _read(self) -> tuple[Stored, Result, bool]:
        from clausewise._record.unpack import read_record

        with gc_paused():
            return read_record(b"".join(self._text), str(self._path) if self._path else None)

    @property
    def digest(self) -> str:
        """The SHA-256 that the record gives for its content. It is no signature."""
        return self._digest

    @property
    def created(self) -> str:
        """When the record was made, in UTC."""
        return self._created

    @cached_property
    def result(self) -> Result:
        """The result as it was recorded. An edited record gives none."""
        from clausewise._record.unpack import edited

        _, result, intact = self._read
        if not intact:
            raise edited(str(from_here(self._path)) if self._path else None)
        return replace(result, _origin=self)

    def save(self, path: StrPath) -> None:
        """Write the record, whole or not at all."""
        refuse_toml(target := output_file(path))
        self._refuse_as_output(target)
        write(target, iter(self._text), self._inputs)

    def _refuse_as_output(self, path: Path) -> None:
        """A loaded record does not know where its project lies.

        So a file counts as one of its inputs if it has the name of one, or the bytes of a table.
        """
        from clausewise._record.force_table import file_digest
        from clausewise._record.named_files import names_in

        if self._path is None or not os.path.isfile(path):  # noqa: PTH113
            return
        inputs = self._read[0].inputs
        tables = inputs.forces.files if inputs.forces else []
        names = {inputs.project.file or "", *(each.file for each in tables)}
        names |= {each.file for each in inputs.rulesets}
        names |= {name for name in names_in("\n".join(inputs.project.text)) if "." in name}
        named = [
            path_in(folder, name)
            for folder in (self._path.parent, Path())
            for name in names
            if name
        ]
        refuse_overwriting(path, filter(os.path.isfile, named))
        own = {path.name.casefold(), path.resolve().name.casefold()}
        if own & {each.name.casefold() for each in named} or (
            tables and os.access(path, os.R_OK) and file_digest(path) in {t.sha256 for t in tables}
        ):
            raise overwriting(path)

    def verify(
        self, forces: Forces | Sequence[StrPath] = None, *, plugins: Iterable[Plugin] = ()
    ) -> Verification:
        """Make the check again.

        `forces` is the force table, or its files. Without it, they are sought beside the record.
        """
        from clausewise._record.replay import verify

        return verify(*self._read, forces, plugins, self._path.parent if self._path else None)

    def diff(self, later: Record) -> Difference:
        """What changed from this record to a later one, and what that moved."""
        from clausewise._record.changes import difference

        warnings = tuple(
            f"the {which} record was edited: it does not match its digest"
            for which, each in (("first", self), ("second", later))
            if not each._read[2]
        )
        return difference(*self._read[:2], *later._read[:2], warnings)

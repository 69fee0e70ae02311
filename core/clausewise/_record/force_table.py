"""A force table in a record: all of it, or its SHA-256 and the rows that govern."""

import hashlib
import json
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from clausewise._base.errors import InputError, Problem
from clausewise._base.units.table import display_unit
from clausewise._model.loads.forces import COMPONENTS
from clausewise._model.structure import Case, Floats, Indices, Rows
from clausewise._read.names import Names
from clausewise._read.projects.project import LoadedStructure, Project, stamp
from clausewise._read.text import reading
from clausewise._record.format import StoredForces
from clausewise._record.text import compact, number, plain

MOST_ROWS = 10_000
_DAMAGED = "the record's force table is damaged", "Get the record again."
_SIZES = {key: display_unit(dimension)[1] for key, dimension in COMPONENTS.items()}


def rows_digest(loaded: LoadedStructure) -> str:
    rows, structure = loaded.rows, loaded.structure
    components = [each for each in COMPONENTS if each in rows.forces]
    names = [list(structure.members), [case.name for case in rows.cases], components]
    found = hashlib.sha256(json.dumps(names).encode())
    for numbers in (rows.member, rows.case):
        for block in rows.blocks():
            found.update(np.ascontiguousarray(numbers[block], dtype="<i8").data)
    for column in (rows.x, *(rows.forces[key] for key in components)):
        for block in rows.blocks():
            # One bit pattern for no station, and one for zero.
            values = np.nan_to_num(column[block], nan=np.inf) + 0.0
            found.update(values.astype("<f8", copy=False).data)
    return found.hexdigest()


def file_digest(path: Path) -> str:
    with reading(path), path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _stored_file(label: str, path: Path, when_read: tuple[int, int]) -> dict[str, str]:
    digest = file_digest(path)
    if stamp(path) != when_read:
        problem = Problem("has changed since it was read", "Check the project again.", str(path))
        raise InputError(problem)
    return {"file": label, "sha256": digest}


def _with_step(case: Case) -> list[str]:
    name = case.step_of or case.name
    return [name, case.name.removeprefix(name)[2:-1]]


def pack_forces(loaded: LoadedStructure, governing_rows: Callable[[], Indices]) -> dict[str, Any]:
    rows, members = loaded.rows, list(loaded.structure.members)
    kept = np.arange(len(rows)) if len(rows) <= MOST_ROWS else governing_rows()
    cases = list(map(_with_step, rows.cases))
    components = [each for each in COMPONENTS if each in rows.forces]
    member, case = rows.member[kept], rows.case[kept]
    starts = np.flatnonzero((np.diff(member, prepend=-1) != 0) | (np.diff(case, prepend=-1) != 0))
    scales, columns = {}, []
    for key in ("x", *components):
        values = (rows.x if key == "x" else rows.forces[key])[kept]
        scales[key], values = _shortest(values, 1000 if key == "x" else _SIZES[key])
        columns.append(_runs(values, starts))
    # A run whose rows are all the same would otherwise lose its length.
    sizes = np.diff(starts, append=len(kept)).tolist()
    columns[0] = [
        [x] * size if size > 1 and not isinstance(x, list) else x
        for x, size in zip(columns[0], sizes, strict=True)
    ]
    lines = zip(member[starts].tolist(), case[starts].tolist(), *columns, strict=True)
    return {
        "files": [_stored_file(label, *each) for label, each in loaded.files.items()],
        "sha256": rows_digest(loaded),
        "count": len(rows),
        "threshold": MOST_ROWS,
        **({"gaps": dict(loaded.gaps)} if loaded.gaps and len(kept) < len(rows) else {}),
        "cases": cases,
        "columns": ["member", "case", "step", "x", *components],
        "scales": plain(scales),
        "rows": [compact([members[m], *cases[c], *rest]) for m, c, *rest in lines],
    }


def _shortest(values: Floats, size: float) -> tuple[float, Floats]:
    """In kN and m, as tables have them, if that loses no digit."""
    short = np.round(values / size, 9)
    return (size, short) if np.array_equal(short * size, values, equal_nan=True) else (1.0, values)


def _runs(values: Floats, starts: Indices) -> list[Any]:
    """For each run of rows, its one value or the list of them."""
    cells = [None if each != each else number(each) for each in values.tolist()]
    runs = (cells[a:b] for a, b in pairwise([*starts.tolist(), len(cells)]))
    return [run[0] if run.count(run[0]) == len(run) else run for run in runs]


def stored_columns(stored: StoredForces) -> dict[str, list[Any]]:
    """A cell for each row, in mm, N and Nmm."""
    try:
        return _columns(stored)
    except (ValueError, TypeError, KeyError):
        raise InputError(Problem(*_DAMAGED)) from None


def _columns(stored: StoredForces) -> dict[str, list[Any]]:
    found: dict[str, list[Any]] = {key: [] for key in stored.columns}
    for line in stored.rows:
        size = next((len(cell) for cell in line if isinstance(cell, list)), 1)
        for column, cell in zip(found.values(), line, strict=True):
            if isinstance(cell, list) and len(cell) != size:
                raise ValueError("the lists of one entry differ in length")
            column += cell if isinstance(cell, list) else [cell] * size
    for key, scale in stored.scales.items():
        found[key] = [None if cell is None else cell * scale for cell in found[key]]
    return found


def unpack_forces(stored: StoredForces, project: Project) -> LoadedStructure:
    names = Names(project._structure)
    for each in stored.cases:
        names.case(*each)
    try:
        member, case, step, *cells = stored_columns(stored).values()
        x, *forces = (np.array(each, dtype=np.float64) for each in cells)
    except ValueError:
        raise InputError(Problem(*_DAMAGED)) from None
    members = {each: names.member(str(each)) for each in dict.fromkeys(member)}
    cases = {e: names.case(*map(str, e)) for e in dict.fromkeys(zip(case, step, strict=True))}
    rows = Rows(
        np.array([members[each] for each in member], dtype=np.intp),
        np.array([cases[each] for each in zip(case, step, strict=True)], dtype=np.intp),
        names.cases,
        x,
        dict(zip(stored.columns[4:], forces, strict=True)),
    )
    return project._bound(names, rows, stored.gaps if len(rows) < stored.count else None)

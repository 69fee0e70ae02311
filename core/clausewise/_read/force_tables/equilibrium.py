"""Finding a reversed sign or a wrong unit: each shear force must be the slope of its moment."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from clausewise._base.errors import InputError
from clausewise._base.units.display import number_text
from clausewise._model.loads.forces import SHEARS
from clausewise._model.structure import Column, Floats, Indices, Rows
from clausewise._read.force_tables.layouts import CSI, OWN
from clausewise._read.force_tables.table import ForceTable

# A large table is screened by some of its members, and gone through only if they contradict.
_SAMPLE = 2**15
# A change of the moment below this share of the table's greatest moment may be rounding.
_NOISE = 1e-4
# By this share, rounding and second-order effects may part a slope from its shear.
_TOLERANCE = 0.2
# Slopes that are all this many times their shears, or that much less, point to a wrong unit.
# Moments that are too small by the second factor would let anything pass.
_ODD, _ABSURD = 3, 50


class Finding(NamedTuple):
    """Whether a moment's slope agrees with its shear. `rows` end the clearest interval against.

    `agrees` is None if the slope has another size than the shear, and is `scale` times that.
    """

    moment: str
    agrees: bool | None
    rows: Indices
    scale: float = 1


def slope_rule(moment: str) -> str:
    shear, sign = SHEARS[moment]
    return f"{shear} = {'−' * (sign < 0)}d{moment}/dx"


def agreement(rows: Rows, at: Indices) -> dict[str, bool | None]:
    """Whether each moment of these rows fits its shear. None if they do not show it."""
    found: dict[str, bool | None] = {moment: None for moment in SHEARS if moment in rows.forces}
    if len(at) > _SAMPLE:
        found |= {each.moment: each.agrees for each in _among(rows, at[_sample(rows.member[at])])}
    if None in found.values():
        found |= {each.moment: each.agrees for each in _among(rows, at)}
    return found


def check_signs(
    rows: Rows, tables: Sequence[ForceTable], members: Sequence[str], lenient: bool
) -> None:
    """Refuse a table whose moments contradict its shears. If `lenient`, only remark on it."""
    problems, start = [], 0
    for table in tables:
        for found in _contradictions(rows, slice(start, start + table.count)):
            message = f"the signs contradict {slope_rule(found.moment)} throughout the table"
            advice, remedy = "one of the two must be reversed", _remedy(table, found)
            if found.agrees is None:
                message = (
                    f"the slope of {found.moment} is {number_text(found.scale, 2)} times "
                    f"{SHEARS[found.moment][0]} throughout the table"
                )
                advice, remedy = (
                    "a unit may be wrong",
                    "Correct the unit of the moment, the shear or x.",
                )
            if lenient or (found.agrees is None and found.scale > 1 / _ABSURD):
                table.remarks.append(f"{message}, so {advice}")
            else:
                message += f": {_example(rows, found, members)}"
                problems.append(replace(table.where, message=message, remedy=remedy))
        start += table.count
    if problems:
        raise InputError(*problems)


def _example(rows: Rows, found: Finding, members: Sequence[str]) -> str:
    def course(column: Column, unit: str, size: float) -> str:
        first, second = (number_text(each / size + 0.0, 4) for each in column[found.rows])
        return f"from {first} to {second} {unit}"

    shear = SHEARS[found.moment][0]
    member, case = members[rows.member[found.rows][0]], rows.cases[rows.case[found.rows][0]]
    return (
        f'as read, in member "{member}" under "{case.name}", x goes {course(rows.x, "m", 1e3)}, '
        f"{found.moment} {course(rows.forces[found.moment], 'kNm', 1e6)} "
        f"and {shear} {course(rows.forces[shear], 'kN', 1e3)}"
    )


def _remedy(table: ForceTable, found: Finding) -> str:
    side = "bottom" if found.moment == "My" else "left side"
    where = "under [loads.columns]"
    if table.header.layout in (OWN.name, CSI.name):
        where = f"in the file, or {where} in a map of all six forces"
    moment, shear = found.moment, SHEARS[found.moment][0]
    return (
        f"In Clausewise, {moment} is positive with the {side} in tension. If that holds in this "
        f"table, reverse the sign of {shear}; otherwise reverse that of {moment}. Do so {where}."
    )


def _contradictions(rows: Rows, table: slice) -> list[Finding]:
    """The moments that contradict their shears throughout these rows."""
    if not any({moment, shear} <= rows.forces.keys() for moment, (shear, _) in SHEARS.items()):
        return []
    member = rows.member[table]
    if len(member) > _SAMPLE and all(e.agrees for e in _among(rows, table.start + _sample(member))):
        return []
    return [each for each in _among(rows, np.arange(table.start, table.stop)) if not each.agrees]


def _sample(member: Indices) -> Indices:
    chosen = np.zeros(int(member.max()) + 1, dtype=bool)
    chosen[member[:: len(member) // 16]] = True
    return np.flatnonzero(chosen[member])[:_SAMPLE]


def _among(rows: Rows, at: Indices) -> Iterator[Finding]:
    # The rows of an envelope come from different loads, and need not be in equilibrium.
    in_equilibrium = np.array([not case.by_station for case in rows.cases], dtype=bool)
    at = at[in_equilibrium[rows.case[at]] & np.isfinite(rows.x[at])]
    at = at[np.lexsort((rows.x[at], rows.case[at], rows.member[at]))]
    start, end = at[:-1], at[1:]
    neighbours = (rows.member[start] == rows.member[end]) & (rows.case[start] == rows.case[end])
    neighbours &= rows.x[end] > rows.x[start]
    start, end = start[neighbours], end[neighbours]
    if not len(start):
        return
    length = rows.x[end] - rows.x[start]
    moments = [key for key in SHEARS if key in rows.forces]
    noise = _NOISE * max(np.abs(rows.forces[key][at]).max() for key in moments)
    for moment in moments:
        shear, sign = SHEARS[moment]
        if shear not in rows.forces:
            continue
        rise = rows.forces[moment][end] - rows.forces[moment][start]
        # Under loads of one direction, the mean slope lies between the shears at the two ends.
        ends = [sign * rows.forces[shear][each] * length for each in (start, end)]
        slack = _TOLERANCE * np.abs(rise)
        low, high = np.minimum(*ends) - slack, np.maximum(*ends) + slack
        fits, reversed_fits = ((low <= each) & (each <= high) for each in (rise, -rise))
        telling = np.abs(rise) > noise
        against = telling & reversed_fits & ~fits
        agreeing, neither = telling & fits & ~reversed_fits, telling & ~fits & ~reversed_fits
        clearest = np.argmax(np.abs(rise) * against)
        for agrees, these, those in ((True, agreeing, against), (False, against, agreeing)):
            if these.sum() > max(9 * those.sum(), neither.sum()):
                yield Finding(moment, agrees, np.array([start[clearest], end[clearest]]))
        if neither.sum() > (agreeing | against).sum():
            mean = np.abs(ends[0] + ends[1]) / 2
            steady = np.flatnonzero(telling & (ends[0] * ends[1] >= 0) & (mean > 0))
            if scale := _common_scale(np.abs(rise[steady]) / mean[steady]):
                clearest = steady[np.argmax(mean[steady])]
                yield Finding(moment, None, np.array([start[clearest], end[clearest]]), scale)


def _common_scale(ratios: Floats) -> float | None:
    """The ratio that nearly all intervals have, if it is far from 1."""
    if len(ratios) < 3:
        return None
    scale = float(np.median(ratios))
    common = np.mean(np.abs(ratios / scale - 1) < _TOLERANCE) > 0.8
    return scale if common and not 1 / _ODD < scale < _ODD else None

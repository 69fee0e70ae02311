"""Single cases are added station by station, but RFEM lists each case's extremes where they lie."""

from collections.abc import Mapping

import numpy as np

from clausewise._beams.stations import ranges
from clausewise._model.loads.forces import SHEARS
from clausewise._model.structure import Flags, Floats, Indices, Rows
from clausewise._read.force_tables.table import ForceTable

# By this share of its greatest force or moment, a case may differ from a uniformly loaded one.
_TOLERANCE = 0.01
_ALIKE = ({"N"}, {"Vy", "Vz"}, {"T", "My", "Mz"})


def with_common_stations(rows: Rows, at: Indices, table: ForceTable) -> Rows:
    """Settle the inner stations that only some cases have, as far as they are among these rows.

    Such a station is kept if statics gives the other cases' forces there, and is dropped if not.
    """
    added = np.array([not (each.serviceability or each.passage) for each in rows.cases])
    order = np.flatnonzero(added[rows.case[:]])
    if not len(order):
        return rows
    order = order[np.lexsort((rows.x[order], rows.case[order], rows.member[order]))]
    member, case, x = rows.member[order], rows.case[order], rows.x[order]
    forces = {key: each[order] for key, each in rows.forces.items()}

    # A diagram is the rows of one member under one case.
    starts = np.r_[True, (member[1:] != member[:-1]) | (case[1:] != case[:-1])]
    diagram, first = np.cumsum(starts) - 1, np.flatnonzero(starts)
    last = np.r_[first[1:], len(order)] - 1
    signed = np.array([not each.by_station for each in rows.cases])[case]
    known = _is_uniformly_loaded(forces, x, diagram, first, last) & signed[first]

    # A station is one x of one member, to the micrometre.
    _, sample, station = np.unique(member + 1j * x.round(3), return_index=True, return_inverse=True)
    inner = (x > x[first][diagram]) & (x < x[last][diagram])
    settled = np.bincount(station, ~(inner & signed & np.isin(order, at))) == 0
    of_station, of_diagram = _pairs(np.flatnonzero(settled), member[sample], member[first])
    absent = ~np.isin(of_station * len(first) + of_diagram, station * len(first) + diagram)
    if not absent.any():
        return rows
    of_station, of_diagram = of_station[absent], of_diagram[absent]
    place, start, end = x[sample][of_station], first[of_diagram], last[of_diagram]
    within = (x[start] < place) & (place < x[end])
    # A jump has two rows, which the other cases would need too.
    twice = station[1:][(station[1:] == station[:-1]) & ~starts[1:]]
    dropped = np.union1d(
        of_station[~(known[of_diagram] & within)], np.intersect1d(twice, of_station)
    )
    filled = ~np.isin(of_station, dropped)

    remarks = {
        "stations that only some cases have, and whose other forces follow from statics": len(
            np.unique(of_station[filled])
        ),
        "not read, since cases are added: stations that only some cases have": len(dropped),
    }
    table.remarks += [f"{text} ({count})" for text, count in remarks.items() if count]
    place, start, end = place[filled], start[filled], end[filled]
    new = _between(forces, x, start, end, place)
    kept = np.delete(np.arange(len(rows)), order[np.isin(station, dropped)])
    member, case = np.r_[rows.member[kept], member[start]], np.r_[rows.case[kept], case[start]]
    x = np.r_[rows.x[kept], place]
    order = np.lexsort((x, member, case))
    columns = {key: np.r_[each[kept], new[key]][order] for key, each in rows.forces.items()}
    return Rows(member[order], case[order], rows.cases, x[order], columns)


def _pairs(stations: Indices, of_station: Indices, of_diagram: Indices) -> tuple[Indices, Indices]:
    """Each of these stations with each diagram of its member. Diagrams are sorted by member."""
    low = np.searchsorted(of_diagram, of_station[stations], "left")
    count = np.searchsorted(of_diagram, of_station[stations], "right") - low
    return stations.repeat(count), ranges(low, count)


def _between(
    forces: Mapping[str, Floats], x: Floats, start: Indices, end: Indices, place: Floats
) -> dict[str, Floats]:
    """The forces at a place between two rows, under a uniform load."""
    length = x[end] - x[start]
    share = (place - x[start]) / np.where(length > 0, length, 1)
    found = {key: each[start] + share * (each[end] - each[start]) for key, each in forces.items()}
    for moment, (shear, sign) in SHEARS.items():
        if {moment, shear} <= forces.keys():
            load = sign * (forces[shear][start] - forces[shear][end])
            found[moment] += load * length * share * (1 - share) / 2
    return found


def _is_uniformly_loaded(
    forces: Mapping[str, Floats], x: Floats, diagram: Indices, first: Indices, last: Indices
) -> Flags:
    """Whether each diagram shows that: by a constant shear, or by stations between its ends."""
    expected = _between(forces, x, first[diagram], last[diagram], x)
    has_inner = np.logical_or.reduceat((x > x[first][diagram]) & (x < x[last][diagram]), first)
    found = np.ones(len(first), dtype=bool)
    for keys in filter(None, (each & forces.keys() for each in _ALIKE)):
        size = np.max([np.abs(forces[key]) for key in keys], axis=0)
        slack = _TOLERANCE * np.maximum.reduceat(size, first)
        for key in keys:
            found &= np.maximum.reduceat(np.abs(forces[key] - expected[key]), first) <= slack
            if key in ("Vy", "Vz"):
                found &= has_inner | (np.abs(forces[key][last] - forces[key][first]) <= slack)
    return found

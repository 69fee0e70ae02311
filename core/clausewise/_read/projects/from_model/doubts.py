"""What the forces of a model's members show that keeps them from passing."""

from collections.abc import Iterator, Mapping

import numpy as np

from clausewise._graph.evaluate import Evaluator
from clausewise._model.structure import Rows, Structure
from clausewise._model.values import Columns
from clausewise._read.force_tables.row_kinds import listed
from clausewise._read.projects.from_model.coverage import Coverage
from clausewise._read.projects.structure import section_kind

# Up to this share of the lesser resistance to bending, it hardly matters which axis a moment has.
_STRAY = 0.02


def gaps_in(structure: Structure, rows: Rows) -> dict[str, str]:
    """The members whose forces miss a case or a part of their length, and which they miss."""
    names = list(structure.members)
    coverage = Coverage(rows, rows.member[:], len(names))
    length = np.array([structure.lengths.get(name, np.nan) for name in names])
    found = {names[index]: said for index, said in coverage.misfits(length, length)}
    cases = {each.step_of or each.name: each for each in rows.cases}
    needed = np.array([cases[name].passage is None for name in coverage.cases], dtype=bool)
    for index, absent in coverage.lacking(needed):
        name = names[index]
        deflects = structure.members[name]["member"].values.get("deflection_limit") is not None
        if missed := [each for each in absent if deflects or not cases[each].serviceability]:
            said = f"it has no forces in {listed(missed)}, though other members have"
            found[name] = f"{said}; {found[name]}" if name in found else said
    return found


def unassigned_moments(
    structure: Structure, rows: Rows, unknown_axes: Mapping[str, str]
) -> Iterator[tuple[str, str]]:
    """`unknown_axes` says of some members why their moments cannot be assigned to their axes."""
    if not unknown_axes:
        return
    names, member = list(structure.members), rows.member[:]
    moments = np.zeros(len(names))
    for key in rows.forces.keys() & {"My", "Mz"}:
        np.maximum.at(moments, member, np.abs(rows.forces[key][:]))
    limits: dict[int, float] = {}
    for name, moment in zip(names, moments.tolist(), strict=True):
        if name in unknown_axes and moment:
            scopes = structure.members[name]
            if id(scopes) not in limits:
                kind, values = section_kind(scopes["section"]), Evaluator(Columns([scopes]))
                known = kind().resistances(kind.made_of())
                both = [values(known[key]).item() if key in known else 0 for key in ("My", "Mz")]
                limits[id(scopes)] = _STRAY * min(both)
            if not moment <= limits[id(scopes)]:
                yield name, f"it bends, but {unknown_axes[name]}"

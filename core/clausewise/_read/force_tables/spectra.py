"""The results of a response spectrum have no sign, so each force acts in both directions."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from clausewise._model.structure import Floats, Indices, Rows
from clausewise._read import limits
from clausewise._read.names import Names

# While a file is read, these steps mark a spectrum's rows.
_MAX, _MIN = "Max of a spectrum", "Min of a spectrum"
_LEADING = ("N", "My", "Mz", "Vz", "Vy", "T")


def spectrum_step(step: str) -> str:
    return _MIN if step.casefold().startswith("min") else _MAX


def with_both_signs(rows: Rows, names: Names) -> Rows:
    """The rows, with each spectrum replaced by one step for each pattern of signs."""
    if not any(step in (_MAX, _MIN) for _, step in names.steps):
        return rows
    steps, of_case = names.steps, rows.case[:]
    names.forget_cases()
    numbers = np.full(len(steps), -1, dtype=np.int32)
    picked, cases, forces = [], [], []
    for index, (name, step) in enumerate(steps):
        if step not in (_MAX, _MIN):
            numbers[index] = names.case(name, step)
        elif step == _MAX or (name, _MAX) not in steps:
            halves = [steps.index(key) for key in ((name, _MAX), (name, _MIN)) if key in steps]
            at, sizes = _sizes(rows, [np.flatnonzero(of_case == each) for each in halves])
            acting = [key for key in _LEADING if key in sizes and sizes[key].any()]
            for signs in _patterns(acting):
                picked.append(at)
                cases.append(np.full(len(at), names.case(name, _label(signs)), dtype=np.int32))
                forces.append({key: signs.get(key, 1) * size for key, size in sizes.items()})
    plain = np.flatnonzero(numbers[of_case] >= 0)
    limits.check_rows(len(plain) + sum(map(len, picked)))
    order = np.concatenate([plain, *picked])
    return Rows(
        rows.member[order],
        np.concatenate([numbers[of_case[plain]], *cases]),
        names.cases,
        rows.x[order],
        {
            key: np.concatenate([column[plain], *(each[key] for each in forces)])
            for key, column in rows.forces.items()
        },
    )


def _sizes(rows: Rows, halves: list[Indices]) -> tuple[Indices, dict[str, Floats]]:
    """A spectrum's rows and the size of their forces. Max and Min at one station make one row."""
    if not all(
        np.array_equal(column[halves[0]], column[halves[-1]], equal_nan=True)
        for column in (rows.member, rows.x)
    ):
        halves = [np.sort(np.concatenate(halves))]
    return halves[0], {
        key: np.max([np.abs(column[at]) for at in halves], axis=0)
        for key, column in rows.forces.items()
    }


def _patterns(forces: Sequence[str]) -> Iterator[dict[str, int]]:
    """All of them: a check of torsion with bending and shear reads every force."""
    for signs in product((1, -1), repeat=len(forces)):
        yield dict(zip(forces, signs, strict=True))


def _label(signs: dict[str, int]) -> str:
    """Such as "Max My Vz, Min N"."""
    groups = (
        " ".join([word, *(key for key in signs if signs[key] == sign)])
        for word, sign in (("Max", 1), ("Min", -1))
        if sign in signs.values()
    )
    return ", ".join(groups) or "Max"

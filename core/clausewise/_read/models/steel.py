"""A model's sections and materials in the words of a project. Dimensions are in millimetres."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from clausewise._base.errors import Refusal
from clausewise._base.units.table import Dimension
from clausewise._model.fields import fields_of
from clausewise._model.materials import GRADES, Steel, find_grade
from clausewise._model.sections.catalogue import find_profile
from clausewise._read.models.data import ModelMaterial, ModelSection

if TYPE_CHECKING:
    from clausewise._read.models.table import Table

# The properties that a program may store, each with its symbol and its power of length.
STORED = {
    "area": ("A", 2),
    "inertia_y": ("Iy", 4),
    "inertia_z": ("Iz", 4),
    "torsion_constant": ("It", 4),
    "warping_constant": ("Iw", 6),
    "plastic_modulus_y": ("Wpl,y", 3),
    "plastic_modulus_z": ("Wpl,z", 3),
}
NOT_STEEL = "and not structural steel"
_STEEL = ("steel", "stahl", "acier")
# Types of material that are steel if their name is a grade.
_ANY_MATERIAL = ("basic", "basis", "metal", "metall", "other")
# Programs give it the type of any steel. It shows by a word, a standard, or its number or name.
_STAINLESS = re.compile(
    r"(?i)stainless|edelstahl|nichtrost|rostfrei|inox|austenit|duplex|1993-1-4|\b10088\b"
    r"|(?<![0-9.])1[.,]4[0-9]{3}(?![0-9])|\bX ?[0-9]+ ?Cr|\b(?:AISI|SUS|SS) ?3[0-9]{2}L?\b"
    r"|\b3(?:04|16)(?:L|Ti)\b"
)
# A workbook's numbers are read to nine decimals, which leaves a smaller one too few digits.
_SMALLEST = 1e-7


def stored_properties(table: Table, unit: str = "", **columns: str) -> list[dict[str, float]]:
    """Those of each row. `unit` is the file's unit of length, for columns that give none."""
    found: list[dict[str, float]] = [{} for _ in range(len(table))]
    for key, column in columns.items():
        power, values = STORED[key][1], table.numbers(column)
        if (values >= _SMALLEST).any():
            factor = table.factor(column, Dimension(0, power), unit and f"{unit}{power}")
            for row, value in zip(found, values.tolist(), strict=True):
                row |= {key: float(f"{value * factor:.9g}")} if value >= _SMALLEST else {}
    return found


def _section(kind: str, **dimensions: float) -> ModelSection:
    """A radius may be unknown, which is NaN."""
    given = {key: each for key, each in dimensions.items() if not math.isnan(each)}
    if lacking := [key for key in dimensions if key not in given and not key.startswith("r")]:
        return ModelSection(problem=f"lacks the dimension {lacking[0]} in the file")
    return ModelSection(keys={"kind": kind} | {k: f"{each:.7g} mm" for k, each in given.items()})


def rolled_i(h: float, b: float, tw: float, tf: float, r: float) -> ModelSection:
    return _section("rolled-i", h=h, bf=b, tw=tw, tf=tf, r=r)


def welded_i(
    h: float, tw: float, b: float, tf: float, b_bottom: float, tf_bottom: float
) -> ModelSection:
    bottom = {"bf_bottom": b_bottom, "tf_bottom": tf_bottom}
    unequal = {} if (b_bottom, tf_bottom) == (b, tf) else bottom
    return _section("welded-i", hw=h - tf - tf_bottom, tw=tw, bf=b, tf=tf, **unequal)


def box(h: float, b: float, tw: float, tf: float) -> ModelSection:
    return _section("welded-box", hw=h - 2 * tf, tw=tw, bf=b, tf=tf, b=b - 2 * tw)


def box_properties(h: float, b: float, tw: float, tf: float) -> tuple[float, float, float]:
    """A, Iy and Iz."""
    hi, bi = h - 2 * tf, b - 2 * tw
    return h * b - hi * bi, (b * h**3 - bi * hi**3) / 12, (h * b**3 - hi * bi**3) / 12


def tube(
    h: float, b: float, tw: float, tf: float, r: float, r_inner: float = math.nan
) -> ModelSection:
    if not math.isclose(tw, tf, rel_tol=1e-3):
        return box(h, b, tw, tf)
    # Files round their radii, and an inner one that falls short would thin the corner.
    inner = r_inner if r_inner > r - tw + 1e-6 else math.nan
    return _section("rectangular-hollow", h=h, b=b, t=tw, r=r, r_inner=inner)


def pipe(d: float, t: float) -> ModelSection:
    return _section("circular-hollow", d=d, t=t)


def angle(h: float, b: float, t: float, r: float, r_toe: float = math.nan) -> ModelSection:
    return _section("angle", h=h, b=b, t=t, r=r, r_toe=r_toe)


def is_angle(section: ModelSection) -> bool:
    with suppress(Refusal):
        return (section.keys.get("kind") or find_profile(section.profile).kind) == "angle"
    return False


def tee(h: float, b: float, tw: float, tf: float, r: float) -> ModelSection:
    return _section("tee", h=h, bf=b, tw=tw, tf=tf, r=r)


def channel(h: float, b: float, tw: float, tf: float, r: float) -> ModelSection:
    return _section("channel", h=h, bf=b, tw=tw, tf=tf, r=r)


def flat(h: float, b: float) -> ModelSection:
    return _section("flat", h=h, b=b)


def round_bar(d: float) -> ModelSection:
    return _section("round-bar", d=d)


def unknown_shape(shape: str) -> ModelSection:
    return ModelSection(problem=f'has the shape "{shape}", which is not read')


def material(
    kind: str,
    *names: str,
    notes: Sequence[str] = (),
    fy: float = math.nan,
    fu: float = math.nan,
    E: float = math.nan,
) -> ModelMaterial:
    """`kind` is the file's word for it, if it has one. Any of its `names` may hold a grade.

    Its `notes` give none, but may contradict it.
    """
    grade, words = next(filter(None, map(_grade, names)), None), (*names, *notes)
    if kind and kind.casefold() not in (*_STEEL, *(_ANY_MATERIAL if grade else ())):
        if kind.casefold() in ("concrete", "beton"):
            return ModelMaterial(problem="is concrete, and the file gives no reinforcement")
        return ModelMaterial(problem=f"is {kind.lower()}, {NOT_STEEL}")
    if any(map(_STAINLESS.search, words)):
        return ModelMaterial(problem=f"is stainless, {NOT_STEEL}")
    given = {key: each for key, each in {"fy": fy, "fu": fu, "E": E}.items() if each > 0}
    if grade is None:
        if "fy" not in given:
            return ModelMaterial(problem="has neither a known grade nor a yield stress")
        return ModelMaterial(keys={"kind": "steel", **_stresses(given)})
    for other_grade in () if "fy" in given else filter(None, map(_grade, words)):
        if GRADES[other_grade]["fy"] != GRADES[grade]["fy"]:
            return ModelMaterial(problem=f"has the grade {grade}, but the name of {other_grade}")
    usual = {key: fields_of(Steel)[key].read(GRADES[grade][key]) for key in given}
    # A grade knows up to which thickness its yield stress holds, so it is kept where they agree.
    other = {k: each for k, each in given.items() if abs(each / float(usual[k]) - 1) > 0.005}
    caution = f"the file gives it fy = {fy:.4g} MPa, which is used in place of that of {grade}"
    return ModelMaterial(
        keys={"grade": grade, **_stresses(other)}, caution=caution * ("fy" in other)
    )


def _stresses(values: Mapping[str, float]) -> dict[str, str]:
    return {key: f"{each:.6g} MPa" for key, each in values.items()}


def _grade(name: str) -> str | None:
    """From names such as "Steel S 235 JR (EN 10025-2)", "S355J2H" or "S235 | EN 1993-1-1"."""
    for each in (name, re.split(r"[(,]|\b(?:DIN|EN)\b", name)[0]):
        with suppress(Refusal):
            return find_grade(each)
    return None

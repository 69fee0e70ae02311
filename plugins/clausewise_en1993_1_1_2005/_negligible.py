"""Forces that are too small to ask for a buckling length or a lateral support that is missing.

They are measured against the buckling load of a very long member, and not against the section.
"""

from typing import Protocol

from clausewise.authoring import (
    Angle,
    Condition,
    Expr,
    ForceDiagram,
    Member,
    constant,
    maximum,
    minimum,
    pi,
    sqrt,
    step,
    where,
)
from clausewise_en1993_1_5_2006 import Strength

from ._kinds import Shape
from ._manifest import Details

_ORIGIN = "stands in for a missing length, only to tell whether a force is negligible"
# The least share of the section's resistance that is assumed, so that noise is always negligible.
_FLOOR = 0.02


def shear_modulus() -> Expr:
    return step("G", constant("81000 MPa"), "shear modulus")


class Loaded(Protocol):
    """A section under the forces of a row, in this code or in one that borrows `LongMember`."""

    @property
    def shape(self) -> Shape: ...
    @property
    def material(self) -> Strength: ...
    @property
    def compression(self) -> Expr: ...


class LongMember:
    """It is 300 radii of gyration long, or as long as any length that is known of the member."""

    def __init__(self, section: Loaded, diagram: ForceDiagram, member: Member) -> None:
        self._section, self._diagram, shape = section, diagram, section.shape
        weakest = minimum(shape.inertia_y, shape.inertia_z)
        self._inertia = shape.inertia_v if isinstance(shape, Angle) else weakest
        length = 300 * sqrt(self._inertia / shape.area)
        for key in (
            member.buckling_length_y,
            member.buckling_length_z,
            member.lateral_support_spacing,
        ):
            length = where(key.given, maximum(length, key), length)
        length = where(diagram.member.known, maximum(length, diagram.member.length), length)
        self._length = step("l_long", length, "length of a very long member", supplied=_ORIGIN)

    def _is_small(self, force: Expr, critical: Expr, size: Expr) -> Condition:
        yields = size * self._section.material.fy
        resistance = maximum(minimum(critical, yields), _FLOOR * yields)
        return force <= self._section.material.negligible_share * resistance

    @property
    def ignores_compression(self) -> Condition:
        section = self._section
        euler = pi**2 * section.material.E * self._inertia / self._length**2
        euler = step("N_cr,long", euler, "its Euler load", supplied=_ORIGIN)
        return self._is_small(section.compression, euler, section.shape.area)

    @property
    def critical_moment(self) -> Expr:
        """About the strong axis."""
        shape, E = self._section.shape, self._section.material.E
        critical = pi * sqrt(E * self._inertia * shear_modulus() * shape.torsion_constant)
        return step("M_cr,long", critical / self._length, "its critical moment", supplied=_ORIGIN)

    def ignores_moment(self, moment: Expr, modulus: Expr) -> Condition:
        """For a moment about the strong axis."""
        return self._is_small(abs(moment), self.critical_moment, modulus)

    @property
    def loads_are_near(self) -> Condition:
        """Whether the loads act on the section. Those far above or below can tip any member."""
        shape, height = self._section.shape, Details().load_height
        face = maximum(shape.inertia_y / shape.modulus_y, shape.inertia_z / shape.modulus_z)
        on_a_flange = height.is_("top") | height.is_("bottom")
        return ~height.given | on_a_flange | (abs(height) <= 1.1 * face)

    def is_stretched(self, moment: Expr, modulus: Expr) -> tuple[Condition, str]:
        """Where tension keeps a member straight at any length, and the reason in words.

        Tension in every fibre is enough under end moments. A point load on the top flange, between
        fixed ends, takes nearly three times as much if the section has no stiffness in torsion.
        """
        tension = self._diagram.member.N.lowest / self._section.shape.area
        reason = "the tension is three times the bending stress, so it keeps the member straight"
        return (tension >= 3 * abs(moment) / modulus) & self.loads_are_near, reason

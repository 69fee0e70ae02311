"""A member of any section under its forces, as far as axial force goes."""

from functools import cached_property

from clausewise.authoring import (
    Angle,
    Caution,
    Channel,
    CircularHollow,
    Condition,
    Expr,
    ForceDiagram,
    Forces,
    Guard,
    Walled,
    Walls,
    caution,
    maximum,
    minimum,
    not_applicable,
    out_of_scope,
    sqrt,
    step,
    where,
)

from ._manifest import Code, Details
from ._planes import Box, ChannelWalls, Flanged, Plane, TurnedPlane
from ._profiles import Profile, Stresses
from ._steel import Material

Covered = Flanged | CircularHollow | Profile

# d/t of a round tube of Fe 360, for each method.
TUBE_LIMITS = (90, 70, 50)
TUBES = "Bild 13 is for flat walls; the limits for round tubes are those of EN 1993-1-1, Table 5.2"

LONG = "stands in for a missing length, only to tell whether a force is negligible"


class Bar:
    def __init__(
        self,
        section: Covered,
        material: Material,
        member: Details,
        forces: Forces,
        diagram: ForceDiagram,
        code: Code,
    ) -> None:
        self.section, self.material, self.member = section, material, member
        self.forces, self.diagram, self.code = forces, diagram, code
        self.fy = material.fy
        #: The section under My if it has flanges and webs, and under Mz if it is a box.
        self.plated: Plane | None = None
        self.turned: TurnedPlane | None = None
        if isinstance(section, Walled):
            self.plated = Plane(Walls(section), material, member, forces, diagram)
            self.turned = TurnedPlane(self.plated, material) if isinstance(section, Box) else None
        elif isinstance(section, Channel):
            self.plated = Plane(ChannelWalls(section), material, member, forces, diagram)
        self.profile = Stresses(section, material) if isinstance(section, Profile) else None
        self.compression = step("N_c", -forces.N, "compressive force", clause="Stabilität")

    @cached_property
    def fatigue(self) -> Caution:
        text = "the member is part of a bridge, and the draft's rules do not check its fatigue"
        return caution(~self.member.structure.is_("building"), text, any_row=True)

    def negligible(self, force: Expr, size: Expr) -> Condition:
        """Whether a force is a mere trace of the one at which this area or modulus yields."""
        return abs(force) <= self.code.negligible_share * size * self.fy

    @cached_property
    def slack(self) -> Guard:
        """For a rule on buckling under compression."""
        return not_applicable(self.member.tension_only, "the brace goes slack in compression")

    @cached_property
    def long_length(self) -> Expr:
        """300 radii of gyration, or any greater length that is known of the member."""
        section, member, whole = self.section, self.member, self.diagram.member
        length = 300 * sqrt(self.least_inertia / section.area)
        keys = member.buckling_length_y, member.buckling_length_z, member.lateral_support_spacing
        for key in keys:
            length = where(key.given, maximum(length, key), length)
        length = where(whole.known, maximum(length, whole.length), length)
        return step("l_long", length, "length of a very long member", supplied=LONG)

    @cached_property
    def least_inertia(self) -> Expr:
        section = self.section
        if isinstance(section, Angle):
            return section.area * section.radius_v**2
        return minimum(section.inertia_y, section.inertia_z)

    def negligible_if_long(self, force: Expr, critical: Expr, size: Expr) -> Condition:
        """Likewise of a very long member's critical force, taken as at least 2 % of yielding."""
        yields = size * self.fy
        resistance = maximum(minimum(critical, yields), 0.02 * yields)
        return force <= self.code.negligible_share * resistance

    @cached_property
    def effective_area(self) -> Expr:
        if self.plated:
            return self.plated.compressed.area
        outstands = self.profile and self.profile.outstands
        return outstands.area if outstands else self.section.area

    @cached_property
    def tube_slenderness(self) -> Expr:
        assert isinstance(self.section, CircularHollow)
        ratio = self.section.d / (self.section.t * self.material.epsilon**2)
        return step("β_d", ratio, "slenderness of the tube, as if of Fe 360", supplied=TUBES)

    @property
    def shell_guards(self) -> list[Guard]:
        """For a rule that compresses the wall of a round tube."""
        if not isinstance(self.section, CircularHollow):
            return []
        limit = (
            f"the tube is more slender than d/t = {TUBE_LIMITS[0]}·235 MPa/σf, so it buckles as a "
            "shell, for which the paper has no formula"
        )
        section, forces, thin = self.section, self.forces, self.tube_slenderness > TUBE_LIMITS[0]
        stress = (abs(forces.My) + abs(forces.Mz) + abs(forces.T)) / section.modulus_y
        stress += 2 * (abs(forces.Vy) + abs(forces.Vz)) / section.area
        # A shell's strength falls more slowly than this, in compression and in shear.
        strength = self.fy * (TUBE_LIMITS[0] / self.tube_slenderness) ** 2
        tie = (forces.N > 0) & (stress <= self.code.negligible_share * strength)
        return [
            not_applicable(
                thin & tie, "the thin tube is in tension, and its other forces are negligible"
            ),
            out_of_scope(thin, limit),
        ]

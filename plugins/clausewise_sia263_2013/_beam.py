"""4.5.2 and Anhang B: the resistance of a member to lateral buckling."""

from functools import cached_property, reduce
from operator import or_

from clausewise.authoring import (
    Angle,
    BucklingUnderMz,
    Condition,
    Expr,
    Flange,
    Flat,
    ForceDiagram,
    Guard,
    RolledI,
    Tee,
    WeldedBox,
    WeldedI,
    column_curve,
    compresses_braced_flange,
    maximum,
    minimum,
    not_applicable,
    out_of_scope,
    pi,
    sqrt,
    step,
    subscripted,
    where,
)
from clausewise_en1993_1_1_2005 import LongMember, shear_modulus

from ._kinds import Box, ISection, Open, Shape
from ._manifest import Details
from ._section import CrossSection
from ._steel import Material
from ._strut import elastic_buckling

_AT_MOST = "Anhang B knows neither the height of the loads nor unequal flanges, so theory bounds it"
_EDGE = "the three-factor formula for a uniform load that acts on the compressed edge"
_LONG = (
    "no lateral supports are given and the moment is small, so the member is taken to be very long"
)
# The share of a very long member's critical moment up to which that may stand in for the real one.
_OWN_WEIGHT = 0.4**2
_SPAN = "the member's greatest moment when this span buckles"


class Joined:
    """The section under the greatest N, My and Mz in the member, as its checks take them."""

    def __init__(
        self, shape: Shape, material: Material, diagram: ForceDiagram, member: Details
    ) -> None:
        self.section = CrossSection(shape, material, diagram.greatest, member)


class Reduction:
    """(9) and (10) for one critical moment."""

    def __init__(
        self, material: Material, modulus: Expr, critical: Expr, alpha: Expr, mark: str = ""
    ) -> None:
        slenderness = sqrt(modulus * material.fy / critical)
        slenderness = step(subscripted("λ̄_D", mark), slenderness, "slenderness", clause="4.5.2.3")
        phi = subscripted("Φ_D", mark)
        chi = column_curve(slenderness, alpha, plateau=0.4, symbol=phi, clause="4.5.2.3")
        self.chi = step(subscripted("χ_D", mark), chi, "reduction factor", clause="(10)")
        self.resistance = step(
            subscripted("M_D,Rd", mark),
            self.chi * modulus * material.fy / material.gamma,
            "resistance to lateral buckling",
            clause="(9)",
        )


def imperfection(shape: object) -> Expr:
    if isinstance(shape, ISection | WeldedBox):
        alpha = 0.21 if isinstance(shape, RolledI) else 0.49
        return step("α_D", alpha, "imperfection factor", clause="4.5.2.3")
    origin = "no value is confirmed for this section, so it takes that of welded sections"
    return step("α_D", 0.49, "imperfection factor", supplied=origin)


def _own_weight(
    long: LongMember, moment: Expr, sideways: Condition, member: Details
) -> tuple[Condition, Expr]:
    """Where a very long member may stand in for one without supports, and its critical moment.

    A beam must name its supports. A strut, which has a buckling length `sideways`, need not.
    """
    critical = step("M_cr,l", long.critical_moment, "critical moment", supplied=_LONG)
    small = (abs(moment) <= _OWN_WEIGHT * critical) & long.loads_are_near
    return (sideways | member.tension_only) & small, critical


class AnnexB:
    """The critical moment of an I-section between two lateral supports."""

    def __init__(self, section: CrossSection, diagram: ForceDiagram) -> None:
        self._section, self._length = section, diagram.unbraced_length

    def _radius(self, flange: Flange) -> Expr:
        """That of the effective flange with a third of the compressed web."""
        tip, t_w = self._section.effective.losses[flange].tip, self._section.plates.web_thickness
        assert tip is not None
        width = where(tip == 0, flange.width, flange.width - 2 * tip)
        web = maximum(flange.to_centroid - flange.thickness, 0) / 3
        inertia = (flange.thickness * width**3 + web * t_w**3) / 12
        radius = sqrt(inertia / (flange.thickness * width + web * t_w))
        text = "radius of gyration of the compression chord"
        return step(subscripted("i_D", flange.mark), radius, text, clause="B.5, Figur 40")

    def critical_moment(self, eta: Expr | None, mark: str = "") -> Expr:
        """Without `eta`, the moment is uniform."""
        section, length = self._section, self._length
        shape, plates, E = section.shape, section.plates, section.material.E
        assert isinstance(shape, RolledI | WeldedI)

        def named(symbol: str, value: Expr, description: str, clause: str) -> Expr:
            return step(subscripted(symbol, mark), value, description, clause=clause)

        modulus = plates.if_uneven(
            lambda: plates.compressed(section.forces.My, lambda f: shape.inertia_y / f.to_centroid),
            shape.modulus_y,
        )
        stiffness = sqrt(shear_modulus() * shape.torsion_constant * E * shape.inertia_z)
        uniform, reduced = pi / (length * modulus) * stiffness, length
        if eta is not None:
            uniform = eta * uniform
            reduced = named("L_K", length / sqrt(eta), "buckling length of the chord", "B.5")
        uniform = named("σ_Dv", uniform, "part from uniform torsion", "(92)")
        radius = plates.compressed(section.forces.My, self._radius)
        warping = named("σ_Dw", pi**2 * E / (reduced / radius) ** 2, "part from warping", "(93)")
        # A slender web distorts, so B.4 counts no uniform torsion in class 4.
        stress = where(section.slender, warping, sqrt(uniform**2 + warping**2))  # jumps: B.4
        stress = named("σ_cr,D", stress, "critical stress", "(91), B.4")
        return named("M_cr,B", modulus * stress, "critical moment of the span", "(90)")


class Beam:
    def __init__(
        self, shape: Open | Box, joined: Joined, diagram: ForceDiagram, member: Details
    ) -> None:
        self._section = section = joined.section
        self._diagram, self._typed = diagram, member.critical_moment
        self.elastic = elastic = elastic_buckling(section, diagram)
        material, typed = section.material, member.critical_moment
        My, braced, line = section.forces.My, member.braced_flange, diagram.member.My

        self._held = compresses_braced_flange(My, member)
        if isinstance(shape, Angle):
            # Which of its legs is compressed is not known.
            self._held = braced.is_("both")
        # A solved critical moment is the whole member's, and the other flange may buckle.
        other = where(My > 0, -line.lowest, line.highest)
        buckles = diagram.has_free_end | ~material.negligible(other, shape.modulus_y)
        held = braced.is_("both") | (self._held & ~(elastic.solved & ~typed.given & buckles))
        unknown = ~member.lateral_support_spacing.given & ~typed.given & ~elastic.solved
        long = LongMember(section, diagram, member)
        small = long.ignores_moment(My, section.elastic_y)
        stretched, reason = long.is_stretched(My, section.elastic_y)
        self.exemptions: list[tuple[Condition, str]] = [
            (My == 0, "there is no My"),
            (held, "the compression flange is braced"),
            (unknown & small, "My is negligible, and there are no lateral supports"),
            (unknown & stretched, reason),
        ]
        if isinstance(shape, Box | Flat):
            # The margin forgives the rounding of the two sums, where a box is square.
            wide = shape.inertia_y <= 1.001 * shape.inertia_z
            self.exemptions.insert(1, (wide, "y is not the strong axis"))
        self.tips = ~reduce(or_, (condition for condition, _ in self.exemptions))
        is_long, assumed = _own_weight(long, My, member.buckling_length_z.given, member)
        self._long = unknown & is_long
        self.computed = self.tips & ~typed.given & ~self._long
        #: Whether its compression flange is free between supports, as Anhang B assumes.
        self.spanned = self.computed & ~self._held & ~diagram.has_free_end

        if section.walled:
            theory = section.plates.compressed(My, elastic.critical_moment)
        else:
            theory = where(My >= 0, elastic.critical_moment(True), elastic.critical_moment(False))
        self.theory = where(typed.given, typed, where(self._long, assumed, theory))
        self._alpha = imperfection(shape)
        self.reduction = Reduction(material, section.modulus_y, self._critical(), self._alpha)
        of_buckling = abs(My) <= material.negligible_share * self.reduction.resistance
        self.slight = section.slight_My & (~self.tips | of_buckling)

    def _critical(self) -> Expr:
        section, diagram = self._section, self._diagram
        if not isinstance(section.shape, ISection):
            return self.theory
        # Figur 41 ends at −0.5, and its value there is safe beyond.
        psi = maximum(diagram.moment_ratio, -0.5)
        eta = step("η", 1.75 - 1.05 * psi + 0.3 * psi**2, "factor for the diagram", clause="(94)")
        by_annex = AnnexB(section, diagram).critical_moment(eta)
        peak, own = abs(section.forces.My), abs(diagram.span.My.compressing)
        scaled = step("M_cr,s", by_annex * peak / own, "critical moment", supplied=_SPAN)
        by_annex = where(diagram.span.known & (own < peak), scaled, by_annex)
        bounded = step("M_cr,D", minimum(by_annex, self.theory), "the lesser", supplied=_AT_MOST)
        # Anhang B is for a span between forks. Theory also solves for all other supports.
        formula = ~self.elastic.solved
        if section.uneven is not None:
            formula &= ~section.uneven
        applies = (
            ~self._typed.given & ~self._held & ~diagram.overhangs & (formula | section.slender)
        )
        return where(applies & ~self._long, bounded, self.theory)  # jumps: B.4

    @cached_property
    def uniform_resistance(self) -> Expr:
        """M_D,Rd,min of (51): the resistance to a uniform moment."""
        section = self._section
        critical = minimum(AnnexB(section, self._diagram).critical_moment(None, "min"), self.theory)
        return Reduction(
            section.material, section.modulus_y, critical, self._alpha, "min"
        ).resistance

    @property
    def guards(self) -> list[Guard]:
        guards = self.elastic.guards(self.computed)
        if isinstance(self._section.shape, ISection):
            reason = (
                "B.4 counts no uniform torsion in class 4, and Anhang B has no formula for a free "
                "end; give critical_moment"
            )
            free = self._section.slender & self._diagram.overhangs & ~self._held & ~self.slight
            guards.append(out_of_scope(self.computed & free, reason))
        return guards

    @property
    def lesser(self) -> Guard:
        """A trace of a moment of the other sign would make a strut of a beam-column."""
        smaller = abs(self._diagram.greatest.My) < abs(self._diagram.member.My.greatest)
        return not_applicable(smaller & self.slight, "the greater moment of the other sign governs")


class LyingFlat:
    """A section that Mz bends about its strong axis."""

    def __init__(
        self,
        shape: Box | Tee | Flat,
        joined: Joined,
        diagram: ForceDiagram,
        member: Details,
    ) -> None:
        section, typed = joined.section, member.critical_moment
        E, G = section.material.E, shear_modulus()
        width: Expr = shape.bf if isinstance(shape, Tee) else shape.b
        if isinstance(shape, WeldedBox):
            width = maximum(shape.bf, shape.bf_bottom)
        theory = BucklingUnderMz(
            diagram,
            inertia_y=shape.inertia_y,
            inertia_z=shape.inertia_z,
            torsion_constant=shape.torsion_constant,
            width=width,
            E=E,
            G=G,
        )
        spacing, solved = member.lateral_support_spacing, theory.solved
        length = step(
            "L_D,z",
            theory.length,
            "length between the lateral supports",
            supplied="it buckles along z, so no length that is given for that direction is longer",
        )
        critical = pi / length * sqrt(G * shape.torsion_constant * E * shape.inertia_y)
        critical = step("M_cr,z", critical, "critical value of a uniform Mz", clause="(90), (92)")
        offset = 0.46 * width / 2 * pi**2 * E * shape.inertia_y / length**2
        loaded = 1.12 * (sqrt(critical**2 + offset**2) - offset)
        loaded = step("M_cr,z,q", loaded, "the same under loads on its edge", supplied=_EDGE)
        critical = where(solved, theory.critical_moment, minimum(critical, loaded))
        Mz, unknown = section.forces.Mz, ~spacing.given & ~typed.given & ~solved
        long = LongMember(section, diagram, member)
        is_long, assumed = _own_weight(long, Mz, member.buckling_length_y.given, member)
        is_long &= unknown
        self.theory = where(typed.given, typed, where(is_long, assumed, critical))
        free_end = diagram.has_free_end & ~solved
        self.reduction = Reduction(
            section.material, section.modulus_z, self.theory, imperfection(shape), "z"
        )

        small = long.ignores_moment(Mz, shape.modulus_z)
        stretched, reason = long.is_stretched(Mz, shape.modulus_z)
        self.exemptions = [
            (shape.inertia_z <= 1.001 * shape.inertia_y, "z is not the strong axis"),
            (Mz == 0, "there is no Mz"),
            (member.braced_flange.is_("both"), "both flanges are braced"),
            ((unknown | free_end) & small, "Mz is negligible"),
            (unknown & stretched, reason),
        ]
        self.tips = ~reduce(or_, (condition for condition, _ in self.exemptions))
        computed = self.tips & ~typed.given & ~is_long
        reason = "a free end needs a diagram of Mz that reaches it, or else critical_moment"
        self.guards = [
            *diagram.guards(computed),
            out_of_scope(computed & free_end, reason),
        ]

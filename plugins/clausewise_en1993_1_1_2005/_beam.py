"""6.3.2: the resistance of a member to lateral-torsional buckling."""

from collections.abc import Callable
from functools import reduce
from operator import or_

from clausewise.authoring import (
    Angle,
    Channel,
    Condition,
    ElasticBuckling,
    Expr,
    Flat,
    ForceDiagram,
    Guard,
    Tee,
    Walls,
    WeldedBox,
    column_curve,
    compresses_braced_flange,
    minimum,
    not_applicable,
    sqrt,
    step,
    subscripted,
    where,
)
from clausewise_en1993_1_5_2006 import Material

from ._curves import lateral
from ._kinds import Box, ISection, Open, Shape
from ._manifest import Code, Details
from ._moment_factors import correction
from ._negligible import LongMember, shear_modulus
from ._section import CrossSection


class Joined:
    """The section under the greatest N, My and Mz in the member, as its checks take them."""

    def __init__(
        self, shape: Shape, material: Material, diagram: ForceDiagram, code: Code, member: Details
    ) -> None:
        forces, peak = diagram.greatest, diagram.member.My.greatest
        self.is_lesser = lesser = abs(forces.My) < abs(peak)
        #: Where each span of a box takes the greatest My of either sign, as it does that of Mz.
        self.at_peak: Condition | None = None
        if isinstance(shape, Box):
            forks = member.braced_flange.is_("none") & ~diagram.has_flange_supports
            self.at_peak = lesser & diagram.has_inner_supports & forks
            if (uneven := Walls(shape).uneven) is not None:
                self.at_peak &= ~uneven
            forces = forces.replace(My=where(self.at_peak, peak, forces.My))
        self.section = CrossSection(shape, material, forces, code, member)
        # In a span of its own, the lesser moment may have the worse shape.
        self._lesser = lesser & (~diagram.has_inner_supports | self.section.slight_My)

    def lesser(self, beam: "Beam | None") -> Guard:
        """The smaller of sagging and hogging counts only where the two flanges differ."""
        idle = self._lesser if beam is None else self._lesser & beam.flanges_alike
        return not_applicable(idle, "the greater moment of the other sign governs")


def elastic_buckling(section: CrossSection, diagram: ForceDiagram) -> ElasticBuckling:
    shape, E, G = section.shape, section.material.E, shear_modulus()
    if isinstance(shape, Channel | Tee | Angle | Flat):
        return ElasticBuckling(shape, diagram, E=E, G=G)
    assert section.effective is not None
    return ElasticBuckling(section.effective.plates, diagram, E=E, G=G)


class Unbraced:
    """What a moment about the strong axis needs where the member names no lateral supports."""

    def __init__(self, section: CrossSection, diagram: ForceDiagram, member: Details) -> None:
        self._long, self._section, self._member = (
            LongMember(section, diagram, member),
            section,
            member,
        )

    def exemptions(self, unknown: Condition, axis: str) -> list[tuple[Condition, str]]:
        section, member = self._section, self._member
        moment, modulus, sideways = {
            "y": (section.forces.My, section.modulus_y, member.buckling_length_z),
            "z": (section.forces.Mz, section.modulus_z, member.buckling_length_y),
        }[axis]
        spared = unknown & (abs(moment) <= section.code.lambda_LT_0**2 * self._long.critical_moment)
        spared &= self._long.loads_are_near
        if not isinstance(section.shape, Angle):
            # A beam must name its supports. A strut or a brace need not, to carry its own weight.
            spared &= sideways.given | member.tension_only
        small = unknown & self._long.ignores_moment(moment, modulus)
        stretched, reason = self._long.is_stretched(moment, modulus)
        return [
            (small, f"M{axis} is negligible, and there are no lateral supports"),
            (spared, "the moment is at most λ̄LT,0²·Mcr of a very long member, as 6.3.2.2(4) asks"),
            (unknown & stretched, reason),
        ]


class Beam:
    def __init__(
        self, shape: Open | Box, joined: Joined, diagram: ForceDiagram, member: Details
    ) -> None:
        self._section = section = joined.section
        self._diagram, self._typed, self._at_peak = diagram, member.critical_moment, joined.at_peak
        self.elastic = elastic = elastic_buckling(section, diagram)
        self._alpha, typed = lateral(shape, section.code), member.critical_moment
        value = section.with_modulus(self._resistance)
        self.resistance = step("M_b,Rd", value, "resistance to lateral buckling")

        My, braced, line = section.forces.My, member.braced_flange, diagram.member.My
        held = compresses_braced_flange(My, member)
        # The critical factor is the member's, so a braced flange is not exempt if the other
        # buckles.
        other = where(My > 0, -line.lowest, line.highest)
        buckles = diagram.has_free_end | ~section.material.negligible(other, shape.modulus_y)
        held = held & ~(elastic.solved & ~typed.given & buckles)
        # Which of an angle's legs My compresses is not known.
        held = braced.is_("both") if isinstance(shape, Angle) else braced.is_("both") | held
        unknown = ~member.lateral_support_spacing.given & ~typed.given & ~elastic.solved
        self.exemptions: list[tuple[Condition, str]] = [
            (My == 0, "there is no My"),
            (held, "the compression flange is braced"),
            *Unbraced(section, diagram, member).exemptions(unknown, "y"),
        ]
        if isinstance(shape, Box | Flat):
            # The margin forgives the rounding of the two sums, where a box is square.
            depth = shape.depth if isinstance(shape, WeldedBox) else shape.h
            wide = depth <= 1.001 * section.width
            self.exemptions.insert(1, (wide, "the section is no deeper than it is wide"))
        self.tips = ~reduce(or_, (condition for condition, _ in self.exemptions))
        # A solved critical moment holds for the whole member, whichever flange is braced.
        self.flanges_alike = ~braced.is_("top", "bottom") | (
            elastic.solved & ~typed.given & buckles
        )
        self.flanges_alike &= elastic.solved | ~elastic.destabilised
        if section.uneven is not None:
            self.flanges_alike = ~section.uneven & self.flanges_alike
        elif isinstance(shape, Tee):
            self.flanges_alike &= section.slight_My
        of_buckling = abs(My) <= section.code.negligible_share * self.resistance
        self.slight = section.slight_My & (~self.tips | of_buckling)
        # Where the critical moment is worked out here, and not given.
        self.computed = self.tips & ~typed.given

    def _critical(self, side: str) -> Expr:
        section, typed = self._section, self._typed
        if isinstance(section.shape, ISection | Box):
            assert section.effective is not None
            plates = section.effective.plates
            own = self.elastic.critical_moment(plates.bottom if side == "bottom" else plates.top)
        else:
            own = self.elastic.critical_moment(side != "bottom")
        if self._at_peak is not None:
            diagram = self._diagram
            own = where(
                self._at_peak, own * abs(diagram.member.My.greatest / diagram.greatest.My), own
            )
        return where(typed.given, typed, own)

    @property
    def critical_share(self) -> Expr:
        """My over Mcr, or zero if the member does not buckle laterally."""
        return where(
            self.tips, abs(self._section.forces.My) / self._section.by_side(self._critical), 0
        )

    def _resistance(self, modulus: Expr, mark: str, side: str) -> Expr:
        section = self._section
        code, fy = section.code, section.material.fy

        def symbol(name: str) -> str:
            return subscripted(name, mark, side)

        slenderness = sqrt(modulus * fy / self._critical(side))
        slenderness = step(symbol("λ̄_LT"), slenderness, "relative slenderness")
        chi = column_curve(slenderness, self._alpha, symbol=symbol("Φ_LT"))
        if isinstance(section.shape, ISection):
            rolled = code.lateral_buckling_method.is_("rolled")
            if section.uneven is not None:
                # Unequal flanges have no rolled section that they are equivalent to.
                rolled = rolled & ~section.uneven
            chi = where(rolled, self._rolled(slenderness, symbol), chi)  # jumps: between methods
        # 6.3.2.2(4)
        chi = where(slenderness <= code.lambda_LT_0, 1, chi)  # jumps: at λ̄LT,0
        return step(symbol("χ_LT"), chi, "reduction factor") * modulus * fy / code.gamma_M1

    def _rolled(self, slenderness: Expr, symbol: Callable[[str], str]) -> Expr:
        """(6.57) and (6.58)."""
        code, beta = self._section.code, self._section.code.beta_LT
        phi = 0.5 * (1 + self._alpha * (slenderness - code.lambda_LT_0) + beta * slenderness**2)
        phi = step(symbol("Φ′_LT"), phi, "auxiliary value of the curve")
        curve = 1 / (phi + sqrt(phi**2 - beta * slenderness**2))
        k_c = correction(self._diagram)
        f = minimum(1 - 0.5 * (1 - k_c) * (1 - 2 * (slenderness - 0.8) ** 2), 1)
        f = step(symbol("f"), f, "factor for the moment diagram")
        # The bound for high loads already stands for the worst diagram.
        modified = code.modify_chi_LT & (self.elastic.solved | ~self.elastic.destabilised)
        return minimum(where(modified, curve / f, curve), 1, 1 / slenderness**2)

"""Bild 12: the moment at which a girder buckles sideways."""

from functools import cached_property, reduce
from operator import or_
from typing import Any

from clausewise.authoring import (
    BucklingKeys,
    Caution,
    Channel,
    Condition,
    Expr,
    Flange,
    Guard,
    WeldedI,
    caution,
    incomplete,
    maximum,
    minimum,
    moment_gradient_factor,
    not_applicable,
    out_of_scope,
    pi,
    sqrt,
    step,
    subscripted,
    where,
)

from ._bar import LONG, Bar
from ._beam import Girder
from ._steel import GEOMETRY, imperfection
from ._strut import Strut

_WAGNER = (
    "the paper ignores that a smaller compression flange lowers the critical moment, so its check "
    "is repeated with the lateral stiffness of two such flanges"
)
# The share of a very long member's critical moment up to which a strut needs no lateral supports.
_OWN_WEIGHT = 0.16
SMALL = "even a very long member would bear several times this moment"
FREE_END = "the paper gives no length for lateral buckling of a span with a free end"
_GRADIENT = "the paper gives no values for η; this is Basler and Thürlimann's factor C"


def _chord_radius(girder: Girder, flange: Flange) -> Expr:
    walls, compressed = girder.walls, girder.plated.compressed.flanges[flange]
    sixth = walls.section.web_area / 6

    def radius(inertia: Expr, area: Expr) -> Expr:
        if walls.web_arm is not None:
            inertia += sixth * walls.web_arm**2
        return sqrt(inertia / (area + sixth))

    inertia, area = flange.thickness * flange.width**3 / 12, flange.thickness * flange.width
    if isinstance(girder.beam.section, Channel):
        # The sixth of the web lies at one edge of the flange.
        area -= compressed.lost_area
        width = area / flange.thickness
        offset = area * sixth / (area + sixth) * (width - walls.web_thickness) ** 2 / 4
        value = radius(area * width**2 / 12 + offset, area)
    else:
        effective = radius(inertia - compressed.lost_inertia, area - compressed.lost_area)
        value = where(compressed.thin, effective, radius(inertia, area))
    return flange.step(
        "i",
        value,
        "radius of gyration of the effective compression flange with a sixth of the web",
        supplied="the paper does not say how much of the web acts; Basler takes a sixth",
    )


def support_guards(girder: Girder) -> list[Guard]:
    """For a rule that needs the distance between the lateral supports."""
    plane = girder.plated
    return [
        *girder.bar.diagram.guards(plane.can_buckle),
        out_of_scope(plane.can_buckle & plane.overhangs, FREE_END),
    ]


def _long_critical_moment(bar: Bar) -> Expr:
    K = bar.section.torsion_constant
    critical = pi * sqrt(bar.material.E * bar.least_inertia * bar.material.G * K) / bar.long_length
    return step("M_cr,long", critical, "its critical moment", supplied=LONG)


def too_small_to_tip(bar: Bar, moment: Expr, modulus: Expr) -> Condition:
    """Whether a moment about the strong axis is negligible, however far apart the supports are."""
    return bar.negligible_if_long(abs(moment), _long_critical_moment(bar), modulus)


def loads_are_near(bar: Bar) -> Condition:
    """Whether the loads act on the section. Those far above or below can tip any member."""
    section, height = bar.section, bar.member.load_height
    face = maximum(section.inertia_y / section.modulus_y, section.inertia_z / section.modulus_z)
    on_a_flange = height.is_("top") | height.is_("bottom")
    return ~height.given | on_a_flange | (abs(height) <= 1.1 * face)


def is_own_weight(bar: Bar, moment: Expr, modulus: Expr) -> Condition:
    """Whether even a very long member would bear several times this moment."""
    return abs(moment) <= _OWN_WEIGHT * minimum(_long_critical_moment(bar), modulus * bar.fy)


def _needs_no_supports(bar: Bar, moment: Expr, modulus: Expr) -> list[tuple[Condition, str]]:
    """A beam must name its supports. A strut or a tie need not, to carry its own weight."""
    member, diagram = bar.member, bar.diagram
    unknown = ~member.lateral_support_spacing.given & ~BucklingKeys().critical_moment.given
    unknown &= ~diagram.has_free_end & loads_are_near(bar)
    strut = (member.buckling_length_y.given & member.buckling_length_z.given) | member.tension_only
    # Tension in every fibre is enough under end moments. A point load on the top flange, between
    # fixed ends, takes nearly three times as much if the section has no stiffness in torsion.
    stretched = diagram.member.N.lowest / bar.section.area >= 3 * abs(moment) / modulus
    return [
        (unknown & strut & is_own_weight(bar, moment, modulus), SMALL),
        (
            unknown & stretched,
            "the tension is three times the bending stress, so it keeps the member straight",
        ),
    ]


def gradient_factor(psi: Expr, mark: str = "") -> Expr:
    return step(
        subscripted("η_M", mark),
        moment_gradient_factor(psi),
        "factor η for the moment gradient",
        supplied=_GRADIENT,
    )


class LateralBuckling:
    def __init__(self, girder: Girder) -> None:
        self._girder, plane = girder, girder.plated
        beam, member, self._M = girder.beam, girder.bar.member, plane.moment
        self._hinge = beam.plastic & ~beam.slight(plane)
        slight = too_small_to_tip(girder.bar, self._M, girder.walls.section.modulus_y)
        unknown = ~member.lateral_support_spacing.given & slight
        # The cases in which Bild 12 has nothing to say.
        self.idle = [
            *plane.stable_cases,
            (unknown, f"{plane.name} is negligible, and no lateral supports are given"),
            *_needs_no_supports(girder.bar, self._M, girder.walls.section.modulus_y),
            (
                self._hinge & beam.lengths_known,
                "the capacity is plastic, so the rule lateral-support applies instead",
            ),
        ]
        self.free = ~reduce(or_, (case for case, _ in self.idle))

    def guards(self, moment: Expr) -> list[Guard]:
        """Without its critical length, a plastic row is checked here too, but cannot fail."""
        reason = (
            f"{self._girder.plated.name} exceeds the elastic capacity in lateral buckling, and the "
            "plastic method's critical length is not given"
        )
        return [
            *(not_applicable(*case) for case in self.idle),
            *support_guards(self._girder),
            incomplete(self._hinge & (abs(self._M) > moment), reason),
        ]

    def _capacity(self, flange: Flange, inertia_z: Expr, star: str, **origin: Any) -> Expr:
        girder, plane = self._girder, self._girder.plated
        section, material = girder.walls.section, girder.bar.material
        fy, E = material.fy, material.E

        def named(symbol: str, value: Expr, description: str) -> Expr:
            return step(subscripted(symbol, flange.mark), value, description, **origin)

        length = plane.step("l", plane.unbraced_length, "spacing of the lateral supports", **origin)
        psi = plane.step(
            "ψ", plane.moment_ratio, "moment ratio between the lateral supports", supplied=_GRADIENT
        )
        eta = gradient_factor(psi, plane.mark)
        K = step("K", section.torsion_constant, "torsion constant", supplied=GEOMETRY)

        # Critical stresses are the whole section's; only the capacity is the effective one's.
        whole = section.inertia_y / flange.to_centroid
        whole = flange.step(
            "W_x,0", whole, "whole section's modulus at the compressed fibre", GEOMETRY
        )
        torsion = eta * pi / (length * whole) * sqrt(material.G * K * E * inertia_z)
        sigma_v = named(f"σ_DV{star}", minimum(torsion, 2 * fy / 3), "St. Venant part")
        slenderness = length / (_chord_radius(girder, flange) * sqrt(eta))
        sigma_w = material.buckling_stress(
            subscripted("σ_DW", flange.mark),
            named("λ_D", slenderness, "slenderness of the compression flange"),
            imperfection("a"),
            f"D,{flange.mark}".rstrip(","),
        )
        both = minimum(sqrt(sigma_v**2 + sigma_w**2), fy)
        sigma = named(f"σ_D{star}", both, "lateral buckling stress")
        if plane is girder.beam.turned:
            return sigma * girder.beam.modulus_z
        return sigma * plane.bent[flange].at_compressed_fibre

    @cached_property
    def moment(self) -> Expr:
        walls = self._girder.walls
        value = walls.compressed(
            self._M,
            lambda each: self._capacity(each, walls.section.inertia_z, "", clause="Bild 12"),
        )
        return self._girder.plated.step("M_D", value, "lateral buckling moment", clause="Bild 12")

    @cached_property
    def moment_by_flange(self) -> Expr:
        """For an I-girder, whose compression flange may be the smaller one."""

        def capacity(flange: Flange) -> Expr:
            inertia = flange.thickness * flange.width**3 / 6
            inertia = flange.step("I_z*", inertia, "twice the flange's I_z", _WAGNER)
            return self._capacity(flange, inertia, "*", supplied=_WAGNER)

        value = self._girder.walls.compressed(self._M, capacity)
        return step("M_D*", value, "lateral buckling moment", supplied=_WAGNER)

    @property
    def high_loads(self) -> Caution:
        """For the rule on My."""
        bar = self._girder.bar
        height, on_top = bar.member.load_height, bar.member.load_height.is_("top")
        high = height.given & (on_top | (~height.is_("bottom") & (height > 0)))
        high |= ~height.given & bar.diagram.member.My.loaded
        high &= ~bar.member.braced_flange.is_("top", "both")
        # Hogging may come from uplift, for which a low point of attack is the worse one.
        low = height.given & ~on_top & (height.is_("bottom") | (height < 0))
        high |= low & ~bar.member.braced_flange.is_("bottom", "both") & (self._M < 0)
        return caution(
            self.free & high & (abs(self._M) > 0.5 * self.moment),
            "Bild 12 ignores the height of the loads, which may lower the resistance to lateral "
            "buckling",
        )

    def caution(self, strut: Strut) -> Caution:
        """For the rule that sees N and Mz, since `lateral-buckling` may have another owner."""
        beam, bar, plane = self._girder.beam, self._girder.bar, self._girder.plated
        moment = self.moment
        if isinstance(beam.section, WeldedI):
            moment = minimum(moment, self.moment_by_flange)
        axis, modulus, slight = strut.axes[-1], beam.modulus_z, beam.slight_Mz
        if plane is beam.turned:
            axis, slight = strut.axes[0], beam.slight_My
            modulus = beam.modulus(lambda each: each.at_fibre)
        weak = axis.stress * bar.effective_area
        axial = where((bar.forces.N >= 0) | strut.slight, 0, bar.compression / weak)
        shares = abs(self._M) / moment + axial + abs(plane.other_moment) / (bar.fy * modulus)
        return caution(
            self.free & ((axial > 0) | ~slight) & (shares > 1),
            "the utilisations of lateral buckling, and of buckling and bending about the weak "
            "axis, add up to more than 1; the paper checks them only separately",
            any_row=True,
        )

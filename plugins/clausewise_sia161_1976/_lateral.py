"""Kippen auf Biegung beanspruchter Stäbe."""

from collections.abc import Callable
from functools import partial

from clausewise.authoring import (
    Angle,
    BucklingKeys,
    Expr,
    ForceDiagram,
    Forces,
    Verdict,
    WeldedI,
    caution,
    minimum,
    not_applicable,
    out_of_scope,
    sqrt,
    step,
    verify,
    where,
)

from ._bar import Bar
from ._beam import Beam, Girder, TurnedGirder
from ._critical_moment import Bending, ProfileBuckling
from ._lateral_buckling import (
    FREE_END,
    SMALL,
    LateralBuckling,
    is_own_weight,
    loads_are_near,
    too_small_to_tip,
)
from ._manifest import NOT_IN_THE_PAPER, Details, plugin
from ._planes import Flanged
from ._profiles import Profile
from ._steel import GEOMETRY, imperfection

rule = partial(
    plugin.rule,
    clause="Bild 12",
    heading="Kippen auf Biegung beanspruchter Stäbe",
    kind="stability",
)


def _of_profile(bar: Bar) -> Verdict:
    """Bild 12 for a section without a pair of flanges, about whichever axis is the strong one."""
    assert bar.profile is not None
    buckling, material, section = ProfileBuckling(bar), bar.material, bar.section
    first, second = buckling.axes

    def strong(value: Callable[[Bending], Expr]) -> Expr:
        if isinstance(section, Angle):
            return value(first)
        return where(second.strong, value(second), value(first))

    moment = strong(lambda each: each.moment)
    modulus = strong(lambda each: each.modulus)
    modulus = step("W_x", modulus, "modulus at the compressed fibre", supplied=GEOMETRY)
    sigma_v = step(
        "σ_DV",
        minimum(strong(lambda each: each.critical) / modulus, 2 * bar.fy / 3),
        "St. Venant part",
        supplied="Bild 12 with η = 1, lowered for the height of the loads and for asymmetry",
    )
    slenderness = step(
        "λ_D",
        buckling.length / strong(lambda each: each.radius),
        "slenderness about the weak axis",
        supplied="the section has no compression flange, so all of it stands in for one",
    )
    sigma_w = material.buckling_stress("σ_DW", slenderness, imperfection("a"), "D")
    sigma = minimum(sqrt(sigma_v**2 + sigma_w**2), bar.fy)
    sigma = step("σ_D", sigma, "lateral buckling stress", clause="Bild 12")
    capacity = sigma * modulus / bar.profile.factor if bar.profile.outstands else sigma * modulus
    unbraced = (first.strong & first.unbraced) | (second.strong & second.unbraced)
    unknown = ~buckling.length_known | bar.diagram.has_free_end
    spared = unknown & loads_are_near(bar) & ~BucklingKeys().critical_moment.given
    return verify(
        moment,
        at_most=step("M_D", capacity, "lateral buckling moment", clause="Bild 12"),
        unless=[
            not_applicable(~unbraced, "the section is braced, or has no weak axis"),
            not_applicable(moment == 0, "there is no moment about the strong axis"),
            not_applicable(
                spared & bar.member.tension_only & is_own_weight(bar, moment, modulus), SMALL
            ),
            not_applicable(
                spared & (bar.forces.N / section.area >= moment / modulus),
                "the tension outweighs the moment, and no lateral supports are given",
            ),
            not_applicable(
                unknown & too_small_to_tip(bar, moment, modulus),
                "the moment is negligible, and no lateral supports are given",
            ),
            *bar.diagram.guards(~buckling.length_known),
            out_of_scope(bar.diagram.has_free_end, FREE_END),
        ],
    )


@rule("lateral-buckling", title="Lateral buckling", mode="lateral-buckling")
def lateral_buckling(
    section: Flanged | Profile, beam: Beam, forces: Forces, diagram: ForceDiagram, member: Details
) -> Verdict:
    if not isinstance(section, Flanged):
        return _of_profile(beam.bar)
    buckling = LateralBuckling(Girder(section, beam))
    return verify(
        abs(forces.My),
        at_most=buckling.moment,
        unless=buckling.guards(buckling.moment),
        cautions=[buckling.high_loads, *diagram.cautions(forces.My != 0)],
        notes=[diagram.overruled(member.moment_ratio, diagram.moment_ratio, buckling.free)],
    )


@rule(
    "lateral-buckling-z", title="Lateral buckling of a box that lies flat", mode="lateral-buckling"
)
def lateral_buckling_z(
    girder: TurnedGirder, forces: Forces, diagram: ForceDiagram, member: Details
) -> Verdict:
    buckling, plane = LateralBuckling(girder), girder.plated
    l_y, spacing = member.buckling_length_y, member.lateral_support_spacing
    text = (
        "this box buckles along z, and buckling_length_y is longer than the spacing of its lateral "
        "supports; make sure that they hold it against twist"
    )
    return verify(
        abs(forces.Mz),
        at_most=buckling.moment,
        unless=buckling.guards(buckling.moment),
        cautions=[caution(buckling.free & l_y.given & spacing.given & (l_y > spacing), text)],
        notes=[diagram.overruled(member.moment_ratio, plane.moment_ratio, buckling.free)],
    )


@plugin.rule(
    "smaller-flange",
    title="Lateral buckling with the smaller flange in compression",
    mode="lateral-buckling",
    clause=NOT_IN_THE_PAPER,
    heading="a safeguard for girders with unequal flanges",
    kind="stability",
)
def smaller_flange(section: WeldedI, buckling: LateralBuckling, forces: Forces) -> Verdict:
    top, bottom = section.tf * section.bf**3, section.tf_bottom * section.bf_bottom**3
    smaller = ((top < bottom) & (forces.My > 0)) | ((bottom < top) & (forces.My < 0))
    return verify(
        abs(forces.My),
        at_most=buckling.moment_by_flange,
        unless=[
            not_applicable(~smaller, "the compression flange is not the smaller one"),
            *buckling.guards(buckling.moment_by_flange),
        ],
    )

"""A safeguard that is not the paper's: no member passes beyond its elastic critical load.

The paper checks lateral buckling apart from compression, and knows neither torsional buckling nor
the height of the loads. The forces under which a member is stable form a convex set. So the member
is stable if the shares of the critical forces, each taken alone, add up to no more than 1.
"""

from functools import partial

from clausewise.authoring import (
    Angle,
    BucklingKeys,
    Channel,
    Condition,
    ElasticBuckling,
    Expr,
    Flat,
    ForceDiagram,
    Tee,
    Verdict,
    Walled,
    maximum,
    minimum,
    no_formula,
    not_applicable,
    pi,
    step,
    where,
)

from ._bar import Bar
from ._critical_moment import (
    HELD_AGAINST_TWIST,
    THEORY,
    ProfileBuckling,
    critical_moment,
    load_height,
)
from ._manifest import NOT_IN_THE_PAPER, Code, Details, plugin
from ._planes import Flanged, Plane
from ._steel import Material

theory = partial(step, supplied=THEORY)
_GIVEN = BucklingKeys()


def _compressed(bar: Bar) -> Condition:
    """Where a length is missing, the paper's own rules ask for it."""
    member = bar.member
    lengths = member.buckling_length_y.given & member.buckling_length_z.given
    return (bar.forces.N < 0) & lengths & ~member.tension_only


def _has_spans(bar: Bar) -> Condition:
    return bar.member.lateral_support_spacing.given & ~bar.diagram.has_free_end


def _axial_share(bar: Bar, elastic: ElasticBuckling) -> Expr:
    """N over the least critical force of the modes that a moment can join, for an open section."""
    member, section = bar.member, bar.section
    l_y, l_z = member.buckling_length_y, member.buckling_length_z
    euler = elastic.flexural_force
    spacing, braced = member.lateral_support_spacing, member.braced_flange
    # A slab on one flange shortens l_z, but leaves the other flange free over the whole span.
    one_flange = braced.is_("top", "bottom") | bar.diagram.has_flange_supports
    length = where(spacing.given, maximum(l_z, spacing), where(one_flange, maximum(l_y, l_z), l_z))
    length = step(
        "l_T",
        _GIVEN.longer_in_torsion(length),
        "length between the supports against twist",
        supplied=HELD_AGAINST_TWIST,
    )
    held_ends = ~bar.diagram.has_free_end
    if isinstance(section, Angle):
        flexural = euler("v", _GIVEN.longest_length())
        about_u = euler("u", maximum(l_y, l_z))
        twisting = elastic.torsional_force(
            length, about_u, held_ends=held_ends, flexural_v=flexural
        )
    else:
        about_y, about_z = euler("y", l_y), euler("z", l_z)
        flexural = minimum(about_y, about_z) if bar.profile else about_z
        coupled = about_y if isinstance(section, Channel) else about_z
        twisting = elastic.torsional_force(length, coupled, held_ends=held_ends)
    critical = where(braced.is_("both"), flexural, minimum(flexural, twisting))
    share = bar.compression / theory("N_cr", critical, "elastic critical force")
    return where(_compressed(bar), share, 0)


def _open_section(bar: Bar) -> Expr:
    section, plane, material = bar.section, bar.plated, bar.material
    if isinstance(section, Walled):
        assert plane is not None
        elastic = ElasticBuckling(plane.walls, bar.diagram, E=material.E, G=material.G)
        critical = plane.walls.compressed(plane.moment, elastic.critical_moment)
    else:
        assert isinstance(section, Channel | Tee | Angle | Flat)
        elastic = ElasticBuckling(section, bar.diagram, E=material.E, G=material.G)
    used = _axial_share(bar, elastic)
    if plane:
        if isinstance(section, Channel):
            critical = elastic.critical_moment(True)
        tips = plane.can_buckle & (elastic.solved | _has_spans(bar))
        used += where(tips, abs(plane.moment) / _GIVEN.lesser_moment(critical), 0)
    else:
        buckling = ProfileBuckling(bar)
        spanned = buckling.length_known & ~bar.diagram.has_free_end
        for each in buckling.axes:
            critical = where(each.strong, _GIVEN.lesser_moment(each.critical), each.critical)
            used += where(spanned & each.unbraced, each.moment / critical, 0)
    return step(
        "η_cr",
        used,
        "sum of the shares of the elastic critical forces",
        supplied="Dunkerley's sum, which lies on the safe side of the critical load",
    )


def _box_in(plane: Plane, bar: Bar) -> Expr:
    """The share that is used of the load at which a box buckles out of this plane."""
    member, section, E = bar.member, plane.walls.section, bar.material.E
    weak_length = member.buckling_length_y if plane is bar.turned else member.buckling_length_z
    stiffness = bar.material.G * section.torsion_constant
    euler = pi**2 * E * section.inertia_z / weak_length**2
    twisting = stiffness * section.area / (section.inertia_y + section.inertia_z)
    axial = bar.compression / plane.step(
        "N_e", euler, "Euler load out of the plane", supplied=THEORY
    )
    axial += bar.compression / plane.step(
        "N_cr,T", twisting, "torsional critical force", supplied=THEORY
    )

    length = maximum(member.lateral_support_spacing, plane.unbraced_length)
    length = where(weak_length.given, maximum(length, weak_length), length)
    face = plane.walls.depth / 2
    height = load_height(bar, face, face)
    moment = _GIVEN.lesser_moment(
        critical_moment(bar, plane.mark, section.inertia_z, length, height)
    )
    bending = where(plane.can_buckle & _has_spans(bar), (plane.moment / moment) ** 2, 0)
    return where(_compressed(bar), axial, 0) + bending


def _box(bar: Bar, upright: Plane, turned: Plane) -> Expr:
    """Its stiffness in torsion is so great that the share of the moment counts squared."""
    used = where(turned.strong, _box_in(turned, bar), _box_in(upright, bar))
    return theory("η_cr", used, "share of the elastic critical load")


@plugin.rule(
    "critical-load",
    title="Design forces below the elastic critical load",
    mode="critical-load",
    clause=NOT_IN_THE_PAPER,
    heading="a limit on the use of its rules for stability",
    kind="stability",
)
def critical_load(
    section: Flanged | Tee | Angle | Flat,
    material: Material,
    member: Details,
    diagram: ForceDiagram,
    code: Code,
) -> Verdict:
    bar = Bar(section, material, member, diagram.greatest, diagram, code)
    used = _box(bar, bar.plated, bar.turned) if bar.plated and bar.turned else _open_section(bar)
    return no_formula(
        "the design forces together may exceed the elastic critical load, and the paper has no "
        "check for this; add lateral supports, or check the member by a later code",
        unless=[
            not_applicable(used <= 1, "the forces are below the elastic critical load"),
        ],
    )

"""5.1.2 and 6.2.4.4: fracture at the holes."""

from clausewise.authoring import (
    Angle,
    CircularHollow,
    Expr,
    Forces,
    Steel,
    Verdict,
    fails,
    incomplete,
    maximum,
    minimum,
    not_applicable,
    step,
    verify,
    where,
)

from ._interaction import Sheared
from ._kinds import Other
from ._manifest import Code, Details, plugin
from ._section import CrossSection
from ._shear import Shear
from ._steel import Material
from ._torsion import torque_share, with_torque

_ANYWHERE = (
    "(39) is for tension; for a moment, the holes are taken to lie at the extreme fibre, and as "
    "much steel at the opposite fibre is left out"
)
_SHEAR = (
    "a high shear force lowers the net section's resistance in the same ratio as the whole one's"
)
_TWICE = "(39) is for tension; a moment is taken to lose twice the share that the area does"


def _net_modulus(section: CrossSection, holes: Expr, axis: str) -> Expr:
    shape, about_y = section.shape, axis == "y"
    if isinstance(shape, Other):
        share, origin = 2 * holes / shape.area, _TWICE
    else:
        extent: Expr
        if isinstance(shape, CircularHollow):
            extent = shape.d
        else:
            plates = section.plates
            extent = plates.depth if about_y else maximum(plates.top.width, plates.bottom.width)
        plastic = shape.plastic_modulus_y if about_y else shape.plastic_modulus_z
        share, origin = holes * extent / plastic, _ANYWHERE
    net = (section.modulus_y if about_y else section.modulus_z) * (1 - share)
    return step(f"W_net,{axis}", net, f"net modulus about {axis}", supplied=origin)


@plugin.rule("net-section", title="Net section", clause="5.1.2", kind="strength", mode="tension")
def net_section(
    section: CrossSection, shear: Shear, sheared: Sheared, steel: Steel, member: Details, code: Code
) -> Verdict:
    shape, forces, holes = section.shape, section.forces, member.hole_area
    strength = 0.9 * minimum(steel.fu, member.web_material.fu) / code.gamma_M2
    strength = step("f_net", strength, "design strength of the net section", clause="(39)")
    area = step("A_net", shape.area - holes, "net area", clause="(39)")
    used, guards = where(forces.N > 0, forces.N / (strength * area), 0), []
    moments = ("y", forces.My, section.slight_My), ("z", forces.Mz, section.slight_Mz)
    for axis, moment, slight in moments:
        net = _net_modulus(section, holes, axis)
        used = where(slight, used, used + abs(moment) / (strength * net))  # jumps: by 1 % or so
        reason = f"the holes are so large that the resistance to M{axis} depends on where they lie"
        guards.append(incomplete(~slight & (net <= 0), reason))
    unstressed = (forces.N <= 0) & section.slight_My & section.slight_Mz
    lowered = step(
        "η_net,V", used * sheared.loss, "share of the net section, with shear", supplied=_SHEAR
    )
    used = where(sheared.high & ~sheared.overloaded, lowered, used)  # jumps: 5.1.5.1
    twisted = with_torque("η_net,T", used, torque_share(section, shear))
    return verify(
        where(forces.T == 0, used, twisted),
        at_most=1,
        unless=[
            not_applicable(~holes.given, "there are no holes"),
            fails(holes >= shape.area, "hole_area leaves nothing of the section"),
            not_applicable(unstressed, "there is no tension"),
            *section.guards,
            *guards,
        ],
    )


@plugin.rule(
    "bolted-angle",
    title="Tension in an angle that is bolted by one leg",
    clause="6.2.4.4",
    kind="strength",
    mode="tension",
)
def bolted_angle(
    angle: Angle, material: Material, steel: Steel, member: Details, forces: Forces, code: Code
) -> Verdict:
    t, count, d_0, e_2 = angle.t, member.bolt_count, member.hole_diameter, member.bolt_edge_distance
    single = 0.9 * steel.fu * (2 * e_2 - d_0) * t / code.gamma_M2
    single = step("N_1,Rd", single, "resistance with one bolt", clause="(84)")
    row, e_1 = (count - 1) * member.bolt_pitch, member.bolt_end_distance
    sheared = step("A_v,b", where(e_1.given, row + e_1, row) * t, "area in shear", clause="(83)")
    pulled = step("A_t", (e_2 - d_0 / 2) * t, "area in tension", clause="(83)")
    block = (0.9 * steel.fu * pulled + material.tau_y * sheared) / code.gamma_M2
    block = step("N_n,Rd", block, "resistance with a row of bolts", clause="(83)")
    return verify(
        forces.N,
        at_most=where(count < 2, single, block),  # jumps: the count is a whole number
        unless=[
            not_applicable(~member.connected_leg.given, "the angle is not connected by one leg"),
            not_applicable(material.is_noise(forces.N, angle.area), "there is no tension"),
            incomplete(member.welded_ends, "no rule is confirmed for an angle welded by one leg"),
            fails(e_2 <= d_0 / 2, "the holes break through the toe of the leg"),
            material.in_scope,
        ],
    )

"""A torque, by von Mises' criterion. No rule of the standard for torsion is confirmed."""

from functools import partial

from clausewise.authoring import (
    Expr,
    Forces,
    Verdict,
    caution,
    maximum,
    minimum,
    not_applicable,
    out_of_scope,
    sqrt,
    step,
    verify,
    where,
)

from ._interaction import Direct, Sheared
from ._kinds import Box, Open, Round
from ._manifest import plugin
from ._section import CrossSection
from ._shear import Shear

theory = partial(step, supplied="St Venant's elastic theory of uniform torsion")
_MISES = "von Mises' criterion, with each force as a share of its resistance"
# Beyond this share, an open section twists so far that My gains a part about the weak axis.
_SLIGHT_TWIST = 0.25


def _resistance(section: CrossSection, shear: Shear) -> Expr:
    shape, material = section.shape, section.material
    torque = shape.torsion_modulus * material.tau_y
    if isinstance(shape, Box):
        plates = section.plates
        thinner = minimum(plates.top.thickness, plates.bottom.thickness)
        flow = minimum(shear.bare_web.stress * plates.web_thickness, shear.flanges.stress * thinner)
        torque = 2 * shape.enclosed_area * theory("q_R", flow, "shear flow of the weakest wall")
    return theory("T_Rd", torque / material.gamma, "resistance to torsion")


def torque_share(section: CrossSection, shear: Shear) -> Expr:
    return theory("m_T", abs(section.forces.T) / _resistance(section, shear), "share of the torque")


def with_torque(symbol: str, normal: Expr, torque: Expr) -> Expr:
    return step(symbol, sqrt(normal**2 + torque**2), "with N, My and Mz", supplied=_MISES)


@plugin.rule(
    "torsion",
    title="Torsion with all other forces",
    clause="4.3.5.4",
    heading="its use for a torque is not from the standard",
    kind="strength",
    mode="torsion",
)
def torsion(
    section: CrossSection, shear: Shear, direct: Direct, sheared: Sheared, forces: Forces
) -> Verdict:
    t = torque_share(section, shear)
    v, guards, cautions = shear.share_z, [], []
    if not isinstance(section.shape, Round):
        v = maximum(v, shear.share_y)
        if isinstance(section.shape, Open):
            bent = ~section.slight_My | ((forces.N < 0) & ~section.slight_N)
            text = (
                "the torque twists this open section so far that its effect on buckling and "
                "warping matters, and no rule for that is confirmed"
            )
            guards.append(out_of_scope(bent & (t > _SLIGHT_TWIST) & (t <= 1), text))
            text = "the torque is taken by uniform torsion alone, and the twist is not checked"
            cautions.append(caution(t > 0.05, text, any_row=True))
    normal = where(sheared.high & ~sheared.overloaded, sheared.used, direct.used)  # jumps: 5.1.5.1
    with_normal = with_torque("η_σT", normal, t)
    with_shear = step("η_τT", v + t, "with the shear forces", supplied=_MISES)
    return verify(
        maximum(with_normal, with_shear),
        at_most=1,
        unless=[
            not_applicable(forces.T == 0, "there is no torque"),
            not_applicable(t <= section.material.negligible_share / 10, "the torque is negligible"),
            *section.guards,
            *guards,
        ],
        cautions=cautions,
    )

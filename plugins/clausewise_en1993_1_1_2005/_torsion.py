"""6.2.7: torsion, alone and with the normal stresses from N, My and Mz."""

from clausewise.authoring import (
    Expr,
    ForceDiagram,
    Forces,
    Guard,
    Verdict,
    not_applicable,
    note,
    sqrt,
    step,
    verify,
    where,
)

from ._interaction import with_axial_share
from ._kinds import Closed
from ._manifest import plugin
from ._reduced import Reduced, Resistances
from ._section import CrossSection

_YIELD = "the yield criterion (6.1), with the greatest St. Venant stress all over the section"


class Twisted:
    """The `section` with its warping stresses as a further Mz, and what torque and shear leave."""

    def __init__(self, section: CrossSection, diagram: ForceDiagram) -> None:
        twist, forces = section.twist, section.forces
        # Such a torque lowers fy by half of negligible_share.
        self.slight = twist.share**2 <= section.code.negligible_share
        if twist.warps:
            # The bimoment can peak where the torque is zero, so the member's greatest counts.
            greatest = diagram.member.T.greatest
            warping = twist.warping_moment(greatest)
            self.slight &= section.material.negligible(warping, section.shape.modulus_z)
            total = step("M_z,T", abs(forces.Mz) + warping, "Mz with the warping")
            section = section.under(forces.replace(Mz=where(greatest == 0, forces.Mz, total)))
        self.section, reduced = section, Reduced(section)
        #: Whether the torque or a shear force lowers the resistances at all.
        self.lowered = ~self.slight | reduced.high_z | reduced.high_y
        left = sqrt(1 - twist.share**2)
        left = step("r_T", left, "share of fy that the torque leaves", supplied=_YIELD)

        def less(resistance: Expr) -> Expr:
            return where(forces.T == 0, resistance, left * resistance)

        *resistances, area = reduced.if_high
        N, M_y, M_z = map(less, resistances)
        self.resistances = Resistances(N, M_y, M_z, area)
        self.guards: list[Guard] = [
            not_applicable(
                (twist.share >= 1) | reduced.fails, "the section fails in torsion or shear alone"
            ),
            *section.guards,
        ]


@plugin.rule("torsion", title="Torsion", clause="6.2.7", kind="strength", mode="torsion")
def torsion(section: CrossSection, forces: Forces) -> Verdict:
    """Whether the walls of a box buckle first is for Part 1-5 to say."""
    if section.twist.warps:
        warping = (
            "St. Venant torsion takes all of the torque here; bending-torsion and buckling-bending "
            "add the greatest warping stresses that any restraint of warping can cause"
        )
    elif isinstance(section.shape, Closed):
        warping = "warping is neglected in a closed section, as 6.2.7(7) allows"
    else:
        warping = "this section hardly warps, so St. Venant torsion takes all of the torque"
    return verify(
        abs(forces.T),
        at_most=section.twist.resistance,
        unless=[not_applicable(forces.T == 0, "there is no torque"), *section.shear_guards],
        cautions=section.cautions,
        notes=[note(forces.T != 0, warping)],
    )


@plugin.rule(
    "bending-torsion",
    title="Torsion with bending and axial force",
    clause="6.2.7(5)",
    kind="strength",
    mode="torsion",
)
def bending_torsion(twisted: Twisted) -> Verdict:
    section, forces = twisted.section, twisted.section.forces
    alone = (forces.N == 0) & (forces.My == 0) & (forces.Mz == 0)
    return verify(
        with_axial_share(section, twisted.resistances),
        at_most=1,
        unless=[
            not_applicable(
                twisted.slight, "the torque takes no more than a negligible share of fy"
            ),
            not_applicable(alone, "there is no N, My or Mz"),
            *twisted.guards,
        ],
    )

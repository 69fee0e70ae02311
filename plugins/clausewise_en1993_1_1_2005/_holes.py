"""6.2.5(4) to (6): bending of a section with holes, alone and with tension."""

from clausewise.authoring import (
    Verdict,
    incomplete,
    maximum,
    not_applicable,
    note,
    step,
    verify,
    where,
)

from ._manifest import Details, plugin
from ._net_section import NetSection
from ._torsion import Twisted

# Holes that leave less than this share of a moment are too many to be put in the worst place.
_LEAST = 0.05


@plugin.rule(
    "bending-holes",
    title="Bending of the net section, with any tension",
    clause="6.2.5(4) to (6)",
    kind="strength",
    mode="bending",
)
def bending_holes(twisted: Twisted, net: NetSection, member: Details) -> Verdict:
    """Filled holes do not weaken the compressed part, which the other rules check."""
    section, (N_Rd, M_y, M_z, _) = twisted.section, twisted.resistances
    shape, forces, is_noise = section.shape, section.forces, section.material.is_noise
    My, Mz, pulled = abs(forces.My), abs(forces.Mz), forces.N > 0
    n = step("n_net", forces.N / N_Rd * section.N_pl / net.N_t, "share of the resistance to N")
    m_y = step("m_y,net", My / (maximum(net.share_y, _LEAST) * M_y), "share of My")
    m_z = step("m_z,net", Mz / (maximum(net.share_z, _LEAST) * M_z), "share of Mz")
    moments = where(forces.Mz == 0, m_y, where(forces.My == 0, m_z, m_y + m_z))
    total = step("η_net", where(pulled, n + moments, moments), "linear sum", clause="(6.2)")

    about_y, about_z = ~is_noise(My, section.modulus_y), ~is_noise(Mz, section.modulus_z)
    weakened = (
        (~is_noise(forces.N, shape.area) & (net.N_t < section.N_pl))
        | (about_y & (net.share_y < 1))
        | (about_z & (net.share_z < 1))
    )
    # A torque or a high shear force leaves less for the tension, also where there is no moment.
    alone = (forces.My == 0) & (forces.Mz == 0) & ~(pulled & twisted.lowered)
    riddled = (about_y & (net.share_y < _LEAST)) | (about_z & (net.share_z < _LEAST))
    return verify(
        total,
        at_most=1,
        unless=[
            not_applicable(~member.hole_area.given, "no holes are declared"),
            not_applicable(alone, "there is no moment"),
            *net.guards,
            not_applicable(~weakened, "the net section is as strong as the gross section"),
            *twisted.guards,
            incomplete(riddled, "the holes are so many that it matters where they lie"),
        ],
        notes=[note(weakened, "the holes are taken to lie at the worst place, in every row")],
    )

"""The strength of a cross-section, and of a connection."""

from typing import get_args

from clausewise.authoring import (
    Channel,
    Expr,
    Forces,
    Guard,
    Section,
    Steel,
    TaperedI,
    Verdict,
    caution,
    incomplete,
    no_formula,
    not_applicable,
    sqrt,
    step,
    verify,
    where,
)

from ._bar import Bar, Covered
from ._beam import Beam, TurnedGirder, girders
from ._lateral_buckling import LateralBuckling
from ._manifest import Code, Details, plugin
from ._planes import Plane
from ._strut import Strut

LINEAR = "the paper demands the check and gives no formula; the linear sum of Bild 10 is safe"


@plugin.rule(
    "tension",
    title="Yield in tension",
    mode="tension",
    clause="Bild 2",
    heading="Tragkapazität, begrenzt durch die Materialfestigkeit σf",
    kind="strength",
)
def tension(bar: Bar, forces: Forces) -> Verdict:
    brace = bar.member.tension_only
    return verify(
        where(brace, abs(forces.N), forces.N),
        at_most=step("N_p", bar.fy * bar.section.area, "plastic axial force", clause="Bild 2"),
        unless=[
            not_applicable(
                (forces.N == 0) | (~brace & (forces.N < 0)), "the member is not in tension"
            ),
            incomplete(
                (forces.N < 0) & ~bar.negligible(forces.N, bar.section.area),
                "the analysis lets this tension-only brace carry compression, so the forces in it "
                "and in its neighbours are wrong; analyse the structure with the brace inactive",
            ),
        ],
        cautions=[bar.fatigue],
    )


def _bending(beam: Beam, plane: Plane | None, *guards: Guard) -> Verdict:
    """About the plane's axis, or about y if the section has no flanges."""
    bar, about_z = beam.bar, plane is not None and plane is beam.turned
    moment, name = (plane.moment, plane.name) if plane else (bar.forces.My, "My")
    modulus = (plane or beam).modulus(lambda section: section.at_flange)
    elastic = step("M_f", bar.fy * modulus, "elastic capacity", clause="Bild 5")
    capacity = where(  # jumps: between methods
        beam.plastic, beam.plastic_capacities[2 if about_z else 1], elastic
    )
    cautions = [bar.fatigue]
    if plane:
        limit = 0.5 * bar.material.E / (sqrt(1.5) * bar.fy)
        slender = plane.walls.web_depth > limit * plane.walls.web_thickness
        text = (
            "by Basler's limit, the flange may buckle into a web this slender; that is not checked"
        )
        cautions.append(
            caution(slender & (moment != 0) if about_z else slender, text, any_row=True)
        )
    if plane and isinstance(beam.section, Channel):
        text = (
            "the loads on this channel are taken to act through its shear centre, outside the "
            "web; any torque from an offset must be part of T"
        )
        loaded = ~bar.negligible(plane.shear, beam.section.web_area)
        cautions.append(caution(loaded & plane.can_buckle, text, any_row=True))
    return verify(
        abs(moment),
        at_most=step("M_u", capacity, "capacity in bending", clause="Bild 5 bis 7"),
        unless=[not_applicable(moment == 0, f"there is no {name}"), *guards, *beam.guards],
        cautions=cautions,
    )


@plugin.rule(
    "bending",
    title="Bending about y",
    mode="bending",
    clause="Bild 5 bis 7",
    heading="Querschnittskapazität",
    kind="strength",
)
def bending(beam: Beam) -> Verdict:
    bar, My = beam.bar, beam.bar.forces.My
    if bar.profile is None:
        return _bending(beam, beam.plated)
    return verify(
        step("σ", bar.profile.normal(None, My, None), "extreme-fibre stress", clause="Bild 5"),
        at_most=bar.fy,
        unless=[not_applicable(My == 0, "there is no My"), *beam.guards],
        cautions=[bar.fatigue],
    )


@plugin.rule(
    "bending-z",
    title="Bending of a box about z",
    mode="bending",
    clause="Bild 5 bis 7",
    heading="Querschnittskapazität",
    kind="strength",
)
def bending_z(girder: TurnedGirder) -> Verdict:
    regular = girder.plated.regular
    reason = "the flanges differ or project beyond the webs, so section-strength checks Mz"
    guards = [] if regular is None else [not_applicable(~regular, reason)]
    return _bending(girder.beam, girder.plated, *guards)


def section_share(beam: Beam) -> Expr:
    """The share of the section's strength that N, My and Mz use together."""
    forces = beam.bar.forces
    if profile := beam.bar.profile:
        stress = profile.normal(forces.N, forces.My, forces.Mz)
        share = step("σ", stress, "extreme-fibre stress", clause="Bild 10") / beam.bar.fy
        return step("η_σ", share, "share of the section's strength", clause="Bild 10")
    stress = beam.joined(
        beam.axial_stress,
        beam.with_shift(abs(forces.My)) / beam.modulus(lambda section: section.at_fibre),
        abs(forces.Mz) / beam.modulus_z,
    )
    N_p, M_p, M_pz = beam.plastic_capacities
    shares = beam.joined(abs(forces.N) / N_p, abs(forces.My) / M_p, abs(forces.Mz) / M_pz)
    plastic = step("η_p", shares, "sum of the shares of the plastic capacities", supplied=LINEAR)
    elastic = step("σ", stress, "extreme-fibre stress", clause="Bild 10") / beam.bar.fy
    return step(
        "η_σ",
        where(beam.plastic, plastic, elastic),  # jumps: between methods
        "share of the section's strength",
        clause="Bild 10",
    )


@plugin.rule(
    "section-strength",
    title="Strength of the section under N, My and Mz",
    mode="axial-bending",
    clause="Bild 10, 3.",
    heading="Überprüfung der Querschnittsfestigkeit",
    kind="strength",
)
def section_strength(beam: Beam, strut: Strut, forces: Forces) -> Verdict:
    one_moment = beam.slight_Mz
    if beam.turned:
        one_moment |= beam.turned.regular_and(beam.slight_My)
    unbent = (forces.My == 0) & (forces.Mz == 0)
    return verify(
        section_share(beam),
        at_most=1,
        unless=[
            not_applicable(unbent & (forces.N >= 0), "there is no moment and no compression"),
            # A beam may reach σf at its flange's centroid, which a trace of N must not forbid.
            not_applicable(beam.slight_N & one_moment, "the member is a beam in plain bending"),
            *beam.guards,
        ],
        cautions=[
            beam.bar.fatigue,
            *(LateralBuckling(each).caution(strut) for each in girders(beam)),
        ],
    )


@plugin.rule(
    "connection",
    title="Rupture of a connection",
    mode="connection",
    clause="Bild 3",
    heading="Tragkapazität, begrenzt durch Materialfestigkeit σu",
    kind="strength",
)
def connection(
    section: Section, steel: Steel, member: Details, forces: Forces, code: Code
) -> Verdict:
    undeclared = not_applicable(~member.connection_area.given, "no connection is declared")
    # A rule that reads a force vouches for it, and no other rule here checks such a section.
    if type(section) not in (*get_args(Covered), TaperedI):
        return no_formula(
            "connections are not checked for this kind of section", unless=[undeclared]
        )
    force = sqrt(forces.N**2 + forces.Vy**2 + forces.Vz**2)
    own, strength = member.connection_factor, member.connection_strength
    alpha = step(
        "α_v",
        where(own.given, own, code.connection_factor),
        "factor for the connection",
        clause="Bild 3",
    )
    sigma_u = step(
        "σ_u", where(strength.given, strength, steel.fu), "tensile strength", clause="Bild 3"
    )
    origin = "the paper gives the principle in words, and its figure was not at hand"
    return verify(
        step("F", force, "force on the connection", supplied=origin),
        at_most=step("C", alpha * sigma_u * member.connection_area, "capacity", supplied=origin),
        unless=[undeclared],
    )

"""Biegung: the stresses in the flanges, and the flange's own buckling."""

from clausewise.authoring import (
    ElasticBuckling,
    Expr,
    ForceDiagram,
    Forces,
    Member,
    Verdict,
    Walls,
    WeldedI,
    caution,
    maximum,
    no_formula,
    not_applicable,
    out_of_scope,
    sqrt,
    step,
    verify,
    where,
)

from ._design import Design
from ._flange import Flange
from ._manifest import Code, plugin


@plugin.rule(
    "lateral-buckling",
    title="Lateral buckling of the compression flange",
    mode="lateral-buckling",
    clause="Tabelle 1",
    heading="Kippnachweis",
    kind="stability",
)
def lateral_buckling(girder: Design, forces: Forces, diagram: ForceDiagram, code: Code) -> Verdict:
    flanges, classes = girder.flanges, girder.classes
    beta_0 = step(
        "β_0",
        6 * sqrt(girder.E / girder.fy),
        "web slenderness above which the allowable stress is reduced",
        clause="Tabelle 1",
    )

    def strength(flange: Flange) -> Expr:
        shed = 0.05 * (flange.web_area / flange.area) * (flange.beta - beta_0)
        holds = (flange.beta <= beta_0) | girder.longitudinal.helps(flange)
        loss = flange.step(
            "Δ",
            where(holds, 0, shed),  # jumps: a longitudinal stiffener helps or does not
            "reduction for a slender web, in per cent",
            clause="Tabelle 1",
        )
        reduced = flange.buckling_stress / code.safety_bending * (1 - loss / 100)
        return flange.step(
            "S_σ", reduced, "allowable stress in class I, case H", clause="Abschnitt a) 1"
        )

    modulus = flanges.compressed(lambda flange: girder.section.inertia_y / flange.arm)
    stress = step(
        "σ_f",
        abs(forces.My) / modulus,
        "stress at the compression flange's centroid",
        clause="Abschnitt a) 1",
    )
    # A stability limit, so without the fatigue factor.
    allowable = step(
        "σ_f,zul",
        classes.key * flanges.compressed(strength),
        "allowable stress at that centroid",
        clause="Abschnitt b)",
    )
    beta = flanges.compressed(lambda flange: flange.beta)
    limit = girder.flange_holding_limit
    high = ElasticBuckling(
        Walls(girder.section), diagram, E=girder.E, G=girder.E / 2.6
    ).destabilised
    return verify(
        stress,
        at_most=allowable,
        unless=[
            not_applicable(flanges.slight, "the moment is negligible"),
            classes.steel_guard(classes.railway),
            *diagram.guards(flanges.free),
            out_of_scope(
                diagram.overhangs & flanges.free,
                "Tabelle 1 gives no length for a span with a free end",
            ),
            out_of_scope(
                flanges.compressed(lambda flange: flange.b) <= 0,
                "the neutral axis lies in the compression flange, so there is no fictitious web",
            ),
            # Where the real web is beyond the limit, vertical-flange-buckling fails the member.
            out_of_scope(
                beta > maximum(limit, girder.beta),
                "the fictitious web is more slender than β_Grenz, or than 450 if it has a "
                "longitudinal stiffener",
            ),
        ],
        cautions=[
            caution(
                beta > limit,
                "the web is more slender than the range for which Tabelle 1 is given",
            ),
            caution(
                flanges.free & high & (stress > 0.5 * allowable),
                "the height of the loads may lower the resistance to lateral buckling; Tabelle 1 "
                "ignores it, and only the limit of the elastic critical moment allows for it",
            ),
            *diagram.cautions(flanges.free),
        ],
        notes=[diagram.overruled(girder.member.moment_ratio, diagram.moment_ratio, flanges.free)],
    )


@plugin.rule(
    "fibre-stress",
    title="Extreme-fibre stress",
    mode="bending",
    clause="Abschnitt a) 2",
    heading="Bemessungsregeln, Ausgangswerte",
    kind="strength",
)
def fibre_stress(girder: Design) -> Verdict:
    classes = girder.classes
    return verify(
        girder.sigma,
        at_most=girder.sigma_allowable,
        unless=[classes.strength_guard],
        cautions=[classes.no_fatigue],
    )


@plugin.rule(
    "flange-width",
    title="Torsional buckling of the compression flange",
    mode="local-buckling",
    clause="Abschnitt c)",
    heading="Konstruktive Gesichtspunkte",
    kind="detailing",
)
def flange_width(girder: Design) -> Verdict:
    flanges = girder.flanges
    ratio = flanges.compressed(lambda flange: flange.width / flange.thickness)
    limit = flanges.compressed(lambda flange: 12 + flange.length / flange.width)
    return verify(
        step("β_f", ratio, "width over thickness of the compression flange", clause="Abschnitt c)"),
        at_most=step("β_f,zul", limit, "allowable width over thickness", clause="Abschnitt c)"),
        unless=[
            not_applicable(~flanges.free, "no unbraced flange is in compression"),
        ],
    )


@plugin.rule(
    "direct-loading",
    title="Loads on the flange between stiffeners",
    mode="transverse-force",
    clause="Biegung",
    heading="direkte Flanschbelastung",
    kind="stability",
)
def direct_loading(section: WeldedI, member: Member) -> Verdict:
    return no_formula(
        "the paper demands a limit on the stress under the flange weld, but leaves the formula to "
        "another publication",
        unless=[not_applicable(~member.direct_flange_load, "no direct flange load is declared")],
    )

"""Schubfestigkeit, and Kombination von Biegung mit Schub."""

from clausewise.authoring import Verdict, not_applicable, step, verify

from ._design import Design
from ._manifest import plugin


@plugin.rule(
    "shear",
    title="Shear in the web",
    mode="shear",
    clause="Tabelle 2",
    heading="Schubnachweis",
    kind="strength",
)
def shear(girder: Design) -> Verdict:
    return verify(
        girder.tau,
        at_most=girder.tau_allowable,
        unless=[girder.no_shear_allowed(girder.web), girder.classes.strength_guard],
        cautions=[girder.classes.no_fatigue],
    )


@plugin.rule(
    "interaction",
    title="Bending with shear",
    mode="bending-shear",
    clause="Abschnitt a) 4",
    heading="Bemessungsregeln, Ausgangswerte",
    kind="strength",
)
def interaction(girder: Design) -> Verdict:
    bending = step(
        "η_σ",
        girder.sigma / girder.sigma_allowable,
        "share of the bending strength",
        clause="Abschnitt a) 4",
    )
    shearing = step(
        "η_τ",
        girder.tau / girder.tau_allowable,
        "share of the shear strength",
        clause="Abschnitt a) 4",
    )
    reason = "σ is below 0.75 σ_zul or τ below 0.6 τ_zul in every row"
    return verify(
        bending + 0.625 * shearing,
        at_most=1.375,
        unless=[
            girder.classes.strength_guard,
            not_applicable(bending < 0.75, reason),
            girder.no_shear_allowed(girder.web),
            not_applicable(shearing < 0.6, reason),
        ],
    )

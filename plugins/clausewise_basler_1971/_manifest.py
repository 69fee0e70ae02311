"""The document, what it leaves to others, and what a ruleset may set."""

from clausewise.authoring import Choice, Parameters, Plugin, Quantity


class Code(Parameters):
    torsion = Choice(
        ("warping", "st-venant", "mixed"),
        "row of Tabelle 1 for lateral buckling",
        default="warping",
        reasons={
            "warping": "only the resistance to warping is counted",
            "st-venant": "only St Venant torsion is counted",
            "mixed": "warping and St Venant torsion are both counted",
        },
    )
    safety_bending = Quantity("", "safety factor in bending", default=1.5, at_least=1, symbol="s_σ")
    safety_shear = Quantity("", "safety factor in shear", default=1.65, at_least=1, symbol="s_τ")
    residual_stress_ratio = Quantity(
        "", "residual stress over yield stress", default=0.5, at_least=0, at_most=1
    )
    stiffened_shear = Choice(
        ("sub-panels", "whole-web"),
        "how the shear of a building's web with a longitudinal stiffener is checked",
        default="sub-panels",
        reasons={
            "sub-panels": "the shear is checked in each sub-panel",
            "whole-web": "the shear is checked for the whole web",
        },
    )
    # The paper names only the fifth point, and its slenderness rule asks nothing of a stiffener
    # on the neutral axis. These bounds are ours: they keep such a stiffener from being counted.
    stiffener_position_min = Quantity(
        "",
        "least distance of a longitudinal stiffener from its flange, over the fictitious web's "
        "depth; not from the paper",
        default=0.1,
        at_most=0.2,
    )
    stiffener_position_max = Quantity(
        "",
        "greatest distance of a longitudinal stiffener from its flange, over the fictitious web's "
        "depth; not from the paper",
        default=0.35,
        at_least=0.2,
        at_most=0.45,
    )


plugin = Plugin(
    id="basler-1971",
    version="1.0.3",
    api=">=1.3,<2",
    document="K. Basler, Vollwandträger: Berechnung im überkritischen Bereich, IABSE Reports 11",
    edition="1971",
    doi="10.5169/seals-12055",
    forces="service",
    parameters=Code,
    safety="safety_bending",
    not_covered=(
        "vibration, and the deflection of members without a deflection_limit",
        "welds, splices and other connections, and their fatigue",
        "bearing stiffeners, local buckling of stiffeners, and lateral bracing",
        "a composite girder's slab and connectors",
        "cover plates, stiffener gaps and direct flange loads that a member does not declare",
    ),
)

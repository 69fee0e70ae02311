"""The document, what it leaves to others, and what a ruleset may set."""

from clausewise.authoring import Choice, Flag, Parameters, Plugin, Quantity


class Code(Parameters):
    safety = Quantity(
        "", "required safety against full plasticity", default=1.5, at_least=1, symbol="n_req"
    )
    curve = Choice(
        ("exact", "ellipse", "circle"),
        "interaction curve: (42) and (56), or the approximation (62), or (63)",
        default="exact",
    )
    require_stability = Flag(
        "a beam must say how it is held sideways, so that lateral buckling is checked",
        default=False,
        reasons={
            True: "a check of stability is required",
            False: "no check of stability is required",
        },
    )
    buckling_safety = Quantity(
        "",
        "safety against lateral buckling; that of the draft of SIA 161",
        default=1.6,
        at_least=1,
        symbol="γ_D",
    )
    # The paper allows no axial force at all, but analysis programs leave noise.
    negligible_axial_share = Quantity(
        "",
        "share of the chords' yield force up to which N is ignored; not from the paper",
        default=0.01,
        at_least=0,
        at_most=0.05,
    )


plugin = Plugin(
    id="amstutz-1970",
    version="1.0.2",
    api=">=1.3,<2",
    document="E. Amstutz, Berechnung von Wabenträgern nach der Plastizitätstheorie, "
    "Schweizerische Bauzeitung 88, no. 9",
    edition="1970",
    doi="10.5169/seals-84434",
    forces="service",
    parameters=Code,
    safety="safety",
    not_covered=(
        "web posts, spacer plates and their welds",
        "lateral buckling of a beam without lateral supports, unless require_stability is set",
        "buckling of a chord or its plates",
        "supports, and loads that bear on a chord over an opening",
        "the anchorage of reinforcing plates, unequal chords and composite action",
        "vibration, fatigue, and the deflection of members without a deflection_limit",
    ),
)

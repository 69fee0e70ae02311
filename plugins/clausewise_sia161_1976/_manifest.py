"""The document, what it leaves to others, and what a ruleset or a member may set."""

import math
from collections.abc import Iterator, Sequence

from clausewise.authoring import (
    Choice,
    Combination,
    Connections,
    Flag,
    LoadCase,
    Member,
    Parameters,
    Plugin,
    Quantity,
    service_sums,
)

METHODS = ("elastic-elastic", "elastic-plastic", "plastic-plastic")

NOT_IN_THE_PAPER = "Not in the paper"

# A connection is to break only beyond twice the service load, and 1.6 / 2.0 = 0.8.
_HIGHEST_CONNECTION_FACTOR = 0.8


class Code(Parameters):
    load_factor = Quantity("", "load factor", default=1.6, at_least=1, symbol="γ")
    method = Choice(METHODS, "how forces and capacity are found", default=METHODS[0])
    elastic_fallback = Flag(
        "under elastic-plastic, check elastically what does not qualify",
        default=False,
        reasons={
            True: "what does not qualify is checked elastically",
            False: "no elastic check is made in its place",
        },
    )
    shear_below_buckling = Flag(
        "accept a slender web whose shear stays below buckling; not from the paper",
        default=False,
        reasons={
            True: "a slender web is accepted below its buckling shear",
            False: "a slender web is not accepted for its low shear",
        },
    )
    connection_factor = Quantity(
        "",
        "factor αv on the strength of a connection",
        at_most=_HIGHEST_CONNECTION_FACTOR,
        symbol="α_v,code",
    )
    negligible_share = Quantity(
        "",
        "share of a resistance up to which a force calls for no further check; not from the paper",
        default=0.01,
        at_least=0,
        at_most=0.05,
    )


class Details(Connections):
    stress_relieved = Flag(
        "the profile is stress-relieved or cold-rolled",
        default=False,
        reasons={False: "the profile is neither stress-relieved nor cold-rolled"},
    )
    end_moment_ratio_z = Quantity(
        "", "smaller over larger Mz at the member's ends", default=1, at_least=-1, at_most=1
    )
    load_height = Quantity(
        "mm",
        "height of the loads above the shear centre",
        at_least=-math.inf,
        words=["top", "bottom"],
        reasons={each: f"the loads act on the {each} flange" for each in ("top", "bottom")},
    )
    critical_length_elastic_plastic = Quantity(
        "mm", "critical lateral length of Tab. 3 4-1", one_section=True
    )
    critical_length_plastic_plastic = Quantity(
        "mm", "critical lateral length of Tab. 3 4-2", one_section=True
    )
    connection_area = Quantity(
        "mm2", "area of the fasteners or welds that breaks", calls_for="connection"
    )
    connection_strength = Quantity(
        "MPa",
        "their tensile strength; the material's fu if left out",
        at_least="100 MPa",
        at_most="2500 MPa",
        needs=["connection_area"],
    )
    connection_factor = Quantity(
        "",
        "their factor αv; the parameter of this name if left out",
        at_most=_HIGHEST_CONNECTION_FACTOR,
        needs=["connection_area"],
    )


plugin = Plugin(
    id="sia161-1976",
    version="1.0.2",
    api=">=1.3,<2",
    document="E. Karamuk, Tragfähigkeit von Stahlbauten, Schweizerische Bauzeitung 94, no. 47 "
    "(an account of the draft of SIA 161, not the standard)",
    edition="1976",
    doi="10.5169/seals-73196",
    forces="design",
    parameters=Code,
    not_covered=(
        "vibration, fatigue, and the deflection of a member without deflection_limit",
        "stability of the whole structure, and buckling lengths",
        "torsional buckling, and lateral buckling together with compression or Mz, except that "
        "every member must stay below its elastic critical load",
        "warping torsion",
        "holes, stiffeners, bracing and local loads",
        "connections that a member does not declare, and moments on those it does",
    ),
)


@plugin.hook
def clausewise_member_properties() -> list[type[Member]]:
    return [Details]


@plugin.hook
def clausewise_combinations(cases: Sequence[LoadCase]) -> Iterator[Combination]:
    """The draft has one factor for all loads, so it is applied to their sum."""
    return service_sums(cases)

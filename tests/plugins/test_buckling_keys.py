"""What a member says about its buckling counts under every edition."""

import math
from dataclasses import replace

import pytest

from support.beam_elements import Loads, Section, Supports, critical_factor
from support.eight_metres import rows
from support.projects import bar, run, sized

E, G = 210_000, 81_000
SECTIONS = {
    "I": sized("welded-i", hw=280, tw=8, bf=150, tf=10),
    "box": sized("welded-box", hw=280, tw=8, b=100, bf=116, tf=10),
    "flat box": sized("rectangular-hollow", h=50, b=300, t=8, r=16),
    "tee": sized("tee", h=140, bf=140, tw=15, tf=15),
    "channel": sized("channel", h=200, bf=75, tw=8, tf=12),
    "angle": sized("angle", h=80, t=8),
    "flat": sized("flat", h=200, b=10),
    "thin girder": sized("welded-i", hw=1200, tw=8, bf=200, tf=12),
    "castellated": sized("castellated", h=450, opening_edge=150) | {"profile": "IPE 300"},
}
RULESETS = ["eurocode-2005", "sia-2013", "sia161-1976", "swiss-1977"]
SHORT = {"buckling_length_y": "1 m", "buckling_length_z": "1 m"}
# Of the welded I.
AREA, I_T = 5240, (2 * 150 * 10**3 + 280 * 8**3) / 3
I_Y, I_Z = (150 * 300**3 - 142 * 280**3) / 12, (2 * 10 * 150**3 + 280 * 8**3) / 12


def statuses(ruleset, members):
    """Each member is its section, its keys and its permanent forces, in kN and kNm."""
    common = {"material": "S235", "stiffener_spacing": "none"}
    loads = [
        {"member": name, "case": "G"}
        | {key: f"{value} {'kN' if key == 'N' else 'kNm'}" for key, value in forces.items()}
        for name, (_, _, forces) in members.items()
    ]
    data = {
        "ruleset": ruleset,
        "sections": SECTIONS,
        "members": {
            name: {"section": s, **common, **keys} for name, (s, keys, _) in members.items()
        },
        "load_cases": {"G": {"kind": "permanent"}},
        "loads": {"level": "characteristic", "rows": loads},
    }
    return {each.name: each.status for each in run(data).members}


def assert_the_key_decides(ruleset, cases):
    """Each member passes without its last key and with a harmless value, but not with the other."""
    members = {}
    for name, (section, keys, forces, key, harmless, harmful) in cases.items():
        members[name] = section, keys, forces
        members[f"{name}, harmless"] = section, keys | {key: harmless}, forces
        members[f"{name}, harmful"] = section, keys | {key: harmful}, forces
    passes = {name: status == "pass" for name, status in statuses(ruleset, members).items()}
    assert passes == {name: "harmful" not in name for name in members}


def beam(section):
    return (
        section,
        {"lateral_support_spacing": "1 m"},
        {"My": 5},
        "critical_moment",
        "900 kNm",
        "5 kNm",
    )


@pytest.mark.parametrize("ruleset", RULESETS)
def test_no_member_passes_beyond_a_critical_load_that_its_keys_state(ruleset):
    twisting = (G * I_T + math.pi**2 * E * I_Z * 145**2 / 40_000**2) * AREA / (I_Y + I_Z)
    assert twisting < 1.35 * 600e3
    cases = {section: beam(section) for section in ("I", "box", "tee", "channel")}
    cases["twist"] = "I", SHORT, {"N": -600}, "torsional_buckling_length", "1 m", "40 m"
    # Its Euler load about v over 6 m is 17 kN.
    cases["v"] = "angle", SHORT, {"N": -20}, "buckling_length_v", "1 m", "6 m"
    assert_the_key_decides(ruleset, cases)


@pytest.mark.parametrize(
    ("ruleset", "section"), [("basler-1971", "I"), ("amstutz-1970", "castellated")]
)
def test_nor_does_a_beam_of_the_special_sources(ruleset, section):
    assert_the_key_decides(ruleset, {section: beam(section)})


@pytest.mark.parametrize("ruleset", RULESETS)
def test_a_strut_or_a_tie_carries_its_own_weight_without_lateral_supports(ruleset):
    members = {}
    for section in ("I", "channel"):
        members[f"{section} strut"] = section, SHORT, {"N": -100, "My": 2}
        members[f"{section} tie"] = section, {}, {"N": 300, "My": -6}
        members[f"{section} strut, bent"] = section, SHORT, {"N": -100, "My": 15}
        members[f"{section} tie, bent"] = section, {}, {"N": 30, "My": -6}
    for name, moment in (("flat strut", 2), ("flat strut, bent", 35)):
        members[name] = "flat box", SHORT, {"N": -100, "Mz": moment}
    expected = {name: "unverified" if "bent" in name else "pass" for name in members}
    assert statuses(ruleset, members) == expected


@pytest.mark.parametrize("ruleset", RULESETS)
def test_a_tie_a_strut_or_a_slack_brace_that_could_tip_does_not_pass(ruleset):
    slack, far = {"tension_only": True}, {"load_height": "6 m"}
    # Under a uniform moment, the flat buckles at (π/8 m)·√(E·Iz·G·It) = 1.7 kNm.
    members = {
        "brace": ("flat", slack, {"My": 0.2}),
        "brace, bent": ("flat", slack, {"My": 5}),
        "brace, long": ("flat", slack | {"lateral_support_spacing": "8 m"}, {"My": 5}),
        "tie": ("I", {"load_height": "150 mm"}, {"N": 300, "My": 6}),
        "tie, loaded from afar": ("I", far, {"N": 300, "My": 6}),
        "strut": ("I", SHORT | {"load_height": "top"}, {"N": -100, "My": 2}),
        "strut, loaded from afar": ("I", SHORT | far, {"N": -100, "My": 2}),
    }
    passes = {name: status == "pass" for name, status in statuses(ruleset, members).items()}
    assert passes == {name: "," not in name for name in members}


def test_a_tie_needs_three_times_its_bending_stress_to_stay_straight():
    """The worst load is a point load on the top flange of a long, thin girder with fixed ends."""
    area, length, stress = 1200 * 8 + 2 * 200 * 12, 60_000, 105
    I_y, I_z = (200 * 1224**3 - 192 * 1200**3) / 12, 2 * 12 * 200**3 / 12
    I_t, i_p = (2 * 200 * 12**3 + 1200 * 8**3) / 3, math.sqrt((I_y + I_z) / area)
    section, members = Section(E * I_z, G * I_t, E * I_z * 606**2, i_p=i_p), {}
    for ratio, stable in ((2.05, False), (3.05, True)):
        M = stress / ratio * I_y / 612
        loads = Loads(length, -M, points=[(length / 2, 8 * M / length)]).on_simple_span(-M)
        loads = replace(loads, height=612, compression=-stress * area)
        assert (critical_factor(section, loads, Supports(forks=[0, length])) > 1) == stable
        members[str(stable)] = "thin girder", {}, {"N": stress * area / 1e3, "My": M / 1e6}
    for ruleset in ("eurocode-2005", "sia-2013", "sia161-1976"):
        found = {n: s == "pass" for n, s in statuses(ruleset, members).items()}
        assert found == {"False": False, "True": True}, ruleset


@pytest.mark.parametrize("ruleset", ["sia161-1976", "basler-1971"])
def test_a_source_that_ignores_the_height_of_the_loads_says_so(ruleset):
    keys = {"lateral_support_spacing": "3 m", "stiffener_spacing": "none"}
    cases = ("top", 45, True), ("0 mm", 45, False), ("bottom", 45, False), ("bottom", -45, True)
    for height, My, cautioned in cases:
        member = keys | {"load_height": height}
        forces = {"My": f"{My} kNm"}
        data = bar(SECTIONS["I"], forces, member=member, level="service", ruleset=ruleset)
        check = run(data).members[0].check("lateral-buckling")
        assert check.status == "pass"
        assert any("height of the loads" in each for each in check.cautions) == cautioned


def test_uplift_at_a_fixed_end_mirrors_gravity_where_no_diagram_reaches_the_supports():
    found = []
    for sign, height in ((1, "top"), (-1, "bottom")):
        keys = {"lateral_support_spacing": "12 m", "load_height": height}
        forces = rows(-20 * sign, 0, spread=sign)
        data = bar(SECTIONS["I"], *forces, member=keys, level="design", ruleset="eurocode-2005")
        found.append(run(data).members[0].check("lateral-torsional-buckling").utilisation)
    assert found[1] == pytest.approx(found[0])


@pytest.mark.parametrize("ruleset", ["eurocode-2005", "sia-2013"])
def test_a_caution_says_when_a_pass_may_rest_on_braces_that_hold_against_twist(ruleset):
    def twisting(N, **keys):
        keys |= {"buckling_length_y": "8 m", "buckling_length_z": "2 m"}
        data = bar(SECTIONS["I"], {"N": f"{N} kN"}, member=keys, level="design", ruleset=ruleset)
        check = run(data).members[0].check("torsional-buckling")
        return check.status, any("against twist" in each for each in check.cautions)

    assert twisting(-800) == ("pass", True)
    assert twisting(-800, torsional_buckling_length="8 m") == ("fail", False)
    assert twisting(-800, torsional_buckling_length="2 m") == twisting(-40) == ("pass", False)

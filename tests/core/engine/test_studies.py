"""compare, capacity and size."""

import json
import math

import pytest
import tomli

import clausewise
from clausewise.authoring import Forces, constant, out_of_scope, verify, where
from support.profile_tables import PROFILES
from support.projects import BRIDGE, ROOT, bar, girder, run, sized
from support.toy import toy

FRAME = ROOT / "examples" / "workshop-frame.toml"
MNM = constant("1000 kNm")


def project(data, plugins=()):
    return clausewise.Project.from_dict(data, plugins=plugins)


def scaled(data, factors):
    """A project with each member's forces times its factor; variable ones only, if so named."""

    def row(given):
        factor = factors.get((given["member"], given["case"]), factors.get(given["member"], 1))
        forces = {key: given[key].split() for key in given.keys() - {"member", "case", "x"}}
        return given | {key: f"{factor * float(n)} {unit}" for key, (n, unit) in forces.items()}

    return data | {"loads": data["loads"] | {"rows": list(map(row, data["loads"]["rows"]))}}


@pytest.fixture
def toy_capacity(tmp_path):
    def toy_capacity(*rules, data=None, **options):
        (tmp_path / "toy.toml").write_text('[plugins]\ntoy = "*"')
        data = data or girder({"My": "1000 kNm"}, member={"lateral_support_spacing": None})
        read = project(data, [toy(*rules)])
        return clausewise.capacity(read, tmp_path / "toy.toml", **options)

    return toy_capacity


@pytest.mark.parametrize(("path", "loads"), [(FRAME, "all"), (BRIDGE, "all"), (BRIDGE, "variable")])
def test_a_member_passes_at_its_factor_and_fails_just_beyond_by_that_clause(path, loads):
    data = tomli.loads(path.read_text("utf-8"))
    found = clausewise.capacity(project(data), loads=loads)
    fixed = {(m.name, "G"): 1 for m in found.members if loads == "variable"}
    # With few stations, a load between them could fail a member before its smooth curve does.
    verified = run(scaled(data, {m.name: m.verified for m in found.members} | fixed))
    assert verified.status == "pass"
    for more, fails in ((1, False), (1.00001, True)):
        result = run(scaled(data, {m.name: more * m.factor for m in found.members} | fixed))
        assert {member.status == "fail" for member in result.members} == {fails}
    assert [m.governing.rule for m in result.members] == [m.governing.rule for m in found.members]
    assert found.factor == min(member.factor for member in found.members)


def test_the_factor_of_a_beam_column_is_the_root_of_bild_10_and_not_one_over_its_utilisation():
    keys = {"buckling_length_y": "16 m", "buckling_length_z": "1 m", "braced_flange": "both"}
    data = bar(
        {"kind": "rolled-i", "name": "HEB 300"}, {"N": "-500 kN", "My": "60 kNm"}, member=keys
    )
    n, m = 500e3 / (14908 * 235), 60e6 / (1678e3 * 235)
    e = 500e3 * 16000**2 / (math.pi**2 * 210e3 * 251.7e6)
    root = (n + m + e - math.sqrt((n + m + e) ** 2 - 4 * n * e)) / (2 * n * e)
    found = clausewise.capacity(project(data))
    assert found.factor == pytest.approx(root, rel=5e-4)
    assert found.factor < 0.9 / found.result.members[0].governing.utilisation


def test_the_first_failure_counts_even_if_the_member_recovers(toy_capacity):
    def window(forces: Forces):
        weak = (forces.My > 0.4 * MNM) & (forces.My < 0.45 * MNM)
        return verify(forces.My, at_most=where(weak, 0.1, 5) * MNM)

    found = toy_capacity(window)
    assert (found.status, found.factor) == ("pass", pytest.approx(0.4, rel=1e-5))


def test_a_factor_beyond_what_was_checked_is_an_upper_bound(toy_capacity):
    def bending(forces: Forces):
        return verify(forces.My, at_most=3 * MNM)

    def small(forces: Forces):
        return verify(
            forces.My, at_most=9 * MNM, unless=[out_of_scope(forces.My > 2 * MNM, "too much")]
        )

    found = toy_capacity(bending, small)
    (member,) = found.members
    assert (member.factor, member.verified) == pytest.approx((3, 2), rel=1e-5)
    text = " ".join(clausewise.summary(found).split())
    assert "Factor on all loads: ≤ 2.999, in G1." in text or "≤ 3.000" in text
    assert "upper bound G1 (beyond 2.000): small: out-of-scope, too much" in text
    never = toy_capacity(small, data=girder({"My": "1 kNm", "T": "900 kNm"})).members[0]
    assert (never.status, never.factor, never.verified < 0.01) == ("unverified", None, True)


def test_a_member_that_fails_without_load_has_the_factor_0_and_a_waiver_counts():
    data = girder(section={"tw": "6 mm"})
    (member,) = clausewise.capacity(project(data)).members
    assert (member.status, member.factor) == ("fail", 0)
    data = girder(member={"end_panel_length": "continuous"})
    first = clausewise.capacity(project(data)).members[0]
    data["waivers"] = [{"members": ["G1"], "rule": first.governing.rule, "reason": "tested"}]
    assert clausewise.capacity(project(data)).factor > first.factor


def test_a_rating_needs_the_variable_loads_apart():
    with pytest.raises(clausewise.InputError, match="characteristic load cases"):
        clausewise.capacity(project(girder()), loads="variable")


def test_size_finds_the_first_of_the_series_that_passes_and_says_why_not_the_one_before():
    data = tomli.loads(FRAME.read_text("utf-8"))
    found = clausewise.size(project(data))
    assert (found.status, found.skipped) == ("pass", ("strut", "tie"))
    for member in found.members:
        series = [
            name for name in PROFILES if name[:3] == data["sections"][member.name]["name"][:3]
        ]
        for name in series:
            data["sections"][member.name]["name"] = name
            result = run(data).member(member.name)
            if result.status == "pass":
                break
            before = name, result.governing.utilisation
        assert (member.chosen.profile, member.chosen.result.governing.utilisation) == (
            name,
            result.governing.utilisation,
        )
        assert (member.rejected.profile, member.rejected.result.governing.utilisation) == before
    assert found.member("beam").chosen.mass == pytest.approx(66.3, abs=0.05)


def test_size_goes_by_mass_across_series_and_takes_any_steel_member():
    read = clausewise.load_project(FRAME)
    single = [
        clausewise.size(read, series=each, members="strut").members[0].chosen
        for each in ("IPE", "hea")
    ]
    both = clausewise.size(read, series=["IPE", "HEA"], members=["strut"]).members[0].chosen
    assert both.profile == min(single, key=lambda trial: trial.mass).profile


@pytest.mark.parametrize(
    ("row", "steel", "status", "said"),
    [
        ({"N": "9 MN"}, {}, "fail", "IPE 600: tension 2.455"),
        ({"N": "-1 MN"}, {}, "unverified", "missing input: buckling_length_y"),
        ({"N": "3 MN"}, {"max_thickness": "16 mm"}, "unverified", "too thick"),
    ],
)
def test_size_takes_no_profile_that_is_not_verified(row, steel, status, said):
    data = bar({"kind": "rolled-i", "name": "IPE 200"}, row)
    data["materials"]["steel"] |= steel
    found = clausewise.size(project(data))
    assert (found.status, found.members[0].chosen) == (status, None)
    assert said in " ".join(clausewise.summary(found).split())


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({}, "no member has a rolled"),
        ({"members": "M1"}, "has no series"),
        ({"series": "HEX"}, "unknown series"),
        ({"members": "M2"}, "unknown member"),
    ],
)
def test_size_refuses_what_it_cannot_size(options, said):
    with pytest.raises(clausewise.InputError, match=said):
        clausewise.size(project(bar(sized("circular-hollow", d=100, t=5))), **options)


def test_compare_sets_each_editions_worst_check_of_a_mode_side_by_side():
    read = project(girder(member={"end_panel_length": "continuous"}))
    found = clausewise.compare(read, ["basler-1971", "sia161-1976"])
    member = found.member("G1")
    assert (found.status, [each.status for each in member.editions]) == (
        "unverified",
        ["pass", "unverified"],
    )
    rules = {
        mode: [c and c.rule.partition("/")[2] for c in checks]
        for mode, checks in member.modes.items()
    }
    assert rules["bending"] == ["fibre-stress", "bending"]
    assert rules["flange-induced-buckling"] == ["vertical-flange-buckling", None]
    stiffeners = [member.editions[0].check(f"stiffener-{each}") for each in ("area", "stiffness")]
    assert member.modes["stiffeners"][0].utilisation == max(each.utilisation for each in stiffeners)
    assert clausewise.summary(clausewise.compare(read, ["sia161-1976"])) == clausewise.summary(
        found
    )
    document = json.loads(clausewise.to_json(found))
    assert [each["status"] for each in document["members"][0]["modes"]["shear"]] == [
        "pass",
        "incomplete",
    ]
    assert [each["ruleset"]["name"] for each in document["results"]] == [
        "basler-1971",
        "sia161-1976",
    ]


def test_what_was_found_cannot_be_mistaken_for_a_pass():
    read = clausewise.load_project(FRAME)
    for found in (
        clausewise.compare(read, ["swiss-1977"]),
        clausewise.capacity(read),
        clausewise.size(read),
    ):
        for each in (found, found.members[0]):
            with pytest.raises(TypeError, match="neither true nor false"):
                bool(each)


def test_what_a_member_states_outside_its_rows_is_not_silently_kept():
    keys = {"braced_flange": "both", "transverse_force": "50 kN", "bearing_length": "10 cm"}
    data = bar({"kind": "rolled-i", "name": "IPE 300"}, {"My": "50 kNm"}, member=keys)
    found = clausewise.capacity(clausewise.Project.from_dict(data), "eurocode-2005")
    assert "leaves as they are\n  M1: transverse_force" in clausewise.summary(found)
    data["members"]["M1"]["critical_moment"] = "200 kNm"
    with pytest.raises(clausewise.InputError, match=r"critical_moment .* present section"):
        clausewise.size(clausewise.Project.from_dict(data), "eurocode-2005")


def test_a_critical_length_does_not_carry_over_to_another_profile():
    keys = {"critical_length_plastic_plastic": "1.2 m"}
    data = bar({"kind": "rolled-i", "name": "IPE 300"}, {"My": "50 kNm"}, member=keys)
    with pytest.raises(clausewise.InputError, match=r"critical_length.* present section"):
        clausewise.size(clausewise.Project.from_dict(data), "sia161-1976")


def test_a_waiver_does_not_carry_over_to_a_lighter_profile():
    waivers = [{"members": ["M1"], "rule": "sia161-1976/bending", "reason": "tested"}]
    data = bar({"kind": "rolled-i", "name": "IPE 300"}, {"My": "50 kNm"}, waivers=waivers)
    with pytest.raises(clausewise.InputError, match="not given for a lighter profile"):
        clausewise.size(clausewise.Project.from_dict(data))

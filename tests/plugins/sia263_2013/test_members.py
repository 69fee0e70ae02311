"""What the plugin cites and borrows, how it reads force diagrams, and whole structures."""

import re
from dataclasses import replace

import numpy as np
import pytest

import clausewise
from clausewise_sia263_2013 import plugin
from support import source_index
from support.diagrams import agrees, hatched_area, labelled, marks, titled
from support.projects import ROOT, run, sized
from support.reader import assert_calculation_holds
from support.sia263_members import SECTIONS, drawn, project
from support.sia263_scalar import Row, chi, properties

LENGTHS = dict.fromkeys(("buckling_length_y", "buckling_length_z", "lateral_support_spacing"), 6000)


def checked(name, fy=235, keys=LENGTHS, **forces):
    row = Row(SECTIONS[name], fy, keys, **forces)
    return row, run(project({"B": (name, row)})).member("B")


def steps(check):
    return {step.symbol: step.value for step in check.steps}


def test_no_step_cites_a_clause_of_the_eurocode():
    cited = {each.clause for labels in source_index.steps(plugin.id).values() for each in labels}
    assert {"(7)", "(13)", "(50)", "Tabelle 5a und 5b"} <= cited
    assert not [each for each in cited - {None} if re.search(r"Table|Figure|EN|\(\w+\.\d", each)]


def test_borrowing_selects_no_rule_and_holds_to_its_versions():
    data = project(drawn(1))
    assert [each.id for each in run(data).ruleset.plugins] == ["sia260-2013", "sia263-2013"]
    picky = replace(plugin, id="picky-2013", borrows={"en1993-1-1-2005": ">=9"})
    with pytest.raises(clausewise.InputError, match='needs en1993-1-1-2005 ">=9"'):
        run(data, picky.id, [picky])


def with_diagram(name, moments, N=0.0, **keys):
    """A member of 6 m between forks, with a parabola through three moments in kNm."""
    data = project({"B": (name, Row(SECTIONS[name], 235, LENGTHS))})
    data["members"]["B"] |= keys
    del data["loads"]["rows"]
    x, line = np.linspace(0, 6, 9), np.polyfit([0, 3, 6], moments, 2)
    forces = {"x [m]": x, "My [kNm]": np.polyval(line, x).round(9), "N [kN]": np.full(9, N)}
    forces["Vz [kN]"] = np.polyval(np.polyder(line), x)
    return run(data, forces={"member": ["B"] * 9, "case": ["ULS"] * 9, **forces}).member("B")


def test_a_straight_diagram_gives_omega_and_a_load_in_the_span_takes_it_away():
    straight = steps(with_diagram("narrow", (80, 30, -20), -100).check("buckling-bending"))
    assert straight["ω_y"] == pytest.approx(0.6 + 0.4 * -0.25)
    assert (
        steps(with_diagram("narrow", (80, 70, -20), -100).check("buckling-bending"))["ω_y,q"] == 1
    )
    sways = with_diagram("narrow", (80, 30, -20), -100, buckling_length_y="12 m")
    assert steps(sways.check("buckling-bending"))["ω_y"] == 1


def test_the_critical_moment_is_solved_for_the_diagram():
    """A uniform load at the shear centre has C1 = 1.13."""
    check = with_diagram("narrow", (0, 100, 0), load_height="0 mm").check("lateral-buckling")
    row = Row(SECTIONS["narrow"], 235, LENGTHS, My=1e8)
    euler = row.N_cr("z")
    critical = 1.13 * np.sqrt(euler * 81_000 * row.It + euler**2 * row.Iw / row.Iz)
    reduction = chi(np.sqrt(row.Wpl["y"] * 235 / critical), 0.21, 0.4)
    assert check.utilisation == pytest.approx(row.m("y") / reduction, rel=5e-3)
    assert_calculation_holds(check)


def test_class_4_counts_no_uniform_torsion_even_with_a_diagram():
    check = with_diagram("girder", (600, 450, 300)).check("lateral-buckling")
    row = Row(SECTIONS["girder"], 235, LENGTHS | {"moment_ratio": 0.5}, My=6e8)
    assert check.utilisation == pytest.approx(row.m_D("y"), rel=1e-3)
    assert steps(check)["σ_cr,D"] == steps(check)["σ_Dw"]


def test_a_member_of_half_the_size_has_the_same_utilisations():
    """The curves depend on the thickness in millimetres, so thick plates are left out."""
    powers = {"N": 2, "Vy": 2, "Vz": 2, "T": 3, "My": 3, "Mz": 3}
    members = {}
    for member, (name, row) in drawn(60).items():
        if name in ("heavy", "stocky"):
            continue
        for mark, factor in (("", 1), ("-half", 0.5)):
            section = {k: v if k == "kind" else v * factor for k, v in row.s.items()}
            forces = {key: getattr(row, key) * factor**power for key, power in powers.items()}
            keys = {key: value * factor for key, value in LENGTHS.items()}
            members[member + mark] = name + mark, Row(section, row.fy, keys, **forces)
    found = [
        [check.utilisation or 0 for check in each.checks] for each in run(project(members)).members
    ]
    for plain, scaled in zip(found[::2], found[1::2], strict=True):
        assert scaled == pytest.approx(plain, rel=2e-3)


@pytest.mark.parametrize("name", ["girder", "unequal", "box", "flat-tube"])
def test_the_hatched_strips_are_what_compression_loses(name):
    row, member = checked(name, 355, N=-1e5)
    lost = row.A - properties(row.compressed())[0]
    drawing = titled(member, "Effective section in compression")
    assert hatched_area(drawing) == pytest.approx(lost, rel=1e-3)


def test_the_hatched_strips_in_bending_lie_on_the_compressed_side():
    row, member = checked("girder", 355, My=5e8)
    strips = marks(titled(member, "Effective section in bending"), "hatched")
    parts = [(x.mean(), y.mean(), np.ptp(x), np.ptp(y), -1) for x, y in strips]
    _, z, inertia, _ = properties(row.parts + parts)
    assert inertia / max(z, row.h - z) == pytest.approx(row.bent_modulus(), rel=1e-3)


@pytest.mark.parametrize("factor", [0.6, 1.3])
def test_the_pictures_agree_with_the_checks(factor):
    row, member = checked("narrow", N=-2e5 * factor, My=8e7 * factor)
    assert agrees(titled(member, "Axial force with bending"), member, ["buckling-bending"])
    curves = titled(member, "Buckling curves")
    for label, alpha, plateau in (
        ("curve a", 0.21, 0.2),
        ("curve b", 0.34, 0.2),
        ("curve D", 0.21, 0.4),
    ):
        x, y = labelled(curves, label)
        assert y == pytest.approx([chi(each, alpha, plateau) for each in x], rel=1e-4)
    assert labelled(curves, "lateral buckling")[1] == pytest.approx(row.m("y"), rel=1e-3)

    _, member = checked("girder", My=9e8 * factor**0.7, Vz=6e5 * factor**0.1)
    assert agrees(titled(member, "Shear with bending"), member, ["bending", "bending-shear"])


def test_every_member_of_the_hall_gets_a_verdict():
    loaded = clausewise.load_project(ROOT / "examples" / "hall" / "project.toml")
    swiss, european = (
        clausewise.check(loaded, each).members for each in ("sia-2013", "eurocode-2005")
    )
    for one, other in zip(swiss, european, strict=True):
        assert one.status in ("pass", "fail")
        assert one.governing.utilisation == pytest.approx(other.governing.utilisation, 0.2, 0.01)


def test_the_bridge_lacks_only_its_fatigue_check():
    bridge = clausewise.load_project(ROOT / "examples" / "road-bridge.toml")
    for member in clausewise.check(bridge, "sia-2013").members:
        assert {check.status for check in member.checks} <= {"pass", "fail", "not-applicable"}
        assert member.check("shear-buckling").utilisation > 0.3
        assert member.status == "fail" or "fatigue" in member.reason


def test_no_open_section_passes_as_a_beam_or_a_strut_without_its_lengths():
    names = ["IPE 300", "IPN 300", "UPN 200", "L 100x10", "FL 200x10"]
    loads = {"lateral-buckling": {"My": "3 kNm"}, "flexural-buckling": {"N": "-100 kN"}}
    members = {f"{name} {rule}": (name, rule) for name in names for rule in loads}
    data = {
        "ruleset": "sia-2013",
        "members": {
            key: {"section": name, "material": "S235"} for key, (name, _) in members.items()
        },
        "loads": {
            "level": "design",
            "rows": [{"member": key, "case": "ULS", **loads[r]} for key, (_, r) in members.items()],
        },
    }
    result = run(data)
    for key, (_, rule) in members.items():
        assert result.member(key).check(rule).status == "incomplete", key


@pytest.mark.parametrize("t", [12, 7.5], ids=["class 1", "class 3"])
def test_a_tube_under_high_shear_gets_the_same_result_lying_down(t):
    tube = {"kind": "rectangular-hollow", "t": t, "r": 0}
    N, V, strong, weak = -20e3 * t, 55e3 * t, 3e6 * t, 1e6 * t
    members = {
        "upright": Row(tube | {"h": 320, "b": 300}, 235, N=N, Vz=V, My=strong, Mz=weak),
        "lying": Row(tube | {"h": 300, "b": 320}, 235, N=N, Vy=V, My=weak, Mz=strong),
    }
    data = project({name: ("tube", row) for name, row in members.items()})
    for name, row in members.items():
        data["sections"][name] = sized(**row.s)
        data["members"][name]["section"] = name
    upright, lying = (each.check("axial-bending-shear").utilisation for each in run(data).members)
    assert lying == pytest.approx(upright)
    assert upright == pytest.approx(members["upright"].sheared(), rel=2e-3)

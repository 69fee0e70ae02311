"""Single load cases: those that exclude each other, and their extremes at a station."""

import pytest

from clausewise.authoring import Combination, Forces, constant, step, verify
from support.projects import girder, problems, run
from support.projects import step as step_of
from support.toy import run_toy, toy

CASES = {
    "G": {"kind": "permanent"},
    "p": {"kind": "imposed", "use": "road-lane"},
    "P1": {"kind": "imposed", "use": "road-axles", "exclusive": "lorry"},
    "P2": {"kind": "imposed", "use": "road-axles", "exclusive": " Lorry"},
    "W": {"kind": "wind"},
}


def bridge(moments, cases=CASES, **options):
    """`moments` has those of the cases at each station, in kNm."""
    rows = [
        {"case": name, "x": f"{x} m", "My": f"{size} kNm", "Vz": f"{-size / 10} kN"}
        for x, sizes in enumerate(moments)
        for name, size in zip(cases, sizes, strict=True)
    ]
    return girder(*rows, level="characteristic", load_cases=cases, **options)


def test_exclusive_cases_never_meet_whether_or_not_the_plugin_knows_of_them():
    def bending(forces: Forces):
        return verify(forces.My, at_most=constant("1 kNm"))

    naive = toy(bending)

    @naive.hook
    def clausewise_combinations(cases):
        names = [case.name for case in cases]
        return [
            Combination(factors=dict.fromkeys(each, 1)) for each in (names, names[:3], names[3:])
        ]

    data = bridge([(1, 1, 1, 1, 1)])
    assert list(run_toy(naive, data).rows()["case"]) == ["G + p + P1", "P2 + W"]
    names = run(data).rows()["case"]
    assert (len(names), any("P1" in each and "P2" in each for each in names)) == (12, False)


def test_of_permanent_cases_that_exclude_each_other_one_always_acts():
    cases = {name: {"kind": "permanent", "exclusive": "earth"} for name in ("low", "high")}
    assert list(run(bridge([(1, 2)], cases)).rows()["case"]) == ["low", "high"]


@pytest.mark.parametrize(
    ("moments", "ratio"),
    [
        ((1000, 500, 200, 300, 90), 1000 / (1000 + 300 + 300)),
        ((1000, -500, 200, -300, 90), (1000 - 300 - 300) / 1200),
        ((-100, -1000, 300, -200, -90), 200 / -900),
        ((1000, 0, 0, 0, 90), 1),
    ],
)
def test_baslers_stress_ratio_is_that_of_the_main_loads_with_60_per_cent_of_the_lane(
    moments, ratio
):
    def checked(**member):
        data = bridge([(1, 1, 1, 1, 1), moments], structure="road-bridge", member=member)
        return run(data).members[0]

    found, stated = checked(), checked(stress_ratio=ratio)
    for rule in ("fibre-stress", "shear"):
        assert found.check(rule).utilisation == pytest.approx(stated.check(rule).utilisation)
    assert step_of(found.check("fibre-stress"), "r_σ").value == pytest.approx(ratio)
    assert "r_σ" not in [each.symbol for each in stated.check("fibre-stress").steps]


def test_combined_forces_have_no_extremes():
    def fatigue(forces: Forces):
        low, high = forces.extremes("My")
        return verify(step("ΔM", high - low) + 0 * forces.My, at_most=constant("1 MNm"))

    check = run_toy(toy(fatigue)).members[0].checks[0]
    assert (check.status, "single load cases" in check.reason) == ("incomplete", True)
    shear = run(girder(structure="road-bridge")).members[0].check("shear")
    assert shear.reason == "missing input: shear_stress_ratio"


@pytest.mark.parametrize(
    ("name", "keys", "key", "said"),
    [
        ("P2", {"exclusive": "lory"}, "exclusive", "no other case"),
        ("G", {"exclusive": "lorry"}, "exclusive", "others of its kind"),
        ("W", {"use": "roof"}, "use", "only an imposed"),
        ("p", {"use": "road lane"}, "use", '"road-lane"?'),
    ],
)
def test_a_mistake_in_a_case_is_refused(name, keys, key, said):
    found = problems(bridge([(1, 1, 1, 1, 1)], CASES | {name: CASES[name] | keys}))
    assert said in found[f"load_cases.{name}.{key}"]


def test_combined_cases_cannot_exclude_each_other():
    data = girder(load_cases={"LC1": {"kind": "wind", "exclusive": "wind"}})
    assert "already combined" in problems(data)["load_cases.LC1.exclusive"]


@pytest.mark.parametrize("ruleset", ["eurocode-2005", "sia-2013"])
@pytest.mark.parametrize("floor", [{}, {"action": "floor"}])
def test_a_dynamic_increment_leads_together_with_a_load_that_names_its_action(ruleset, floor):
    cases = {"crane": {"kind": "imposed", "action": "crane"}, "D": {"kind": "dynamic"}}
    cases["floor"] = {"kind": "imposed", **floor}
    assert "1.5·crane + 1.5·D" in run(bridge([(1, 1, 1)], cases), ruleset).combinations

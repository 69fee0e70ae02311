"""Load cases that act only under some rulesets, and the parts of a change between editions."""

import numpy as np
import pytest

import clausewise
from clausewise import InputError, Project, Record

THEN, NOW = "sia161-1976", "eurocode-2005"


def beam(then=(THEN,), now=(NOW,), rows=True):
    moments = {"G": 20, "then": 30, "now": 50}
    return Project.from_dict(
        {
            "ruleset": NOW,
            "materials": {"steel": {"grade": "S235"}},
            "sections": {"beam": {"kind": "rolled-i", "name": "IPE 300"}},
            "members": {"beam": {"section": "beam", "material": "steel", "braced_flange": "top"}},
            "load_cases": {
                "G": {"kind": "permanent"},
                "then": {"kind": "imposed", "use": "office", "rulesets": list(then)},
                "now": {"kind": "imposed", "use": "office", "rulesets": list(now)},
            },
            "loads": {
                "level": "characteristic",
                "rows": [
                    {"member": "beam", "case": case, "My": f"{moment} kNm"}
                    for case, moment in moments.items()
                    if rows
                ],
            },
        }
    )


# An IPE 300 in kNm, from the profile table. The draft takes the stress at the flange's centroid.
PLASTIC, ELASTIC = 628.4 * 0.235, 8356 / (15 - 1.07 / 2) * 0.235


@pytest.mark.parametrize(
    ("ruleset", "expected", "absent"),
    [
        (NOW, 102 / PLASTIC, "then"),
        (THEN, 80 / ELASTIC, "now"),
        ("swiss-1977", 80 / ELASTIC, "now"),
    ],
)
def test_each_edition_takes_the_loads_of_its_period(ruleset, expected, absent):
    result = clausewise.check(beam(), ruleset)
    assert result.status == "pass"
    assert result.members[0].governing.utilisation == pytest.approx(expected, rel=1e-3)
    assert [each.name for each in result.load_cases if each.left_out] == [absent]


@pytest.mark.parametrize("form", ["text", "csv", "md", "html"])
def test_every_output_names_what_was_left_out(form):
    text = clausewise.report(clausewise.check(beam()), format=form).decode()
    assert "Load cases left out" in text
    assert f"then: only for {THEN}" in text


def test_a_misspelt_ruleset_is_refused():
    with pytest.raises(InputError, match=r"(?s)sia161-1967.*sia161-1976"):
        clausewise.check(beam(then=["sia161-1967"]))


def test_nothing_passes_in_a_period_without_loads():
    (member,) = clausewise.check(beam(then=["basler-1971"]), THEN).members
    assert member.status == "unverified"
    assert "all imposed loads are given for other rulesets" in member.reason


def test_the_parts_of_a_change_are_those_worked_out_by_hand():
    _, change = clausewise.compare(beam(), [THEN, NOW]).members[0].changes
    assert change.loads == pytest.approx(1.6 * (50 - 30) / ELASTIC, rel=1e-3)
    assert change.factors == pytest.approx((1.35 * 20 + 1.5 * 50 - 1.6 * 70) / ELASTIC, rel=1e-3)
    assert change.resistance == pytest.approx(102 / PLASTIC - 102 / ELASTIC, rel=2e-3)


def test_a_partial_factor_counts_as_resistance(tmp_path):
    annex = tmp_path / "annex.toml"
    annex.write_text(f'extends = "{NOW}"\nparameters.en1993-1-1-2005.gamma_M0 = 1.1')
    _, change = clausewise.compare(beam(), [NOW, annex]).members[0].changes
    assert (change.loads, change.resistance) == pytest.approx((0, 0.1 * 102 / PLASTIC), rel=1e-3)
    assert change.factors == pytest.approx(0, abs=1e-12)


def test_the_rating_is_on_the_variable_loads_of_the_period():
    found = clausewise.capacity(beam(), THEN, loads="variable")
    assert found.factor == pytest.approx((ELASTIC / 1.6 - 20) / 30, rel=1e-3)


def test_a_record_of_a_large_table_holds_the_rows_that_acted():
    count = 4000
    forces = {
        "member": ["beam"] * 3 * count,
        "case": np.repeat(["then", "G", "now"], count),
        "My [kNm]": np.tile(np.linspace(0, 40, count), 3),
    }
    assert Record.of(clausewise.check(beam(rows=False), forces=forces)).verify().holds


def changed(keys, cases):
    """From the draft to the Eurocodes. A case has its keys and its moment at midspan, in kNm."""
    rows = [
        {"member": "beam", "case": case, "x": f"{x} m", "My": f"{moment * x * (6 - x) / 9} kNm"}
        | {"Vz": f"{moment * (6 - 2 * x) / 9} kN"}
        for case, (_, moment) in cases.items()
        for x in range(7)
    ]
    beam = {"section": "IPE 300", "material": "S235", "braced_flange": "top", **keys}
    data = {"members": {"beam": beam}, "load_cases": {k: each for k, (each, _) in cases.items()}}
    project = Project.from_dict(data | {"loads": {"level": "characteristic", "rows": rows}})
    change = clausewise.compare(project, [THEN, NOW]).members[0].changes[1]
    return pytest.approx((change.factors, change.resistance), abs=1e-3)


FLOOR = {"G": ({"kind": "permanent"}, 30), "Q": ({"kind": "imposed", "use": "office"}, 40)}
# The deflection in mm under a moment of 1 kNm.
SAG = 5 * 1e6 * 6000**2 / (48 * 210e3 * 8356e4)


def test_a_deflection_that_governs_only_without_factors_changes_no_part():
    limit = {"deflection_limit": f"{70 * SAG / 0.6} mm", "vertical_supports": "ends"}
    factored = 1.35 * 30 + 1.5 * 40
    expected = (factored - 1.6 * 70) / ELASTIC, factored / PLASTIC - factored / ELASTIC
    assert changed(limit, FLOOR) == expected


def test_the_factors_of_a_serviceability_combination_are_no_resistance():
    limit = {"deflection_limit": "5 mm", "vertical_supports": "ends"}
    limit["deflection_combination"] = "quasi-permanent"
    assert changed(limit, FLOOR) == (-0.7 * 40 * SAG / 5, 0)


def test_keeping_roof_load_from_snow_is_no_resistance():
    roof = {"Q": ({"kind": "imposed", "use": "roof"}, 30), "S": ({"kind": "snow"}, 40)}
    expected = (1.5 * 40 - 1.6 * 70) / ELASTIC, 60 / PLASTIC - 60 / ELASTIC
    assert changed({}, roof) == expected

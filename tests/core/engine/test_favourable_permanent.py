"""A source's single factor also raises a permanent load that helps. A caution says by how much."""

import pytest

from clausewise import PluginError, Record
from clausewise.authoring import Plugin
from support.projects import run, sized

CASES = {"G": {"kind": "permanent"}, "B": {"kind": "permanent"}, "W": {"kind": "wind"}}
GIRDER = sized("welded-i", hw=600, tw=4, bf=240, tf=16)
CASTELLATED = sized("castellated", h=600, opening_edge=200) | {"profile": "IPE 400"}
# The moments of G, B and W in kNm, and the worst sum with and without the factor f on what helps.
MOMENTS = {
    "uplift": ((60, 0, -200), 140, lambda f: 200 - 60 / f),
    "ballast": ((-100, 60, -50), 90, lambda f: 150 - 60 / f),
    "balanced": ((100, -90, 0), 10, lambda f: 100 - 90 / f),
    "nothing helps": ((60, 10, 50), 120, None),
}


def checked(ruleset, section, cases=CASES, **tables):
    keys = {"section": "s", "material": "S235", "braced_flange": "both"}
    rows = [
        {"member": name, "case": case, "My": f"{moment} kNm"}
        for name, (moments, *_) in MOMENTS.items()
        for case, moment in zip(cases, moments, strict=True)
    ]
    data = {"sections": {"s": section}, "members": dict.fromkeys(MOMENTS, keys), **tables}
    data |= {"load_cases": cases, "loads": {"level": "characteristic", "rows": rows}}
    return run(data, ruleset)


def cautioned(member):
    return [(c, text) for c in member.checks for text in c.cautions if "favourable" in text]


@pytest.mark.parametrize(
    ("ruleset", "section", "factor", "parameters"),
    [
        ("sia161-1976", sized("welded-i", hw=400, tw=10, bf=240, tf=16), 1.6, {}),
        ("amstutz-1970", CASTELLATED, 1.8, {"amstutz-1970": {"safety": 1.8}}),
        # Basler owns this slender web, beside two plugins with higher factors.
        ("swiss-1977", GIRDER, 1.5, {"luechinger-1977": {"load_factor": 1.8}}),
    ],
)
def test_the_caution_gives_the_result_without_the_factor(ruleset, section, factor, parameters):
    result = checked(ruleset, section, parameters=parameters)
    for name, (_, as_the_source, without) in MOMENTS.items():
        found = cautioned(result.member(name))
        assert len(found) == (without is not None)
        for check, text in found:
            expected = check.utilisation * without(factor) / as_the_source
            assert f"factor {factor} " in text
            assert f"the utilisation {expected:.2f} in" in text
    assert Record.of(result).verify().differences == ()


def test_the_cases_of_one_action_keep_one_factor():
    own_weight = {"kind": "permanent", "action": "own weight"}
    result = checked("basler-1971", GIRDER, CASES | {"G": own_weight, "B": own_weight})
    assert [each.name for each in result.members if cautioned(each)] == ["uplift"]


def test_a_safety_that_is_no_parameter_is_refused():
    manifest = {"id": "a-1", "version": "1", "api": ">=1", "document": "A", "edition": "1"}
    with pytest.raises(PluginError, match="safety names one of the parameters"):
        Plugin(**manifest, forces="service", safety="n")

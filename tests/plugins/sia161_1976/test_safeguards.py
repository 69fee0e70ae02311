"""What the plugin adds to the paper, so that a description or a small force decides nothing."""

import pytest

from clausewise import Record
from support.projects import run, sized

GIRDER = sized("welded-i", hw=400, tw=10, bf=240, tf=16)


def checked(section, keys, rows, level="design", **tables):
    data = {
        "materials": {"steel": {"grade": "Fe 360"}},
        "sections": {"s": section},
        "members": {"B": {"section": "s", "material": "steel", **keys}},
        "loads": {"level": level, "rows": [{"member": "B", "case": "G", **row} for row in rows]},
        **tables,
    }
    result = run(data, "sia161-1976")
    assert Record.of(result).verify().differences == ()
    return result.member("B")


@pytest.mark.parametrize(
    ("keys", "moment", "status"),
    [
        ({}, 100, "unverified"),
        ({"lateral_support_spacing": "30 m"}, 100, "pass"),
        ({"lateral_support_spacing": "30 m"}, 200, "fail"),
    ],
)
def test_a_tube_that_lies_flat_has_the_verdict_of_the_upright_one(keys, moment, status):
    tubes = (sized("rectangular-hollow", h=h, b=b, t=12, r=12) for h, b in ((400, 100), (100, 400)))
    upright, flat = (
        checked(tube, keys, [{axis: f"{moment} kNm"}])
        for tube, axis in zip(tubes, ("My", "Mz"), strict=True)
    )
    assert upright.status == flat.status == status
    if keys:
        expected = upright.check("lateral-buckling").utilisation
        assert flat.check("lateral-buckling-z").utilisation == pytest.approx(expected, rel=0.005)


def test_a_small_compression_is_measured_against_buckling():
    # 20 kN is 0.7 % of the squash load, but 7 % of the Euler load at a slenderness of 300.
    rows = [{"N": "-20 kN", "My": "100 kNm"}]
    assert checked(GIRDER, {"braced_flange": "top"}, rows).status == "unverified"


def test_flange_shear_does_not_depend_on_the_moment():
    inertia = (2 * 16 * 240**3 + 400 * 10**3) / 12
    expected = 60e3 * 240**2 / (8 * inertia) / (235 / 3**0.5)
    member = checked(GIRDER, {"braced_flange": "top"}, [{"Vy": "60 kN", "My": "300 kNm"}])
    assert member.check("flange-shear").utilisation == pytest.approx(expected)


@pytest.mark.parametrize(("wind", "cautioned"), [(-300, True), (300, False)])
def test_a_favourable_permanent_load_gets_a_caution_with_the_result(wind, cautioned):
    member = checked(
        GIRDER,
        {"braced_flange": "both"},
        [{"My": "100 kNm"}, {"case": "W", "My": f"{wind} kNm"}],
        "characteristic",
        load_cases={"G": {"kind": "permanent"}, "W": {"kind": "wind"}},
    )
    bending = member.check("bending")
    assert len(bending.cautions) == cautioned
    if cautioned:
        expected = bending.utilisation * (1.6 * 300 - 100) / (1.6 * 200)
        assert f"the utilisation {expected:.2f} in the case G + 1.6·W" in bending.cautions[0]

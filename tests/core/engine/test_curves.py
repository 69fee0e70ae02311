"""What lies between the stations: the curve, its peak, and loads that no station shows."""

import math

import pytest
from hypothesis import given as drawn
from hypothesis import settings
from hypothesis import strategies as st

import clausewise
from clausewise.authoring import Forces, constant, verify
from support.projects import girder, run
from support.reader import assert_calculation_holds
from support.spans import beam, checked, given, span, without
from support.toy import run_toy, toy

# Of an IPE 400 in S235, from its tabulated plastic moduli.
M_Y, M_Z = 1307 * 0.235, 229 * 0.235
HELD = {"braced_flange": "both"}


def peak(rows, rule="bending", symbol="My"):
    check = checked(rows, **HELD).check(rule)
    return given(check, symbol).value, check.x


def test_end_rows_show_the_peak_of_a_uniform_load():
    check = checked(span(8, 2, q=50), **HELD).check("bending")
    assert (check.status, check.x) == ("fail", pytest.approx(4))
    assert check.utilisation == pytest.approx(50 * 8**2 / 8 / M_Y, rel=1e-3)
    assert given(check, "My").origin == "force diagram, between the given rows"


def test_shears_alone_imply_the_moment():
    assert peak(without(span(8, 2, q=10), "My")) == pytest.approx((80, 4))


def test_the_weak_axis_has_the_other_sign_of_shear():
    rows = span(6, 2, q=-4, ends=(0, -5), axis="z")
    x = 3 + 5 / (6 * 4)
    assert peak(rows, "bending-z", "Mz") == pytest.approx((-4 * x**2 / 2, x))


@pytest.mark.parametrize("stations", [[0, 9], [0, 2, 9], [0, 3, 6, 9]])
def test_a_triangular_load_is_exact(stations):
    rows = [{"x": x, "Vz": 30 - 10 * x**2 / 9, "My": 30 * x - 10 * x**3 / 27} for x in stations]
    assert peak(rows) == pytest.approx((20 * 9**2 / (9 * math.sqrt(3)), 9 / math.sqrt(3)))


@pytest.mark.parametrize("shear", [30, 0, -30])
def test_a_point_load_at_a_station_makes_no_bulge_whichever_shear_it_has(shear):
    rows = [{"x": 0, "Vz": 30}, {"x": 3, "My": 90, "Vz": shear}, {"x": 6, "Vz": -30}]
    keys = {"lateral_supports": "ends", "load_height": "0 mm"}
    whole = checked(span(6, 3, points=[(3, 60)]), **keys).governing
    member = checked(rows, **keys)
    assert (member.status, member.governing.cautions) == ("pass", ())
    assert member.governing.utilisation == pytest.approx(whole.utilisation)


def test_the_forces_between_two_stations_are_those_of_one_place():
    rows = span(8, 2, q=20, ends=(0, -64))
    rows = [
        row | {"N": N, "Mz": Mz, "Vy": -1}
        for row, N, Mz in zip(rows, (-900, -100), (0, 8), strict=True)
    ]
    check = checked(rows, **HELD).check("axial-bending")
    x = check.x
    assert 0 < x < 8
    assert [given(check, key).value for key in ("N", "My", "Mz")] == pytest.approx(
        [-900 + 100 * x, 10 * x * (8 - x) - 8 * x, x]
    )


def both_moments(forces: Forces):
    return verify(abs(forces.My) + abs(forces.Mz), at_most=constant("100 kNm"))


def biaxial(stations, greatest, middle=0.6875):
    """My is a parabola and Mz a straight line. Their sum is greatest at this share of the span."""
    slope = 4 * (2 * middle - 1)
    size = greatest / (4 * middle * (1 - middle) + slope * middle)
    rows = [
        {"case": "A", "x": f"{8 * t} m", "My": f"{size * 4 * t * (1 - t)} kNm"}
        | {"Vz": f"{size * (1 - 2 * t) / 2} kN", "Mz": f"{size * slope * t} kNm"}
        | {"Vy": f"{-size * slope / 8} kN"}
        for t in (n / (stations - 1) for n in range(stations))
    ]
    data = girder(*rows, member={"lateral_support_spacing": None}) | {
        "waivers": [{"force": v, "members": ["G1"], "reason": "no rule"} for v in ("Vy", "Vz")]
    }
    return run_toy(toy(both_moments), data)


@pytest.mark.parametrize("stations", [3, 5, 9])
@pytest.mark.parametrize("middle", [0.57, 0.6875, 0.75, 0.9])
def test_two_moments_together_are_found_within_two_per_cent_between_stations(stations, middle):
    assert 0.98 * 0.8 <= biaxial(stations, 80, middle).members[0].governing.utilisation <= 0.8001


def test_a_narrow_pass_in_every_row_is_no_pass_if_a_point_between_them_fails():
    assert biaxial(9, 99.9).status == "pass"
    (member,) = biaxial(9, 100.1).members
    assert (member.status, member.governing.status) == ("unverified", "pass")
    assert "between the stations at 5 m and 6 m" in member.reason


def test_a_record_of_a_point_that_divides_an_interval_verifies():
    result = biaxial(3, 80)
    assert result.members[0].governing.x not in (0, 4, 8)
    assert clausewise.Record.of(result).verify(plugins=[toy(both_moments)]).differences == ()


@pytest.mark.parametrize("wrong", [0, -1])
def test_without_shears_that_fit_the_moments_give_the_curve_with_a_caution(wrong):
    rows = [row | {"Vz": wrong * row["Vz"]} for row in span(9, 4, q=10)]
    check = checked(rows, **HELD).check("bending")
    assert given(check, "My").value == pytest.approx(10 * 9**2 / 8)
    assert ["Vz does not fit My" in each for each in check.cautions] == [True]


def test_straight_lines_stay_straight_without_shears():
    rows = without(span(8, [0, 1, 2, 5, 8], points=[(2, 40)]), "Vz")
    assert peak(rows[:3] + rows[4:]) == pytest.approx((60, 2))


def test_rounded_forces_and_traces_of_a_moment_raise_no_caution():
    rows = [{key: round(value, 1) for key, value in row.items()} for row in span(6, 13, q=7.3)]
    rows = [row | {"Mz": 1e-3 * (-1) ** index} for index, row in enumerate(rows)]
    assert [check.cautions for check in checked(rows, **HELD).checks if check.cautions] == []


@pytest.mark.parametrize(
    ("share", "status"), [(0.49, "pass"), (0.51, "unverified"), (1.01, "fail")]
)
def test_between_end_rows_a_point_load_would_double_the_moment(share, status):
    member = checked(span(8, 2, q=share * M_Y / 8), **HELD)
    assert member.status == status
    assert member.check("bending").utilisation == pytest.approx(share, rel=1e-3)
    asked = "between the stations at 0 m and 8 m could fail en1993-1-1-2005/bending in case LC1"
    assert (asked in (member.reason or "")) == (status == "unverified")


def test_more_stations_settle_it():
    statuses = [checked(span(8, n, q=0.95 * M_Y / 8), **HELD).status for n in (2, 3, 4, 6)]
    # An even number of intervals has a station at the peak. Otherwise a kink adds 1/n² to it.
    assert statuses == ["unverified", "pass", "unverified", "pass"]


def test_a_hidden_load_that_only_fills_the_diagram_counts_for_lateral_buckling():
    keys = {"lateral_supports": "ends", "load_height": "0 mm"}

    def member(P, stations):
        return checked(span(8, stations, points=[(1.5, P), (6.5, P)]), **keys)

    P = 10 * 1.01 / member(10, [0, 1.5, 6.5, 8]).governing.utilisation
    sparse = member(P, [0, 4, 8])
    assert (sparse.status, sparse.governing.status) == ("unverified", "pass")
    assert "lateral-torsional-buckling" in sparse.reason


def test_an_interval_is_not_uniformly_loaded_because_its_neighbour_has_an_equal_point_load():
    keys = {"lateral_supports": "ends", "load_height": "0 mm"}

    def member(P, stations):
        return checked(span(8, stations, points=[(3.6, P), (6, P)]), **keys)

    P = 10 * 1.003 / member(10, [0, 3.6, 6, 8]).governing.utilisation
    assert member(P, [0, 4, 8]).status == "unverified"


def test_an_inclined_load_is_tried_about_both_axes_together():
    def member(stations):
        # Each moment is 70 % of the plastic moment, and (6.41) gives 0.7² + 0.7 for both.
        about_y = span(8, stations, points=[(4, 0.7 * M_Y / 2)])
        about_z = span(8, stations, points=[(4, 0.7 * M_Z / 2)], axis="z")
        return checked([y | z for y, z in zip(about_y, about_z, strict=True)], **HELD)

    assert (member(3).status, member(2).status) == ("fail", "unverified")


def test_a_waived_rule_asks_for_no_stations():
    waivers = [{"members": ["M1"], "rule": "en1993-1-1-2005/bending", "reason": "Elsewhere."}]
    assert (
        checked(span(8, 2, q=0.7 * M_Y / 8), tables={"waivers": waivers}, **HELD).status == "pass"
    )


def test_an_envelope_has_no_peak_but_is_not_passed_on_its_end_rows():
    member = checked(span(8, 2, q=0.7 * M_Y / 8, case="ENV (Max)"), **HELD)
    assert (member.status, member.check("bending").status) == ("unverified", "not-applicable")


@settings(max_examples=40)
@drawn(
    at=st.floats(0.05, 0.95),
    overload=st.floats(1.01, 1.5),
    stations=st.integers(2, 8),
    q=st.floats(0, 5),
    end=st.floats(-50, 0),
    sign=st.sampled_from([1, -1]),
)
def test_a_point_load_that_fails_the_member_never_passes_between_stations(
    at, overload, stations, q, end, sign
):
    P = (overload * M_Y - end * (1 - at) - q * 32 * at * (1 - at)) / (8 * at * (1 - at))
    rows = span(8, stations, q=sign * q, ends=(sign * end, 0), points=[(8 * at, sign * P)])
    assert checked(rows, **HELD).status != "pass"


def cases(**loads):
    kinds = {"G": {"kind": "permanent"}, "Q": {"kind": "imposed"}}
    rows = [row for name, own in loads.items() for row in span(10, 2, case=name, **own)]
    return rows, {"level": "characteristic", "tables": {"load_cases": kinds}}


def test_a_combination_has_its_own_peak_which_is_the_sum_of_its_cases_there():
    rows, options = cases(G={"q": 4}, Q={"ends": (0, 40)})
    check = checked(rows, **options, **HELD).check("bending")
    x = 5 + 1.5 * 4 / (1.35 * 4)
    assert (check.case, check.x) == ("1.35·G + 1.5·Q", pytest.approx(x))
    assert given(check, "My").value == pytest.approx(1.35 * 2 * x * (10 - x) + 1.5 * 4 * x)
    assert given(check, "My").substituted.startswith("1.35 · 47.53")
    assert_calculation_holds(check)


def test_the_stress_ratio_of_a_peak_comes_from_the_cases_at_that_place():
    rows, options = cases(G={"q": 4}, Q={"q": 12})
    plates = {"kind": "welded-i", "hw": "800 mm", "tw": "10 mm", "bf": "300 mm", "tf": "20 mm"}
    options |= {"section": plates, "ruleset": "basler-1971", "structure": "road-bridge"}
    steps = checked(rows, **options, **HELD).check("fibre-stress").steps
    assert {each.symbol: each.value for each in steps}["r_σ"] == pytest.approx(4 / 16)


def test_capacity_tells_the_smooth_curve_from_what_the_stations_prove():
    project = clausewise.Project.from_dict(beam(span(8, 2, q=M_Y / 32), **HELD))
    (member,) = clausewise.capacity(project).members
    assert (member.factor, member.verified) == pytest.approx((4, 2), rel=1e-3)


def test_size_finds_the_profile_that_the_diagram_needs():
    keys = {"lateral_supports": "ends", "load_height": "top"}
    rows = span(5.7, 5, q=8 * 90.48 / 5.7**2)
    data = beam(rows, **keys) | {
        "parameters": {"en1993-1-1-2005": {"lateral_buckling_method": "rolled"}}
    }
    # The floor beam of Steel Buildings in Europe, part 4, A.1.
    assert (
        clausewise.size(clausewise.Project.from_dict(data)).members[0].chosen.profile == "IPE 330"
    )


def test_a_record_of_a_peak_and_a_hidden_load_verifies(tmp_path):
    result = run(beam(span(8, 2, q=10), lateral_supports="ends"))
    clausewise.Record.of(result).save(tmp_path / "record.json")
    record = clausewise.Record.load(tmp_path / "record.json")
    assert record.result.members[0].reason == result.members[0].reason is not None
    assert record.verify().differences == ()

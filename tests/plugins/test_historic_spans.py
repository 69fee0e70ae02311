"""Basler's Tabelle 1 and the draft's Bild 12, which take their spans from the force diagram alike.

Forces are in kN and kNm.
"""

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from support.eight_metres import BASLER, DRAFT, LATERAL, SIZE, L, overruled, rows
from support.en1993_theory import OpenBar
from support.projects import step

pytestmark = pytest.mark.parametrize("source", [BASLER, DRAFT], ids=lambda each: each.ruleset)


@pytest.mark.parametrize(
    ("psi", "factor"), [(1, 1), (0.5, 1.3), (0, 1.75), (-0.4, 2.218), (-0.6, 2.3)]
)
@pytest.mark.parametrize("M", [100, -100])
def test_a_straight_diagram_gives_the_factor(source, psi, factor, M):
    for ends in ((M, psi * M), (psi * M, M)):
        assert source.span(source.checked(rows(*ends)).check(LATERAL)) == (L, factor)


def test_a_peak_in_the_span_gains_nothing(source):
    assert source.span(source.checked(rows(60, 0, spread=10)).check(LATERAL)) == (L, 1)


def test_the_diagram_overrules_a_typed_ratio_with_a_note(source):
    typed, plain = (source.checked(rows(100, 50), moment_ratio=e).check(LATERAL) for e in (0, None))
    assert typed.utilisation == plain.utilisation
    assert (overruled(typed), overruled(plain)) == (["moment_ratio"], [])


@pytest.mark.parametrize(
    "forces",
    [[{"My": "100 kNm"}], rows(100, 50, case="ENV Max")],
    ids=["no stations", "envelope"],
)
def test_a_typed_ratio_counts_where_there_is_no_diagram(source, forces):
    keys = {"lateral_supports": None, "lateral_support_spacing": "8 m", "moment_ratio": 0}
    found = source.checked(forces, **keys).check(LATERAL)
    assert source.span(found) == (L, 1.75)
    assert overruled(found) == []


def test_a_ratio_typed_for_gravity_does_not_serve_for_wind(source):
    gravity, wind = rows(100, 0, case="G"), rows(0, 0, spread=12, case="W")
    assert overruled(source.checked(gravity, moment_ratio=0).check(LATERAL)) == []
    # Wind has the smaller moment, 96 kNm, and governs by its shape.
    found = source.checked(gravity + wind, moment_ratio=0).check(LATERAL)
    assert (found.case, overruled(found)) == ("W", ["moment_ratio"])
    assert source.span(found) == (L, 1)


def test_supports_of_unknown_position_gain_nothing_from_the_diagram(source):
    member = source.checked(rows(100, 0), lateral_supports=None, lateral_support_spacing="3 m")
    assert source.span(member.check(LATERAL)) == (3, 1)


@pytest.mark.parametrize(("sign", "own", "other"), [(1, "top", "bottom"), (-1, "bottom", "top")])
def test_a_flange_spans_between_its_own_supports(source, sign, own, other):
    forces = rows(0, 0, point=sign * 60, at=1)
    held, free = (
        source.checked(forces, **{f"{side}_flange_supports": ["1 m"]}) for side in (own, other)
    )
    assert source.span(held.check(LATERAL)) == (7, 1.75)
    assert source.span(free.check(LATERAL)) == (L, 1)


@pytest.mark.parametrize(
    ("forces", "keys"),
    [
        (rows(-80, 0), {"free_end": "end"}),
        (rows(0, 80), {"free_end": "start"}),
        ([{"My": "-80 kNm"}], {"free_end": "end"}),
        (rows(0, 0, point=-40, at=6), {"lateral_supports": ["0 m", "6 m"]}),
    ],
    ids=["free end", "free start", "no stations", "overhang"],
)
def test_a_free_end_is_out_of_scope(source, forces, keys):
    found = source.checked(forces, **{"lateral_supports": None} | keys).check(LATERAL)
    assert (found.status, found.utilisation) == ("out-of-scope", None)
    assert "free end" in found.reason


MOMENTS = st.integers(-100, 100)
DIAGRAMS = st.tuples(
    MOMENTS, MOMENTS, st.integers(-15, 15), st.integers(-60, 60), st.integers(1, L - 1)
)


@settings(max_examples=15)
@given(DIAGRAMS)
def test_mirrored_members_agree(source, diagram):
    start, end, spread, point, at = diagram
    # Round numbers would land on the limit between a straight diagram and a loaded one.
    start, end, spread, point = 1.003 * start, 0.991 * end, 1.007 * spread, 0.983 * point
    assume(any((start, end, spread, point)))
    one, *others = (
        [member.check(rule).utilisation for rule in source.by_diagram]
        for member in (
            source.checked(rows(start, end, spread, point, at, N=-100)),
            source.checked(rows(end, start, spread, point, L - at, N=-100)),
            source.checked(rows(-start, -end, -spread, -point, at, N=-100)),
        )
    )
    assert others == 2 * [pytest.approx(one)]


BAR = OpenBar(1000 * L, **SIZE)


@given(DIAGRAMS)
def test_the_factor_of_a_loaded_span_is_at_most_5_per_cent_above_ritz(source, diagram):
    """For loads at the shear centre. Each flange is checked alone, and the worse one counts."""
    start, end, spread, point, at = diagram

    def moment(share):
        x = L * share
        loads = spread * x * (L - x) / 2 + point * np.minimum(x * (L - at), at * (L - x)) / L
        return start + (end - start) * share + loads

    along = moment(np.linspace(0, 1, 801))
    assume(abs(along).max() > 10)
    uniform = []
    for braced, greatest in (("bottom", along.max()), ("top", -along.min())):
        if greatest > 5:
            found = source.checked(rows(*diagram), braced_flange=braced).check(LATERAL)
            # A braced flange is still checked for yield, and then has no factor.
            if any(each.symbol == source.symbol for each in found.steps):
                uniform.append(greatest / step(found, source.symbol).value)
    # Near the cap of 2.3, a few diagrams in double curvature lie up to 4 % above the theory.
    assert max(uniform) >= 0.95 * BAR.critical_factor(np.ones_like) / BAR.critical_factor(moment)


@pytest.mark.parametrize("sign", [1, -1])
def test_loads_that_destabilise_the_beam_gain_nothing_from_the_diagram(source, sign):
    """Gravity on the top flange is the mirror image of uplift on the bottom flange."""
    forces, flange = rows(-100 * sign, 0, spread=6 * sign), "top" if sign > 0 else "bottom"
    for height, factor in ((flange, 1), ("0 mm", 1.75)):
        found = source.checked(forces, load_height=height).check(LATERAL)
        assert source.span(found) == (L, factor)


def test_a_load_that_hangs_from_the_beam_keeps_the_factor(source):
    found = source.checked(rows(-100, 0, spread=6), load_height="bottom").check(LATERAL)
    assert source.span(found) == (L, 1.75)

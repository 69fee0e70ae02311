"""The combinations, seen through a rule that reports the greatest moment."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from clausewise.authoring import Forces, constant, verify
from support.projects import girder, problems
from support.toy import run_toy, toy


def moment(forces: Forces):
    return verify(forces.My + constant("1000 kNm"), at_most=constant("1 kNm"))


def project(cases, **code):
    """Each case is its moment in kNm, its kind, and further keys."""
    rows = [{"case": name, "My": f"{size} kNm"} for name, (size, *_) in cases.items()]
    declared = {name: {"kind": kind, **dict(*more)} for name, (_, kind, *more) in cases.items()}
    return girder(
        *rows, level="characteristic", load_cases=declared, parameters={"en1990-2002": code}
    )


def combined(cases, **code):
    plugin = toy(moment, forces="design")
    return run_toy(plugin, project(cases, **code), 'extends = "eurocode-2005"\ninclude = ["toy/*"]')


def worst(cases, **code):
    check = combined(cases, **code).members[0].checks[-1]
    return check.case, pytest.approx(check.utilisation - 1000, abs=1e-9)


G, Q = (100, "permanent"), (50, "imposed")
ROOF = {"use": "roof"}
WIND = {"exclusive": "wind"}


def test_the_published_combinations_of_snow_and_wind_are_among_them():
    names = set(combined({"G": G, "S": (1, "snow"), "W": (1, "wind")}).rows()["case"])
    assert {"1.35·G + 1.5·S + 0.9·W", "1.35·G + 1.5·W + 0.75·S"} < names
    assert len(names) == 10


@pytest.mark.parametrize(
    ("cases", "expected"),
    [
        ({"G": G, "Q": Q, "W": (20, "wind")}, ("1.35·G + 1.5·Q + 0.9·W", 228)),
        ({"G": G, "Q": Q, "W": (-20, "wind")}, ("1.35·G + 1.5·Q", 210)),
        ({"G": (-100, "permanent"), "W": (200, "wind")}, ("G + 1.5·W", 200)),
        ({"G": G, "L": (20, "wind", WIND), "R": (30, "wind", WIND)}, ("1.35·G + 1.5·R", 180)),
        ({"Q1": Q, "Q2": (40, "imposed")}, ("1.5·Q1 + 1.5·Q2", 135)),
        ({"Q1": Q, "Q2": (40, "imposed", {"action": "crane"})}, ("1.5·Q1 + 1.05·Q2", 117)),
        ({"W": (900, "wind"), "Q": (50, "imposed", {"use": "storage"})}, ("1.5·W + 1.5·Q", 1425)),
        ({"S": (80, "snow"), "H": (10, "imposed", {"use": "roof"})}, ("1.5·S", 120)),
        (
            {"P": (100, "imposed", {"use": "road-axles"}), "D": (10, "dynamic")},
            ("1.35·P + 1.35·D", 148.5),
        ),
        (
            {"W": (900, "wind"), "Q": (50, "imposed", {"use": "storage"}), "D": (10, "dynamic")},
            ("1.5·W + 1.5·Q + 1.5·D", 1440),
        ),
        (
            {"P": (100, "imposed", {"use": "road-axles"}), "Q": Q, "D": (10, "dynamic")},
            ("1.35·P + 1.5·Q + 1.5·D", 225),
        ),
        ({"W": (100, "wind"), "D": (10, "dynamic")}, ("1.5·W + 1.05·D", 160.5)),
        ({"G": G, "S": (20, "snow"), "H": (30, "imposed", ROOF)}, ("1.35·G + 1.5·H", 180)),
        ({"G": G, "W": (20, "wind"), "H": (30, "imposed", ROOF)}, ("1.35·G + 1.5·H", 180)),
        (
            {"S": (40, "snow"), "Q": Q, "H": (10, "imposed", ROOF)},
            ("1.5·S + 1.05·Q", 112.5),
        ),
        ({"T": (10, "temperature"), "H": (30, "imposed", ROOF)}, ("1.5·H + 0.9·T", 54)),
        ({"G": G, "G2": (-10, "permanent")}, ("1.35·G + G2", 125)),
        (
            {"G": (*G, {"action": "a"}), "G2": (-10, "permanent", {"action": "a"})},
            ("1.35·G + 1.35·G2", 121.5),
        ),
        ({"G": G, "Sh": (-10, "shrinkage")}, ("1.35·G", 135)),
        ({"G": G, "Sh": (10, "shrinkage")}, ("1.35·G + 1.35·Sh", 148.5)),
    ],
)
def test_the_governing_combination_is_spelt_out(cases, expected):
    assert worst(cases) == expected


def test_6_10a_governs_heavy_members_and_6_10b_light_ones():
    assert worst({"G": G, "Q": (20, "imposed")}, expression="6.10ab") == ("1.35·G + 1.05·Q", 156)
    assert worst({"G": G, "Q": Q}, expression="6.10ab") == ("1.1475·G + 1.5·Q", 189.75)
    alone = worst({"G": G, "Q": (10, "imposed")}, expression="6.10ab", permanent_alone=True)
    assert alone == ("1.35·G", 135)
    assert worst({"G": G, "Q": Q}, gamma_G_sup=1.2, gamma_Q=1.6) == ("1.2·G + 1.6·Q", 200)


PSI = {"imposed": 0.7, "snow": 0.5, "wind": 0.6, "temperature": 0.6}
effects = st.integers(-90, 90)


@given(
    st.lists(effects, min_size=1, max_size=2),
    st.fixed_dictionaries(dict.fromkeys(PSI, effects)),
    st.booleans(),
)
def test_the_worst_of_all_is_the_envelope_by_signs(permanent, variable, split):
    def lasting(upper):
        return sum(size * (upper if size > 0 else 1) for size in permanent)

    bad = {kind: max(size, 0) for kind, size in variable.items()}
    accompanying = sum(1.5 * PSI[kind] * size for kind, size in bad.items())
    leading = accompanying + max(1.5 * (1 - PSI[kind]) * size for kind, size in bad.items())
    expected = (
        max(lasting(1.35) + accompanying, lasting(0.85 * 1.35) + leading)
        if split
        else lasting(1.35) + leading
    )
    cases = {f"G{n}": (size, "permanent") for n, size in enumerate(permanent)}
    cases |= {kind: (size, kind) for kind, size in variable.items()}
    assert worst(cases, expression="6.10ab" if split else "6.10")[1] == expected


def test_many_positions_of_a_vehicle_make_few_combinations_and_many_free_cases_too_many():
    positions = {f"P{n}": (n, "imposed", {"exclusive": "vehicle"}) for n in range(60)}
    assert len(combined({"G": G} | positions).rows()["case"]) == 2 * 61
    free = {f"Q{n}": (n, "imposed") for n in range(14)}
    said = problems(project({"G": G} | free), ruleset="eurocode-2005")["loads"]
    assert "more than 16384 combinations" in said
    assert "exclusive" in said

import pytest

import clausewise
from clausewise.authoring import Combination, Forces, Parameters, Quantity, constant, verify
from support.projects import girder, problems, run
from support.reader import assert_calculation_holds
from support.toy import run_toy, toy


def bending(forces: Forces):
    return verify(abs(forces.My), at_most=constant("1000 kNm"))


class Factored(Parameters):
    load_factor = Quantity("", "load factor", default=1.6, symbol="γ")


@pytest.mark.parametrize(
    ("manifest", "level", "parameters", "expected"),
    [
        ({"forces": "service"}, "service", {}, 0.5),
        ({"forces": "service"}, "design", {}, "toy takes service forces"),
        ({"forces": "design"}, "design", {"load_factor": 1.4}, 0.5),
        ({"forces": "design"}, "service", {"load_factor": 1.4}, 0.7),
        ({"forces": "design"}, "service", {}, "missing input: parameters.toy.load_factor"),
        ({"forces": "design", "parameters": Factored}, "service", {}, 0.8),
        ({"forces": "design", "parameters": Factored}, "characteristic", {}, "combines"),
    ],
)
def test_forces_are_factored_once_or_the_check_is_incomplete(manifest, level, parameters, expected):
    data = girder({"My": "500 kNm"}, level=level, load_cases={"LC1": {"kind": "permanent"}})
    result = run_toy(toy(bending, **manifest), data | {"parameters": {"toy": parameters}})
    check = result.member("G1").checks[0]
    if isinstance(expected, str):
        assert (result.status, check.status) == ("unverified", "incomplete")
        assert expected in check.reason
    else:
        assert check.utilisation == pytest.approx(expected)
    assert_calculation_holds(check)


CASES = {"G": {"kind": "permanent"}, "Q": {"kind": "imposed"}}


def characteristic(*rows, cases=CASES):
    written = [{"case": case, "x": x, "My": f"{moment} kNm"} for case, x, moment in rows]
    return girder(*written, level="characteristic", load_cases=cases)


def combining(*factors):
    plugin = toy(bending, forces="design")

    @plugin.hook
    def clausewise_combinations():
        return [Combination(factors=each) for each in factors]

    return plugin


def test_cases_are_combined_station_by_station_whatever_their_order_and_unit():
    data = characteristic(
        ("G", "1 m", 100), ("Q", "2000 mm", 10), ("G", "2 m", 300), ("Q", "1 m", 200)
    )
    result = run_toy(combining({"G": 1.35, "Q": 1.5}, {"G": 1, "Q": 0}), data)
    check = result.member("G1").governing
    assert (check.case, check.x) == ("1.35·G + 1.5·Q", 1)
    assert list(result.rows()["toy/bending"]) == pytest.approx([0.435, 0.42, 0.1, 0.3])
    assert list(result.rows()["case"])[2:] == ["G", "G"]


def test_combinations_that_drop_a_case_are_the_plugins_error():
    with pytest.raises(clausewise.PluginError, match='leave out or invent "Q"'):
        run_toy(combining({"G": 1}), characteristic(("G", "1 m", 1), ("Q", "1 m", 1)))


def test_cases_that_do_not_fit_together_are_refused():
    apart = characteristic(("G", "1 m", 1), ("Q", "2 m", 1))
    assert 'different stations in the member "G1"' in problems(apart)["loads"]
    assert 'the case "Q" has no forces' in problems(characteristic(("G", "1 m", 1)))["loads"]


def test_too_many_combinations_are_refused():
    def with_cases(count):
        cases = {f"Q{n}": {"kind": "imposed"} for n in range(count)}
        return characteristic(*((name, "0 m", 1) for name in cases), cases=cases)

    assert len(run(with_cases(12)).rows()["case"]) == 4095
    assert "more than 16384 combinations" in problems(with_cases(40))["loads"]


def test_plugins_share_the_combinations_that_they_agree_on():
    data = characteristic(("G", "1 m", 100), ("Q", "1 m", 50))
    result = run(data, "swiss-1977")
    assert list(result.rows()["case"]) == ["G", "G + Q"]
    with pytest.raises(clausewise.InputError, match="combine load cases, and differently"):
        run_toy(combining({"G": 1, "Q": 1}), data, more='extends = "basler-1971"')

"""Vz = dMy/dx and Vy = −dMz/dx show a reversed sign."""

import numpy as np
import pytest

from clausewise._read.force_tables import equilibrium
from support.projects import girder, problems, run
from support.tables import read, with_file

X = np.array([0, 1.5, 2.5, 6])
# A span of 6 m under 20 kN/m, with a moment of −30 kNm at its start.
V, M = 65 - 20 * X, -30 + 65 * X - 10 * X**2


def table(signs, header="Vz [kN],My [kNm]", case="U{}"):
    """One case for each sign of the moment."""
    lines = [
        f"G1,{case.format(n)},{x},{v},{sign * m}\n"
        for x, v, m in zip(X, V, M, strict=True)
        for n, sign in enumerate(signs)
    ]
    return f"member,case,x [m],{header}\n" + "".join(lines)


@pytest.mark.parametrize(
    ("header", "right", "rule"),
    [("Vz [kN],My [kNm]", 1, "Vz = dMy/dx"), ("Vy [kN],Mz [kNm]", -1, "Vy = −dMz/dx")],
)
def test_a_table_that_contradicts_equilibrium_is_refused(header, right, rule, file):
    assert read(file(table([right], header)))[1][0].remarks == ()
    path = file(table([-right], header))
    said = problems(with_file(path))["row 1"]
    assert f"the signs contradict {rule}" in said
    assert "x goes from 0 to 1.5 m" in said
    assert rule in read(path)[1][0].remarks[0]


def test_a_map_is_held_against_equilibrium_too(file):
    path = file(table([-1], "Q [kN],M [kNm]"))
    columns = {"member": "member", "case": "case", "x": "x", "Vz": {"column": "Q", "sign": 1}}
    columns |= dict.fromkeys(("N", "Vy", "T", "Mz"), "none")
    assert run(with_file(path, columns=columns | {"My": {"column": "M", "sign": -1}})).tables
    wrong = with_file(path, columns=columns | {"My": {"column": "M", "sign": 1}})
    assert "Do so under [loads.columns]" in problems(wrong)["row 1"]


def test_a_large_table_is_refused_only_if_it_is_wrong_throughout(file, monkeypatch):
    monkeypatch.setattr(equilibrium, "_SAMPLE", 16)
    assert "contradict" in read(file(table([-1] * 9)))[1][0].remarks[0]
    assert read(file(table([-1] * 6 + [1] * 3)))[1][0].remarks == ()


def test_moments_in_a_wrong_unit_do_not_pass_unnoticed(file):
    said = problems(with_file(file(table([1, 1], "Vz [kN],My [Nm]"))))["row 1"]
    assert "the slope of My is 0.001 times Vz" in said
    (remark,) = read(file(table([1, 1], "Vz [kN],My [mt]")))[1][0].remarks
    assert remark == "the slope of My is 9.8 times Vz throughout the table, so a unit may be wrong"
    assert run(with_file(file(table([1, 1], "Vz [kN],My [mt]")))).tables[0].remarks == (remark,)


def test_an_envelope_need_not_be_in_equilibrium(file):
    assert "contradict" not in str(read(file(table([-1], case="ENV (Max)")))[1][0].remarks)


@pytest.mark.parametrize("ruleset", ["eurocode-2005", "swiss-1977", "basler-1971"])
@pytest.mark.parametrize("stations", [2, 4])
@pytest.mark.parametrize("sign", [1, -1])
def test_typed_rows_and_frames_get_a_caution(sign, stations, ruleset):
    x, v, m = X[:stations], 10 * V[:stations], 10 * sign * M[:stations]
    rows = [
        {"member": "G1", "case": "U", "x": f"{a} m", "Vz": f"{b} kN", "My": f"{c} kNm"}
        for a, b, c in zip(x, v, m, strict=True)
    ]
    frame = {"member": ["G1"] * stations, "case": ["U"] * stations, "x [m]": x}
    frame |= {"Vz [kN]": v, "My in kNm": m}
    project = girder() | {"loads": {"level": "service", "rows": rows}}
    if ruleset != "basler-1971":
        project["loads"]["level"] = "design"
    for result in (run(project, ruleset), run(project, ruleset, forces=frame)):
        cautions = " ".join(text for check in result.members[0].checks for text in check.cautions)
        assert ("Check the signs of both: a reversed My" in cautions) == (sign < 0)

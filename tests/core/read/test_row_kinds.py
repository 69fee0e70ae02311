"""Spectra, mode shapes and serviceability combinations."""

import pytest

import clausewise
from clausewise._read.force_tables import reader, sources
from support.projects import problems, run
from support.tables import read, with_file, workbook

SAP = """Frame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3
Text,m,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m
"""
DEAD = "G1,0,DEAD,LinStatic,,-300,0,0,0,0,50\n"


@pytest.mark.parametrize(
    "kind", ["LinModal,Mode", "LinBuckling,Mode", "Combination,Mode", "Modal - Eigen,", "LinModal,"]
)
def test_mode_shapes_are_left_out_with_a_remark(kind, file):
    rows, (table,) = read(file(f"{SAP}G1,0,M,{kind},9000,0,0,0,0,0\n{DEAD}"))
    assert [row[1] for row in rows] == ["DEAD"]
    assert table.remarks == ("mode shapes are not loads, and are left out: M",)


def test_a_modal_time_history_is_a_load(file):
    assert len(read(file(f"{SAP}G1,0,TH,LinModHist,Max,90,0,0,0,0,0\n"))[0]) == 1


@pytest.mark.parametrize("minimum", ["", "G1,0,E,LinRespSpec,Min,-400,0,0,0,0,-30\n"])
def test_each_force_of_a_spectrum_takes_its_worse_sign(minimum, file):
    path = file(f"{SAP}{DEAD}G1,0,E,LinRespSpec,Max,400,0,0,0,0,30\n{minimum}")
    cases = {"DEAD": {"kind": "permanent"}, "E": {"kind": "dynamic"}}
    result = run(with_file(path, "characteristic") | {"load_cases": cases}, "eurocode-2005")
    typed = with_file(path, "design")
    # 1.35·(−300) − 1.5·400 and 1.35·50 + 1.5·30: neither all forces positive, nor all negative.
    row = {"member": "G1", "case": "U", "x": "0 m", "N": "-1005 kN", "My": "112.5 kNm"}
    typed["loads"] = {"level": "design", "rows": [row]}
    ours, theirs = (
        each.members[0].check("axial-bending") for each in (result, run(typed, "eurocode-2005"))
    )
    assert ours.utilisation == pytest.approx(theirs.utilisation)
    assert ours.case == "1.35·DEAD + 1.5·E (Max My, Min N)"
    assert "act in both directions: E" in result.tables[0].remarks[0]
    assert clausewise.Record.of(result).verify().holds


def test_a_single_case_that_is_named_a_spectrum_is_one(file):
    path = file("member,case,N [kN]\nG1,Antwortspektrum X,400\n")
    assert [row[-1] for row in read(path, level="characteristic")[0]] == [400e3, -400e3]
    assert [row[-1] for row in read(path, level="design")[0]] == [400e3]


def test_all_forces_of_a_spectrum_meet_in_all_their_signs(file):
    rows, _ = read(file(f"{SAP}G1,0,E,Response Spectrum,,1,2,3,4,5,6\n"))
    assert len({row[1] for row in rows}) == len({row[3:] for row in rows}) == len(rows) == 64


def test_rows_in_bulk_are_sorted_like_those_read_one_by_one(file, monkeypatch):
    kinds = ["G,LinStatic,", "M,LinModal,Mode", "E,LinRespSpec,Max", "SLS,Combination,", "U,,Min"]
    lines = [f"B{n},0,{kind},{n + 1},0,0,0,0,0\n" for n in range(30) for kind in kinds]
    path = file(SAP + "".join(lines))
    one_by_one = read(path, level="design")
    assert {row[1] for row in one_by_one[0]} == {"G", "E (Max N)", "E (Min N)", "U (Min)"}
    monkeypatch.setattr(reader, "_BULK_FROM", 0)
    monkeypatch.setattr(sources, "FIRST_BLOCK", 128)
    assert read(path, level="design") == one_by_one


@pytest.mark.parametrize(
    ("case", "state", "kept"),
    [
        *((name, "", False) for name in ("SLS", "SLS_2", "CO3 GZG", "ELS-QP")),
        *(("CO2", state, False) for state in ("SLS", "Serviceability", "Gebrauchstauglichkeit")),
        *((name, "", True) for name in ("ULS+SLS", "Wheels", "Services")),
        ("1.5 SLS", "ULS", True),
    ],
)
def test_serviceability_cases_are_no_design_forces(case, state, kept, file):
    path = file(f"member,case,limit state,My [kNm]\nG1,CO1,,100\nG1,{case},{state},70\n")
    rows, (table,) = read(path, level="design")
    assert [row[1] for row in rows] == ["CO1", case][: 1 + kept]
    assert (f"left out: {case}" in table.remarks[0]) != kept
    assert len(read(path, level="service")[0]) == 2


def test_a_member_with_only_serviceability_rows_is_not_lost(file):
    project = with_file(file("member,case,My [kNm]\nG1,ULS,100\nG2,SLS,70\n"), "design")
    project["members"]["G1"] |= {"match": ["G*"]}
    project["members"] = {"girders": project["members"]["G1"]}
    assert run(project, "eurocode-2005").member("G2").status == "unverified"


def saf(*standards):
    results = [
        ["Member", "Result for", "Load case", "Load combination", "Section at [m]", "N [kN]"]
    ]
    results += [["G1", "Load case", "LC1", None, 0, 5]]
    described = [["Name", "Category", "National standard"]]
    for number, standard in enumerate(standards):
        results.append(["G1", "Load combination", None, f"C{number}", 0, 7])
        described.append([f"C{number}", "According National Standard", standard])
    loads = [["Name", "Value [kN]", "Load case", "Member"], ["F1", -5, "LC1", "G1"]]
    return workbook(
        StructuralPointAction=loads,
        ResultInternalForce1D=results,
        StructuralLoadCombination=described,
    )


def test_saf_says_on_another_sheet_what_a_combination_is_for(file):
    rows, _ = read(file(saf("EN-SLS Frequent", "EN-ULS (STR/GEO) Set B")), level="design")
    assert [row[1] for row in rows] == ["LC1", "C1"]
    project = with_file(file(saf("EN-SLS Frequent")), "design", columns={"N": {"sign": 1}})
    assert "the only combinations are for serviceability: C0" in str(problems(project))

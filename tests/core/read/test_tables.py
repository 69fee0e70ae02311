"""Force tables as programs and people save them."""

import io
import os
import zipfile

import numpy as np
import openpyxl
import polars as pl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import clausewise
from clausewise._read.force_tables import reader, sources
from support.projects import girder, problems, run
from support.tables import read, with_file, workbook

CLEAN = "member,case,x [m],Vz [kN],My [kNm]\n007,Füll,0,1234.5,0\n007,Füll,4.5,-0.25,-2000\n"
WANTED = [("007", "Füll", 0, 1234.5e3, 0), ("007", "Füll", 4500, -250, -2e9)]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")
SAP = """SAP2000 v24

Table:  Joint Reactions

   Joint  OutputCase      F1      M2      M3
                          KN    KN-m    KN-m
       1        DEAD     1.0     2.0     3.0

Table:  Element Forces - Frames

   Frame   Station  OutputCase  StepType        P       V2      V3       T      M2       M3
                 m                             KN       KN      KN    KN-m    KN-m     KN-m

      G1   0.00000   DEAD LOAD             -1.000   -2.000   3.000  4.0000  5.0000   6.0000
      G1   2.00000         ENV       Max    1.000    2.000   0.000  0.0000  0.0000  90.0000
      G1   2.00000         ENV       Min   -1.000   -2.000   0.000  0.0000  0.0000 -70.0000
"""


def parquet(frame):
    frame.write_parquet(content := io.BytesIO())
    return content.getvalue()


HEADER, FIRST, SECOND = (line.split(",") for line in CLEAN.splitlines())
FRAME = pl.read_csv(CLEAN.encode(), schema_overrides={"member": pl.String})
SAVED = {
    "clean": CLEAN,
    **{each: CLEAN.encode(each) for each in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "semicolons": "sep=;\n" + SEMICOLONS,
    "thousands": SEMICOLONS.replace("1234", "1.234").replace("2000", "2.000"),
    "apostrophes": CLEAN.replace("1234", "1'234").replace("-2000", "−2 000"),
    "quoted": CLEAN.replace("1234.5", '"1,234.5"').replace("-2000", '"-2,000"'),
    "titles": f"Hall, level 2\n\n{CLEAN}\n,,,,\nPrinted by hand\n",
    "headers": CLEAN.replace("x [m],Vz [kN],My [kNm]", " X(m) , vz ( KN ),MY[kN·m]"),
    "units row": CLEAN.replace(" [m],Vz [kN],My [kNm]", ",Vz,My\n,,[m],[kN],[kNm]"),
    "two tables": CLEAN.replace(
        "007,Füll,4.5,-0.25,-2000", "\ncase,member,My [Nm],Vz [N],x [cm]\nFüll,007,-2e6,-250,450"
    ),
    "reactions": f"{CLEAN}\nnode,case,Fz [kN],My [kNm]\n1,G,3,4\n",
    "banner": CLEAN.replace("\n007,Füll,4", "\n\nHall 2,Page two\n007,Füll,4"),
    "units in words": CLEAN.replace("x [m],Vz [kN],My [kNm]", "x in m,Vz en kN,My in kNm"),
    "units after marks": CLEAN.replace("x [m],Vz [kN],My [kNm]", 'x / m,"Vz, kN",My/kN.m'),
    "bare units": CLEAN.replace("x [m],Vz [kN],My [kNm]", "x m,V_z_kN,My kN m"),
    "old units": CLEAN.replace("[kN]", "[daN]")
    .replace("[kNm]", "in [mkN]")
    .replace("1234.5", "123450")
    .replace("-0.25", "-25"),
    "upper case": CLEAN.replace("x [m]", "X [M]").replace("[kNm]", "[KNM]"),
    "an error elsewhere": workbook(a=[HEADER, [*FIRST[:2], 0, 1234.5, 0], SECOND], b=[["#REF!"]]),
    "points in a workbook": workbook(
        a=[HEADER, [*FIRST[:3], "1.234,5", 0], [*SECOND[:2], 4.5, -0.25, "-2.000"]]
    ),
    "trailing": CLEAN.replace("\n", ",\n"),
    "aligned": CLEAN.replace(",", "   "),
    "spaces": CLEAN.replace(",", " "),
    "workbook": workbook(a=[["Title"], [], HEADER, [*FIRST[:2], 0, 1234.5, 0]], b=[HEADER, SECOND]),
    "commas in a workbook": workbook(a=[line.split(";") for line in SEMICOLONS.splitlines()]),
    "parquet": parquet(FRAME.with_columns(pl.col("case").cast(pl.Categorical))),
    "parquet of texts": parquet(FRAME.cast(pl.String)),
}


@pytest.mark.parametrize("name", SAVED)
def test_a_table_reads_the_same_however_it_was_saved(name, file):
    assert read(file(SAVED[name]))[0] == WANTED


FAULTS = [
    (CLEAN.replace("-0.25", ""), 'row 3, column "Vz [kN]": the cell is empty'),
    (CLEAN.replace("-0.25", "#N/A"), 'row 3, column "Vz [kN]": "#N/A" is not a number'),
    (CLEAN.replace("-0.25", "nan"), '"nan" is not a number'),
    (CLEAN.replace("-0.25", "1e999"), "is not a number"),
    (CLEAN.replace("-0.25", "-0,25"), "row 3: the row has more cells"),
    (CLEAN + ",Füll,6,0,0\n", 'row 4, column "member": the cell is empty'),
    (CLEAN + "007,Fü", 'row 4, column "Vz [kN]": the cell is empty'),
    (CLEAN + "00", 'row 4, column "case": the cell is empty'),
    (CLEAN + "\n007,Füll,,,", "row 5"),
    (CLEAN.replace("My [kNm]", "My"), 'row 1, column "My": the column has no unit'),
    (CLEAN.replace("My [kNm]", "My [kN]"), "measures a force, but this is a moment"),
    (CLEAN.replace("My [kNm]", "Mx [kNm]"), '"Mx [kNm]" looks like a force'),
    (CLEAN.replace("My [kNm]", "vz [kN]"), "gives Vz a second time"),
    (
        CLEAN.replace("case", "LC"),
        'row 1: this looks like a header of forces, but has no column "case"',
    ),
    (CLEAN + "\n" + CLEAN.replace("member", "membr"), "row 5: this looks like a header"),
    ("member;case;My [kNm]\n1;G;1.250\n", '"1.250" is ambiguous'),
    ('member,case,My [kNm]\n1,G,"1,250"\n', '"1,250" is ambiguous'),
    ("member;case;My [kNm]\n1;G;1.5\n1;G;2,5\n1;G;1,250\n", "ambiguous"),
    ('member,case,My [kNm],note\n1,G,1,"a\n1,G,900,b"\n', "row 2: a quotation mark is not closed"),
    (CLEAN.replace("Füll", "Нагрузка").encode("cp1251"), "encoding is ambiguous"),
    (CLEAN.replace("Füll", "クレエン").encode("cp932"), "encoding is ambiguous"),
    (CLEAN.splitlines()[0], "no rows of forces"),
    (
        SAP.replace("Frames", "Frames, Part 1 of 2")
        .replace("  M3\n   ", "  Id\n   ")
        .replace("KN-m\n\n  ", "\n\n  "),
        "printed in parts",
    ),
    (CLEAN + "\nB2,ULS,0,NaN,NaN\nB2,ULS,0,1,900\n", 'row 5, column "Vz [kN]": "NaN" is not'),
    (CLEAN + SEMICOLONS, "another separator"),
    ("member\tcase\tMy [kNm]\n1\tG\t-2.400\n", '"-2.400" is ambiguous'),
    ("member,case,My [kNm],Mz [kNm],id\n1,G,900,7\n", "row 2: the row has fewer cells"),
    ("member,case,N,Mb\n,,kN,kNm\n1,G,1,900\n", '"Mb" looks like a force'),
    (
        "member    case  N [kN]  Vz [kN]\n    B2  ULS  2              -10\n",
        'column "N [kN]": the cell is empty',
    ),
    (workbook(a=[HEADER, FIRST], b=[SECOND]), 'sheet "b", row 1: this row of forces has no header'),
    (
        workbook(a=[HEADER, FIRST, ["#REF!"] * 5]),
        'row 3, column "member": the cell holds the error "#REF!"',
    ),
    (workbook(a=[HEADER, FIRST, ["=A2", "=B2", "=C2", "=D2", "=E2"]]), '"=A2" has no saved value'),
    (CLEAN + "0" * 2_000_000, "the limit for one line is 1 MB"),
    ("", "holds no internal forces"),
    (b"PK\x03\x04 broken", "damaged"),
    (workbook(a=[[], HEADER, FIRST, [*SECOND[:4], True]]), 'sheet "a", row 4, column "My [kNm]"'),
    (parquet(FRAME.with_columns(pl.Series("My [kNm]", [1.0, None]))), 'row 2, column "My [kNm]"'),
    (
        SAP.replace("OutputCase  StepType", "   Loading  StepType"),
        "row 11: this looks like a header",
    ),
]


@pytest.mark.parametrize(("content", "said"), FAULTS, ids=[each[1] for each in FAULTS])
def test_a_fault_names_its_file_row_and_column(content, said, file):
    with pytest.raises(clausewise.InputError) as caught:
        read(file(content))
    assert "forces.csv" in str(caught.value)
    assert said in str(caught.value)


def test_what_a_file_cannot_show_can_be_stated(file):
    assert read(file("member;case;My [Nmm]\n1;G;1.250\n"), decimal=",")[0][0][-1] == 1250
    cyrillic = CLEAN.replace("Füll", "Нагрузка").encode("cp1251")
    assert read(file(cyrillic), encoding="cp1251")[0][0][1] == "Нагрузка"


def test_the_axes_and_signs_of_sap2000_become_ours(file):
    rows, (table,) = read(file(SAP))
    assert rows[0] == ("G1", "DEAD LOAD", 0, -1e3, 3e3, 2e3, 4e6, 6e6, 5e6)
    assert [row[1] for row in rows[1:]] == ["ENV (Max)", "ENV (Min)"]
    assert "2 rows are a Max or Min" in table.remarks[0]
    assert "Joint Reactions" in table.remarks[1]


def test_an_envelope_is_flagged_and_its_steps_never_add_up(file):
    result = run(with_file(file(SAP), "design", cases=["ENV"]), "eurocode-2005")
    assert "do not act together" in result.members[0].check("axial-bending").cautions[-1]
    assert "1 more rows are left out" in clausewise.summary(result)
    data = with_file(file(SAP), "characteristic", cases=["ENV"])
    rows = run(data | {"load_cases": {"ENV": {"kind": "wind"}}}, "eurocode-2005").rows()
    assert set(rows["case"]) == {"1.5·ENV (Max)", "1.5·ENV (Min)"}


SAF = [
    [
        "Result on",
        "Member",
        "Member Rib",
        "Result for",
        "Load case",
        "Load combination",
        "Section at [m]",
        "Index",
        "N [kN]",
        "Vy [kN]",
        "Vz [kN]",
        "Mx [kNm]",
        "My [kNm]",
        "Mz [kNm]",
    ],
    ["On beam", "G1", None, "Load case", "LC1", None, "1.500", 1, 0, 0, 400, 0.5, -2000, 0],
    ["On rib", None, "G1", "Load combination", None, "CO1", "1.500", 2, 0, 0, 100, 0, 900, 0],
]


def test_the_signs_of_saf_can_be_stated(file):
    path = file(workbook(Model=[["Name", "x"]], ResultInternalForce1D=SAF), "saf.xlsx")
    signs = {key: {"sign": 1} for key in ("N", "Vy", "Vz", "T", "Mz")} | {"My": {"sign": -1}}
    result = run(with_file(path, columns=signs))
    check = result.members[0].check("fibre-stress")
    assert (check.case, check.x) == ("LC1", 1.5)
    assert [each.value for each in check.inputs if each.symbol == "My"] == [2000]
    assert ("T", "Mx [kNm]") in [(each.name, each.column) for each in result.tables[0].columns]
    assert not any("signs" in each for each in result.tables[0].remarks)


ROBOT = "Member/Node/Case;FX (kN);FZ;MY (kNm)\n G1/ 169/ 101 (C);-1,5;40,0;200,0\n"
MAP = {
    "member": {"column": "Member/Node/Case", "part": 1},
    "case": {"column": "Member/Node/Case", "part": 3},
    "N": {"column": "FX", "sign": -1},
    "Vz": {"column": "FZ", "sign": 1, "unit": "t"},
    "My": {"column": "MY", "sign": 1},
    **dict.fromkeys(("Vy", "T", "Mz"), "none"),
}


def test_any_other_program_gets_a_map_which_the_record_keeps(file):
    result = run(with_file(file(ROBOT), columns=MAP))
    check = result.members[0].check("shear")
    assert check.case == "101 (C)"
    assert [each.value for each in check.inputs if each.symbol == "Vz"] == [pytest.approx(392.266)]
    (table,) = clausewise.Record.of(result).result.tables
    assert [(c.column, c.unit, c.sign) for c in table.columns if c.name == "N"] == [
        ("FX (kN)", "kN", -1)
    ]


@pytest.mark.parametrize(
    ("change", "said"),
    [
        ({"N": "FX"}, "sign must be stated"),
        ({"N": {"column": "FX", "sign": 2}}, "sign must be stated"),
        ({"Mz": None}, "this key is missing"),
        ({"Mz": {"column": "MZ", "sign": 1}}, 'no column "MZ"'),
        ({"N": {"column": "FX", "sign": 1, "unit": "N"}}, 'both "kN" and "N"'),
        ({"Mz": {"column": "MY", "sign": 1}}, "named for two forces"),
        ({"Mx": "none"}, "unknown column"),
    ],
)
def test_a_map_leaves_nothing_to_guess(change, said, file):
    columns = {key: each for key, each in (MAP | change).items() if each is not None}
    assert said in str(problems(with_file(file(ROBOT), columns=columns)))


def test_our_names_for_forces_under_other_headers_do_not_give_our_signs(file):
    path = file("Bar,LC,My [kNm]\nG1,1,100\n")
    assert "not known" in str(problems(with_file(path, columns={"member": "Bar", "case": "LC"})))


def test_a_member_that_the_project_lacks_is_an_error_unless_rows_are_selected(file):
    path = file("member,case,My [kNm]\nG1,A,100\nG2,A,9000\nG1,B,9000\n")
    assert 'unknown member "G2"' in problems(with_file(path))['row 3, column "member"']
    result = run(with_file(path, members=["G1"], cases=["A"]))
    assert "2 more rows are left out" in result.tables[0].remarks[0]
    assert result.rows()["case"].tolist() == ["A"]
    assert "selects no row" in str(problems(with_file(path, members=["G1", "H*"])))


def test_several_files_are_read_in_their_order(file):
    paths = [
        file(f"member,case,{h}\nG1,{h[:2]},100\n", f"{h[:2]}.csv") for h in ("Vz [kN]", "My [kNm]")
    ]
    rows = run(with_file(paths)).rows()
    assert (rows["case"].tolist(), rows["basler-1971/shear"][1]) == (["Vz", "My"], 0)


CELLS = st.sampled_from(
    ["1{}5", "-0{}125", "12{}345", "7", "1{}5e3", "1 000", " 2", "", "x", "1.234", "inf"]
)
LINES = st.one_of(
    st.tuples(st.sampled_from(["A", "B", " A ", '"C;"', "007"]), st.sampled_from("GQ"), CELLS).map(
        list
    ),
    st.sampled_from(
        [
            [],
            ["A", "G", "1", "2"],
            ["member", "case", "My [Nm]"],
            ["note"],
            ["", "G", "1"],
            ["# A", "G", "1"],
            ["A", ' "G"', "1"],
        ]
    ),
)


@settings(max_examples=120)
@given(
    st.lists(LINES, max_size=3),
    st.sampled_from([",.", ";,", ";.", "\t,"]),
    st.sampled_from(["\n", "\r\n"]),
)
def test_reading_in_bulk_gives_what_reading_cell_by_cell_does(tmp_path_factory, odd, marks, end):
    plain = [["A", "G", "2{}25"], ["B", "Q", "-3"]] * 30
    lines = [["member", "case", "My [kNm]"], *plain, *odd, *plain]
    path = tmp_path_factory.mktemp("bulk") / "f.csv"
    path.write_bytes(end.join(marks[0].join(each).format(marks[1]) for each in lines).encode())

    def outcome():
        try:
            return repr(read(path))
        except clausewise.InputError as error:
            return str(error)

    one_by_one = outcome()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(reader, "_BULK_FROM", 0)
        patch.setattr(sources, "FIRST_BLOCK", 64)
        patch.setattr(sources, "BLOCK", 200)
        assert outcome() == one_by_one


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_large_file_gives_the_result_of_its_frame_and_is_recorded_by_its_hash(
    encoding, file, tmp_path
):
    rng = np.random.default_rng(3)
    frame = pl.DataFrame(
        {
            "member": "G1",
            "case": rng.choice(["Füll", "B"], 20_000),
            "My [kNm]": rng.uniform(-2e3, 2e3, 20_000),
        }
    )
    path = file(frame.write_csv(separator=";", decimal_comma=True).encode(encoding))
    result = run(with_file(path))
    ours, theirs = (each.members[0].governing for each in (result, run(girder(), forces=frame)))
    assert (ours.case, ours.steps) == (theirs.case, theirs.steps)
    clausewise.Record.of(result).save(tmp_path / "r.json")
    record = clausewise.Record.load(tmp_path / "r.json")
    assert (record.verify().holds, record.verify().remarks) == (True, ())
    path.write_bytes(frame.head(19_999).write_csv().encode())
    assert "forces.csv has changed" in record.verify().differences[0]
    with pytest.raises(clausewise.InputError, match="changed since it was read"):
        clausewise.Record.of(run_then(lambda: path.write_text(CLEAN), with_file(path)))
    path.unlink()
    assert "not at hand" in record.verify().remarks[0]


def run_then(change, data):
    result = run(data)
    change()
    return result


def test_a_sign_that_is_stated_for_one_layout_does_not_turn_another(file):
    assert "is not that of this layout" in str(
        problems(with_file(file(SAP), columns={"Vz": {"sign": 1}}))
    )


def test_an_envelope_stays_one_in_our_own_layout(file):
    for case in ("ENV (Max)", "cLCB1(max)"):
        assert "Max or Min" in read(file(CLEAN.replace("Füll", case)))[1][0].remarks[0]


def test_what_is_beyond_the_limits_is_refused_without_being_read(file, tmp_path):
    with zipfile.ZipFile(tmp_path / "bomb.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", b" " * 70_000_000)
    book = openpyxl.Workbook()
    for step in range(1, 8000):
        book.active.cell(step, step, 1)
    book.save(tmp_path / "wide.xlsx")
    for name in ("huge.csv", "huge.toml"):
        os.truncate(file(b"", name), 21 * 10**9)  # a hole, which takes no room
    for name, said in (("bomb.xlsx", "unpacked"), ("wide.xlsx", "cells"), ("huge.csv", "20000 MB")):
        with pytest.raises(clausewise.InputError, match=said):
            read(tmp_path / name)
    for level in range(40):
        file(f'extends = "{level + 1}.toml"', f"{level}.toml")
    assert "32 levels" in str(problems(girder(), ruleset=tmp_path / "0.toml"))
    for text, said in (
        ("a = " + "[" * 40 + "]" * 40, "32 levels"),
        ("a = " + "[" * 9999, "32 levels"),
    ):
        with pytest.raises(clausewise.InputError, match=said):
            clausewise.load_project(file(text, "deep.toml"))
    with pytest.raises(clausewise.InputError, match="64 MB"):
        clausewise.load_project(tmp_path / "huge.toml")

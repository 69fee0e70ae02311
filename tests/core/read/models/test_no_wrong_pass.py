"""Models in which a member would pass on other data than the file's."""

import pytest

from clausewise import InputError, Record
from clausewise._record import force_table, replay
from support.model_files import cell, csi_workbook, etabs, rfem, s2k, saf, sap2000

RESULTS, COMBINATIONS = "ResultInternalForce1D", "StructuralLoadCombination"
GENERAL = "Frame Section Properties 01 - General"
JOINED = {"joined": {"match": ["2", "3"], "join": True}}


def with_milder(*names, purpose="ULS", dropped=lambda member, case, x: False):
    """The frame with CO1, and with further combinations of a third of its forces."""
    sheets = saf(["CO1"])
    header, *rows = sheets[RESULTS]
    sheets[COMBINATIONS] += [[name, purpose, "", 0.45, "LC1", 0.5, "LC2"] for name in names]
    rows += [[*r[:4], name, r[5], *(e / 3 for e in r[6:])] for name in names for r in rows]
    sheets[RESULTS] = [header, *(r for r in rows if not dropped(r[1], r[4], r[5]))]
    return sheets


def doubts(loaded):
    return {name: "; ".join(each.values()) for name, each in loaded.structure.doubts.items()}


def add_column(rows, header, *cells):
    for row, each in zip(rows, [header, "", *cells], strict=True):
        row.append(each)


@pytest.fixture
def read_s2k(read, tmp_path):
    def read_s2k(tables):
        (path := tmp_path / "frame.s2k").write_text(s2k(tables))
        return read(path)

    return read_s2k


@pytest.mark.parametrize(
    ("beyond", "reason"),
    [(-1, "it has no forces in CO1"), (1, "from 0 to 0.75 m, but it is 3 m long (case CO1)")],
)
@pytest.mark.parametrize("stored_rows", [100, 5])
def test_a_member_does_not_pass_on_the_forces_that_are_left(
    run, tmp_path, monkeypatch, beyond, reason, stored_rows
):
    """A record keeps that, even if it holds only the rows that govern."""
    for module in (force_table, replay):
        monkeypatch.setattr(module, "MOST_ROWS", stored_rows)
    sheets = with_milder("CO2", "CO3", dropped=lambda *e: e[:2] == ("2", "CO1") and e[2] > beyond)
    result = run(sheets)
    assert [each.status for each in result.members] == ["pass", "unverified", "pass"]
    assert reason in result.member("2").reason
    Record.of(result).save(tmp_path / "record.json")
    (tmp_path / "frame.xlsx").unlink()
    assert Record.load(tmp_path / "record.json").verify().differences == ()


def test_only_a_member_with_a_limit_needs_the_cases_for_deflections(read):
    sheets = with_milder(
        "S", purpose="SLS characteristic", dropped=lambda m, case, x: case == "S" and m != "3"
    )
    found = doubts(read(sheets, {"2": {"deflection_limit": "10 mm"}}))
    assert list(found) == ["2"]
    assert "no forces in S" in found["2"]


def test_no_rigid_zone_is_two_metres_long(read):
    sheets = saf(["CO1"])
    for row in sheets[RESULTS][1:4]:
        row[5] *= 2
    cell(sheets, "StructuralPointConnection", "1", "Coordinate Z [m]", -5)
    assert doubts(read(sheets)) == {}
    cell(sheets, "StructuralPointConnection", "1", "Coordinate Z [m]", -6)
    assert "from 0 to 8 m, but it is 10 m long" in doubts(read(sheets))["1"]


def test_the_stations_of_a_joined_element_must_fit_it(read):
    short = with_milder(dropped=lambda member, case, x: member != "1" and x > 1)
    moved = saf()
    cell(moved, "StructuralPointConnection", "3", "Coordinate X [m]", 2)
    for sheets in (short, moved):
        with pytest.raises(InputError, match='"2" is joined to others, but its stations run'):
            read(sheets, JOINED)


def test_a_name_with_an_asterisk_is_no_wildcard(read):
    sheets = with_milder("1*G", "1.35*G")
    cell(sheets, "StructuralCrossSection", "Column", "Name", "I200*9")
    cell(sheets, "StructuralCrossSection", "Beam", "Name", "I200*19")
    for row in sheets["StructuralCurveMember"][1:]:
        row[1] = "I200*9" if row[0] == "1" else "I200*19"
    block = {"match": {"section": "I200*9"}, "buckling_length_z": "1 m"}
    loaded = read(sheets, {"a": block}, load_cases={"1*G": {"serviceability": "characteristic"}})
    assert [each.name for each in loaded.rows.cases if each.serviceability] == ["1*G"]
    held = (each["member"].values for each in loaded.structure.members.values())
    assert [each["buckling_length_z"] == 1000 for each in held] == [True, False, False]
    assert [each.name for each in read(sheets, loads={"cases": ["1*G"]}).rows.cases] == ["1*G"]


@pytest.mark.parametrize(("shape", "kind"), [("Tee", "tee"), ("Channel", "channel")])
def test_another_shape_does_not_become_the_profile_of_its_name(read_s2k, shape, kind):
    tables = sap2000()
    tables[GENERAL][3][2], tables[GENERAL][3][7:] = shape, [""] * 3
    assert read_s2k(tables).structure.members["2"]["section"].declared.kind == kind


def test_saf_s_form_code_shows_a_tee_that_is_cut_from_a_profile(read):
    sheets = saf(["CO1"])
    cell(sheets, "StructuralCrossSection", "Column", "Form code", 9)
    assert 'is a tee "HEB200"' in doubts(read(sheets))["1"]


@pytest.mark.parametrize(
    ("shape", "stored", "confirmed"),
    [
        ("Steel I/Wide Flange", [53.8, 8356, 604], True),
        ("Steel I/Wide Flange", [28.5, 1943, 142], False),
        ("Steel Tee", [""] * 3, False),
    ],
)
def test_a_name_that_the_user_chose_needs_the_properties(read, tmp_path, shape, stored, confirmed):
    tables = etabs()
    tables["Frame Section Property Definitions - Summary"] = [
        ["Name", "Material", "Shape", "Area", "I33", "I22"],
        ["", "", "", "cm2", "cm4", "cm4"],
        ["IPE300", "Steel", shape, *stored],
    ]
    tables["Frame Assignments - Section Properties"][3][2] = "IPE300"
    found = doubts(read(csi_workbook(tmp_path / "frame.xlsx", tables)))
    assert list(found) == ([] if confirmed else ["2"])


@pytest.mark.parametrize(
    ("cells", "reason"),
    [
        ({"Quality": "1.4301", "Design properties": "1|230"}, "is stainless"),
        ({"Quality": "X2CrNiMo17-12-2", "Design properties": "1|240"}, "is stainless"),
        ({"Subtype": "Stainless"}, "is stainless"),
        ({"Name": "S 235"}, "has the grade S355, but the name of S235"),
        ({"Name": "S 235", "Design properties": "1|355"}, ""),
        ({"Name": "S355", "Quality": "S185"}, "neither a known grade"),
        ({"Name": "S355J2H (1.0576)"}, ""),
    ],
)
def test_a_material_is_not_taken_for_another_steel(read, cells, reason):
    sheets = saf(["CO1"])
    for header, value in cells.items():
        cell(sheets, "StructuralMaterial", sheets["StructuralMaterial"][1][0], header, value)
    for row in sheets["StructuralCrossSection"][1:]:
        row[1] = cells.get("Name", "MAT1")
    found = doubts(read(sheets)).get("1", "")
    assert reason in found if reason else not found


def test_rfem_names_the_standard_of_a_stainless_steel(read):
    sheets = rfem(["CO1"])
    sheets["Materials"][2][1] = "S355 | EN 1993-1-4:2006-10"
    assert "is stainless" in doubts(read(sheets))["1"]


def test_what_sap2000_assigns_to_its_frames_is_not_passed_over(cautions, read_s2k):
    tables = sap2000()
    add_column(tables["Frame Section Assignments"], "DesignSect", "IPE300", "IPE300", "N.A.")
    add_column(tables[GENERAL], "AMod", 0.5, 1)
    for title, header, *rows in (
        ("Frame Property Modifiers", "Frame AMod I3Mod JMod", [2, 1, 0.01, 1], [3, 1, 1, 0.1]),
        ("Connectivity - Cable", "Cable JointI JointJ", ["K1", 1, 4]),
        (
            "Frame Tension And Compression Limits",
            "Frame CompLimit Compression",
            [2, "Yes", -50],
            [3, "Yes", 0],
        ),
    ):
        tables[title] = [header.split(), [], *rows]
    loaded = read_s2k(tables)
    assert list(doubts(loaded)) == ["1"]
    assert 'design chose the section "IPE300"' in doubts(loaded)["1"]
    ties = [each["member"].values.get("tension_only") for each in loaded.structure.members.values()]
    assert ties == [None, None, True]
    cables, modified = cautions(loaded.structure.model)
    assert cables.endswith("cables, which are not checked: K1")
    assert modified.startswith("1, 2: the analysis modified A or I")


def test_a_tee_that_is_mirrored_with_its_axes_needs_a_waiver(read_s2k):
    tables = sap2000()
    tables[GENERAL][3][2], tables[GENERAL][3][7:] = "Tee", [""] * 3
    tables["Frame Local Axes Assignments 1 - Typical"] = [
        ["Frame", "Angle", "MirrorAbt3"],
        [],
        [2, 0, "Yes"],
        [3, 0, "No"],
    ]
    assert ["mirrored" in each for each in doubts(read_s2k(tables)).values()] == [True]

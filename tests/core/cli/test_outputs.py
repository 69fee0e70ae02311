"""No output replaces an input, and one that cannot be written says why."""

import errno
import json
import os
import shutil
from pathlib import Path

import fastexcel
import pytest

import clausewise
from support.projects import STARTER, girder, run

PROJECT = """
ruleset = "office.toml"
member_table = "members.csv"
materials.steel = { kind = "steel", fy = "235 MPa", E = "210 GPa" }
sections.s = { kind = "welded-i", hw = "600 mm", tw = "12 mm", bf = "250 mm", tf = "20 mm" }
loads = { level = "service", file = "forces.csv" }
"""
FILES = {
    "p.toml": PROJECT,
    "rules.txt": 'extends = "basler-1971"',
    "members.csv": "member,section,material,stiffener_spacing\nG1,s,steel,none\n",
    "forces.csv": "member,case,Vz [kN]\nG1,LC1,40\n",
}
INPUTS = ["job/forces.csv", "job/members.csv", "job/rules.txt", "link.csv", "ruleset-link.txt"]


@pytest.fixture
def job(cli):
    Path("job").mkdir()
    for name, text in FILES.items():
        Path("job", name).write_text(text)
    Path("job/office.toml").symlink_to("rules.txt")
    Path("link.csv").symlink_to("job/forces.csv")
    Path("ruleset-link.txt").symlink_to("job/office.toml")
    shutil.copy(STARTER, "good.toml")
    assert cli("check", "job/p.toml", "--record", "records/").code in (0, 3)


def refused(cli, *arguments):
    def files():
        return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}

    before, found = files(), cli(*arguments)
    return found.code == 2 and "an input" in found.err and files() == before


@pytest.mark.parametrize("target", INPUTS)
@pytest.mark.parametrize(
    "command",
    [
        ["check", "job/p.toml", "-o"],
        ["check", "job/p.toml", "--record"],
        ["check", "job/p.toml", "-r", "basler-1971", "-o"],
        ["check", "good.toml", "job/p.toml", "--record", "new", "-o"],
        ["compare", "job/p.toml", "-r", "basler-1971", "-r", "sia161-1976", "-o"],
        ["capacity", "job/p.toml", "-o"],
        ["size", "job/p.toml", "-o"],
        ["forces", "job/p.toml", "-o"],
        ["report", "records/p.json", "-f", "csv", "-o"],
    ],
    ids=" ".join,
)
def test_no_command_replaces_an_input(cli, job, command, target):
    assert refused(cli, *command, target)


@pytest.mark.parametrize(
    ("old", "new"),
    [("12 mm", "12 kN"), ("file =", "fiel ="), ('"forces.csv"', '"forces.csv'), ("\n", "\n[[\n")],
)
def test_the_inputs_of_a_broken_project_are_protected_too(cli, job, old, new):
    Path("job/p.toml").write_text(PROJECT.replace(old, new, 1))
    for target in INPUTS:
        assert refused(cli, "check", "good.toml", "job/p.toml", "-f", "csv", "-o", target)


def test_the_record_of_one_project_does_not_replace_the_table_of_another(cli, job):
    Path("records/good.json").symlink_to("../job/forces.csv")
    assert refused(cli, "check", "good.toml", "job/p.toml", "--record", "records")


def test_a_loaded_record_protects_its_tables_in_python_and_under_another_name(job):
    record = clausewise.Record.load("records/p.json")
    shutil.copy("job/forces.csv", "renamed.csv")
    for target in ("job/forces.csv", "job/members.csv", "renamed.csv"):
        with pytest.raises(clausewise.InputError, match="overwrite an input"):
            clausewise.report(record, target)
        with pytest.raises(clausewise.InputError, match="overwrite an input"):
            record.save(target)


def test_a_loaded_record_is_protected_from_another_folder_too(job, monkeypatch):
    record = clausewise.Record.load("records/p.json")
    monkeypatch.chdir("records")
    with pytest.raises(clausewise.InputError, match="would overwrite an input"):
        clausewise.report(record, "p.json")


def test_an_earlier_output_is_replaced(cli, job):
    for command in (["check", "job/p.toml"], ["report", "records/p.json"]):
        Path("job/out.csv").write_text("earlier")
        cli(*command, "-f", "csv", "-o", "job/out.csv")
        assert Path("job/out.csv").read_text("utf-8").startswith("member,rule")


def test_a_name_that_ends_in_a_slash_is_never_made_a_file(cli):
    assert cli("check", STARTER, "--record", "a/records/").code == 0
    assert Path("a/records/project.json").is_file()
    assert "it is a folder" in cli("check", STARTER, "-o", "reports/").err
    with pytest.raises(clausewise.InputError, match="it is a folder"):
        clausewise.Record.load("a/records/project.json").save("reports/")
    assert "its folder does not exist" in cli("init", "reports/").err
    assert not Path("reports").exists()


@pytest.mark.parametrize(
    ("step", "number", "said"),
    [("fsync", errno.ENOSPC, "the disk is full"), ("replace", errno.EACCES, "open in Excel")],
)
def test_a_full_disk_and_a_locked_file_get_a_plain_message(cli, monkeypatch, step, number, said):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    Path("r.xlsx").write_text("earlier")
    monkeypatch.setattr(os, step, fail)
    found = cli("check", STARTER, "-f", "xlsx", "-o", "r.xlsx")
    assert (found.code, said in found.err) == (2, True)
    assert {path.name: path.read_text() for path in Path().iterdir()} == {"r.xlsx": "earlier"}


@pytest.mark.parametrize("filler", ["abcdefghij" * 4000, "𝜎" * 20_000], ids=["long", "wide"])
def test_a_text_too_long_for_a_cell_is_marked_and_kept_whole(filler):
    reason = f"{filler} The deck carries it."
    waivers = [{"members": ["G1"], "force": "T", "reason": reason}]
    result = run(girder({"T": "900 kNm"}, waivers=waivers))
    book = fastexcel.read_excel(clausewise.report(result, format="xlsx"))
    cell = book.load_sheet("Checks").to_polars()["member remarks"][0]
    assert cell.startswith("[Shortened")
    assert cell.endswith("The deck carries it.")
    assert reason in "".join(book.load_sheet("Long texts").to_polars()["text"])


COMMANDS = [["check"], ["compare", "-r", "sia161-1976"], ["capacity"]]


@pytest.mark.parametrize("command", COMMANDS, ids=lambda each: each[0])
def test_the_suffix_chooses_the_format_unless_one_is_asked_for(cli, command):
    starts = {"a.JSON": b"{", "a.csv": b"member,", "a.xlsx": b"PK", "a.md": b"# ", "a.out": b""}
    for name, start in starts.items():
        assert cli(*command, STARTER, "-o", name).code != 2
        assert Path(name).read_bytes().startswith(start)
    assert Path("a.out").read_text("utf-8") == cli(*command, STARTER).out
    cli(*command, STARTER, "-o", "a.xlsx", "--format", "csv")
    assert Path("a.xlsx").read_bytes() == Path("a.csv").read_bytes()


def test_commands_with_two_formats_follow_the_suffix_too(cli, job):
    cli("forces", "job/forces.csv", "-o", "f.csv")
    assert Path("f.csv").read_text("utf-8") == cli("forces", "job/forces.csv", "-f", "csv").out
    size = "size", "job/p.toml", "-r", "eurocode-2005", "-s", "IPE", "-m", "G1", "-o"
    cli(*size, "s.json")
    assert json.loads(Path("s.json").read_bytes())["members"][0]["name"] == "G1"
    assert "writes only text and json" in cli(*size, "s.pdf").err


def test_capacity_takes_the_flags_of_a_report(cli):
    def page(*flags):
        return cli("capacity", STARTER, "-f", "md", *flags).out

    assert "Load capacity" in (short := page("--member", "G1"))
    assert len(page("--all", "--detail", "full")) > len(short)
    assert "t/cm²" in page("--units", "t-cm")
    assert 'unknown member "G9"' in cli("capacity", STARTER, "-f", "md", "-m", "G9").err


def test_a_project_that_was_not_checked_stands_on_the_first_sheet(cli):
    assert cli("check", STARTER, "absent.toml", "-o", "all.xlsx").code == 2
    last = fastexcel.read_excel("all.xlsx").load_sheet(0).to_polars().row(-1, named=True)
    assert (last["status"], last["project"]) == ("error", "absent.toml")

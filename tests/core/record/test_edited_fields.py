"""Each kind of field of a real record is removed, changed and invented, under another engine."""

import copy
import json
from pathlib import Path

import pytest

import clausewise
from clausewise import InputError, Record
from clausewise._record.text import digest_of, loads
from support.records import drop_step, first_member, outcome

PROJECT = """
title = "Girder"
ruleset = "office.toml"
materials.steel = { kind = "steel", fy = "235 MPa", E = "210 GPa" }
sections.s = { kind = "welded-i", hw = "1800 mm", tw = "10 mm", bf = "450 mm", tf = "30 mm" }
loads = { level = "service", file = "forces.csv" }
waivers = [{ members = ["G1"], force = "T", reason = "The deck carries it." }]

[members.G1]
section = "s"
material = "steel"
lateral_support_spacing = "5 m"
stiffener_spacing = "1800 mm"
"""
RULESET = 'extends = "basler-1971"\nexclude = ["basler-1971/fabrication-limit"]\n'
FORCES = "member,case,My [kNm],Vz [kN],T [kNm]\nG1,LC1,2000,400,900\nG1,LC2,900,100,0\n"
POOLS = ("rules", "outcomes", "forms", "input_forms", "step_forms", "diagrams")
OTHER_WORD = {"pass": "fail", "fail": "pass", "unverified": "pass", "not-applicable": "pass"}
OTHER_WORD |= {"incomplete": "pass", "out-of-scope": "pass"}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("record")
    for name, text in {"p.toml": PROJECT, "office.toml": RULESET, "forces.csv": FORCES}.items():
        (folder / name).write_text(text)
    Record.of(clausewise.check(clausewise.load_project(folder / "p.toml"))).save(folder / "r.json")
    return folder


@pytest.fixture
def document(folder):
    return json.loads((folder / "r.json").read_bytes()) | {"engine": "0.0.1"}


def forged(document, folder: Path):
    document["digest"] = digest_of(loads(json.dumps(document)))
    (folder / "forged.json").write_text(json.dumps(document))
    return Record.load(folder / "forged.json")


def places(value, path=(), kind=()):
    """Every place in a document, with its kind: the path without positions and pool keys."""
    yield path, kind, value
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            listed = isinstance(key, int) and kind[-2:] != ("checks", "*")  # a check is a tuple
            anonymous = listed or (len(path) == 1 and path[0] in POOLS)
            yield from places(value[key], (*path, key), (*kind, "*" if anonymous else key))


def edits(value):
    """The edits of a value, as functions of its container and its key."""

    def put(new):
        return lambda parent, key: parent.__setitem__(key, new)

    yield "remove", lambda parent, key: parent.__delitem__(key)
    if isinstance(value, bool):
        yield "change", put(not value)
    elif isinstance(value, int | float):
        yield "change", put(value * 2 + 1)
        yield "next", put(value + 1)
    elif isinstance(value, str):
        yield "change", put(OTHER_WORD.get(value, value + "x"))
    elif value is None:
        yield "invent", put("invented")
    elif isinstance(value, list):
        yield "invent", put([*value, value[-1] if value else "invented"])
    elif "status" in value and "rule" in value:
        for key in ("reason", "waiver", "case"):
            yield f"invent {key}", put(value | {key: "invented"})
        for key in ("cautions", "notes"):
            yield f"invent {key}", put(value | {key: ["invented"]})


def printed(record):
    return clausewise.to_json(record.result), repr([m.diagrams for m in record.result.members])


def test_every_edit_that_a_report_would_show_is_a_difference_or_is_named(document, folder):
    untouched = forged(document, folder)
    found, shown = untouched.verify(), printed(untouched)
    assert (found.holds, len(found.remarks)) == (True, 1)
    kinds = {kind: (path, value) for path, kind, value in reversed(list(places(document)))}
    silent, tried = [], 0
    for kind, (path, value) in kinds.items():
        if len(kind) < 2 or kind[0] not in ("result", *POOLS):
            continue
        for name, edit in edits(value):
            parent = edited = copy.deepcopy(document)
            for key in path[:-1]:
                parent = parent[key]
            edit(parent, path[-1])
            try:
                record = forged(edited, folder)
            except InputError:  # it is no valid record, and gives no report
                continue
            if printed(record) != shown:
                tried += 1
                found = record.verify()
                named = (
                    "is installed" if kind[-3:] == ("plugins", "*", "version") else "not compared"
                )
                if found.holds and named not in " ".join(found.remarks):
                    silent.append((name, kind))
    assert (silent, tried > 100) == ([], True)


def parameters(document):
    return document["result"]["ruleset"]["plugins"][0]["parameters"]


def invent_a_check(document):
    document["rules"]["basler-1971/all"] = document["rules"]["basler-1971/shear"] | {
        "fingerprints": []
    }
    document["outcomes"].append(outcome(document) | {"rule": "basler-1971/all"})
    first_member(document)["checks"].append(len(document["outcomes"]) - 1)


@pytest.mark.parametrize(
    ("edit", "said"),
    [
        (lambda d: d["result"]["ruleset"]["excluded"].clear(), "excluded rules"),
        (lambda d: parameters(d).pop(), "the parameters"),
        (lambda d: parameters(d)[0].update(value="other"), "was other, and is"),
        (lambda d: drop_step(d, "k#1"), "the steps of a check (k)"),
        (lambda d: d["step_forms"]["k#1"].update(unit="mm"), "the unit of the steps"),
        (invent_a_check, "basler-1971/all: the ruleset makes no such check"),
        (lambda d: d["result"]["tables"][0].update(rows=2000), "row count"),
        (lambda d: d["result"]["tables"][0].update(rows=1), "row count"),
        (lambda d: d["inputs"]["forces"].update(count=3), "row count"),
        (lambda d: d["inputs"]["forces"]["rows"][1].__setitem__(-1, 1.0), "their own SHA-256"),
        (lambda d: d["rules"]["basler-1971/shear"].update(fingerprints=[]), "fingerprints listed"),
    ],
)
@pytest.mark.parametrize("table_at_hand", [True, False])
def test_what_no_version_changes_is_a_difference(
    edit, said, table_at_hand, document, folder, tmp_path
):
    edit(document)
    found = forged(document, folder if table_at_hand else tmp_path).verify()
    assert said in "\n".join(found.differences)


def test_other_wording_is_named_with_its_place_and_is_no_failure(document, folder):
    document["step_forms"]["k#1"]["description"] = "plate factor"
    found = forged(document, folder).verify()
    assert found.holds
    assert "not compared: the description of the steps" in found.remarks[-1]
    assert "G1, basler-1971/shear, k" in found.remarks[-1]
    assert "the date of the record" in " ".join(clausewise.summary(found).split())


def test_a_logo_is_named_since_nothing_can_confirm_it(folder):
    (folder / "logo.svg").write_text('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"/>')
    (folder / "logo.toml").write_text(f'title_block.logo = "logo.svg"{PROJECT}')
    found = Record.of(clausewise.check(clausewise.load_project(folder / "logo.toml"))).verify()
    assert found.holds
    assert any(each.startswith("not compared: the logo (logo.svg)") for each in found.remarks)


def test_the_description_of_a_table_that_is_not_at_hand_is_named(document, tmp_path):
    found = forged(document, tmp_path).verify()
    assert found.holds
    assert "columns and remarks of the force tables (forces.csv)" in found.remarks[-1]

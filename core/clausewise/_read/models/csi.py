"""The model in the tables of SAP2000 or ETABS: a workbook, or text such as a .s2k file."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import compress

import numpy as np

from clausewise._base.units.table import LENGTH, STRESS
from clausewise._read.force_tables.headers import plain_name
from clausewise._read.force_tables.key_values import KeyValueFile
from clausewise._read.force_tables.row_kinds import MODE, listed
from clausewise._read.force_tables.table import name_in
from clausewise._read.force_tables.workbook import Sheet, Workbook
from clausewise._read.models import axes, steel
from clausewise._read.models.data import Element, Model, ModelCase, ModelMaterial, ModelSection
from clausewise._read.models.load_words import NOT_LINEAR, combination, level_of, variable_load
from clausewise._read.models.nodes import CURVED, Nodes
from clausewise._read.models.solved import solved_cases
from clausewise._read.models.table import Table, Tables, lacks

_FRAME, _SECTION, _MATERIAL = "Frame|UniqueName", "SectionName|Name", "Material|Name"
_ASSIGNMENTS = (
    "Frame Section Assignments|Frame Assignments - Section Properties|Frame Assignments - Sections"
    "|Frame Assignments - Summary"
)
_LOCAL_AXES = "Frame Local Axes Assignments 1 - Typical|Frame Assignments - Local Axes"
# A table that shows whose model a file is, and that program's table of the frames' sections.
_TELLING = {
    "Connectivity - Frame": "Frame Section Assignments",
    "Point Object Connectivity": "Frame Assignments - Section Properties",
}
_ETABS_SECTIONS = "Frame Section Property Definitions - "
_GENERAL = f"Frame Section Properties 01 - General|{_ETABS_SECTIONS}Summary|Frame Sections"
_MODIFIERS = ("AMod|Area Modifier", "I2Mod|I22Mod|I22 Modifier", "I3Mod|I33Mod|I33 Modifier")
_ETABS_SHAPES = ("I/Wide Flange", "Tube", "Pipe", "Channel", "Angle", "Tee", "Plate", "Rod")
_FORCES = re.compile("elementforces(?:frame|beam|column|brace)s|(?:beam|column|brace)forces")
_DIMENSIONS = {
    "h": "t3|Total Depth|Outside Diameter|Depth|Diameter",
    "b": "t2|Top Flange Width|Total Width|Flange Width|Width",
    "tf": "tf|Top Flange Thickness|Flange Thickness|Horizontal Leg Thickness",
    "tw": "tw|Web Thickness|Wall Thickness|Vertical Leg Thickness|Stem Thickness At Flange",
    "b2": "t2b|Bottom Flange Width",
    "tf2": "tfb|Bottom Flange Thickness",
    "r": "FilletRadius|Corner Radius|FilletRad|CornerRad",
}
_MIRRORED = "the section is mirrored, and is checked as if it were not"


class CsiFile:
    """The tables by their titles. A workbook shortens the sheets' names, but has titles in A1."""

    def __init__(self, file: Workbook | KeyValueFile, tables: Tables) -> None:
        self._file, self._tables = file, tables
        self._parts: dict[str, list[Sheet | str]] = defaultdict(list)
        self.length = self.stress = ""
        if isinstance(file, KeyValueFile):
            for title in file.titles:
                self._parts[plain_name(title)].append(title)
            if file.units:
                self.length, self.stress = file.units[1], "{}/{}2".format(*file.units)
            return
        for sheet in file:
            texts = (cell for _, cells in sheet.head()[:3] for cell in cells[:1])
            title = next((each[6:] for each in texts if each[:6].upper() == "TABLE:"), sheet.name)
            self._parts[plain_name(title.strip(' "'))].append(sheet)

    def has(self, titles: str) -> bool:
        return any(plain_name(each) in self._parts for each in titles.split("|"))

    @property
    def holds_a_model(self) -> bool:
        if not (found := self.has(_ASSIGNMENTS)):
            for beside, needed in _TELLING.items():
                if self.has(beside):
                    raise lacks("table", needed)
        return found

    def _made(self, part: Sheet | str, key: str) -> Table:
        if not isinstance(part, str):
            return self._tables.of_sheet(part, key)
        assert isinstance(self._file, KeyValueFile)
        return self._tables.of_lines(self._file.rows(part))

    def table(self, titles: str, key: str) -> Table:
        """The first of these tables that the file has."""
        parts = (
            part for each in titles.split("|") for part in self._parts.get(plain_name(each), ())
        )
        if (part := next(parts, None)) is None:
            return self._tables.of_sheet(None, key)
        if isinstance(self._file, Workbook) and not isinstance(part, str):
            self._file.leave_out([part.name])
        return self._made(part, key)

    def column(self, titles: str, key: str, header: str) -> dict[str, str]:
        table = self.table(titles, key)
        return dict(zip(table.names(key), table.names(header), strict=True))

    def solved(self) -> dict[str, set[str]]:
        """The cases that have forces, each with the plain words for its type."""
        parts = [
            e for title, parts in self._parts.items() if _FORCES.fullmatch(title) for e in parts
        ]
        if isinstance(self._file, Workbook):
            return solved_cases(each for each in parts if not isinstance(each, str))
        rows = (row for title in parts for _, row in self._file.each_row(str(title)))
        types = {
            row.get("OutputCase", row.get("Output Case", "")): row.get(
                "CaseType", row.get("Case Type", "")
            )
            for row in rows
        }
        return {name_in(name): {plain_name(each)} for name, each in types.items() if name}


def read_csi(file: CsiFile) -> Model:
    sections, material_of = _sections(file)
    members, materials = tuple(_members(file, sections, material_of)), dict(_materials(file))
    of_steel = (e for e in members if e.material in materials and materials[e.material].keys)
    return Model(
        program="SAP2000" if file.has("Frame Section Assignments") else "ETABS",
        members=members,
        sections=sections,
        materials=materials,
        load_cases=dict(_cases(file)),
        cautions=(*_cables(file), *_modified(file, of_steel)),
    )


def _modified(file: CsiFile, members: Iterable[Element]) -> Iterator[str]:
    """A modifier may stand for a weaker section, or keep forces away from the member."""

    def changed(titles: str, key: str) -> set[str]:
        table = file.table(titles, key)
        differs = np.any([np.abs(table.numbers(each) - 1) > 1e-6 for each in _MODIFIERS], axis=0)
        return set(compress(table.names(key), differs))

    frames = changed("Frame Property Modifiers|Frame Assignments - Property Modifiers", _FRAME)
    sections = changed(_GENERAL, _SECTION)
    if names := [each.name for each in members if each.name in frames or each.section in sections]:
        yield f"{listed(names)}: the analysis modified A or I, but the whole section is checked"


def _cables(file: CsiFile) -> Iterator[str]:
    for kind in ("Cable", "Tendon"):
        if names := file.table(f"Connectivity - {kind}", kind).names(kind):
            yield f"the model has {kind.lower()}s, which are not checked: {listed(names)}"


def _materials(file: CsiFile) -> Iterator[tuple[str, ModelMaterial]]:
    values: dict[str, dict[str, float]] = defaultdict(dict)
    for number, title, columns in (
        ("02", "Basic Mechanical Properties", {"E": "E1"}),
        ("03a", "Steel Data", {"fy": "Fy", "fu": "Fu"}),
    ):
        titles = f"Material Properties {number} - {title}|Material Properties - {title}"
        table = file.table(titles, _MATERIAL)
        for key, header in columns.items():
            numbers = table.numbers(header, STRESS, file.stress).tolist()
            for name, value in zip(table.names(_MATERIAL), numbers, strict=True):
                values[name].setdefault(key, value)
    table = file.table("Material Properties 01 - General|Material Properties - General", _MATERIAL)
    columns_ = table.keys(_MATERIAL), table.texts("Type"), table.texts("Grade")
    general = {name: (kind, grade) for name, kind, grade in zip(*columns_, strict=True)}
    for name in {**general, **values}:
        kind, grade = general.get(name, ("", ""))
        yield name, steel.material(kind, grade, name, notes=(), **values[name])


def _sections(file: CsiFile) -> tuple[dict[str, ModelSection], dict[str, str]]:
    """The sections, and the material of each. ETABS has a summary, and a table for each shape."""
    sections: dict[str, ModelSection] = {}
    material_of: dict[str, str] = {}
    for titles, shape in (
        (_GENERAL, ""),
        *((f"{_ETABS_SECTIONS}Steel {e}", e) for e in _ETABS_SHAPES),
    ):
        table = file.table(titles, _SECTION)
        names = table.keys(_SECTION)
        stored = steel.stored_properties(
            table,
            file.length,
            area="Area",
            inertia_y="I33",
            inertia_z="I22",
            torsion_constant="TorsConst|J",
            plastic_modulus_y="Z33",
            plastic_modulus_z="Z22",
        )
        sizes = [table.numbers(each, LENGTH, file.length).tolist() for each in _DIMENSIONS.values()]
        texts = map(table.texts, ("Shape", "FromFile|From File?", "SectInFile|Section in File"))
        for name, own, written, from_file, profile, *size in zip(
            names, stored, *texts, *sizes, strict=True
        ):
            own = own or dict(sections[name].stored if name in sections else {})
            section = _section(shape or written, from_file.casefold() == "yes", own, *size)
            # A section that is drawn, built up or cut may bear the name of one of its parts.
            other_shape = bool(written) and _shape(written) not in _LISTED_SHAPES
            described = bool(own) or not all(map(math.isnan, size))
            inferred = not section.keys and (other_shape or described)
            sections[name] = replace(
                section, profile=profile or name, stored=own, inferred=inferred, moment_axis=0
            )
        material_of |= {n: m for n, m in zip(names, table.names("Material"), strict=True) if m}
    return sections, material_of


def _shape(written: str) -> str:
    return plain_name(written).removeprefix("steel").removeprefix("box/")


# The shapes that the catalogue has.
_LISTED_SHAPES = tuple(_shape(each) for each in _ETABS_SHAPES if each != "Tee")


def _section(
    shape: str, from_a_list: bool, stored: Mapping[str, float], *dimensions: float
) -> ModelSection:
    h, b, tf, tw, b2, tf2, r = dimensions
    b2, tf2 = b if math.isnan(b2) else b2, tf if math.isnan(tf2) else tf2
    # Of a section that the user has dimensioned, nobody knows that it is rolled.
    rolled = (from_a_list or r > 0) and (b2, tf2) == (b, tf)
    makers: Mapping[str, Callable[[], ModelSection]] = {
        "i/wideflange": lambda: (
            steel.rolled_i(h, b, tw, tf, r) if rolled else steel.welded_i(h, tw, b, tf, b2, tf2)
        ),
        "tube": lambda: _tube(h, b, tw, tf, r, stored.get("area", math.inf)),
        "pipe": lambda: steel.pipe(h, tw),
        "rectangular": lambda: steel.flat(h, b),
        "plate": lambda: steel.flat(h, b),
        "circle": lambda: steel.round_bar(h),
        "rod": lambda: steel.round_bar(h),
        "channel": lambda: steel.channel(h, b, tw, tf, r),
        "tee": lambda: steel.tee(h, b, tw, tf, r),
        "angle": lambda: steel.angle(h, b, min(tf, tw), r),
    }
    return makers.get(_shape(shape), lambda: steel.unknown_shape(shape))()


def _tube(h: float, b: float, tw: float, tf: float, r: float, area: float) -> ModelSection:
    """Where the file gives no radius, a smaller stored area shows that the corners are round."""
    sharp = h * b - (h - 2 * tf) * (b - 2 * tw)
    if r > 0 or tw != tf or not 0.85 * sharp < area < 0.995 * sharp:
        return steel.tube(h, b, tw, tf, r if r > 0 else 0)
    r = round((sharp - area) / (2 * (4 - math.pi) * tw) + tw / 2, 1)
    remark = f"has no corner radius in the file; r = {r:g} mm follows from its stored area"
    return replace(steel.tube(h, b, tw, tf, r), remark=remark)


def _connectivity(file: CsiFile) -> Iterator[tuple[str, tuple[str, str], str, float, bool]]:
    """Each frame's name, joints, type and length, and whether it is curved."""
    etabs = ((f"{kind} Object Connectivity", kind) for kind in ("Column", "Beam", "Brace"))
    for title, kind in (("Connectivity - Frame", ""), *etabs):
        table = file.table(title, _FRAME)
        joints = zip(*map(table.names, ("JointI|UniquePtI", "JointJ|UniquePtJ")), strict=True)
        lengths = (table.numbers("Length", LENGTH, file.length) / 1000).tolist()
        curves = table.texts("IsCurved|Curve Type")
        for name, ends, length, curve in zip(
            table.keys(_FRAME), joints, lengths, curves, strict=True
        ):
            yield name, ends, kind, length, curve.casefold() not in ("", "no", "none", "straight")


def _joints(file: CsiFile) -> Nodes:
    """A .$2k file has no global coordinates, and some joints may be in a system of the user's."""
    key = "Joint|UniqueName"
    table = file.table("Joint Coordinates|Point Object Connectivity", key)
    systems = zip(table.names(key), table.texts("CoordSys"), table.texts("CoordType"), strict=True)
    elsewhere = {
        name
        for name, system, kind in systems
        if system.casefold() not in ("", "global") or kind.casefold() not in ("", "cartesian")
    }
    columns = ("GlobalX|X|XorR", "GlobalY|Y", "GlobalZ|Z")
    return Nodes(table, key, columns, "Z", file.length, () if table.find("GlobalX") else elsewhere)


def _groups(file: CsiFile) -> dict[str, list[str]]:
    table = file.table("Groups 2 - Assignments|Group Assignments", "GroupName")
    found = defaultdict(list)
    headers = ("GroupName", "ObjectType", "ObjectLabel|Object Unique Name|UniqueName")
    for group, kind, name in zip(*map(table.names, headers), strict=True):
        if kind.casefold() in ("frame", "line", "beam", "column", "brace"):
            found[name].append(group)
    return found


def _members(
    file: CsiFile, sections: Mapping[str, ModelSection], material_of: Mapping[str, str]
) -> Iterator[Element]:
    table, frames = file.table(_ASSIGNMENTS, _FRAME), {e[0]: e[1:] for e in _connectivity(file)}
    header = "AnalSect|Section Property|Analysis Section|SectProp"
    if len(table):
        table.require(header)
    summary = file.table("Frame Assignments - Summary", _FRAME)
    lengths = (summary.numbers("Length", LENGTH, file.length) / 1000).tolist()
    for name, kind, length in zip(
        summary.names(_FRAME), summary.texts("Design Type"), lengths, strict=True
    ):
        frames.setdefault(name, (("", ""), kind, length, False))
    assigned = dict(zip(table.keys(_FRAME), table.names(header), strict=True))
    stories = dict(zip(assigned, table.texts("Story"), strict=True))
    overwrites = dict(zip(assigned, table.names("MatProp"), strict=True))
    overwrites |= file.column(
        "Frame Assignments - Material Overwrites", _FRAME, "Material|Material Overwrite"
    )
    names, nowhere = list({**assigned, **frames}), (("", ""), "", math.nan, False)

    lines = _joints(file).lines(frames.get(name, nowhere)[0] for name in names)
    start, end = axes.ends_of(lines)
    along = axes.unit(end - start)
    # The local 2 points to the top flange: upwards, or along X in a column, before its rotation.
    top = axes.across(np.where(axes.is_vertical(along)[:, None], (1.0, 0.0, 0.0), axes.UP), along)
    angles = _angles(file, summary)
    tops = axes.as_directions(
        axes.rotated(top, along, np.array([angles.get(n, 0.0) for n in names]))
    )

    groups = _groups(file)
    titles = "Frame Insertion Point Assignments|Frame Assignments - Insertion Point"
    mirrored = file.column(_LOCAL_AXES, _FRAME, "MirrorAbt3") | file.column(
        titles, _FRAME, "Mirror3"
    )
    designed = {
        name: each
        for own in (summary, table)
        for name, each in zip(
            own.names(_FRAME), own.names("DesignSect|Design Section"), strict=True
        )
        if each in sections
    }
    ties = _ties(file)
    for name, line, direction in zip(names, lines, tops, strict=True):
        _, kind, length, curved = frames.get(name, nowhere)
        section, material = assigned.get(name, ""), overwrites.get(name, "")
        flipped = (
            mirrored.get(name, "").casefold() == "yes"
            and section in sections
            and (
                "bf_bottom" in sections[section].keys or sections[section].keys.get("kind") == "tee"
            )
        )
        chosen = designed.get(name, section)
        stale = f'the program\'s design chose the section "{chosen}", which was not analysed'
        yield Element(
            name,
            None if section.casefold() == "none" else section,
            material_of.get(section, "")
            if material.casefold() in ("", "default", "none")
            else material,
            line,
            direction,
            layer="; ".join(filter(None, (stories.get(name), *groups.get(name, ())))),
            type=kind,
            length=length if length > 0 and not line else None,
            tension_only=name in ties,
            doubt=CURVED if curved else stale if chosen != section else _MIRRORED * flipped,
        )


def _ties(file: CsiFile) -> set[str]:
    """The frames whose compression is limited to zero."""
    table = file.table("Frame Tension And Compression Limits", _FRAME)
    columns = table.names(_FRAME), table.texts("CompLimit"), table.numbers("Compression").tolist()
    rows = zip(*columns, strict=True)
    return {name for name, limited, limit in rows if limited.casefold() == "yes" and limit == 0}


def _angles(file: CsiFile, summary: Table) -> dict[str, float]:
    """The rotation of each frame's axes. NaN where it is set by other means than an angle."""
    found = {}
    for table in (summary, file.table(_LOCAL_AXES, _FRAME)):
        columns = (
            table.names(_FRAME),
            table.numbers("Angle|Axis Angle").tolist(),
            table.texts("AdvanceAxes"),
        )
        for name, angle, advanced in zip(*columns, strict=True):
            found[name] = (
                math.nan if advanced.casefold() == "yes" else angle if angle == angle else 0
            )
    return found


def _terms(table: Table, key: str, load: str, factor: str) -> dict[str, dict[str, float]]:
    """The loads of each case or combination, whose name may stand on its first row alone."""
    found: dict[str, dict[str, float]] = {}
    name = ""
    factors = np.nan_to_num(table.numbers(factor), nan=1).tolist()
    for own, each, value in zip(table.names(key), table.names(load), factors, strict=True):
        name = own or name
        terms = found.setdefault(name, {})
        terms |= {each: terms.get(each, 0) + value} if each else {}
    return found


def _cases(file: CsiFile) -> Iterator[tuple[str, ModelCase]]:
    defined = dict(_load_cases(file)) | dict(_combinations(file))
    solved = file.solved()
    for name, words in solved.items():
        if any(map(MODE.fullmatch, words)):
            defined.pop(name, None)
        elif name not in defined:
            single = not words.isdisjoint(("linstatic", "linrespspec"))
            defined[name] = ModelCase(level="characteristic" if single else level_of(name))
    for name, case in defined.items():
        added = case.level == "characteristic" and "nonstatic" in solved.get(name, ())
        yield (
            name,
            replace(case, has_forces=name in solved, caution=case.caution or NOT_LINEAR * added),
        )


def _load_cases(file: CsiFile) -> Iterator[tuple[str, ModelCase]]:
    patterns = file.column(
        "Load Pattern Definitions|Load Patterns", "LoadPat|Name", "DesignType|Type"
    )
    cases: dict[str, dict[str, float]] = {}
    for titles in (
        "Case - Static 1 - Load Assignments|Load Case Definitions - Linear Static",
        "Load Case Definitions - Nonlinear Static",
    ):
        table = file.table(titles, "Case|Name")
        cases |= _terms(table, "Case|Name", "LoadName", "LoadSF|Scale Factor")
    # Each pattern has a load case of its name, unless the user has changed that.
    for name, terms in (cases or {name: {name: 1.0} for name in patterns}).items():
        words = sorted({patterns.get(each, "") for each in terms})
        kinds = [
            {"kind": "permanent"} if "dead" in e.casefold() else variable_load(e) for e in words
        ]
        if all(abs(each) == 1 for each in terms.values()) and all(e == kinds[0] for e in kinds):
            keys = kinds[0] if kinds else {}
            yield name, ModelCase(level="characteristic", keys=keys, description=", ".join(words))
        else:
            yield name, ModelCase(level=level_of(name), factors=terms)


def _combinations(file: CsiFile) -> Iterator[tuple[str, ModelCase]]:
    key = "ComboName|Name"
    table = file.table(
        "Combination Definitions|Load Combination Definitions|Load Combinations", key
    )
    terms = _terms(table, key, "CaseName|Load Name|Load Case/Combo", "ScaleFactor|SF")
    rows = list(
        zip(table.names(key), *map(table.texts, ("ComboType|Type", "SteelDesign")), strict=True)
    )
    envelopes = {name for name, kind, _ in rows if kind and plain_name(kind) != "linearadd"}
    purposes = {name: purpose for name, _, purpose in rows if purpose not in ("", "None")}
    purposes |= file.column("Steel Design Load Combination Data", "Combo Name", "Combo Type")
    for name, factors in terms.items():
        yield name, combination(purposes.get(name, ""), name, factors, envelope=name in envelopes)

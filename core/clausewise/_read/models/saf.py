"""The model in a workbook of the Structural Analysis Format."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from clausewise._base.errors import Refusal
from clausewise._base.units.table import LENGTH, STRESS
from clausewise._model.structure import Floats
from clausewise._read.force_tables.headers import plain_name
from clausewise._read.force_tables.saf import RESULTS
from clausewise._read.force_tables.workbook import Workbook
from clausewise._read.models import axes, steel
from clausewise._read.models.data import (
    Element,
    Model,
    ModelCase,
    ModelMaterial,
    ModelSection,
    Point,
)
from clausewise._read.models.load_words import combination, level_of, variable_load
from clausewise._read.models.nodes import CURVED, RIB, TAPERED, Nodes
from clausewise._read.models.solved import load_ahead, solved_cases
from clausewise._read.models.table import Table, Tables

MEMBERS = "StructuralCurveMember"
_COORDINATES = ("Coordinate X", "Coordinate Y", "Coordinate Z")
_FLANGES = "the file does not say which flange of the section is on top"
_Shapes = Mapping[str, tuple[int, Callable[..., ModelSection]]]
# Each shape with its parameters, in the order of the specification's annex.
_SHAPES: _Shapes = {
    "irolled": (5, lambda H, B, t, s, R: steel.rolled_i(H, B, s, t, R)),
    "irolledasymmetric": (7, lambda H, s, Bt, Bb, tt, tb, _: steel.welded_i(H, s, Bt, tt, Bb, tb)),
    "isection": (6, lambda H, Bh, Bs, ts, th, s: steel.welded_i(H, s, Bh, th, Bs, ts)),
    "tube": (5, lambda H, B, s, R, r1: steel.tube(H, B, s, s, R, r1)),
    "rectangle": (2, steel.flat),
    "circle": (1, steel.round_bar),
    "pipe": (2, steel.pipe),
    "angle": (5, steel.angle),
    "channel": (5, lambda H, B, t, s, R: steel.channel(H, B, s, t, R)),
    "ttee": (5, lambda H, B, t, s, R: steel.tee(H, B, s, t, R)),
    "tsection": (4, lambda H, B, th, sh: steel.tee(H, B, sh, th, 0)),
}
# The values of "Description ID of the profile" that stand for cold-formed open sections.
_COLD_FORMED = set(map(str, (*range(15, 20), 56, 57, 58, *range(104, 109), 113, 114, 115, 118)))


def read_saf(book: Workbook, tables: Tables) -> Model:
    file = _File(book, tables)
    sections, material_of = file.sections()
    return Model(
        program=f"SAF from {file.application}" if file.application else "SAF",
        members=(*file.members(material_of), *file.ribs(material_of)),
        sections=sections,
        materials=dict(file.materials()),
        load_cases=dict(file.cases()),
    )


class _File:
    def __init__(self, book: Workbook, tables: Tables) -> None:
        self._book, self._tables = book, tables
        self._results = [each for each in book if each.name.lower().startswith(RESULTS.lower())]
        if members := book.find(MEMBERS):
            members.examine_ahead()
        for sheet in self._results[:1]:
            load_ahead(sheet)
        about_sheet = book.find("Model")
        rows = ([*each, None, None] for each in (about_sheet.texts().rows() if about_sheet else ()))
        about = {plain_name(key or ""): (value or "").strip() for key, value, *_ in rows}
        self.application = about.get("sourceapplication", "")
        self._imperial = about.get("systemofunits", "").casefold().startswith("imperial")
        self._length = "ft" if self._imperial else "m"
        vertical = plain_name(about.get("globalcoordinatesystem") or "Z vertical")
        found = re.fullmatch("(minus)?([xyz])vertical", vertical)
        # The first axis of this word is the one that points to the top of a section.
        top = re.match("(minus)?([yz])", plain_name(about.get("lcsofcrosssection") or "ZYX"))
        if not (found and top):
            what = "LCS of cross-section" if found else "Global coordinate system"
            message = f'the sheet "Model" has a "{what}" that SAF does not define'
            raise Refusal(message, "Correct it, or export the model again.")
        self._vertical = "-" * bool(found[1]) + found[2].upper()
        self._on_its_side, self._usual_axes = top[2] == "y", top[0] == "z"
        nodes = self._table("StructuralPointConnection")
        self._nodes = Nodes(nodes, "Name", _COORDINATES, self._vertical, self._length)

    def _table(self, name: str, key: str = "Name") -> Table:
        return self._tables.of_sheet(self._book.find(name), key)

    def materials(self) -> Iterator[tuple[str, ModelMaterial]]:
        table, unit = self._table("StructuralMaterial"), "ksi" if self._imperial else "MPa"
        moduli = table.numbers("E modulus", STRESS, unit).tolist()
        columns = map(table.texts, ("Type", "Subtype", "Quality", "Design properties"))
        rows = zip(table.keys("Name"), moduli, *columns, strict=True)
        for index, (name, modulus, kind, subtype, quality, written) in enumerate(rows):
            # Pairs such as 1|235, of which the first is fy and the second fu. They are in MPa.
            pairs = dict(re.findall(r"([0-9]+)\s*\|\s*([^;\s]+)", written))
            cells = [pairs.get(each, "") for each in "12"]
            fy, fu = table.read(cells, "Design properties", index).tolist()
            found = steel.material(
                kind, quality or name, notes=(name, subtype), fy=fy, fu=fu, E=modulus
            )
            yield name, found

    def sections(self) -> tuple[dict[str, ModelSection], dict[str, str]]:
        """The sections, and the material of each."""
        table = self._table("StructuralCrossSection")
        names = table.keys("Name")
        stored = steel.stored_properties(
            table,
            self._length,
            area="A",
            inertia_y="Iy",
            inertia_z="Iz",
            torsion_constant="It",
            warping_constant="Iw",
            plastic_modulus_y="Wply",
            plastic_modulus_z="Wplz",
        )
        headers = ("Cross-section type", "Shape", "Parameters", "Profile", "Form code")
        found = {}
        series = table.texts("Description ID of the profile")
        for index, (name, *cells) in enumerate(zip(names, *map(table.texts, headers), strict=True)):
            section = self._section(table, index, stored[index], *cells)
            if section.profile and series[index] in _COLD_FORMED:
                section = ModelSection(problem="is cold-formed and open, which is not covered")
            asymmetric = "bf_bottom" in section.keys or section.keys.get("kind") == "tee"
            if asymmetric and not self._usual_axes:
                section = replace(section, axes_unknown=_FLANGES)
            section = replace(section, stored=stored[index], turned=self._on_its_side)
            # The specification gives all forces in the member's axes, and never in principal ones.
            if steel.is_angle(section) and not self._on_its_side:
                section = replace(section, moment_axis=0, turned=None)
            found[name] = section
        return found, dict(zip(names, table.names("Material"), strict=True))

    def _section(
        self, table: Table, index: int, stored: Mapping[str, float], *cells: str
    ) -> ModelSection:
        kind, shape, values, profile, form = cells
        kind = plain_name(kind) or ("manufactured" if profile else "parametric")
        if kind == "manufactured":
            # Of the form codes for a T, 6 has the flange at the bottom and 9 at the top.
            if form in ("6", "9"):
                problem = f'is a tee "{profile}" that the catalogue lacks'
                return ModelSection(problem=problem, axes_unknown=_FLANGES * (form == "6"))
            return ModelSection(profile=profile)
        if kind != "parametric":
            return ModelSection(problem=f"is a {kind} section, which is not read")
        shapes: _Shapes = {**_SHAPES, "box": (5, partial(self._box, stored))}
        if (known := shapes.get(plain_name(shape))) is None:
            return steel.unknown_shape(shape)
        pieces = [each.strip() for each in values.split(";") if each.strip()]
        if len(pieces) != known[0]:
            return ModelSection(
                problem=f'has {len(pieces)} parameters, but "{shape}" has {known[0]}'
            )
        factor = table.factor("Parameters", LENGTH, "in" if self._imperial else "mm")
        section = known[1](*(table.read(pieces, "Parameters", index) * factor).tolist())
        # The specification names these parameters only in pictures.
        unclear = plain_name(shape) in ("ttee", "tsection") or (
            plain_name(shape) == "isection" and "bf_bottom" in section.keys
        )
        return replace(section, axes_unknown=_FLANGES) if unclear else section

    def _box(self, stored: Mapping[str, float], *sizes: float) -> ModelSection:
        """The specification shows the parameters only in a picture, so the properties decide."""
        A, tha, B, thb1, thb2 = sizes
        if thb1 != thb2:
            return ModelSection(problem="is a box, and the file does not say which wall is which")
        readings = {
            (h, b, tw, tf) for h, b in ((A, B), (B, A)) for tw, tf in ((tha, thb1), (thb1, tha))
        }
        keys = ("area", *(("inertia_y", "inertia_z")[:: -1 if self._on_its_side else 1]))

        def misfit(reading: tuple[float, ...]) -> float:
            own = zip(keys, steel.box_properties(*reading), strict=True)
            return sum(abs(each / stored.get(key, each or 1) - 1) for key, each in own)

        return replace(steel.box(*min(sorted(readings), key=misfit)), inferred=len(readings) > 1)

    def _lines(self, table: Table) -> list[tuple[Point, ...]]:
        listed = table.names("Nodes")
        if not all(listed):
            ends = zip(listed, table.names("Begin node"), table.names("End node"), strict=True)
            listed = [nodes or f"{first};{last}" for nodes, first, last in ends]
        return self._nodes.lines(
            [each.replace("; ", ";").replace(" ;", ";").split(";") for each in listed]
        )

    def _lengths(self, table: Table) -> list[float | None]:
        lengths = table.numbers("Length", LENGTH, self._length) / 1000
        return [each if each > 0 else None for each in lengths.tolist()]

    def members(self, material_of: Mapping[str, str]) -> Iterator[Element]:
        table = self._table(MEMBERS)
        names, lines = table.keys("Name"), self._lines(table)
        if names:
            table.require("Cross section")
        lengths = [None] * len(names) if all(lines) else self._lengths(table)
        behaviours, segments = table.texts("Behaviour in analysis"), table.texts("Segments")
        tension = {each: plain_name(each) == "tensiononly" for each in set(behaviours)}
        curved = {
            each: bool(set(re.findall(r"\w+", each.lower())) - {"line"}) for each in set(segments)
        }
        sections = table.names("Cross section")
        return map(
            Element,
            names,
            sections,
            (material_of.get(each, "") for each in sections),
            lines,
            axes.as_directions(self._tops(table, *axes.ends_of(lines))),
            table.texts("Layer"),
            table.texts("Type"),
            lengths,
            map(tension.__getitem__, behaviours),
            (TAPERED * (each not in ("", "-")) for each in table.texts("Arbitrary definition")),
            (CURVED * curved[each] for each in segments),
        )

    def _tops(self, table: Table, start: Floats, end: Floats) -> Floats:
        """The side of each member that a positive My compresses."""
        along, written = axes.unit(end - start), table.texts("LCS")
        meanings = {e: (e[:1] in "yY", e.lower().endswith("point"), not e) for e in set(written)}
        flags = np.array(list(map(meanings.__getitem__, written)), dtype=bool).reshape(-1, 3)
        is_y, by_point, unknown = flags.T[:, :, None]
        given = [table.numbers(each, LENGTH, self._length) / 1000 for each in _COORDINATES]
        given_axis = axes.upright(np.column_stack(given), self._vertical)
        given_axis = axes.across(given_axis - by_point * start, along)
        z = np.where(is_y, np.cross(along, given_axis), given_axis)
        z = np.where(unknown, np.nan, z)
        # SCIA's z points upwards. A program whose z points downwards shows that in its beams.
        if "scia" not in self.application.casefold() and np.nansum(z[:, 2].round()) < 0:
            z = -z
        return axes.rotated(z, along, np.nan_to_num(table.numbers("LCS Rotation")))

    def ribs(self, material_of: Mapping[str, str]) -> Iterator[Element]:
        table = self._table("StructuralCurveMemberRib")
        columns = table.keys("Name"), table.names("Cross section"), table.texts("Layer")
        for name, section, layer, line in zip(*columns, self._lines(table), strict=True):
            material = material_of.get(section, "")
            yield Element(name, section, material, line, layer=layer, type="Rib", doubt=RIB)

    def cases(self) -> Iterator[tuple[str, ModelCase]]:
        solved = solved_cases(part for each in self._results for part in each.side_by_side)
        defined = dict(self._singles()) | dict(self._combinations())
        for name in (each for each in solved if each not in defined):
            single = "loadcombination" not in solved[name]
            defined[name] = ModelCase(level="characteristic" if single else level_of(name))
        for name, case in defined.items():
            yield name, replace(case, has_forces=name in solved)

    def _singles(self) -> Iterator[tuple[str, ModelCase]]:
        table = self._table("StructuralLoadGroup")
        columns = map(table.texts, ("Load group type", "Relation", "Load type"))
        groups = dict(zip(table.keys("Name"), zip(*columns, strict=True), strict=True))
        table = self._table("StructuralLoadCase")
        columns = map(table.names, ("Action type", "Load group", "Load type", "Description"))
        for name, action, group, load, words in zip(table.keys("Name"), *columns, strict=True):
            group_type, relation, category = groups.get(group, ("", "", ""))
            keys: dict[str, str] = {}
            if plain_name(action) == "permanent" and plain_name(load) != "prestress":
                keys = {"kind": "permanent"}
            elif plain_name(action) == "variable" and plain_name(group_type) in ("variable", ""):
                usual = plain_name(load) not in ("fire", "seismic", "moving", "dynamic")
                keys = (variable_load(load) or variable_load(category)) if usual else {}
            if (
                keys
                and group
                and (keys["kind"] != "permanent" or plain_name(relation) == "together")
            ):
                keys["action"] = f"{group} {keys['kind']}"
            if plain_name(relation) == "exclusive":
                keys["exclusive"] = group
            description = ", ".join(filter(None, (words, action, category)))
            meant = variable_load(words).get("kind") if keys else None
            caution = f'is called "{words}", but the file makes it {keys.get("kind")}'
            yield (
                name,
                ModelCase(
                    level="characteristic",
                    keys=keys,
                    description=description,
                    caution=caution * (meant not in (None, keys.get("kind"))),
                ),
            )

    def _combinations(self) -> Iterator[tuple[str, ModelCase]]:
        table = self._table("StructuralLoadCombination")
        names = table.keys("Name")
        factors: list[dict[str, float]] = [{} for _ in names]
        for column in table.columns:
            if found := re.fullmatch("loadcasename([0-9]+)", column.names[0]):
                n = found[1]
                numbers = (f"Load factor {n}", f"Multiplier {n}|Load multiplier {n}")
                product = np.nan_to_num(list(map(table.numbers, numbers)), nan=1).prod(axis=0)
                for own, case, factor in zip(
                    factors, table.names(column.title), product, strict=True
                ):
                    own |= {case: round(float(factor), 9)} if case else {}
        columns = map(table.texts, ("Category", "National standard", "Type"))
        for name, own, category, standard, kind in zip(names, factors, *columns, strict=True):
            by_code = plain_name(category).startswith("according")
            words = standard if by_code else category
            envelope = by_code or plain_name(kind) == "envelope"
            yield name, combination(words, name, own, envelope=envelope)

"""A model's sections and materials with what the project adds, and their stored properties."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from clausewise._base.errors import Refusal, suggest
from clausewise._base.units.display import number_text
from clausewise._base.units.parse import read_quantity
from clausewise._base.units.table import LENGTH
from clausewise._graph.evaluate import Evaluator
from clausewise._model.sections.catalogue import Entry, find_profile, section_table
from clausewise._model.sections.corrosion import nominal
from clausewise._model.sections.section import Section, properties_of
from clausewise._model.values import Columns, Table
from clausewise._plugins.blame import blame
from clausewise._read.models.data import Keys, Model, ModelSection
from clausewise._read.models.steel import NOT_STEEL, STORED
from clausewise._read.projects.structure import section_kind
from clausewise._read.toml.document import key_text

# A table of the project with one of these keys replaces the model's, and any other adds to it.
_REPLACES = {"sections": ("kind", "name"), "materials": ("kind", "grade")}
# Programs differ in their fillets, and more still in their formulas for torsion.
_TOLERANCES = {"torsion_constant": 0.25, "warping_constant": 0.15}
_TOLERANCE = 0.05
_SAME_UPSIDE_DOWN = (
    "rolled-i",
    "tapered-i",
    "channel",
    "rectangular-hollow",
    "circular-hollow",
    "flat",
    "round-bar",
)
_LEGS = "the file does not say how the legs of the angle lie, or about which axes its moments act"
_INCLINED = "the file gives its moments about principal axes that are inclined"
_ON_ITS_SIDE = "the section lies on its side, and the file does not say on which"
Properties = Mapping[str, float]


class Described:
    """The tables of one `group`, "sections" or "materials", that the members refer to.

    `from_model` has the keys of each table that the model gave, and `problems` say why one cannot
    be used.
    """

    def __init__(self, group: str, model: Model, project: Mapping[str, Keys]) -> None:
        self.group, self._model, self._project = group, model, project
        self._known: Mapping[str, Any] = getattr(model, group)
        self.tables = {name: dict(raw) for name, raw in project.items() if name not in self._known}
        self.from_model: dict[str, set[str]] = {}
        self.problems: dict[str, str] = {}
        for name in project.keys() & self._known.keys():
            self.add(name)

    def add(self, name: str, *, of_the_project: bool = False) -> None:
        """A name that only the project uses is left to the reader of projects."""
        if name in self.tables or name in self.problems:
            return None
        if name not in self._known:
            if not of_the_project:
                self.refuse(name, "is not defined in the file")
            return None
        own = {key: each for key, each in self._project.get(name, {}).items() if key != "turned"}
        try:
            keys = {} if own.keys() & _REPLACES[self.group] else self._keys(name)
        except Refusal as refusal:
            if not own:
                return self.refuse(name, refusal.message)
            keys = {}
        self.tables[name], self.from_model[name] = {**keys, **own}, keys.keys() - own.keys()
        return None

    def _keys(self, name: str) -> Keys:
        entry = self._known[name]
        if isinstance(entry, ModelSection) and entry.profile:
            try:
                listed = find_profile(entry.profile)
            except Refusal:
                if not (entry.keys or entry.problem):
                    named = "" if entry.profile == name else f' "{entry.profile}"'
                    raise Refusal(f"is a profile{named} that the catalogue lacks", "") from None
            else:
                if not entry.keys or _is_the_profile(entry.keys, listed):
                    return section_table(entry.profile)
        if entry.problem or not entry.keys:
            raise Refusal(entry.problem or "is not described in the file", "")
        return dict(entry.keys)

    def idle(self, named: Collection[object]) -> Iterator[tuple[str, str, bool]]:
        """The project's tables that neither the model has nor a block has `named`.

        Each comes with a hint at the name that is meant, and whether it could stand on its own.
        """
        for name, raw in self._project.items():
            if name not in self._known and name not in named:
                whole = bool(raw.keys() & _REPLACES[self.group])
                yield name, suggest(name, self._known) if self._known else "Remove it.", whole

    def refuse(self, name: str, problem: str, remedy: str = "") -> None:
        what = self.group.removesuffix("s")
        if not name:
            self.problems[name] = f"the file gives the member no {what}; give it one in the project"
            return
        if problem.endswith(NOT_STEEL):
            remedy = "check its members by other means, and set them aside with leave_out"
        remedy = remedy or f"describe it under [{key_text((self.group, name))}]"
        self.problems.setdefault(name, f'the {what} "{name}" {problem}; {remedy}')

    def with_origins(self, table: Table, file: str) -> Table:
        """With the model's file as the origin of the values that it gave."""
        if not (given := self.from_model.get(table.name)):
            return table
        place, own = (
            f"{self.group.removesuffix('s')} {table.name} in {file}",
            (self.group, table.name),
        )
        origins = dict(table.origins)
        for key, origin in table.origins.items():
            if (written := key_text((*own, key))) in origin:
                origins[key] = origin.replace(written, place) if key in given else origin
            elif given & {"name", "grade"} and not origin.startswith(("default", "same as")):
                origins[key] = f"{origin}, {place}"
        return replace(table, origins=origins)


def _is_the_profile(keys: Keys, profile: Entry) -> bool:
    """Whether these are the profile's dimensions. A user may have changed them under its name."""
    # A tee that is cut from a profile, or a channel, may have the plates of the one of its name.
    if _family(keys.get("kind", profile.kind)) != _family(profile.kind):
        return False
    given = {key: read_quantity(each, LENGTH) for key, each in keys.items() if key != "kind"}
    return np.allclose(_plates(given), _plates(profile.dimensions), rtol=0.02)


def _family(kind: str) -> str:
    """Programs do not tell these kinds apart."""
    alike = {"welded-i": "rolled-i", "tapered-i": "rolled-i", "welded-box": "rectangular-hollow"}
    return alike.get(kind, kind)


def _plates(sizes: Mapping[str, float]) -> list[float]:
    """The depth, and the web and both flanges, whichever kind of section has them."""

    def first(*keys: str) -> float:
        return next((sizes[key] for key in keys if key in sizes), 0)

    flanges = first("tf", "t"), first("tf_bottom", "tf", "t")
    depth = first("h", "d") or first("hw") + sum(flanges)
    return [depth, first("tw", "t"), first("bf", "b"), first("bf_bottom", "bf", "b"), *flanges]


def properties(tables: Iterable[Table]) -> dict[Table, Properties]:
    """Those that a program may store, as far as each kind of section has them."""
    by_kind: defaultdict[type[Section], list[Table]] = defaultdict(list)
    for table in dict.fromkeys(tables):
        by_kind[section_kind(table)].append(table)
    found: dict[Table, dict[str, float]] = defaultdict(dict)
    for kind, own in by_kind.items():
        values = Evaluator(Columns([{"section": nominal(each)} for each in own]))
        with blame(f"the properties of the section {kind.kind}"):
            section = kind()
            nodes = {key: getattr(section, key) for key in STORED if key in properties_of(kind)}
        for key, node in nodes.items():
            for table, value in zip(
                own, np.broadcast_to(values(node), len(own)).tolist(), strict=True
            ):
                found[table] |= {key: value} if value > 0 else {}
    return {table: found[table] for own in by_kind.values() for table in own}


class Fit(NamedTuple):
    """How the section that is checked stands to the one that the program used."""

    # The degrees from the program's y to the section's, about x.
    turn: float = 0
    symmetric: bool = False
    axes_unknown: str = ""
    # The stored properties that differ, in words.
    differences: str = ""
    # Why it cannot be used, and what to do.
    problem: tuple[str, ...] = ()


def fit(
    theirs: ModelSection, table: Table, ours: Properties, own: bool, stated: bool | None
) -> Fit:
    """The table is the model's `own`, or else the project's. That may have `stated` the turn."""
    is_angle = section_kind(table).kind == "angle"
    found = (
        _of_an_angle(theirs, table, ours) if is_angle else _axes(theirs, table, ours, own, stated)
    )
    stored = {_exchanged(k) if found.turn else k: each for k, each in theirs.stored.items()}
    # Of such sections, a program stores the other properties about axes of its own.
    needed = ["area"] if is_angle or found.axes_unknown else ["area", "inertia_y", "inertia_z"]
    different = [key for key in _differences(stored, ours) if key == "area" or needed[1:]]
    if own and theirs.inferred and any(key in different or key not in stored for key in needed):
        return Fit(problem=("has dimensions that its stored properties do not confirm",))
    differences = ", ".join(_compared(key, stored[key], ours[key]) for key in different)
    return found if found.problem else found._replace(differences=differences)


def _of_an_angle(theirs: ModelSection, table: Table, ours: Properties) -> Fit:
    """The rules let the legs point the worse way. So equal legs may be turned in either sense."""
    axis, equal = theirs.moment_axis, table.values["h"] == table.values["b"]
    principal = axis is not None and equal and abs(abs(axis) - 45) < 0.5
    # Only the stored values may show that the leg h is the upright one.
    differ = set(_differences(theirs.stored, ours))
    shown = {"inertia_y", "inertia_z"} <= theirs.stored.keys() - differ
    upright = theirs.turned is False or (theirs.turned is None and (equal or shown))
    if theirs.axes_unknown or not upright or not (axis == 0 or principal):
        return Fit(axes_unknown=theirs.axes_unknown or _LEGS)
    return Fit(turn=-(axis or 0))


def _axes(
    theirs: ModelSection, table: Table, ours: Properties, own: bool, stated: bool | None
) -> Fit:
    kind, values = section_kind(table).kind, table.values
    flanges = [values.get(key) == values.get(f"{key}_bottom") for key in ("bf", "tf")]
    symmetric = kind in _SAME_UPSIDE_DOWN or (kind.startswith("welded-") and all(flanges))
    unknown = theirs.axes_unknown or _INCLINED * (abs(theirs.moment_axis or 0) > 0.01)
    turned = bool(theirs.turned if stated is None else stated)
    shown = None if unknown or stated is not None else _shows_a_turn(theirs.stored, ours)
    # The name of a flat bar does not say whether it stands or lies.
    as_stored = not own or theirs.turned is None or (kind == "flat" and theirs.profile)
    if shown not in (None, turned) and not as_stored:
        said = "has a stored Iy and Iz that leave open which axis is the strong one"
        remedy = f"give turned = true or false under [{key_text(('sections', table.name))}]"
        return Fit(problem=(said, remedy))
    turned = turned if shown is None else shown
    return Fit(90 * turned, symmetric, unknown or _ON_ITS_SIDE * (turned and not symmetric))


def _shows_a_turn(stored: Properties, ours: Properties) -> bool | None:
    """Whether the program has the axes exchanged. None if the stored values do not tell."""
    ratios = [e.get("inertia_y", np.nan) / e.get("inertia_z", np.nan) for e in (stored, ours)]
    if not all(abs(np.log(each)) > 0.1 for each in ratios):
        return None
    return (ratios[0] > 1) != (ratios[1] > 1)


def _exchanged(key: str) -> str:
    return key[:-1] + {"y": "z", "z": "y"}[key[-1]] if key[-2:] in ("_y", "_z") else key


def _differences(stored: Properties, ours: Properties) -> Iterator[str]:
    for key in (each for each in STORED if each in stored and each in ours):
        if abs(stored[key] / ours[key] - 1) > _TOLERANCES.get(key, _TOLERANCE):
            yield key


def _compared(key: str, stored: float, ours: float) -> str:
    symbol, power = STORED[key]
    unit = "cm" + dict(zip((2, 3, 4, 6), "²³⁴⁶", strict=True))[power]
    theirs, computed = (number_text(each / 10**power, 4) for each in (stored, ours))
    return f"{symbol} = {theirs} {unit} against {computed}"

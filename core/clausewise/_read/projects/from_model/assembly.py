"""The structure that a model and a project make together, and the way of the forces into it."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import compress

import numpy as np

from clausewise._base.errors import Refusal, suggest, unknown
from clausewise._model.structure import Case, Rows, SetAside, Structure
from clausewise._plugins.vocabulary import Vocabulary
from clausewise._read.force_tables.layouts import Reading
from clausewise._read.models import axes
from clausewise._read.models.data import Element, Model
from clausewise._read.models.nodes import CURVED
from clausewise._read.names import Names, fits
from clausewise._read.projects.from_model.blocks import (
    Applied,
    apply,
    group_of,
    read_blocks,
    settings,
)
from clausewise._read.projects.from_model.cases import ONLY_SERVICE, Cases
from clausewise._read.projects.from_model.definitions import WAIVER, Definition, Definitions
from clausewise._read.projects.from_model.description import Description
from clausewise._read.projects.from_model.doubts import unassigned_moments
from clausewise._read.projects.from_model.joining import Chain, Frames
from clausewise._read.toml.document import Faults
from clausewise._read.toml.formats import ProjectFile

_LINK = "they have no section, and only tie nodes together"
_UNSELECTED = "members under [loads] does not select them"
_TO_WAIVE = f'; to accept that, add a waiver with rule = "{WAIVER}"'


class Assembly:
    """`file` is the model's name as the project gives it, or empty."""

    def __init__(
        self, model: Model, file: str, outline: ProjectFile, words: Vocabulary, faults: Faults
    ) -> None:
        self._model, self._outline, self._faults = model, outline, faults
        self.cases = Cases(model.load_cases, outline, faults)
        # The names of the elements that are not checked, by the reason.
        self._left_out: defaultdict[str, list[str]] = defaultdict(list)
        self._elements: list[Element] = []
        self._definitions: list[Definition] = []
        self._blocks: list[Applied] = []
        self._choose()
        self._distinct = list(dict.fromkeys(self._definitions))
        tables = Definitions(model, file or model.program, outline, self.cases, faults)
        structure = tables.read(self._distinct, words)
        faults.stop_if_any()
        turns = np.array([each.fit.turn for each in self._definitions])
        symmetric = np.array([each.fit.symmetric for each in self._definitions])
        self._frames = Frames(self._elements, turns, symmetric)
        self._chains = self._joined()
        self._first = {name: chain.elements[0] for name, chain in self._chains.items()}
        checked = self._elements, self._definitions, self._frames, self._chains
        described = Description(model, file, tables, self.cases, *checked, self._left_out)
        self.structure = replace(
            structure,
            members={name: self._definitions[at].scopes for name, at in self._first.items()},
            waivers=tuple(self._waivers(structure.waivers)),
            model=described.info(),
            lengths=self._lengths(),
            doubts=dict(self._doubts()),
        )

    def _choose(self) -> None:
        """Give each element that is checked its definition."""
        elements, faults, loads = self._model.members, self._faults, self._outline.loads
        blocks = list(read_blocks(self._outline.members, elements, faults))
        selection = loads.members if loads else None
        for pattern in (p for p in selection or () if not any(fits(e.name, [p]) for e in elements)):
            hint = suggest(pattern, (each.name for each in elements))
            faults.add(("loads", "members"), f'"{pattern}" selects no member of the model', hint)
        known: dict[object, Definition | str] = {}
        for element, applied in zip(elements, apply(blocks, elements, faults), strict=True):
            key = applied, element.section, element.material, element.problem, element.tension_only
            if (found := known.get(key)) is None:
                found = known[key] = self._define(element, applied)
            if selection is not None and not fits(element.name, selection):
                found = _UNSELECTED
            if isinstance(found, str):
                self._left_out[found].append(element.name)
            else:
                self._elements.append(element)
                self._definitions.append(found)
                self._blocks.append(applied)
        if not self._elements and not len(faults):
            faults.add(("members",), "every member of the model is left out", "Keep some.")
        faults.stop_if_any()

    def _define(self, element: Element, applied: Applied) -> Definition | str:
        """Or the reason that the element is left out."""
        given = dict(settings(applied, element.name, self._faults))
        reason, block = given.pop("leave_out", (False, ""))
        if reason is not False and not (isinstance(reason, str) and reason.strip()):
            remedy = 'Write it like leave_out = "The timber is checked in calculation 5."'
            self._faults.add(("members", block, "leave_out"), "this needs a reason", remedy)
        if reason:
            return str(reason).strip()
        if element.section is None and not any(
            named and "section" in b.keys for b, named in applied
        ):
            return _LINK
        join, block = given.pop("join", (False, ""))
        if not isinstance(join, bool):
            self._faults.add(("members", block, "join"), "this is no flag", "Write true or false.")
        return Definition(element, given, bool(join), group_of(applied))

    def _doubt(self, element: Element) -> str:
        kinked = len(element.points) > 2 and not axes.is_straight(element.points)
        return element.doubt or CURVED * kinked

    def _joined(self) -> dict[str, Chain]:
        """The members by their names."""
        groups = [
            definition
            if definition.join and not (definition.problems or self._doubt(each))
            else None
            for each, definition in zip(self._elements, self._definitions, strict=True)
        ]
        found: dict[str, Chain] = {}
        for chain in self._frames.chains(groups):
            name = self._elements[chain.elements[0]].name
            if len(chain.elements) > 1:
                names = [self._elements[each].name for each in chain.elements]
                name = "+".join(names if len(names) < 5 else (name, "…", names[-1]))
            if found.setdefault(name, chain) is not chain:
                message = f'joined elements would be called "{name}", as another member is'
                self._faults.add(("members",), message, "Rename that member in the model.")
        return found

    def _lengths(self) -> dict[str, float]:
        lengths = self._frames.length.tolist()
        whole = {
            name: sum(map(lengths.__getitem__, c.elements)) for name, c in self._chains.items()
        }
        return {name: each for name, each in whole.items() if each > 0}

    def _waivers(self, read: Sequence[SetAside]) -> Iterator[SetAside]:
        """A waiver names members, or blocks of them."""
        for index, (entry, waiver) in enumerate(zip(self._outline.waivers, read, strict=True)):
            members: list[str] = []
            for position, name in enumerate(entry.members):
                if "match" in self._outline.members.get(name, ()):
                    blocks = ((each, self._blocks[at]) for each, at in self._first.items())
                    members += (each for each, own in blocks if any(b.name == name for b, _ in own))
                elif name in self._chains:
                    members.append(name)
                else:
                    with self._faults.at("waivers", index, "members", position):
                        raise unknown("member", name, [*self._outline.members, *self._chains])
            yield replace(waiver, members=tuple(dict.fromkeys(members)))

    def _doubts(self) -> Iterator[tuple[str, Mapping[str, str]]]:
        unconfirmed = self.cases.level == "service" and not self.cases.stated
        level = {"level": ONLY_SERVICE} if unconfirmed else {}
        for name, at in self._first.items():
            if problems := self._definitions[at].problems:
                yield name, {"section": "; ".join(problems)}
            elif doubt := self._doubt(self._elements[at]):
                yield name, {**level, WAIVER: doubt + _TO_WAIVE}
            elif level:
                yield name, level

    def reading(self, how: Reading) -> Reading:
        """How force tables are read for these members."""
        unchecked = (
            e.name for e, d in zip(self._elements, self._definitions, strict=True) if d.problems
        )
        members = frozenset(unchecked).union(*self._left_out.values())
        without = {"members": members, "cases": self.cases.left_out}
        return how._replace(
            level=self.cases.level, case_types=self.cases.types, without=without, members=None
        )

    @property
    def has_members_to_check(self) -> bool:
        return not all(each.problems for each in self._distinct)

    def names(self, structure: Structure) -> Names:
        """For rows that name the model's elements and cases, also those that are left out."""
        idle = {name: Case(name, frozenset()) for name in self.cases.left_out}
        cases = None if structure.cases is None else {**idle, **structure.cases}
        members = dict.fromkeys(
            (each.name for each in self._model.members), self._distinct[0].scopes
        )
        return _ElementNames(
            replace(structure, members=members, cases=cases), structure, self._of_members
        )

    def with_doubts(self, structure: Structure, rows: Rows, gaps: Mapping[str, str]) -> Structure:
        unknown_axes = {
            name: text
            for name, at in self._first.items()
            if (text := self._definitions[at].fit.axes_unknown)
        }
        doubts = dict(structure.doubts)
        for name, text in (*gaps.items(), *unassigned_moments(structure, rows, unknown_axes)):
            own = doubts.get(name, {})
            doubts[name] = {
                **own,
                WAIVER: text + (f"; {own[WAIVER]}" if WAIVER in own else _TO_WAIVE),
            }
        return replace(structure, doubts=doubts)

    def _of_members(self, rows: Rows) -> Rows:
        pairs = zip(self._elements, self._definitions, strict=True)
        place = {each.name: -1 if d.problems else n for n, (each, d) in enumerate(pairs)}
        places = np.array([place.get(each.name, -1) for each in self._model.members])
        element, left_out = places[rows.member[:]], self.cases.left_out
        used = np.array([(e.step_of or e.name) not in left_out for e in rows.cases], dtype=bool)
        if not (kept := (element >= 0) & used[rows.case[:]]).all():
            if not kept.any() and self.has_members_to_check:
                message = "none of the forces are for the members and cases to check"
                raise Refusal(message, "Give the level that they have under [loads].")
            at, cases = np.flatnonzero(kept), tuple(compress(rows.cases, used))
            forces = {key: each[at] for key, each in rows.forces.items()}
            element, case = element[at], (np.cumsum(used) - 1)[rows.case[at]]
            rows = Rows(element, case, cases, rows.x[at], forces)
        member = np.zeros(len(self._elements), dtype=np.int32)
        sizes = [len(each.elements) for each in self._chains.values()]
        order = [at for each in self._chains.values() for at in each.elements]
        member[order] = np.arange(len(sizes)).repeat(sizes)
        return self._frames.to_members(rows, element, member[element])


class _ElementNames(Names):
    """Numbers the elements of a model, and binds their rows to the members that they make."""

    def __init__(
        self, elements: Structure, members: Structure, convert: Callable[[Rows], Rows]
    ) -> None:
        super().__init__(elements)
        self._of_members, self._convert = members, convert

    def bind(self, rows: Rows) -> tuple[Structure, Rows]:
        names = Names(self._of_members)
        names.notes = self.notes
        return names.bind(self._convert(rows))

"""The members and the cases that rows name, and the definitions that cover members by pattern."""

import re
from collections import defaultdict
from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from clausewise._base.errors import Refusal, unknown
from clausewise._model.loads.cases import SERVICEABILITY
from clausewise._model.sections.angle import Angle
from clausewise._model.structure import Case, Rows, Structure
from clausewise._read.end_forces import unseen_peaks
from clausewise._result.result import TableInfo

# Programs without a column for the step put it at the end of the name.
_NAMED_ENVELOPE = re.compile(r"(?i).+[ (](?:max|min)\)?")
_ENVELOPE = ("max", "min")
# One of the load positions, directions or instants of a case. Its forces act together.
_NUMBERED = r"Step [0-9][0-9.,eE+-]*"
_STEPPED = re.compile(rf"(.+) \((Max|Min|{_NUMBERED})\)")
# The step of a case that its file marks as a serviceability combination, which a record keeps.
_FOR_DEFLECTIONS = re.compile(rf"(?:(Max|Min) )?SLS ({'|'.join(SERVICEABILITY)})")


class _Name(str):
    """A name in which * and ? stand for themselves."""

    __slots__ = ()


def names_first(patterns: Iterable[str], names: Container[str]) -> tuple[str, ...]:
    """A pattern that is one of the names, such as 1.0*G or L50*5, means that one alone."""
    return tuple(_Name(each) if each in names else each for each in patterns)


def is_wild(pattern: str) -> bool:
    return ("*" in pattern or "?" in pattern) and not isinstance(pattern, _Name)


@cache
def _compiled(pattern: str) -> re.Pattern[str]:
    # Not fnmatch, for which the brackets in a name would be a set of letters.
    return re.compile(re.escape(pattern).replace(r"\*", ".*").replace(r"\?", "."), re.DOTALL)


def fits(name: str, patterns: Iterable[str]) -> bool:
    return any(
        name == each or (is_wild(each) and _compiled(each).fullmatch(name)) for each in patterns
    )


def definition_of(name: str, patterns: Mapping[str, Sequence[str]]) -> str | None:
    """The definition that covers a member. One that lists it goes before those with a wildcard."""
    found = [key for key, each in patterns.items() if name in each]
    found = found or [key for key, each in patterns.items() if fits(name, filter(is_wild, each))]
    if found[1:]:
        message = f'both members.{found[0]} and members.{found[1]} match the member "{name}"'
        raise Refusal(message, "Narrow one of them, or list the name in the one that is meant.")
    return found[0] if found else None


class Names:
    """Numbers the members and the cases that rows name. Without a structure, any name will do."""

    def __init__(self, structure: Structure | None) -> None:
        self._structure = structure
        self._patterns = structure.patterns if structure else {}
        own = (
            name for name in (structure.members if structure else ()) if name not in self._patterns
        )
        self.members = {name: index for index, name in enumerate(own)}
        self._covered: dict[str, list[str]] = {key: [] for key in self._patterns}
        self._declared = structure.cases if structure else None
        self._wild = list(filter(is_wild, self._declared or ()))
        self.level = structure.level if structure else None
        self.checks_deflections = structure is not None and "deflection_limit" in structure.hazards
        # What the output should say of rows that come from no file.
        self.notes: list[TableInfo] = []
        self._cases: dict[tuple[str, str], int] = {}
        for name in (
            each for listed in self._patterns.values() for each in listed if not is_wild(each)
        ):
            self.member(name)

    def is_bare_angle(self, name: str) -> bool:
        """Whether the member is an angle whose axes no model describes."""
        if self._structure is None or self._structure.model is not None:
            return False
        members = self._structure.members
        scopes = members.get(definition_of(name, self._patterns) or name, {})
        return "section" in scopes and issubclass(scopes["section"].declared, Angle)

    def member(self, name: str) -> int:
        if name not in self.members:
            if definition := definition_of(name, self._patterns):
                self._covered[definition].append(name)
            elif self._structure:
                raise unknown("member", name, self.members or ["a name that a pattern matches"])
            self.members[name] = len(self.members)
        return self.members[name]

    def case(self, name: str, step: str = "") -> int:
        """`step` is the Max, the Min or the numbered step of a case that has several results."""
        if not name.strip():
            raise Refusal("the case has no name", "Name the load case or combination.")
        if _FOR_DEFLECTIONS.fullmatch(step):
            return self._cases.setdefault((name, step), len(self._cases))
        if not step and name not in (self._declared or ()) and (found := _STEPPED.fullmatch(name)):
            name, step = found.groups()
        if self._declared is not None and not (name in self._declared or fits(name, self._wild)):
            refusal = unknown("load case", name, self._declared)
            raise Refusal(refusal.message, f"Declare it under [load_cases]. {refusal.remedy}")
        step = step.capitalize() if step.casefold() in _ENVELOPE else step
        if not (step.casefold().startswith(_ENVELOPE) or re.fullmatch(_NUMBERED, step)):
            step = ""
        return self._cases.setdefault((name, step), len(self._cases))

    def serviceability_case(self, name: str, step: str, combination: str) -> int:
        """A case that its file marks as such a combination. The project's own word goes first."""
        if (declared := self.declared(name)) and (declared.serviceability or declared.passage):
            return self.case(name, step)
        enveloped = step.casefold().startswith(_ENVELOPE) or _NAMED_ENVELOPE.fullmatch(name)
        # The steps of such a case share one name here, so they make no diagram either.
        enveloped = enveloped or re.fullmatch(_NUMBERED, step)
        extreme = "Min " if step.casefold().startswith("min") else "Max "
        return self.case(name, f"{extreme if enveloped else ''}SLS {combination}")

    @property
    def steps(self) -> list[tuple[str, str]]:
        """The name and the step of each case, by its number."""
        return list(self._cases)

    def forget_cases(self) -> None:
        self._cases.clear()

    def has_case(self, name: str) -> bool:
        return any(name == each for each, _ in self._cases)

    def declared(self, name: str) -> Case | None:
        """What the project says of a case, by its name or by a pattern."""
        declared = self._declared or {}
        keys = [name] if name in declared else [each for each in self._wild if fits(name, [each])]
        return declared[keys[0]] if keys else None

    def _keys(self) -> dict[str, list[str]]:
        """The keys of [load_cases] that cover each case. The name of a case is no pattern."""
        met = dict.fromkeys(n for n, step in self._cases if not _FOR_DEFLECTIONS.fullmatch(step))
        declared = self._declared or {}
        patterns = [each for each in self._wild if each not in met]
        return {n: [n] if n in declared else [p for p in patterns if fits(n, [p])] for n in met}

    def check_cases(self) -> None:
        """Once all rows are read, each case must have one key."""
        for name, keys in self._keys().items() if self._wild else ():
            if not keys:
                raise Refusal(f'unknown load case "{name}"', "Declare it under [load_cases].")
            if keys[1:]:
                message = f'both "{keys[0]}" and "{keys[1]}" of load_cases match the case "{name}"'
                raise Refusal(message, "Narrow one of them, or declare the case by its own name.")

    def _declared_cases(self) -> dict[str, Case]:
        """With a case for each name that a pattern met, in the pattern's place."""
        covered = defaultdict(list)
        for name, keys in self._keys().items() if self._wild else ():
            covered["".join(keys[:1])].append(name)
        return {
            name: replace(case, name=name, single=case.single and replace(case.single, name=name))
            if name != key
            else case
            for key, case in (self._declared or {}).items()
            for name in covered.get(key, [key])
        }

    @property
    def cases(self) -> tuple[Case, ...]:
        stepped, declared = {name for name, step in self._cases if step}, self._declared_cases()

        def case(name: str, step: str) -> Case:
            found = declared.get(name) or Case(name, frozenset())
            if name not in stepped:
                named = bool(_NAMED_ENVELOPE.fullmatch(name))
                return replace(found, envelope=True, by_station=True) if named else found
            label = f"{name} ({step})" if step else name
            if marked := _FOR_DEFLECTIONS.fullmatch(step):
                found = replace(found, name=label, step_of=name, serviceability=marked[2])
                return replace(found, envelope=bool(marked[1]), by_station=bool(marked[1]))
            # The steps of one case are alternatives, of one action.
            single = found.single and replace(
                found.single,
                name=label,
                exclusive=found.single.exclusive or f"steps of {name}",
            )
            envelope = step.casefold() in _ENVELOPE
            found = replace(found, name=label, single=single, step_of=name, envelope=envelope)
            return replace(found, by_station=step.casefold().startswith(_ENVELOPE))

        return tuple(case(*each) for each in self._cases)

    def bind(self, rows: Rows) -> tuple[Structure, Rows]:
        """The structure with a member for each name that a pattern met, and the rows for it."""
        structure = self._structure
        assert structure is not None
        if self.notes:
            structure = replace(structure, tables=(*structure.tables, *self.notes))
        if self._wild:
            structure = replace(structure, cases=self._declared_cases())
        if unseen := unseen_peaks(rows, list(self.members)):
            doubts = {name: {**structure.doubts.get(name, {}), **unseen[name]} for name in unseen}
            structure = replace(structure, doubts={**structure.doubts, **doubts})
        if not self._patterns:
            return structure, rows
        for key, listed in self._patterns.items():
            for pattern in (p for p in listed if not any(fits(name, [p]) for name in self.members)):
                message = f'"{pattern}" of members.{key} matches no member that has forces'
                if not len(rows):
                    raise Refusal(message, "Give the forces: a pattern takes its names from them.")
                raise Refusal(message, "Correct the pattern, or remove it.")
        covered = {key: sorted(names, key=_natural) for key, names in self._covered.items()}
        members = {
            name: scopes
            for key, scopes in structure.members.items()
            for name in covered.get(key, [key])
        }
        waivers = tuple(
            replace(
                each,
                members=tuple(name for key in each.members for name in covered.get(key, [key])),
            )
            for each in structure.waivers
        )
        for name in (name for each in waivers for name in each.members if name not in members):
            raise Refusal(f'a waiver names "{name}", which has no forces', "Correct the name.")
        place = {name: index for index, name in enumerate(members)}
        order = np.array([place[name] for name in self.members], dtype=np.int32)
        bound = replace(structure, members=members, waivers=waivers, patterns={})
        return bound, replace(rows, member=order[rows.member[:]])


def _natural(name: str) -> tuple[list[tuple[str, int]], str]:
    """B2 before B10."""
    return [
        (text, int(digits or -1)) for text, digits in re.findall(r"([^0-9]*)([0-9]{0,18})", name)
    ], name

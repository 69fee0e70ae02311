"""Which of a model's cases are checked, at which level, and what the project adds to them."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic_core import ValidationError

from clausewise._base.errors import Refusal, suggest
from clausewise._model.fields import read_word
from clausewise._model.loads.forces import LEVELS
from clausewise._read.force_tables.row_kinds import listed
from clausewise._read.models.data import ModelCase
from clausewise._read.names import fits, is_wild, names_first
from clausewise._read.toml.document import Faults
from clausewise._read.toml.formats import LoadCaseEntry, ProjectFile

SINGLE = "characteristic"
ONLY_SERVICE = (
    "the model has only serviceability combinations; export those of the ultimate limit state, or "
    'confirm with level = "service" under [loads] that they hold all loads in full'
)
_WORDS = {SINGLE: "single load cases", "design": "design forces", "service": "service forces"}


def with_forces(cases: Mapping[str, ModelCase]) -> dict[str, ModelCase]:
    """All of them if the model has no forces of its own."""
    return {name: each for name, each in cases.items() if each.has_forces} or dict(cases)


def level_in(cases: Mapping[str, ModelCase]) -> str:
    """That of the cases which a check would best take."""
    levels = {each.level for each in cases.values()}
    if unknown := [name for name, each in cases.items() if each.level is None]:
        raise Refusal(
            f"the model does not say which limit state these are for: {listed(unknown)}",
            'Under [loads], give level = "design" or "service", and name the ones that are meant '
            "with cases = […].",
        )
    for level in (each for each in ("design", SINGLE, "service") if each in levels):
        return level
    raise Refusal("the model has no load cases", "Under [loads], give the level of the forces.")


class Cases:
    """`entries` are as [load_cases] would have them; None stands for a case of unknown kinds."""

    def __init__(
        self, cases: Mapping[str, ModelCase], outline: ProjectFile, faults: Faults
    ) -> None:
        self._cases, self._faults, loads = cases, faults, outline.loads
        written_names = names_first(outline.load_cases, cases)
        self._written = {name: outline.load_cases[name].given() for name in written_names}
        selected = loads.cases if loads else None
        self._patterns = None if selected is None else names_first(selected, cases)
        # Forces from elsewhere may be for any of the model's cases, and for others too.
        self._elsewhere = bool(loads and (loads.file or loads.rows)) or not any(
            each.has_forces for each in cases.values()
        )
        at_hand = cases if self._elsewhere else with_forces(cases)
        self._at_hand = {name: each for name, each in at_hand.items() if self._wanted(name)}
        for pattern in () if self._elsewhere else self._patterns or ():
            if not any(fits(name, [pattern]) for name in at_hand):
                message = f'the model has no forces for "{pattern}"'
                faults.add(("loads", "cases"), message, suggest(pattern, at_hand))
        faults.stop_if_any()
        self.stated = bool(loads and loads.level)
        with faults.at("loads", "level"):
            written = loads.level if loads else ""
            self.level = read_word("level", written, LEVELS) if written else level_in(self._at_hand)
        faults.stop_if_any()
        self.used = self._used()
        self.entries = dict(self._entries())
        self.left_out = frozenset(cases.keys() - self.entries.keys())

    def _wanted(self, name: str) -> bool:
        return self._patterns is None or fits(name, self._patterns)

    def _of_level(self, *levels: str | None) -> list[str]:
        return [name for name, each in self._at_hand.items() if each.level in levels]

    def _used(self) -> list[str]:
        """A case that the project selects by its very name is taken for what the level says."""
        if self.level == SINGLE:
            used = self._of_level(SINGLE)
        else:
            used = self._of_level(self.level, None)
            # Cases of no known kind may have had their factors in their loads.
            if not any(e.level != SINGLE or "kind" in e.keys for e in self._at_hand.values()):
                used = self._of_level(SINGLE)
        other = "service" if self.level == "design" else "design"
        named = set(self._patterns or ()).difference(self._of_level(other))
        if self.level == SINGLE:
            named -= set(self._of_level("service"))
        chosen = named.union(used)
        used = [name for name in self._at_hand if name in chosen and not self._is_set_apart(name)]
        if self._at_hand and not used and not self._elsewhere:
            present = {each.level for each in self._at_hand.values()}
            has = " and ".join(words for level, words in _WORDS.items() if level in present)
            message = f"the model has no {_WORDS[self.level]}, but only {has or 'combinations'}"
            remedy = "Export those that are needed, or give the level of those that it has."
            self._faults.add(("loads", "level"), message, remedy)
        return used

    def origin(self, name: str, key: object) -> str | None:
        """The entry of [load_cases] that gives this key of a case. Its own name goes first."""
        fitting = (each for each in self._written if is_wild(each) and fits(name, [each]))
        own = [name] if name in self._written else []
        return next((each for each in (*own, *fitting) if key in self._written[each]), None)

    def _keys(self, name: str) -> dict[str, Any]:
        keys = dict(self._cases[name].keys if name in self._cases else {})
        given = {key: self.origin(name, key) for key in LoadCaseEntry.model_fields}
        own = {key: self._written[at][key] for key, at in given.items() if at is not None}
        if own.get("kind", keys.get("kind")) != keys.get("kind"):
            keys = {key: each for key, each in keys.items() if key == "exclusive"}
        return keys | own

    def _kinds(self, name: str, above: frozenset[str] = frozenset()) -> set[str]:
        """The kinds of load that certainly act in a combination."""
        keys, case = self._keys(name), self._cases.get(name)
        if "kind" in keys or "includes" in keys:
            return set(keys.get("includes") or [keys.get("kind")]) - {None}
        if case is None or case.envelope or name in above or len(above) > 8:
            return set()
        terms = (each for each, factor in case.factors.items() if factor)
        return {kind for each in terms for kind in self._kinds(each, above | {name})}

    def _entries(self) -> Iterator[tuple[str, LoadCaseEntry | None]]:
        names = [*self.used, *self._beside()]
        for name in self._written:
            if not any(fits(each, [name]) for each in self._cases):
                if self._elsewhere:
                    names.append(name)
                else:
                    message = "the model has no such load case"
                    self._faults.add(("load_cases", name), message, suggest(name, self._cases))
        keys = {name: self._keys(name) for name in names}
        groups = Counter(str(each.get("exclusive")) for each in keys.values())
        for name, own in keys.items():
            of_the_model = {key for key in own if self.origin(name, key) is None}
            if "serviceability" in own and name not in self.used:
                own = {key: each for key, each in own.items() if key != "kind"}
            elif self.level != SINGLE or own.get("kind") == "fatigue":
                own = {key: each for key, each in own.items() if key not in of_the_model}
                if not own.keys() & {"kind", "includes"}:
                    own |= {"includes": kinds} if (kinds := sorted(self._kinds(name))) else {}
            elif "exclusive" in of_the_model and groups[str(own["exclusive"])] < 2:
                del own["exclusive"]
            yield name, self._entry(name, own)

    def _beside(self) -> list[str]:
        """The cases that are read besides those of the level, for the checks of their own kind."""
        others = (name for name in self._at_hand if name not in self.used)
        return [n for n in others if self._is_set_apart(n) or "serviceability" in self._keys(n)]

    def _is_set_apart(self, name: str) -> bool:
        """Whether the project makes it a case for fatigue or for deflections."""
        return self._keys(name).get("kind") == "fatigue" or bool(
            self.origin(name, "serviceability")
        )

    def _entry(self, name: str, keys: Mapping[str, Any]) -> LoadCaseEntry | None:
        if self.level == SINGLE and not keys.keys() & {"kind", "serviceability"}:
            said = self._cases[name].description if name in self._cases else ""
            self._faults.add(
                ("load_cases", name),
                f"the kind of this load case is not known{f' ({said})' if said else ''}",
                "Give its kind here, or name the cases to check with cases = […] under [loads].",
            )
            return None
        try:
            return LoadCaseEntry.model_validate(keys) if keys else None
        except ValidationError as error:
            key = error.errors()[0]["loc"][0]
            self._faults.add(
                ("model",), f'the load case "{name}" has a bad key {key}', "Correct it."
            )
            return None

    @property
    def types(self) -> dict[str, str]:
        """What the reader of force tables is to take each combination for."""
        return dict.fromkeys(self.used, "ULS") if self.level == "design" else {}

    def remarks(self) -> Iterator[str]:
        def described(name: str) -> str:
            keys = self._keys(name)
            words = [
                str(keys[key]) for key in ("kind", "use") if key in keys and self.level == SINGLE
            ]
            said = ", ".join(words) or self._cases[name].description
            return f"{name} ({said})" if said else name

        if self.used:
            by = "as the project says" if self.stated else "as the model says"
            yield f"Taken as {_WORDS[self.level]}, {by}: {listed(list(map(described, self.used)))}."
        if apart := [
            n for n in self.entries if n not in self.used and "serviceability" in self._keys(n)
        ]:
            yield f"These combinations serve only for deflections: {listed(apart)}."
        solved = [n for n, each in self._cases.items() if each.has_forces and n in self.left_out]
        if solved:
            yield f"The forces of these cases are not used: {listed(solved)}."

    def _retyped(self, name: str) -> bool:
        return (
            self._keys(name).get("kind") != self._cases[name].keys.get("kind")
            and self.level == SINGLE
        )

    def cautions(self) -> Iterator[str]:
        cases, used = self._cases, {name: self._cases[name] for name in self.used}
        # One combination that is too mild does no harm among others.
        if self.level == SINGLE or all(each.caution for each in used.values()):
            said = {n: each.caution for n, each in used.items() if not self._retyped(n)}
            for text in dict.fromkeys(filter(None, said.values())):
                names = [name for name, each in said.items() if each == text]
                yield f"{listed(names)}: this case {text}"
        if singles := [n for n, each in used.items() if each.level == SINGLE != self.level]:
            yield f"{listed(singles)}: this is a single load case, and is checked as a combination"
        absent = [
            name
            for name, each in cases.items()
            if each.level == self.level and name not in self._at_hand and self._wanted(name)
        ]
        if absent:
            yield f"{listed(absent)}: the model defines this case, but has no forces for it"
        if self.level != SINGLE and used and all(each.factors for each in used.values()):
            acting, waiting = set[str](), list(used)
            while waiting:
                terms = set(cases[name].factors) if (name := waiting.pop()) in cases else set()
                waiting += terms - acting
                acting |= terms
            if idle := [n for n, each in cases.items() if each.level == SINGLE and n not in acting]:
                yield f"{listed(idle)}: this load case is in none of the checked combinations"

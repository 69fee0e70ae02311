"""Which of a project's tables under [members] apply to each member of a model."""

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from clausewise._base.errors import Refusal, suggest, unknown
from clausewise._read.models.data import Element
from clausewise._read.names import fits, is_wild, names_first
from clausewise._read.toml.document import Faults, key_text

BY = ("name", "section", "material", "layer", "type")
_EXAMPLE = 'Write match = ["B*"] for names, or match = { section = "CS1", type = "Column" }.'
# By key, the value that counts and the block that gives it.
Settings = Mapping[str, tuple[Any, str]]


@dataclass(frozen=True, eq=False)
class Block:
    """A table under [members]. A member must meet one pattern of each of its `conditions`."""

    name: str
    conditions: Mapping[str, tuple[str, ...]]
    keys: Mapping[str, Any]

    def admits(self, element: Element) -> bool:
        """Whatever the member's name is."""
        return all(
            any(fits(each, patterns) for each in values_of(element, key))
            for key, patterns in self.conditions.items()
            if key != "name"
        )


# A block, and whether it lists the member by its name.
Applied = tuple[tuple[Block, bool], ...]


def values_of(element: Element, key: str) -> list[str]:
    """A member may lie in several layers."""
    value = getattr(element, key) or ""
    return [value, *value.split("; ")] if key == "layer" else [value]


def read_blocks(
    tables: Mapping[str, Mapping[str, Any]], elements: Sequence[Element], faults: Faults
) -> Iterator[Block]:
    @cache
    def present(key: str) -> Container[str]:
        return _present(elements, key)

    for name, raw in tables.items():
        with faults.at("members", name, "match"):
            keys = {key: each for key, each in raw.items() if key != "match"}
            conditions = {
                key: each if each == ("*",) else names_first(each, present(key))
                for key, each in _conditions(raw.get("match", [name])).items()
            }
            yield Block(name, conditions, keys)


def _present(elements: Sequence[Element], key: str) -> dict[str, None]:
    distinct = {getattr(each, key): each for each in elements}.values()
    return {value: None for each in distinct for value in values_of(each, key) if value}


def _conditions(written: object) -> dict[str, tuple[str, ...]]:
    table = written if isinstance(written, Mapping) else {"name": written}
    found = {}
    for key, each in table.items():
        if key not in BY:
            raise unknown("key of match", key, BY)
        listed = each if isinstance(each, list | tuple) else [each]
        if not listed or not all(type(e) in (str, int) and e != "" for e in listed):
            raise Refusal("this must list names or patterns", _EXAMPLE)
        found[key] = tuple(map(str, listed))
    if not found:
        raise Refusal("this matches nothing", _EXAMPLE)
    return found


def apply(blocks: Sequence[Block], elements: Sequence[Element], faults: Faults) -> list[Applied]:
    """The blocks of each element. A block or a pattern that matches none is a fault."""
    listing, others = defaultdict(list), []
    for block in blocks:
        names = block.conditions.get("name", ("*",))
        for name in names:
            listing[name].append(block)
        if wild := tuple(filter(is_wild, names)):
            others.append((block, () if "*" in wild else wild))
    by_pattern = any(wild for _, wild in others)
    known: dict[object, Applied] = {}
    found = []
    for element in elements:
        name = element.name
        own = name if by_pattern or name in listing else None
        key = own, element.section, element.material, element.layer, element.type
        if (applied := known.get(key)) is None:
            named = [each for each in listing.get(name, ()) if each.admits(element)]
            fitting = (b for b, wild in others if not wild or fits(name, wild))
            rest = (each for each in fitting if each not in named and each.admits(element))
            applied = known[key] = (*((b, True) for b in named), *((b, False) for b in rest))
        found.append(applied)
    used = {block for each in set(known.values()) for block, _ in each}
    _refuse_idle(blocks, used, elements, faults)
    return found


def _refuse_idle(
    blocks: Sequence[Block], used: set[Block], elements: Sequence[Element], faults: Faults
) -> None:
    present: dict[str, dict[str, None]] = {}
    for block in blocks:
        place, before = ("members", block.name), len(faults)
        for key, patterns in block.conditions.items():
            if key not in present and patterns != ("*",):
                present[key] = _present(elements, key)
            for pattern in (each for each in patterns if each != "*" and each not in present[key]):
                if not any(fits(each, [pattern]) for each in present[key]):
                    hint = suggest(pattern, present[key]) if present[key] else "Remove this."
                    faults.add(place, f'no member of the model has the {key} "{pattern}"', hint)
        if block not in used and len(faults) == before:
            faults.add(place, "no member of the model meets all of this", "Correct it.")


def _rank(pair: tuple[Block, bool]) -> tuple[bool, int]:
    return pair[1], sum("*" not in each for each in pair[0].conditions.values())


def group_of(applied: Applied) -> str:
    """The block that says most about a member, unless it is for that one alone or for all."""
    shared = [e for e in applied if any(_rank(e)) and e[0].conditions != {"name": (e[0].name,)}]
    return max(shared, key=_rank)[0].name if shared else ""


def settings(applied: Applied, member: str, faults: Faults) -> Settings:
    """Where blocks give one key, that which lists the member counts, or has more conditions."""

    found: dict[str, tuple[Any, str]] = {}
    ranks: dict[str, tuple[bool, int]] = {}
    for pair in sorted(applied, key=_rank, reverse=True):
        for key, value in pair[0].keys.items():
            first, origin = found.setdefault(key, (value, pair[0].name))
            if ranks.setdefault(key, _rank(pair)) == _rank(pair) and first != value:
                message = (
                    f'{key_text(("members", origin))} gives the member "{member}" another value'
                )
                remedy = (
                    "Narrow one of the two, or list the member's name in the one that is meant."
                )
                faults.add(("members", pair[0].name, key), message, remedy)
    return found

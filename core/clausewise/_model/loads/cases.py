"""Single load cases, and the ways in which they can act together."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, product

LOAD_KINDS = (
    "permanent",
    "imposed",
    "dynamic",
    "snow",
    "wind",
    "temperature",
    "braking",
    "shrinkage",
)
# A load of this kind is repeated many times, and is part of no combination.
FATIGUE = "fatigue"
# The combinations for serviceability, from the rarest and greatest to the most lasting.
SERVICEABILITY = ("characteristic", "frequent", "quasi-permanent")
# The kinds that do not come and go.
LASTING = ("permanent", "shrinkage")
USES = (
    "domestic",
    "office",
    "congregation",
    "shopping",
    "storage",
    "parking",
    "roof",
    "road-lane",
    "road-axles",
)


@dataclass(frozen=True, kw_only=True)
class LoadCase:
    """A single load case of a project.

    Cases with one word for `exclusive` never act together. A case with several such words has
    the others in `also_exclusive`. Cases with one `action` come from one source. `use` says what an
    imposed load is.
    """

    name: str
    kind: str
    exclusive: str | None = None
    action: str | None = None
    use: str | None = None
    also_exclusive: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Combination:
    """A sum of load cases: the factor on each, by its name.

    It is at the level of forces that its plugin takes, unless `service` says that the parameter
    `load_factor` is still to be applied.
    """

    factors: Mapping[str, float]
    service: bool = False


@dataclass(frozen=True)
class Passage:
    """A repeated load. The cases with one `action` are its positions. `yearly` may be unknown."""

    action: str | None
    cycles: float
    yearly: float | None


def alternatives(cases: Sequence[LoadCase]) -> list[list[LoadCase]]:
    """The cases in groups, of each of which one acts at most."""
    groups = defaultdict(list)
    for case in cases:
        groups[case.exclusive, None if case.exclusive else case.name].append(case)
    return list(groups.values())


def exclusive_words(case: LoadCase) -> tuple[str, ...]:
    return () if case.exclusive is None else (case.exclusive, *case.also_exclusive)


def compatible(cases: Sequence[LoadCase]) -> Iterator[tuple[LoadCase, ...]]:
    """Each set of cases of which no two exclude each other, from the empty one upwards."""

    def of_size(size: int, rest: Sequence[LoadCase]) -> Iterator[tuple[LoadCase, ...]]:
        if not size:
            yield ()
        for index, case in enumerate(rest if size else ()):
            words = set(exclusive_words(case))
            others = [each for each in rest[index + 1 :] if words.isdisjoint(exclusive_words(each))]
            yield from ((case, *more) for more in of_size(size - 1, others))

    for size in range(len(cases) + 1):
        yield from of_size(size, cases)


def arrangements(cases: Sequence[LoadCase]) -> Iterator[tuple[LoadCase, ...]]:
    """Each set of cases that can act together, the smallest first.

    The permanent ones always act, or one of those that exclude each other. Any other case may be
    favourable, and so may be absent.
    """
    groups = alternatives(cases)
    permanent = [group for group in groups if group[0].kind == "permanent"]
    variable = [group for group in groups if group[0].kind != "permanent"]
    if any(case.also_exclusive for case in cases):  # the groups overlap
        for acting in compatible([case for group in variable for case in group]):
            yield from ((*each, *acting) for each in product(*permanent) if each or acting)
        return
    for count in range(0 if permanent else 1, len(variable) + 1):
        for chosen in combinations(variable, count):
            yield from product(*permanent, *chosen)


def with_increments(cases: Sequence[LoadCase]) -> Iterator[tuple[LoadCase, ...]]:
    """The cases, once for each action that the dynamic increments without one may be part of."""
    loose = [case for case in cases if case.kind == "dynamic" and case.action is None]
    actions = dict.fromkeys(case.action for case in cases if case.kind == "imposed" and loose)
    for action in actions or [None]:
        yield tuple(replace(case, action=action) if case in loose else case for case in cases)


def service_sums(cases: Sequence[LoadCase]) -> Iterator[Combination]:
    """Every arrangement of the cases, added without factors."""
    for acting in arrangements(cases):
        yield Combination(factors={case.name: 1.0 for case in acting}, service=True)

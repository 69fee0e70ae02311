"""Declared inputs. One declaration gives the reader, the JSON Schema and the symbol in a rule."""

from __future__ import annotations

import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from types import MappingProxyType
from typing import Any, ClassVar, Generic, Self, TypeVar, cast

from clausewise._base.errors import PluginError, Refusal, suggest, unknown
from clausewise._base.units.display import quantity_text
from clausewise._base.units.parse import read_quantity
from clausewise._base.units.table import LENGTH, NUMBER, describe, find_unit
from clausewise._graph.functions import check_symbol
from clausewise._graph.nodes import Condition, Expr, Source, as_condition

# A quantity in newtons and millimetres, a word, or a flag.
Value = float | str | bool
Symbolic = TypeVar("Symbolic")
_SHARE = re.compile(r"(?:([-+0-9.,]+)\s*[*·×]?\s*)?L(?:\s*/\s*([0-9.,]+))?")


class Share(str):
    """A length of a member that is given as a share of its own length, such as "0.7 L"."""

    factor: float

    def __new__(cls, text: str, factor: float = 1) -> Self:
        made = super().__new__(cls, text)
        made.factor = factor
        return made

    @classmethod
    def read(cls, raw: object) -> Share | None:
        """None if this is not written as a share."""
        found = _SHARE.fullmatch(raw.strip()) if isinstance(raw, str) else None
        if found is None:
            return None
        times, over = (read_quantity(each, NUMBER) if each else 1 for each in found.groups())
        if over <= 0:
            raise Refusal(f"{raw} is no share of the length", 'Write it like "0.7 L" or "L/3".')
        return cls(found.group(), times / over)


@dataclass(frozen=True, eq=False)
class Requirement:
    """A condition that possible input meets. Where it is false, `key` is refused."""

    condition: Condition
    key: str
    message: str
    remedy: str

    def __post_init__(self) -> None:
        as_condition(self.condition)


class Inputs:
    """A table of declared inputs. Inside a rule, its attributes are symbolic."""

    _scope: ClassVar[str]

    def __init__(self, scope: str | None = None, suffix: str = "") -> None:
        self._within = scope or self._scope
        self._suffix = suffix
        # Rules read the same few inputs thousands of times.
        self._symbols: dict[Field[Any], Any] = {}

    def __setattr__(self, name: str, value: object) -> None:
        if not name.startswith("_"):  # rules share their arguments
            raise PluginError(f"an input cannot be changed. For a section, use replace({name}=…).")
        super().__setattr__(name, value)


class Field(ABC, Generic[Symbolic]):
    """A key of a table."""

    def __init__(
        self,
        description: str,
        default: object = None,
        *,
        symbol: str | None = None,
        optional: bool = False,
        same_as: str | None = None,
        needs: Sequence[str] = (),
        calls_for: str | None = None,
        reasons: Mapping[Any, str] | None = None,
    ) -> None:
        self.description, self.calls_for, self.reasons = description, calls_for, dict(reasons or {})
        self.symbol = symbol and check_symbol(symbol)
        self.same_as = same_as
        self.needs = tuple(needs)
        self.required = not optional and default is None and same_as is None
        self.default = None if default is None else self._declared(default)

    def __set_name__(self, owner: type, name: str) -> None:
        self.key = name

    def __get__(self, table: Inputs | None, owner: type) -> Symbolic:
        if table is None:
            return cast(Symbolic, self)
        if self not in table._symbols:
            symbol = (self.symbol or self.key) + table._suffix
            source = Source(table._within, self.key, symbol, self.description, reasons=self.reasons)
            table._symbols[self] = self._symbolic(source)
        return cast(Symbolic, table._symbols[self])

    def _declared(self, raw: object) -> Value:
        try:
            return self.read(raw)
        except Refusal as refusal:
            raise PluginError(f'the input "{self.description}": {refusal}') from None

    @abstractmethod
    def _symbolic(self, source: Source) -> Symbolic: ...

    @abstractmethod
    def read(self, raw: object) -> Value:
        """The value of what a file says, or a refusal."""

    @abstractmethod
    def schema(self) -> dict[str, Any]:
        """The JSON Schema of the key."""


class QuantityInput(Expr):
    """A quantity from the project. It can be asked whether it is there."""

    __slots__ = ("_words",)

    def __init__(self, source: Source, field: Quantity) -> None:
        super().__init__("input", (), field.dimension, source, source.path)
        self._words = field.words

    @property
    def given(self) -> Condition:
        """Whether the input has a value."""
        return is_given(self.detail)

    def is_(self, word: str) -> Condition:
        """Whether the project gives this word in place of a quantity."""
        return _says(self.detail, [word], self._words)


class ChoiceInput:
    """One of several words from the project."""

    def __init__(self, source: Source, options: Callable[[], Sequence[str]]) -> None:
        self._source = source
        self._options = options

    @property
    def given(self) -> Condition:
        """Whether the input has a value."""
        return is_given(self._source)

    def is_(self, word: str, *others: str) -> Condition:
        """Whether the choice is one of these words."""
        return _says(self._source, [word, *others], self._options())

    def __eq__(self, other: object) -> bool:
        raise PluginError(f"a choice is symbolic: write {self._source.key}.is_({other!r}).")

    def __bool__(self) -> bool:
        raise PluginError(f"a choice is symbolic: branch with where({self._source.key}.is_(…), …).")


@dataclass(frozen=True)
class Question(Source):
    """An input, and the words that it is asked to be one of."""

    words: frozenset[Value]


def is_given(source: Source) -> Condition:
    return Condition("given", detail=source, identity=source.path)


def is_typed(source: Source) -> Condition:
    """Whether the input has a value that is not its default."""
    return Condition("typed", detail=source, identity=source.path)


def _says(source: Source, words: Iterable[Value], known: Sequence[Value]) -> Condition:
    asked = frozenset(words)
    for word in asked - set(known):
        remedy = suggest(str(word), map(str, known))
        raise PluginError(f'{source.key} is never "{word}". {remedy}')
    question = Question(
        source.scope, source.key, source.symbol, source.description, asked, reasons=source.reasons
    )
    return Condition("is", detail=question, identity=f"{source.path}:{sorted(map(str, asked))}")


class Quantity(Field[QuantityInput]):
    """An input with the dimension of `unit`; "" is a plain number.

    It must be above zero unless `at_least` says otherwise. `words` may stand in its place.
    Left out, it takes `default` or the value of the key `same_as`. If it is given, the keys in
    `needs` must be too. A member that gives a key which `calls_for` a failure mode, such as
    "fatigue", is unverified unless a rule checks it for that. `reasons` are as for a `Choice`,
    and that of "" holds where a number is given. `size` refuses a member that gives a value which
    holds for `one_section` only.
    """

    def __init__(
        self,
        unit: str,
        description: str,
        *,
        default: float | str | None = None,
        same_as: str | None = None,
        optional: bool = False,
        at_least: float | str | None = None,
        at_most: float | str | None = None,
        words: Sequence[str] = (),
        needs: Sequence[str] = (),
        symbol: str | None = None,
        calls_for: str | None = None,
        reasons: Mapping[str, str] | None = None,
        one_section: bool = False,
    ) -> None:
        self.words, self._of_member, self._one_section = tuple(words), False, one_section
        try:
            self.dimension = find_unit(unit).dimension
            self.at_least, self.at_most = self._bound(at_least), self._bound(at_most)
        except Refusal as refusal:
            raise PluginError(f'the input "{description}": {refusal}') from None
        super().__init__(
            description,
            default,
            symbol=symbol,
            optional=optional,
            same_as=same_as,
            needs=needs,
            calls_for=calls_for,
            reasons=reasons,
        )

    def __set_name__(self, owner: type, name: str) -> None:
        super().__set_name__(owner, name)
        self._of_member = getattr(owner, "_scope", None) == "member"

    def _bound(self, raw: float | str | None) -> float | None:
        if isinstance(raw, str):
            return read_quantity(raw, self.dimension)
        if raw is not None and self.dimension != NUMBER and abs(raw) not in (0, float("inf")):
            raise Refusal(f"the bound {raw} has no unit", "Write it as text, with its unit.")
        return raw

    def _symbolic(self, source: Source) -> QuantityInput:
        return QuantityInput(source, self)

    def read(self, raw: object) -> Value:
        if isinstance(raw, str) and raw.strip().casefold() in self.words:
            return raw.strip().casefold()
        if self._of_member and self.dimension == LENGTH and (share := Share.read(raw)):
            if share.factor <= 0:
                raise Refusal(f"{raw} is out of range: it must be above zero", "Check the value.")
            return share
        try:
            value = read_quantity(raw, self.dimension)
        except Refusal as refusal:
            words = "".join(f' Or write "{word}".' for word in self.words)
            raise Refusal(refusal.message, refusal.remedy + words) from None
        too_low = value <= 0 if self.at_least is None else value < self.at_least
        if too_low or (self.at_most is not None and value > self.at_most):
            raise Refusal(
                f"{raw} is out of range: it must be {self._range()}",
                f"Check the value{' and its unit' if self.dimension != NUMBER else ''}.",
            )
        return value

    def _range(self) -> str:
        low, high = self.at_least, self.at_most
        lower = "above zero" if low is None else f"at least {quantity_text(low, self.dimension)}"
        if high is None:
            return lower
        return f"{lower} and at most {quantity_text(high, self.dimension)}"

    def schema(self) -> dict[str, Any]:
        if self.dimension != NUMBER:
            kind = describe(self.dimension)
            words = "".join(f' or "{word}"' for word in self.words)
            return {"type": "string", "description": f"{self.description}: {kind}{words}"}
        schema: dict[str, Any] = {"type": ["number", "string"], "description": self.description}
        if self.at_least is None:
            schema["exclusiveMinimum"] = 0
        for name, bound in (("minimum", self.at_least), ("maximum", self.at_most)):
            if bound is not None and abs(bound) != float("inf"):
                schema[name] = bound
        return schema


class Choice(Field[ChoiceInput]):
    """An input that is one of several words.

    `reasons` has a sentence for each word, which a calculation prints after "because". One for a
    tuple of words answers `is_` with just those, and is negated where none of them is chosen.
    """

    def __init__(
        self,
        options: Sequence[str],
        description: str,
        *,
        default: str | None = None,
        needs: Sequence[str] = (),
        calls_for: str | None = None,
        reasons: Mapping[str | tuple[str, ...], str] | None = None,
    ) -> None:
        self.options = tuple(options)
        super().__init__(description, default, needs=needs, calls_for=calls_for, reasons=reasons)

    def _symbolic(self, source: Source) -> ChoiceInput:
        return ChoiceInput(source, lambda: self.options)

    def read(self, raw: object) -> Value:
        return read_word("value", raw, self.options)

    def schema(self) -> dict[str, Any]:
        return {"enum": list(self.options), "description": self.description}


class Flag(Field[Condition]):
    """An input that is true or false.

    A calculation states or negates its description, unless `reasons` words True or False.
    """

    def __init__(
        self,
        description: str,
        *,
        default: bool | None = None,
        needs: Sequence[str] = (),
        calls_for: str | None = None,
        reasons: Mapping[bool, str] | None = None,
    ) -> None:
        super().__init__(description, default, needs=needs, calls_for=calls_for, reasons=reasons)

    def _symbolic(self, source: Source) -> Condition:
        return _says(source, [True], [True])

    def read(self, raw: object) -> Value:
        if not isinstance(raw, bool):
            raise Refusal(f"{raw!r} is neither true nor false", "Write true or false, unquoted.")
        return raw

    def schema(self) -> dict[str, Any]:
        return {"type": "boolean", "description": self.description}


def read_word(what: str, raw: object, options: Iterable[str]) -> str:
    """One of the options, whatever its letter case and the spaces around it."""
    known = {option.casefold(): option for option in options}
    if isinstance(raw, str) and raw.strip().casefold() in known:
        return known[raw.strip().casefold()]
    raise unknown(what, str(raw), known.values())


def attributes(table: type) -> Iterator[tuple[str, Any]]:
    """The attributes of a class and its bases, in the order of their declaration."""
    for base in reversed(table.__mro__):
        yield from vars(base).items()


def fields_of(table: type[Inputs]) -> Mapping[str, Field[Any]]:
    return _fields(cast(Hashable, table))


@cache
def _fields(table: type) -> Mapping[str, Field[Any]]:
    found = dict(attributes(table))
    return MappingProxyType({key: each for key, each in found.items() if isinstance(each, Field)})


class Parameters(Inputs):
    """Subclass this to declare what a ruleset or project may set for a plugin."""

    _scope = "parameters"


def replaced(table: Inputs, values: Mapping[str, Expr], suffix: str) -> Any:
    """A copy of a symbolic table in which some quantities are other expressions."""
    copy = type(table)(table._within, table._suffix)
    for key in fields_of(type(table)):
        vars(copy)[key] = getattr(table, key)
    for key, value in values.items():
        field = fields_of(type(table)).get(key)
        if not isinstance(field, Quantity) or field.dimension != value.dimension:
            raise PluginError(f"{type(table).__name__} has no key {key} of that dimension.")
        vars(copy)[key] = value
    copy._suffix += suffix
    return copy

"""What a plugin's entry point refers to: its manifest, and the rules and hooks added to it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from packaging.specifiers import InvalidSpecifier, SpecifierSet
from packaging.version import InvalidVersion, Version

from clausewise._base.errors import PluginError, suggest
from clausewise._graph.nodes import Condition
from clausewise._graph.verdict import Verdict
from clausewise._model.fields import Parameters, fields_of
from clausewise._model.loads.derived_values import DEFLECTION
from clausewise._model.mechanics.deflection import check_deflection
from clausewise._plugins.hookspec import Hooks, hookimpl
from clausewise._plugins.rule import Kind, Rule, Trait, check_name
from clausewise._version import API_VERSION

RuleFunction = TypeVar("RuleFunction", bound=Callable[..., Verdict])
TraitFunction = TypeVar("TraitFunction", bound=Callable[..., Condition])
HookFunction = TypeVar("HookFunction", bound=Callable[..., object])


@dataclass(frozen=True, eq=False, kw_only=True)
class Plugin:
    """One source document as rules.

    `edition` is the document's and `version` the implementation's. `api` is the range of the
    plugin API that it works with, such as ">=1.0,<2". `forces` says whether its rules take
    unfactored or factored forces. If they take unfactored ones, `safety` names the parameter that
    holds their safety factor. `not_covered` is printed with every result.

    A ruleset that selects it also selects the plugins that it `requires`: a list of their ids,
    or a mapping from each id to a range of versions. A parameter that it inherits
    from the same class as one of those has one value in both.

    `borrows` maps the plugins whose code it imports, but whose rules are not to be selected with
    it, to their ranges of versions.
    """

    id: str
    version: str
    api: str
    document: str
    edition: str
    forces: Literal["service", "design"]
    doi: str | None = None
    not_covered: Sequence[str] = ()
    parameters: type[Parameters] = Parameters
    requires: Sequence[str] | Mapping[str, str] = ()
    borrows: Mapping[str, str] = field(default_factory=dict)
    safety: str | None = None
    _rules: list[Rule] = field(default_factory=list, init=False, repr=False)
    _traits: dict[str, Trait] = field(default_factory=dict, init=False, repr=False)
    _hooks: dict[str, Callable[..., object]] = field(default_factory=dict, init=False, repr=False)

    def __post_init__(self) -> None:
        check_name("a plugin's id", self.id)
        if not isinstance(self.borrows, Mapping):
            raise PluginError('borrows maps each id to its versions, as in {"ties": ">=1,<2"}.')
        try:
            Version(self.version)
            required = self.requires.values() if isinstance(self.requires, Mapping) else ()
            for versions in (*required, *self.borrows.values()):
                SpecifierSet(versions)
            fits = Version(API_VERSION) in SpecifierSet(self.api)
        except (InvalidVersion, InvalidSpecifier) as error:
            raise PluginError(f'{error}. Write version="1.0.0" and api=">=1.0,<2".') from None
        # Refused here, before the plugin's other modules meet an API they were not written for.
        if not fits:
            raise PluginError(
                f"{self.id} needs the plugin API {self.api}, but this Clausewise has "
                f"{API_VERSION}. Install versions of the two that match."
            )
        if self.forces not in ("service", "design"):
            raise PluginError(f'forces is "service" or "design", not "{self.forces}".')
        if not self.document.strip() or not self.edition.strip():
            raise PluginError("a plugin must name its document and that document's edition.")
        if not (isinstance(self.parameters, type) and issubclass(self.parameters, Parameters)):
            raise PluginError("parameters is a subclass of Parameters, and not an instance of it.")
        if self.safety is not None and (
            self.forces != "service" or self.safety not in fields_of(self.parameters)
        ):
            raise PluginError('safety names one of the parameters, and needs forces="service".')
        for key in ("not_covered", "requires"):
            if isinstance(getattr(self, key), str):
                raise PluginError(f"{key} is a list of texts, not one text.")

    @property
    def rules(self) -> tuple[Rule, ...]:
        """The rules declared with `rule`, in that order."""
        return tuple(self._rules)

    def rule(
        self,
        name: str,
        *,
        title: str,
        clause: str,
        kind: Kind,
        heading: str | None = None,
        mode: str | None = None,
    ) -> Callable[[RuleFunction], RuleFunction]:
        """Declare a function as a rule. Its annotations say what each argument stands for.

        `clause` is the number of the clause in the document, and `heading` its title there.
        Rules with one failure `mode`, such as "shear", stand side by side in a comparison.
        """

        def declare(function: RuleFunction) -> RuleFunction:
            if any(rule.name == name for rule in self._rules):
                raise PluginError(f"the rule {self.id}/{name} is declared twice. Rename one.")
            rule = Rule(
                name=name,
                title=title,
                clause=clause,
                heading=heading,
                kind=kind,
                mode=mode,
                _function=function,
            )
            self._rules.append(rule)
            return function

        return declare

    def add_deflection_rule(self, *, clause: str, heading: str | None = None) -> None:
        """Add the rule `deflection`, which holds a steel member to its `deflection_limit`."""
        self.rule(
            "deflection",
            title="Deflection",
            clause=clause,
            heading=heading,
            kind="serviceability",
            mode=DEFLECTION,
        )(check_deflection)

    def trait(self, name: str, description: str) -> Callable[[TraitFunction], TraitFunction]:
        """Declare a condition on a member, by which a ruleset can choose the owner of a check.

        The function takes the arguments that a rule does, but cannot depend on the forces.
        `description` completes "because …".
        """

        def declare(function: TraitFunction) -> TraitFunction:
            if check_name("a trait's name", name) in self._traits:
                raise PluginError(f"the trait {self.id}/{name} is declared twice. Rename one.")
            self._traits[name] = Trait(description, function)
            return function

        return declare

    def hook(self, function: HookFunction) -> HookFunction:
        """Declare a function as the plugin's implementation of the hook that it is named after."""
        name = function.__name__
        known = [each for each in vars(Hooks) if each.startswith("clausewise_")]
        if name not in known:
            raise PluginError(f'there is no hook "{name}". {suggest(name, known)}')
        if name in self._hooks:
            raise PluginError(f"the hook {name} is implemented twice. Merge the two.")
        self._hooks[name] = hookimpl(function)
        return function

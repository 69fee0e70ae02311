"""One plugin's share of the plan for one group of members."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from clausewise._base.errors import PluginError
from clausewise._engine.combinations.combine import HOOK
from clausewise._graph.evaluate import Array, Evaluator
from clausewise._graph.trace import Printed
from clausewise._graph.verdict import Verdict
from clausewise._model.fields import Inputs, Value
from clausewise._model.loads.derived_values import DERIVED_SCOPES
from clausewise._model.sections.section import Section
from clausewise._model.values import Columns, Scopes, Table
from clausewise._read.rulesets.resolver import Selected


@dataclass(frozen=True, eq=False)
class PluginPlan:
    """One plugin's rules for one group. A rule that is not written for the group has no graph."""

    selected: Selected
    graphs: Mapping[str, Verdict | None]
    columns: Columns
    values: Evaluator
    # Why the plugin cannot use the rows, if it cannot.
    mismatch: str | None
    # What the plugin multiplies combined service forces by, if it takes design forces.
    load_factor: float
    # The rules that are checked in derived rows, each with the scope of its values.
    derived: Mapping[str, str]
    printed: Printed = field(default_factory=dict)
    reused: set[bytes] = field(default_factory=set)
    # By digest, whether a node reads its forces only off the diagram.
    by_stretch: dict[bytes, bool] = field(default_factory=dict)

    @property
    def single_factor(self) -> float:
        """The one factor that holds the safety against all loads alike; 1 if there is none."""
        key = self.selected.plugin.manifest.safety
        value = self.selected.parameters.values.get(key) if key and not self.mismatch else None
        return value if isinstance(value, float) else self.load_factor


def make_plugin_plan(
    selected: Selected,
    kind: type[Section],
    members: list[Scopes],
    known: dict[bytes, Array],
    level: str | None,
    combined: bool,
) -> PluginPlan:
    plugin = selected.plugin
    origin = "the load cases, combined" if combined else "loads.level"
    values: dict[str, Value] = {"combined": combined, **({"level": level} if level else {})}
    loads = Table("loads", Inputs, values, dict.fromkeys(values, origin))
    columns = Columns(members, {"parameters": selected.parameters, "loads": loads}, known)
    mismatch = None
    if level == "characteristic":
        mismatch = "the forces are characteristic, and no selected plugin combines load cases"
        if plugin.implements(HOOK):
            mismatch += f"; {plugin.id} may do so once its parameter load_factor is set"
    elif level == "design" and plugin.manifest.forces == "service":
        mismatch = f"{plugin.id} takes service forces, but these are design forces"
    graphs = {rule: plugin.graph(rule, kind) for rule in selected.rules}
    derived = {r: scope for r, g in graphs.items() if g and (scope := _derived_scope(r, g))}
    factor = selected.parameters.values.get("load_factor")
    if not (isinstance(factor, float) and (level, plugin.manifest.forces) == ("service", "design")):
        factor = 1.0
    return PluginPlan(selected, graphs, columns, Evaluator(columns), mismatch, factor, derived)


def _derived_scope(rule: str, graph: Verdict) -> str | None:
    scopes = {path.partition(".")[0] for path in graph.inputs}
    if scopes.isdisjoint(DERIVED_SCOPES):
        return None
    scope, *others = scopes & {*DERIVED_SCOPES, "forces", "diagram", "cases"}
    if others:
        raise PluginError(
            f"the rule {rule} takes its forces from more than one of Forces, Deflection and "
            "StressCycles. Write a rule for each."
        )
    return scope

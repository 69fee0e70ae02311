"""One rule at the governing rows of a group: each member's check, with its reason and its steps."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from typing import Any, NamedTuple, TypeVar

import numpy as np

from clausewise._engine.collect.calculation import calculate, key_of
from clausewise._engine.collect.watched import Watched
from clausewise._engine.combinations.combine import spelt, terms_of
from clausewise._engine.diagrams.critical import CriticalMoments
from clausewise._engine.diagrams.diagrams import Diagrams
from clausewise._engine.diagrams.origins import origins_in
from clausewise._engine.owners import Claim, claim_on
from clausewise._engine.plan import GroupPlan, Plan
from clausewise._engine.plugin_plan import PluginPlan
from clausewise._engine.sweep.batches import NO_ROW, Batch
from clausewise._engine.sweep.sweep import Findings
from clausewise._graph.evaluate import TRUE, UNKNOWN, Array
from clausewise._graph.judge import outcome
from clausewise._graph.nodes import Node
from clausewise._graph.rowwise import RowEvaluator
from clausewise._graph.trace import Row
from clausewise._graph.verdict import Caution, Note, Verdict, no_formula, not_applicable
from clausewise._model.loads.diagram_values import DiagramValue
from clausewise._model.loads.forces import SHEARS, Extreme
from clausewise._model.structure import Flags, Indices
from clausewise._result.result import Calculation, Check, Input, Status

ENVELOPE = (
    "some rows are the Max or Min of an envelope, whose forces do not act together: a mix of the "
    "two may be worse than either"
)
UNFIT = {
    moment: f"{shear} does not fit {moment} in case {{case}}: it should be the slope "
    f"{'−' * (sign < 0)}d{moment}/dx. So {moment} between the stations was found from the moments "
    f"alone. Check the signs of both: a reversed {moment} puts the wrong side in compression"
    for moment, (shear, sign) in SHEARS.items()
}
_SPACING, _OR_SUPPORTS = "lateral_support_spacing", "; lateral_supports also gives the spacing"
# The rows of its governing diagrams that each rule may keep in memory.
_MOST_KEPT_ROWS = 500_000
Made = TypeVar("Made")
Place = tuple[str | None, float | None]
# A check's notes and cautions, and the reason of the guard that settles it.
Said = tuple[tuple[str, ...], tuple[str, ...], str | None]


def places(batch: Batch, load_factor: float = 1) -> list[Place]:
    """The case of each row, with the factor that a rule puts on it, and its station in metres."""
    cases, names = batch.column(batch.rows.case, NO_ROW).astype(np.intp).tolist(), {}
    for index in set(cases) - {NO_ROW}:
        case = batch.rows.cases[index]
        names[index] = (
            spelt(case.terms, load_factor) if case.terms and load_factor != 1 else case.name
        )
    stations = (batch.x / 1000).tolist()
    return [
        (names.get(case), None if x != x else x) for case, x in zip(cases, stations, strict=True)
    ]


def quickly(kind: type[Made], fields: dict[str, Any]) -> Made:
    """A frozen dataclass from all its fields, five times as fast as by its own constructor."""
    made = object.__new__(kind)
    object.__setattr__(made, "__dict__", fields)
    return made


def _joined(notes: Iterable[Note]) -> list[str]:
    texts = defaultdict(list)
    for each in notes:
        texts[each.topic, None if each.topic else each.text].append(each.text)
    return [text or f"{topic}: {', '.join(parts)}" for (topic, text), parts in texts.items()]


def _set_aside(check: Callable[..., Check], claim: Claim, member: int) -> Check:
    """The check of a rule whose place another takes. It shows the trait that decided so."""
    reason = f"the ruleset checks {claim.owner.check} by {claim.owner.rule} instead"
    if claim.evidence is None:
        return check(reason=reason)
    plugin_plan, condition = claim.evidence
    graph = no_formula(reason, unless=[not_applicable(condition, reason)])
    return check(
        reason=f"{reason}, because {claim.because}",
        _calculate=partial(calculate, plugin_plan, graph, Row(plugin_plan.values, member), member),
    )


class Deferred(NamedTuple):
    """A member's calculation, to be traced when it is called for."""

    rule: "RuleChecks"
    member: int

    def __call__(self) -> Calculation:
        return self.rule.calculation(self.member)


class RuleChecks:
    """Evaluates a rule once more, on one row per member, and keeps the values for the trace.

    `cautions` are the engine's own. Each has the force whose rules carry it, or None for any
    force, and its members.
    """

    def __init__(
        self,
        plan: Plan,
        group: GroupPlan,
        plugin_plan: PluginPlan,
        rule_id: str,
        found: Findings,
        waivers: Mapping[str, str],
        cautions: Mapping[str, tuple[str | None, Flags]],
    ) -> None:
        self._cautions = cautions
        self._plan, self._group, self._plugin_plan, self._rule = plan, group, plugin_plan, rule_id
        self._found, self._waivers = found, waivers
        self._graph, self._worst = plugin_plan.graphs[rule_id], found.governing[rule_id]
        self.score, self.governing_rows = self._worst.score, self._worst.row
        #: Cautions with a wording of their own, by member.
        self.member_cautions: dict[int, str] = {}
        self.load_dependent = bool(self._graph and self._graph.forces)
        self.load_factor = plugin_plan.load_factor
        self._reasons: dict[int, str] = {}
        self._won = group.division.won.get(rule_id, ())
        self._lost = group.division.lost.get(rule_id, ())

    @cached_property
    def _batch(self) -> Batch:
        return Batch(self._plan.rows, self._group, np.arange(len(self._worst.row)), self._worst.row)

    @cached_property
    def _values(self) -> RowEvaluator:
        return self._batch.evaluator(self._plugin_plan)

    @cached_property
    def _common(self) -> dict[str, Any]:
        plugin = self._plugin_plan.selected.plugin
        rule = plugin.rules[self._rule]
        return {
            "rule": self._rule,
            "title": rule.title,
            "kind": rule.kind,
            "mode": rule.mode,
            "reference": plugin.reference(self._rule),
            "fingerprint": self._graph.fingerprint if self._graph else None,
            "load_dependent": self.load_dependent,
        }

    @cached_property
    def _outcomes(self) -> list[tuple[float, Place, Said]]:
        """Each member's score, place, and what is said of it."""
        graph, count = self._graph, len(self._worst.row)
        assert graph is not None
        at = self._places() if graph.per_row else [(None, None)] * count
        found = list(zip(self._worst.score.tolist(), at, self._remarks(graph), strict=True))
        if self._batch.rows_in_diagrams > _MOST_KEPT_ROWS:
            for name in ("_batch", "_values"):  # they are made again if the steps are asked for
                vars(self).pop(name, None)
        return found

    def _with_its_case(self, caution: str, member: int) -> str:
        """A shear that does not fit its moment is shown by one case."""
        for moment in (key for key, text in UNFIT.items() if text == caution):
            rows, row = self._plan.rows, self._found.unfit[moment].row[member : member + 1]
            return caution.format(case=rows.cases[rows.case[row][0]].name)
        return caution

    def _places(self) -> list[Place]:
        return places(self._batch, self._plugin_plan.load_factor)

    def _in_any_row(self, caution: Caution) -> Array:
        return np.asarray(self._found.warned[self._rule, caution].row != NO_ROW)

    def _engine_cautions(self, graph: Verdict) -> dict[str, Flags]:
        """The members that get each."""
        rows, made = self._plan.rows, self._worst.score >= 0
        enveloped = np.array([case.envelope and len(graph.forces) > 1 for case in rows.cases], bool)
        mixed = rows.members_with(enveloped, len(self._group.place))[self._group.indices]
        unfit = {text: (e, self._found.unfit[e].row != NO_ROW) for e, text in UNFIT.items()}
        return {
            **{
                text: own & made & (e in graph.forces if e else self.load_dependent)
                for text, (e, own) in self._cautions.items()
            },
            ENVELOPE: mixed & made,
            **{text: own & made & (e in graph.forces) for text, (e, own) in unfit.items()},
        }

    def _guards(self, graph: Verdict) -> Iterator[Array]:
        """Their truths, up to the first after which no member is left to the next."""
        for guard in graph.guards:
            yield (truth := self._values(guard.when))
            if truth.min() >= UNKNOWN:
                return

    def _remarks(self, graph: Verdict) -> list[Said]:
        """Worded once for all members whose conditions are alike."""
        general = self._engine_cautions(graph)
        cautions = [*(each.text for each in graph.cautions), *general]
        truths: list[Array] = [
            *(self._values(each.when) for each in graph.notes),
            *(self._in_any_row(e) if e.any_row else self._values(e.when) for e in graph.cautions),
            *general.values(),
            *self._guards(graph),
        ]
        table = np.empty((len(self._worst.row), len(truths)), dtype=np.int8)
        for column, truth in enumerate(truths):
            table[:, column] = truth

        def worded(line: Sequence[int]) -> Said:
            rest = iter(line)
            notes = _joined([each for each in graph.notes if next(rest) == TRUE])
            raised = dict.fromkeys([text for text in cautions if next(rest) == TRUE])
            hits = (
                (truth, guard)
                for truth, guard in zip(rest, graph.guards, strict=False)
                if truth >= UNKNOWN
            )
            truth, guard = next(hits, (UNKNOWN, None))
            return tuple(notes), tuple(raised), guard.reason if guard and truth == TRUE else None

        lines = table.view(f"V{len(truths)}").ravel().tolist()
        said = {line: worded(np.frombuffer(line, dtype=np.int8).tolist()) for line in set(lines)}
        return [said[line] for line in lines]

    def row(self, member: int) -> Row:
        return Row(self._values, member)

    def is_written_out(self, member: int) -> bool:
        """Whether the member's calculation has more steps than the rule's graph."""
        return False

    def printed(self, member: int) -> tuple[Verdict, Row]:
        """The graph as a member's calculation shows it, and its values."""
        assert self._graph is not None
        return self._graph, self.row(member)

    def check(self, member: int, made: dict[object, Check], keep: bool = True) -> Check:
        """The caller keeps what is `made`: a cycle through here would keep the rows in memory."""
        waiver = self._waivers.get(self._group.names[member]) if self._waivers else None
        key = waiver if self._graph is None else member
        if (found := made.get(key)) is None:
            found = self._make(member, waiver)
            if keep or self._graph is None:
                made[key] = found
        return found

    def _make(self, member: int, waiver: str | None) -> Check:
        graph = self._graph
        lost = claim_on(self._lost, member) if self._lost else None
        if graph is None or lost:
            idle = partial(
                Check,
                **self._common,
                status=Status.NOT_APPLICABLE,
                utilisation=None,
                waiver=waiver,
                case=None,
                x=None,
                cautions=(),
            )
            if graph is not None and lost:
                return _set_aside(idle, lost, member)
            return idle(reason=f"the rule is not written for a {self._group.kind.kind} section")
        score, (case, x), (notes, cautions, reason) = self._outcomes[member]
        status, utilisation = outcome(score)
        if cautions:
            cautions = tuple(self._with_its_case(each, member) for each in cautions)
        if member in self.member_cautions:
            cautions = (*cautions, self.member_cautions[member])
        if self._won and (claim := claim_on(self._won, member)) and claim.because:
            notes = (
                f"{self._plugin_plan.selected.plugin.id} is chosen because {claim.because}",
                *notes,
            )
        if utilisation is None and reason is None:
            reason = self._shared_reason(status, member)
        own = {
            "status": status,
            "utilisation": utilisation,
            "case": case,
            "x": x,
            "reason": reason if utilisation is None else None,
            "cautions": cautions,
            "notes": notes,
            "waiver": waiver,
            "_calculate": Deferred(self, member),
        }
        return quickly(Check, self._common | own)

    def calculation(self, member: int, row: Row | None = None) -> Calculation:
        assert self._graph is not None
        terms, origin = partial(self.terms, member), partial(self._origin, member)
        row = row or self.row(member)
        found = calculate(self._plugin_plan, self._graph, row, member, terms, origin)
        solvers = {node.detail.name for node in self._graph.diagram_solvers}
        if any(run.name in solvers for step in found.steps for run in step.solvers):
            return found._replace(inputs=(*found.inputs, *filter(None, [self.assumed(member)])))
        return found

    def assumed(self, member: int) -> Input | None:
        """The supports with which a critical moment is worked out."""
        supports = self._group.placing.supports[member]
        if supports is None:
            return None
        return Input(
            symbol="supports",
            description=f"assumed for the critical moment: {supports.text()}",
            value="spaced" if supports.spacing else "placed",
            unit="",
            origin="the member's keys and its stations",
        )

    def terms(self, member: int, component: str) -> list[tuple[float, float]]:
        rows, row = self._plan.rows, int(self._worst.row[member])
        if row < len(rows) or rows.extremes is None or component not in rows.extremes.forces:
            return terms_of(rows, row % len(rows), component)
        place = np.array([self._batch.place_of(member)])
        forces = self._batch.located.diagrams.of_cases(component, place, rows.extremes.forces)
        return terms_of(rows, row % len(rows), component, forces[:, 0])

    def _origin(self, member: int, node: Node) -> str:
        return str(self.origins(node, np.array([member]))[0])

    def origins(self, node: Node, members: Indices) -> list[str]:
        """Where a force comes from, for members that have rows."""
        if isinstance(node.detail, DiagramValue):
            diagrams = self._batch.located.diagrams
            return origins_in(diagrams, node.detail, self._batch.places_of(members))
        between = (self._worst.row[members] >= len(self._plan.rows)).tolist()
        return ["force diagram, between the given rows" if each else "loads" for each in between]

    def diagram(self, member: int) -> tuple[Diagrams, int, CriticalMoments | None]:
        """The diagram that governs: among which it is, its number, and its critical moment."""
        assert self._graph is not None
        diagrams, nodes = self._batch.located.diagrams, self._graph.diagram_solvers
        own = int(diagrams.table.stations.diagram[self._batch.place_of(member)])
        return (
            diagrams,
            own,
            self._batch.critical_moments(self._plugin_plan, nodes[0]) if nodes else None,
        )

    def _missing_forces(self, member: int) -> str:
        if self._worst.row[member] == NO_ROW:
            return self._plan.no_forces
        reason = "the rule needs a force diagram that reaches from support to support"
        return self._plugin_plan.mismatch or reason

    def _shared_reason(self, status: Status, member: int) -> str:
        """Traced for one member, and kept for all for which that would take the same way."""
        if self.is_written_out(member):
            return self._reason(*self.printed(member), status, member)
        if member not in self._reasons:
            assert self._graph is not None
            watched = Watched(self._values)
            reason = self._reason(self._graph, Row(watched, member), status, member)
            fails, rowless = self._worst.score > 2, self._worst.row == NO_ROW
            alike = (fails == fails[member]) & (rowless == rowless[member]) & watched.like(member)
            self._reasons |= dict.fromkeys(np.flatnonzero(alike).tolist(), reason)
        return self._reasons[member]

    def _reason(self, graph: Verdict, row: Row, status: Status, member: int) -> str:
        """Why a check that no guard settles has no utilisation."""
        guard = row.deciding_guard(graph)
        blocked = graph.utilisation if guard is None else guard.when
        if isinstance(blocked, str):
            return blocked
        if status is Status.FAIL:
            return "there is no finite resistance to the demand"
        gaps = row.gaps(blocked)
        if gaps and all(isinstance(gap.detail, Extreme) for gap in gaps):
            return "the rule needs single load cases, and these forces are combined"
        if any(gap.op == "input" and gap.per_row for gap in gaps):
            return self._missing_forces(member)
        if missing := [key_of(self._plugin_plan, gap) for gap in gaps if gap.op in ("input", "is")]:
            keys = ", ".join(dict.fromkeys(missing))
            return f"missing input: {keys}" + (_OR_SUPPORTS * (_SPACING in missing))
        if solvers := [gap.detail.name for gap in gaps if gap.op == "solve"]:
            return f"the solver {solvers[0]} did not converge"
        steps = [gap.detail.symbol for gap in gaps if gap.op == "step"]
        return f"the formula gives no number{f' for {steps[0]}' if steps else ''}"

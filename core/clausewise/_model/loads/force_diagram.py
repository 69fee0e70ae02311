"""What a rule reads off a member's force diagram."""

from functools import cached_property
from typing import cast

from clausewise._graph.functions import maximum, minimum, step, where
from clausewise._graph.nodes import Condition, Expr
from clausewise._graph.verdict import Caution, Guard, Note, caution, incomplete, note
from clausewise._model.fields import QuantityInput, is_given, is_typed
from clausewise._model.loads import diagram_values
from clausewise._model.loads.diagram_values import Over, fact
from clausewise._model.loads.forces import COMPONENTS, Forces, raw_force
from clausewise._model.restraints import FREE_END, Restraints

_WITHIN = {"member": "between the member's ends", "span": "between the lateral supports"}
_ENVELOPING = (
    "the formula is for a straight diagram, so this is the ratio of the straight line that starts "
    "at the greatest moment and encloses the quarter points"
)
_BRACED = "the ratio of the worst stretch that is one buckling length long"


class ForceLine:
    """One force along a stretch. The values keep their signs, and need no stations."""

    def __init__(self, _over: Over, _component: str, _forces: Forces, /) -> None:
        self._over, self._component, self._forces = _over, _component, _forces

    def _given(self, what: str) -> Expr:
        return diagram_values.value(self._over, what, self._component)

    def _value(self, what: str) -> Expr:
        return self._forces._factored(self._given(what))

    @cached_property
    def greatest(self) -> Expr:
        """The value of the greatest size."""
        return self._value("greatest")

    @cached_property
    def highest(self) -> Expr:
        """The highest value: of N the greatest tension, and of My the greatest sagging."""
        return self._value("highest")

    @cached_property
    def lowest(self) -> Expr:
        """The lowest value: of N the greatest compression, and of My the greatest hogging."""
        return self._value("lowest")


class MomentLine(ForceLine):
    """A moment along a stretch. Its five ordinates have values only where the stretch is known."""

    @cached_property
    def compressing(self) -> Expr:
        """Of My, the greatest value of the sign that is being checked, with that sign.

        It may be smaller than `greatest`, to which a factor such as Cb or Cm refers.
        """
        return self._value("compressing")

    @cached_property
    def start(self) -> Expr:
        return self._value("start")

    @cached_property
    def quarter(self) -> Expr:
        return self._value("quarter")

    @cached_property
    def middle(self) -> Expr:
        return self._value("middle")

    @cached_property
    def three_quarter(self) -> Expr:
        return self._value("three_quarter")

    @cached_property
    def end(self) -> Expr:
        return self._value("end")

    @cached_property
    def loaded(self) -> Condition:
        """Whether loads act in the stretch: the moment leaves its chord by more than 1 %."""
        name, within = self._component, _WITHIN[self._over]
        said = f"loads bend {name} {within}", f"no load shows in {name} {within}"
        return fact(self._over, "loaded", *said, name)

    @cached_property
    def bulge(self) -> Expr:
        """How far the quarter points leave the chord, as a share of the greatest moment."""
        start, end = self._given("start"), self._given("end")
        away = (
            abs(self._given("quarter") - (3 * start + end) / 4),
            abs(self._given("middle") - (start + end) / 2),
            abs(self._given("three_quarter") - (start + 3 * end) / 4),
        )
        mark = self._component + (",s" if self._over == "span" else "")
        share = maximum(*away) / abs(self._given("greatest"))
        return step(f"δ_{mark}", share, "bulge of the moment diagram", supplied="its geometry")

    @cached_property
    def _lifted(self) -> Condition:
        """Of My, whether a load acts upwards: a quarter point hogs relative to its neighbours."""
        at = [self._given(each) for each in ("start", "quarter", "middle", "three_quarter", "end")]
        sag = minimum(*(at[n] - (at[n - 1] + at[n + 1]) / 2 for n in (1, 2, 3)))
        return sag < -0.01 * abs(self._given("greatest"))

    @cached_property
    def end_ratio(self) -> Expr:
        """The smaller over the larger end moment, negative if their signs differ."""
        start, end = self._given("start"), self._given("end")
        return where(abs(start) < abs(end), start / end, where(start == 0, 1, end / start))


class Stretch:
    """The whole member, or the span between two lateral supports, under one case."""

    #: Whether the diagram covers the stretch, so that its length and ordinates have values.
    known: Condition
    length: Expr
    N: ForceLine
    T: ForceLine
    My: MomentLine
    Mz: MomentLine

    def __init__(self, _over: Over, _forces: Forces, _known: Condition, /) -> None:
        self.known = _known
        self.length = diagram_values.length(_over)
        self.N = ForceLine(_over, "N", _forces)
        self.T = ForceLine(_over, "T", _forces)
        self.My = MomentLine(_over, "My", _forces)
        self.Mz = MomentLine(_over, "Mz", _forces)


class ForceDiagram:
    """The forces along a member under one case, as an argument of a rule.

    A rule that reads forces only from here is a member check. It is made once for each span and
    each flange that is compressed in it. In any other rule, `span` is the one that the row lies in.
    """

    #: Whether the rows make a diagram. An envelope does not, nor do rows without stations.
    exists: Condition
    member: Stretch
    #: Between the supports of the flange that is compressed; the member, if not `known`.
    span: Stretch
    #: Whether the member has an end that is not held sideways.
    has_free_end: Condition
    #: Whether some supports hold one flange alone.
    has_flange_supports: Condition
    #: Whether the diagram shows lateral supports of any kind between the member's ends.
    has_inner_supports: Condition

    def __init__(self, forces: Forces) -> None:
        member = Restraints()
        self._keys, self._forces = member, forces
        self.exists = fact("member", "exists", "there is a force diagram", "there is no diagram")
        covered = "the force diagram covers the member", "no force diagram covers the member"
        self.member = Stretch("member", forces, fact("member", "known", *covered))
        placed = (
            "the force diagram is known between the lateral supports",
            "no force diagram is known between the lateral supports",
        )
        self.span = Stretch("span", forces, fact("span", "known", *placed))
        self.has_free_end = is_given(FREE_END)
        inner = "supports stand between the member's ends", "no support stands between the ends"
        self.has_inner_supports = fact("member", "inner", *inner)
        self.has_flange_supports = (
            member.top_flange_supports.given | member.bottom_flange_supports.given
        )

    @cached_property
    def greatest(self) -> Forces:
        """The greatest compression, My and Mz in the member, joined as if they acted together.

        My is the greatest of the sign that is being checked. Without compression, N is the
        least tension.
        """
        return self._forces._with({name: diagram_values.joined(name) for name in COMPONENTS})

    @cached_property
    def unbraced_length(self) -> Expr:
        """The distance between the supports of the compressed flange."""
        return where(self.span.known, self.span.length, self._keys.lateral_support_spacing)

    @cached_property
    def overhangs(self) -> Condition:
        """Whether the span may have a free end, and so has no length between supports."""
        free = fact("span", "free", "the span has a free end", "the span is held at both ends")
        return self.has_free_end & (~self.span.known | free)

    @cached_property
    def moment_ratio(self) -> Expr:
        """ψ between the lateral supports, for formulas that assume a straight diagram.

        It is 1 if the moment peaks in the span, or if loads there may act above the shear centre,
        or lift it from below. The member's `moment_ratio` counts only where there is no diagram.
        """
        line, height = self.span.My, self._keys.load_height
        low = height.given & ~height.is_("top") & (height.is_("bottom") | (height <= 0))
        low &= ~line._lifted | (~height.is_("bottom") & (height == 0))
        return self._span_ratio(line, line._given("compressing"), low)

    @cached_property
    def moment_ratio_z(self) -> Expr:
        """The same of Mz, for a section that lies flat. Its loads may always destabilise it."""
        line = self.span.Mz
        peak = where(raw_force("Mz") >= 0, line._given("highest"), line._given("lowest"))
        return self._span_ratio(line, peak, None)

    def _span_ratio(self, line: MomentLine, peak: Expr, low: Condition | None) -> Expr:
        start, end = map(line._given, ("start", "end"))
        first, middle, last = map(line._given, ("quarter", "middle", "three_quarter"))

        def from_end(near: Expr, far: Expr, farthest: Expr) -> Expr:
            ratios = 4 * near / peak - 3, 2 * middle / peak - 1, (4 * far / peak - 1) / 3
            return minimum(maximum(*ratios, farthest / peak, -0.3), 1)

        enclosing = where(
            start / peak >= 0.99,
            from_end(first, last, end),
            where(end / peak >= 0.99, from_end(last, first, start), 1),
        )
        # Loads above the shear centre lose more than the gradient gains, unless they are light.
        lost = (peak == 0) | (line.bulge > 0.1 if low is None else ~low & (line.bulge > 0.1))
        symbol = "ψ_q" if line is self.span.My else "ψ_q,z"
        loaded = step(
            symbol, where(lost, 1, enclosing), "equivalent moment ratio", supplied=_ENVELOPING
        )
        found = where(line.loaded, loaded, line.end_ratio)
        return where(self.span.known, found, self._typed(self._keys.moment_ratio))

    def end_moment_ratio(
        self,
        axis: str,
        buckling_length: QuantityInput,
        *,
        sways: Condition | None = None,
        braced: Condition | None = None,
    ) -> Expr:
        """ψ about "y" or "z" for buckling under N and a moment. It ignores loads in the span.

        It is 1 if the diagram is shorter than the buckling length, unless the member `sways`.
        `braced` takes the place of `is_braced_within`.
        """
        line, typed = self._about(axis)
        share = buckling_length / self.member.length
        part = step(
            f"ψ_{axis},l", 1 - (1 - line.end_ratio) * share, "moment ratio", supplied=_BRACED
        )
        short = self.is_shorter(buckling_length)
        braced = self.is_braced_within(axis, buckling_length) if braced is None else braced
        found = where(braced, part, line.end_ratio)
        found = where(short if sways is None else short & ~sways, 1, found)
        return where(self.member.known, found, self._typed(typed))

    def is_shorter(self, buckling_length: QuantityInput) -> Condition:
        """Whether the diagram ends short of a buckling length, which sway can also cause."""
        return buckling_length.given & (self.member.length < 0.95 * buckling_length)

    def is_braced_within(self, axis: str, buckling_length: QuantityInput) -> Condition:
        """Whether a buckling length must come from braces between the member's ends.

        One fixed end shortens it only to 0.7 of the length.
        """
        braced = buckling_length < 0.69 * self.member.length
        if axis == "z":
            braced |= self.has_inner_supports & (buckling_length < self.member.length)
        return buckling_length.given & braced

    def _about(self, axis: str) -> tuple[MomentLine, QuantityInput]:
        return {
            "y": (self.member.My, self._keys.end_moment_ratio),
            "z": (self.member.Mz, self._keys.end_moment_ratio_z),
        }[axis]

    def _typed(self, ratio: Expr) -> Expr:
        return where(self.exists, 1, ratio)

    def overruled(self, typed: Expr, used: Expr, needed: Condition) -> Note:
        """A note that a member's key for a ratio is not the `used` one, which the diagram gave.

        Here and below, `needed` says where the rule depends on the matter.
        """
        key = cast(QuantityInput, typed).detail
        text = f"{key.key} is not used, because the force diagram gives another ratio"
        return note(is_typed(key) & self.exists & needed & (abs(typed - used) > 0.05), text)

    def guards(self, needed: Condition) -> list[Guard]:
        """For a rule that uses the lateral supports."""
        keys = self._keys
        unplaced = ~keys.lateral_support_spacing.given & ~self.has_free_end
        reason = 'lateral_supports needs two positions, and "ends" needs rows at two stations'
        return [incomplete(keys.lateral_supports.given & unplaced & needed, reason)]

    def cautions(self, needed: Condition) -> list[Caution]:
        """Likewise."""
        said = "an end has neither moment nor shear", "both ends carry a moment or a shear"
        assumed = ~self._keys.lateral_supports.given & ~self.has_free_end
        text = (
            "one end has neither moment nor shear, but is taken to be held sideways; if it is "
            "free, give free_end"
        )
        return [caution(assumed & fact("member", "idle_end", *said) & needed, text, any_row=True)]

"""The elastic critical forces of thin-walled members. The codes ask for them, and give none."""

from functools import cached_property
from typing import NoReturn

from clausewise._base.errors import PluginError
from clausewise._base.units.table import LENGTH, find_unit
from clausewise._beams.buckling import TOLERANCE
from clausewise._graph.functions import (
    constant,
    maximum,
    minimum,
    pi,
    sqrt,
    step,
    subscripted,
    where,
)
from clausewise._graph.nodes import Condition, Expr
from clausewise._graph.solver import Solver
from clausewise._graph.verdict import Caution, Guard, Note, caution, incomplete, note
from clausewise._model.loads.diagram_values import fact
from clausewise._model.loads.force_diagram import ForceDiagram
from clausewise._model.mechanics.formulas import moment_gradient_factor
from clausewise._model.mechanics.shear_centre import THEORY, Open, ShearCentre
from clausewise._model.mechanics.torsional_buckling import TorsionalBuckling
from clausewise._model.restraints import FREE_SPAN
from clausewise._model.sections.angle import Angle
from clausewise._model.sections.rolled import Tee
from clausewise._model.sections.walls import Flange, Walls
from clausewise._model.sections.welded import WeldedI

_FORKS = f"{THEORY}, with ends that are held against twist and free to warp"
_SOLVED = f"{THEORY}, solved by finite elements for this diagram and these supports"
_GRADIENT = "Salvadori's lower bound for a linear moment diagram"
_LOADED = (
    "the worst of a uniform moment, a simple span under a uniform load and a fixed one under a "
    "point load, by the three-factor formula"
)
_WAGNER = "a load in the span halves the benefit of the larger flange, and not the harm"
_ANGLE = (
    "a lower bound for any moment diagram, whichever way the legs point, if the loads all act "
    "in one direction"
)
# C1 and C2 of the two spans.
_LOAD_CASES = ((1.12, 0.46), (1.68, 1.65))


def _needs_the_diagram(*_: object) -> NoReturn:
    raise NotImplementedError("only the engine, which has the diagram, can run this solver")


# Its inputs are E, G, Iz, It, Iw, z_j, the heights of both flanges, and two heights of the loads,
# of which the worse counts.
lateral_buckling = Solver(
    "lateral_buckling",
    version="1",
    inputs=tuple(map(find_unit, ("MPa", "MPa", "mm4", "mm4", "mm6", *["mm"] * 5))),
    output=find_unit("Nmm"),
    tolerance=TOLERANCE,
    function=_needs_the_diagram,
    on_diagram=True,
)


class ElasticBuckling:
    """The critical moment and the critical forces of a member.

    It takes the `Walls` of an I-section or a box, or else a channel, a tee, an angle or a flat.
    """

    #: Whether the critical moment is solved for the diagram, and not bounded by a formula.
    #: An angle's is always a bound, and this then says only that its supports are known.
    solved: Condition
    #: Whether the height of the loads lowers the bound that stands in for the solution.
    destabilised: Condition

    def __init__(self, walls: Walls | Open, diagram: ForceDiagram, *, E: Expr, G: Expr) -> None:
        self._centre, self._E, self._G = ShearCentre(walls), E, G
        self._shape, self._walls = self._centre.section, self._centre.walls
        self._diagram, self._member = diagram, diagram._keys
        self.solved = fact(
            "member",
            "solved",
            "the force diagram reaches from support to support",
            "no force diagram reaches from support to support",
        )
        height, braced = self._member.load_height, self._member.braced_flange
        # Loads on a flange that is held sideways do not help to twist the beam.
        self._top_is_free = ~braced.is_("top", "both")
        seen = self._member.direct_flange_load | diagram.member.My.loaded
        above = (height.given & (height.is_("top") | (~height.is_("bottom") & (height > 0)))) | (
            ~height.given & seen
        )
        below = height.given & (height.is_("bottom") | (~height.is_("top") & (height < 0)))
        # Hogging may come from uplift, for which a low point of attack is the worse one.
        uplift = (diagram.greatest.My < 0) | (diagram.member.known & diagram.member.My._lifted)
        lifted = below & ~braced.is_("bottom", "both") & uplift
        self.destabilised = (self._top_is_free & above) | lifted
        if isinstance(self._shape, Angle):
            # The shape of a moment that is mere noise beside the other shows no loads.
            My, Mz = diagram.member.My, diagram.member.Mz
            seen = (My.loaded & (abs(My.greatest) > 0.01 * abs(Mz.greatest))) | (
                Mz.loaded & (abs(Mz.greatest) > 0.01 * abs(My.greatest))
            )
            declared = self._member.direct_flange_load | height.given
            self.destabilised = seen | declared | diagram.has_free_end

    @cached_property
    def _load_height(self) -> Expr:
        height, top = self._member.load_height, self._centre.top
        given = where(height.is_("bottom"), top - self._centre.depth, height)
        found = where(~height.given | height.is_("top"), top, given)
        return step("z_g", found, "height of the loads above the shear centre", supplied=THEORY)

    @cached_property
    def _uniform(self) -> tuple[Expr, Expr]:
        """The two factors of the critical value of a uniform moment between forks."""
        shape, spacing = self._shape, self._member.lateral_support_spacing
        free = Expr("input", (), LENGTH, FREE_SPAN, FREE_SPAN.path)
        length, inertia = where(self._diagram.has_free_end, free, spacing), shape.inertia_z
        if isinstance(shape, Angle):
            # A free span buckles like one of twice its length between forks.
            span = where(spacing.given | ~self.solved, spacing, self._diagram.member.length)
            length, inertia = where(self._diagram.has_free_end, 2 * free, span), shape.inertia_v
        euler = pi**2 * self._E * inertia / length**2
        euler = step("N_LT", euler, "Euler load of the longest span", supplied=_FORKS)
        twist = self._G * shape.torsion_constant / euler
        if (warping := self._centre.warping) is not None:
            twist = warping / inertia + twist
        return euler, step("c_LT", sqrt(twist), "radius of twist", supplied=_FORKS)

    @cached_property
    def _solution(self) -> Expr:
        shape, diagram, zero = self._shape, self._diagram, constant("0 mm")
        centre = self._centre
        warping = constant("0 mm6") if centre.warping is None else centre.warping
        z_j = step("z_j,0", zero, "Wagner's coefficient of equal flanges", supplied=THEORY)
        z_j = centre.if_monosymmetric(lambda: centre.wagner, z_j)
        z_g = self._load_height
        other = where(self._member.load_height.given, z_g, zero)
        other = step(
            "z_g,2", other, "second height of the loads; the worse one counts", supplied=THEORY
        )
        stiffnesses = self._E, self._G, shape.inertia_z, shape.torsion_constant, warping
        solved = lateral_buckling(*stiffnesses, z_j, *centre.flanges, z_g, other)
        solved = step("M_cr,1", solved, "critical value of the greatest My", supplied=_SOLVED)
        euler, radius = self._uniform
        uniform = step(
            "M_cr,0",
            euler * radius,
            "the same of a uniform moment in the longest span",
            supplied=_FORKS,
        )
        description = "equivalent C1, with all effects of the diagram, load height and supports"
        moment = step("C_1,eq", solved / uniform, description, supplied=THEORY) * uniform
        own, peak = abs(diagram.greatest.My), abs(diagram.member.My.greatest)
        return where(own < peak, moment * own / peak, moment)

    def _bound(self, sagging: bool, mark: str) -> Expr:
        """A closed form on the safe side, for a span between forks."""
        centre, (euler, radius) = self._centre, self._uniform

        def loaded(plain: Expr, z_j: Expr | None) -> Expr:
            cases = []
            for C_1, C_2 in _LOAD_CASES:
                offset = C_2 * abs(self._load_height)
                offset = offset if z_j is None else offset - z_j
                cases.append(C_1 * (sqrt(radius**2 + offset**2) - offset))
            symbol = subscripted("c_g" if z_j is None else "c_gj", mark)
            least = minimum(plain, *cases)
            return step(symbol, least, "lever arm under high loads", supplied=_LOADED)

        psi = self._diagram._typed(self._member.moment_ratio)
        C_1 = moment_gradient_factor(psi)
        C_1 = step("C_1", C_1, "factor for the moment diagram", supplied=_GRADIENT)
        lever = where(self.destabilised, loaded(radius, None), C_1 * radius)

        def monosymmetric() -> Expr:
            # C1 does not hold with Wagner's term, so unequal flanges gain nothing from a gradient.
            z_j = centre.wagner if sagging else -centre.wagner
            z_j = where(z_j > 0, 0.5 * z_j, z_j)
            z_j = step(
                subscripted("z_j", mark), z_j, "the part of it that is counted", supplied=_WAGNER
            )
            plain = sqrt(radius**2 + z_j**2) + z_j
            return where(self.destabilised, loaded(plain, z_j), plain)

        return euler * centre.if_monosymmetric(monosymmetric, lever)

    def _of_angle(self, angle: Angle) -> Expr:
        """Wagner's term and the height of the loads both count against the member."""
        height, (euler, radius) = self._member.load_height, self._uniform
        tips = maximum(*(abs(angle.corners[n][1] - angle.shear_centre_v) for n in (1, 3)))
        measured = height.given & ~height.is_("top") & ~height.is_("bottom")
        z_g = where(self.destabilised, where(measured, abs(height), tips), 0)
        z_g = step("z_g", z_g, "distance of the loads from the shear centre", supplied=THEORY)
        offset = step("c_j", abs(angle.wagner) + z_g, "unfavourable offset", supplied=_ANGLE)
        return euler * (sqrt(radius**2 + offset**2) - offset)

    def critical_moment(self, flange: Flange | bool) -> Expr:
        """The value at which the member buckles, of the greatest My that compresses this flange.

        A section without `Walls` takes true for sagging and false for hogging. For an angle, it is
        the moment about the major axis, of either sign.

        A rule's utilisation must not grow with it: the engine solves only for those diagrams that
        could govern if their critical moment were as low as a bound.
        """
        if isinstance(flange, Flange):
            sagging, mark = self._walls is not None and flange is self._walls.top, flange.mark
        else:
            differs = isinstance(self._shape, Tee | WeldedI)
            sagging, mark = flange, ("top" if flange else "bottom") if differs else ""
        if isinstance(self._shape, Angle):
            value = self._of_angle(self._shape)
        else:
            value = where(self.solved, self._solution, self._bound(sagging, mark))
        return step(subscripted("M_cr", mark), value, "elastic critical moment", supplied=THEORY)

    def guards(self, needed: Condition) -> list[Guard]:
        """For a rule that uses `critical_moment` where `needed` holds."""
        reason = (
            "a free end needs a force diagram that reaches it and has no moment there; if the end "
            'is held, add it or "ends" to lateral_supports'
        )
        return [
            *self._diagram.guards(needed),
            incomplete(self._diagram.has_free_end & ~self.solved & needed, reason),
        ]

    def cautions(self, needed: Condition) -> list[Caution]:
        """Likewise."""
        member, diagram = self._member, self._diagram
        # A ratio other than 1 claims a straight diagram, and so that no loads act in the span.
        unseen = ~self.solved & (diagram._typed(member.moment_ratio) == 1) & ~self.destabilised
        unknown = ~member.load_height.given & self._top_is_free
        text = "without load_height, any loads in the span are taken at the shear centre"
        return [
            caution(unknown & needed & unseen, text, any_row=True),
            *diagram.cautions(needed),
        ]

    def notes(self, needed: Condition) -> list[Note]:
        """Likewise."""
        diagram = self._diagram
        loaded = diagram.member.My.loaded | diagram.has_free_end
        return [
            note(
                needed & ~self._member.load_height.given & loaded,
                "without load_height, the loads act on the top flange or at the shear centre, "
                "whichever is worse",
            ),
            note(
                needed & diagram.exists & ~self.solved,
                "the stations do not reach from support to support, so Mcr is a lower bound",
            ),
            diagram.overruled(self._member.moment_ratio, diagram.moment_ratio, needed),
        ]

    def flexural_force(self, axis: str, length: Expr) -> Expr:
        """The Euler load about "y" or "z", or about an angle's principal axis "u" or "v"."""
        inertia = getattr(self._shape, f"inertia_{axis}")
        force = pi**2 * self._E * inertia / length**2
        return step(f"N_cr,{axis}", force, f"Euler load about {axis}", supplied=THEORY)

    def torsional_force(
        self,
        length: Expr,
        flexural_z: Expr,
        *,
        held_ends: Condition,
        flexural_v: Expr | None = None,
    ) -> Expr:
        """The axial force at which an open section twists, if held against that `length` apart.

        Unequal flanges and a tee couple this with `flexural_z`, the Euler load about z. For a
        channel give that about y in its place, and for an angle that about u, and `flexural_v`.
        If one flange alone is held sideways, the member twists about that flange. Unless
        `held_ends` holds, a free end of the member takes the place of `length`.
        """
        free_end = self._diagram.has_free_end & ~held_ends
        twisting = TorsionalBuckling(self._centre, length, free_end, E=self._E, G=self._G)
        if not isinstance(self._shape, Angle):
            return twisting.force(flexural_z)
        if flexural_v is None:
            raise PluginError("an angle's torsional_force needs flexural_v as well.")
        return twisting.of_angle(self._shape, flexural_z, flexural_v)

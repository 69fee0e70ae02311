"""5.1.5 to 5.1.7, and their counterparts for classes 3 and 4: several forces in one section."""

from functools import cached_property, partial

from clausewise.authoring import (
    Channel,
    Condition,
    Expr,
    Flange,
    RectangularHollow,
    RolledI,
    Verdict,
    Walled,
    WeldedI,
    maximum,
    minimum,
    not_applicable,
    step,
    verify,
    where,
)
from clausewise_en1993_1_1_2005 import plastic_shares

from ._kinds import Round
from ._manifest import plugin
from ._section import CrossSection
from ._shear import Shear

_WEB = "as in (43), (53) and (61), the web keeps the share 1 − (V/V_Rd)² of its resistance"
_WHOLE = "on the safe side, the whole section keeps only the share 1 − (V/V_Rd)²"
_TURNED = "as for Vz by (43), (53) and (61), with the tube turned by a right angle"
_LOW = "the shear is at most half its resistance"


def _linear(section: CrossSection, n: Expr, M_y: Expr, M_z: Expr) -> Expr:
    forces = section.forces
    total = n + abs(forces.My) / M_y
    total = where(forces.Mz == 0, total, total + abs(forces.Mz) / M_z)
    return section.with_shift(total, "yz")


class Direct:
    """N, My and Mz together."""

    def __init__(self, section: CrossSection) -> None:
        self._section, forces, shape = section, section.forces, section.shape
        self.N_Rd = where(forces.N < 0, section.N_c, section.N_t)
        n = step("n", abs(forces.N) / self.N_Rd, "share of the resistance to N", clause="5.1.6.2")
        linear = _linear(section, n, section.M_y, section.M_z)
        used = step("η_lin", linear, "sum of the shares", clause="(44), (54), (60)")
        if isinstance(shape, RolledI | WeldedI | RectangularHollow):
            # One restatement ends these formulas at 0.9, so they are confirmed only that far.
            has_formula = section.plastic & (n <= 0.9) & ((forces.My != 0) | (forces.Mz != 0))
            if section.uneven is not None:
                has_formula &= ~section.uneven
            used = where(has_formula, self._plastic(n), used)  # jumps: (44) is a safe bound
        self.used = used

    def _plastic(self, n: Expr) -> Expr:
        section, forces = self._section, self._section.forces
        left_y, left_z = plastic_shares(section.plates, n, section.shape.area)
        clause = "(45)" if section.plates.closed else "(46), (47)"
        M_y = step("M_y,N,Rd", section.M_y * left_y, "resistance to My with N", clause="(45)")
        M_z = step("M_z,N,Rd", section.M_z * left_z, "resistance to Mz with N", clause=clause)
        m_y = step("m_y", abs(forces.My) / M_y, "share of My", clause="(48)")
        m_z = step("m_z", abs(forces.Mz) / M_z, "share of Mz", clause="(48)")
        if section.plates.closed:
            # The restatements print 1.13 and 1.33. The first gives the lower exponent.
            alpha = minimum(1.66 / (1 - 1.13 * n**2), 6)
            alpha = step("α_N", alpha, "exponent for My and Mz", clause="5.1.6.4")
            both = m_y**alpha + m_z**alpha
        else:
            beta = step("β_N", maximum(5 * n, 1.1), "exponent for Mz", clause="5.1.6.4")
            both = m_y**2 + m_z**beta
        both = step("η_yz", both, "sum of the powers", clause="(48)")
        # A power of one share alone is no ratio of force to resistance.
        uniaxial = minimum(m_y, m_z) <= section.material.negligible_share / 10
        used = where(uniaxial, maximum(m_y, m_z), maximum(m_y, m_z, both))  # jumps: beyond 1 only
        return step("η_pl", used, "the greatest of the shares and their sum", clause="(48)")


class Sheared:
    """What is left for N, My and Mz where a shear force exceeds half its resistance."""

    def __init__(self, section: CrossSection, shear: Shear, direct: Direct) -> None:
        self._section, self._shear, self._direct = section, shear, direct
        self._round = isinstance(section.shape, Round)
        self.high_z = shear.share_z > 0.5
        self.high: Condition = self.high_z if self._round else self.high_z | (shear.share_y > 0.5)
        self.overloaded = shear.share_z >= 1
        if not self._round:
            self.overloaded |= shear.share_y >= 1
        self._kept = step(
            "r_V", 1 - shear.share_z**2, "share that the web keeps", clause="(43), (53), (61)"
        )

    @cached_property
    def M_f(self) -> Expr:
        section, plates = self._section, self._section.plates

        def flanges(flange: Flange) -> Expr:
            lesser = flange.width * flange.thickness - section.effective.flange_loss[flange]
            if plates.uneven is not None:
                lesser = minimum(lesser, plates.area(plates.opposite(flange)))
            return section.material.resistance(lesser * plates.flange_distance)

        M_f = minimum(plates.compressed(section.forces.My, flanges), section.M_y)
        return step("M_f,Rd", M_f, "moment that the flanges resist", supplied=_WEB)

    @cached_property
    def M_y(self) -> Expr:
        section, shape = self._section, self._section.shape
        if isinstance(shape, Channel):
            return self._of_channel(shape)
        if not section.walled:
            return step("M_V,Rd", self._kept * section.M_y, "resistance to My", supplied=_WHOLE)
        plates = section.plates
        general = self.M_f + (section.M_y - self.M_f) * self._kept
        general = step("M_V,g,Rd", general, "resistance to My with shear", supplied=_WEB)

        depth = shape.h - 3 * shape.t if isinstance(shape, RectangularHollow) else plates.web_depth
        top = plates.top
        divisor = where(section.plastic, 4, 6)  # jumps: between classes
        stated = section.material.resistance(
            top.width * top.thickness * plates.flange_distance
            + depth**2 * plates.webs / divisor * self._kept
        )
        stated = minimum(stated, section.M_y)
        stated = step("M_V,Rd", stated, "resistance to My with shear", clause="(43), (53)")
        other = section.slender if plates.uneven is None else section.slender | plates.uneven
        return where(other, general, stated)

    def _of_channel(self, shape: Channel) -> Expr:
        section = self._section
        divisor = where(section.plastic, 4, 6)  # jumps: between classes
        web = section.material.resistance(shape.flange_distance**2 * shape.tw / divisor)
        # Of an effective section, the flanges' part is not known.
        web = where(section.slender, section.M_y, web)  # jumps: between classes
        web = step("M_w,Rd", web, "part of the resistance that shear lowers", supplied=_WEB)
        return step("M_V,Rd", section.M_y - (1 - self._kept) * web, "what is left", supplied=_WEB)

    @cached_property
    def _unsheared(self) -> Expr:
        section = self._section
        return _linear(section, abs(section.forces.N) / self._direct.N_Rd, section.M_y, section.M_z)

    @property
    def loss(self) -> Expr:
        """The factor by which the shear forces raise the linear sum."""
        return self.used / self._unsheared

    @cached_property
    def used(self) -> Expr:
        """The linear sum (44), with the resistances that both shear forces leave."""
        section, shear, unsheared = self._section, self._shear, self._unsheared
        webbed = section.walled or isinstance(section.shape, Channel)
        reduced = self._without_web() if webbed else unsheared / self._kept
        total = where(self.high_z, reduced, unsheared)  # jumps: 5.1.5.1
        if not self._round:
            kept = step("r_V,y", 1 - shear.share_y**2, "share that Vy leaves", supplied=_WHOLE)
            with_Vy = total / kept
            if isinstance(section.shape, RectangularHollow):
                turned = self._without_flanges(section.shape)
                with_Vy = where(self.high_z, with_Vy, turned)  # jumps: 5.1.5.1
            total = where(shear.share_y > 0.5, with_Vy, total)  # jumps: 5.1.5.1
        origin = _WEB if webbed else _WHOLE
        return step("η_V", total, "sum of the shares, with shear", supplied=origin)

    def _left(self, lost: Expr, arm: Expr, plastic_modulus: Expr, inertia: Expr) -> Expr:
        """The share of a moment's resistance that is left if its two chords lose this area."""
        plastic, elastic = lost * arm / plastic_modulus, lost * arm**2 / inertia
        return 1 - where(self._section.plastic, plastic, elastic)  # jumps: between classes

    def _without_web(self) -> Expr:
        section, shape, M_z = self._section, self._section.shape, self._section.M_z
        assert isinstance(shape, Walled | Channel)
        lost = (1 - self._kept) * shape.web_area
        N_V = self._direct.N_Rd * (1 - lost / shape.area)
        N_V = step("N_V,Rd", N_V, "resistance to N", supplied=_WEB)
        if isinstance(shape, Channel):
            # Its web is one of the two chords for Mz.
            M_z = step("M_z,V,Rd", self._kept * M_z, "resistance to Mz", supplied=_WHOLE)
        elif (arm := section.plates.web_arm) is not None:
            M_z = M_z * self._left(lost, arm, shape.plastic_modulus_z, shape.inertia_z)
            M_z = step("M_z,V,Rd", M_z, "resistance to Mz", supplied=_WEB)
        return _linear(section, abs(section.forces.N) / N_V, self.M_y, M_z)

    def _without_flanges(self, tube: RectangularHollow) -> Expr:
        """The same with y and z exchanged: the flanges of a tube are its webs for Vy."""
        section, resistance = self._section, self._section.material.resistance
        h, b, t, named = tube.h, tube.b, tube.t, partial(step, supplied=_TURNED)
        kept = named("r_V,f", 1 - self._shear.share_y**2, "share that the flanges keep")
        lost = (1 - kept) * 2 * t * tube.clear_width
        N_V = named("N_V,f,Rd", self._direct.N_Rd * (1 - lost / tube.area), "resistance to N")
        M_y = section.M_y * self._left(lost, (h - t) / 2, tube.plastic_modulus_y, tube.inertia_y)
        M_y = named("M_y,V,f,Rd", M_y, "resistance to My")

        M_w = minimum(resistance((h * t - section.effective.web_loss / 2) * (b - t)), section.M_z)
        M_w = named("M_w,z,Rd", M_w, "moment about z that the webs resist")
        divisor = where(section.plastic, 4, 6)  # jumps: between classes
        stated = resistance(h * t * (b - t) + (b - 3 * t) ** 2 * 2 * t / divisor * kept)
        M_z = where(  # jumps: between classes
            section.slender, M_w + (section.M_z - M_w) * kept, minimum(stated, section.M_z)
        )
        M_z = named("M_z,V,f,Rd", M_z, "resistance to Mz")
        return _linear(section, abs(section.forces.N) / N_V, M_y, M_z)


@plugin.rule(
    "bending-shear",
    title="Bending with shear",
    clause="5.1.5, 5.2.5, 5.3.6",
    kind="strength",
    mode="bending-shear",
)
def bending_shear(section: CrossSection, shear: Shear, sheared: Sheared) -> Verdict:
    forces = section.forces
    return verify(
        abs(forces.My),
        at_most=sheared.M_y,
        unless=[
            not_applicable(forces.My == 0, "there is no My"),
            not_applicable(~sheared.high_z, _LOW),
            not_applicable(shear.share_z > 1, "the section fails in shear alone"),
            *section.guards,
        ],
    )


@plugin.rule(
    "axial-bending",
    title="Bending with axial force, or about both axes",
    clause="5.1.6, 5.2.6, 5.3.5",
    kind="strength",
    mode="axial-bending",
)
def axial_bending(section: CrossSection, direct: Direct) -> Verdict:
    forces = section.forces
    has_N, has_My, has_Mz = forces.N != 0, forces.My != 0, forces.Mz != 0
    several = (has_N & (has_My | has_Mz)) | (has_My & has_Mz)
    if section.shifts is not None:
        several |= section.shifts
    return verify(
        direct.used,
        at_most=1,
        unless=[not_applicable(~several, "no two of N, My and Mz act together"), *section.guards],
        notes=section.notes(several, "the interaction"),
    )


@plugin.rule(
    "axial-bending-shear",
    title="Bending with axial force and shear",
    clause="5.1.7, 5.2.7, 5.3.7",
    kind="strength",
    mode="bending-shear",
)
def axial_bending_shear(section: CrossSection, sheared: Sheared) -> Verdict:
    forces = section.forces
    only_My = (forces.N == 0) & (forces.Mz == 0) & ((forces.My == 0) | (forces.Vy == 0))
    return verify(
        sheared.used,
        at_most=1,
        unless=[
            not_applicable(~sheared.high, _LOW),
            not_applicable(only_My, "there is no N or Mz"),
            not_applicable(sheared.overloaded, "the section fails in shear alone"),
            *section.guards,
        ],
    )

"""Bauwerksklassen und Lastfälle: the factors on the allowable stresses of class I, case H."""

from functools import cached_property

from clausewise.authoring import (
    Caution,
    Condition,
    Expr,
    Forces,
    Guard,
    caution,
    constant,
    minimum,
    out_of_scope,
    step,
    where,
)

from ._girder import Girder

# Any of these turns case H (main loads) into case HZ.
ADDITIONAL_LOADS = ("wind", "braking", "temperature", "shrinkage")

_UNKNOWN_STEEL = (
    "the rules for bridges are given only for steels 24/37 and 36/52, taken as those with fy of "
    "215 to 245 MPa and of 335 to 365 MPa"
)
_NO_FATIGUE = (
    "the member gives a stress ratio, but the paper reduces stresses for fatigue only in bridges, "
    "so the fatigue of this member is not checked"
)


class Classes:
    """Class I is a building, II a road bridge and III a railway bridge."""

    def __init__(self, girder: Girder, forces: Forces) -> None:
        structure = girder.member.structure
        self.road, self.railway = structure.is_("road-bridge"), structure.is_("railway-bridge")
        self.bridge = structure.is_("road-bridge", "railway-bridge")
        self.additional = forces.includes(*ADDITIONAL_LOADS)
        self.fatigue = self.bridge & ~self.additional
        ratios = girder.member.stress_ratio, girder.member.shear_stress_ratio
        normal, shear = (each.given & (each < 1) for each in ratios)
        #: For a rule that takes the fatigue factor.
        self.no_fatigue: Caution = caution(~self.bridge & (normal | shear), _NO_FATIGUE)
        # Where the key or the fatigue factor depends on the steel.
        self.strength_by_steel = self.railway | self.fatigue

        def between(low: int, high: int) -> Condition:
            return (girder.fy >= constant(f"{low} MPa")) & (girder.fy <= constant(f"{high} MPa"))

        # Wide enough for thick plates, and for a t/cm² converted as 98.1 or as 100 MPa.
        self._mild = between(215, 245)
        self._named = self._mild | between(335, 365)

    def by_steel(self, for_24_37: Expr | float, for_36_52: Expr | float) -> Expr:
        return where(self._mild, for_24_37, for_36_52)

    def steel_guard(self, needed: Condition) -> Guard:
        """For a rule that uses `by_steel` where `needed` holds."""
        return out_of_scope(needed & ~self._named, _UNKNOWN_STEEL)

    @property
    def strength_guard(self) -> Guard:
        """For a rule that uses both the key and the fatigue factor."""
        return self.steel_guard(self.strength_by_steel)

    @cached_property
    def key(self) -> Expr:
        """The Abänderungsschlüssel, which applies to every allowable stress of a)."""
        road_hz = step(
            "K_II",
            constant(9) / 8,
            "increase for case HZ in class II",
            corrected="the text grants the eighth to classes I and III, meaning I and II; and the "
            "key prints S(24/37) for steel 36/52, meaning S(36/52)",
            clause="Abschnitt b)",
        )
        others = where(self.additional, where(self.road, road_hz, constant(9) / 8), 1)
        railway = where(
            self.additional,
            self.by_steel(1, constant(2.1) / 2.4),
            self.by_steel(constant(1.4) / 1.6, constant(1.9) / 2.4),
        )
        return step(
            "K",
            where(self.railway, railway, others),
            "factor for class and load case",
            clause="Abschnitt b)",
        )

    def fatigue_factor(self, symbol: str, ratio: Expr) -> Expr:
        """R_erm for the stress ratio A/B. Only the stresses of a) 2, 3 and 4 take it."""

        def factor(mild: tuple[float, float], high: tuple[float, float]) -> Expr:
            return self.by_steel(
                constant(mild[0]) / mild[1] / (1 - 0.4 * ratio),
                constant(high[0]) / high[1] / (1 - 0.55 * ratio),
            )

        reduction = where(self.road, factor((1.4, 1.6), (1.8, 2.4)), factor((1.2, 1.4), (1.5, 1.9)))
        return step(
            symbol,
            where(self.fatigue, minimum(reduction, 1), 1),
            "fatigue factor R_erm",
            clause="Bemessungsregeln, Reduktionsfaktoren",
        )

"""4.5.3: what is left of a section of class 4, under each force alone."""

from functools import cached_property
from typing import NamedTuple

from clausewise.authoring import (
    Expr,
    Flange,
    maximum,
    minimum,
    sqrt,
    step,
    subscripted,
    where,
)
from clausewise_en1993_1_5_2006 import Plates, internal_share, plate_slenderness

from ._steel import GEOMETRY, Material

# Tabelle 9, under uniform compression.
_K_OUTSTAND, _K_INTERNAL = 0.426, 4.0
_EVERY_WALL = "(70) is for the compression flange of a box, and is taken for its webs too"


def open_share(width: Expr, t: Expr, material: Material, mark: str, *, outstand: bool) -> Expr:
    """ρ of a plate that is not the wall of a box, under uniform compression."""
    k = _K_OUTSTAND if outstand else _K_INTERNAL
    return _share(_slenderness(width, t, material, k, mark), mark)


def _slenderness(
    width: Expr, thickness: Expr, material: Material, k: Expr | float, mark: str
) -> Expr:
    value = plate_slenderness(width, thickness, material.epsilon, k)
    return step(subscripted("λ̄_P", mark), value, "plate slenderness", clause="4.5.3.3, Tabelle 9")


def _share(slenderness: Expr, mark: str) -> Expr:
    rho = minimum(0.9 / slenderness, 1)
    return step(subscripted("ρ", mark), rho, "effective share of the plate", clause="4.5.3.3")


class FlangeLoss(NamedTuple):
    """The widths that a compressed flange loses at each tip, and between the webs of a box."""

    tip: Expr | None
    middle: Expr | None


class EffectiveSection:
    """Its widths run between the centre lines of the plates, as 4.5.3.3 has them."""

    def __init__(self, plates: Plates, material: Material) -> None:
        self._plates, self._material, self._shape = plates, material, plates.section
        self._web = plates.flange_distance
        self.losses = {flange: self._losses(flange) for flange in plates.flanges}
        self.flange_loss = {flange: self._flange_loss(flange) for flange in plates.flanges}
        rho = self._web_share(_K_INTERNAL, 1, "w")
        lost = self._lost("Δb_w", rho, self._web, "of the web in compression")
        self.web_loss = lost * plates.webs
        area = self._shape.area - plates.both(self.flange_loss.__getitem__) - self.web_loss
        self.area = step("A_eff", area, "effective area", supplied=GEOMETRY)
        self.modulus_y = {flange: self._modulus_y(flange) for flange in plates.flanges}

    @staticmethod
    def _lost(symbol: str, rho: Expr, width: Expr, where_from: str) -> Expr:
        return step(symbol, (1 - rho) * width, f"width lost {where_from}", clause="(11)")

    def _web_share(self, k: Expr | float, psi: Expr | float, mark: str) -> Expr:
        slenderness = _slenderness(self._web, self._plates.web_thickness, self._material, k, mark)
        if not self._plates.closed:
            return _share(slenderness, mark)
        rho, text = internal_share(slenderness, psi), "effective share of the plate"
        return step(subscripted("ρ", mark), rho, text, supplied=_EVERY_WALL)

    def _losses(self, flange: Flange) -> FlangeLoss:
        tip = middle = None
        t_w = self._plates.web_thickness
        if flange.outstand is not None:
            width = flange.outstand if flange.inner is None else flange.outstand + t_w / 2
            mark = ",".join(filter(None, ("o", flange.mark)))
            rho = open_share(width, flange.thickness, self._material, mark, outstand=True)
            tip = self._lost(f"Δb_{mark}", rho, width, "at each tip of the flange")
        if flange.inner is not None:
            width, mark = flange.inner + t_w, ",".join(filter(None, ("f", flange.mark)))
            slenderness = _slenderness(width, flange.thickness, self._material, _K_INTERNAL, mark)
            rho = internal_share(slenderness, 1)
            rho = step(f"ρ_{mark}", rho, "effective share of the plate", clause="(70)")
            middle = self._lost(f"Δb_{mark}", rho, width, "between the webs")
        return FlangeLoss(tip, middle)

    def _flange_loss(self, flange: Flange) -> Expr:
        tip, middle = self.losses[flange]
        first, *others = ([] if tip is None else [2 * tip]) + ([] if middle is None else [middle])
        lost = sum(others, first) * flange.thickness
        return flange.step("ΔA_f", lost, "area lost of the flange in compression", GEOMETRY)

    @cached_property
    def shift(self) -> Expr:
        """How far compression moves the centroid of a section with unequal flanges."""
        top, bottom = self._plates.top, self._plates.bottom
        up, down = (each.to_centroid - each.thickness / 2 for each in (top, bottom))
        moment = self.flange_loss[top] * up - self.flange_loss[bottom] * down
        moment += self.web_loss * (up - down) / 2
        return step("e_N", abs(moment) / self.area, "shift of the centroid", supplied=GEOMETRY)

    def _modulus_y(self, flange: Flange) -> Expr:
        """With this flange in compression. Depths count from its middle plane."""
        shape, lost, t = self._shape, self.flange_loss[flange], flange.thickness
        mark, gross = ",".join(filter(None, ("b", flange.mark))), flange.to_centroid - t / 2
        b_c = flange.step(
            "b_c",
            shape.area * gross / (shape.area - lost),
            "compressed depth of the web",
            "the stresses of the effective flange with the whole web",
        )
        # The formula of Tabelle 9 ends at −1.2, and its value there is safe beyond.
        psi = maximum(1 - self._web / b_c, -1.2)
        psi = step(f"ψ_{mark}", psi, "stress ratio of the web in bending", clause="Tabelle 9")
        k = 16 / (sqrt((1 + psi) ** 2 + 0.112 * (1 - psi) ** 2) + 1 + psi)
        k = step(f"k_{mark}", k, "buckling coefficient of the web", clause="Tabelle 9")
        hole = self._lost(f"Δb_{mark}", self._web_share(k, psi, mark), b_c, "of the web in bending")
        # Tabelle 10 leaves half of the effective width at either end of the compressed depth.
        web = flange.step("ΔA_b", hole * self._plates.webs, "area lost of the web", GEOMETRY)
        z = (shape.area * gross - web * b_c / 2) / (shape.area - lost - web)
        z = flange.step("z_eff", z, "depth of the effective centroid", GEOMETRY)
        inertia = (
            shape.inertia_y
            + shape.area * (z - gross) ** 2
            - web * ((z - b_c / 2) ** 2 + hole**2 / 12)
            - lost * (z**2 + t**2 / 12)
        )
        inertia = flange.step("I_eff", inertia, "effective second moment of area", GEOMETRY)
        fibre = maximum(z + t / 2, self._plates.depth - z - t / 2)
        return flange.step("W_eff,y", inertia / fibre, "effective modulus", GEOMETRY)

    @cached_property
    def modulus_z(self) -> Expr:
        plates, shape = self._plates, self._shape

        def of_flange(flange: Flange) -> Expr:
            (tip, middle), b = self.losses[flange], flange.width
            cubes = [] if tip is None else [b**3 - (b - 2 * tip) ** 3]
            first, *others = cubes + ([] if middle is None else [middle**3])
            return flange.thickness * sum(others, first) / 12

        lost = plates.both(of_flange)
        if plates.web_arm is not None:
            lost += self.web_loss * plates.web_arm**2
        return step(
            "W_eff,z",
            where(lost == 0, shape.modulus_z, shape.modulus_z * (1 - lost / shape.inertia_z)),
            "effective modulus about z",
            supplied="on the safe side, the effective section under uniform compression",
        )

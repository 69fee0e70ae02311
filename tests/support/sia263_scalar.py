"""SIA 263 for one row, in plain numbers (N and mm), written from the restatements.

A section is a list of rectangles without fillets, and an effective section is that list with
strips cut out. It shares no code with the plugin. A force is either zero or far from negligible.
"""

from dataclasses import dataclass, field
from math import hypot, inf, pi, sqrt

import numpy as np

E, G, GAMMA, GAMMA_2 = 210_000, 81_000, 1.05, 1.25
CURVES = {"a": (0.21, 300), "b": (0.34, 250), "c": (0.49, 200), "d": (0.76, 150)}


def properties(parts):
    """A, the centroid's height, Iy and Iz of rectangles (y, z, width, height, sign)."""
    y, z, b, h, sign = np.array(parts, float).T
    areas = sign * b * h
    centre = areas @ z / areas.sum()
    return areas.sum(), centre, areas @ ((z - centre) ** 2 + h**2 / 12), areas @ (y**2 + b**2 / 12)


def plastic_modulus(parts, axis):
    middle, size, width = np.array(parts, float).T[[1, 3, 2] if axis == "y" else [0, 2, 3]]

    def about(level):
        low, high = middle - size / 2 - level, middle + size / 2 - level
        return width @ (high * abs(high) - low * abs(low)) / 2

    edges = np.sort(np.r_[middle - size / 2, middle + size / 2])
    below = [width @ np.clip(edge - middle + size / 2, 0, size) for edge in edges]
    return about(np.interp(below[-1] / 2, below, edges))


def chi(slenderness, alpha, plateau=0.2):
    phi = (1 + alpha * (slenderness - plateau) + slenderness**2) / 2
    return min(1, 1 / (phi + sqrt(phi**2 - slenderness**2)))


def grade(ratio, limits):
    return 1 + sum(ratio > each for each in np.maximum.accumulate(limits))


def internal_limits(alpha, psi):
    plastic = [
        (a / (13 * alpha - 1) if alpha > 0.5 else b / alpha) if alpha > 0 else inf
        for a, b in ((396, 36), (456, 41.5))
    ]
    elastic = (
        inf
        if psi is None
        else 42 / (0.67 + 0.33 * psi)
        if psi > -1
        else 62 * (1 - psi) * sqrt(-psi)
    )
    return [*plastic, elastic]


@dataclass
class Row:
    """The compressed flange is on top, so My is not negative."""

    s: dict
    fy: float
    keys: dict = field(default_factory=dict)
    N: float = 0
    My: float = 0
    Mz: float = 0
    Vy: float = 0
    Vz: float = 0
    T: float = 0

    def __post_init__(self):
        s, self.kind = self.s, self.s["kind"]
        self.eps, self.fd, self.tau = sqrt(235 / self.fy), self.fy / GAMMA, self.fy / sqrt(3)
        self.round = self.kind == "circular-hollow"
        self.closed = self.kind in ("welded-box", "rectangular-hollow")
        self.uneven = "bf_bottom" in s
        if self.round:
            d, inner = s["d"], s["d"] - 2 * s["t"]
            self.A, self.Iy = pi * (d**2 - inner**2) / 4, pi * (d**4 - inner**4) / 64
            self.Iz, self.h, self.width = self.Iy, d, d
            self.Wel, self.Wpl = (
                dict.fromkeys("yz", w) for w in (2 * self.Iy / d, (d**3 - inner**3) / 6)
            )
            self.grade = grade(d / s["t"] / self.eps**2, (50, 70, 90))
            return
        self.tw, tf = s.get("tw") or s["t"], s.get("tf") or s["t"]
        self.b, self.t = s.get("bf") or s["b"], tf
        self.b2, self.t2 = s.get("bf_bottom", self.b), s.get("tf_bottom", tf)
        self.hw = s.get("hw") or s["h"] - 2 * tf
        self.h, self.width = self.hw + tf + self.t2, max(self.b, self.b2)
        self.hf = self.hw + (tf + self.t2) / 2
        self.arm = {"welded-box": s.get("b", 0) + self.tw, "rectangular-hollow": self.b - tf}.get(
            self.kind, 0
        ) / 2
        self.webs = sorted({-self.arm, self.arm})
        self.parts = [(0, self.h - tf / 2, self.b, tf, 1), (0, self.t2 / 2, self.b2, self.t2, 1)]
        self.parts += [(y, self.t2 + self.hw / 2, self.tw, self.hw, 1) for y in self.webs]
        self.A, self.zc, self.Iy, self.Iz = properties(self.parts)
        self.Wel = {"y": self.Iy / max(self.zc, self.h - self.zc), "z": 2 * self.Iz / self.width}
        self.Wpl = {axis: plastic_modulus(self.parts, axis) for axis in "yz"}
        self.flange_grade, self.grade = self._grades()

    def _flange_grade(self, b, t):
        if not self.closed:
            return grade((b - self.tw) / 2 / t / self.eps, (9, 10, 14))
        rim = (b - 2 * self.arm - self.tw) / 2
        return max(
            grade((2 * self.arm - self.tw) / t / self.eps, (33, 38, 42)),
            grade(rim / t / self.eps, (9, 10, 14)),
        )

    def _grades(self):
        flanges = self._flange_grade(self.b, self.t)
        if self.N < 0 or self.Mz:
            flanges = max(flanges, self._flange_grade(self.b2, self.t2))
        ratio, thick = self.hw / self.tw / self.eps, len(self.webs) * self.tw
        if self.closed and self.Mz and not self.My and not self.uneven:
            c = 2 * self.arm - self.tw
            mean, edge = -self.N / self.A, abs(self.Mz) * c / 2 / self.Iz
            limits = internal_limits(
                min(0.5 - self.N / (4 * c * self.t * self.fd), 1),
                (mean - edge) / (mean + edge) if mean + edge > 0 else None,
            )
            rim = (self.b - c) / 2 - self.tw
            flanges = max(
                grade(c / self.t / self.eps, limits), grade(rim / self.t / self.eps, (9, 10, 14))
            )
        if (self.N < 0 and not self.My) or (self.closed and self.Mz):
            web = grade(ratio, (33, 38, 42))
        elif not self.My:
            web = 1
        else:
            alpha = 0.5 + (self.b2 * self.t2 - self.b * self.t - self.N / self.fd) / (
                2 * self.hw * thick
            )
            top, bottom = (
                -self.N / self.A + self.My * (z - self.zc) / self.Iy
                for z in (self.t2 + self.hw, self.t2)
            )
            web = grade(ratio, internal_limits(min(alpha, 1), bottom / top if top > 0 else None))
        return flanges, max(flanges, web)

    def _rho(self, b, t, k, psi=1.0, internal=True):
        slenderness = b / t / (28.4 * self.eps * sqrt(k))
        if not (self.closed and internal):
            return min(0.9 / slenderness, 1)
        return (
            min((slenderness - 0.055 * (3 + psi)) / slenderness**2, 1) if slenderness > 0.6 else 1
        )

    def _flange_strips(self, z, b, t):
        tip = (1 - self._rho(b / 2 - self.arm, t, 0.426, internal=False)) * (b / 2 - self.arm)
        strips = [(side * (b - tip) / 2, z, tip, t, -1) for side in (-1, 1)]
        if self.closed:
            strips.append((0, z, (1 - self._rho(2 * self.arm, t, 4)) * 2 * self.arm, t, -1))
        return strips

    def _top_strips(self):
        return self._flange_strips(self.h - self.t / 2, self.b, self.t)

    def compressed(self):
        """The effective section under N."""
        lost = (1 - self._rho(self.hf, self.tw, 4)) * self.hf
        strips = self._top_strips() + self._flange_strips(self.t2 / 2, self.b2, self.t2)
        return (
            self.parts
            + strips
            + [(y, (self.t2 + self.hf) / 2, self.tw, lost, -1) for y in self.webs]
        )

    def bent_modulus(self):
        parts = self.parts + self._top_strips()
        top = self.h - self.t / 2
        depth = top - properties(parts)[1]
        psi = max(1 - self.hf / depth, -1.2)
        k = 16 / (hypot(1 + psi, sqrt(0.112) * (1 - psi)) + 1 + psi)
        lost = (1 - self._rho(self.hf, self.tw, k, psi)) * depth
        _, z, inertia, _ = properties(
            parts + [(y, top - depth / 2, self.tw, lost, -1) for y in self.webs]
        )
        return inertia / max(z, self.h - z)

    @property
    def area(self):
        return properties(self.compressed())[0] if self.grade == 4 else self.A

    def W(self, axis):
        alone = axis == "z" and not (self.round or self.closed or self.N or self.My)
        if self.grade <= 2 or (alone and self.flange_grade <= 2):
            return self.Wpl[axis]
        if self.grade == 3:
            return self.Wel[axis]
        if axis == "y":
            return self.bent_modulus()
        parts = [each for each in self.compressed() if self.closed or each[4] > 0 or each[0]]
        return 2 * properties(parts)[3] / self.width

    def m(self, axis):
        return abs(self.My if axis == "y" else self.Mz) / (self.W(axis) * self.fd)

    @property
    def n(self):
        return abs(self.N) / ((self.area if self.N < 0 else self.A) * self.fd)

    def m_shift(self):
        if not (self.uneven and self.grade == 4 and self.N < 0):
            return 0
        turned = self.s | {"bf": self.b2, "tf": self.t2, "bf_bottom": self.b, "tf_bottom": self.t}
        weaker = min(self.bent_modulus(), Row(turned, self.fy).bent_modulus())
        return -self.N * abs(properties(self.compressed())[1] - self.zc) / (weaker * self.fd)

    def direct(self):
        n, m_y, m_z = self.n, self.m("y"), self.m("z")
        if (
            self.grade > 2
            or self.uneven
            or self.kind in ("welded-box", "circular-hollow")
            or n > 0.9
            or not (m_y or m_z)
        ):
            return n + m_y + m_z + self.m_shift()
        a = min(1 - 2 * self.b * self.t / self.A, 0.5)
        m_y /= min((1 - n) / (1 - a / 2), 1)
        if self.closed:
            m_z /= min((1 - n) / (1 - min(1 - 2 * self.h * self.t / self.A, 0.5) / 2), 1)
            alpha = beta = min(1.66 / (1 - 1.13 * n**2), 6)
        else:
            m_z /= 1 - (max(n - a, 0) / (1 - a)) ** 2
            alpha, beta = 2, max(5 * n, 1.1)
        return max(m_y, m_z, m_y**alpha + m_z**beta if m_y and m_z else 0)

    def tau_cr(self, b, t, stiffened=False):
        aspect = self.keys.get("stiffener_spacing", inf) / b if stiffened else inf
        return (
            (5.34 + 4 / aspect**2 if aspect > 1 else 4 + 5.34 / aspect**2) * 0.9 * E * (t / b) ** 2
        )

    def tau_R(self, *panel):
        return min(0.9 * sqrt(self.tau_cr(*panel) * self.tau), self.tau)

    def v_z(self, buckling=True):
        if self.round:
            return (
                hypot(self.Vy, self.Vz)
                * GAMMA
                / (2 * self.s["t"] * (self.h - self.s["t"]) * self.tau)
            )
        stress = self.tau_R(self.hf, self.tw, True) if buckling else self.tau
        return abs(self.Vz) * GAMMA / (stress * self.hf * self.tw * len(self.webs))

    def v_y(self):
        if self.round:
            return 0
        thin = min(self.t, self.t2)
        force = (
            4 * self.arm * thin * self.tau_R(2 * self.arm, thin)
            if self.closed
            else (self.b * self.t + self.b2 * self.t2) * self.tau
        )
        return abs(self.Vy) * GAMMA / force

    def m_sheared(self):
        kept, W = 1 - self.v_z() ** 2, self.W("y")
        if self.round:
            return self.m("y") / kept
        if self.grade == 4 or self.uneven:
            top = self.b * self.t - sum(b * t for _, _, b, t, _ in self._top_strips())
            flanges = min(min(top, self.b2 * self.t2) * self.hf, W)
            return self.My / ((flanges + (W - flanges) * kept) * self.fd)
        depth = self.hw - self.t * (self.kind == "rectangular-hollow")
        web = depth**2 * self.tw * len(self.webs) / (4 if self.grade <= 2 else 6)
        return self.My / (min(self.b * self.t * self.hf + web * kept, W) * self.fd)

    def _turned(self):
        """The tube with y and z exchanged. It keeps the moduli, which are cruder about z."""
        s = self.s | {"h": self.s["b"], "b": self.s["h"]}
        turned = Row(s, self.fy, {}, self.N, abs(self.Mz), self.My, self.Vz, self.Vy)
        turned.W = lambda axis: self.W("z" if axis == "y" else "y")
        return turned

    def sheared(self):
        n, m_y, m_z, v = self.n, self.m("y"), self.m("z"), self.v_z()
        if self.round:
            return (n + m_y + m_z) / (1 - v**2)
        if self.kind == "rectangular-hollow" and v <= 0.5 < self.v_y():
            return self._turned().sheared()
        if v > 0.5:
            lost = v**2 * self.hw * self.tw * len(self.webs)
            chords = self.arm / self.Wpl["z"] if self.grade <= 2 else self.arm**2 / self.Iz
            n, m_y, m_z = n / (1 - lost / self.A), self.m_sheared(), m_z / (1 - lost * chords)
        return (n + m_y + m_z + self.m_shift()) / (1 - self.v_y() ** 2 if self.v_y() > 0.5 else 1)

    @property
    def It(self):
        if self.closed:
            return (
                4
                * (2 * self.arm * self.hf) ** 2
                / (2 * self.arm * (1 / self.t + 1 / self.t2) + 2 * self.hf / self.tw)
            )
        t, tw = self.t, self.tw
        if self.kind == "welded-i":
            return (self.b * t**3 + self.b2 * self.t2**3 + self.hw * tw**3) / 3
        junction = 2 * min(tw / t, t / tw) * 0.145 * (t + tw**2 / (4 * t)) ** 4
        return (2 * (self.b - 0.63 * t) * t**3 + self.hw * tw**3) / 3 + junction

    def m_T(self):
        if self.round:
            torque = 2 * self.Wel["y"] * self.tau
        elif self.closed:
            thin = min(self.t, self.t2)
            torque = (
                4
                * self.arm
                * self.hf
                * min(self.tw * self.tau_R(self.hf, self.tw), thin * self.tau_R(2 * self.arm, thin))
            )
        else:
            torque = self.It / max(self.t, self.t2, self.tw) * self.tau
        return abs(self.T) * GAMMA / torque

    def torsion(self):
        t, v = self.m_T(), max(self.v_z(), self.v_y())
        return max(hypot(self.sheared() if 0.5 < v < 1 else self.direct(), t), v + t)

    def net_section(self):
        holes, strength = self.keys["hole_area"], 0.9 * 1.4 * self.fy / GAMMA_2
        stress = max(self.N, 0) / (self.A - holes)
        for axis, moment, extent in (("y", self.My, self.h), ("z", self.Mz, self.width)):
            stress += abs(moment) / (self.W(axis) * (1 - holes * extent / self.Wpl[axis]))
        used = stress / strength
        if 0.5 < max(self.v_z(), self.v_y()) < 1:
            used *= self.sheared() / (self.n + self.m("y") + self.m("z") + self.m_shift())
        return hypot(used, self.m_T())

    def stiffeners(self):
        keys, b, t = self.keys, self.hf, self.tw
        pair, share = keys["stiffener_arrangement"] == "pair", 1
        if "stiffener_area" in keys:
            area, inertia = keys["stiffener_area"], keys["stiffener_inertia"] / (1 if pair else 4)
        else:
            w, s = keys["stiffener_width"], keys["stiffener_thickness"]
            area, inertia = (1 + pair) * w * s, s * (2 * w + t if pair else w) ** 3 / 12
            share = min(14 * self.eps * s / w, 1)
        area = area * share * (1 if pair else sqrt(2) - 1) + 30 * self.eps * t**2
        share = chi(sqrt(area * self.fy * b**2 / (pi**2 * E * inertia)), 0.49)
        force = abs(self.Vz) / len(self.webs) - self.tau_cr(b, t, True) * b * t / GAMMA
        return max(
            max(1.5 * (b / keys["stiffener_spacing"]) ** 2, 0.75) * b * t**3 / inertia,
            force / (share * area * self.fd),
        )

    def curve(self, axis):
        if self.kind in ("rolled-i", "welded-i"):
            thick = max(self.t, self.t2)
            pair = "bc" if thick <= 40 else "cd"
            if self.kind == "rolled-i":
                pair = (
                    "ab"
                    if self.hf / self.b > 1.2 and thick <= 40
                    else "bc"
                    if thick <= 100
                    else "dd"
                )
            return CURVES[pair["yz".index(axis)]]
        return CURVES["a" if self.keys.get("hot_finished") and self.kind != "welded-box" else "c"]

    def N_cr(self, axis):
        if axis == "T":
            length = self.keys.get("torsional_buckling_length") or max(
                self.keys["buckling_length_z"], self.keys.get("lateral_support_spacing", 0)
            )
            return (G * self.It + pi**2 * E * self.Iw / length**2) * self.A / (self.Iy + self.Iz)
        return (
            pi**2
            * E
            * (self.Iy if axis == "y" else self.Iz)
            / self.keys[f"buckling_length_{axis}"] ** 2
        )

    @property
    def Iw(self):
        return 0 if self.closed else self.t * self.b**3 * self.hf**2 / 24

    def n_K(self, axis):
        slenderness = sqrt(self.area * self.fy / self.N_cr(axis))
        return self.n / chi(slenderness, self.curve(axis.replace("T", "z"))[0])

    def tips(self, axis):
        if self.round or self.keys.get("braced_flange") == "both":
            return False
        return (
            (self.Iz > self.Iy if axis == "z" else self.Iy > self.Iz)
            if self.closed
            else axis == "y"
        )

    def M_cr(self, axis, uniform=False):
        """Of equal flanges, with the loads at the shear centre."""
        if "critical_moment" in self.keys:
            return self.keys["critical_moment"]
        length, psi = self.keys["lateral_support_spacing"], self.keys.get("moment_ratio", 1)
        if axis == "z":
            length = max(length, self.keys.get("buckling_length_y", 0))
            euler, height = pi**2 * E * self.Iy / length**2, 0.46 * self.width / 2
            radius = sqrt(G * self.It / euler)
            return euler * min(radius, 1.12 * (hypot(radius, height) - height))
        euler = pi**2 * E * self.Iz / length**2
        theory = min(1.75 - 1.05 * psi + 0.3 * psi**2, 2.3) * sqrt(
            euler * G * self.It + euler**2 * self.Iw / self.Iz
        )
        if self.closed:
            return theory
        psi = 1 if uniform else max(psi, -0.5)
        eta = 1.75 - 1.05 * psi + 0.3 * psi**2
        chord = [self.parts[0], *self._top_strips(), (0, 0, self.tw, self.hw / 6, 1)]
        area, _, _, inertia = properties(chord)
        warping = eta * pi**2 * E * inertia / area / length**2 * self.Wel["y"]
        return min(
            hypot(warping, 0 if self.grade == 4 else eta * sqrt(euler * G * self.It)), theory
        )

    def m_D(self, axis, uniform=False):
        if not (self.m(axis) and self.tips(axis)):
            return self.m(axis)
        slenderness = sqrt(self.W(axis) * self.fy / self.M_cr(axis, uniform))
        return self.m(axis) / chi(slenderness, 0.21 if self.kind == "rolled-i" else 0.49, 0.4)

    def beam_column(self):
        keys, m = self.keys, {axis: self.m_D(axis) for axis in "yz"}
        omega = {
            axis: max(0.6 + 0.4 * keys.get(key, 1), 0.4)
            for axis, key in (("y", "end_moment_ratio"), ("z", "end_moment_ratio_z"))
        }
        if self.N >= 0:
            return sum(m[axis] * (1 if self.grade == 4 else omega[axis]) for axis in "yz")
        n = max(map(self.n_K, "yz"))
        twisting = keys.get("torsional_buckling_length") or keys.get("lateral_support_spacing", 0)
        if self.tips("y") and not self.closed and twisting > keys["buckling_length_z"]:
            n = max(n, self.n_K("T"))
        k = {axis: 1 / (1 + self.N / self.N_cr(axis)) for axis in "yz"}
        if min(k.values()) <= 0:
            return "fail"
        used = n + sum(omega[axis] * k[axis] * m[axis] for axis in "yz")
        share, stretch = keys["buckling_length_z"] / keys["buckling_length_y"], 0
        if share < 0.69 and self.kind in ("rolled-i", "welded-i"):
            worst = 1 - 0.4 * (1 - keys.get("end_moment_ratio", 1)) * share
            if worst > omega["y"]:
                stretch = self.n_K("z") + worst * k["y"] * m["y"] + omega["z"] * k["z"] * m["z"]
        if self.grade == 4:
            used = max(used, stretch)
            for axis in "yz":
                m[axis] += (
                    -self.N
                    * keys[f"buckling_length_{axis}"]
                    / self.curve(axis)[1]
                    / (self.W(axis) * self.fd)
                )
            m["y"] += self.m_shift()
            return max(used, self.n + k["y"] * m["y"] + m["z"], self.n + m["y"] + k["z"] * m["z"])
        spanned = self.tips("y") and "critical_moment" not in keys
        if (
            self.kind == "rolled-i"
            and self.grade <= 2
            and self.My
            and self.Mz
            and spanned
            and n < 1
        ):
            beta = max(0.4 + self.n + self.b / self.hf, 1)
            first = max(omega["y"] * self.m_D("y", True) * k["y"] / (1 - n), m["y"])
            total = first**beta + (omega["z"] * m["z"] * k["z"] / (1 - n)) ** beta
            used = min(used, n + (1 - n) * total ** (1 / beta))
        return max(used, stretch)

    def expected(self):
        """By rule, the utilisation or status, of those rules that apply and are modelled here."""
        N, My, Mz, keys = self.N, self.My, self.Mz, self.keys
        v_z, v_y = self.v_z(), self.v_y()
        lengths, held = "buckling_length_y" in keys, keys.get("braced_flange") == "both"
        slender_web = not self.round and self.hf / self.tw > sqrt(4 * E / self.fy)
        bare = slender_web and v_z * self.tau_R(self.hf, self.tw, True) / self.tau_R(
            self.hf, self.tw
        )
        rules = {
            "tension": (N > 0, lambda: self.n),
            "compression": (N < 0, lambda: self.n),
            "bending": (My, lambda: self.m("y")),
            "bending-z": (Mz, lambda: self.m("z")),
            "net-section": ("hole_area" in keys and (N > 0 or My or Mz), self.net_section),
            "shear": (v_z, lambda: self.v_z(False)),
            "shear-y": (v_y, self.v_y),
            "shear-buckling": (v_z and slender_web, self.v_z),
            "bending-shear": (My and 0.5 < v_z < 1, self.m_sheared),
            "axial-bending": (sum(map(bool, (N, My, Mz))) > 1 or self.m_shift(), self.direct),
            "axial-bending-shear": ((N or Mz) and 0.5 < max(v_z, v_y) < 1, self.sheared),
            "stiffeners": ("stiffener_arrangement" in keys and bare > 1, self.stiffeners),
            "torsion": (self.T, self.torsion),
            "flexural-buckling": (N < 0 and lengths, lambda: max(map(self.n_K, "yz"))),
            "torsional-buckling": (
                N < 0 and lengths and not (self.round or self.closed or self.uneven or held),
                lambda: self.n_K("T"),
            ),
            "lateral-buckling": (
                My and self.tips("y") and (not self.uneven or "critical_moment" in keys),
                lambda: self.m_D("y"),
            ),
            "lateral-buckling-z": (Mz and self.tips("z"), lambda: self.m_D("z")),
            "buckling-bending": (
                (not self.uneven or held)
                and ((My or Mz) if N < 0 else My and Mz and (self.tips("y") or self.tips("z"))),
                self.beam_column,
            ),
        }
        return {name: value() for name, (applies, value) in rules.items() if applies}

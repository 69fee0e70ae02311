"""A torque or a high shear force leaves less of the net section, as it does of the whole one."""

import math

import pytest

from support.projects import run

TUBE = {"kind": "circular-hollow", "d": "200 mm", "t": "10 mm"}
AREA, HOLES, FY, FU = math.pi * 190 * 10, 1500, 235, 360
N_NET = 0.9 * (AREA - HOLES) * FU / 1.25


def members(ruleset, **loads):
    steel = {"kind": "steel", "fy": f"{FY} MPa", "fu": f"{FU} MPa", "E": "210 GPa"}
    keys = {"section": "s", "material": "m", "hole_area": f"{HOLES} mm2"}
    rows = [
        {"member": name, "case": "C", "N": f"{0.95 * N_NET} N"} | row for name, row in loads.items()
    ]
    data = {
        "materials": {"m": steel},
        "sections": {"s": TUBE},
        "members": dict.fromkeys(loads, keys),
        "loads": {"level": "design", "rows": rows},
    }
    return run(data, ruleset).members


@pytest.mark.parametrize("ruleset", ["eurocode-2005", "sia-2013"])
def test_a_tie_with_holes_fails_under_a_torque_with_or_without_a_trace_of_a_moment(ruleset):
    # 0.45 of the torque at first yield. The whole section would pass: √(0.82² + 0.47²) < 1.
    torque = {"T": f"{0.45 * math.pi * (200**4 - 180**4) / (16 * 200) * FY / 3**0.5} Nmm"}
    plain, twisted, noisy = members(ruleset, a={}, b=torque, c=torque | {"My": "1 Nmm"})
    assert plain.governing.utilisation == pytest.approx(0.95)
    expected = 0.95 / math.sqrt(1 - 0.45**2) if "euro" in ruleset else math.hypot(0.95, 0.45 * 1.05)
    assert twisted.governing.utilisation == pytest.approx(expected, rel=0.015)
    assert noisy.governing.utilisation == pytest.approx(twisted.governing.utilisation)


@pytest.mark.parametrize("ruleset", ["eurocode-2005", "sia-2013"])
def test_a_high_shear_force_counts_in_the_net_section(ruleset):
    (sheared,) = members(ruleset, a={"Vz": f"{0.75 * 2 * AREA / math.pi * FY / 3**0.5} N"})
    found = {
        each.rule.split("/")[1]: each.utilisation for each in sheared.checks if each.utilisation
    }
    net = found.get("net-section") or found["bending-holes"]
    whole = 0.95 * N_NET / (AREA * FY) * (1 if "euro" in ruleset else 1.05)
    assert net / 0.95 == pytest.approx(found["axial-bending-shear"] / whole)
    assert net > 1

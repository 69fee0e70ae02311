"""An adverse key makes a passing member worse, or leaves it unverified, or brings a caution."""

import pytest

from support.noise import SECTIONS, UNITS, resistances
from support.projects import run

HELD = dict.fromkeys(("buckling_length_y", "buckling_length_z", "lateral_support_spacing"), "4 m")
HELD |= {"stiffener_spacing": "none"}
WEB = {"stiffener_spacing": "1 m", "stiffener_arrangement": "pair"}
WEB |= {"stiffener_width": "100 mm", "stiffener_thickness": "12 mm"}
# The force on which each tells, as a share of the section's resistance.
ADVERSE = [
    ("N", -0.3, {"buckling_length_y": "60 m"}),
    ("N", -0.3, {"buckling_length_z": "60 m"}),
    ("N", -0.3, {"free_end": "end"}),
    ("N", 0.4, {"hole_area": "2000 mm2"}),
    ("N", 0.4, {"connected_leg": "short", "bolt_count": 1}),
    ("N", 0.4, {"connection_area": "1 mm2"}),
    ("My", 0.2, {"lateral_support_spacing": "90 m"}),
    ("My", 0.2, {"lateral_support_spacing": "90 m", "tension_only": True}),
    ("My", 0.2, {"critical_moment": "0.1 kNm"}),
    ("My", 0.2, {"load_height": "2 m"}),
    ("My", -0.2, {"hogging_neutral_axis": "450 mm", "braced_flange": "top"}),
    ("My", 0.2, {"cover_plate_width": "250 mm", "cover_plate_extension": "1 mm"}),
    ("My", 0.2, {"direct_flange_load": True}),
    ("My", 0.2, {"transverse_force": "5000 kN", "bearing_length": "10 mm"}),
    ("My", 0.2, {"deflection_limit": "0.01 mm"}),
    ("My", 0.2, {"detail_category": "36 MPa"}),
    ("My", 0.2, {"stress_ratio": -1}),
    ("My", 0.2, {"structure": "railway-bridge", "stress_ratio": -1}),
    ("Vz", 0.2, {"structure": "railway-bridge", "shear_stress_ratio": -1}),
    ("Vz", 0.2, {"web_material": "weak"}),
    ("Vz", 0.2, {"stiffener_gap": "200 mm"} | WEB),
]
MATERIALS = {
    "steel": {"grade": "S355"},
    "weak": {"kind": "steel", "fy": "100 MPa", "E": "210 GPa"},
    "concrete": {"kind": "reinforced-concrete", "fy": "500 MPa", "fck": "30 MPa"},
}


def rows(name, section, force, share):
    """Compression has stations, so that a cantilever has a length."""
    row = {"member": name, "case": "C"}
    row[force] = f"{share * resistances()[section][force]} {UNITS[force]}"
    return [row | {"x": x} for x in ("0 m", "4 m")] if force == "N" else [row]


def cautions(member):
    return {text for each in member.checks for text in each.cautions}


@pytest.mark.parametrize(
    ("ruleset", "level", "sections"),
    [
        ("eurocode-2005", "design", ["stocky girder", "flat", "concrete box"]),
        ("sia-2013", "design", ["stocky girder", "flat"]),
        ("swiss-1977", "service", ["stocky girder", "flat", "castellated"]),
        ("basler-1971", "service", ["stocky girder"]),
        ("moeller-donat-1968", "design", ["stocky girder"]),
        ("luechinger-1977", "design", ["concrete box"]),
    ],
)
def test_no_adverse_key_is_ignored_in_silence(ruleset, level, sections):
    members, loads = {}, []
    for section in sections:
        concrete = "concrete" in section
        plain = {"section": section, "material": "concrete" if concrete else "steel"}
        supported = not concrete and not ruleset.startswith("moeller")
        for force, share, keys in ADVERSE:
            # Without lateral supports, nothing buckles sideways.
            if supported or keys.keys().isdisjoint({"load_height", "free_end"}):
                for name, own in ((f"{section}, {keys}", keys), (f"{section}, {keys}, plain", {})):
                    members[name] = plain | (HELD if supported else {}) | own
                    loads += rows(name, section, force, share)
    data = {
        "materials": MATERIALS,
        "sections": {name: SECTIONS[name] for name in sections},
        "members": members,
        "loads": {"level": level, "rows": loads},
    }
    found = run(data, ruleset).members
    pairs = [each for each in zip(found[::2], found[1::2], strict=True) if each[1].status == "pass"]
    silent = [
        adverse.name
        for adverse, plain in pairs
        if adverse.status == "pass"
        and adverse.governing.utilisation < 1.001 * plain.governing.utilisation
        and cautions(adverse) <= cautions(plain)
    ]
    assert silent == []
    assert len(pairs) >= 10 * len(sections)


def test_a_key_that_is_read_or_harmless_brings_no_caution():
    cantilever = {"free_end": "end", "buckling_length_y": "2 L", "buckling_length_z": "2 L"}
    members = {
        "cantilever": cantilever,
        "propped": cantilever | {"buckling_length_y": "1 L", "vertical_supports": "ends"},
        "no gap": HELD | {"stiffener_gap": "0 mm"},
        "same steel": HELD | {"web_material": "steel"},
    }
    data = {
        "materials": MATERIALS,
        "sections": {"s": SECTIONS["round tube"]},
        "members": {n: {"section": "s", "material": "steel"} | k for n, k in members.items()},
        "loads": {
            "level": "design",
            "rows": [row for name in members for row in rows(name, "round tube", "N", -0.2)],
        },
    }
    for member in run(data, "eurocode-2005").members:
        assert (member.status, cautions(member)) == ("pass", set()), member.name

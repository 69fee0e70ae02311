"""4.5.1 and 4.5.2: members in compression, and members in bending."""

from clausewise.authoring import (
    Angle,
    Channel,
    ForceDiagram,
    Verdict,
    caution,
    maximum,
    not_applicable,
    note,
    sqrt,
    verify,
)

from ._beam import Beam, Joined, LyingFlat
from ._kinds import ISection, Open
from ._manifest import Details, plugin
from ._section import CrossSection
from ._strut import IMPERFECTIONS, SLENDER, Strut


@plugin.rule(
    "flexural-buckling",
    title="Flexural buckling",
    clause="4.5.1, 5.3.8",
    heading="Knicken",
    kind="stability",
    mode="flexural-buckling",
)
def flexural_buckling(section: CrossSection, strut: Strut) -> Verdict:
    shape, pressed = section.shape, section.forces.N < 0
    y_governs = strut.y.resistance <= strut.z.resistance
    slenderness = maximum(
        strut.length_y / sqrt(section.inertia_y / shape.area),
        strut.length_z / sqrt(section.inertia_z / shape.area),
    )
    return verify(
        section.compression,
        at_most=strut.resistance,
        unless=strut.guards(strut.has_lengths),
        cautions=[caution(pressed & ~strut.trace & (slenderness > 200), SLENDER)],
        notes=[
            note(
                pressed & governs & (mode.alpha == alpha),
                f"buckling about {mode.name} governs, on curve {curve}",
            )
            for mode, governs in ((strut.y, y_governs), (strut.z, ~y_governs))
            for curve, alpha in IMPERFECTIONS.items()
        ],
    )


@plugin.rule(
    "torsional-buckling",
    title="Torsional and torsional-flexural buckling",
    clause="4.5.1.2",
    kind="stability",
    mode="flexural-buckling",
)
def torsional_buckling(
    shape: Open, section: CrossSection, strut: Strut, member: Details
) -> Verdict:
    flexural, used = [], section.compression / strut.twisting.resistance
    if isinstance(shape, Angle):
        # Its critical force is the least of all three modes.
        same = strut.twisting.critical >= 0.999 * strut.z.critical
        flexural.append(not_applicable(same, "the angle buckles about v without twisting"))
    return verify(
        section.compression,
        at_most=strut.twisting.resistance,
        unless=[
            not_applicable(member.braced_flange.is_("both"), "both flanges are braced"),
            *strut.guards(strut.has_twisting_length),
            *flexural,
        ],
        cautions=[member.twist_caution(used)] if isinstance(shape, ISection | Channel) else [],
    )


@plugin.rule(
    "lateral-buckling",
    title="Lateral-torsional buckling",
    clause="4.5.2, Anhang B",
    heading="Kippen von Biegeträgern",
    kind="stability",
    mode="lateral-buckling",
)
def lateral_buckling(joined: Joined, beam: Beam, diagram: ForceDiagram, member: Details) -> Verdict:
    section, elastic = joined.section, beam.elastic
    one_sided = member.braced_flange.is_("top", "bottom")
    if section.uneven is not None:
        one_sided |= section.uneven
    reverses = "the moment changes sign, so give a row that compresses the other flange too"
    return verify(
        abs(section.forces.My),
        at_most=beam.reduction.resistance,
        unless=[
            *(not_applicable(*each) for each in beam.exemptions),
            *section.guards,
            *beam.guards,
        ],
        cautions=[
            *elastic.cautions(beam.computed & ~section.slight_My),
            caution(one_sided & (member.moment_ratio < 0) & ~diagram.exists, reverses),
        ],
        notes=elastic.notes(beam.computed),
    )


@plugin.rule(
    "lateral-buckling-z",
    title="Lateral-torsional buckling of a section that lies flat",
    clause="4.5.2, Anhang B",
    heading="Kippen von Biegeträgern",
    kind="stability",
    mode="lateral-buckling",
)
def lateral_buckling_z(joined: Joined, flat: LyingFlat) -> Verdict:
    exempt = [not_applicable(*each) for each in flat.exemptions]
    return verify(
        abs(joined.section.forces.Mz),
        at_most=flat.reduction.resistance,
        unless=[*exempt, *joined.section.guards, *flat.guards],
    )

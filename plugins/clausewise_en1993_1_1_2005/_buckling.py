"""6.3.1 and 6.3.2: members in compression, and members in bending."""

from clausewise.authoring import (
    Channel,
    ForceDiagram,
    Tee,
    Verdict,
    WeldedBox,
    caution,
    not_applicable,
    verify,
)

from ._beam import Beam, Joined, elastic_buckling
from ._curves import stocky_box
from ._flat_box import FlatBox
from ._kinds import ISection, Open
from ._manifest import Details, plugin
from ._section import CrossSection
from ._strut import Strut


@plugin.rule(
    "flexural-buckling",
    title="Flexural buckling",
    clause="6.3.1",
    kind="stability",
    mode="flexural-buckling",
)
def flexural_buckling(section: CrossSection, strut: Strut, member: Details) -> Verdict:
    pressed, cautions = section.forces.N < 0, []
    if isinstance(section.shape, WeldedBox):
        unknown = pressed & ~member.weld_throat.given & stocky_box(section.shape)
        text = "without weld_throat, the box's welds are taken to be at most half as thick as tf"
        cautions.append(caution(unknown, text))
    return verify(
        section.compression,
        at_most=strut.resistance,
        unless=[*strut.guards, *strut.weld_guard(section.compression / strut.resistance)],
        cautions=cautions,
        notes=strut.notes,
    )


@plugin.rule(
    "torsional-buckling",
    title="Torsional and torsional-flexural buckling",
    clause="6.3.1.4",
    kind="stability",
    mode="flexural-buckling",
)
def torsional_buckling(
    shape: Open,
    section: CrossSection,
    strut: Strut,
    diagram: ForceDiagram,
    member: Details,
) -> Verdict:
    elastic = elastic_buckling(section, diagram)
    resistance = strut.twisting(elastic).resistance
    warps = isinstance(shape, ISection | Channel)
    return verify(
        section.compression,
        at_most=resistance,
        unless=[
            not_applicable(member.braced_flange.is_("both"), "both flanges are braced"),
            not_applicable(section.forces.N >= 0, "there is no compression"),
            not_applicable(
                strut.lacks_twisting_length & strut.trace, "the compression is negligible"
            ),
            *strut.guards,
        ],
        cautions=[member.twist_caution(section.compression / resistance)] if warps else [],
    )


@plugin.rule(
    "lateral-torsional-buckling",
    title="Lateral-torsional buckling",
    clause="6.3.2",
    kind="stability",
    mode="lateral-buckling",
)
def lateral_torsional_buckling(
    joined: Joined, beam: Beam, diagram: ForceDiagram, member: Details
) -> Verdict:
    section, elastic = joined.section, beam.elastic
    one_sided = member.braced_flange.is_("top", "bottom")
    if section.uneven is not None:
        one_sided = one_sided | section.uneven
    reverses = (member.moment_ratio < 0) & ~diagram.exists
    cautions = [
        *elastic.cautions(beam.computed & ~section.slight_My),
        caution(
            reverses if isinstance(section.shape, Tee) else one_sided & reverses,
            "the moment changes sign, and the other flange is checked only by a row that "
            "compresses it",
        ),
    ]
    if isinstance(section.shape, Channel):
        text = (
            "loads that miss the shear centre, which lies behind the web, twist a channel; the "
            "forces must hold that torque"
        )
        loaded = diagram.member.My.loaded | ~diagram.exists
        free = member.braced_flange.is_("none") & ~beam.slight
        cautions.append(caution(beam.tips & loaded & free, text))
    return verify(
        abs(section.forces.My),
        at_most=beam.resistance,
        unless=[
            joined.lesser(beam),
            *(not_applicable(*each) for each in beam.exemptions),
            *section.guards,
            *elastic.guards(beam.computed),
        ],
        cautions=cautions,
        notes=elastic.notes(beam.computed),
    )


@plugin.rule(
    "lateral-torsional-buckling-z",
    title="Lateral-torsional buckling of a section that lies flat",
    clause="6.3.2",
    kind="stability",
    mode="lateral-buckling",
)
def lateral_torsional_buckling_z(joined: Joined, box: FlatBox) -> Verdict:
    section = joined.section
    return verify(
        abs(section.forces.Mz),
        at_most=box.resistance,
        unless=[*(not_applicable(*each) for each in box.exemptions), *section.guards, *box.guards],
    )

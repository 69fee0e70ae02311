"""What records of every format hold. These models are their reader, and give the JSON Schema."""

from typing import Any, Generic, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Field

from clausewise._result.picture import Axis, Diagram, Mark, Style
from clausewise._result.result import (
    CaseInfo,
    ModelInfo,
    Reference,
    RulesetInfo,
    TableInfo,
    TitleBlock,
    UnreadForce,
    Waiver,
)

Verdict = Literal["pass", "fail", "unverified"]


class Part(BaseModel):
    # A later release may add keys within one format.
    model_config = ConfigDict(extra="ignore", frozen=True, defer_build=True)


class StoredProject(Part):
    file: str | None = Field(description="the file's name; null for a project built in Python")
    text: list[str] = Field(description="its lines")


class StoredLayer(Part):
    file: str = Field(description="as the origins of parameters name it")
    name: str
    plugins: list[str] = Field(description="those that it selects or inherits")
    text: list[str] = Field(description="its lines")


class StoredFile(Part):
    file: str
    sha256: str = Field(description="of its bytes")


class StoredForces(Part):
    files: list[StoredFile] = Field([], description="none, if a program handed the table in")
    sha256: str = Field(description="of all rows, as they were read")
    count: int = Field(description="how many rows the table has")
    threshold: int = Field(description="of a table with more rows, only those that govern are held")
    gaps: dict[str, str] = Field(
        {}, description="if not all rows are held, the forces that each member of a model lacks"
    )
    cases: list[tuple[str, str]] = Field(description="each with its Max or Min, in their order")
    columns: list[str] = Field(description="member, case, step, x, and then the forces")
    scales: dict[str, float] = Field(
        {}, description="by column, the factor that gives mm, N or Nmm; 1 if left out"
    )
    rows: list[list[list[float | None] | float | str | None]] = Field(
        description="an entry with lists stands for several rows, which share its other cells"
    )


class StoredInputs(Part):
    project: StoredProject
    rulesets: list[StoredLayer] = Field(
        min_length=1, description="in the order in which they apply"
    )
    members: dict[str, dict[str, str | float | bool]] | None = Field(
        None, description="those of the project's member_table"
    )
    model: dict[str, Any] | None = Field(
        None, description="the analysis model as it was read, without its forces"
    )
    forces: StoredForces | None = Field(description="null if the rows stand in the project")


class StoredRule(Part):
    title: str
    kind: str
    mode: str | None
    reference: Reference
    fingerprints: list[str] = Field(
        description="one for each kind of section that it was built for"
    )


class StoredMember(Part):
    name: str
    section: str
    profile: str = ""
    material: str = ""
    group: str = ""
    status: Verdict
    governing: str | None = Field(description="the id of the rule")
    reason: str | None
    unread_forces: tuple[UnreadForce, ...]
    diagrams: list[str] = Field(description="keys of diagrams")


Member = TypeVar("Member", bound=StoredMember)


class StoredResult(Part, Generic[Member]):
    title: str
    status: Verdict
    level: str | None
    ruleset: RulesetInfo
    waivers: tuple[Waiver, ...]
    tables: tuple[TableInfo, ...] = ()
    model: ModelInfo | None = None
    load_cases: tuple[CaseInfo, ...] = ()
    combinations: tuple[str, ...] = ()
    title_block: TitleBlock = TitleBlock()
    members: list[Member] = Field(min_length=1)


OF_THE_RESULT = tuple(key for key in StoredResult.model_fields if key != "members")


class StoredMark(Part):
    style: Style
    x: list[float]
    y: list[float]
    label: str
    offset: float


class StoredDiagram(Part):
    title: str
    marks: list[StoredMark]
    x: Axis | None
    y: Axis | None
    caption: str


class RecordFile(Part):
    record: Literal["clausewise"]
    created: str = Field(description="a time in UTC; the digest leaves it out")
    digest: str = Field(
        pattern="^[0-9a-f]{64}$", description="SHA-256 of all but itself and created"
    )
    engine: str
    inputs: StoredInputs
    rules: dict[str, StoredRule]
    diagrams: dict[str, StoredDiagram]

    def diagrams_drawn(self) -> dict[str, Diagram]:
        return {
            key: Diagram(
                each.title,
                [Mark(m.style, m.x, m.y, m.label, m.offset) for m in each.marks],
                x=each.x,
                y=each.y,
                caption=each.caption,
            )
            for key, each in self.diagrams.items()
        }

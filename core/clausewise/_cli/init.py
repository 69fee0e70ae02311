"""The command that starts a project."""

import os
import shlex
from pathlib import Path
from typing import Annotated

import typer

from clausewise._base.errors import InputError, Problem
from clausewise._base.files import names_a_folder, write
from clausewise._cli.checking import DEFAULT_PROJECT
from clausewise._cli.output import show
from clausewise._plugins.registry import Registry
from clausewise._read.force_tables.layouts import Reading
from clausewise._read.rulesets.layers import shipped_rulesets
from clausewise._read.toml.document import open_document
from clausewise._read.toml.formats import ProjectFile
from clausewise._render.plain_text import items, printable, section, wrap


def init(
    project: Annotated[
        str, typer.Argument(metavar="[PROJECT]", help="The file to write, or its folder.")
    ] = str(DEFAULT_PROJECT),
    model: Annotated[
        Path | None,
        typer.Option("--from", metavar="FILE", help="The model of an analysis program to check."),
    ] = None,
) -> None:
    """Write a project to start from, or one for an exported model."""
    if (path := Path(project)).is_dir() or names_a_folder(project):
        path /= DEFAULT_PROJECT
    if os.path.lexists(path):
        raise InputError(Problem("this file exists already", "Name a new file.", str(path)))
    # The starter names a design code, so it lives with the rulesets and not in the core.
    folder = next(iter(shipped_rulesets().values())).parent / "starter"
    command = f"clausewise check {shlex.quote(str(path))}"
    if model is None:
        write(path, (folder / DEFAULT_PROJECT).read_text(encoding="utf-8"))
        return show(printable(f"Wrote {path}. Check it with: {command}"))
    from clausewise._read.models.files import open_model
    from clausewise._read.projects.from_model.starter import Starter

    registry, code = Registry(), open_document(folder / "from-model.toml", ProjectFile).data
    read, _ = open_model(model, Reading(), registry)
    starter = Starter(read, _from_beside(path, model), code, registry)
    write(path, starter.text, [model])
    said = f"Wrote {path} for the {len(read.members):,} members of {model} ({read.program})."
    needed = [
        *section("Still needed", items(starter.needed)),
        *section("Notes", items(starter.notes)),
    ]
    return show(
        "\n".join([*wrap(said, hang=0), *needed, "", printable(f"Then check it with: {command}")])
    )


def _from_beside(project: Path, model: Path) -> str:
    """The model's path as the project writes it."""
    try:
        return Path(
            os.path.relpath(model.parent.resolve() / model.name, project.parent.resolve())
        ).as_posix()
    except ValueError:  # they lie on different drives
        return model.resolve().as_posix()

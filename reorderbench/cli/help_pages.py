"""Help in which commands, and long lists of options, are grouped by task."""

import inspect
from typing import Any

from typer.core import TyperCommand, TyperGroup

__all__ = ["GroupedCommands", "GroupedOptions"]

_MOST_UNGROUPED = 10


class GroupedCommands(TyperGroup):
    """Lists each command under its `rich_help_panel`, with the first paragraph of its help."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        sections: dict[str, list[tuple[str, str]]] = {}
        width = max(map(len, self.commands))
        for name, command in self.commands.items():
            summary = inspect.cleandoc(command.help or "").partition("\n\n")[0]
            heading = getattr(command, "rich_help_panel", None) or "Commands"
            sections.setdefault(heading, []).append((name.ljust(width), summary))
        _write(formatter, sections)


class GroupedOptions(TyperCommand):
    """Lists each option of a long list under its `rich_help_panel`."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        parameters = self.get_params(ctx)
        sections: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in parameters:
            heading = "Arguments" if parameter.param_type_name == "argument" else "Options"
            if len(parameters) > _MOST_UNGROUPED:
                heading = getattr(parameter, "rich_help_panel", None) or heading
            if record := parameter.get_help_record(ctx):
                sections.setdefault(heading, []).append(record)
        _write(formatter, sections)


def _write(formatter: Any, sections: dict[str, list[tuple[str, str]]]) -> None:
    for heading, records in sections.items():
        if records:
            with formatter.section(heading):
                formatter.write_dl(records)

"""The flags that say how to read a file and how to draw it, for every command that does so."""

import functools
import inspect
from collections.abc import Callable
from typing import Annotated, Any, NamedTuple

from typer import Option

from ..errors import InputError
from .options import PICTURE, READING
from .output import split_names


class _Flag(NamedTuple):
    kind: Any
    default: Any
    help: str
    name: str = ""
    """If it is not that of its parameter, or if it has no opposite."""
    metavar: str | None = None

    def parameter(self, name: str, heading: str) -> inspect.Parameter:
        option = Option(
            *filter(None, [self.name]),
            metavar=self.metavar,
            help=self.help,
            show_default=bool(self.default),
            rich_help_panel=heading,
        )
        kind = Annotated[self.kind, option]  # type: ignore[name-defined]
        keyword = inspect.Parameter.KEYWORD_ONLY
        return inspect.Parameter(name, keyword, annotation=kind, default=self.default)


_FLAGS = {
    "input": _Flag(
        str, "matrix", "What the values are.", "--input", metavar="matrix|similarity|dissimilarity"
    ),
    "format": _Flag(
        str | None, None, "Such as csv, xlsx, parquet, mtx or edges.", "--format", metavar="NAME"
    ),
    "encoding": _Flag(str | None, None, "Such as cp1251 or shift_jis.", metavar="NAME"),
    "delimiter": _Flag(str | None, None, "Or tab, or space.", metavar="CHARACTER"),
    "decimal": _Flag(str | None, None, "The decimal mark.", metavar=".|,"),
    "sheet": _Flag(str | None, None, "The sheet, variable or relation to read.", metavar="NAME"),
    "skip": _Flag(int, 0, "Lines above the table.", metavar="N"),
    "header": _Flag(
        bool | None, None, "Whether the first line names the columns.", "--header/--no-header"
    ),
    "labels": _Flag(
        bool | None, None, "Whether the first column names the rows.", "--labels/--no-labels"
    ),
    "diagonal": _Flag(
        bool | None, None, "Whether a bare triangle has its diagonal.", "--diagonal/--no-diagonal"
    ),
    "directed": _Flag(bool, False, "Do not mirror an edge list.", "--directed"),
    "long": _Flag(
        str | None, None, "Pivot these columns, by name or number.", metavar="ROW,COLUMN,VALUE"
    ),
    "keep": _Flag(
        list[str] | None, None, "Only these columns, such as a,b or 's*'.", metavar="NAMES"
    ),
    "drop": _Flag(list[str] | None, None, "Not these columns.", metavar="NAMES"),
    "roles": _Flag(
        list[str] | None,
        None,
        "What a column or row is: label, data, metadata, total, source, target, row, column, "
        "weight or direction. Repeatable.",
        "--role",
        metavar="NAME=ROLE",
    ),
    "symmetrize": _Flag(
        str | None, None, "Make a square matrix symmetric.", metavar="mean|lower|upper"
    ),
    "missing": _Flag(
        str, "error", "Or keep, zero, mean, median, drop-rows or drop-columns.", metavar="WAY"
    ),
    "na_values": _Flag(
        list[str] | None, None, "Codes for a missing value, such as -9999,ND,'<*'.", metavar="CODES"
    ),
    "presence": _Flag(bool, False, "Read a word as 1, and a blank as 0.", "--presence"),
}


_PICTURE_FLAGS = {
    "cmap": _Flag(str | None, None, "A colour map of matplotlib's.", metavar="NAME"),
    "vmin": _Flag(float | None, None, "The low end of the colour scale.", metavar="VALUE"),
    "vmax": _Flag(float | None, None, "The high end of the colour scale.", metavar="VALUE"),
    "center": _Flag(float | None, None, "The middle of a diverging scale.", metavar="VALUE"),
    "annotate": _Flag(
        list[str] | None,
        None,
        "Tracks beside the picture: a column of the matrix, a sample sheet, or FILE:COLUMN,... "
        "Repeatable.",
        metavar="FILE_OR_COLUMN",
    ),
    "gaps": _Flag(bool, False, "Set the groups apart in the picture.", "--gaps"),
    "mark": _Flag(list[str] | None, None, "Labels that are always shown.", metavar="LABELS"),
    "numbers": _Flag(bool, False, "Write the values in the cells.", "--numbers"),
    "part": _Flag(
        str | None,
        None,
        "Draw one group, or the rows between two labels.",
        metavar="GROUP|FROM..TO",
    ),
    "size": _Flag(
        str | None, None, "The picture's size, such as 3.4x5 (inches) or 85mm.", metavar="W[xH]"
    ),
    "dpi": _Flag(int | None, None, "The picture's resolution.", metavar="N"),
}


def with_reading_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Add the flags to a command. Its parameter `reading` gets those that were given."""
    return _with_flags(command, "reading", _FLAGS, READING)


def with_picture_flags(command: Callable[..., None]) -> Callable[..., None]:
    """The same for its parameter `looks`."""
    return _with_flags(command, "looks", _PICTURE_FLAGS, PICTURE)


def _with_flags(
    command: Callable[..., None], parameter: str, flags: dict[str, _Flag], heading: str
) -> Callable[..., None]:
    @functools.wraps(command)
    def wrapped(**arguments: Any) -> None:
        given = {name: arguments.pop(name) for name in flags}
        given = {k: v for k, v in given.items() if v not in (flags[k].default, [])}
        if "roles" in given:
            given["roles"] = dict(map(_name_and_role, given["roles"]))
        if "na_values" in given:
            given["na_values"] = split_names(given["na_values"])
        command(**arguments, **{parameter: given})

    own = [p for name, p in inspect.signature(command).parameters.items() if name != parameter]
    own += [flag.parameter(name, heading) for name, flag in flags.items()]
    wrapped.__signature__ = inspect.Signature(own)  # type: ignore[attr-defined]
    wrapped.__annotations__ = {parameter.name: parameter.annotation for parameter in own}
    return wrapped


def _name_and_role(text: str) -> tuple[str, str]:
    name, equals, role = text.rpartition("=")
    if not equals:
        raise InputError(f"--role takes NAME=ROLE, such as id=label; got {text!r}")
    return name, role.strip().lower()

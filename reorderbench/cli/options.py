"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

CONFIG_HELP = (
    "A YAML file, or demo, mini, paper, realistic, structure, mixed, tables, directed or sparse."
)
METHOD_HELP = (
    'NAME, "NAME[key=value|other]", peer:NAME, method.yaml, file.py:function or "cmd:PROGRAM"; '
    'add " as LABEL" to rename. All but a program also take [transform=NAME] and [metric=NAME].'
)

# The headings in a long list of options.
SAMPLES, CALLS, WORKERS = "Which samples", "Repeats and budgets", "Limits and workers"
TABLE, PICTURE, READING = "What is shown", "The picture", "How files are read"

Store = Annotated[
    str, Argument(metavar="STORE", help="A store or a folder of matrices; or its zip or URL.")
]
Runs = Annotated[list[Path], Argument(metavar="DIR...", help="Results folders, on the same split.")]
MovedStore = Annotated[
    str | None, Option("--store", help="Where the benchmark is, if it has moved.")
]
Jobs = Annotated[
    int | None,
    Option("--jobs", "-j", help="Workers.  [default: all cores]", rich_help_panel=WORKERS),
]
Scheduler = Annotated[
    str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster.", rich_help_panel=WORKERS)
]
Force = Annotated[bool, Option("--force", help="Replace an existing file.")]
Seed = Annotated[int, Option(help="For randomised methods.")]

_PROTOCOLS = "paper|shuffled|transposed"
Protocol = Annotated[
    str | None,
    Option(metavar=_PROTOCOLS, help="[default: the suite's first]", rich_help_panel=SAMPLES),
]
PerCell = Annotated[
    int | None,
    Option(
        metavar="N",
        help="Only N samples of each pattern, value type and size; or N shuffles of a real matrix.",
        rich_help_panel=SAMPLES,
    ),
]
Measure = Annotated[
    str | None,
    Option(
        metavar="NAME",
        help="Such as revealed; a criterion; or file.py:function.  [default: the suite's own]",
    ),
]
Split = Annotated[
    str, Option(metavar="test|validation|train|development|all", rich_help_panel=SAMPLES)
]
RankedPart = Annotated[
    str | None,
    Option(
        "--split",
        metavar="test|development|all",
        help="Of real matrices.  [default: test]",
        rich_help_panel=SAMPLES,
    ),
]
Timeout = Annotated[
    float | None,
    Option(metavar="SECONDS", help="Limit for one call of a method.", rich_help_panel=WORKERS),
]
Memory = Annotated[
    str | None,
    Option(metavar="SIZE", help="Limit for one call, such as 500M or 2G.", rich_help_panel=WORKERS),
]

Repeats = Annotated[
    int, Option(metavar="N", help="Run each randomised method with N seeds.", rich_help_panel=CALLS)
]
Budget = Annotated[
    list[float] | None,
    Option(
        metavar="SECONDS",
        help="The time_limit of each method that has one. Repeatable.",
        rich_help_panel=CALLS,
    ),
]
Matrices = Annotated[
    Path | None, Option(metavar="DIR", help="For the real suite, what fetch wrote.")
]
AnyProtocol = Annotated[
    str | None, Option(metavar=_PROTOCOLS, help="[default: all]", rich_help_panel=SAMPLES)
]
Top = Annotated[
    int | None,
    Option(metavar="N", help="Show the best N, yours and the references.", rich_help_panel=TABLE),
]
Shown = Annotated[
    list[str] | None,
    Option(
        "--method", "-m", metavar="NAME", help="Show this too. Repeatable.", rich_help_panel=TABLE
    ),
]
Columns = Annotated[
    list[str] | None,
    Option(
        "--column",
        "--columns",
        metavar="NAME,...",
        help="Columns to show: cells (one for each category of matrix), mean, seeds, wins, time, "
        "growth, memory, origin, or another measure.",
        rich_help_panel=TABLE,
    ),
]

File = Annotated[str, Argument(metavar="FILE", help="A matrix; - is standard input.")]
Metric = Annotated[str, Option(metavar="NAME", help="SciPy's name for the distance between rows.")]

"""Options that several commands share."""

from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

CONFIG_HELP = "A YAML file, or demo, mini, paper, structure, mixed, tables or directed."

Store = Annotated[Path, Argument(metavar="STORE", help="A store's folder.")]
Runs = Annotated[list[Path], Argument(metavar="DIR...", help="Results folders, on the same split.")]
MovedStore = Annotated[
    Path | None, Option("--store", help="Where the benchmark is, if it has moved.")
]
Jobs = Annotated[int | None, Option("--jobs", "-j", help="Workers.  [default: all cores]")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Run on this Dask cluster.")]
Force = Annotated[bool, Option("--force", help="Replace an existing file.")]
Seed = Annotated[int, Option(help="For randomised methods.")]

Protocol = Annotated[str | None, Option(metavar="paper|shuffled", help="[default: paper]")]
PerCell = Annotated[
    int | None,
    Option(
        metavar="N",
        help="Only N samples of each pattern, kind and size; or N shuffles of a real matrix.",
    ),
]
Measure = Annotated[
    str | None, Option(metavar="NAME", help="Such as revealed.  [default: the suite's own]")
]
Split = Annotated[str, Option(metavar="test|train|all")]
Timeout = Annotated[float | None, Option(metavar="SECONDS", help="Limit for one call of a method.")]
Memory = Annotated[
    str | None, Option(metavar="SIZE", help="Limit for one call, such as 500M or 2G.")
]

File = Annotated[str, Argument(metavar="FILE", help="A matrix; - is standard input.")]
Input = Annotated[
    str, Option("--input", metavar="matrix|similarity|dissimilarity", help="What the values are.")
]
Metric = Annotated[str, Option(metavar="NAME", help="SciPy's name for the distance between rows.")]
Format = Annotated[
    str | None,
    Option(
        "--format",
        metavar="NAME",
        help="csv, tsv, txt, xlsx, parquet, npy, npz, mtx, pajek or edges.",
    ),
]
Encoding = Annotated[str | None, Option(metavar="NAME", help="Such as cp1251 or shift_jis.")]
Delimiter = Annotated[str | None, Option(metavar="CHARACTER", help="Or tab, or space.")]
Decimal = Annotated[str | None, Option(metavar=".|,", help="The decimal mark.")]
Sheet = Annotated[str | None, Option(metavar="NAME", help="The sheet of a workbook.")]
Skip = Annotated[int, Option(metavar="N", help="Lines above the table.", show_default=False)]
Header = Annotated[
    bool | None, Option("--header/--no-header", help="Whether the first line names the columns.")
]
Labels = Annotated[
    bool | None, Option("--labels/--no-labels", help="Whether the first column names the rows.")
]
Diagonal = Annotated[
    bool | None,
    Option("--diagonal/--no-diagonal", help="Whether a bare triangle has its diagonal."),
]
Directed = Annotated[bool, Option("--directed", help="Do not mirror an edge list.")]
Symmetrize = Annotated[
    str | None, Option(metavar="mean|lower|upper", help="Make a square matrix symmetric.")
]
Missing = Annotated[
    str, Option(metavar="WAY", help="error, zero, mean, median, drop-rows or drop-columns.")
]


def reading_options(arguments: dict[str, Any]) -> dict[str, Any]:
    """Those of a command's arguments that say how to read a file, unless they are the default."""
    from ..files.formats import Options

    return {
        name: arguments[name]
        for name, default in vars(Options()).items()
        if arguments.get(name, default) != default
    }

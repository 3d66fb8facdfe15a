"""Commands that present results."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from . import options as o
from .output import layout_of, print_leaderboard, print_table


def leaderboard(
    folders: o.Runs,
    by: Annotated[
        str | None, Option(metavar="COLUMN", help="Such as size, noise, level, field or matrix.")
    ] = None,
    measure: o.Measure = None,
    criterion: Annotated[
        list[str] | None, Option(help="Add a classical criterion's mean. Repeatable.")
    ] = None,
    format: Annotated[
        str | None,
        Option("--format", metavar="csv|markdown|latex|bibtex", help="Print in this format."),
    ] = None,
    out: Annotated[
        list[Path] | None,
        Option(metavar="FILE", help="Write .parquet, .csv, .md, .tex or .bib. Repeatable."),
    ] = None,
    top: o.Top = None,
    method: o.Shown = None,
    column: o.Columns = None,
    split: o.RankedPart = None,
    store: o.MovedStore = None,
    force: o.Force = False,
) -> None:
    """Print the leaderboard of one or more results folders, or write it to a file."""
    from .._runtime.files import require_new_file
    from ..errors import require_choice
    from ..report.table_files import FORMATS, as_text, write_leaderboard
    from ..results.board import Board
    from ..results.leaderboards import leaderboard
    from ..results.merged import Merged
    from ..results.own_measures import declaring

    for file in out or ():
        require_choice("ending", file.suffix.lower(), FORMATS)
        require_new_file(file, force)
    criteria = criterion or ()
    table = leaderboard(
        *folders, by=by, measure=measure, criteria=criteria, store=store, split=split
    )
    board = Board.around(table, declaring(Merged(folders, store), measure)[0], by, criteria)
    layout = layout_of(top, method, column)
    if format:
        print(as_text(board, format, layout), end="")
    else:
        print_leaderboard(board, layout)
    for file in out or ():
        write_leaderboard(board, file, FORMATS[file.suffix.lower()], layout)


def compare(
    arguments: Annotated[
        list[str],
        Argument(metavar="DIR... FIRST SECOND", help="Results folders, then two methods."),
    ],
    protocol: o.AnyProtocol = None,
    measure: o.Measure = None,
    split: o.RankedPart = None,
    store: o.MovedStore = None,
) -> None:
    """Print the paired difference of two methods, with its 95% interval."""
    from .._runtime.escapes import printable
    from ..errors import InputError
    from ..report.table_cells import subject_of
    from ..results.board import Board
    from ..results.comparison import compare
    from ..results.leaderboards import leaderboard
    from ..results.marks import marked_names, notes_on_marks
    from ..results.merged import Merged
    from ..results.own_measures import declaring
    from ..results.places import LEAST_LEAD, is_tie

    if len(arguments) < 3:
        raise InputError("give a results folder and two methods: compare DIR FIRST SECOND")
    *folders, first, second = arguments
    pair = first, second
    table = compare(
        *folders, methods=pair, protocol=protocol, measure=measure, store=store, split=split
    )
    merged, compared = declaring(Merged(folders, store), measure)
    # The leaderboard gives the marks, which are the same for every measure.
    board = Board.around(leaderboard(*folders, store=store, split=split), merged)
    subject = subject_of(compared)
    marked = marked_names(board)
    names = [marked.get(name, name) for name in (first, second)]
    print(printable(f"{subject} of the method {names[0]} less that of {names[1]}{board.scope}"))
    signed = {
        name: [("" if value < 0 else "+") + compared.text(value + 0) for value in table[name]]
        for name in ("difference", "ci_low", "ci_high")
    } | {"win_rate": [f"{rate:.0%}" for rate in table["win_rate"]]}
    print_table(
        table.columns, table.assign(**signed).to_numpy(), left=range(1 + len(merged.suite.cell))
    )
    for note in notes_on_marks(board, board.table[board.table["method"].isin([first, second])]):
        print(note)
    if is_tie(table["difference"].to_numpy(), compared).any():
        print(f"A difference under {LEAST_LEAD} is a tie, whatever its interval.")
    print("The intervals are not corrected for their number: one in twenty excludes 0 by chance.")


def publish(
    folders: o.Runs,
    out: Annotated[Path, Option(metavar="SITE", help="A new folder, or a site to update.")],
    title: Annotated[str, Option(help="The name of the site.")] = "ReorderBench leaderboard",
    repository: Annotated[
        str | None, Option(metavar="ADDRESS", help="Whose board it is. Every page links there.")
    ] = None,
    measure: o.Measure = None,
    store: o.MovedStore = None,
) -> None:
    """Build a static web site from results, which may be of several suites."""
    from ..report.site import publish

    print(
        publish(*folders, out=out, title=title, repository=repository, measure=measure, store=store)
    )

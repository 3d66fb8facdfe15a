"""From a method to its place on the leaderboard."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .._runtime.system import command_line
from . import options as o
from .output import print_failures, split_names


def rank(
    methods: Annotated[list[str], Argument(metavar="METHOD...", help=o.METHOD_HELP)],
    out: Annotated[Path, Option(metavar="DIR", help="Gets a folder for each suite.")] = Path(
        "ranked"
    ),
    suite: Annotated[
        list[str] | None,
        Option(
            metavar="NAME",
            help="paper, structure, real, mixed, tables, directed or sparse. all stands for the "
            "first six. Repeatable.  "
            "[default: paper]",
        ),
    ] = None,
    matrices: o.Matrices = None,
    repeats: o.Repeats = 1,
    budget: o.Budget = None,
    top: o.Top = None,
    method: o.Shown = None,
    column: o.Columns = None,
    timeout: o.Timeout = None,
    memory: o.Memory = None,
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
) -> None:
    """Run your method on the official samples, and print its place among the built-in methods.
    Their results come with reorderbench, so only yours is run.

    --top, --method and --column choose what the LaTeX table shows.
    """
    from ..official.ranking import TABLE, rank
    from ..results.citing import REFERENCES_FILE

    standing = rank(
        methods,
        out,
        suites=split_names(suite or ["paper"]),
        matrices=matrices,
        repeats=repeats,
        budget=budget,
        timeout=timeout,
        memory=memory,
        jobs=jobs,
        scheduler=scheduler,
        progress=True,
        top=top,
        shown=method or (),
        columns=split_names(column),
    )
    print(f"\n{standing}\n")
    for name in standing.leaderboards:
        print_failures(out / name, set(standing.places["method"]), f" on {name}")
        print(f"A table for LaTeX is in {out / name / TABLE}, beside {REFERENCES_FILE}.")
    print(f"For a site: reorderbench publish {command_line(out)} --out site")


def print_what_next(out: Path) -> None:
    """After the demo: the default method is too slow to compile and run in it."""
    from ..official.standing import REFERENCE_TIME
    from ..results.shipped import shipped_for

    print("\nThe default method, auto, on the project's leaderboard:")
    for name in ("paper", "structure", "real"):
        places = shipped_for(name).record.places
        (place, mean), of = places["auto"], len(places)
        beside = f"{REFERENCE_TIME} has {places[REFERENCE_TIME][1]:.2f}"
        print(f"  {name + ' suite':<16} place {place} of {of}, with {mean:.2f}; {beside}")
    again = "run --method auto" + (f" --out {command_line(out)}" if out != Path("out") else "")
    print(
        "\nNext:\n"
        "  reorderbench rank my_method.py:order          your method's place among them all\n"
        "  reorderbench reorder FILE --plot picture.png  put your own matrix in order\n"
        f"  reorderbench {again:<31}  add auto to the table above"
    )

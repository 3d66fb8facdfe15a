"""Commands for entries and sealed contests."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from .._runtime.system import command_line
from . import options as o
from .output import print_leaderboard


def pack(
    ranked: Annotated[Path, Argument(metavar="DIR", help="The folder that rank wrote.")],
    method_file: Annotated[Path, Argument(metavar="METHOD.yaml", help="It has the credits.")],
    out: Annotated[Path, Option(metavar="ENTRY.zip")],
    method: Annotated[
        str | None, Option("--method", "-m", metavar="NAME", help="If you ranked several.")
    ] = None,
    settings_tried: Annotated[
        int | None,
        Option(metavar="N", help="How many you chose from.  [default: those that tune ran here]"),
    ] = None,
    force: o.Force = False,
) -> None:
    """Pack your method's orders and credits into one file."""
    from .._runtime.escapes import printable
    from .._runtime.files import require_new_file
    from ..official.entry_packing import pack_entry

    require_new_file(out, force)
    manifest = pack_entry(ranked, method_file, out, method, settings_tried)
    print(printable(f"{out}: {manifest.name} on {', '.join(manifest.suites)}"))
    tried = manifest.settings_tried or "no other"
    print(f"It states that {tried} settings were tried; --settings-tried corrects that.")


def score(
    entries: Annotated[list[Path], Argument(metavar="ENTRY...", help="Zips, or a folder of them.")],
    out: Annotated[Path, Option(metavar="DIR", help="Gets a folder for each suite, for publish.")],
    tables: Annotated[
        Path | None, Option(metavar="DIR", help="Write SUITE.md and SUITE.parquet here.")
    ] = None,
    suite: Annotated[
        list[str] | None, Option(metavar="NAME", help="Only this one. Repeatable.")
    ] = None,
    matrices: o.Matrices = None,
    orders: Annotated[
        Path | None,
        Option(
            metavar="DIR",
            help="The repository's leaderboard/orders, so that a site can draw every baseline.",
        ),
    ] = None,
) -> None:
    """Score the entries' orders again, and rebuild the leaderboards. None of their code is run."""
    from .._runtime.escapes import printable
    from ..official.entry_scoring import score_entries
    from ..report.table_files import write_leaderboard
    from ..results.marks import place_of

    for board in score_entries(entries, out, suite, matrices, orders):
        name, table = board.suite.name, board.table.drop_duplicates(["protocol", "method"])
        for _, row in table[table["origin"] == "submitted"].iterrows():
            where = f"{row['method']} on {name}, {row['protocol']} protocol"
            print(printable(f"{where}: rank {place_of(row)}, with {row['mean']:.3f}"))
        folder = tables or out
        folder.mkdir(parents=True, exist_ok=True)
        write_leaderboard(board, folder / f"{name}.md", "markdown")
        write_leaderboard(board, folder / f"{name}.parquet", "parquet")
    print(f"The tables are in {tables or out}.")
    print(f"For a site: reorderbench publish {command_line(out)} --out site")


def create(
    config: Annotated[str, Argument(metavar="CONFIG", help=o.CONFIG_HELP)],
    out: Annotated[Path, Option(metavar="DIR", help="Gets DIR/public and DIR/private.")],
    format: Annotated[str, Option("--format", metavar="npy|csv")] = "npy",
    jobs: o.Jobs = None,
) -> None:
    """Make samples from a secret seed, and a public package with a commitment to it."""
    from ..official.contest import PRIVATE, PUBLIC, RESULTS, create_contest

    count, commitment = create_contest(config, out, format, jobs)
    public, results = command_line(out / PUBLIC), command_line(out / RESULTS)
    print(
        f"{out / PUBLIC}: {count:,} samples to hand out. Keep {out / PRIVATE} to yourself.\n"
        f"Announce the commitment: {commitment}\n"
        f"For each entrant: reorderbench submit {public} ORDERS.csv --name NAME --out {results}\n"
        f"At the end: reorderbench contest reveal {command_line(out)}"
    )


def reveal(
    folder: Annotated[Path, Argument(metavar="DIR", help="The folder that create made.")],
) -> None:
    """End a contest: add the seed and the results to its public package."""
    from ..official.contest import reveal_contest

    print(f"{reveal_contest(folder)} now has the seed and the results. Hand it out again.")


def check(
    public: Annotated[Path, Argument(metavar="PUBLIC", help="A revealed public package.")],
    commitment: Annotated[
        str | None, Option(metavar="SHA256", help="As it was announced at the start.")
    ] = None,
    jobs: o.Jobs = None,
) -> None:
    """Check the commitment, the matrices and the whole leaderboard."""
    from ..official.contest import check_contest

    print_leaderboard(check_contest(public, commitment, jobs))
    print("\nThe commitment, the matrices and every row of the leaderboard are right.")
    if commitment is None:
        print("The commitment was the package's own; give the announced one with --commitment.")


ENTRY = "Enter the project's leaderboard, or rebuild it with entries.", (pack, score)
CONTEST = "Hold a sealed contest, or check one.", (create, reveal, check)

"""Commands that make and inspect stores."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from . import options as o
from .output import print_table

if TYPE_CHECKING:
    from .._runtime.locations import Location


def generate(
    config: Annotated[str, Argument(metavar="CONFIG", help=o.CONFIG_HELP)],
    out: Annotated[str, Option(metavar="STORE", help="A new folder or URL, or a store to finish.")],
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
) -> None:
    """Generate a benchmark's matrices from a config, and save them as a store."""
    from ..store.generation import generate

    bench = generate(config, out, jobs=jobs, scheduler=scheduler, progress=True)
    print(f"{bench.location}: {len(bench):,} samples, digest {bench.digest}")


def fetch(
    collection: Annotated[
        str,
        Argument(
            metavar="real|sparse", help="139 matrices with a known truth, or 26 large sparse ones."
        ),
    ],
    out: Annotated[Path, Option(metavar="DIR", help="A new folder, or one to finish.")],
    mirror: Annotated[
        str | None,
        Option("--from", metavar="FOLDER_OR_URL", help="Has the originals, each as NAME/FILE."),
    ] = None,
    skip_non_commercial: Annotated[
        bool, Option("--skip-non-commercial", help="Leave out those that forbid commercial use.")
    ] = False,
) -> None:
    """Download real matrices from their publishers, with their credits."""
    from ..datasets.download import fetch
    from ..suites.matrix_folder import list_files

    fetch(collection, out, mirror=mirror, skip_non_commercial=skip_non_commercial, progress=True)
    print(f"{out}: {len(list_files(out))} matrices. CREDITS.md has their authors and licences.")


def info(store: o.Store) -> None:
    """Describe a store, or a folder of matrices."""
    from .._runtime.escapes import printable
    from .._runtime.locations import locate
    from ..store.index import read_summary
    from ..store.layout import read_header
    from ..suites.opening import open_benchmark

    if not (location := locate(store)).is_absent() and read_header(location):
        _print_progress(location)
        summary = read_summary(location)
    else:
        from ..sharing.manifests import entry_of

        summary = entry_of(bench := open_benchmark(store))
        print(
            printable(
                f"{bench.name}: {summary['config']['matrices']:,} matrices, {len(bench):,} samples"
            )
        )
    print(printable(f"digest: {summary['digest']}") + "\n")
    parts = {**summary["splits"], **summary["cells"]}
    print_table(
        ["", "samples", "digest"],
        [
            (name, f"{part['samples']:,}" if "samples" in part else "", part.get("digest", "")[:16])
            for name, part in parts.items()
        ],
    )


def _print_progress(location: "Location") -> None:
    """What can be said of a store even if it is unfinished."""
    from .._runtime.escapes import printable
    from .._runtime.files import format_bytes
    from ..store.layout import INDEX_FILE, StoreLayout
    from ..store.shards import find_faults

    layout = StoreLayout.read(location)
    shards = list(layout.shards())
    faults = find_faults(location, shards)
    markers = (location.read_json(shard.marker) or {} for shard in shards if shard not in faults)
    size = sum(sum(marker["bytes"].values()) for marker in markers) + (
        location.size(INDEX_FILE) or 0
    )
    about = f"{layout.offsets[-1]:,} samples, {format_bytes(size)}, format {layout.format_version}"
    print(printable(f"{layout.name}: {about}"))
    print(f"{len(shards) - len(faults):,} of {len(shards):,} shards are finished")
    for key, value in layout.config.items():
        print(printable(f"{key}: {value}"))


def verify(
    path: Annotated[str, Argument(metavar="STORE|DIR", help="A benchmark, or a results folder.")],
    manifest: Annotated[
        Path | None, Option(metavar="FILE", help="Instead of the shipped manifest.")
    ] = None,
    store: o.MovedStore = None,
    jobs: o.Jobs = None,
) -> None:
    """Check a store's content, or score a results folder again."""
    from .._runtime.escapes import printable
    from ..errors import StoreError
    from ..results.verification import verify

    report = verify(path, manifest=manifest, store=store, jobs=jobs, progress=True)
    for line in (*report.faults, *report.notes):
        print(printable(line))
    if not report:
        raise StoreError(f"{path} did not pass: {report.faults[0]}")


def manifest(
    stores: Annotated[list[str], Argument(metavar="STORE...")],
    out: Annotated[Path, Option(metavar="FILE")] = Path("data_manifest.yaml"),
    force: Annotated[bool, Option("--force", help="Replace entries of the same name.")] = False,
) -> None:
    """Record the counts and digests of stores, or of folders of matrices, in a manifest."""
    from .._runtime.escapes import printable
    from .._runtime.progress import say
    from ..sharing.manifests import entry_of
    from ..store.layout import is_secret
    from ..store.manifest import record_in_manifest
    from ..suites.opening import open_benchmark

    named = [(bench.name, entry_of(bench)) for bench in map(open_benchmark, stores)]
    record_in_manifest(named, out, replace=force)
    print(printable(f"{out}: recorded {', '.join(name for name, _ in named)}"))
    for name, entry in named:
        warning = f"warning: {out} now holds the secret seed of {name!r}, which gives its truths."
        say(warning, is_secret(entry["config"]))


def share(
    store: o.Store,
    out: Annotated[
        str,
        Option(
            metavar="TARGET",
            help="A new .zip or folder, or a URL such as hf://datasets/OWNER/NAME.",
        ),
    ],
    licence: Annotated[
        str | None,
        Option("--licence", "--license", metavar="ID", help="Such as cc-by-4.0, or an address."),
    ] = None,
    url: Annotated[
        str | None, Option(metavar="ADDRESS", help="The page on which it will be published.")
    ] = None,
    reveal: Annotated[
        bool, Option("--reveal", help="Share a secret seed, and with it the truths.")
    ] = False,
) -> None:
    """Copy a whole benchmark, with its answers and a data card, to a zip, a folder or a data host.

    It also gets a Croissant description.
    """
    from .._runtime.locations import locate
    from ..sharing.sending import share

    share(store, out, licence=licence, url=url, reveal=reveal, progress=True)
    print(f"{locate(out)}: shared, with README.md and croissant.json")


def import_published(
    folders: Annotated[
        list[Path], Argument(metavar="FOLDER...", help="Holding swap_dic_*.npz files.")
    ],
    out: Annotated[Path, Option(metavar="STORE")],
) -> None:
    """Make a store from the ReorderBench authors' files."""
    from ..store.published_layout import import_published

    bench = import_published(folders, out, progress=True)
    print(f"{out}: {len(bench):,} samples, digest {bench.digest}")

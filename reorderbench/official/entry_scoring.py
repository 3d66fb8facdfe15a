"""The official leaderboards with the entries among the baselines. Only orders are scored."""

import tempfile
import warnings
from collections.abc import Sequence
from itertools import product
from pathlib import Path

import numpy as np

from .._runtime.files import require_unused
from .._runtime.system import move, remove_tree
from ..adapters.peer_names import peer_names
from ..baselines.registry import Solution, methods
from ..core.arrays import Array
from ..errors import InputError, require_choice
from ..results.board import Board
from ..results.folder import OFFICIAL_BOARD
from ..results.leaderboards import board_of
from ..results.merged import DEVELOPMENT, Merged
from ..results.rows import STATUSES, Failure, is_possible_time, result_row
from ..results.shipped import Shipped, shipped_for
from ..results.submission import require_free_name, solution_in
from ..results.verification import require_sound_rows
from ..results.writer import ResultsWriter, writing_results
from ..suites.cases import Case, Row, Source
from ..suites.declaration import Suite, open_suite
from .entry_file import EntryLine, PackedEntry, read_entry
from .samples import (
    add_baselines,
    edition_with,
    official_benchmark,
    official_suites,
    request_for,
    requests_of,
    require_matrices,
)

__all__ = ["score_entries"]


def score_entries(
    paths: Sequence[Path],
    out: Path,
    suites: Sequence[str] | None,
    matrices: Path | None,
    orders: Path | None = None,
) -> list[Board]:
    """`out` gets a folder for each suite, as from `rank`. If an entry is refused, none changes."""
    entries = {file: read_entry(file) for path in paths for file in _files_in(path)}
    chosen = official_suites(suites)
    _require_fitting(entries)
    if orders and not any(orders.glob("*-*.parquet")):
        raise InputError(f"{orders} is not a folder of the baselines' orders")
    if not (out / OFFICIAL_BOARD).exists():
        require_unused(out, "the leaderboards")
    for suite in chosen:
        if any(suite.name in entry.orders for entry in entries.values()):
            require_matrices(suite, matrices)
    out.mkdir(parents=True, exist_ok=True)
    (out / OFFICIAL_BOARD).touch()
    # The new results lie as deep as the old, so that their path to the store stays right.
    with tempfile.TemporaryDirectory(dir=out, prefix=".") as scratch:
        for suite in chosen:
            _score_suite(
                suite, entries, Path(scratch, suite.name), out / suite.name, matrices, orders
            )
        for suite in chosen:
            remove_tree(out / suite.name / "results")
            (out / suite.name).mkdir(exist_ok=True)
            move(Path(scratch, suite.name), out / suite.name / "results")
    runs = [Merged([out / suite.name / "results"]) for suite in chosen]
    for run in runs:
        require_sound_rows(run)
    return [board_of(run) for run in runs]


def _files_in(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    return [f for f in sorted(path.iterdir()) if f.name != "README.md" and f.name[0] != "."]


def _require_fitting(entries: dict[Path, PackedEntry]) -> None:
    known = {suite.name: suite for suite in official_suites()}
    shipped = [name for suite in known for _, name, _ in shipped_for(suite).record.methods()]
    ours, names = {*methods(), *peer_names(), *shipped}, list[str]()
    for path, (manifest, _) in entries.items():
        try:
            for name in (manifest.name, manifest.name.partition("[")[0]):
                require_free_name(name, ours)
            require_free_name(manifest.name, names, "another entry")
            for suite, part in manifest.suites.items():
                require_choice("suite", suite, known)
                if part.samples not in _digests_of(known[suite]):
                    raise InputError(
                        f"it is not on the official samples of the {suite} suite; "
                        "run rank again, into a new folder"
                    )
        except InputError as error:
            raise InputError(f"{path}: {error}") from None
        names.append(manifest.name)


def _digests_of(suite: Suite) -> list[str]:
    assert suite.official is not None
    editions = suite.official.editions
    return [shipped_for(suite.name, edition).record.samples for edition in editions]


def _score_suite(
    suite: Suite,
    entries: dict[Path, PackedEntry],
    results: Path,
    home: Path,
    matrices: Path | None,
    orders: Path | None,
) -> None:
    assert suite.official is not None
    if suite.official.config is None and matrices is None:
        return add_baselines(results, suite)
    benchmark = official_benchmark(suite, home / "store", matrices, progress=True)
    _, source, first, rows = open_suite(benchmark, request_for(suite))
    edition = edition_with(suite, source, rows)
    official = {first: rows}
    for request in requests_of(suite, edition)[1:]:
        official[str(request.protocol)] = open_suite(benchmark, request)[3]
    only = rows if suite.official.config is None else None
    add_baselines(results, suite, source, edition, only, orders)
    shipped = shipped_for(suite.name, edition)
    with writing_results(results, suite, source) as writer:
        for path, entry in entries.items():
            if (part := entry.manifest.suites.get(suite.name)) is None:
                continue
            if part.samples != shipped.record.samples:
                warnings.warn(
                    f"{path} is left off edition {edition} of the {suite.name} suite, since it is "
                    f"on edition {part.edition}",
                    stacklevel=2,
                )
                continue
            try:
                _add_entry(writer, source, official, shipped, entry)
            except InputError as error:
                raise InputError(f"{path}: {suite.name}.csv: {error}") from None
        writer.finish()


def _add_entry(
    writer: ResultsWriter,
    source: Source,
    rows: dict[str, Array],
    shipped: Shipped,
    entry: PackedEntry,
) -> None:
    suite, name = writer.suite, entry.manifest.name
    assert suite.official is not None
    seeds = list(dict.fromkeys(entry.manifest.suites[suite.name].seeds))
    answers = _by_sample(entry.orders[suite.name], shipped, seeds)
    optional = Merged([writer.folder]).rows_of_part(DEVELOPMENT)
    for protocol, official in rows.items():
        given = [all((protocol, s, row) in answers for s in seeds) for row in official.tolist()]
        if protocol == suite.secondary_protocol and not any(given):
            continue
        if lacking := len(np.setdiff1d(official[np.logical_not(given)], optional)):
            raise InputError(
                f"it is incomplete: {lacking:,} samples of the {protocol} protocol have no order"
            )
        about = entry.manifest.record_for(suite.name, protocol)
        writer.begin(protocol, official[given], suite.official.per_cell, {name: about})
        for case in source.cases(protocol, official[given].tolist()):
            for seed in seeds:
                row = _scored(suite, case, *answers[protocol, seed, case.labels["row"]])
                writer.add(protocol, [{"method": name, **row}], None, seed)


def _by_sample(
    lines: list[EntryLine], shipped: Shipped, seeds: list[int]
) -> dict[tuple[str, int, int], tuple[int, EntryLine]]:
    """For each protocol, seed and row, its line with the line's number."""
    official = shipped.rows[["protocol", "row"]].drop_duplicates().to_numpy()
    keys = {(p, str(s), str(row)): (p, s, row) for (p, row), s in product(official, seeds)}
    answers: dict[tuple[str, int, int], tuple[int, EntryLine]] = {}
    for number, line in enumerate(lines, 2):
        key = keys.get((line.protocol, line.seed, line.row))
        if key is None or key in answers:
            fault = "repeats a sample" if key else "is not of an official sample and a listed seed"
            raise InputError(f"line {number} {fault}")
        answers[key] = number, line
    return answers


def _scored(suite: Suite, case: Case, number: int, line: EntryLine) -> Row:
    try:
        require_choice("status", line.status, STATUSES)
        seconds = float(line.seconds) if line.seconds else None
        if seconds is not None and not is_possible_time(seconds):
            raise InputError(f"a time of {seconds:g} seconds is impossible")
        if line.status != "ok":
            return result_row(suite, case, Failure(line.status, "as submitted"), seconds)
        if not isinstance(saved := solution_in(line._asdict(), case), Solution):
            raise InputError(saved.reason)
        return result_row(suite, case, case.from_saved(saved), seconds)
    except ValueError as error:
        raise InputError(f"line {number} is damaged: {error}") from None

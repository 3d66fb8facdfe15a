"""Leaderboards, their break-downs, and paired comparisons."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from .._files import PathLike
from ..errors import InputError, require_choice
from ..patterns import KINDS, PATTERNS
from .merged import Merged
from .real import against_best
from .replay import criteria_by_cell
from .results import LEADERBOARD, SCHEMA, ResultsWriter, read_table, write_table
from .statistics import Estimate, estimate_cell, mean_of, sum_by

__all__ = ["compare", "leaderboard"]

BREAKDOWNS = ("size", "noise", "cluster_noise", "swaps", "shapes")
CELL = ["pattern", "kind"]
_STRATA = ["size", "template"]


def leaderboard(
    *folders: PathLike,
    by: str | None = None,
    criteria: Sequence[str] = (),
    store: PathLike | None = None,
) -> pd.DataFrame:
    """Merge results folders into a row for each method, protocol, pattern and kind.

    Parameters
    ----------
    *folders : path
        Results on the same split.
    by : {"size", "noise", "cluster_noise", "swaps", "shapes"}, optional
        Break every row down by this column.
    criteria : list of str
        Classical criteria to add as columns, computed from the kept orders.
    store : path, optional
        Where the benchmark is now, if `criteria` need it and it has moved.

    Returns
    -------
    DataFrame
        Best first. A method that lacks some of the samples has a `coverage` below 1 and no `rank`.
    """
    return rank(Merged(folders, store), by, [criteria] if isinstance(criteria, str) else criteria)


def compare(
    *folders: PathLike, methods: Sequence[str], protocol: str | None = None
) -> pd.DataFrame:
    """The first method's performance less the second's, on the samples that both have.

    Returns a row for each protocol, pattern and kind, and one with both set to "all" for their
    mean, with `difference`, its 95% interval, `samples`, `wins` and `losses`.
    """
    merged = Merged(folders)
    if isinstance(methods, str) or len(methods) != 2 or methods[0] == methods[1]:
        raise InputError(f"compare takes two different methods, got {methods!r}")
    for name in methods:
        require_choice("method", name, dict.fromkeys(name for _, name in merged.methods))
    columns = ["protocol", "row", *CELL, *_STRATA, "performance"]
    frames = [frame[frame["method"].isin(methods)] for frame in merged.frames(columns)]
    rows = pd.concat(frames) if frames else pd.DataFrame(columns=["method", *columns])
    first, second = (rows.loc[rows["method"] == name, columns] for name in methods)
    pairs = first.merge(second[["protocol", "row", "performance"]], on=["protocol", "row"])
    pairs = pairs if protocol is None else pairs[pairs["protocol"] == protocol]
    if pairs.empty:
        raise InputError(
            f"{methods[0]!r} and {methods[1]!r} have no sample in common under one protocol"
        )
    gap = pairs["performance_x"] - pairs["performance_y"]
    pairs = pairs.assign(difference=gap, samples=1, wins=gap > 0, losses=gap < 0)
    counted = ["samples", "wins", "losses"]
    sums = pairs.groupby(["protocol", *CELL, *_STRATA], as_index=False)[
        ["difference", *counted]
    ].sum()
    table = []
    for name, own in sums.groupby("protocol"):
        cells = [
            (key, part, _estimate(merged, key, part, "difference")) for key, part in _cells(own)
        ]
        for key, part, estimate in [*cells, (("all", "all"), own, mean_of([c[2] for c in cells]))]:
            table.append(
                (name, *key, estimate.value, *estimate.interval(-1, 1), *part[counted].sum())
            )
    return pd.DataFrame(
        table, columns=["protocol", *CELL, "difference", "ci_low", "ci_high", *counted]
    )


def rank(merged: Merged, by: str | None = None, criteria: Sequence[str] = ()) -> pd.DataFrame:
    if by is not None:
        require_choice("break-down", by, ["size"] if merged.is_real else BREAKDOWNS)
    group = ["protocol", "method", *([by] if by else [])]
    keys = list(dict.fromkeys([*group, *CELL, *_STRATA]))
    sums = sum_by(_addends(merged, keys), keys)
    if sums is None:
        raise InputError(f"{merged.runs[0].folder} holds no results yet")
    expected = {protocol: merged.selected(protocol).sum() for protocol in sums["protocol"].unique()}
    counts = sums.groupby(["protocol", "method"])["samples"].sum()
    table = []
    for key, own in sums.groupby(group):
        about = dict(zip(group, key, strict=True))
        about["coverage"] = counts[key[:2]] / max(expected[key[0]], counts[key[:2]])
        about["told_pattern"] = merged.methods.get(key[:2], {}).get("told_pattern", False)
        table += _rows_of_method(merged, own, about)
    board = _with_ranks(pd.DataFrame(table), by)
    if merged.is_real:
        board["deviation"] = 1 - board["performance"]
    if criteria:
        board = board.merge(criteria_by_cell(merged, criteria, [*group, *CELL]), how="left")
    return board


def save_leaderboard(writer: ResultsWriter) -> pd.DataFrame:
    writer.save()
    if writer.source["type"] == "files":
        _save_relative_values(writer)
    board = rank(Merged([writer.folder]))
    write_table(writer.folder / LEADERBOARD, pa.Table.from_pandas(board, preserve_index=False))
    return board


def _addends(merged: Merged, keys: list[str]) -> Iterator[pd.DataFrame]:
    for frame in merged.frames([*keys, "performance", "seconds", "status", "planted"]):
        yield frame[[*keys, "performance", "seconds", "planted"]].assign(
            samples=1,
            failures=frame["status"] != "ok",
            timed=frame["seconds"].notna(),
            matched=frame["planted"].notna(),
        )


def _cells(sums: pd.DataFrame) -> list[tuple[Any, pd.DataFrame]]:
    known = {name: k for k, name in enumerate((*PATTERNS, *KINDS))}
    return sorted(sums.groupby(CELL), key=lambda item: [known.get(name, 0) for name in item[0]])


def _estimate(merged: Merged, key: Any, part: pd.DataFrame, column: str) -> Estimate:
    """Real matrices are resampled as one group, and alike for every criterion."""
    name = "real" if merged.is_real else "/".join(key)
    sizes = np.zeros(len(part)) if merged.is_real else part["size"].to_numpy()
    return estimate_cell(name, sizes, part[column].to_numpy(), part["samples"].to_numpy())


def _rows_of_method(
    merged: Merged, sums: pd.DataFrame, about: dict[str, Any]
) -> list[dict[str, Any]]:
    rows, estimates = [], []
    for key, part in _cells(sums):
        estimates.append(estimate := _estimate(merged, key, part, "performance"))
        low, high = estimate.interval(0, 1)
        total = {name: part[name].to_numpy().sum() for name in part.columns[-6:]}
        rows.append(
            {
                "method": about["method"],
                "protocol": about["protocol"],
                **dict(zip(CELL, key, strict=True)),
                "performance": estimate.value,
                "ci_low": low,
                "ci_high": high,
                "samples": total["samples"],
                "failures": total["failures"],
                "seconds": total["seconds"] / total["timed"] if total["timed"] else np.nan,
                "planted": total["planted"] / total["matched"] if total["matched"] else np.nan,
                **about,
            }
        )
    mean = mean_of(estimates)
    low, high = mean.interval(0, 1)
    return [{**row, "mean": mean.value, "mean_ci_low": low, "mean_ci_high": high} for row in rows]


def _with_ranks(board: pd.DataFrame, by: str | None) -> pd.DataFrame:
    contest = ["protocol", *([by] if by else [])]
    methods = board[board["coverage"] == 1].drop_duplicates([*contest, "method"])
    places = methods.groupby(contest)["mean"].rank(method="min", ascending=False).astype("Int64")
    board = board.merge(methods[[*contest, "method"]].assign(rank=places), how="left")
    return board.sort_values([*contest, "rank", "method"], kind="stable", ignore_index=True)


def _save_relative_values(writer: ResultsWriter) -> None:
    """A new method may have found a better order, which changes every row of that matrix."""
    tables = {part: read_table(part) for part in writer.parts()}
    rows = against_best(pa.concat_tables(tables.values()).to_pandas(), writer.source["maximize"])
    start = 0
    for part, table in tables.items():
        write_table(
            part,
            pa.Table.from_pandas(rows[start : start + len(table)], SCHEMA, preserve_index=False),
        )
        start += len(table)

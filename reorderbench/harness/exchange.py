"""Methods that run elsewhere: samples go out as files, and orders come back as a table."""

import os
import re
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .._files import read_json, require_unused, write_json
from .._progress import progress_bar
from ..baselines.reordering import as_solution
from ..errors import InputError, require_choice
from ..files.labelled_rows import read_records
from ..store.benchmark import Benchmark
from ..store.published_layout import export_published
from .calls import failure, result_row
from .cases import Case, StoreSource
from .entrants import check_name
from .evaluation import check_options, describe_store
from .fingerprint import digest_of, files_digest
from .ranking import save_leaderboard
from .results import writing_results
from .selection import select

FORMATS = ("npy", "csv", "published")
_RECORD = "export.json"


def export_samples(
    bench: Benchmark, out: Path, *, protocol: str, split: str, per_cell: int | None,
    file_format: str, with_pattern: bool, progress: bool,
) -> int:  # fmt: skip
    """Write the selected samples under names that give nothing away. Returns their number."""
    require_choice("format", file_format, FORMATS)
    check_options(protocol, per_cell, None, None)
    if file_format == "published" and protocol != "paper":
        raise InputError("the published layout holds samples of the paper protocol only")
    rows = select(bench, protocol, split, per_cell)
    require_unused(out, "the export")
    if file_format == "published":
        export_published(bench[rows], out)
        return len(rows)
    (out / "matrices").mkdir(parents=True)
    listed = []
    with progress_bar("Exporting", len(rows), progress) as advance:
        for case in StoreSource(bench.path, protocol).cases(rows.tolist()):
            name = _opaque_name(bench.digest, protocol, case.labels["row"])
            file = f"matrices/{name}.{file_format}"
            if file_format == "npy":
                np.save(out / file, case.problem.data.astype(np.float32))
            else:
                np.savetxt(out / file, case.problem.data, "%.17g", ",")
            listed.append({"id": name, "file": file, "size": case.size, "pattern": case.pattern})
            advance(1)
    table = pd.DataFrame(listed).sort_values("id")
    table.drop(columns=[] if with_pattern else ["pattern"]).to_csv(out / "samples.csv", index=False)
    settings = {
        "protocol": protocol,
        "split": split,
        "per_cell": per_cell,
        "with_pattern": with_pattern,
    }
    place = os.path.relpath(bench.path.resolve(), out.resolve())
    write_json(
        out / _RECORD, {"format_version": 1, "store": place, "digest": bench.digest, **settings}
    )
    return len(rows)


def submit_orders(
    export: Path, orders: Path, name: str, out: Path, store: Path | None
) -> pd.DataFrame:
    """Score a table with the columns `id`, `order` and, if it was measured, `seconds`."""
    check_name(name)
    record = read_json(export / _RECORD)
    if record is None:
        raise InputError(f"{export} is no finished export: it has no readable {_RECORD}")
    bench = Benchmark(store or Path(os.path.normpath(export.resolve() / record["store"])))
    if bench.digest != record["digest"]:
        raise InputError(
            f"{bench.path} is not the store that {export} was made from; name it with --store"
        )
    protocol = record["protocol"]
    rows = select(bench, protocol, record["split"], record["per_cell"])
    answers = _answers(
        orders, {_opaque_name(bench.digest, protocol, row): row for row in rows.tolist()}
    )
    about = {
        "source": "submitted",
        "digest": files_digest([orders]),
        "told_pattern": record["with_pattern"],
    }
    with writing_results(out, describe_store(bench, record["split"]), bench.path) as writer:
        todo = writer.begin(
            protocol, rows, {"per_cell": record["per_cell"], "samples": len(rows)}, {name: about}
        )
        waiting = [row for row in rows[todo[:, 0]].tolist() if row in answers]
        for case in StoreSource(bench.path, protocol).cases(waiting):
            order, seconds = answers[case.labels["row"]]
            writer.add(
                protocol,
                [{"method": name, **result_row(case, _solution(order, case), seconds)}],
                None,
            )
        return save_leaderboard(writer)


def _opaque_name(digest: str, protocol: str, row: int) -> str:
    return "m" + digest_of(
        digest, protocol, row
    )  # The letter keeps spreadsheets from seeing a number.


def _answers(orders: Path, rows: dict[str, int]) -> dict[int, tuple[Any, Any]]:
    answers: dict[int, tuple[Any, Any]] = {}
    for record in read_records(orders, ("id", "order")):
        name, seconds = str(record["id"]).strip(), None
        if name not in rows:
            raise InputError(f"{orders}: the id {name!r} is not in the export's samples.csv")
        if rows[name] in answers:
            raise InputError(f"{orders}: the id {name!r} is there twice")
        with suppress(TypeError, ValueError):
            seconds = float(str(record.get("seconds")).replace(",", "."))
        answers[rows[name]] = record["order"], seconds
    if not answers:
        raise InputError(f"{orders} holds no orders")
    return answers


def _solution(order: Any, case: Case) -> Any:
    try:
        if isinstance(order, str):
            order = [float(word) for word in re.split(r"[\s,;]+", order.strip("[]() \t\n")) if word]
        order = np.asarray(order, float)
        # A permutation of 1..n cannot be mistaken for one of 0..n-1.
        one_based = order.size and order.min() == 1 and order.max() == case.shape[0]
        return as_solution(order - bool(one_based), case.shape)
    except (TypeError, ValueError) as error:
        return failure("invalid", str(error))

"""Making a suite's official samples, and putting the shipped baselines beside them."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np

from .._runtime.locations import Location
from ..core.arrays import Array
from ..errors import InputError, StoreError, option, require_choice
from ..results.merged import TEST
from ..results.shipped import Shipped, ShippedRecord, shipped_for, with_more_orders
from ..results.writer import writing_results
from ..store.config import Config
from ..store.config_files import load_config
from ..store.generation import generate
from ..store.layout import read_header
from ..suites.cases import Request, Source, SourceRecord
from ..suites.declaration import Official, Suite, suites

__all__ = [
    "add_baselines",
    "edition_with",
    "official_benchmark",
    "official_suites",
    "request_for",
    "requests_of",
]


def official_suites(names: Sequence[str] | None = None) -> list[Suite]:
    """Those that are named, or all."""
    known = {name: suite for name, suite in suites().items() if suite.official}
    for name in names or ():
        require_choice("suite", name, known)
    return [known[name] for name in dict.fromkeys(names or known)]


def request_for(suite: Suite, protocol: str | None = None) -> Request:
    """The official samples, by default under the suite's first protocol."""
    assert suite.official is not None
    return Request(protocol or next(iter(suite.protocols)), per_cell=suite.official.per_cell)


def requests_of(suite: Suite, edition: int | None = None) -> list[Request]:
    """For each protocol that an edition has baselines for."""
    shipped = shipped_for(suite.name, edition).record.protocols
    return [request_for(suite, protocol) for protocol in suite.protocols if protocol in shipped]


def require_matrices(suite: Suite, matrices: Path | None) -> None:
    if suite.official and suite.official.config is None and not (matrices and matrices.is_dir()):
        raise InputError(
            f"the {suite.name} suite needs its matrices: get them with `reorderbench fetch "
            f"{suite.name} --out DIR`, and pass {option('matrices', 'DIR')}"
        )


def official_benchmark(suite: Suite, folder: Path, matrices: Path | None, **how: Any) -> Any:
    """A store in `folder`, with one template for each sample; or the fetched matrices.

    If the store of an earlier edition is there, that edition is kept.
    """
    assert suite.official is not None
    require_matrices(suite, matrices)
    if suite.official.config is None:
        return matrices
    there = (read_header(Location(folder)) or {}).get("config", {})
    configs = [_config_of(suite, edition) for edition in suite.official.editions.values()]
    kept = [config for config in configs if config.content().items() <= there.items()]
    return generate((kept or configs)[-1], folder, **how)


def edition_with(suite: Suite, source: Source, rows: Array) -> int:
    """The edition whose samples the source has. Only development matrices may be absent."""
    assert suite.official is not None
    digest, units = source.content_digest(), source.unit_digests()
    for edition in reversed(suite.official.editions):
        record = shipped_for(suite.name, edition).record
        if record.samples == digest or _has_test_part(record, units, rows):
            return edition
    latest = shipped_for(suite.name).record
    is_fetched = suite.official.config is None
    advice = f"; `reorderbench fetch {suite.name}` gets them" if is_fetched else ""
    raise StoreError(
        f"the samples in {source.location} are not those on which the baselines were run: their "
        f"digest is {digest[:12]}, not {latest.samples[:12]}{advice}"
    )


def _has_test_part(record: ShippedRecord, units: dict[str, str], rows: Array) -> bool:
    """Whether all the units are those of a shipped record, and its whole test part is there."""
    if not units or not units.items() <= record.units.items():
        return False
    return {own.first_row for own in record.source.facts if own.part == TEST} <= set(rows.tolist())


def _config_of(suite: Suite, edition: Official) -> Config:
    whole = {"name": f"official-{suite.name}", "suite": suite.name, "test_fraction": 1}
    counts = {"templates": edition.per_cell, "variations": 1}
    return load_config({**whole, **counts, **(edition.config or {})})


def add_baselines(
    folder: Path,
    suite: Suite,
    source: Source | None = None,
    edition: int | None = None,
    only: Array | None = None,
    orders: Path | None = None,
) -> None:
    """Copy in the shipped rows that a results folder lacks, or those among `only`.

    A method that was run there stays. `orders` is a folder for `with_more_orders`.
    """
    shipped = shipped_for(suite.name, edition)
    if orders and edition:
        shipped = with_more_orders(shipped, suite, edition, orders)
    if only is not None:
        shipped = shipped._replace(rows=shipped.rows[shipped.rows["row"].isin(only)])
    copy_into(folder, suite, source, shipped)


def copy_into(folder: Path, suite: Suite, source: Source | None, shipped: Shipped) -> None:
    with writing_results(folder, suite, source or _Absent(folder / "absent", shipped)) as writer:
        own = {(p, name) for p, name, about in writer.record.methods() if not about.shipped}
        for protocol, name, about in list(writer.record.methods()):
            if about.shipped and shipped.record.method(protocol, name) is None:
                writer.remove(protocol, name, "this release does not ship it")
        for protocol, rows in shipped.rows.groupby("protocol"):
            entry = shipped.record.protocols[protocol]
            methods = {k: v for k, v in entry.methods.items() if (protocol, k) not in own}
            numbers = np.unique(rows["row"])
            writer.begin(protocol, numbers, entry.selections[0].per_cell, methods)
            missing = writer.missing(protocol, numbers, list(methods))
            wanted = rows[rows["method"].isin(methods)]
            which = wanted["method"].map({name: k for k, name in enumerate(methods)})
            writer.add_frame(wanted[missing[np.searchsorted(numbers, wanted["row"]), which]])


class _Absent(Source):
    """A placeholder for samples that are not available."""

    def __init__(self, path: Path, shipped: Shipped):
        super().__init__(Location(path))
        self._record = shipped.record.source

    def describe(self) -> SourceRecord:
        return self._record

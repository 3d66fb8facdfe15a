"""The names that methods get when results folders are merged."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow.compute as pc

from .folder import Results
from .record import MethodRecord

__all__ = ["MethodKey", "merged_methods", "renamed"]

MethodKey = tuple[str, str]
"""A protocol and a method's name."""


class _Entry(NamedTuple):
    """One run's method."""

    run: Results
    protocol: str
    name: str
    about: MethodRecord


def merged_methods(
    runs: Sequence[Results],
) -> tuple[dict[MethodKey, MethodRecord], dict[Results, dict[MethodKey, str]]]:
    """The record of each distinct method, and for each run the merged names of its methods.

    Different methods under one name are told apart by their folder.
    """
    entries = [_Entry(run, *method) for run in runs for method in run.record.methods()]
    holders: dict[MethodKey, _Entry] = {}
    names: dict[Results, dict[MethodKey, str]] = defaultdict(dict)
    for entry in sorted(entries, key=_claim_to_name):
        names[entry.run][entry.protocol, entry.name] = next(
            name
            for name in _candidates(entry, len(entries))
            if _are_one(entry, holders.setdefault((entry.protocol, name), entry))
        )
    return {key: holder.about for key, holder in holders.items()}, names


def renamed(frame: pd.DataFrame, names: dict[MethodKey, str]) -> pd.DataFrame:
    methods = frame["method"]
    for (protocol, name), merged in names.items():
        if merged != name:
            own = (frame["method"] == name) & (frame["protocol"] == protocol)
            methods = methods.mask(own, merged)
    return frame.assign(method=methods)


def _claim_to_name(entry: _Entry) -> tuple[bool, bool, int]:
    """The priority for a contested name: built-in methods first and submitted ones last, and then
    by the number of samples.
    """
    about = entry.about
    return not about.is_built_in, about.is_submitted, -about.samples


def _candidates(entry: _Entry, count: int) -> Iterator[str]:
    """More than `count` names, so that one is free."""
    yield entry.name
    place = entry.run.folder.resolve()
    label = place.parent.name if place.name == "results" else place.name
    yield f"{entry.name} ({label})"
    yield from (f"{entry.name} ({label} {k})" for k in range(2, count + 2))


def _are_one(entry: _Entry, other: _Entry) -> bool:
    """Whether two methods are the same: by digest, or for built-in ones by their results."""
    about, theirs = entry.about, other.about
    if about.has_code_of(theirs) and about.revision == theirs.revision:
        return True
    if not (about.is_built_in and theirs.is_built_in and about.parameters == theirs.parameters):
        return False
    own, others = _outcomes(entry), _outcomes(other)
    return own.index.isin(others.index).all() and np.allclose(own, others.loc[own.index])


def _outcomes(entry: _Entry) -> pd.DataFrame:
    columns = [measure.name for measure in entry.run.suite.measures[:1]]
    own = (pc.field("method") == entry.name) & (pc.field("protocol") == entry.protocol)
    keys = ["seed", "row"]
    tables = entry.run.tables(["method", "protocol", *keys, *columns])
    frames = [table.filter(own).to_pandas() for table in tables]
    rows = pd.concat(frames) if frames else pd.DataFrame(columns=[*keys, *columns], dtype=float)
    return rows.drop_duplicates(keys).set_index(keys)[columns]

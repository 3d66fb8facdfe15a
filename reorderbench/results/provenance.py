"""Where a method's rows came from, and how far they have been checked."""

from typing import Any

import numpy as np

from ..core.parameters import join_parameters, split_parameters
from ..core.preprocessing import split_preprocessing
from .merged import Merged
from .rows import SUBMITTED, built_in_method, is_submitted
from .shipped import is_shipped

__all__ = ["provenance_of"]


def provenance_of(merged: Merged, protocol: str, name: str) -> dict[str, Any]:
    """As columns of a leaderboard. A mark from any of the merged runs counts."""
    about, runs = merged.methods.get((protocol, name), {}), merged.runs_of(protocol, name)
    records = [run.record["protocols"][protocol]["methods"][key[1]] for run, key in runs]
    unverified = [(run, key) for run, key in runs if key not in merged.verified[run]]
    tried = max((each.get("tuned", {}).get("settings", 0) for each in records), default=0)
    method = built_in_method(about, name)
    machines = {str(m.get("cpu", "")) for each in records for m in each.get("machines", ())}
    return {
        "group": _unprocessed(name) if is_shipped(about) else name.partition("[")[0] or name,
        "variant_of": (method and method.variant_of) or "",
        "told_pattern": about.get("told_pattern", False),
        "developed_in_view": merged.developed_in_view(protocol, name),
        "outside": "outside" in about,
        "tuned": tried > 0,
        "settings_tried": tried,
        "budget": about.get("budget") or np.nan,
        "origin": "shipped" if is_shipped(about) else SUBMITTED if is_submitted(about) else "run",
        "machine": " and ".join(sorted(machines)),
        "time_self_reported": is_submitted(about),
        "verified": bool(runs) and not unverified,
        "changed": not runs or any(key in run.changed_methods for run, key in unverified),
        "fails_fresh": any(not each.get("fresh", {}).get("holds", True) for each in records),
    }


def _unprocessed(name: str) -> str:
    """Other parameters are kept, since they may choose another method of a peer."""
    method, parameters = split_parameters(name)
    return join_parameters(method, split_preprocessing(parameters, ())[1])

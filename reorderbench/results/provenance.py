"""Where a method's rows came from, and how far they have been checked."""

from typing import Any

import numpy as np

from ..core.parameters import join_parameters, split_parameters
from ..core.preprocessing import split_preprocessing
from .merged import Merged
from .record import SUBMITTED

__all__ = ["provenance_of"]


def provenance_of(merged: Merged, protocol: str, name: str) -> dict[str, Any]:
    """As columns of a leaderboard. A mark from any of the merged runs counts."""
    about, runs = merged.about(protocol, name), merged.runs_of(protocol, name)
    records = [run.record.protocols[protocol].methods[own] for run, (_, own) in runs]
    unverified = [(run, key) for run, key in runs if key not in merged.verified[run]]
    tried = max((each.tuned.settings for each in records if each.tuned), default=0)
    method = about.built_in_method(name)
    machines = {machine.cpu for each in records for machine in each.machines}
    return {
        "group": _unprocessed(name) if about.shipped else name.partition("[")[0] or name,
        "variant_of": (method and method.variant_of) or "",
        "told_pattern": about.told_pattern,
        "developed_in_view": merged.developed_in_view(protocol, name),
        "outside": about.outside is not None,
        "tuned": tried > 0,
        "settings_tried": tried,
        "budget": about.budget or np.nan,
        "origin": "shipped" if about.shipped else SUBMITTED if about.is_submitted else "run",
        "machine": " and ".join(sorted(machines)),
        "time_self_reported": about.is_submitted,
        "verified": bool(runs) and not unverified,
        "changed": not runs or any(key in run.changed_methods for run, key in unverified),
        "fails_fresh": any(each.fresh and not each.fresh.holds for each in records),
    }


def _unprocessed(name: str) -> str:
    """Other parameters are kept, since they may choose another method of a peer."""
    method, parameters = split_parameters(name)
    return join_parameters(method, split_preprocessing(parameters, ())[1])

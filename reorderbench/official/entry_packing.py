"""Making an entry from what `rank` wrote and a method file."""

from itertools import combinations
from pathlib import Path

import pandas as pd

from .._runtime.yaml_files import validated
from ..adapters.method_file import MethodFile, read_method_file
from ..errors import InputError, option, require_choice, require_whole, without_user_part
from ..results.folder import results_in
from ..results.leaderboards import board_of
from ..results.merged import Merged
from ..results.parts import ORDERS
from ..results.record import MethodRecord
from ..results.shipped import shipped_for
from ..results.trials import identity_of, settings_tried
from .entry_file import LINE_FIELDS, EntryLine, EntryManifest, EntryPart, PackedEntry, write_entry

__all__ = ["pack_entry"]

_NEEDED = {
    "authors": "a list of names",
    "code": "the address of its repository",
    "commit": "the commit or version that was run",
    "tuned_on": "the suites or data that you had in view, or nothing",
}


def pack_entry(
    ranked: Path, method_file: Path, out: Path, name: str | None, tried: int | None = None
) -> EntryManifest:
    """`tried` is the number of settings that were tried, if `tune` here has not counted them."""
    file = read_method_file(method_file)
    if lacking := [f"{key} ({what})" for key, what in _NEEDED.items() if not getattr(file, key)]:
        raise InputError(f"for an entry, {method_file} must also state {'; '.join(lacking)}")
    runs = [Merged([folder]) for folder in results_in(ranked)]
    if any(run.edition is None for run in runs):
        raise InputError(
            f"{ranked} is not on the official samples; give the folder that rank wrote"
        )
    name = _chosen_name(runs, name, file)
    runs = [run for run in runs if name in _own_names(run)]
    records = [about for run in runs for (_, own), about in run.methods.items() if own == name]
    if not all(first.has_code_of(second) for first, second in combinations(records, 2)):
        raise InputError(f"{name} has changed between the suites; run rank on all of them again")
    parts = {run.suite.name: _part_of(run, name) for run in runs}
    if tried is None:
        function = Path(file.function).name  # It may have been tuned without its method file.
        known_as = identity_of(name, records[0]), file.name, function, function.rpartition(":")[2]
        tried = settings_tried(known_as)
    require_whole(option("settings_tried"), tried, 0)
    tried = max(tried, *(_settings_ranked(run, name) for run in runs))
    content = {
        "format_version": 1,
        "name": name,
        **file.model_dump(include={"description", "citation", "paper", "licence", *_NEEDED}),
        "settings_tried": tried if tried > 1 else 0,
        "told_pattern": records[0].told_pattern,
        "parameters": records[0].parameters,
        "environment": _environment(file, records[0]),
        "machines": [machine.model_dump() for machine in records[0].machines[:1]],
        "suites": {suite: part for suite, (part, _) in parts.items()},
    }
    manifest = validated(EntryManifest, content, "the entry")
    write_entry(
        out, PackedEntry(manifest, {s: rows for s, (_, rows) in parts.items()}), method_file
    )
    return manifest


def _own_names(run: Merged) -> list[str]:
    return [name for (_, name), about in run.methods.items() if not about.shipped]


def _chosen_name(runs: list[Merged], name: str | None, file: MethodFile) -> str:
    names = list(dict.fromkeys(own for run in runs for own in _own_names(run)))
    if name is None and file.name not in names and len(names) != 1:
        listed = ", ".join(names) or "none"
        raise InputError(f"name one of your methods with {option('method')} (choices: {listed})")
    name = name or (file.name if file.name in names else names[0])
    require_choice("method", name, names)
    return name


def _settings_ranked(run: Merged, name: str) -> int:
    """To pick one of several settings that were ranked is to tune on the official samples."""
    settings = {own for own in _own_names(run) if own.partition("[")[0] == name.partition("[")[0]}
    return len(settings) if len(settings) > 1 else 0


def _environment(file: MethodFile, about: MethodRecord) -> dict[str, str]:
    """As it was resolved, if the method ran in one of its own."""
    if about.outside and about.outside.versions:
        return about.outside.versions
    wanted = (*file.environment.conda, *file.environment.pip, *file.environment.npm)
    shared = about.machines[0].versions if about.machines else {}
    return shared | dict.fromkeys(map(without_user_part, wanted), "")


def _part_of(run: Merged, name: str) -> tuple[EntryPart, list[EntryLine]]:
    table = board_of(run).table
    own = table[table["method"] == name]
    if (own["coverage"] < 1).any() or set(own["protocol"]) != set(table["protocol"]):
        raise InputError(f"{name} is incomplete on the {run.suite.name} suite; run rank again")
    rows = pd.concat(frame[frame["method"] == name] for frame in run.frames(LINE_FIELDS))
    counts = rows.groupby("seed").size()
    rows = rows[rows["seed"].map(counts) == counts.max()].sort_values(["protocol", "seed", "row"])
    for column in ORDERS:
        rows[column] = [
            "" if order is None else " ".join(map(str, order)) for order in rows[column]
        ]
    rows["seconds"] = ["" if pd.isna(value) else f"{value:.3g}" for value in rows["seconds"]]
    checks = {protocol: run.about(protocol, name).fresh for protocol in own["protocol"].unique()}
    part = {
        "samples": shipped_for(run.suite.name, run.edition).record.samples,
        "edition": run.edition,
        "seeds": rows["seed"].unique().tolist(),
        "fresh": {
            protocol: check.model_dump(include={"samples", "mean", "holds"})
            for protocol, check in checks.items()
            if check
        },
    }
    lines = [EntryLine(*line) for line in rows[list(LINE_FIELDS)].astype(str).to_numpy()]
    return validated(EntryPart, part, "the entry"), lines

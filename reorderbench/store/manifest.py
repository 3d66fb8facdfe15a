"""The manifest: for each named split, its config, counts and content digests."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any

import yaml

from .._runtime.files import write_text
from .._runtime.locations import Location
from .._runtime.yaml_files import read_yaml
from ..errors import InputError, StoreError
from .index import read_summary
from .layout import StoreLayout
from .shards import find_faults

MANIFEST = "data_manifest.yaml"
_CHOOSING_CELLS = ("patterns", "kinds", "sizes", "templates", "generators")
"""The other keys of a config decide what every cell holds."""
_HEADING = "# Written by `reorderbench manifest` and checked by `reorderbench verify`.\n"


def entry_of_store(root: Location) -> dict[str, Any]:
    layout, summary = StoreLayout.read(root), read_summary(root)
    if faults := list(find_faults(root, layout.shards()).values()):
        raise StoreError(f"{root}: {faults[0]}")
    return {"config": layout.config, **{k: v for k, v in summary.items() if k != "index_sha256"}}


def record_in_manifest(
    named: Iterable[tuple[str, dict[str, Any]]], manifest: Path, *, replace: bool = False
) -> None:
    """Add each entry under its name. One that says otherwise stays, unless `replace`."""
    entries = read_manifest(manifest) if manifest.exists() else {}
    for name, entry in named:
        if entries.get(name, entry) != entry and not replace:
            raise InputError(
                f"{manifest} has another entry named {name!r}; pass --force to replace it"
            )
        entries[name] = entry
    text = yaml.safe_dump(entries, sort_keys=False, default_flow_style=None, width=200)
    write_text(manifest, _HEADING + text)


def compare_with_manifest(
    layout: StoreLayout, summary: dict[str, Any], manifest: Path
) -> tuple[list[str], list[str]]:
    """Faults and notes. A store with only some cells of an entry is compared in those."""
    faults, notes = [], []
    for name, entry in read_manifest(manifest).items():
        shared = [cell for cell in summary["cells"] if _makes_alike(cell, layout.config, entry)]
        differing = [cell for cell in shared if summary["cells"][cell] != entry["cells"][cell]]
        whole = entry["config"] == layout.config
        faults += [f"{cell} differs from the manifest's {name!r}" for cell in differing]
        if whole and not differing and entry["digest"] != summary["digest"]:
            faults.append(f"the store's digest differs from the manifest's {name!r}")
        elif shared and not differing:
            extent = "in all" if whole else f"in {len(shared)} of its {len(entry['cells'])}"
            notes.append(f"It equals the manifest's {name!r} {extent} strata.")
    if not (faults or notes):
        notes.append("The manifest has no entry with this config.")
    return faults, notes


def read_manifest(path: Path) -> dict[str, Any]:
    if not path.is_file():
        raise InputError(f"there is no manifest {path}")
    entries = read_yaml(path)
    for name, entry in entries.items():
        parts = {"config": dict, "cells": dict, "digest": str}
        if not (
            isinstance(entry, dict) and all(isinstance(entry.get(k), t) for k, t in parts.items())
        ):
            raise InputError(f"{path} is no manifest: {name!r} lacks a config, cells or a digest")
    return entries


def _makes_alike(cell: str, config: dict[str, Any], entry: dict[str, Any]) -> bool:
    def recipe(config: dict[str, Any]) -> list[Any]:
        rest = {key: value for key, value in config.items() if key not in _CHOOSING_CELLS}
        return [config.get("templates", {}).get(cell.split("/")[1]), rest]

    return cell in entry["cells"] and recipe(config) == recipe(entry["config"])

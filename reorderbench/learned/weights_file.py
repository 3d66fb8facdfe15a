"""Weights on disk: an npz of float32 arrays and one JSON text. Nothing is pickled."""

import json
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from .._runtime.files import PathLike, replacing
from ..errors import InputError
from .layers import Shapes, Weights

FORMAT_VERSION = 2
_ABOUT = "about.json"
_LARGEST_SIZE = 10_000

ShapesOf = Callable[[int, int], Shapes]


class Network(NamedTuple):
    version: int
    """The format of its file, which says which layers it has."""
    weights: Weights


def save_weights(path: Path, about: dict[str, Any], arrays: Weights) -> None:
    text = np.array(json.dumps({"format_version": FORMAT_VERSION, **about}))
    with replacing(path) as partial, partial.open("wb") as file:
        content: dict[str, Any] = {**arrays, _ABOUT: text}
        np.savez(file, **content)


def read_weights(path: Path, model: str) -> tuple[dict[str, Any], Weights]:
    if not path.is_file():
        raise InputError(f"there is no file of weights {path}")
    try:
        with np.load(path, allow_pickle=False) as file:
            about = json.loads(str(file[_ABOUT]))
            arrays = {name: np.asarray(file[name], np.float32) for name in file if name != _ABOUT}
        found, version = about["model"], about["format_version"]
    except Exception:  # Damaged archives fail in many ways.
        raise InputError(
            f"{path} is no file that `reorderbench train` wrote, or is damaged"
        ) from None
    if found != model:
        raise InputError(f"{path} holds a {found}, not a {model}")
    if version not in range(1, FORMAT_VERSION + 1):
        raise InputError(f"{path} has the format {version}, which needs a newer reorderbench")
    return about, arrays


def load_network(path: PathLike | None, model: str, formats: dict[int, ShapesOf]) -> Network:
    """The shipped weights, or those in a file or a training folder."""
    file = Path(__file__).with_name("weights") / f"{model}.npz" if path is None else Path(str(path))
    file = file / "weights.npz" if file.is_dir() else file
    modified = file.stat().st_mtime_ns if file.exists() else 0
    return _load(file, model, tuple(formats.items()), modified)


@lru_cache(maxsize=4)
def _load(
    file: Path, model: str, formats: tuple[tuple[int, ShapesOf], ...], modified: int
) -> Network:
    about, arrays = read_weights(file, model)
    version, width, depth = about["format_version"], about.get("width"), about.get("depth")
    if not all(isinstance(size, int) and 0 < size <= _LARGEST_SIZE for size in (width, depth)):
        raise InputError(f"{file} is damaged: it does not give its width and depth")
    shapes = dict(formats)[version](about["width"], about["depth"])
    for name, shape in shapes.items():
        if name not in arrays or arrays[name].shape != shape or not np.isfinite(arrays[name]).all():
            raise InputError(f"{file} is damaged: {name} is missing, misshapen or not finite")
    return Network(version, {name: arrays[name] for name in shapes})

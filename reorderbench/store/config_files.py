"""Reading a config from a preset, a file or a mapping."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .._runtime.files import PathLike, shipped
from .._runtime.yaml_files import read_yaml, validated
from ..errors import InputError, unknown_choice
from ..generators.templates.design import stride_through
from .config import Config
from .layout import MARKERS
from .own_generators import OwnGenerator, offered_generators
from .recipes import PAPER, FamiliesRecipe, Recipe, find_recipe
from .splits import VALIDATION

__all__ = ["ConfigLike", "load_config"]

ConfigLike = Config | Mapping[str, Any] | PathLike


def presets() -> list[str]:
    return sorted(file.stem for file in shipped("configs").glob("*.yaml"))


def load_config(source: ConfigLike) -> Config:
    """Read a config from a preset's name, a YAML file or a mapping."""
    if isinstance(source, Config):
        return source
    if isinstance(source, Mapping):
        return _validate(dict(source), "config", Path())
    path = Path(source)
    if str(source) in presets() and not path.is_file():
        path = shipped("configs") / f"{source}.yaml"
    if not path.is_file():
        raise InputError(
            f"there is no file {source}; " + unknown_choice("preset", str(source), presets())
        )
    return _validate({"name": path.stem, **read_yaml(path, ["name"])}, str(source), path.parent)


def _validate(content: dict[str, Any], origin: str, folder: Path) -> Config:
    content = {k: list(v) if isinstance(v, tuple | range) else v for k, v in content.items()}
    if content.get("patterns") == "all" and (
        recipe := find_recipe(str(content.get("suite", PAPER)))
    ):
        content["patterns"] = list(recipe.kinds)
    content, generators = _with_generators(content, origin, folder)
    config = validated(Config, content, origin, generators)
    if not config.cells():
        raise InputError(f"{origin}: none of these patterns has one of these kinds")
    if config.validation_fraction and not any(
        VALIDATION in config.splits(c) for c in config.cells()
    ):
        raise InputError(
            f"{origin}: the test split leaves no template for validation; add templates"
        )
    return config


def _with_generators(
    content: dict[str, Any], origin: str, folder: Path
) -> tuple[dict[str, Any], dict[str, OwnGenerator]]:
    """Load the user's generators, and put their names in their place."""
    patterns, recipe = content.get("patterns"), find_recipe(str(content.get("suite", PAPER)))
    if recipe is None or not isinstance(patterns, list):
        return content, {}
    if not (own := [given for given in patterns if _is_own(given, recipe)]):
        return content, {}
    if not isinstance(recipe, FamiliesRecipe):
        raise InputError(f"{origin}: patterns: a generator of your own needs `suite: structure`")
    needed = {k: v for k, v in content.items() if k in ("suite", "seed", "sizes", "levels")}
    plain, generators = validated(Config, needed, origin), dict[str, OwnGenerator]()
    for given in own:
        generator = OwnGenerator.load(given, _folder_with(given, folder))
        if generator.name in (*recipe.kinds, *generators, MARKERS):
            raise InputError(
                f"{origin}: patterns: the name {generator.name!r} is taken; rename the function"
            )
        generator.try_out(plain.seed, plain.sizes, stride_through(plain.difficulty.levels, 0))
        generators[generator.name] = generator

    def named(listed: list[Any]) -> list[Any]:
        return [list(generators)[own.index(given)] if given in own else given for given in listed]

    built_in = [name for name in recipe.kinds if name in patterns]
    kinds = dict.fromkeys([*recipe.kinds_of(built_in), *(g.kind for g in generators.values())])
    content = {"kinds": list(kinds), **content, "patterns": named(patterns)}
    for key in ("hold_out", "validation_hold_out"):
        if isinstance(held := content.get(key), dict) and isinstance(held.get("patterns"), list):
            content[key] = {**held, "patterns": named(held["patterns"])}
    return content, generators


def _is_own(given: Any, recipe: Recipe) -> bool:
    if not isinstance(given, str) or given in recipe.kinds:
        return callable(given)
    if given.endswith(".py"):
        raise InputError(f"name the function too: {given}:FUNCTION")
    return ":" in given or given in offered_generators()


def _folder_with(given: Any, beside: Path) -> Path:
    """A file is looked for beside the config, and then in the working directory."""
    file = given.rpartition(":")[0] if isinstance(given, str) else ""
    return Path() if Path(file).is_file() and not (beside / file).is_file() else beside

"""Reading the YAML files that users write, and wording their mistakes."""

import re
import reprlib
from collections import Counter
from collections.abc import Container
from pathlib import Path
from typing import Any, TypeVar

import yaml
from pydantic import BaseModel, ValidationError

from ..errors import InputError, unknown_choice

__all__ = ["read_yaml", "validated"]

Model = TypeVar("Model", bound=BaseModel)

_MAX_FILE_BYTES = 2**20
_MOST_MISTAKES = 10
_BRIEFLY = reprlib.Repr()
_BRIEFLY.maxlevel = 1
_NUMBER_TAGS = ("tag:yaml.org,2002:float", "tag:yaml.org,2002:int")


def read_yaml(path: Path, text_keys: Container[str] = ()) -> dict[str, Any]:
    """The values of `text_keys` stay text, even if they look like numbers."""
    if path.stat().st_size > _MAX_FILE_BYTES:
        raise InputError(f"{path} is past the limit of 1 MiB for a YAML file")
    try:
        with path.open("rb") as file:
            loader = _StrictLoader(file)
            root = loader.get_single_node()
        if not isinstance(root, yaml.MappingNode):
            raise InputError(f"{path} must hold `key: value` lines, such as `name: mine`")
        if _expanded_size(root, {}) > 2 * _MAX_FILE_BYTES:
            raise InputError(f"{path} is past the limit of 1 MiB, with its aliases written out")
        for key, value in root.value:
            if key.value in text_keys and value.tag in _NUMBER_TAGS:
                value.tag = loader.DEFAULT_SCALAR_TAG
        content = loader.construct_document(root)
    except InputError:
        raise
    except (yaml.YAMLError, RecursionError, ValueError) as error:
        raise InputError(f"{path} is not valid YAML: {' '.join(str(error).split())}") from None
    if not isinstance(content, dict):
        raise InputError(f"{path} must hold `key: value` lines, such as `name: mine`")
    return {str(key): value for key, value in content.items()}


class _StrictLoader(yaml.SafeLoader):
    """Refuses a repeated key, of which PyYAML would silently keep the last."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> dict[Any, Any]:
        keys = Counter(key.value for key, _ in node.value if isinstance(key, yaml.ScalarNode))
        if repeated := [key for key, count in keys.items() if count > 1]:
            raise ValueError(f"the key {repeated[0]!r} is given twice")
        return super().construct_mapping(node, deep)


# PyYAML follows YAML 1.1, in which 1e-3 is text.
_StrictLoader.add_implicit_resolver(
    _NUMBER_TAGS[0], re.compile(r"[-+]?(\d+\.?\d*|\.\d+)[eE][-+]?\d+$"), list("-+0123456789.")
)


def _expanded_size(node: yaml.Node, known: dict[int, int]) -> int:
    """In characters. Through aliases, a few hundred bytes can stand for billions of values."""
    if isinstance(node, yaml.ScalarNode):
        return 1 + len(node.value)
    if id(node) not in known:
        is_mapping = isinstance(node, yaml.MappingNode)
        children = [part for pair in node.value for part in pair] if is_mapping else node.value
        known[id(node)] = 1 + sum(_expanded_size(child, known) for child in children)
    return known[id(node)]


def validated(model: type[Model], content: object, origin: str, context: Any = None) -> Model:
    try:
        return model.model_validate(content, context=context)
    except ValidationError as error:
        mistakes = [m for m in error.errors() if m["type"] != "default_factory_not_called"]
    described = [_describe(model, mistake) for mistake in mistakes[:_MOST_MISTAKES]]
    if len(mistakes) > _MOST_MISTAKES:
        described.append(f"and {len(mistakes) - _MOST_MISTAKES:,} more")
    raise InputError(f"{origin}: {'; '.join(described)}")


def _describe(model: Any, mistake: Any) -> str:
    keys: list[str] = []
    for key in mistake["loc"]:
        if not hasattr(model, "model_fields"):  # The rest is a place in a list or a union.
            break
        if key not in model.model_fields:
            return ": ".join([*keys, unknown_choice("key", key, model.model_fields)])
        keys.append(key)
        model = model.model_fields[key].annotation
    if mistake["type"] == "missing":
        return f"the key {keys[-1]!r} is missing"
    if mistake["type"] == "value_error":
        return ": ".join([*keys, str(mistake["ctx"]["error"])])
    wanted = mistake["msg"].removeprefix("Input ")
    return ": ".join([*keys, f"{wanted}, got {_BRIEFLY.repr(mistake['input'])}"])

"""Parameters of methods and criteria: their annotations, their checks, and `name[key=value]`."""

import ast
import inspect
import math
import numbers
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from types import UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import numpy as np

from ..errors import InputError, require_choice, unknown_choice


@dataclass(frozen=True)
class Between:
    """Bounds on a number: inclusive for whole numbers, and exclusive for others."""

    low: float
    high: float = math.inf


Count = Annotated[int, Between(1, 10**9)]
CountOrZero = Annotated[int, Between(0, 10**9)]
Positive = Annotated[float, Between(0)]
Seconds = Annotated[float, Between(0, 10**7)]
Ratio = Annotated[float, Between(0, 1)]
Effort = Annotated[float, Between(0, 1001)]
Exponent = Annotated[float, Between(0, 16)]

_ALTERNATIVE = r"""(?:'[^']*'|"[^"]*"|[^|])+"""


class Signature:
    """What a function takes after its first `leading` arguments."""

    def __init__(self, function: Callable[..., Any], leading: int = 1):
        try:
            everything = list(inspect.signature(function).parameters.values())
        except (TypeError, ValueError):  # Some compiled functions have no signature.
            everything = []
        self._takes_any = any(p.kind is p.VAR_KEYWORD for p in everything)
        self.parameters = {
            p.name: p
            for p in everything[leading:]
            if p.kind in (p.POSITIONAL_OR_KEYWORD, p.KEYWORD_ONLY)
        }

    @classmethod
    def declaring(cls, told: Iterable[str], defaults: Mapping[str, Any]) -> "Signature":
        """For a method in another process, whose parameters may have names such as `lambda`."""
        signature = cls(lambda matrix: None)
        required = inspect.Parameter("value", inspect.Parameter.KEYWORD_ONLY)
        signature.parameters = dict.fromkeys(told, required) | {
            name: required.replace(default=value) for name, value in defaults.items()
        }
        return signature

    @property
    def defaults(self) -> dict[str, Any]:
        """The parameters that a user sets by name."""
        return {
            name: parameter.default
            for name, parameter in self.parameters.items()
            if name not in ("seed", "pattern", "input")
        }

    def takes(self, name: str) -> bool:
        return name in self.parameters or self._takes_any

    def check(self, owner: str, given: Mapping[str, Any], others: Iterable[str] = ()) -> None:
        """`others` are further names that the user may have meant."""
        for name, value in given.items():
            if name in self.parameters:
                check_value(f"{owner}: {name}", value, self.parameters[name].annotation)
            elif not self._takes_any:
                choices = dict.fromkeys([*self.defaults, *others])
                raise InputError(f"{owner}: {unknown_choice('parameter', name, choices)}")
        for name, default in self.defaults.items():
            if default is inspect.Parameter.empty and name not in given:
                raise InputError(f"{owner} needs a value for its parameter {name!r}")


def described_parameters(function: Callable[..., Any]) -> dict[str, str]:
    """The description of each name in the Parameters section of a NumPy-style docstring."""
    section = re.search(
        r"^Parameters\n-+\n(.*?)(?:\n\n[\w ]+\n-+\n|\Z)",
        inspect.getdoc(function) or "",
        re.M | re.S,
    )
    entries = re.findall(r"^(\S.*)((?:\n+ .*)*)", section[1] if section else "", re.M)
    return {
        name.strip("* "): " ".join(text.split())
        for names, text in entries
        for name in names.partition(" :")[0].split(",")
    }


def split_parameters(text: str) -> tuple[str, dict[str, Any]]:
    """Split `arsa[cooling=0.9, restarts=2]` into a name and parameters."""
    name, written = _written_parameters(text)
    return name, {key: _literal(value) for key, value in written.items()}


def split_grid(text: str) -> tuple[str, dict[str, list[Any]]]:
    """Split `arsa[cooling=0.3|0.6]` into a name and lists. A bar within quotes is text."""
    name, written = _written_parameters(text)
    grid = {key: re.findall(_ALTERNATIVE, value) for key, value in written.items()}
    for key, values in grid.items():
        if "|".join(values) != written[key] or not all(map(str.strip, values)):
            raise InputError(f"cannot read {key}={written[key]} in {text!r}: a value is missing")
    return name, {key: [_literal(value.strip()) for value in grid[key]] for key in grid}


def _written_parameters(text: str) -> tuple[str, dict[str, str]]:
    match = re.fullmatch(r"([^\[]*)\[(.*)\]", text.strip(), re.DOTALL)
    if match is None:
        return text.strip(), {}
    parameters: dict[str, str] = {}
    for item in re.split(r",(?=\s*\w+\s*=)", match[2]) if match[2].strip() else ():
        key, equals, value = (part.strip() for part in item.partition("="))
        if not (equals and key.isidentifier() and value) or key in parameters:
            raise InputError(
                f"cannot read {item.strip()!r} in {text!r}: write key=value, once each"
            )
        parameters[key] = value
    return match[1].strip(), parameters


def join_parameters(name: str, parameters: Mapping[str, Any]) -> str:
    listed = ",".join(f"{key}={value}" for key, value in sorted(parameters.items()))
    return f"{name}[{listed}]" if parameters else name


def _literal(text: str) -> Any:
    try:
        return ast.literal_eval(text)
    except (ValueError, SyntaxError, TypeError, MemoryError, RecursionError):
        return {"true": True, "false": False, "none": None}.get(text, text)


def check_value(label: str, value: Any, annotation: Any) -> None:
    options = get_args(annotation)
    if get_origin(annotation) in (Union, UnionType) and options[1:] == (type(None),):
        if value is not None:
            check_value(label, value, options[0])
    elif get_origin(annotation) is Literal and all(isinstance(o, str) for o in options):
        require_choice(label.rpartition(": ")[2], value, options)
    elif annotation is bool and not isinstance(value, bool | np.bool_):
        raise InputError(f"{label} must be true or false, got {value!r}")
    elif get_origin(annotation) is Annotated and isinstance(options[1], Between):
        low, high = options[1].low, options[1].high
        if options[0] is int:
            fits = isinstance(value, numbers.Integral) and low <= int(value) <= high
            wanted = f"a whole number from {low:,} to {high:,}"
        else:
            fits = isinstance(value, numbers.Real) and low < float(value) < high
            wanted = f"a number above {low}" + (f" and below {high}" if high < math.inf else "")
        if isinstance(value, bool) or not fits:
            raise InputError(f"{label} must be {wanted}, got {value!r}")

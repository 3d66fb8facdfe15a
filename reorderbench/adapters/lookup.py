"""Finding the method that a function or a name stands for.

A name is that of a registered method or a peer, a method file's path, `file.py:function`,
`module:function`, or `cmd:` and a command line.
"""

import os
import re
from dataclasses import replace
from functools import cache
from typing import Any

from ..baselines.registry import Method, method_of, registered_method, registered_names
from ..core.parameters import split_parameters
from ..core.preprocessing import Preprocessing
from ..errors import InputError, unknown_choice
from .peer_names import names_a_method_file, peer_names
from .user_functions import Imported, import_function

__all__ = ["find_method", "method_from_import", "names_a_function", "names_a_program"]

_PROGRAM, _PROGRAM_TOLD_THE_PATTERN = "cmd:", "cmd-pattern:"


def find_method(
    given: object, parameters: dict[str, Any] | None = None, check: bool = True
) -> tuple[Method, dict[str, Any]]:
    """The method for a function, a name or `name[key=value]`, and its checked parameters."""
    written: dict[str, Any] = {}
    if isinstance(given, Method):
        method = given
    elif callable(given):
        method = method_of(given)
    elif isinstance(given, str) and names_a_program(given):
        method = _program(given, bool(parameters))
    elif isinstance(given, str | os.PathLike):
        name, written = split_parameters(os.fspath(given))
        method = _named(name)
    else:
        raise InputError(f"a method is a name or a function, got {given!r}")
    parameters = written | (parameters or {})
    if check:
        preprocessing, own = method.split(parameters)
        preprocessing.check()
        method.signature.check(method.name, own, Preprocessing._fields)
    return method, parameters


def names_a_program(name: str) -> bool:
    return name.startswith((_PROGRAM, _PROGRAM_TOLD_THE_PATTERN))


def names_a_function(name: str) -> bool:
    """Whether it is `file.py:function` or `module:function`."""
    return ":" in name and not names_a_program(name) and not names_a_method_file(name)


def method_from_import(found: Imported) -> Method:
    return replace(method_of(found.function), function=found.in_its_folder())


def _named(name: str) -> Method:
    if method := registered_method(name):
        return method
    if names_a_method_file(name):
        # A user's file is read again each time, since it may have been edited.
        return _peer(name.lower()) if name.lower() in peer_names() else _from_file(name)
    if names_a_function(name):
        return method_from_import(import_function(name))
    if name.endswith(".py"):
        raise InputError(f"name the function too: {name}:FUNCTION")
    raise InputError(unknown_choice("method", name, [*registered_names(), *peer_names()]))


def _from_file(target: str) -> Method:
    from .wrapped import method_from_file  # It imports pydantic, which other methods do without.

    return method_from_file(target)


_peer = cache(_from_file)


def _program(name: str, has_parameters: bool) -> Method:
    from .wrapped import method_from_program

    # Other brackets may belong to the command line.
    if has_parameters or re.search(r"\[\s*(transform|metric)\s*=.*\]$", name):
        raise InputError(f"{name} takes no parameters; describe it in a method file")
    return method_from_program(name.partition(":")[2], name.startswith(_PROGRAM_TOLD_THE_PATTERN))

"""The methods of a run: checked here, described for the record, and loaded again in each worker."""

import importlib
import importlib.machinery
import importlib.util
import inspect
import os
import shlex
import shutil
import sys
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cloudpickle

from .._parameters import join_parameters, split_parameters
from ..baselines.registry import Method, find_method
from ..errors import InputError, unknown_choice
from .external import Command
from .fingerprint import digest_of, files_digest, source_digest, value_digest

__all__ = ["Entrant", "enter"]

CONTROLS = ("identity", "random")
_COMMANDS = {"cmd": False, "cmd-pattern": True}
_LONGEST_NAME = 200


@dataclass(frozen=True)
class Entrant:
    """`how` is "built-in", "import", "pickle" or "command", and `what` holds what that needs."""

    name: str
    how: str
    what: Any
    parameters: dict[str, Any]
    told_pattern: bool
    digest: str
    source: str

    def load(self) -> Method:
        if self.how == "built-in":
            return find_method(self.what, self.parameters)[0]
        if self.how == "command":
            words, folder = self.what
            return Method(self.name, Command(words, folder, self.told_pattern))
        if self.how == "import":
            return find_method(_import_function(*self.what), self.parameters)[0]
        method: Method = cloudpickle.loads(self.what)
        return method


def enter(methods: Any, controls: bool) -> list[Entrant]:
    """Take names, `file.py:function`, `cmd:…` or callables; a mapping gives each its name."""
    if isinstance(methods, Mapping):
        named = list(methods.items())
    else:
        named = [
            (None, m)
            for m in ([methods] if isinstance(methods, str) or callable(methods) else methods)
        ]
    if not named:
        raise InputError("there is no method to evaluate")
    entrants: dict[str, Entrant] = {}
    for name, method in [*named, *((None, control) for control in CONTROLS if controls)]:
        entrant = _enter(method, name)
        check_name(entrant.name)
        if entrants.setdefault(entrant.name, entrant).digest != entrant.digest:
            raise InputError(
                f"two different methods are named {entrant.name!r}; rename one with "
                '"METHOD as NAME", or in Python with a mapping from names to methods'
            )
    return list(entrants.values())


def check_name(name: Any) -> None:
    if not (
        isinstance(name, str) and name.strip() and name.isprintable() and len(name) <= _LONGEST_NAME
    ):
        raise InputError(
            f"a method's name must be 1 to {_LONGEST_NAME} printable characters, got {name!r}"
        )


def _enter(given: Any, name: str | None) -> Entrant:
    if isinstance(given, str):
        if name is None and " as " in given:
            given, _, name = (part.strip() for part in given.rpartition(" as "))
        prefix, _, rest = given.partition(":")
        if prefix in _COMMANDS:
            return _enter_command(rest, name, _COMMANDS[prefix])
        target, parameters = split_parameters(given)
        if ":" in target:
            return _enter_import(target, name, parameters)
        if target.endswith(".py"):
            raise InputError(f"name the function too: {target}:FUNCTION")
    method, parameters = find_method(given)
    if method.built_in:
        how, what, code = (
            "built-in",
            method.name,
            source_digest(Path(inspect.getfile(method.function))),
        )
        return _entrant(method, parameters, name, how, what, code, how)
    try:
        pickled = _pickled(method)
    except Exception as error:  # Pickling runs the object's own code.
        raise InputError(
            f"{method.name} cannot be sent to a worker ({error}); "
            "put it in a file and pass file.py:function"
        ) from None
    return _entrant(
        method, parameters, name, "pickle", pickled, value_digest(method.function), "function"
    )


def _pickled(method: Method) -> bytes:
    """A function travels by name, unless a worker could not import its module by that name."""
    module = inspect.getmodule(method.function)
    top = module.__name__.partition(".")[0] if module else "__main__"
    if top == "__main__" or any(finder.find_spec(top, None) for finder in sys.meta_path):
        return cloudpickle.dumps(method)
    cloudpickle.register_pickle_by_value(module)
    try:
        return cloudpickle.dumps(method)
    finally:
        cloudpickle.unregister_pickle_by_value(module)


def _entrant(
    method: Method,
    parameters: dict[str, Any],
    name: str | None,
    how: str,
    what: Any,
    code: str,
    source: str,
) -> Entrant:
    digest = digest_of(
        method.name,
        method.needs,
        code,
        sorted(parameters.items()),
        files_digest(parameters.values()),
    )
    name = join_parameters(method.name, parameters) if name is None else name
    return Entrant(name, how, what, parameters, method.told_pattern, digest, source)


def _enter_import(target: str, name: str | None, parameters: dict[str, Any]) -> Entrant:
    place, _, attribute = target.rpartition(":")
    is_file = place.endswith(".py") or os.sep in place
    what = (os.path.abspath(os.path.expanduser(place)) if is_file else place), attribute
    function = _import_function(*what)
    method, parameters = find_method(function, parameters)
    code = source_digest(Path(what[0])) if is_file else value_digest(function)
    name = join_parameters(attribute, parameters) if name is None else name
    source = f"{Path(place).name}:{attribute}"
    return _entrant(method, parameters, name, "import", what, digest_of(code, attribute), source)


def _enter_command(line: str, name: str | None, told_pattern: bool) -> Entrant:
    try:
        words = shlex.split(line)
    except ValueError as error:
        raise InputError(f"cannot read the command {line!r}: {error}") from None
    program = shutil.which(words[0]) if words else None
    if program is None:
        raise InputError(f"the command {line!r} names no program that can be run")
    digest = digest_of(words, told_pattern, files_digest([program, *words[1:]]))
    short = " ".join(Path(word).name if os.path.isfile(word) else word for word in words)
    return Entrant(name or short, "command", (words, os.getcwd()), {}, told_pattern, digest, short)


def _import_function(place: str, attribute: str) -> Any:
    if os.path.isabs(place) and not os.path.isfile(place):
        raise InputError(f"there is no file {place}")
    try:
        module = _run_file(Path(place)) if os.path.isabs(place) else importlib.import_module(place)
    except (Exception, SystemExit) as error:
        raise InputError(f"{place} fails to load: {type(error).__name__}: {error}") from None
    function = getattr(module, attribute, None)
    if not callable(function):
        functions = [
            key for key, value in vars(module).items() if callable(value) and key[0] != "_"
        ]
        raise InputError(f"{place}: {unknown_choice('function', attribute, functions)}")
    return function


def _run_file(file: Path) -> Any:
    """Under a name of its own, and from the source: cached bytecode can miss a quick edit."""
    text = file.read_bytes()
    name = f"_reorderbench_user_{digest_of(str(file), source_digest(file))}"
    if name not in sys.modules:
        if str(file.parent) not in sys.path:
            sys.path.append(str(file.parent))
        module = sys.modules[name] = importlib.util.module_from_spec(
            importlib.machinery.ModuleSpec(name, None)
        )
        module.__file__ = str(file)
        try:
            exec(compile(text, file, "exec"), vars(module))
        except BaseException:
            del sys.modules[name]
            raise
    return sys.modules[name]

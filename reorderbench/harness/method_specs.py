"""The methods of a run: checked here, described for the record, and loaded again in each worker."""

import inspect
import os
import shlex
import shutil
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

import cloudpickle

from .._runtime.digests import digest_of
from ..baselines.controls import CONTROLS
from ..baselines.registry import Method, find_method
from ..core.parameters import join_parameters, split_parameters
from ..errors import InputError
from ..outside.names import PEER, names_a_method_file
from ..outside.wrapped import RUNNER, Program, Wrapped
from ..results.rows import check_name
from ..user_code.fingerprint import value_digest
from ..user_code.pickles import pickled
from ..user_code.source_digests import files_digest, source_digest
from ..user_code.user_files import import_function, imported

__all__ = ["MethodSpec", "method_specs"]

_COMMANDS = {"cmd": False, "cmd-pattern": True}


@dataclass(frozen=True)
class MethodSpec:
    """`how` is "built-in", "file", "import", "pickle" or "command"; `what` has what that needs."""

    name: str
    how: str
    what: Any
    parameters: dict[str, Any]
    told_pattern: bool
    digest: str
    source: str
    developed_on: tuple[str, ...] = ()
    outside: dict[str, Any] | None = None
    """For a method file, its credits and the versions in its environment."""

    @property
    def built_in(self) -> bool:
        return self.how == "built-in"

    @property
    def as_listed(self) -> bool:
        """Whether it is a built-in method or a peer, under the name that leaderboards give it."""
        listed = self.how in ("built-in", "file")
        return listed and self.name == join_parameters(self.what, self.parameters)

    def load(self) -> Method:
        if self.built_in:
            return find_method(self.what, self.parameters)[0]
        if self.how == "file":
            found: Any = find_method(self.what, self.parameters)[0]
            found.function.command(self.parameters).start()
            return found
        if self.how == "command":
            words, folder = self.what
            return Method(self.name, Program(words, folder, self.told_pattern))
        if self.how == "import":
            return find_method(import_function(*self.what), self.parameters)[0]
        method: Method = cloudpickle.loads(self.what)
        return method


class _Origin(NamedTuple):
    how: str
    what: Any
    code: str
    """A digest."""
    source: str
    outside: dict[str, Any] | None = None


def method_specs(methods: Any, controls: bool) -> list[MethodSpec]:
    """Take names, files, `file.py:function`, `cmd:…` or callables; a mapping names each."""
    if isinstance(methods, Mapping):
        named = list(methods.items())
    else:
        alone = isinstance(methods, str | os.PathLike) or callable(methods)
        named = [(None, method) for method in ([methods] if alone else methods)]
    if not named:
        raise InputError("there is no method to evaluate")
    specs: dict[str, MethodSpec] = {}
    for name, method in [*named, *((None, control) for control in CONTROLS if controls)]:
        spec = _enter(method, name)
        check_name(spec.name)
        if specs.setdefault(spec.name, spec).digest != spec.digest:
            raise InputError(
                f"two different methods are named {spec.name!r}; rename one with "
                '"METHOD as NAME", or in Python with a mapping from names to methods'
            )
    return list(specs.values())


def _enter(given: Any, name: str | None) -> MethodSpec:
    if isinstance(given, str):
        if name is None and " as " in given:
            given, _, name = (part.strip() for part in given.rpartition(" as "))
        prefix, _, rest = given.partition(":")
        if prefix in _COMMANDS:
            return _enter_command(rest, name, _COMMANDS[prefix])
        target, parameters = split_parameters(given)
        if ":" in target and not names_a_method_file(target):
            return _enter_import(target, name, parameters)
        if target.endswith(".py"):
            raise InputError(f"name the function too: {target}:FUNCTION")
    method, parameters = find_method(given)
    if method.built_in:
        code = source_digest(Path(inspect.getfile(inspect.unwrap(method.function))))
        return _spec(method, parameters, name, _Origin("built-in", method.name, code, "built-in"))
    if isinstance(method.function, Wrapped):
        return _spec(method, parameters, name, _origin_of_file(method.function, parameters))
    try:
        packed = pickled(method, method.function)
    except Exception as error:  # Pickling runs the object's own code.
        raise InputError(
            f"{method.name} cannot be sent to a worker ({error}); "
            "put it in a file and pass file.py:function"
        ) from None
    origin = _Origin("pickle", packed, value_digest(method.function), "function")
    return _spec(method, parameters, name, origin)


def _spec(
    method: Method, parameters: dict[str, Any], name: str | None, origin: _Origin
) -> MethodSpec:
    settings = sorted(parameters.items()), files_digest(parameters.values())
    digest = digest_of(method.name, method.needs, origin.code, *settings)
    name = join_parameters(method.name, parameters) if name is None else name
    how, what, _, source, outside = origin
    told, seen = method.told_pattern, method.developed_on
    return MethodSpec(name, how, what, parameters, told, digest, source, seen, outside)


def _origin_of_file(wrapped: Wrapped, parameters: dict[str, Any]) -> _Origin:
    """Credits do not count, so that a corrected citation does not outdate results."""
    wrapped.command(parameters)
    record, files = wrapped.record(), wrapped.own_files()
    scripts = [file for file in files if file.suffix == ".py" and file.is_file()]
    code = digest_of(
        wrapped.file.model_dump(exclude={"description", *record}),
        record["versions"],
        files_digest(file for file in files if file not in scripts),
        [source_digest(file) for file in (RUNNER, *scripts)],
    )
    source = wrapped.name if wrapped.name.startswith(PEER) else wrapped.path.name
    return _Origin("file", wrapped.target, code, source, record)


def _enter_import(target: str, name: str | None, parameters: dict[str, Any]) -> MethodSpec:
    with imported(target) as found:
        method, parameters = find_method(found.function, parameters)
        origin = _Origin("import", (found.place, found.name), found.digest(), found.label)
    name = join_parameters(found.name, parameters) if name is None else name
    return _spec(method, parameters, name, origin)


def _enter_command(line: str, name: str | None, told_pattern: bool) -> MethodSpec:
    try:
        words = shlex.split(line)
    except ValueError as error:
        raise InputError(f"cannot read the command {line!r}: {error}") from None
    program = shutil.which(words[0]) if words else None
    if program is None:
        raise InputError(f"the command {line!r} names no program that can be run")
    named = [program, *words[1:], *(word.partition("=")[2] for word in words)]
    scripts = [source_digest(Path(w)) for w in named if w.endswith(".py") and os.path.isfile(w)]
    digest = digest_of(words, told_pattern, files_digest(named), scripts)
    short = " ".join(Path(word).name if os.path.isfile(word) else word for word in words)
    return MethodSpec(
        name or short, "command", (words, os.getcwd()), {}, told_pattern, digest, short
    )

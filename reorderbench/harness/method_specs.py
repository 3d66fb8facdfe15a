"""The methods of a run: checked here, described for the record, and loaded again in each worker."""

import inspect
import os
import re
import shlex
import shutil
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

import cloudpickle
import numpy as np

from .._runtime.digests import digest_of
from ..baselines.controls import CONTROLS
from ..baselines.registry import Method, find_method
from ..core.parameters import Seconds, check_value, join_parameters
from ..core.preprocessing import Preprocessing
from ..errors import InputError
from ..outside.names import PEER, names_a_method_file
from ..outside.wrapped import RUNNER, Program, Wrapped
from ..results.rows import check_name
from ..user_code.fingerprint import value_digest
from ..user_code.pickles import pickled
from ..user_code.source_digests import files_digest, source_digest
from ..user_code.user_files import import_function, imported
from .sweeps import COMMANDS, Setting, settings_of

__all__ = ["MethodSpec", "method_specs", "spec_of", "specs_of"]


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
    randomised: bool = True
    """A user's method counts as such, since it may draw from a global generator."""
    takes_time_limit: bool = False
    facts: dict[str, Any] = field(default_factory=dict)
    """More for the record, such as a method file's credits and the versions in its environment."""

    def with_facts(self, **facts: Any) -> "MethodSpec":
        return replace(self, facts=self.facts | {k: v for k, v in facts.items() if v})

    @property
    def in_this_process(self) -> bool:
        return self.how not in ("file", "command")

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
            found.function.command(found.split(self.parameters)[1]).start()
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


def method_specs(methods: Any, controls: bool, budgets: Any = None) -> list[MethodSpec]:
    """Take names, files, `file.py:function`, `cmd:…`, callables or sweeps; a mapping names each."""
    return specs_of(settings_of(methods), controls, budgets)


def specs_of(settings: Sequence[Setting], controls: bool, budgets: Any = None) -> list[MethodSpec]:
    budgets, specs = _checked_budgets(budgets), dict[str, MethodSpec]()
    for setting in [*settings, *(Setting(control, {}) for control in CONTROLS if controls)]:
        for spec in _within(budgets, setting):
            check_name(spec.name)
            if specs.setdefault(spec.name, spec).digest != spec.digest:
                raise InputError(
                    f"two different methods are named {spec.name!r}; rename one with "
                    '"METHOD as NAME", or in Python with a mapping from names to methods'
                )
    return list(specs.values())


def spec_of(setting: Setting) -> MethodSpec:
    spec, given = _enter(setting.method, setting.parameters, setting.name), setting.method
    limit = spec.parameters.get("time_limit")
    spec = spec.with_facts(budget=float(limit) if isinstance(limit, int | float) else None)
    if not (spec.built_in or isinstance(given, str | os.PathLike)):
        return spec
    written = {key: repr(value) for key, value in spec.parameters.items()}
    text = join_parameters(spec.what if spec.built_in else os.fspath(given), written)
    return spec.with_facts(given=text)


def _checked_budgets(budgets: Any) -> list[float]:
    budgets = [] if budgets is None else np.ravel(np.array(budgets, object)).tolist()
    for budget in budgets:
        check_value("budget", budget, Seconds)
    return sorted({int(budget) if budget == int(budget) else float(budget) for budget in budgets})


def _within(budgets: list[float], setting: Setting) -> Iterator[MethodSpec]:
    """A setting for each budget. A method that cannot be told one is held against the largest."""
    spec = spec_of(setting)
    if not budgets or "time_limit" in spec.parameters:
        yield spec
    elif spec.takes_time_limit:
        yield from (spec_of(setting.varying(time_limit=budget)) for budget in budgets)
    else:
        yield spec.with_facts(budget=budgets[-1])


def _enter(given: Any, parameters: dict[str, Any], name: str | None) -> MethodSpec:
    if isinstance(given, str):
        prefix, _, rest = given.partition(":")
        if prefix in COMMANDS:
            if parameters or re.search(r"\[\s*(transform|metric)\s*=.*\]$", rest):
                raise InputError(f"{given} takes no parameters; describe it in a method file")
            return _enter_command(rest, name, COMMANDS[prefix])
        if ":" in given and not names_a_method_file(given):
            return _enter_import(given, name, parameters)
        if given.endswith(".py"):
            raise InputError(f"name the function too: {given}:FUNCTION")
    method, parameters = find_method(given, parameters)
    if method.built_in:
        code = source_digest(Path(inspect.getfile(inspect.unwrap(method.function))))
        return _spec(method, parameters, name, _Origin("built-in", method.name, code, "built-in"))
    if isinstance(method.function, Wrapped):
        origin = _origin_of_file(method.function, method.split(parameters)[1])
        return _spec(method, parameters, name, origin)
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
    settings: tuple[Any, ...] = sorted(parameters.items()), files_digest(parameters.values())
    if method.preprocesses(parameters):
        settings += (source_digest(Path(inspect.getfile(Preprocessing))),)
    digest = digest_of(method.name, method.needs, origin.code, *settings)
    name = join_parameters(method.name, parameters) if name is None else name
    how, what, _, source, outside = origin
    own = method.family == "user"
    randomised = method.randomised or own
    timed = "time_limit" in method.signature.parameters
    spec = MethodSpec(
        name, how, what, parameters, method.told_pattern, digest, source, randomised, timed
    )
    return spec.with_facts(
        outside=outside,
        developed_on=list(method.developed_on),
        reference=own and method.reference,
        summary=own and method.summary,
    )


def _origin_of_file(wrapped: Wrapped, parameters: dict[str, Any]) -> _Origin:
    """Credits do not count, so that a corrected citation does not outdate results."""
    wrapped.command(parameters)
    record, files = wrapped.record(), wrapped.own_files()
    scripts = [file for file in files if file.suffix == ".py" and file.is_file()]
    code = digest_of(
        wrapped.file.model_dump(exclude={"description", "rows_only", *record}),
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

"""The function that stands for a method file or a program among the methods."""

import inspect
import json
import shlex
import shutil
from pathlib import Path
from typing import Any

from ..core.arrays import Matrix
from ..errors import InputError
from .command import Command, CommandEnded, CommandFailed
from .environments import Environment
from .method_file import path_of_method_file, read_method_file
from .names import PEER, PEERS

__all__ = ["Program", "Wrapped"]

RUNNER = Path(__file__).with_name("runner.py")
_SEEDS = 2**31
"""R's integers end here."""


def _signature(told: dict[str, bool], defaults: dict[str, Any]) -> inspect.Signature:
    kind = inspect.Parameter.POSITIONAL_OR_KEYWORD
    first = [inspect.Parameter(name, kind) for name in ("matrix", *filter(told.get, told))]
    rest = [inspect.Parameter(name, kind, default=value) for name, value in defaults.items()]
    return inspect.Signature([*first, *rest])


class Program:
    """A method given as `cmd:…`."""

    def __init__(self, words: list[str], folder: str, told_pattern: bool):
        self.__signature__ = _signature({"seed": True, "pattern": told_pattern}, {})
        self._command = Command(words, folder)
        self._command.start()

    def __call__(self, matrix: Matrix, seed: int, pattern: str = "-") -> Any:
        return self._command.ask(matrix, seed, pattern)


class Wrapped:
    """A method given as `peer:NAME` or by its file. Its process is kept between calls."""

    def __init__(self, target: str):
        self.path = path_of_method_file(target)
        self.file = file = read_method_file(self.path)
        self.environment = Environment(file.requirements)
        shipped = self.path.parent == PEERS
        self.name = PEER + file.name if shipped else file.name
        self.target = self.name if shipped else str(self.path)
        told = {"seed": file.randomised, "pattern": file.told_pattern, "input": True}
        self.__signature__ = _signature(told, file.parameters)
        self.__doc__ = file.description
        self._running: tuple[list[str], Command] | None = None

    def __call__(
        self, matrix: Matrix, input: str, seed: int = 0, pattern: str = "-", **parameters: Any
    ) -> Any:
        told = [input] if self.file.function or len(self.file.inputs) > 1 else []
        try:
            return self.command(parameters).ask(matrix, seed % _SEEDS, pattern, *told)
        except (CommandEnded, CommandFailed) as error:
            raise type(error)(f"{self.name}: {error}") from None

    def command(self, parameters: dict[str, Any]) -> Command:
        words = self.words(parameters)
        if self._running is None or self._running[0] != words:
            self.require_ready()
            self._running = (
                words,
                Command(words, str(self.path.parent), self.environment.variables()),
            )
        return self._running[1]

    def words(self, parameters: dict[str, Any]) -> list[str]:
        values = self.file.parameters | parameters
        if self.file.function:
            return [self.environment.python, str(RUNNER), self.file.function, self._json(values)]
        texts = {k: v if isinstance(v, str) else self._json(v) for k, v in values.items()}
        return [*self.file.command, *(f"{key}={text}" for key, text in texts.items())]

    def own_files(self) -> list[Path]:
        """The files that its function, its command or its default parameters name."""
        defaults = (value for value in self.file.parameters.values() if isinstance(value, str))
        named = [self.file.function.rpartition(":")[0], *self.file.command, *defaults]
        return [self.path.parent / name for name in named if name]

    def require_ready(self) -> None:
        if not self.environment.installed:
            raise InputError(
                f"{self.name} needs an environment that is not installed; "
                f"run: reorderbench install {shlex.quote(self.target)}"
            )
        self.require_files()
        if self.file.command:
            program, search = self.file.command[0], self.environment.variables().get("PATH")
            if not shutil.which(
                self.path.parent / program if "/" in program else program, path=search
            ):
                raise InputError(f"{self.path}: command: {program!r} is no program that can be run")

    def require_files(self) -> None:
        place = self.file.function.rpartition(":")[0]
        if place.endswith(".py") and not (self.path.parent / place).is_file():
            raise InputError(f"{self.path}: function: there is no file {self.path.parent / place}")

    def record(self) -> dict[str, Any]:
        """What results keep about it."""
        credits = {"authors", "citation", "paper", "code", "commit", "licence", "tuned_on"}
        told = self.file.model_dump(include=credits)
        return {"name": self.name, **told, "versions": self.environment.versions()}

    def _json(self, value: Any) -> str:
        try:
            return json.dumps(value, default=lambda other: other.tolist())
        except (AttributeError, TypeError, ValueError):
            raise InputError(
                f"{self.name} runs in another process, so its parameters must be numbers, text or "
                "lists of them"
            ) from None

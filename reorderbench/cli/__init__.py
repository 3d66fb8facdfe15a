"""The command line. Commands import what they need when they run, so that --help is quick."""

import atexit
import functools
import gc
import os
import signal
import sys
import warnings
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Annotated, Any

import typer

from .._runtime.system import long_path, use_utf8_streams
from .._version import __version__
from ..errors import ReorderBenchError, use_flag_names
from . import (
    competition,
    kernels,
    leaderboards,
    matrices,
    methods,
    pictures,
    rank,
    results,
    stores,
    train,
)
from .help_pages import GroupedCommands, GroupedOptions

_OBJECTS_BETWEEN_COLLECTIONS = 1_000_000
_TASKS: dict[str, dict[str, Any]] = {
    "Order a matrix of your own": {
        "reorder": matrices.reorder,
        "apply": matrices.apply,
        "score": matrices.score,
    },
    "Find out how good a method is": {
        "rank": rank.rank,
        "evaluate": results.evaluate,
        "run": results.run,
        "tune": results.tune,
    },
    "Look at results": {
        "leaderboard": leaderboards.leaderboard,
        "compare": leaderboards.compare,
        "show": pictures.show,
        "figures": pictures.figures,
        "publish": leaderboards.publish,
    },
    "Make, get and share benchmarks": {
        "generate": stores.generate,
        "fetch": stores.fetch,
        "import": stores.import_published,
        "info": stores.info,
        "verify": stores.verify,
        "manifest": stores.manifest,
        "share": stores.share,
    },
    "Judge methods that run elsewhere": {
        "export": results.export,
        "submit": results.submit,
        "entry": competition.ENTRY,
        "contest": competition.CONTEST,
    },
    "Methods and their set-up": {
        "methods": methods.methods,
        "criteria": methods.criteria,
        "install": methods.install,
        "train": train.train,
        "compile": kernels.compile_kernels,
    },
}
_TASK_OF = {name: task for task, commands in _TASKS.items() for name in commands}


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"reorderbench {__version__}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


def _with_long_paths(command: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(command)
    def run(**given: Any) -> None:
        paths = {name: long_path(each) for name, each in given.items() if isinstance(each, Path)}
        command(**given | paths)

    return run


def _app_of(names: Iterable[str]) -> typer.Typer:
    made = typer.Typer(
        cls=GroupedCommands,
        help="Matrix reordering permutes the rows and columns of a matrix so that its structure "
        "shows. Order a matrix of your own, or find out how good a method is.",
        epilog="To begin: `reorderbench reorder FILE --plot picture.png`, or `reorderbench run` "
        "for a demonstration. `reorderbench COMMAND --help` explains a command.",
        no_args_is_help=True,
        add_completion=False,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    made.callback()(_options)
    for name in names:
        task = _TASK_OF[name]
        command = _TASKS[task][name]
        if callable(command):
            made.command(name, cls=GroupedOptions, rich_help_panel=task)(_with_long_paths(command))
        else:
            group = typer.Typer(
                cls=GroupedCommands, help=command[0], no_args_is_help=True, rich_markup_mode=None
            )
            for member in command[1]:
                group.command()(_with_long_paths(member))
            made.add_typer(group, name=name, rich_help_panel=task)
    return made


app = _app_of(_TASK_OF)


def main() -> None:
    # Imports create many objects and no garbage, and nothing needs collecting at exit.
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    atexit.register(gc.freeze)
    os.environ["MPLBACKEND"] = "agg"
    use_flag_names()
    use_utf8_streams()
    for name in ("SIGTERM", "SIGBREAK"):  # The second is Ctrl-Break, on Windows.
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), signal.default_int_handler)
    warnings.showwarning = _show_warning
    warnings.filterwarnings("ignore", module="joblib")  # About the tasks that a stop has cancelled.
    try:
        # Typer takes a tenth of a second to prepare all commands.
        named = [name for name in sys.argv[1:2] if name in _TASK_OF]
        _app_of(named or _TASK_OF)(prog_name="reorderbench")
    except ReorderBenchError as error:
        sys.exit(f"error: {error}")
    except OSError as error:
        sys.exit(
            f"error: {error.filename}: {error.strerror}" if error.filename else f"error: {error}"
        )
    except MemoryError:
        sys.exit("error: there is not enough memory for this")


def _show_warning(message: Any, *details: Any, **more: Any) -> None:
    print(f"warning: {message}", file=sys.stderr)

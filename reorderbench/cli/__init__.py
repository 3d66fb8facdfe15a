"""The command line. Commands import what they need when they run, so that --help is quick."""

import os
import signal
import sys
import warnings
from typing import Annotated, Any

import typer

from .._version import __version__
from ..errors import ReorderBenchError, speak_of_flags
from . import matrices, results, stores, training

app = typer.Typer(
    help="Generate matrix reordering benchmarks, evaluate methods, and reorder your own matrices.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

_COMMANDS: dict[str, Any] = {
    "run": results.run,
    "generate": stores.generate,
    "fetch": stores.fetch,
    "evaluate": results.evaluate,
    "leaderboard": results.leaderboard,
    "compare": results.compare,
    "publish": results.publish,
    "reorder": matrices.reorder,
    "apply": matrices.apply,
    "score": matrices.score,
    "methods": matrices.methods,
    "criteria": matrices.criteria,
    "info": stores.info,
    "show": stores.show,
    "verify": stores.verify,
    "manifest": stores.manifest,
    "export": results.export,
    "submit": results.submit,
    "train": training.train,
    "import": stores.import_published,
}
for name, command in _COMMANDS.items():
    app.command(name)(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"reorderbench {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


def main() -> None:
    os.environ["MPLBACKEND"] = "agg"
    speak_of_flags()
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(errors="replace")  # type: ignore[union-attr]
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    warnings.showwarning = _show_warning
    warnings.filterwarnings("ignore", module="joblib")  # About the tasks that a stop has cancelled.
    try:
        app(prog_name="reorderbench")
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

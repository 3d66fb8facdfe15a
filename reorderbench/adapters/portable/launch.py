"""The script that serves a function: `python launch.py FILE.py:FUNCTION PARAMETERS_AS_JSON`."""

import importlib
import importlib.util
import os
import sys
from typing import Any

_PACKAGE = "_reorderbench_portable"
_FOLDER = os.path.dirname(os.path.realpath(__file__))


def import_portable(name: str) -> Any:
    """Import this folder as a package, so that none of its modules hides one of the user's."""
    sys.path[:] = [entry for entry in sys.path if os.path.realpath(entry) != _FOLDER]
    sys.dont_write_bytecode = True
    spec = importlib.util.spec_from_file_location(_PACKAGE, os.path.join(_FOLDER, "__init__.py"))
    assert spec is not None
    sys.modules[_PACKAGE] = importlib.util.module_from_spec(spec)
    return importlib.import_module(f"{_PACKAGE}.{name}")


if __name__ == "__main__":
    import_portable("serving").main(*sys.argv[1:])

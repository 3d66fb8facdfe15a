"""Starts the recorder in a Python process that a method has started. Python runs this first."""

import importlib
import os
import runpy
import sys
from contextlib import suppress

_HERE = os.path.dirname(os.path.abspath(__file__))

sys.path[:] = [entry for entry in sys.path if os.path.abspath(entry) != _HERE]
with suppress(ImportError, SyntaxError, AttributeError):  # Before 3.8, Python has no audit hooks.
    _launcher = runpy.run_path(os.path.join(os.path.dirname(_HERE), "launch.py"))
    _launcher["import_portable"]("auditing").start_recorder().resume()

# This module has hidden the one that the installation may have.
_this = sys.modules.pop(__name__)
try:
    importlib.import_module(__name__)
except ImportError:
    sys.modules[__name__] = _this

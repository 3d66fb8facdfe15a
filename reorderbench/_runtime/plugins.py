"""Folders of modules that register themselves when imported, so that no list need name them."""

import importlib
import pkgutil
from functools import cache

__all__ = ["load_plugins"]


@cache
def load_plugins(package: str) -> None:
    for module in pkgutil.iter_modules(importlib.import_module(package).__path__):
        importlib.import_module(f"{package}.{module.name}")

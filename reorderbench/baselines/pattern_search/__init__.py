"""Search for the benchmark's four patterns: `pattern_anneal` and `auto`."""

from .methods import auto, pattern_anneal

__all__ = ["auto", "pattern_anneal"]

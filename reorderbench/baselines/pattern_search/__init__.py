"""Search for the benchmark's four patterns."""

from .methods import pattern_anneal

__all__ = ["pattern_anneal"]

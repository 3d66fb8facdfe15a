"""Proven optima of stress, effectiveness and path length."""

from .method import exact

__all__ = ["exact"]

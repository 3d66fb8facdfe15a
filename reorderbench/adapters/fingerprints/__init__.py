"""Digests that change when a method does, so that outdated rows are made again."""

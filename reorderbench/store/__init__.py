"""Configs, Zarr stores, their index and the manifest."""

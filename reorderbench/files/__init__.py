"""Matrices in files as people save them."""

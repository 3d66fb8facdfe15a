"""What is evaluated. Importing a module registers the suite in it."""

from . import criteria, paper  # noqa: F401

"""What is evaluated. Importing a module registers the suite in it."""

from . import criteria, open_problems, paper, real, structure  # noqa: F401

"""Which part of a file is the matrix, and which of its columns."""

import re
from collections.abc import Collection, Sequence
from fnmatch import fnmatchcase

import numpy as np
from scipy import sparse

from .._arrays import Array
from ..errors import InputError, option, option_list, require_choice, unknown_choice
from .formats import MatrixFile, Options

__all__ = ["chosen_columns", "chosen_part", "note_metadata"]

_METADATA = re.compile(r"(chrom|gene|tx)?[ _.]?(start|end|stop|length|len|pos|position)")
_MOST_NAMED, _FEWEST_ROWS = 5, 3


def chosen_part(what: str, names: Collection[str], options: Options) -> str:
    if options.sheet is not None:
        require_choice(what, options.sheet, names)
        return options.sheet
    if len(names) > 1:
        listed = ", ".join(map(repr, list(names)[:20]))
        raise InputError(f"it holds the {what}s {listed}; choose one with {option('sheet')}")
    return next(iter(names))


def chosen_columns(names: Sequence[str], options: Options) -> Array:
    """A mask, from names or patterns such as `s*`, of which one text may list several."""

    def matching(wanted: Sequence[str]) -> Array:
        found = np.zeros(len(names), bool)
        bare = [name.strip() for name in names]
        for text in wanted:
            for part in [text] if text in bare else map(str.strip, text.split(",")):
                own = [name == part if part in bare else fnmatchcase(name, part) for name in bare]
                if not any(own):
                    raise InputError(unknown_choice("column", part, bare))
                found |= own
        return found

    return (matching(options.keep) | (not options.keep)) & ~matching(options.drop)


def note_metadata(table: MatrixFile) -> None:
    """Columns that are constant, or give a place on a chromosome, are seldom data."""
    values, names = table.values, table.column_labels
    if not names or names == table.row_labels or sparse.issparse(values):
        return
    odd = np.array([bool(_METADATA.fullmatch(name.strip().lower())) for name in names])
    odd &= odd.sum() > 1
    if len(values) >= _FEWEST_ROWS:
        alike = np.flatnonzero((values[:_FEWEST_ROWS] == values[0]).all(axis=0) & (values[0] != 0))
        odd[alike] |= (values[:, alike] == values[0, alike]).all(axis=0)
    if odd.any() and not odd.all():
        listed = ", ".join(repr(names[j]) for j in np.flatnonzero(odd)[:_MOST_NAMED])
        table.notes.append(f"{listed} may be metadata, not data: see {option_list('drop', 'keep')}")

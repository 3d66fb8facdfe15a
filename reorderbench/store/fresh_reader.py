"""A store's design with another seed, made as it is read and never written."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from .._runtime.locations import Location
from .reader import Entry, Reader
from .variation_rows import score_rows


class FreshReader(Reader):
    """For a store of built-in patterns at the usual difficulty, as the official ones are."""

    def __init__(self, root: Location, seed: int):
        super().__init__(root)
        self.layout = replace(self.layout, config={**self.layout.config, "seed": seed})

    def entries(self, rows: Iterable[int]) -> Iterator[Entry]:
        for row in rows:
            cell, place, swap = self.layout.locate(row)
            which = divmod(place, self.layout.config["variations"])
            splits = np.ones(which[0] + 1, int)
            variation = next(cell.recipe.variations(self.layout.seed, cell.cell, [which], splits))
            yield Entry(cell, variation, score_rows(cell, variation), [(row, swap)])

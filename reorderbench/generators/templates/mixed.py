"""Two to four patterns in one symmetric template, with shapes that do not touch."""

from itertools import chain

from ...patterns import MIXED, PATTERNS, STAR, Shape
from ..stream import Stream
from . import paper
from .design import Design, Template, touches_any


def counts(pattern: str, size: int) -> range:
    return range(len(PATTERNS), 1 + max(min(paper.counts(p, size)[-1] for p in PATTERNS), 4))


def draw(stream: Stream, pattern: str, size: int, count: int) -> Template:
    """The patterns take turns to add a shape from one of the paper's templates."""
    chosen = [PATTERNS[k] for k in stream.permutation(len(PATTERNS))[: stream.integer(2, 4)]]
    while True:
        piles = []
        for name in chosen:
            pile = paper.draw(stream, name, size, min(count, paper.counts(name, size)[-1])).shapes
            piles.append([pile[k] for k in stream.permutation(len(pile))])
        shapes: list[Shape] = []
        for pile in chain.from_iterable([piles] * count):
            while pile and len(shapes) < count:
                shape = pile.pop()
                # Of a mirror image, only a star's reaches above the diagonal.
                taken = shapes + [s.transposed for s in shapes if s.rule == STAR]
                if not touches_any([shape, shape.transposed][: 1 + (shape.rule == STAR)], taken):
                    shapes.append(shape)
                    break
        if len({shape.rule for shape in shapes}) == len(chosen):
            return Template((size, size), shapes)


DESIGN = Design("symmetric", (MIXED,), counts, draw)

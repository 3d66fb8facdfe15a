"""Finding where a table starts, and whether it has a header and row labels."""

import re

import numpy as np

from ..errors import InputError, option
from .delimited import Line
from .numbers import EMPTY, MARK, MISSING, NUMBER, TEXT

_MOST_ABOVE, _MOST_LEVELS = 50, 8
_LABEL_HEADINGS = re.compile(
    r"(.*[ _.])?(id|index|labels?|names?|rows?|key|code|no|nr)|#|unnamed: 0"
)


def drop_preamble(lines: list[Line], notes: list[str]) -> tuple[list[Line], list[Line]]:
    """The lines without titles and export details, and with one header at most; and, if there are
    several, all the header rows."""
    width = _width(lines)
    top = lines[:_MOST_ABOVE]
    # Above columns of labels, a header may be blank.
    last = lines[-1].kinds
    lead = max(1, int(np.argmax(last != TEXT)))
    named = [
        k
        for k, line in enumerate(top)
        if _names_columns(line)
        and width > 1
        and (_filled(line) >= width - 1 or (line.kinds[lead:] != EMPTY).sum() == width - lead > 1)
    ]
    start = 0
    while (
        start < len(top) - 1
        and start not in named[: lead > 1]
        and _is_title(lines, start, width, named)
    ):
        start += 1
    stop = start
    while stop < len(lines) - 1 and (
        _names_columns(lines[stop]) or (stop > start and _is_dashes(lines[stop]))
    ):
        if stop > start and _has_values(lines[stop], lines[start]):
            break
        stop += 1
    stop = _after_index_names(lines, start, stop, width)
    header = max(lines[start:stop], key=lambda line: len(set(line.cells[1:]) - {""}), default=None)
    for line in lines[:start]:
        notes.append(f"skipped line {line.number} ({_start_of(line)!r})")
    return [*([header] if header else []), *lines[stop:]], lines[
        start:stop
    ] if stop > start + 1 else []


def _has_values(line: Line, header: Line) -> bool:
    """In a dependency matrix, a row may hold nothing but its own name on the diagonal."""
    own = bool(line.cell(0)) and line.cell(0) in header.cells[1:]
    return own or bool(np.isin(line.kinds[1:], (NUMBER, MARK)).any())


def _after_index_names(lines: list[Line], start: int, stop: int, width: int) -> int:
    """Under several levels of column labels, pandas writes a line with the index's names alone."""
    for k in range(start + 2, min(start + _MOST_LEVELS, len(lines) - 1)) if stop > start else ():
        line, above = lines[k], lines[start:k]
        lead = len(line.kinds)
        if lead < width and (line.kinds == TEXT).all() and len(line.cells) >= width - 1:
            top = [cell for cell in above[0].cells[lead:width] if cell]
            named = k <= stop + 1 and stop > start + 1 and all(n.kinds[0] == TEXT for n in above)
            whole = len(above[-1].kinds) == width and EMPTY not in above[-1].kinds[lead:]
            return k + 1 if whole and (named or len(set(top)) < width - lead) else stop
    return stop


def has_header(lines: list[Line]) -> bool:
    first, body = lines[0], lines[1:]
    names = first.kinds[1:]
    # A column of text has it in every line, and says nothing about the first.
    worded = [
        j
        for j in np.flatnonzero(names == TEXT) + 1
        if not body or any(len(line.kinds) <= j or line.kinds[j] != TEXT for line in body[:20])
    ]
    if (
        worded
        or set(names) == {TEXT}
        or ((names == MARK).any() and not any((b.kinds[1:] == MARK).any() for b in body))
    ):
        if first.kinds[0] == NUMBER and (first.kinds == NUMBER).sum() >= len(first.kinds) - 1 > 1:
            _ask(
                f"line {first.number} has text among its numbers ({_first_text(first)!r})", "header"
            )
        return True
    if not body or len(first.kinds) < _width(lines) - 1:
        return False
    cells = [cell.strip() for cell in first.cells[1 : len(first.kinds)]]
    if (names == EMPTY).any() or (names == MARK).any() or len(set(cells)) < len(cells):
        return False
    below = [line.kinds[0] for line in body]
    if first.kinds[0] in (EMPTY, TEXT) and TEXT not in below:
        named = first.kinds[0] == TEXT or (EMPTY not in below and _distinct(body))
        if named and _could_be_values(first, body):
            _ask(f"line {first.number} has numbers after {first.cell(0)[:40]!r}", "header")
        return named
    if first.kinds[0] == EMPTY:
        return True
    if len(body) > 1 and all(len(line.kinds) == len(first.kinds) + 1 for line in body):
        return TEXT in below or _distinct(body)
    if first.kinds[0] == TEXT:
        return _numbers_are_names(first, body, cells)
    counting = len(names) > 2 and first.values[0] in (0, 1) and (np.diff(first.values) == 1).all()
    if counting and len(lines) != len(first.kinds) and not (np.diff(body[0].values) == 1).all():
        return len(body) == len(first.kinds) or _ask(f"line {first.number} counts upward", "header")
    return False


def has_labels(header: Line | None, body: list[Line]) -> bool:
    """Whether the first cell of each line of the body is a label."""
    kinds = np.array([line.kinds[0] for line in body])
    values = np.array([line.values[0] for line in body])[kinds == NUMBER]
    cells = [line.cell(0).strip() for line in body]
    worded = (kinds == TEXT).sum()
    if 2 * worded >= len(body) or (header is not None and header.kinds[0] == EMPTY):
        return True
    if (kinds == EMPTY).any() or not _distinct(body):
        return False
    whole = (values == np.round(values)).all()
    if whole and (
        any(re.fullmatch(r"0\d+", cell) for cell in cells) or (worded and header is not None)
    ):
        return True
    if header is None or len(header.kinds) < 2:
        return False
    numbered = (header.kinds[1:] == NUMBER).all() and header.kinds[0] == TEXT
    same_names = set(cells) == {cell.strip() for cell in header.cells[1 : len(header.kinds)]}
    if (
        numbered
        or same_names
        or (whole and _LABEL_HEADINGS.fullmatch(header.cell(0).strip().lower()))
    ):
        return True
    if whole and MISSING not in kinds and len(values) > 3 and (np.diff(values) == 1).all():
        _ask(f"the column {header.cell(0)!r} counts upward", "labels")
    return False


def is_triangle(lines: list[Line]) -> bool:
    return len(lines) > 1 and (np.diff([len(line.kinds) for line in lines]) == 1).all()


def _is_title(lines: list[Line], k: int, width: int, named: list[int]) -> bool:
    line = lines[k]
    if TEXT not in line.kinds or is_triangle(lines[k:]):
        return False
    if (
        line.kinds[0] == TEXT
        and line.cell(0).startswith(("# ", "% "))
        and not any(n == k for n in named)
    ):
        return True
    if (
        len(line.kinds) < width
        and lines[-1].kinds[0] == NUMBER
        and _ends_in_blank(lines[k:], width)
    ):
        return True
    if width == 2 and line.kinds.tolist() == [EMPTY, TEXT] and k + 1 not in named:
        return False  # One column, beside labels that have no heading.
    if _filled(line) == 1:
        beside_labels = lines[-1].kinds[0] == TEXT and len(line.cells) >= width and not named
        return width > 1 and not (
            beside_labels
            and lines[k + 1].number == line.number + 1
            and lines[k + 1].kinds[0] == TEXT
        )
    if (
        _filled(line) >= width - 1
    ):  # As wide as a header, but a blank line parts it from a better one.
        return width <= 3 and any(n > k and lines[n].number - line.number > n - k for n in named)
    return (
        any(n > k for n in named) or lines[-1].kinds[0] == NUMBER or lines[k + 1].kinds[0] == EMPTY
    )


def _could_be_values(first: Line, body: list[Line]) -> bool:
    """Whether numbers along the top and the side could be a bare table with a bad first cell."""
    inner = np.concatenate([line.values[1:] for line in body[:100]])
    edge = np.append(first.values[1:], [line.values[0] for line in body])
    same_names = set(first.cells[1 : len(first.kinds)]) == {line.cell(0) for line in body}
    if np.isnan(edge).any() or same_names or np.isnan(inner).all():
        return False
    if re.search(r"\s-?\d", first.cell(0)) and not _LABEL_HEADINGS.fullmatch(first.cell(0).lower()):
        return True
    among = (np.nanmin(inner) <= edge) & (edge <= np.nanmax(inner))
    return bool(among.mean() > 0.5 and (edge % 1).any() and np.nansum(inner % 1))


def _is_dashes(line: Line) -> bool:
    """A line without label or values under a header: units that do not apply, or a rule."""
    return line.kinds[0] == EMPTY and not np.isin(line.kinds, (NUMBER, MARK)).any()


def _ends_in_blank(lines: list[Line], width: int) -> bool:
    """Whether a blank line comes before the first line that is as wide as the table."""
    first = next(
        k for k, line in enumerate(lines) if len(line.kinds) == width or k == len(lines) - 1
    )
    return lines[first].number - lines[0].number > first


def _numbers_are_names(first: Line, body: list[Line], cells: list[str]) -> bool:
    """Under a text corner and above text labels, distinct numbers may be names or values."""
    values = first.values[1:]
    if any(re.fullmatch(r"0\d+", cell) for cell in cells) or set(cells) == {
        b.cell(0).strip() for b in body
    }:
        return True
    if not len(values) or (values != np.round(values)).any() or is_triangle([first, *body]):
        return False
    below = np.concatenate([line.values[1:] for line in body[:100]])
    below = below[~np.isnan(below)]
    if (below != np.round(below)).any() or not len(below) or (values > below.max()).mean() > 0.5:
        return True
    if len(values) == len(body) + 1 and all(
        b.values[1:2] == v for b, v in zip(body, values[1:], strict=True)
    ):
        return False  # The first line of a symmetric matrix.
    return _ask(f"line {first.number} has a text and then distinct whole numbers", "header")


def _ask(cause: str, what: str) -> bool:
    meaning = "the header" if what == "header" else "row labels"
    raise InputError(
        f"{cause}, and may be {meaning} or values; "
        f"pass {option(what, True)} or {option(what, False)}"
    )


def _names_columns(line: Line) -> bool:
    return bool((line.kinds[1:] == TEXT).any())


def _width(lines: list[Line]) -> int:
    return max(len(line.kinds) for line in lines)


def _filled(line: Line) -> int:
    return int((line.kinds != EMPTY).sum())


def _distinct(body: list[Line]) -> bool:
    return len({line.cell(0).strip() for line in body}) == len(body)


def _first_text(line: Line) -> str:
    return line.cell(int(np.argmax(line.kinds == TEXT)))[:40]


def _start_of(line: Line) -> str:
    return " ".join(filter(None, line.cells[:4]))[:40]

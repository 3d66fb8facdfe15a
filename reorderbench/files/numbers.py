"""Telling numbers from text, however a locale or a spreadsheet has spelt them."""

import math
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from itertools import islice

from ..errors import InputError, option

EMPTY, NUMBER, MISSING, MARK, TEXT = range(5)

_MISSING = {"na", "n/a", "n.a.", "nan", "null", "none", "?", "-", "--", "–", "—", ".", "<na>"}
_SPREADSHEET_ERROR = re.compile(r"#(n/a|div/0!|value!|ref!|num!|name\?|null!)")
_MARKS = {"x": 1.0, "✓": 1.0, "✔": 1.0, "true": 1.0, "yes": 1.0, "false": 0.0, "no": 0.0}
_SPELLINGS = {
    decimal: re.compile(
        rf"[+-]?(\d+|[1-9]\d{{0,2}}([{group} '’]\d{{3}})+|(?=[{decimal}]\d))"
        rf"([{decimal}]\d*)?(e[+-]?\d+)?"
    )
    for decimal, group in (".,", ",.")
}
_CELLS_LOOKED_AT = 20_000


@lru_cache(maxsize=1 << 14)
def classify(cell: str, decimal: str) -> tuple[int, float]:
    """A cell's kind, and its value if it has one."""
    text = cell.strip().lower()
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("−", "-")
    if not text:
        return EMPTY, math.nan
    scale = 1.0
    if text[0] + text[-1] == "()" or (text[-1] == "-" and text[0].isdigit()):  # As in accounts.
        text, scale = text.strip("()").removesuffix("-"), -1.0
    if text.endswith("%"):
        text, scale = text[:-1].rstrip(), scale / 100
    if _SPELLINGS[decimal].fullmatch(text):
        digits = re.sub(r"[ '’,]" if decimal == "." else r"[ '’.]", "", text)
        return NUMBER, scale * float(digits.replace(",", "."))
    if text.lstrip("+-") in ("inf", "infinity", "∞"):
        return NUMBER, math.inf
    if text in _MISSING or _SPREADSHEET_ERROR.fullmatch(text):
        return MISSING, math.nan
    return (MARK, _MARKS[text]) if text in _MARKS else (TEXT, math.nan)


def find_decimal(cells: Iterable[str], delimiter: str | None) -> str:
    """The decimal mark, from the cells that are numbers under only one of the two."""
    votes, unclear = {".": 0, ",": 0}, None
    for cell in islice(cells, _CELLS_LOOKED_AT):
        fits = [decimal for decimal in votes if classify(cell, decimal)[0] == NUMBER]
        if len(fits) == 1:
            votes[fits[0]] += 1
        elif fits and "," in cell:
            unclear = cell
    if any(votes.values()):
        return max(votes, key=votes.__getitem__)
    if unclear is not None and delimiter != ";":
        raise InputError(
            f"{unclear.strip()!r} may have a decimal comma or a thousands comma; "
            f"pass {option('decimal', ',')} or {option('decimal', '.')}"
        )
    return "." if unclear is None else ","

"""A known table, written in generated layouts, is read back or its ambiguity is named."""

import datetime
import io
import re

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import reorderbench as rb
from reorderbench.core.arrays import as_numbers
from reorderbench.core.tables.notes import Choice

pytestmark = pytest.mark.long

WORDS = ["ash", "elm", "fir", "oak", "yew", "bay", "box", "fig", "gum", "tea", "rye", "jam"]
FLAG = re.compile(r"header=|labels=|long=|roles=|--(no-)?(header|labels|long|role)")


def labels_of(kind, count, rng, axis):
    """The two axes have no word in common, but may share numbers."""
    picks = rng.permutation(6)[:count]
    first_day = datetime.date(2020 + axis, 1, 5)
    return {
        "words": [WORDS[6 * axis + k] for k in picks],
        "phrases": [f"{WORDS[6 * axis]} {k + 1}" for k in picks],
        "series": [f"{'rc'[axis]}{k + 1}" for k in range(count)],
        "dates": [str(first_day + datetime.timedelta(40 * int(k))) for k in picks],
        "years": [str(2000 + 10 * axis + k) for k in range(count)],
        "identifiers": [str(k) for k in 1000 + rng.choice(10**6, count, replace=False)],
        "codes": [f"0{axis}{k}7" for k in picks],
        "classes": [str(k) for k in range(count)],
    }[kind]


KINDS = ["words", "phrases", "series", "dates", "years", "identifiers", "codes", "classes"]


@st.composite
def tables(draw):
    rng = np.random.default_rng(draw(st.integers(0, 10**6)))
    shape = draw(st.integers(3, 6)), draw(st.integers(2, 6))
    values = draw(
        st.sampled_from(
            [rng.integers(0, 60, shape), rng.integers(0, 2, shape), rng.normal(size=shape).round(2)]
        )
    )
    axes = [labels_of(draw(st.sampled_from(KINDS)), shape[k], rng, k) for k in (0, 1)]
    return pd.DataFrame(values, *axes)


@st.composite
def layouts(draw, table):
    """The rows of a file, of which the first is the header."""
    cells = table.to_numpy().tolist()
    if draw(st.booleans()):
        corner = draw(st.sampled_from(["", "id", "site", "Row Labels"]))
        rows = [[name, *row] for name, row in zip(table.index, cells, strict=True)]
        if draw(st.booleans()) and table.sum().round(2).any():
            rows.append(["Total", *table.sum().round(2).tolist()])
        return [[corner, *table.columns], *rows]
    pairs = [
        [name, other, cells[i][j]]
        for i, name in enumerate(table.index)
        for j, other in enumerate(table.columns)
    ]
    rows = [["site", "kind", "amount"], *pairs]
    order = draw(st.sampled_from([(0, 1, 2), (2, 0, 1), (0, 2, 1)]))
    rows = [[row[k] for k in order] for row in rows]
    if draw(st.booleans()):
        rows = [[k or "", *row] for k, row in enumerate(rows)]
    return rows


def written(rows, form):
    if form == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append([int(c) if re.fullmatch(r"[1-9]\d*|0", str(c)) else c for c in row])
        book.save(file := io.BytesIO())
        return file.getvalue()
    if form == "parquet":
        return pd.DataFrame(rows[1:], columns=rows[0]).to_parquet()
    mark = "," if form == ";" else "."
    texts = [[f'"{c}"' if c == "" or " " in str(c) else str(c) for c in row] for row in rows]
    lines = (form.join(row) for row in texts)
    return (
        "\n".join(lines if form == " " else (n.replace('"', "") for n in lines))
        .replace(".", mark)
        .encode()
    )


def is_the_table(found, table):
    if sorted(found.row_labels or ()) != sorted(table.index):
        return False
    frame = pd.DataFrame(as_numbers(found.values, "it"), found.row_labels, found.column_labels)
    return sorted(found.column_labels or ()) == sorted(table.columns) and np.array_equal(
        frame.loc[table.index, table.columns], table
    )


@settings(max_examples=1500)
@given(st.data(), tables(), st.sampled_from([",", ";", "\t", "|", " ", "xlsx", "parquet"]))
def test_a_table_comes_back_or_the_ambiguity_is_named(tmp_path, data, table, form):
    rows = data.draw(layouts(table))
    (path := tmp_path / "table").write_bytes(written(rows, form))
    # Where labels are words, nothing is ambiguous.
    worded = not any(label.isdecimal() for label in (table.index[0], table.columns[0]))
    try:
        found = rb.read_matrix(path)
    except rb.InputError as error:
        assert not worded and FLAG.search(str(error)) and " or " in str(error), (rows, error)
        return
    if not is_the_table(found, table):
        doubts = [note for note in found.notes if isinstance(note, Choice)]
        named = [n for n in doubts if re.search("taken as (data|values)|lists pairs|edges from", n)]
        assert not worded and named and all(map(FLAG.search, named)), (rows, found)

"""What each row and column is taken for, and what the user is told about it."""

import io
import json

import numpy as np
import pandas as pd
import pytest
from helpers import FIXTURES

import reorderbench as rb
from reorderbench.core.arrays import as_numbers

MADE = FIXTURES / "made"
SHOPS = ["north", "south", "west"]
SALES = [[1, 2], [3, 5], [7, 4]]


def cells(table):
    return as_numbers(table.values, "the matrix").tolist()


def cell(table, row, column):
    return table.to_frame().loc[row, column]


def said(table):
    return "; ".join(table.notes)


@pytest.fixture
def read(tmp_path):
    def read(text, name="table.csv", **options):
        (tmp_path / name).write_bytes(text.encode() if isinstance(text, str) else text)
        return rb.read_matrix(tmp_path / name, **options)

    return read


@pytest.mark.parametrize(
    ("name", "rows", "columns", "first_row"),
    [
        ("stores.csv", "4711 1203 3300 2210", "2019 2020 2021", [3, 4, 9]),
        ("crosstab.csv", "0 1 2", "0 1 2", [41, 2, 7]),
        ("crosstab.xlsx", "0 1 2", "0 1 2", [41, 2, 7]),
        ("genes.csv", "100512345 65001 10244 7950112 813", "s1 s2 s3", [27, 2, 30]),
        ("two_ids.csv", "AAA1 BBB2 CCC3 DDD4 EEE5", "s1 s2 s3", [27, 2, 30]),
        ("pivot.xlsx", "Leeds York Bath Hove", "tea jam oil", [5, 1, 2]),
        ("means.csv", "north south west", "tea jam", [2, 4]),
        ("annotated.tsv", "taxon_a taxon_b taxon_c", "S1 S2 S3", [0.5, 0, 0.2]),
        ("lineages.tsv", "k__A k__A|p__B k__A|p__C", "S1 S2 S3", [100, 100, 100]),
        ("series_matrix.txt", "10_at 11_at 12_at", "GSM1 GSM2 GSM3", [5.1, 6.2, 7.3]),
    ],
)
def test_wide_tables(name, rows, columns, first_row):
    table = rb.read_matrix(MADE / name)
    assert (table.row_labels, table.column_labels) == (rows.split(), columns.split())
    assert cells(table)[0] == first_row


def test_a_closing_line_of_metadata_with_skip():
    assert rb.read_matrix(MADE / "series_matrix.txt", skip=7).values.shape == (3, 3)


@pytest.mark.parametrize("name", ["numbered.csv", "total.csv", "value_first.csv", "dated.csv"])
def test_long_tables(name):
    table = rb.read_matrix(MADE / name)
    assert (table.row_labels, cells(table)) == (SHOPS, SALES)


@pytest.mark.parametrize(
    ("name", "size", "there", "back", "note"),
    [
        ("channels.txt", 4, 490, 490, "weights from 'combined_score'"),
        ("years.csv", 4, 2, 2, "weights from 'count'"),
        ("hashed.tsv", 4, 0.7, 0.7, "weights from 'combined_score'"),
        ("typed.csv", 4, 1, 0, "4 directed edges"),
    ],
)
def test_columns_of_an_edge_list(name, size, there, back, note):
    table = rb.read_matrix(MADE / name)
    assert table.values.shape == (size, size) and note in said(table)
    assert (cell(table, "ash", "elm"), cell(table, "elm", "ash")) == (there, back)


def test_each_edge_has_its_own_direction(read):
    text = "Source,Target,Type\na,b,Directed\nb,c,Undirected\n"
    assert cells(read(text)) == [[0, 1, 0], [0, 0, 1], [0, 1, 0]]
    assert cells(read(text, roles={"Type": "metadata"})) == [[0, 1, 0], [1, 0, 1], [0, 1, 0]]


def test_a_time_is_no_weight_and_an_open_choice_is_named(read):
    table = read("source,target,year\na,b,2019\nb,c,2020\n")
    assert cell(table, "a", "b") == 1 and "'year' left out" in said(table)
    table = read("source,target,calls,minutes\na,b,2,30\nb,c,1,5\n")
    assert cell(table, "a", "b") == 2 and "weights from 'calls'" in said(table)


@pytest.mark.parametrize("long", [None, "bin1,bin2,count", "BIN1,Bin2,Count", "1,2,3"])
def test_numbered_nodes(long):
    table = rb.read_matrix(MADE / "contacts.tsv", long=long)
    assert table.values.shape == (5, 5) and cell(table, "4", "3") == cell(table, "3", "4") == 63
    assert rb.read_matrix(MADE / "links.json").values.sum() == 10


def test_a_listed_zero_is_not_mirrored_over(read):
    table = read("true,found,n\na,a,5\na,b,2\nb,a,0\nb,b,7\n")
    assert cells(table) == [[5, 2], [0, 7]]


def test_words_that_name_ends_do_not_make_a_wide_table_a_graph(read):
    words = ["the", "to", "from", *"bcdefghijk"]
    frame = pd.DataFrame(np.random.default_rng(0).integers(0, 9, (6, 13)), range(1, 7), words)
    assert cells(read(frame.to_csv())) == frame.to_numpy().tolist()


LONG = pd.DataFrame(SALES, SHOPS, ["tea", "jam"]).stack().rename_axis(["shop", "item"])
LONG = LONG.rename("sales").reset_index()
FRAMES = {
    "identifiers": (pd.read_csv(MADE / "two_ids.csv"), (5, 3)),
    "weights": (pd.read_csv(MADE / "years.csv"), (4, 4)),
    "numbered nodes": (pd.read_json(MADE / "links.json"), (5, 5)),
    "long": (LONG[["sales", "shop", "item"]], (3, 2)),
    "subtotals": (pd.read_excel(MADE / "pivot.xlsx"), (4, 3)),
}


def as_workbook(frame):
    frame.to_excel(file := io.BytesIO(), index=False)
    return file.getvalue()


@pytest.mark.parametrize("case", FRAMES)
def test_every_container_is_read_alike(read, case):
    frame, shape = FRAMES[case]
    tables = [
        read(frame.to_csv(index=False)),
        read(as_workbook(frame)),
        read(frame.to_parquet()),
        read(frame.to_json(orient="records")),
        rb.read_matrix(frame),
    ]
    assert tables[0].values.shape == shape
    for table in tables:
        pd.testing.assert_frame_equal(table.to_frame(), tables[0].to_frame())


@pytest.mark.parametrize(
    "text",
    [
        "shop,item,sales\n,,kg\n{}",
        "shop,item,sales\n-,-,kg\n{}",
        "shop,item,sales\n{}Grand Total,,22\n",
        "shop,item,sales\n{}Total,Total,22\n",
        "shop,item,sales\n{}north,All,3\nsouth,All,8\nwest,All,11\n",
        "shop,item,sales\n{}north Total,,3\nsouth Total,,8\n",
    ],
)
def test_units_and_totals_in_a_long_table(read, text):
    assert cells(read(text.format(LONG.to_csv(header=False, index=False)))) == SALES


@pytest.mark.parametrize(
    "text",
    [
        "s,a,b\nTotal,11,11\nnorth,1,2\nsouth,3,5\nwest,7,4\n",
        "s,a,b\nnorth,1,2\nsouth,3,5\nwest,7,4\n,11,11\n",
        "s,a,b\nnorth,1,2\nsouth,3,5\nSubtotal,4,7\nwest,7,4\nSubtotal,7,4\nTotal,11,11\n",
        "s,a,b\nOld,4,7\nnorth,1,2\nsouth,3,5\nNew,7,4\nwest,7,4\nGrand Total,11,11\n",
        "s,Total,a,b\nnorth,3,1,2\nsouth,8,3,5\nwest,11,7,4\n",
        "s,a,b,All\nnorth,1,2,1.2\nsouth,3,5,4.5\nwest,7,4,6\nAll,4,3,3.9\n",
    ],
)
def test_totals_wherever_they_stand(read, text):
    table = read(text)
    assert (table.row_labels, cells(table)) == (SHOPS, SALES) and "left out" in said(table)


def test_a_total_that_does_not_add_up_is_data_and_is_named(read):
    text = "s,a,b\nnorth,1,2\nsouth,3,5\nTotal,9,1\n"
    table = read(text)
    assert len(table.values) == 3 and "'Total' taken as data" in said(table)
    assert len(read(text, roles={"Total": "total"}).values) == 2


@pytest.mark.parametrize(
    ("name", "options", "shape"),
    [
        ("genes.csv", {"labels": False}, (5, 4)),
        ("two_ids.csv", {"roles": {"entrez": "data"}}, (5, 4)),
        ("two_ids.csv", {"keep": "entrez,s1"}, (5, 2)),
        ("two_ids.csv", {"roles": {"s3": "label"}}, (5, 2)),
        ("pivot.xlsx", {"roles": {"North Total": "data"}}, (5, 3)),
        ("means.csv", {"roles": {"All": "data"}}, (4, 3)),
        ("numbered.csv", {"format": "csv"}, (6, 1)),
        ("numbered.csv", {"roles": {"shop": "source", "item": "target"}}, (5, 5)),
        ("contacts.tsv", {"roles": {"bin1": "row", "bin2": "column"}}, (4, 4)),
        ("contacts.tsv", {"roles": {"bin1": "data"}}, (10, 3)),
    ],
)
def test_options_change_the_roles(name, options, shape):
    assert rb.read_matrix(MADE / name, **options).values.shape == shape


@pytest.mark.parametrize(
    ("roles", "message"),
    [
        ({"s9": "label"}, "unknown row or column 's9'"),
        ({"s1": "colour"}, "unknown role"),
        ({"AAA1": "label"}, "is a row"),
        ({"s1": "source"}, "both a source and a target"),
        (["s1"], "must map names to roles"),
    ],
)
def test_bad_roles(roles, message):
    with pytest.raises(rb.InputError, match=message):
        rb.read_matrix(MADE / "two_ids.csv", roles=roles)


def test_the_role_flag(command):
    printed, _ = command("reorder", MADE / "years.csv", "-m", "identity", "--role", "year=weight")
    assert "ash,0,2019" in printed


def test_two_equal_readings_are_refused(read):
    rows = [f"{shop},{item},{item}s,{k}" for k, (shop, item, _) in enumerate(LONG.to_numpy())]
    with pytest.raises(rb.InputError, match="'shop' by 'item' or 'shop' by 'plural'"):
        read("\n".join(["n,shop,item,plural", *(f"{r[-1]},{r[:-2]}" for r in rows)]))


def test_large_numbers_are_data_unless_something_says_otherwise(read):
    table = read("people,rain,sun\n9100,3,4\n5200,1,2\n77000,2,9\n640,5,1\n")
    assert table.values.shape == (4, 3) and "'people' could name the rows" in said(table)
    states = read("crop,AL,ID,UT\nrye,3,4,1\noat,1,2,2\nhay,2,9,7\n")
    assert states.column_labels == ["AL", "ID", "UT"]


def test_dates_and_codes_are_labels(read):
    table = read("site,day,code,a,b\nx,2024-01-05,0412,1,2\ny,2024-02-01,9001,3,4\n")
    assert cells(table) == [[1, 2], [3, 4]] and dict(table.row_levels)["code"] == ["0412", "9001"]


def test_unlisted_cells(command, tmp_path):
    assert np.isnan(cell(rb.read_matrix(MADE / "lives.csv", missing="keep"), "Borduria", "2001"))
    assert cell(rb.read_matrix(MADE / "lives.csv", missing="mean"), "Borduria", "2001") == 70.15
    table = rb.read_matrix(MADE / "lives.csv")
    assert cell(table, "Borduria", "2001") == 0 and "not listed are 0 (else pass" in said(table)
    assert (
        "Borduria,76,NA"
        in command("reorder", MADE / "lives.csv", "-m", "identity", "--missing", "keep")[0]
    )
    command("reorder", MADE / "lives.csv", "-m", "identity", "--order", "--out", tmp_path / "o.csv")
    assert "Borduria,76,0" in command("apply", tmp_path / "o.csv", MADE / "lives.csv")[0]
    assert not np.isnan(rb.read_matrix(MADE / "years.csv", missing="keep").values.toarray()).any()


def test_a_triangle_filled_with_zeros_is_pointed_out():
    assert "symmetrize='lower'" in said(rb.read_matrix(MADE / "r2.ld"))


@pytest.mark.parametrize("space", ["\xa0", "\u2009", "\u202f", "\u3000"])
def test_kinds_of_space(read, space):
    table = read(f"source,target\nOld Mill,b\nb,c\nc,Old{space}Mill\n")
    assert table.values.shape == (3, 3) and "taken as one name" in said(table)


def test_names_with_spaces_and_numbers_do_not_hide_the_delimiter(read):
    assert read("node 1\tnode 2\nnode 2\tnode 3\n").row_labels == ["node 1", "node 2", "node 3"]


def test_a_graph_files_weight_is_chosen_by_name(read):
    links = [{"source": "a", "target": "b", "year": 2019, "calls": 4}]
    text = json.dumps({"nodes": ["a", "b"], "links": links})
    assert cell(table := read(text), "a", "b") == 1 and "'calls' left out" in said(table)
    assert cell(read(text, roles={"calls": "weight"}), "a", "b") == 4

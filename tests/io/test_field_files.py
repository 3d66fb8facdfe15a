"""Files as other programs write them."""

import bz2
import gzip
import io
import lzma
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
from helpers import FIXTURES, shared
from hypothesis import given
from hypothesis import strategies as st

import reorderbench as rb
from reorderbench.core.arrays import as_numbers
from reorderbench.io import compression

MADE = FIXTURES / "made"
TABLE = b"site,pot,axe\nA,0,1\nB,9,8\nC,2,3\n"


def cells(table):
    return as_numbers(table.values, "the matrix").tolist()


def read(tmp_path, content, name="file.txt", **options):
    path = tmp_path / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return rb.read_matrix(path, **options)


def zipped(data):
    with zipfile.ZipFile(held := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("table.csv", data)
    return held.getvalue()


PACKINGS = {
    "gzip": gzip.compress,
    "bzip2": bz2.compress,
    "xz": lzma.compress,
    "zstd": lambda data: pa.compress(data, "zstd", asbytes=True),
    "zip": zipped,
}


@pytest.mark.parametrize(
    ("name", "shape", "rows", "columns"),
    [
        ("lower.dist", (5, 5), "oak", "oak"),
        ("graph.json", (4, 4), "a", "d"),
        ("sales.csv", (3, 4), "north", "tea"),
        ("pairs.tsv", (4, 4), "a.fna", "d.fna"),
        ("cats.tsv", (3, 3), "g1", "s3"),
        ("expr.gct", (3, 3), "p1", "s3"),
        ("filt.parquet", (2, 2), "z", "b"),
        ("tiny.gml", (4, 4), "a", "d"),
        ("dsm_named_diagonal.csv", (4, 4), "A", "D"),
    ],
)
def test_shape_and_labels(name, shape, rows, columns):
    table = rb.read_matrix(MADE / name)
    assert table.values.shape == shape
    assert rows in table.row_labels
    assert columns in table.column_labels


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("out.clubs", [[1, 1, 0], [1, 0, 0], [0, 0, 1], [0, 1, 1]]),
        ("votes.txt", [[0, 1, 0, 0], [0, 0, 1, 0], [1, 0, 0, 1], [0, 0, 1, 0]]),
        ("tiny.mtx.gz", [[1, 0, 1], [0, 1, 0], [1, 0, 1]]),
        ("tiny.mat", [[1, 0, 1], [0, 1, 0], [1, 0, 1]]),
        ("tiny.json", [[1, 0, 1], [0, 1, 0], [1, 0, 1]]),
        ("neg_m.net", [[1, -1], [-2, 3]]),
        ("partfirst.paj", [[0, 1, 0], [1, 0, 1], [0, 1, 0]]),
        ("cluster.paj", [[0, 1, 0], [1, 0, 0], [0, 0, 0]]),
        ("int.mtx", [[0, 2.7], [100000, 0]]),
        ("both.mtx", [[0, 3], [3, 0]]),
        ("D.mtx", [[0, 0], [150, 0]]),
        ("plus.mtx", [[0, 0], [150, 0]]),
        ("nx.edgelist", [[0, 0.5, 0], [0.5, 0, 2], [0, 2, 0]]),
    ],
)
def test_values(name, expected):
    assert cells(rb.read_matrix(MADE / name)) == expected


@pytest.mark.parametrize(
    ("name", "cause"), [("rel.net", "'likes', 'dislikes'"), ("formula.xlsx", "no saved value")]
)
def test_what_could_mislead_is_refused(name, cause):
    with pytest.raises(rb.InputError, match=cause):
        rb.read_matrix(MADE / name)


def test_nullable_and_decimal_columns_are_numbers(tmp_path):
    from decimal import Decimal

    values = rb.read_matrix(MADE / "bool.parquet", missing="keep").values
    assert (values.shape[1], np.isnan(values).sum()) == (3, 1)
    pq.write_table(pa.table({"a": [Decimal("1.50"), Decimal("2.25")], "b": [3, 4]}), tmp_path / "d")
    assert cells(rb.read_matrix(tmp_path / "d")) == [[1.5, 3], [2.25, 4]]


def test_count_line(command):
    printed, said = command("reorder", MADE / "lower.dist", "--input", "dissimilarity")
    assert "elm,oak" in printed or "oak,elm" in printed
    assert "--missing" not in said


def test_an_absent_diagonal_is_not_zero(command):
    printed, _ = command("reorder", MADE / "ani.tsv", "--input", "similarity")
    frame = pd.read_csv(io.StringIO(printed), index_col=0)
    assert np.isnan(np.diag(frame)).all()
    odd = [int(label[-5]) % 2 for label in frame.index]
    assert odd in ([1, 1, 0, 0], [0, 0, 1, 1])


def test_header_rows_and_label_columns_are_written_back(command):
    printed, _ = command("reorder", MADE / "multi_columns.csv")
    given, written = (
        pd.read_csv(source, header=[0, 1], index_col=0)
        for source in (MADE / "multi_columns.csv", io.StringIO(printed))
    )
    pd.testing.assert_frame_equal(written.loc[given.index, given.columns], given)
    assert "g2,kind: b," in command("reorder", MADE / "cats.tsv")[0]


@pytest.mark.parametrize(
    ("name", "options", "columns"),
    [
        ("counts.tsv", {"drop": "Start,End,Length"}, ["s1", "s2", "s3"]),
        ("counts.tsv", {"keep": "s*"}, ["s1", "s2", "s3"]),
        ("pond.shared", {"drop": ["label", "numOtus"]}, ["Otu1", "Otu2", "Otu3"]),
    ],
)
def test_choosing_columns(name, options, columns):
    assert any("may be metadata" in note for note in rb.read_matrix(MADE / name).notes)
    table = rb.read_matrix(MADE / name, **options)
    assert table.column_labels == columns
    assert not any("metadata" in note for note in table.notes)


def test_long_columns_are_picked_by_name(tmp_path):
    text = "note,n,item,shop\nx,1,tea,a\ny,2,jam,a\nz,3,tea,b\nw,4,jam,b\n"
    table = read(tmp_path, text, long="shop,item,n")
    assert (table.row_labels, table.column_labels) == (["a", "b"], ["tea", "jam"])
    assert cells(table) == [[1, 2], [3, 4]]


PAIRS = "a,tea,1\na,jam,2\nb,tea,3\nb,jam,4\n"


@pytest.mark.parametrize("long", [None, "1,2,3"])
@pytest.mark.parametrize("title", ["Sales,,\n,,\n", "Where,,Values\n"])
def test_titles_above_a_long_table(tmp_path, title, long):
    table = read(tmp_path, f"{title}shop,item,n\n{PAIRS}", long=long)
    assert (table.corner, cells(table)) == ("shop", [[1, 2], [3, 4]])
    assert any("start at line" in note for note in table.notes)


@pytest.mark.parametrize("options", [{"long": "1,2,3"}, {"format": "edges"}])
def test_a_first_pair_without_a_number_is_not_taken_for_a_header(tmp_path, options):
    with pytest.raises(rb.InputError, match="line 2: the value 'some'"):
        read(tmp_path, f"shop,item,n\na,oil,some\n{PAIRS}", **options)


def test_long_skips_nothing_below_the_header(tmp_path):
    with pytest.raises(rb.InputError, match="line 2: the value 'some'"):
        read(tmp_path, f"shop,item,n\nz,oil,some\n{PAIRS}", long="1,2,3")


def test_names_that_look_alike(tmp_path):
    table = read(tmp_path, "Zo\u00eb,Al\nZoe\u0308,Bo\nal,Bo\n", "ties.edges")
    assert table.row_labels == ["Zo\u00eb", "Al", "Bo", "al"]
    assert any("'al'" in note and "'Al'" in note for note in table.notes)


@pytest.mark.parametrize("packing", PACKINGS)
def test_packed(tmp_path, monkeypatch, packing):
    packed = PACKINGS[packing](TABLE)
    assert cells(read(tmp_path, packed, "no-suffix")) == [[0, 1], [9, 8], [2, 3]]
    with pytest.raises(rb.InputError):
        read(tmp_path, packed[:-9])
    monkeypatch.setattr(compression, "MAX_FILE_BYTES", 100_000)
    with pytest.raises(rb.InputError, match="unpacks past the limit"):
        read(tmp_path, PACKINGS[packing](b"0," * 1_000_000))


@pytest.mark.parametrize("writer", ["gml", "graphml", "gexf", "pajek", "edgelist"])
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_what_networkx_writes(tmp_path, writer, kind):
    graph = kind()
    graph.add_weighted_edges_from([("a", "b", 0.5), ("b", "c", 2.0), ("d", "a", 3.0)])
    getattr(nx, f"write_{writer}")(graph, tmp_path / "graph")
    table = rb.read_matrix(tmp_path / "graph", directed=writer == "edgelist" and kind is nx.DiGraph)
    assert cells(table) == nx.to_numpy_array(graph, table.row_labels).tolist()


@pytest.mark.parametrize(
    ("content", "name"),
    [
        (b"%PDF-1.7\n1 0 obj\n", "PDF"),
        (b"\x89HDF\r\n\x1a\n" + bytes(50), "HDF5"),
        (b"<!DOCTYPE html><html><table><tr><td>1,2</td></tr></table>", "web page"),
        (b'{"a": {"b": "c"},\n"d": 1}', "JSON"),
    ],
)
def test_other_formats_are_refused_by_name(tmp_path, content, name):
    with pytest.raises(rb.InputError, match=name):
        read(tmp_path, content, "table.csv")


NAMES = {
    "cp1251": "Москва Новосибирск Екатеринбург Казань Самара Ростов Красноярск Воронеж",
    "koi8_r": "Москва Новосибирск Екатеринбург Казань Самара Ростов Красноярск Воронеж",
    "cp1250": "Łódź Kraków Gdańsk Białystok Częstochowa Toruń Rzeszów Świdnica",
    "cp1253": "Αθήνα Θεσσαλονίκη Πάτρα Ηράκλειο Λάρισα Βόλος Ιωάννινα Χανιά",
    "cp1254": "İstanbul Şanlıurfa Diyarbakır Eskişehir Muğla Iğdır Kırşehir Ağrı",
    "shift_jis": "東京 大阪 名古屋 さっぽろ ふくおか カワサキ 神戸 京都",
    "gb18030": "北京 上海 广州 深圳 天津 重庆 成都 武汉",
    "cp1252": "Köln München Zürich Besançon Málaga Århus Genève Øresund",
}


@pytest.mark.parametrize("count", [2, 8])
@pytest.mark.parametrize("encoding", NAMES)
def test_a_code_page_is_right_or_asked_for(tmp_path, encoding, count):
    names = NAMES[encoding].split()[:count]
    content = ("town,a,b\n" + "".join(f"{name},1,2\n" for name in names)).encode(encoding)
    assert read(tmp_path, content, encoding=encoding).row_labels == names
    try:
        assert read(tmp_path, content).row_labels == names
    except rb.InputError as error:
        assert "encoding" in str(error)
        assert encoding != "cp1252"


@given(st.integers(3, 7), st.sampled_from(["square", "lower", "with diagonal"]), st.integers(0, 99))
def test_any_counted_matrix(tmp_path_factory, n, form, seed):
    upper = np.triu(np.random.default_rng(seed).integers(1, 99, (n, n)) / 100, 1)
    full = upper + upper.T
    stops = {"square": [n] * n, "lower": range(n), "with diagonal": range(1, n + 1)}[form]
    lines = ["\t".join([f"s{i}", *map(str, full[i, :stop])]) for i, stop in enumerate(stops)]
    text = "\n".join([f"  {n}", *lines])
    assert cells(read(tmp_path_factory.mktemp("d"), text, input="dissimilarity")) == full.tolist()


@pytest.mark.parametrize(
    ("name", "shape"),
    [
        ("Bertin_merovingiens.json", (60, 26)),
        ("distance-matrix.tsv", (114, 114)),
        ("fastani_matrix.tsv", (33, 33)),
        ("fastani_result.matrix", (33, 33)),
        ("feature-table.tsv", (770, 34)),
        ("flights.csv", (12, 12)),
        ("foodweb-baydry.konect", (128, 128)),
        ("mice.braycurtis.dist", (348, 348)),
        ("mice_simple.braycurtis.dist", (10, 10)),
        ("mice_simple.braycurtis_sq.dist", (10, 10)),
        ("miserables.json", (77, 77)),
        ("p100.gct", (96, 96)),
        ("rc_two_cats.txt", (38, 29)),
        ("v12.gct", (10, 5)),
        ("wili-cld2-cm.json", (236, 236)),
    ],
)
def test_public_files(name, shape):
    assert rb.read_matrix(shared(f"files/public/{name}"), missing="keep").values.shape == shape

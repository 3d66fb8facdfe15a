"""The site's files. test_site_in_a_browser.py has what a visitor does with them."""

import html
import re
import shlex
from urllib.parse import urlsplit

import numpy as np
import pandas as pd
import pytest
from helpers import page_of_suite

import reorderbench as rb
from reorderbench.plot.chart import Palette

pytestmark = pytest.mark.long


def text_of(page):
    return " ".join(html.unescape(re.sub("<[^>]*>", "", page.read_text("utf-8"))).split())


def test_every_link_leads_somewhere(site):
    links = 0
    for page in site.rglob("*.html"):
        for link in re.findall(r'(?:src|href)="([^"]+)"', page.read_text("utf-8")):
            if not (address := urlsplit(html.unescape(link))).scheme:
                target, links = page.parent / address.path, links + 1
                assert target.is_file(), (page, link)
                if address.fragment:
                    assert f'id="{address.fragment}"' in target.read_text("utf-8"), link
    assert links > 500 and len(list(site.glob("methods/*"))) == 5


def test_every_page_says_whose_it_is(site):
    for page in (file.read_text("utf-8") for file in site.rglob("*.html")):
        assert "Our &lt;lab&gt;" in page and 'href="https://example.org/lab"' in page
        assert "SECRET" not in page and "<script>" not in page


def test_a_repository_must_be_a_web_address(results, tmp_path):
    with pytest.raises(rb.InputError, match="begins with https://"):
        rb.publish(results, out=tmp_path / "site", repository="javascript:alert(1)")
    assert not (tmp_path / "site").exists()


def test_downloads_name_their_suite_and_have_a_whole_key(site):
    offered = re.findall(r'href="([^"]+)" download', (site / "downloads.html").read_text("utf-8"))
    assert len(offered) == 10 and all(re.match("suites/(paper|real)-", name) for name in offered)
    for suite in ("paper", "real"):
        key = pd.read_csv(site / f"suites/{suite}-key.csv")
        assert not key["meaning"].str.startswith("A column of").any()
        for name, own in key.groupby("file"):
            table = pd.read_parquet(site / f"suites/{suite}-{name}.parquet")
            assert list(own["column"]) == list(table.columns)
    assert len(pd.read_parquet(site / "results.parquet")) == 2 * 5 * 32


def test_advice_counts_matrices_and_needs_more_than_a_handful(site):
    text = text_of(site / "index.html")
    assert "Rows along a gradient 10 matrices" in text and "All matrices 12 matrices" in text
    assert "Rows in groups: only 2 matrices" in text
    assert re.search(r"\d ms at 2\d rows", text)


def test_nothing_is_recommended_if_guessing_does_as_well(bench, tmp_path):
    rb.evaluate(bench, "reverse", tmp_path / "results", protocol="shuffled", jobs=1)
    text = text_of(rb.publish(tmp_path / "results", out=tmp_path / "site"))
    assert "All matrices: no method is clearly better than a random order" in text


def test_the_command_and_the_python_on_a_methods_page_run(site, command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    matrix = np.random.default_rng(0).random((9, 4))
    np.savetxt("matrix.csv", matrix, delimiter=",")
    page = next(site.glob("methods/script-*")).read_text("utf-8")
    shell, python = map(html.unescape, re.findall("<code>(.*?)</code>", page, re.S))
    command(*shlex.split(shell)[1:])
    exec(python, names := {"matrix": matrix})
    np.testing.assert_allclose(np.loadtxt("ordered.csv", delimiter=","), names["ordered"])
    np.testing.assert_array_equal(names["ordered"], rb.reorder(matrix, "olo_ward").apply(matrix))


def test_a_method_keeps_its_style_whatever_it_is_shown_with():
    palette, names = Palette(), [f"method_{k}" for k in range(30)]
    first = palette.styles(names[:8])
    assert len({style["color"] for style in first.values()}) == 8
    every = palette.styles(names[::-1])
    assert all(every[name] == style for name, style in first.items())
    assert len({(style["color"], style["marker"]) for style in every.values()}) == 30


def test_published_rows_are_shown_only_at_their_own_sizes(tmp_path):
    config = {"patterns": ["block"], "kinds": ["binary"], "sizes": [100, 200, 300, 400]}
    bench = rb.generate({**config, "templates": 1, "variations": 1}, tmp_path / "store", jobs=1)
    rb.evaluate(bench, ["reverse"], tmp_path / "results", per_cell=1, jobs=1, controls=False)
    page = page_of_suite(rb.publish(tmp_path / "results", out=tmp_path / "site"))
    assert page.count('data-method="deep model"') == 1
    assert re.search(r"deep model</span> <span[^>]*>†", page)


def test_each_table_is_charted_against_the_real_suite(site):
    for suite, other, count in (("paper", "real", 4), ("real", "paper", 1)):
        page = (site / f"suites/{suite}.html").read_text("utf-8")
        charted = re.findall(r"Ranks on (\w+) [^:]* against those on (\w+)", page)
        assert charted == [(suite, other)] * count


def test_a_folder_with_other_things_is_refused(results, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(rb.StoreError, match="holds other things"):
        rb.publish(results, out=tmp_path)


def test_a_real_matrix_is_drawn_only_if_its_licence_allows(tmp_path):
    licences = {"a": "CC BY 4.0", "b": "CC BY-NC 4.0", "c": "", "d": "not stated", "e": "MIT"}
    (folder := tmp_path / "matrices").mkdir()
    for k, name in enumerate(licences):
        places = np.arange(12 + k)
        np.savetxt(folder / f"{name}.csv", np.abs(places[:, None] - places) < 3, "%d", ",")
        pd.DataFrame({"row": places + 1, "position": places}).to_csv(
            folder / f"{name}.truth.csv", index=False
        )
    facts = {"name": list(licences), "licence": licences.values(), "citation": "<b>Us</b>"}
    pd.DataFrame(facts).assign(part="test").to_csv(folder / "catalogue.csv", index=False)
    rb.evaluate(folder, "spectral", tmp_path / "results", jobs=1)
    index = rb.publish(tmp_path / "results", out=tmp_path / "site")
    pages = {name: (index.parent / f"matrices/{name}.html").read_text("utf-8") for name in licences}
    assert [name for name, text in pages.items() if "<img" in text] == ["a", "e"]
    assert all("&lt;b&gt;Us" in text and "spectral" in text for text in pages.values())
    drawn = sorted(page.name.split("-")[0] for page in index.parent.glob("samples/*"))
    assert drawn == ["real_shuffled_a", "real_shuffled_e"]
    assert "the test part of the real suite" in index.read_text("utf-8")

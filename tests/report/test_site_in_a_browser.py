"""What a visitor does with the site, in Chromium at the width of a phone."""

import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest

pytestmark = pytest.mark.long

BEST, RCM, REVERSE = "<script>document.title=1</script>", "=1+1", 'a_b & c|d "$x$'
KINDS_OF_PAGE = [
    *("*.html", "suites/real.html", "suites/paper.html", "methods/script-*", "matrices/m0.html"),
    *("samples/real_shuffled_m0*", "samples/paper_shuffled_block-binary*"),
]


@pytest.fixture(scope="module")
def address(site):
    handler = partial(SimpleHTTPRequestHandler, directory=site)
    server = ThreadingHTTPServer(("127.0.0.1", 0), handler)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    yield f"http://127.0.0.1:{server.server_port}/"
    server.shutdown()


@pytest.fixture
def page(address, browser):
    trouble, phone = [], {"viewport": {"width": 375, "height": 700}, "has_touch": True}
    page = browser.new_page(base_url=address, **phone)
    page.on("request", lambda request: request.url.startswith(address) or trouble.append(request))
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("console", lambda message: message.type == "error" and trouble.append(message.text))
    yield page
    page.close()
    assert not trouble


def each_kind_of_page(site):
    found = [list(site.glob(pattern)) for pattern in KINDS_OF_PAGE]
    assert all(found)
    return [file.relative_to(site).as_posix() for files in found for file in files]


def shown(page):
    return page.locator(".board .name:visible").all_inner_texts()


def query_of(page):
    return {key: value for key, (value,) in parse_qs(urlsplit(page.url).query).items()}


def test_the_first_screen_says_what_this_is(page):
    page.set_viewport_size({"width": 1280, "height": 720})
    page.goto("index.html")
    assert page.title() == "Our <lab>" and "permutes the rows" in page.inner_text(".lead")
    parts = page.locator(".before-after img, #leaders tbody tr, #commands pre").all()
    assert len(parts) == 2 + 5 + 3
    assert all(box["y"] + box["height"] < 720 for box in (part.bounding_box() for part in parts))
    page.locator("#leaders tbody a", has_text=BEST).click()
    assert page.inner_text("h1") == BEST and "Bar-Joseph" in page.inner_text("main")


def test_no_page_is_wider_than_a_phone(page, site):
    for name in each_kind_of_page(site):
        page.goto(name)
        assert page.evaluate("document.documentElement.scrollWidth") <= 375, name


def test_sorting_and_choices_survive_a_reload_and_back(page):
    page.goto("suites/paper.html")
    ranked = shown(page)
    assert len(ranked) == 5 and ranked[0] == BEST
    for _ in range(2):
        page.locator("thead button:visible", has_text="mean").click()
    assert shown(page) == ranked[::-1] and query_of(page) == {"sort": "mean"}
    page.select_option("[name=protocol]", "paper")
    page.select_option("[name=measure]", "revealed")
    chosen = shown(page)
    page.reload()
    assert shown(page) == chosen and page.input_value("[name=measure]") == "revealed"
    assert page.locator("[data-protocol] h2:visible").inner_text() == "The paper protocol"
    page.go_back()
    page.go_back()
    assert shown(page) == ranked[::-1] and page.input_value("[name=protocol]") == "shuffled"
    page.go_back()
    page.go_back()
    assert shown(page) == ranked and not query_of(page)


def test_filters_by_names_family_and_thresholds(page):
    page.goto("suites/paper.html")
    page.locator("[name=names]").press_sequentially("1+1, rand")
    assert set(shown(page)) == {RCM, "random"} and query_of(page) == {"names": "1+1, rand"}
    with page.expect_navigation():
        page.locator("nav.suites a", has_text="real").click()
    assert page.inner_text("h1") == "The real suite" and set(shown(page)) == {RCM, "random"}
    page.go_back()
    assert set(shown(page)) == {RCM, "random"}
    page.go_back()
    assert len(shown(page)) == 5
    page.select_option("[name=family]", "control")
    assert set(shown(page)) == {REVERSE, "identity", "random"}
    page.click("[type=reset]")
    means = page.locator(".board:visible tbody td:nth-child(3)")
    page.fill("[name=mean]", means.nth(1).get_attribute("data-value"))
    assert len(shown(page)) == 2 and "2 of 5" in page.inner_text(".count:visible")
    second = shown(page)[1]
    page.fill("[name=mean]", means.nth(1).inner_text().split()[0])  # As it is rounded.
    assert second in shown(page)
    assert "mean" not in page.locator("nav.suites a", has_text="real").get_attribute("href")
    page.fill("[name=ms]", "0")
    assert not shown(page)
    page.goto("suites/paper.html?protocol=none&sort=none&family=none&mean=much")
    assert len(shown(page)) == 5


def test_a_point_in_a_chart_can_be_identified(page):
    page.goto("suites/real.html")
    chart = page.locator("figure.chart:visible", has=page.locator("svg"))
    chart.scroll_into_view_if_needed()
    chart.locator("img").evaluate("image => image.decode()")
    chart.locator(f"a[data-point='{BEST}'] circle").tap(force=True)
    assert "identity" not in chart.locator("figcaption").inner_text()
    chart.locator("figcaption a", has_text=f"{BEST}: recovery ").click()
    assert page.inner_text("h1") == BEST


def test_points_that_overlap_are_all_named(page):
    page.goto("suites/real.html")
    chart = page.locator("figure.chart:visible", has=page.locator("svg"))
    chart.scroll_into_view_if_needed()
    chart.locator("img").evaluate("image => image.decode()")
    move = "(dot, x) => { dot.setAttribute('cx', x); dot.setAttribute('cy', 40); }"
    places = {BEST: 100, RCM: 101, "identity": 110}
    for name, x in places.items():
        chart.locator(f"a[data-point='{name}'] circle").evaluate(move, x)
    chart.locator("svg").tap(position={"x": 98, "y": 40})
    named = chart.locator("figcaption a").all_inner_texts()
    assert [text.partition(": recovery")[0] for text in named] == [BEST, RCM]


@pytest.mark.parametrize(("title", "other"), [("block, binary", "star, binary"), ("m0", "m1")])
def test_two_methods_are_compared_with_the_truth(page, title, other):
    def chosen():
        page.wait_for_selector("#comparison[data-ready]")
        texts = page.locator("[data-panel] option:checked").all_inner_texts()
        return [text.partition(" (")[0] for text in texts]

    def pictures():
        page.evaluate("new Promise((done) => requestAnimationFrame(done))")
        return page.locator("canvas.cells").evaluate_all("all => all.map((c) => c.toDataURL())")

    def choose(panel, name):
        chooser = page.locator(f"[data-panel={panel}] select")
        options = chooser.locator("option").all_inner_texts()
        chooser.select_option(index=[text.partition(" (")[0] for text in options].index(name))

    page.goto("compare.html")
    page.locator(".pictures").get_by_role("link", name=title, exact=True).click()
    start = chosen()
    assert set(start[:2]) == {BEST, RCM} and start[2] == "true order"
    choose("first", "identity")
    choose("second", "as given")
    first, second, truth = pictures()
    assert first == second != truth
    choose("second", REVERSE)
    assert query_of(page) == {"first": "identity", "second": REVERSE} and pictures()[1] != second
    page.reload()
    assert chosen() == ["identity", REVERSE, "true order"]
    with page.expect_navigation():
        page.select_option("[name=sample]", label=other)
    assert page.inner_text("h1") == other and chosen() == ["identity", REVERSE, "true order"]
    page.go_back()
    page.wait_for_selector("#comparison[data-ready]")
    page.go_back()
    assert page.inner_text("h1") == title and chosen() == ["identity", "as given", "true order"]


def test_without_scripts(browser, site):
    page = browser.new_page(java_script_enabled=False)
    page.goto((site / "suites/paper.html").as_uri())
    assert page.locator("table.board:visible").count() == 4
    assert not page.locator("form").is_visible()
    page.goto(next(site.glob("samples/real_*")).as_uri())
    assert page.locator(".pictures img:visible").count() == 6
    page.close()


@pytest.mark.slow
@pytest.mark.skipif("AXE_CORE" not in os.environ, reason="AXE_CORE does not name axe.min.js")
def test_axe_finds_no_serious_fault(page, site):
    for name in each_kind_of_page(site):
        page.goto(name)
        if name.startswith("samples"):
            page.wait_for_selector("#comparison[data-ready]")
        page.evaluate(Path(os.environ["AXE_CORE"]).read_text("utf-8"))
        found = page.evaluate("axe.run({ preload: false })")["violations"]
        assert not [v["id"] for v in found if v["impact"] in ("serious", "critical")], name

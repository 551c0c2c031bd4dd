"""Links, reloads, saved files, exports and the offline file."""

import random
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from parsing import walk
from parsing.catalogue.links import pack
from parsing.support.paths import APP_FOLDER
from tests.browser import driver
from tests.browser.driver import path_of

GRAMMAR = "S -> S S [0.4] | '<b>é&' [0.6]"
FIXTURES = APP_FOLDER / "tests/fixtures"


def field(app):
    return app.page.get_by_role("textbox", name="Sentence", exact=True)


def test_a_link_and_an_open_tab_outlive_the_server(visit, server):
    with driver.serve() as url:
        app = visit("cky", url)
        app.type_text(GRAMMAR)
        app.type_sentence("<b>é& <b>é& <b>é&")
        app.click("By cell")
        app.page.locator(".sentence").click()
        app.press("ArrowRight", 4)
        link, said = app.link(), app.sentence.inner_text()
        expect(app.page).to_have_url(link)
        app.editor.fill(GRAMMAR + "\n# not yet sent")
    path = link.removeprefix(f"{url}/")
    with driver.serve(port=urlsplit(url).port):
        for other in (visit(path, url), visit(path, server)):
            expect(other.counter).to_have_text(f"5 / {app.steps}")
            expect(other.sentence).to_have_text(said)
            expect(other.editor).to_have_value(GRAMMAR)
        expect(app.editor).to_have_value(GRAMMAR + "\n# not yet sent")
        app.go("Earley")
        expect(app.editor).to_have_value(GRAMMAR + "\n# not yet sent")
        expect(app.summary).to_contain_text("2 parses, sentence probability 0.06912")


def test_the_kept_link_and_file_of_version_1_open(visit):
    link = urlsplit((FIXTURES / "link-1.txt").read_text().strip())
    app = visit(f"{link.path[1:]}?{link.query}")
    expect(app.sentence).to_contain_text("“Mäuse”")
    app.button("Share").click()
    app.give_file("Open a saved file", (FIXTURES / "saved-1.parsewalk.json").read_bytes())
    expect(app.sentence).to_contain_text("LEFT-ARC:nsubj added 捉 → 猫头鹰.")
    app.button("RIGHT-ARC").click()
    app.open()
    expect(app.panel("stack")).to_contain_text("ROOT捉")


def test_a_reload_loses_nothing_that_was_typed(visit):
    app = visit("eisner")
    app.type_sentence("owls hunt mice nightly")
    app.go("CKY")
    app.type_text("S -> 'first'")
    app.choose("Sample grammar", "Coordination")
    app.type_text(GRAMMAR)
    app.editor.fill(GRAMMAR + "\nS -> 'half typ")
    app.open()
    expect(app.editor).to_have_value(GRAMMAR + "\nS -> 'half typ")
    app.choose("Sample grammar", "Your grammar 1")
    expect(app.editor).to_have_value("S -> 'first'")
    field(app).fill("not yet entered")
    app.open()
    expect(field(app)).to_have_value("not yet entered")
    app.go("Spanning tree")
    expect(field(app)).to_have_value("owls hunt mice nightly")


def test_a_reload_leaves_each_page_its_own_example(visit):
    app = visit("debugger")
    app.open()
    app.go("CKY")
    expect(app.summary).to_contain_text("2 parses")
    app.go("Normal form")
    app.go("Eisner")
    app.open()
    app.go("Top-down")
    expect(app.page.get_by_role("combobox", name="Sample grammar")).to_have_value("A first grammar")


def test_a_link_opened_in_a_used_tab_wins_and_loses_nothing(visit, server):
    app = visit("cky")
    app.type_text("S -> 'mine'")
    app.open(f"{server}/{path_of('cky', grammar='S -> 𐀀', sentence='𐀀')}&step=2")
    expect(app.counter).to_contain_text("2 /")
    expect(app.summary).to_have_text("1 parse")
    app.choose("Sample grammar", "Your grammar 1")
    expect(app.editor).to_have_value("S -> 'mine'")


def test_inputs_too_big_for_a_link_survive_a_reload_and_save_to_a_file(visit, server):
    rng = random.Random(1)
    big = "S -> S S | 'a'\n" + "".join(f"S -> '{rng.random()}'\n" for _ in range(3000))
    app = visit("cky")
    app.upload("big.cfg", big.encode())
    app.type_sentence("a a a")
    app.press("ArrowRight", 3)
    expect(app.page).to_have_url(f"{server}/cky?v=1&kept=1&step=4")
    app.open()
    expect(app.counter).to_contain_text("4 /")
    expect(app.summary).to_have_text("2 parses")
    name, data = app.download("Share", "Save to a file")
    assert name == "cky.parsewalk.json"

    other = visit("cky?v=1&kept=1&step=4")
    expect(other.alert).to_contain_text("Ask for them as a saved file")
    other.go("Eisner")
    other.upload(name, data)
    expect(other.summary).to_have_text("2 parses")
    expect(other.counter).to_contain_text("4 /")
    other.button("Share").click()
    other.give_file("Open a saved file", data[:-40])
    expect(other.alert).to_contain_text("The saved view is damaged")


@pytest.mark.parametrize(
    ("path", "message"),
    [
        (path_of("cky")[:-9], "The link is damaged"),
        (f"cky?v=1&s={pack({'grammar': ' ' * 10**6})}", "past the limit of 200,000 bytes"),
    ],
    ids=["cut", "inflating"],
)
def test_a_bad_link_says_so_over_the_example(visit, path, message):
    app = visit(path)
    expect(app.alert).to_contain_text(message)
    expect(app.summary).to_contain_text("2 parses")
    app.click("Dismiss")
    expect(app.alert).to_have_count(0)


def test_a_link_holds_the_debuggers_tab_and_suite(visit):
    app = visit(path_of("debugger", grammar="S -> 'a'", sentence="a", suite="a\n*a", tab="suite"))
    expect(app.page.get_by_role("tab", name="Suite")).to_have_attribute("aria-selected", "true")
    expect(app.page.get_by_text("1 passed, 1 failed")).to_be_visible()


def test_an_export_is_of_the_step_in_view(visit):
    app = visit("cky")
    app.press("ArrowRight", 7)
    name, data = app.download("Export", "SVG")
    assert (name, data) == ("cky-chart-step-8.svg", walk("cky", step=8).export("svg"))
    assert app.download("Export", "PNG")[1].startswith(b"\x89PNG")
    app.press("ArrowRight")
    expect(app.counter).to_contain_text("9 /")


@pytest.fixture
def from_disk(visit, tmp_path):
    def open_file(data):
        (tmp_path / "a.html").write_bytes(data)
        # Any request but that for the file itself is reported when the test ends.
        return visit("a.html", tmp_path.as_uri(), offline=True)

    return open_file


def test_the_offline_file_steps_with_no_server(visit, from_disk):
    app = visit(path_of("cky", grammar=GRAMMAR, sentence="<b>é& <b>é&") + "&step=2")
    offline = from_disk(app.download("Export", "Offline page")[1])
    for _ in range(app.steps):
        assert offline.sentence.inner_text() == app.sentence.inner_text()
        for side in (app, offline):
            side.press("ArrowRight")
    expect(offline.sentence).to_contain_text("The tree is complete")
    offline.button("How it works").click()
    expect(offline.page.get_by_role("dialog")).to_contain_text("O(n³")


def test_exercises_work_offline(from_disk):
    app = from_disk(walk("practice", kind="projectivity").export())
    app.button("First question").click()
    app.button("Hint").click()
    expect(app.feedback).to_contain_text("Hint: Does any word")
    app = from_disk(walk("transitions", mode="drive").export())
    app.button("SHIFT").click()
    assert app.texts("stack", ".item") == ["ROOT", "Owls"]


def test_two_views_in_a_notebook_step_apart(browser):
    page = browser.new_page()
    page.set_content(walk("cky")._repr_html_() + walk("spanning-tree", step=3)._repr_html_())
    first, second = (page.frame_locator("iframe").nth(n) for n in (0, 1))
    first.locator(".sentence").click()
    page.keyboard.press("ArrowRight")
    expect(first.locator(".sentence")).to_contain_text("NP → 'we'")
    expect(second.locator(".counter")).to_contain_text("3 /")
    page.close()

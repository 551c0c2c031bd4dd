"""Each page's worked example, and what is drawn of it."""

import sys

import pytest
from playwright.sync_api import expect

from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.topics import PAGES
from parsing.support.paths import APP_FOLDER
from tests.browser import driver

STEPPERS = [name for name, topic in PAGES.items() if topic.modes]

# Presses keys, and before each notes the counter, the current lines of pseudocode and all that is
# drawn, without the order of the figures in a picture. One call is much quicker than one a key.
PRESS_AND_LOOK = """(player, keys) => keys.map(key => {
    const drawn = [...player.querySelectorAll('.sentence, .entry, .item, .cell, g, li')]
        .map(e => [e.closest('[data-panel]')?.dataset.panel, e.dataset.figure, e.textContent,
                   e.dataset.role, e.dataset.look, e.dataset.current === '',
                   e.matches('g') || e.previousSibling?.textContent].join()).sort().join('\\n');
    const counter = player.querySelector('.counter').textContent;
    const lines = player.querySelectorAll('li[data-current]').length;
    document.body.dispatchEvent(new KeyboardEvent('keydown', {key, bubbles: true}));
    return [counter, lines, drawn];
})"""


@pytest.mark.parametrize("path", STEPPERS)
def test_the_example_plays_to_the_end_and_back_in_view_of_a_projector(visit, path):
    app = visit(driver.path_of(path, shown="steps") if path == "treebank" else path)
    player, steps = app.page.locator(".player"), app.steps
    # A chart that first appears at step 2 needs a frame, to learn how much room it has.
    app.press("ArrowRight")
    app.settle()
    app.press("Home")
    seen = player.evaluate(PRESS_AND_LOOK, ["ArrowRight"] * steps)
    counters, lines, drawn = zip(*seen, strict=True)
    assert list(counters) == [f"{step} / {steps}" for step in range(1, steps + 1)]
    assert set(lines) == {1}
    assert len(set(drawn)) == steps >= 8
    assert player.evaluate(PRESS_AND_LOOK, ["ArrowLeft"] * steps) == seen[::-1]
    app.press("End")
    assert player.evaluate(PRESS_AND_LOOK, ["Home"]) == seen[-1:]

    app.press("ArrowRight", 8)
    for panel in app.page.locator(".player .panel:visible, .sentence, .controls").all():
        box = panel.bounding_box()
        assert box["height"] > 30
        assert box["y"] + box["height"] <= 720
        assert box["x"] + box["width"] <= 1280


def test_a_page_opens_directly_on_a_fresh_server_started_by_streamlit(visit):
    command = [sys.executable, "-m", "streamlit", "run", "app.py", "--server.address=127.0.0.1"]
    with driver.serve([*command, "--server.port"], cwd=APP_FOLDER) as url:
        app = visit("spanning_tree", url)
        expect(app.sentence).to_contain_text("Every word needs exactly one head")
        expect(app.page.get_by_role("button", name="Deploy")).to_have_count(0)
        app.go("CKY")
        expect(app.summary).to_contain_text("2 parses")


def test_the_home_page_leads_into_an_example(visit):
    app = visit("")
    app.page.get_by_role("button", name="Start with CKY").click()
    expect(app.summary).to_have_text("2 parses, sentence probability 0.00108")
    app.press("ArrowRight")
    expect(app.sentence).to_contain_text("NP → 'we'")


def test_normal_form(visit):
    app = visit("normal_form")
    app.choose("Sample grammar", "Empty rules")
    app.step_to("joined two at a time")
    assert app.texts("added", ".item") == ["NP → D_As N 1", "D_As → D As 1"]
    app.press("End")
    expect(app.sentence).to_contain_text("probability was 0.001792, and is 0.001792")


def test_a_visitor_who_only_follows_the_navigation_gets_each_example(visit):
    app = visit("cky")
    for topic in list(PAGES.values())[1:]:
        app.go(topic.title)
        if topic.modes and topic.sample:
            example = topic.takes.samples[topic.first_sample].example
            view = view_of(topic.name, {n: v for n, v in example.items() if n in topic.stored})
            expect(app.summary).to_have_text(lesson(view).trace.summary)
        assert not app.page.get_by_test_id("stException").count()


def test_a_link_s_inputs_go_along_to_the_next_page(visit):
    app = visit(driver.path_of("cky", grammar="S -> S S | 'a'", sentence="a a a a"))
    for title in ("Earley", "Top-down"):
        app.go(title)
        expect(app.page.get_by_role("textbox", name="Sentence")).to_have_value("a a a a")

from playwright.sync_api import expect

from parsing.catalogue.topics import samples
from tests.browser.driver import path_of


def test_the_trees_grow_side_by_side_and_then_the_chart_fills(visit):
    app = visit(path_of("tag", **samples("tag")["adverbs"].example))
    app.step_to("Adjoin β_often")
    assert {"often", "NP↓"} <= set(app.texts("derived", "text"))
    assert {"β_often", "at 2"} <= set(app.texts("derivation", "text"))
    left, right = (app.panel(name).bounding_box() for name in ("derived", "derivation"))
    assert left["y"] == right["y"]
    assert left["x"] + left["width"] < right["x"]
    app.step_to("Adjunction gives")
    assert "often hunt voles" in app.texts("chart", ".item[data-role=built]")[0]


def test_an_own_grammar_with_an_error_and_a_failing_sentence(visit):
    app = visit("tag")
    app.type_text("(S@OA a)\n(S b VP*)")
    expect(app.page.locator(".st-key-editor")).to_contain_text("category of its root")
    app.type_text("(S@OA a)\n(S b S*)")
    app.type_sentence("a")
    expect(app.alert).to_contain_text("must take an adjunction")
    app.type_sentence("b a")
    expect(app.summary).to_have_text("1 parse")


def test_a_link_chooses_the_parse_and_the_items(visit):
    app = visit(path_of("tag", **samples("tag")["prepositions"].example, parse=2))
    app.press("End")
    assert "β_in_NP" in app.texts("derivation", "text")
    every = app.steps
    app.click("In a parse")
    expect(app.counter).not_to_contain_text(f"/ {every}")

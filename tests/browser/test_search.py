from playwright.sync_api import expect

from parsing.catalogue.topics import samples
from tests.browser.driver import path_of


def test_the_page_fits_and_a_harsh_threshold_loses_the_best_parse(visit):
    app = visit("search")
    app.step_to("which prunes")
    assert app.panel("chart").locator("[data-look=dropped]").count()
    for part in app.page.locator(".player .panel:visible, .st-key-navigation a:visible").all():
        box = part.bounding_box()
        assert box["x"] + box["width"] <= 1280
        assert box["y"] + box["height"] <= 720
    for heading in ("The five searches", "Work against length", "Three ways to choose the tree"):
        expect(app.page.get_by_role("heading", name=heading)).to_be_attached()
    app.choose("Sample grammar", "Parent annotation")
    app.choose("Threshold", "Prune < 0.6")
    expect(app.page.locator(".listing")).to_contain_text("It loses the best parse")


def test_cky_steps_the_whole_lattice_and_earley_its_best_path(visit):
    sample = samples("grammar")["chinese"]
    app = visit(path_of("cky", grammar=sample.text, sentence=sample.sentences[0]))
    app.press("End")
    expect(app.panel("chart")).to_contain_text("北京大学")
    expect(app.summary).not_to_contain_text("1 parse")
    app.go("Earley")
    expect(app.summary).to_contain_text("1 parse")

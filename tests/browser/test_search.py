from playwright.sync_api import expect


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
    app.choose("Threshold", "Prune < 0.6")
    expect(app.page.locator(".listing")).to_contain_text("It loses the best parse")

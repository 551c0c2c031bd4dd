from playwright.sync_api import expect

from tests.browser.driver import path_of


def test_the_best_projective_trees_stand_under_the_player(visit):
    table = ",owls,hunt,mice\nROOT,1,10,0\nowls,,2,4\nhunt,8,,7\nmice,0,1,"
    app = visit(path_of("eisner", table=table))
    gallery = app.page.locator(".st-key-gallery_trees")
    captions = ["Tree 1, score 25", "Tree 2, score 10", "Tree 3, score 9"]
    expect(gallery.locator("h2")).to_have_text(captions)
    marked = [card.locator("[data-role=built]").count() for card in gallery.locator(".panel").all()]
    assert marked == [0, 2, 2]

    app.press("ArrowRight", 3)
    app.page.get_by_label("Trees to show").fill("9")
    app.press("Enter")
    expect(gallery.locator(".panel")).to_have_count(7)
    expect(app.page.get_by_text("no other projective tree")).to_be_visible()
    expect(app.counter).to_contain_text("4 /")

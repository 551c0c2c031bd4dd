from playwright.sync_api import expect

from parsing.catalogue.topics import samples
from tests.browser.driver import path_of


def test_the_example_fits_and_the_normal_form_keeps_one_derivation(visit):
    app = visit(path_of("ccg", **samples("ccg")["transitive"].example))
    app.press("End")
    expect(app.summary).to_have_text("7 derivations, 1 reading")
    expect(app.panel("meanings")).to_contain_text("feeds(the(goat))(Ada)")
    for part in app.page.locator(".player .panel:visible").all():
        box = part.bounding_box()
        assert box["x"] + box["width"] <= 1280
        assert box["y"] + box["height"] <= 720
    assert app.page.locator(".st-key-toolbar").bounding_box()["height"] < 60
    app.page.locator(".st-key-toolbar").get_by_text("Normal form").click()
    expect(app.summary).to_have_text("1 of 7 derivations kept, 1 reading")


def test_an_own_lexicon_with_an_error_and_a_sentence_that_fails(visit):
    app = visit("ccg")
    app.type_text(":- S, NP\n*we* => NP\nrun => S\\Np")
    expect(app.page.locator(".st-key-editor")).to_contain_text("Did you mean “NP”?")
    app.type_text(":- S, NP\n*we* => NP\nrun => S\\NP")
    app.type_sentence("run *we*")
    expect(app.alert).to_contain_text("“*we*” (NP). S\\NP seeks NP on its left")
    app.type_sentence("*we* run")
    expect(app.summary).to_have_text("1 derivation, 1 reading")


def test_a_link_switches_a_rule_off_and_the_popover_switches_it_on(visit):
    app = visit(path_of("ccg", forward_application="off"))
    expect(app.alert).to_contain_text("Switching on forward application")
    app.page.get_by_role("button", name="Rules 8/9").click()
    app.click("Forward application")
    expect(app.summary).to_have_text("7 derivations, 1 reading")

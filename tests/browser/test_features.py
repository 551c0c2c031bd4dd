from playwright.sync_api import expect

from parsing.catalogue.topics import samples
from tests.browser.driver import path_of


def test_the_example_shows_bindings_and_a_clash(visit):
    app = visit(path_of("features", **samples("features")["agreement"].example))
    app.step_to("'these' is NUM=pl and 'sheep' is NUM=sg")
    assert app.texts("bindings", ".item") == ["?n = pl"]
    assert sorted(app.texts("unify", "[data-role=rejected]")) == ["NUM pl", "NUM sg"]
    expect(app.summary).to_have_text("1 parse; 20 rules stand for 31 plain rules")
    expect(app.page.locator(".listing")).to_contain_text("NP[NUM=pl] → NP 'and' NP")


def test_an_own_grammar_with_an_error_and_a_failing_sentence(visit):
    app = visit("features")
    assert {"these", "Det", "NUM", "pl"} <= set(app.texts("entries", "text"))
    app.type_text("S -> N\nN[SEM=<\\x.owl(x>] -> 'owl'")
    expect(app.page.locator(".st-key-editor")).to_contain_text("closing bracket ) in the term")
    app.type_text("S -> N[G=?g] A[G=?g]\nN[G=f] -> 'luna'\nA[G=m] -> 'lleno'")
    app.type_sentence("luna lleno")
    expect(app.alert).to_contain_text("'luna' is G=f and 'lleno' is G=m")


def test_a_link_keeps_the_option(visit):
    fields = {"grammar": samples("features")["gaps"].text, "sentence": "what do owls eat"}
    app = visit(path_of("features", **fields, items="useful"))
    fewer = app.steps
    app.click("All items")
    assert app.steps > fewer

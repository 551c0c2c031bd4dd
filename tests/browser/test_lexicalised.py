from playwright.sync_api import expect

from tests.browser.driver import path_of


def test_the_example_with_heads_and_without(visit):
    app = visit("lexicalised")
    for figure in ("0.2475", "0.72", "0.02"):
        expect(app.panel("contrast")).to_contain_text(figure)
    app.step_to("S → N(owls) VP(hunt)* gives")
    app.click("Without")
    expect(app.summary).to_have_text("1 parse, sentence probability 0.2475")


def test_an_own_grammar_with_an_error_and_a_failing_sentence(visit):
    app = visit(path_of("lexicalised", sentence="owls hoot", contrast="mice hoot"))
    lexicon = "\nN(owl) -> 'owls'\nN -> 'mice'\nV -> 'hoot'"
    app.type_text("S -> N(owl)* V*" + lexicon)
    expect(app.page.get_by_text("A rule has one head child").first).to_be_visible()
    app.type_text("S -> N(owl) V*" + lexicon)
    expect(app.summary).to_have_text("1 parse")
    app.type_sentence("mice hoot")
    expect(app.alert).to_contain_text("wants N(owl) and not N(mice)")


def test_the_grammar_of_a_treebank_opens_in_the_player(visit):
    app = visit("lexicalised")
    expect(app.page.get_by_role("row", name="Rules seen only once")).to_contain_text("89%")
    app.click("Parse it above with the learnt grammar")
    expect(app.sentence).to_contain_text("The goal is ROOT")
    app.press("End")
    expect(app.panel("tree")).to_contain_text("S(chased)")

from playwright.sync_api import expect


def test_the_crossing_arc_needs_more_than_one_head(visit):
    app = visit("filtering")
    app.press("End")
    expect(app.sentence).to_contain_text("read → tonight and books → owls cross")
    app.page.get_by_role("button", name="Options").click()
    app.click("One head")
    app.press("Escape")
    app.page.get_by_role("button", name="Last").click()
    expect(app.sentence).to_contain_text("No dependencies cross")


def test_a_forbidden_arc_is_explained(visit):
    app = visit("filtering")
    app.choose("Head", "owls")
    expect(app.alert).to_contain_text("owls → read would leave the hidden PP")


def test_each_formalism_keeps_its_own_inputs_over_links_and_reloads(visit):
    app = visit("filtering")
    app.type_text("S -> 'a' 'b'")
    expect(app.page.locator(".st-key-editor")).to_contain_text("has no exposed child")
    app.type_text("S -> 'a'* 'b'*")
    app.type_sentence("a b")
    expect(app.summary).to_have_text("2 parses")
    other = visit("")
    other.open(app.link())
    expect(other.summary).to_have_text("2 parses")
    app.go("CKY")
    expect(app.summary).to_contain_text("sentence probability 0.00108")
    app.open()
    app.go("Filtering")
    expect(app.summary).to_have_text("2 parses")

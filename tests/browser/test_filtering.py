from playwright.sync_api import expect


def test_the_crossing_arc_needs_more_than_one_head(visit):
    app = visit("filtering")
    app.press("End")
    expect(app.sentence).to_contain_text("Briefe → schrieb cross")
    app.click("One head")
    app.page.get_by_role("button", name="Last").click()
    expect(app.sentence).to_contain_text("No dependencies cross")


def test_a_forbidden_arc_is_explained(visit):
    app = visit("filtering")
    app.choose("Governor", "schrieb")
    expect(app.alert).to_contain_text("schrieb → Sie would leave the hidden NF")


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

from playwright.sync_api import expect


def press(app, name):
    with app.rerun():
        app.page.get_by_role("button", name=name).first.click()


def ask(app, question):
    with app.rerun():
        app.page.get_by_role("tab", name=question).click()


def apply(app, rule):
    choice = app.page.locator(".repair").filter(has_text=rule).first
    if choice.locator("input:not(:checked)").count():
        with app.rerun():
            choice.click()
    press(app, "Apply")


def test_from_a_broken_grammar_to_a_passing_suite_by_clicks_alone(visit):
    app = visit("debugger")
    expect(app.alert.first).to_contain_text("“voles” (word 3) cannot follow")
    app.choose("Sample grammar", "Broken")
    status, gutter = app.page.get_by_text("Suite: "), app.page.locator(".st-key-editor .gutter")
    expect(status).to_have_text("Suite: 2 passed, 3 failed.")
    expect(app.alert.first).to_contain_text("“a” (word 4) cannot follow")
    in_sight = [app.page.locator(".gallery").first, app.page.get_by_role("button", name="Apply")]
    for part in (*in_sight, *app.page.get_by_role("tab").all()):
        expect(part).to_be_in_viewport(ratio=0.99)

    expect(gutter.locator(".error")).to_have_text("2")
    assert "Ajd has no rule" in gutter.locator(".error").get_attribute("title")
    press(app, "Rename Ajd to Adj")
    expect(status).to_contain_text("3 passed, 2 failed")
    expect(gutter.locator(".changed")).to_have_text("2")
    apply(app, "VP → Verb NP")
    expect(status).to_contain_text("The last edit mended “the owl hunts a vole”")

    ask(app, "Suite")
    unused = app.page.locator("details", has_text="No sentence uses")
    expect(unused).to_contain_text("VP → Verb PP (line ")
    first_row = app.page.locator(".suite tbody tr").first
    expect(first_row).to_contain_text("✗ failthe owl sleeps in a barn")
    with app.rerun():
        first_row.click()
    expect(app.alert.first).to_contain_text("No rule has the word “barn”")
    apply(app, "Noun → 'barn'")
    expect(status).to_contain_text("5 passed, 0 failed")
    with app.page.expect_download() as download:
        press(app, "Download")
    assert "'barn'" in download.value.path().read_text()

    press(app, "Back to the suite")
    expect(app.page.locator(".suite [aria-current]")).to_contain_text("just mended")
    press(app, "Undo")
    expect(status).to_contain_text("The last edit broke “the owl sleeps in a barn”")


def test_typing_is_checked_after_a_pause_and_findings_lead_to_their_lines(visit):
    app = visit("debugger")
    app.editor.fill("")
    app.editor.press_sequentially("S -> owls [0.2]\nS -> crows [0.6]", delay=40)
    finding = app.page.get_by_role("button", name="sum to 0.8")
    finding.click()
    assert (
        app.editor.evaluate("e => e.value.slice(e.selectionStart, e.selectionEnd)")
        == "S -> owls [0.2]"
    )
    press(app, "Normalise")
    expect(app.editor).to_have_value("S -> owls [0.25]\nS -> crows [0.75]")
    ask(app, "As understood")
    expect(app.page.get_by_test_id("stCode")).to_contain_text("S -> 'crows' [0.75]")


def test_why_not_this_tree(visit):
    app = visit("debugger")
    app.choose("Sample grammar", "Prepositional attachment")
    ask(app, "Why not this tree?")
    expect(app.page.get_by_text("by a factor of 2")).to_be_visible()
    app.page.get_by_role("textbox", name="Expected tree").fill("(S (NP we) (VP <b>))")
    expect(app.alert.first).to_contain_text("lacks 1 rule of this tree: VP → '<b>'")
    press(app, "Apply")
    expect(app.page.get_by_text("only parse")).to_be_visible()


def test_why_so_many(visit):
    app = visit("debugger")
    app.choose("Sample grammar", "Prepositional attachment")
    ask(app, "Why so many?")
    expect(app.page.get_by_role("cell", name="VP over")).to_have_count(1)
    pair, packed = app.page.locator(".gallery").all()
    assert sorted(pair.locator("[data-role] text").all_text_contents()) == ["NP", "VP", "VP", "VP"]
    assert sorted(packed.locator("[data-role] text").all_text_contents()) == ["1", "2", "VP 1–6"]
    expect(app.page.get_by_test_id("stCode")).to_contain_text("VP_1_6 -> V_1_2 NP_2_6")


def test_a_generated_sentence_goes_into_the_suite(visit):
    app = visit("debugger")
    app.choose("Sample grammar", "Prepositional attachment")
    ask(app, "Generate")
    expect(app.page.locator(".rule-row").first).to_have_text("we watched we")
    press(app, "Should not parse")
    expect(app.page.get_by_text("Suite: ")).to_contain_text("2 passed, 1 failed")
    app.click("Sampled")
    expect(app.page.locator(".rule-row")).to_have_count(10)


def test_a_failure_on_a_stepper_leads_to_the_debugger(visit):
    app = visit("cky")
    app.type_sentence("We watched the owl.")
    expect(app.page.get_by_text("this was read as “we watched the owl”")).to_be_visible()
    app.type_sentence("we watched")
    app.page.get_by_role("link", name="Debug it").click()
    expect(app.page.locator(".repair").first).to_be_visible()
    expect(app.alert.first).to_contain_text("ends too soon")


def test_the_open_tab_survives_a_half_typed_rule(visit):
    app = visit("debugger")
    ask(app, "Suite")
    app.type_text("S -> 'the")
    expect(app.page.locator("li.error")).to_contain_text("do not pair up")
    app.type_text("S -> 'the'")
    expect(app.page.get_by_role("textbox", name="Suite")).to_have_value("")


def test_each_grammar_goes_to_its_own_formalism_and_outlives_a_reload(visit):
    app = visit("debugger")
    plain = app.editor.input_value()
    expect(app.button("Upload")).to_be_in_viewport()
    app.upload("mine.txt", b":- S, NP\nowls => NP\nhoot => S\\NP\n")
    expect(app.page.get_by_text("Now type a sentence")).to_be_visible()
    app.go("CCG")
    app.type_sentence("hoot owls")
    app.page.get_by_role("link", name="Debug it").click()
    expect(app.page.get_by_text("The fewest pieces")).to_be_visible()
    app.open()
    assert "owls => NP" in app.editor.input_value()
    app.choose("Formalism", "Context-free")
    expect(app.editor).to_have_value(plain)
    expect(app.page.get_by_text("Suite: 2 passed, 1 failed")).to_be_visible()

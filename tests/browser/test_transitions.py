from playwright.sync_api import expect

from tests.browser.driver import path_of


def test_transitions(visit):
    app = visit("transitions")
    assert app.texts("buffer", ".item") == ["owls", "hunt", "small", "voles"]
    app.choose("Sample tree", "Two objects")
    app.click("Arc-eager")
    app.step_to("REDUCE pops “chicks”")
    assert app.texts("stack", ".item") == ["ROOT", "bring", "chicks"]
    assert sorted(app.texts("arcs", "g[data-look=faint] text")) == ["obj", "punct"]
    app.choose("Sample tree", "Crossing arcs")
    expect(app.sentence).to_contain_text("ROOT → came crosses owl → hooted")
    assert sorted(app.texts("arcs", "g[data-role=rejected] text")) == ["relcl", "root"]


def test_a_question_shows_the_configuration_that_it_asks_about(visit):
    app = visit(path_of("transitions", tree="a 2 x\nb 0 y", mode="predict"))
    app.button("First question").click()
    for _ in range(2):
        app.button("SHIFT").click()
        app.button("Next question").click()
    assert app.texts("stack", ".item") == ["ROOT", "a", "b"]
    assert app.texts("moves", ".list .item")[-1] == "ROOT a b  ?"
    expect(app.panel("arcs").locator("[data-role=built]")).to_have_count(0)
    app.press("Home")
    assert (app.texts("stack", ".item"), app.texts("moves", ".list .item")) == (["ROOT"], [])


def test_a_tree_is_drawn_by_mouse_and_keyboard_and_nothing_is_lost(visit):
    app = visit("transitions")
    app.type_text("mine 0 root")
    editor = app.page.locator(".arc-editor")
    progress, message = editor.locator(".progress"), editor.locator(".message")

    def draw(head, dependent):
        app.button(head).click()
        app.button(dependent).click()

    app.type_sentence("owls hunt <b>")
    expect(progress).to_have_text("Still without a head: “owls”, “hunt”, “<b>”")
    expect(app.button("ROOT")).to_be_focused()
    with app.rerun():
        for key in ("Enter", "ArrowRight", "ArrowRight", "Enter"):
            app.press(key)
    with app.rerun():
        draw("hunt", "owls")
    draw("owls", "hunt")
    expect(message).to_contain_text("would make the cycle hunt → owls → hunt")
    draw("owls", "ROOT")
    expect(message).to_contain_text("ROOT cannot have a head")

    app.open()
    expect(progress).to_have_text("Still without a head: “<b>”")
    with app.rerun():
        draw("hunt", "<b>")
    expect(app.counter).to_have_text("1 / 8")
    with app.rerun():
        for key in ("l", "o", "b", "j", "Enter"):
            app.press(key)
    expect(app.panel("arcs")).to_contain_text("obj")
    with app.rerun():
        app.press("Delete")
    expect(app.counter).to_have_count(0)
    with app.rerun():
        app.press("Control+z")
    with app.rerun():
        app.button("Done").click()
    expect(editor).to_have_count(0)
    app.step_to("RIGHT-ARC:obj")

    app.choose("Sample tree", "Your tree 1")
    assert app.texts("buffer", ".item") == ["mine"]
    app.type_text("Voles hide.")
    expect(progress).to_have_text("Still without a head: “Voles”, “hide”, “.”")


def test_a_sentence_that_was_not_entered_survives_a_reload(visit):
    app = visit("transitions")
    app.page.get_by_role("textbox", name="Sentence", exact=True).fill("voles dig tunnels")
    app.open()
    expect(app.page.locator(".st-key-arc_editor")).to_contain_text("tunnels")

import re

from playwright.sync_api import expect

from tests.browser import driver


def test_buttons_scrubber_and_keys(visit):
    app = visit("cky")
    for name, step in [("Last", 35), ("Back", 34), ("First", 1), ("Forward", 2)]:
        app.page.get_by_role("button", name=name).click()
        expect(app.counter).to_have_text(f"{step} / 35")
    app.page.get_by_role("slider", name="Step").fill("6")
    app.page.get_by_role("button", name="Next step that adds").click()
    expect(app.sentence).to_contain_text("NP → D N")
    app.press("Shift+ArrowRight")
    expect(app.sentence).to_contain_text("PP → P NP")
    app.press("Home")
    expect(app.counter).to_have_text("1 / 35")


def test_play_pause_and_speed(visit):
    app = visit(driver.path_of("transitions"))
    app.page.clock.install()
    app.page.clock.pause_at(app.page.evaluate("Date.now()") / 1000 + 60)
    app.press("Space")
    app.page.clock.run_for(3100)
    expect(app.counter).to_have_text("4 / 14")
    app.press("Space")
    app.page.clock.run_for(5000)
    expect(app.counter).to_have_text("4 / 14")
    app.page.get_by_label("Speed").select_option("10")
    app.page.get_by_role("button", name="Play").click()
    app.page.clock.run_for(2000)
    expect(app.counter).to_have_text("14 / 14")
    expect(app.page.get_by_role("button", name="Play")).to_be_visible()


def test_stepping_needs_no_server(visit):
    with driver.serve() as url:
        app = visit("eisner", url)
    app.press("ArrowRight", 5)
    expect(app.counter).to_contain_text("6 /")


def test_keys_go_to_a_field_while_typing_and_to_the_player_after(visit):
    app = visit("cky")
    app.page.get_by_role("textbox", name="Sentence").click()
    app.press("ArrowRight")
    expect(app.counter).to_contain_text("1 /")
    app.type_sentence("we watched the barn")
    app.press("ArrowRight")
    expect(app.counter).to_contain_text("2 /")


def test_keys_step_once_after_visiting_other_pages(visit):
    app = visit("cky")
    for title in ("Eisner", "CKY"):
        app.go(title)
    app.press("ArrowRight")
    expect(app.counter).to_have_text("2 / 35")
    app.page.get_by_role("textbox", name="Sentence").click()
    app.click("Edit grammar")
    app.press("ArrowRight")
    expect(app.counter).to_have_text("3 / 35")
    app.press("Space")
    expect(app.page.get_by_role("button", name="Pause")).to_be_visible()


def test_a_large_chart_pans_zooms_and_follows_the_step(visit):
    app = visit("cky")
    app.choose("Sample grammar", "Noun compounds")
    app.type_sentence("owl " * 25)
    expect(app.summary).to_contain_text("1,289,904,147,324 parses")
    chart = app.panel("chart")
    top, window = chart.locator("[data-cell='0,25']"), chart.bounding_box()
    fitted = top.bounding_box()
    app.page.mouse.move(window["x"] + 300, window["y"] + 200)
    for _ in range(4):
        app.page.mouse.wheel(0, -100)
    expect(chart.locator(".viewport")).to_have_class(re.compile("zoomed"))
    app.settle()
    zoomed = top.bounding_box()
    assert zoomed["width"] > 2 * fitted["width"]
    app.page.mouse.down()
    app.page.mouse.move(window["x"] + 250, window["y"] + 200, steps=3)
    app.page.mouse.up()
    assert round(top.bounding_box()["x"] - zoomed["x"]) == -50
    app.press("ArrowRight")
    expect(chart.locator(".cell[data-role=built]")).to_be_in_viewport(ratio=0.9)
    chart.get_by_role("button", name="Fit").click()
    assert top.bounding_box() == fitted


def test_a_crowded_cell_lists_its_entries(visit):
    app = visit("cky")
    app.type_text("\n".join(f"X{n} -> 'owl'" for n in range(200)))
    app.type_sentence("owl")
    app.press("End")
    cell = app.panel("chart").locator("[data-cell='0,1']")
    expect(cell.locator(".more")).to_have_text(f"+{200 - cell.locator('.entry').count()}")
    cell.locator(".more").click()
    expect(app.page.locator(".inspector .item")).to_have_count(200)
    app.page.locator(".inspector").get_by_role("button", name="X8", exact=True).click()
    expect(app.page.locator(".inspector")).to_contain_text("X8 → 'owl'")


def test_the_player_follows_the_theme(visit):
    app = visit("cky", color_scheme="dark")
    expect(app.sentence).to_have_css("color", "rgb(236, 239, 244)")
    app.page.get_by_test_id("stMainMenu").click()
    app.page.get_by_role("menuitemradio", name="Light").click()
    expect(app.sentence).to_have_css("color", "rgb(27, 34, 48)")


def test_run_until_a_rule_or_a_category_is_used(visit):
    app = visit("cky")
    count = app.page.locator(".until .uses")
    app.run_until("vp->vp pp")
    expect(app.sentence).to_contain_text("VP → VP PP (0.4) gives")
    app.run_until("S")
    expect(app.sentence).to_contain_text("= 0.00072")
    expect(count).to_have_text("2 of 3")
    app.press("Shift+N")
    expect(app.sentence).to_contain_text("= 0.036")
    app.press("n")
    expect(app.sentence).to_contain_text("= 0.00072")

    app.press("ArrowLeft", 2)
    app.page.get_by_role("combobox", name="Speed").select_option("30")
    app.button("Play (Space)").click()
    expect(app.button("Play (Space)")).to_be_visible()
    expect(app.sentence).to_contain_text("= 0.00072")

    app.type_sentence("we watched the owl")
    expect(app.page.locator(".until .name")).to_have_text("S")
    app.run_until("VP -> VP PP")
    expect(app.sentence).to_have_text("No step uses VP → VP PP.")

    app.mode("Predict")
    app.press("u")
    expect(app.button("Run until")).to_be_disabled()
    expect(count).to_be_empty()
    expect(app.page.locator(".event-menu")).to_be_hidden()

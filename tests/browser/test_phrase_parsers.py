from playwright.sync_api import expect


def test_shift_reduce(visit):
    app = visit("shift_reduce")
    app.choose("Parse", "Parse 2")
    app.step_to("Reduce by NP → NP PP")
    assert app.texts("stack", ".item") == ["NP", "V", "NP"]
    app.choose("Sample grammar", "Garden path")
    app.click("Greedy")
    app.step_to("reduce-reduce conflict")
    assert app.texts("buffer", ".item") == ["at", "dusk", "escaped"]
    app.step_to("Dead end")
    assert app.texts("stack", ".item") == ["S", "VP"]
    app.click("Backtrack")
    app.step_to("Undo reduce V → 'hunted'")
    assert app.texts("stack", ".item") == ["NP", "'hunted'"]
    app.press("End")
    assert "Reduced" in app.texts("forest", "text")
    assert "V" not in app.texts("forest", "text")


def test_earley(visit):
    app = visit("earley")
    assert app.texts("inference", ".item") == ["1 S → • NP VP [0]"]
    app.choose("Sample grammar", "Prepositional attachment")
    app.step_to("Complete gives (21) NP → D N •")
    assert app.texts("chart", ".entry[data-role=left]") == ["18 NP → D • N [2] 0.4 complete 14, 17"]
    assert app.texts("chart", ".entry[data-role=right]") == ["20 N → 'owl' • [3] 0.5 scan 19"]
    assert app.texts("inference", "[data-role=built]") == ["21 NP → D N • [2] 0.2"]
    assert app.texts("grammar", "[data-role]") == ["NP → D N 0.4"]
    spans = app.panel("chart").locator("[data-cell='2'] .entry > :nth-child(3)")
    assert len(set(spans.evaluate_all("all => all.map(span => span.offsetLeft)"))) == 1
    app.panel("chart").locator(".entry[data-role=built]").click()
    expect(app.page.locator(".inspector")).to_contain_text("NP → D • N waits for it at 3")
    app.click("In a parse")
    app.choose("Parse", "Parse 2")
    app.press("End")
    assert app.texts("chart", "[data-cell='0'] .entry") == [
        "1 S → • NP VP [0] 1 start",
        "4 NP → • 'we' [0] 0.3 predict 1",
    ]
    assert app.texts("tree", "text").count("NP") == 4


def test_top_down(visit):
    app = visit("top_down")
    assert app.texts("tree", "text") == ["S", "?", "owls hunt voles"]
    app.choose("Sample grammar", "Coordination")
    app.step_to("That is left recursion")
    assert app.texts("goals", ".item") == ["NP", "'and'", "NP", "V"]
    app.step_to("what ends the left recursion")
    app.press("End")
    assert sorted(app.texts("tree", "[data-look=kept] text")) == [
        "and",
        "old",
        "owls",
        "sleep",
        "voles",
    ]


def test_derivations(visit):
    app = visit("derivations")
    app.choose("Sample grammar", "Prepositional attachment")
    app.press("ArrowRight", 2)
    assert app.texts("left", "[data-role]") == ["⇒ we VP"]
    assert app.texts("right", "[data-role]") == ["⇒ NP VP PP"]
    expect(app.page.get_by_role("row", name="greedy")).to_contain_text("no parse")

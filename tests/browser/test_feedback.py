"""Follow the links from wrong answers, and fill in whole charts and tables."""

import random

import pytest
from playwright.sync_api import expect

from parsing import player
from parsing.catalogue.lessons import lesson, view_of
from parsing.exports.saving import export_view
from parsing.trace.trace import as_json
from tests.browser.driver import path_of
from tests.lessons.replay import final
from tests.oracles import grammars

GRAMMAR = """S -> X Y [0.5] | Z C [0.3] | 'z' [0.2]\nT -> S [1]\nU -> Y X [1]
X -> 'a' [0.3] | 'z' [0.7]\nY -> B C [0.1] | 'z' [0.9]\nZ -> X B [0.1] | 'z' [0.9]
B -> 'b' [1]\nC -> 'c' [1]"""
CHART = {"0,1": "x .3", "1,2": "B:1", "2,3": "1 C", "0,2": "Z (3/100)", "1,3": "Y=0,1"}
CHART["0,3"] = "T 1.5e-2,s 0.5×0.3×0.1 = 1.5%"
TREE = "Hello 3 intj\n, 3 punct\nsee 0 root\nthe 5 det\nsee 3 obj"
EAGER = """[ROOT] | [Hello, ,, see, the, see] | sh |
root hello | , see the see | Shift , | -
ROOT Hello , | see₃ ... | LA(punct) | (, ← see)
... Hello | 3 4 5 | left-arc:intj | intj(see, Hello)
$ | see the see | RIGHTARC | root -> see root
ROOT, see | the, see | s |
ROOT see the | see | l | the <- see
ROOT see | see | ra | see3 → see5"""
MARK = """([json, typed]) => {
    const { form, drive, steps } = JSON.parse(json);
    const table = drive && new TableMarker(form, drive, steps[0]);
    const marks = table ? table.mark(typed).marks : markChart(form, typed);
    const wrong = [...marks].filter(([, { right }]) => !right);
    return Object.fromEntries(wrong.map(([key, { cause }]) => [key, cause]));
}"""


def cells_of(table):
    return {
        f"{row}/{column}": text
        for row, line in enumerate(table.splitlines())
        for column, text in zip(("stack", "buffer", "move", "arc"), line.split("|"), strict=False)
    }


@pytest.fixture(scope="module")
def mistakes(browser):
    """Mark what was typed on a page, and return the cause of each wrong cell."""
    page = browser.new_page()
    page.add_script_tag(content=player.joined(*player.SCRIPTS))

    def mark(name, fields, typed):
        trace = lesson(view_of(name, fields | {"mode": "fill"})).trace
        return page.evaluate(MARK, [as_json(trace), typed])

    yield mark
    page.close()


def test_a_chart_is_read_forgivingly_and_each_mistake_gets_its_cause(mistakes):
    def marked(changes):
        return mistakes("cky", {"grammar": GRAMMAR, "sentence": "a b c"}, CHART | changes)

    assert marked({}) == {}
    assert "summed the candidates" in marked({"0,3": "S 0.024, T 0.024"})["0,3"]
    assert "unary rule" in marked({"0,3": "S 0.015"})["0,3"]
    assert "U is extra. The children are swapped" in marked({"0,3": "S .015 T .015 U 1"})["0,3"]
    assert "keeps only the best S" in marked({"0,3": "S .015 S .009 T .015"})["0,3"]
    assert "needs its number" in marked({"1,3": "Y"})["1,3"]
    assert "“constructor” is not a category" in marked({"1,2": "B 1 constructor"})["1,2"]
    carried = marked({"1,3": "Y 0.2", "0,3": "S 0.03, T 0.03"})
    assert "Check the probability of the rule Y → B C (0.1)" in carried["1,3"]
    assert "your own mistake in cell 1–3: it has 0.2 for Y" in carried["0,3"]
    assert "cell 1–2: it lacks B" in marked({"1,2": "", "0,2": "-"})["0,2"]
    extra = marked({"0,1": "X .3 Y 1", "1,2": "B 1 X 1", "0,2": "Z .03 U 1"})
    assert "U is extra. That follows from your own mistake in cell 0–1" in extra["0,2"]


def test_the_chart_that_cky_fills_is_right_on_any_grammar(mistakes):
    for seed in range(12):
        rng = random.Random(seed)
        fields = {
            "grammar": grammars.as_text(grammars.random_rules(seed)),
            "sentence": " ".join(rng.choice(grammars.sentences(3)[-8:])),
            "weights": "auto" if seed % 3 else "none",
            "book": ("parsewalk", "jm")[seed % 2],
        }
        typed = {}
        for slot, (parts, *_) in final(lesson(view_of("cky", fields)).trace, "chart").items():
            if "·" not in parts[0] or seed % 4 == 0:  # the parts of long rules are optional
                cell = slot.partition("/")[0]
                typed[cell] = f"{typed.get(cell, '')} {parts[0]} {parts[1].partition(' ')[0]},"
        assert mistakes("cky", fields, typed) == {}
        needed = {
            cell for cell, text in typed.items() if any("·" not in e for e in text.split(",")[:-1])
        }
        assert mistakes("cky", fields, {}).keys() == needed


def test_any_moves_that_build_the_tree_are_right_and_others_get_their_cause(mistakes):
    def marked(changes, table=EAGER):
        return mistakes(
            "transitions", {"tree": TREE, "system": "arc-eager"}, cells_of(table) | changes
        )

    assert marked({}) == {}
    assert marked({}, f"{EAGER}\nROOT see see | | reduce |\nROOT see | [] | done |") == {}
    assert "points the wrong way" in marked({"6/arc": "the -> see"})["6/arc"]
    assert "goes with “det”" in marked({"6/move": "LA:obj"})["6/move"]
    assert "stops too early" in marked({}, EAGER.rpartition("\n")[0])["7/stack"]
    lost = marked({"5/move": "RA", "5/arc": "see -> the"})
    assert lost.keys() == {"5/move", "5/arc"}, "the later rows are marked on their own"
    assert "“the” gets the wrong head" in lost["5/move"]
    assert "illegal here" in marked({"0/move": "reduce"})["0/move"]
    kept = marked({"4/stack": "ROOT Hello", "5/stack": "ROOT Hello see"})
    assert "You left it as it was, but LEFT-ARC in row 3" in kept["4/stack"]
    assert "your own mistake in row 4" in kept["5/stack"]

    fields = {"grammar": "S -> S S | A\nA -> 'a'", "sentence": "a a"}
    table = (
        "|a a|shift\na|a|A -> a\nA|a|reduce S\nS|a|sh\nS 'a'||r A→'a'\nS A||reduce\nS S|-|S -> S S"
    )
    assert mistakes("shift_reduce", fields, cells_of(table)) == {}
    assert mistakes("shift_reduce", fields, cells_of(table) | {"2/stack": "a"}).keys() == {
        "2/stack"
    }


def test_a_chart_is_filled_by_keyboard_and_survives_a_step_and_a_reload(visit):
    fields = {"kind": "cky-chart", "level": 1, "number": 1}
    app, blanks = (
        visit(path_of("practice", **fields)),
        lesson(view_of("practice", fields)).trace.form.blanks,
    )
    cells = app.page.locator(".blank textarea")
    texts = [
        " ".join(n for n, answer in b.answers.items() if answer.right) for b in blanks.values()
    ]
    cells.first.focus()
    for text in [*texts[:-1], "NP"]:
        app.page.keyboard.type(text.lower())
        app.press("Enter")
    app.press("Enter")
    expect(app.feedback).to_contain_text("NP is extra")
    expect(app.page.locator(".verdict")).to_have_text(["✓"] * (len(texts) - 1) + ["✗"])
    app.press("Escape")
    app.press("Enter")
    expect(app.panel("chart")).to_be_visible()
    app.press("Escape")
    expect(cells.last).to_be_focused()
    app.open()
    expect(cells.last).to_have_value("np")
    app.page.evaluate("parsewalk.onFinished = (...given) => (window.reported = given); 0")
    cells.last.fill(texts[-1])
    app.press("Control+Enter")
    expect(app.feedback).to_contain_text(f"All {len(texts)} cells are right")
    assert app.page.evaluate("reported")[0] == "cky-chart/1/1"


def test_links_lead_to_their_steps_and_back_in_an_offline_file(browser):
    def open_file(name, **fields):
        page.goto("about:blank")
        page.set_content(export_view(view_of(name, fields), "html").decode())

    def follow(expected):
        page.locator(".show-step").press("Enter")
        expect(page.locator(".sentence")).to_contain_text(expected)
        page.keyboard.press("Enter")

    def help_given():
        return page.evaluate("parsewalk.player.coach.record.help")

    page = browser.new_page()
    open_file("cky", grammar=GRAMMAR, sentence="a b c", mode="predict")
    page.evaluate("(({ coach }) => coach.pose(coach.all.at(-2)))(parsewalk.player)")
    prompt, field = page.locator(".sentence").inner_text(), page.get_by_label("Your answer")
    for typed, step, degree in [("0.15", "Y → B C", 1), ("0.7", "S → X Y", 2)]:
        field.fill(typed)
        field.press("Enter")
        follow(step)
        expect(page.locator(".sentence")).to_have_text(prompt)
        expect(field).to_have_value(typed)
        expect(field).to_be_focused()
        assert help_given()[str(page.evaluate("parsewalk.player.coach.all.length - 2"))] == degree

    open_file("transitions", tree=TREE, mode="drive")
    for move in ("SHIFT", "RIGHT-ARC"):
        page.get_by_role("button", name=move).click()
    follow("added see₃ → Hello")
    expect(page.locator(".sentence")).to_contain_text("RIGHT-ARC loses")
    assert help_given() == 2
    page.keyboard.press("Enter")
    expect(page.locator(".sentence")).to_contain_text("SHIFT moved “Hello”")
    page.close()

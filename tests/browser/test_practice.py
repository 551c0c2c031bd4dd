"""Solve an exercise of each kind, with a wrong answer on the way."""

import json
from itertools import pairwise

import pytest
from playwright.sync_api import expect

from parsing.catalogue.fields import CHOICES
from parsing.catalogue.lessons import lesson, view_of
from parsing.exports.worksheet import write_worksheet
from parsing.lessons.grammar_writing.assignments import assignment
from parsing.support.paths import APP_FOLDER
from parsing.trace.trace import plain
from tests.browser.driver import path_of
from tests.lessons.replay import questions, right_answers

DRIVEN = ["shift-reduce", "arc-standard", "arc-eager"]
FILLED = ["cky-chart", "arc-standard-table", "arc-eager-table"]
ASKED = [kind for kind in CHOICES["kind"] if kind not in (*DRIVEN, *FILLED, "grammar")]


def opened(visit, kind, level=2, number=1):
    fields = {"kind": kind, "level": level, "number": number}
    return visit(path_of("practice", **fields)), lesson(view_of("practice", fields)).trace


def answer(app, question, labels):
    if question.kind == "number":
        app.page.get_by_role("textbox", name="Your answer").fill(f"{min(map(float, labels)):.4g}")
        app.press("Enter")
        return
    for label, *_ in question.options:
        button = app.desk.get_by_role("button", name=label, exact=True)
        if question.kind == "one" and label in labels:
            button.click()
            return
        if (button.get_attribute("aria-pressed") == "true") != (label in labels):
            button.click()
    app.button("Check").click()


def pose(app, question):
    if (onward := app.button("First question").or_(app.button("Next question"))).count():
        onward.click()
    expect(app.sentence).to_have_text(plain(question.prompt))


def solve(app, asked):
    for question in asked:
        pose(app, question)
        answer(app, question, right_answers(question))
        expect(app.feedback).to_contain_text("Right.")


def expect_solved(app, text):
    expect(app.page.locator(".progress")).to_contain_text(f"Solved: {text}")


@pytest.mark.parametrize("kind", ASKED)
def test_predicting(visit, kind):
    app, trace = opened(visit, kind)
    asked = questions(trace)
    at = next(n for n, q in enumerate(asked) if not all(option.right for option in q.options))
    solve(app, asked[:at])
    pose(app, asked[at])
    wrong, step = next(o for o in asked[at].options if not o.right), app.counter.inner_text()
    answer(app, asked[at], {wrong.label})
    expect(app.feedback).to_have_text(f"✗ Not yet. {wrong.feedback}")
    expect(app.counter).to_have_text(step)
    expect(app.summary).to_be_hidden()
    solve(app, asked[at:])
    expect(app.desk).to_contain_text(f"Solved: {len(asked) - 1} of {len(asked)} right at once.")
    expect_solved(app, "1, of which 0 without")


@pytest.mark.parametrize("kind", DRIVEN)
def test_driving(visit, kind):
    app, trace = opened(visit, kind)
    position, erred = trace.drive.positions[0], False
    if kind == "shift-reduce":
        app.page.get_by_role("combobox", name="Why not").select_option("reduce S → NP VP")
        expect(app.feedback).to_contain_text(
            "needs NP then VP on top of the stack. The stack is empty."
        )
    else:
        app.button("LEFT-ARC").click(force=True)
        expect(app.feedback).to_have_text(f"Illegal. {position.illegal['LEFT-ARC']}")
    while position.choices:
        bad = [choice for choice in position.choices if choice.target is None]
        if bad and not erred:
            erred, stack = True, app.texts("stack", ".item")
            app.button(bad[0].label).click()
            expect(app.sentence).to_have_text(plain(bad[0].step.text))
            expect(app.feedback).to_contain_text("out of reach")
            app.button("Undo").click()
            assert app.texts("stack", ".item") == stack
        good = next(choice for choice in position.choices if choice.target is not None)
        app.button(good.label).click()
        position = trace.drive.positions[good.target]
    assert erred
    assert app.panel("moves").locator("[data-role=rejected]").count() == 0
    expect(app.feedback).to_contain_text("The tree is complete")
    expect_solved(app, "1, of which 0 without")


def test_writing_a_grammar(visit):
    app, task = visit(path_of("practice", kind="grammar", level=3)), assignment(3, 1)
    app.type_text("S -> 'a")
    expect(app.page.locator(".editor li.error")).to_contain_text("line 1")
    app.editor.fill("".join(f"S -> {' '.join(words)}\n" for words, good in task.shown if good))
    app.button("Check").click()
    expect(app.alert).to_contain_text("The examples are right, but")
    app.click("Hint")
    expect(app.page.get_by_text(task.language.hints[0])).to_be_visible()
    app.type_text(task.model)
    expect(app.page.locator(".notice.success")).to_contain_text("further sentences")
    expect_solved(app, "1, of which 0 without")


def test_hints_come_in_stages_and_a_shown_answer_solves_nothing(visit):
    app, trace = opened(visit, "projectivity")
    first, second = questions(trace)
    app.press("ArrowRight", 3)
    expect(app.counter).to_have_text("1 / 3")
    for label, text in zip(
        ["Hint", "Another hint", "Answer"], [*first.hints, first.answer], strict=True
    ):
        app.button(label).click()
        expect(app.feedback).to_contain_text(text)
    solve(app, [second])
    expect(app.desk).to_contain_text("Finished: 1 of 2")
    expect_solved(app, "0,")


def test_skipping_to_the_answers_and_coming_back_solves_nothing(visit):
    app, trace = opened(visit, "projectivity")
    app.press("End")
    expect(app.feedback).to_contain_text("The questions that you skipped count")
    app.press("Home")
    solve(app, questions(trace))
    expect(app.desk).to_contain_text("Finished: 0 of 2")
    expect_solved(app, "0,")


def test_a_solved_chart_comes_back_empty(visit):
    app, trace = opened(visit, "cky-chart", level=1)
    cells = app.page.locator(".blank textarea")
    for place, blank in enumerate(trace.form.blanks.values()):
        cells.nth(place).fill(" ".join(name for name, own in blank.answers.items() if own.right))
    app.button("Check").click()
    expect_solved(app, "1,")
    app.button("Next exercise").click()
    expect(cells.first).to_have_value("")
    app.settle()
    app.open(f"{app.url}/{path_of('practice', kind='cky-chart', level=1, number=1)}")
    expect(app.page.get_by_label("Exercise", exact=True)).to_have_value("1")
    expect(cells.first).to_have_value("")


def test_the_labels_of_an_answer_keys_tree_do_not_overlap(browser):
    page = browser.new_page()
    view = view_of("practice", {"kind": "unification", "level": 3})
    page.set_content(write_worksheet(lesson(view, for_paper=True)))
    labels = page.get_by_role("img", name="The tree").locator("text")
    boxes = labels.evaluate_all("all => all.map(e => e.getBBox()).map(b => [b.y, b.x, b.width])")
    neighbours = [pair for pair in pairwise(sorted(boxes)) if pair[0][0] == pair[1][0]]
    assert neighbours
    assert all(x + width < next_x for (_, x, width), (_, next_x, _) in neighbours)
    page.close()


def test_a_teachers_own_input_is_an_exercise(visit):
    app = visit("cky")
    app.type_text(
        "S -> A B [0.5] | B A [0.5]\nA -> 'x' [0.3] | 'z' [0.7]\nB -> 'y' [0.1] | 'z' [0.9]"
    )
    app.type_sentence("x y")
    app.press("ArrowRight", 2)
    app.mode("Predict")
    expect(app.counter).to_contain_text("3 /")
    app.button("Play (Space)").click()
    app.button("S").click()
    app.button("Check").click()
    for typed, feedback in [
        ("0.9", "You added"),
        ("0,03", "forgot"),
        ("x", "one number"),
        ("3/200", "Right"),
    ]:
        app.page.keyboard.type(typed)
        app.press("Enter")
        expect(app.feedback).to_contain_text(feedback)


def test_answers_and_progress_survive_a_reload(visit):
    app, trace = opened(visit, "projectivity", level=1)
    first, second = questions(trace)
    solve(app, [first])
    app.open()
    expect(app.desk).to_contain_text("1 of 2 answered")
    solve(app, [second])
    app.open()
    expect_solved(app, "1, of which 1 without")

    app.give_file(
        "Load progress", b'{"format": "parsewalk-progress", "version": 1, "exercises": {"x": 1}}'
    )
    expect(app.page.locator(".progress")).to_contain_text("damaged at “x”")
    app.give_file("Load progress", (APP_FOLDER / "tests/fixtures/progress-1.json").read_bytes())
    expect_solved(app, "3, of which 2 without")
    with app.page.expect_download() as started:
        app.button("Download progress").click()
    saved = json.loads(started.value.path().read_text())
    assert set(saved["exercises"]) == {"projectivity/1/1", "cky/1/1", "cky/1/2", "eisner/3/7"}

    another_day = app.page.context.new_page()
    another_day.goto(app.page.url.partition("?")[0])
    expect(another_day.get_by_label("Exercise", exact=True)).to_have_value("3")

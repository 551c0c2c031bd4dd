"""A teacher's own lesson: how its file is read, replayed and checked."""

from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest

from parsing.catalogue.course import formats
from parsing.catalogue.course.drift import faults
from parsing.catalogue.course.prose import blocks_of
from parsing.catalogue.course.replay import replay
from parsing.catalogue.course.screens import shown_attempt, shown_lesson
from parsing.support.findings import InputError

FIXTURES = Path(__file__).parents[1] / "fixtures"
TEXT = (FIXTURES / "lesson-1.lesson.toml").read_text("utf-8")


def changed(old, new):
    assert TEXT.count(old) == 1
    return TEXT.replace(old, new)


def faults_of(text):
    lesson = formats.read_file(text)
    return [fault for own in faults(lesson, list(replay(lesson))) for fault in own]


def test_a_file_and_a_link_of_version_1_open():
    link = (FIXTURES / "lesson-link-1.txt").read_text().strip()
    assert formats.read_token(parse_qs(urlsplit(link).query)["own"][0]) == TEXT
    lesson = formats.read_file(TEXT)
    assert lesson.terms[1] == ("apex", "The chart's top cell.", ("apices",))
    first, asking, result, own = replay(lesson)
    assert (first.view.step, first.last_step, first.view.layout.show) == (1, 3, ("chart",))
    assert "grammar" in first.view.layout.hide
    assert (asking.view.step, asking.last_step) == (3, 4)
    assert [len(step.questions) for step in asking.trace.steps[:5]] == [0, 0, 0, 1, 0]
    assert result.view.step == len(result.trace.steps)
    assert (own.view.step, own.view.text("sentence")) == (1, "voles hide")
    assert faults_of(TEXT) == []


@pytest.mark.parametrize("text", ["\ufeff" + TEXT.replace("\n", "\r\n"), TEXT.replace("\n", "\r")])
def test_other_line_ends_are_read(text):
    assert formats.read_file(text) == formats.read_file(TEXT)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"parsewalk-lesson"', '"other"', "This is not a lesson"),
        ("version = 1", "version = 2", "Open it with a newer one"),
        ('"A first chart"', "“A first chart”", "Line 3: .* not curly ones"),
        ('"Fill the last cell."', r'"S\NP"', "backslash between"),
        ('title = "The apex"', 'titel = "The apex"', "Screen 2: There is no key .* Is it “title”"),
        ('text = "Fill the last cell."', "", "Screen 2: “text” is missing"),
        ('page = "cky"', "", "Screen 1: “page” is missing"),
        ("to = 3", "to = 3.5", "“to” must be a step's number"),
        ('["chart"]', "[1]", "Each item of “panels”"),
        ('right."fairly"', 'wrong."fairly"', "needs a right answer and a wrong one"),
        ('"There are only four sentences."', "true", "“no” needs a sentence"),
        ('["apices"]', '[""]', "cannot be empty"),
        ("order = 5", "order = " + "[" * 5000, "too many brackets"),
    ],
)
def test_a_file_that_cannot_be_read_is_refused_with_its_cause(old, new, cause):
    with pytest.raises(InputError, match=cause):
        formats.read_file(changed(old, new))


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("'owls' [0.4] | 'voles' [0.6]", "'owls' [0.3] | 'voles' [0.7]", "the number 0.4, which"),
        ("0.5 = 0.2", "0.5 = 0.9", "The sum 0.4 × 0.5 = 0.9 is wrong."),
        ("0.5 = 0.2", "0.5 / 0 = 0.2", "is wrong"),
        ("Fill the last cell.", "Fill all 17 cells.", "the number 17"),
        ('["1 parse"]', '["2 parses"]', "does not show “2 parses”"),
        ('step = "last"', 'step = "meet at 9"', "No step of the example says “meet at 9”"),
        ("to = 3", "to = 300", "There is no step 300"),
        ('step = "first"', "step = 4", "comes before step 4"),
        ('["go in cell"]', '["colour"]', "No further question after step 3"),
        ('["chart"]', '["table"]', "no panel “table”. It has"),
        ('"weights"]', '"colour"]', "no field “colour” to edit"),
        ('"voles hide"', "3", "The sentence must be text"),
    ],
)
def test_a_text_that_has_drifted_from_its_example_is_found(old, new, fault):
    (found,) = faults_of(changed(old, new))
    assert fault in found


@pytest.mark.parametrize("sums", ["0.4 + 0.5 × 0.4 = 0.6", "0.4 / 0.6 ≈ 67%", "0.4 − 0.5 = −0.1"])
def test_sums_follow_the_usual_rules(sums):
    assert faults_of(changed("0.4 × 0.5 = 0.2", sums)) == []


def test_a_screen_that_fails_keeps_its_text_and_spoils_no_other():
    screens = shown_lesson(changed('step = "last"', "step = 99"))["screens"]
    assert ["problem" in screen for screen in screens] == [False, False, True, False]
    assert (screens[2]["title"], screens[2]["place"]["step"]) == ("The result", 1)
    screens = shown_lesson(changed('"voles hide"', "3"))["screens"]
    assert ["trace" in screen for screen in screens] == [True, True, True, False]


def test_a_students_input_is_run_and_a_bad_one_refused():
    shown = shown_attempt(TEXT, 3, {"sentence": "voles hoot", "weights": "auto"})
    assert "sentence probability 0.3" in shown["trace"]
    with pytest.raises(InputError, match="limit of 40 words"):
        shown_attempt(TEXT, 3, {"sentence": "owls " * 41, "weights": "auto"})


def test_the_markup_of_a_text():
    text = "A **b**\n`c` {left: d} {x: y} *e*\n- f\n  g\n\n```\n h  **i**\n```\n"
    runs = [("", "A "), ("bold", "b"), ("", " "), ("code", "c"), ("", " "), ("left", "d")]
    assert blocks_of(text) == [
        ("paragraph", (*runs, ("", " {x: y} *e*"))),
        ("item", (("", "f g"),)),
        ("lines", (("code", " h  **i**"),)),
    ]

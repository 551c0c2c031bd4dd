import hashlib

import pytest

from parsing import read_scores
from parsing.catalogue.topics import samples
from parsing.dependency.eisner.eisner import eisner
from parsing.dependency.scores import random_scores
from parsing.lessons.eisner.narrator import narrate_eisner
from parsing.trace.drawing.figures import Label, text_width
from tests.lessons.replay import check, questions, said
from tests.oracles.dependencies import random_matrix

CLASSIC = read_scores(",Ann,saw,Bo\nROOT,9,10,9\nAnn,,20,3\nsaw,30,,30\nBo,11,0,")


def drawn(trace, marks):
    """The labels of the marked figures, by their role."""
    found = {}
    for key, role in marks.items():
        panel, _, name = key.partition("/")
        if panel in ("spans", "tree", "crossing"):
            figure = trace.panels[panel].drawing.figures[name]
            found.setdefault(role, set()).update(p.text for p in figure if isinstance(p, Label))
    return found


@pytest.mark.parametrize(
    ("detail", "digest"), [("split", "2d546576933749a2"), ("cell", "13b9c1e0aecfa0e0")]
)
def test_the_steps_after_the_opening_say_what_they_said_in_the_first_release(detail, digest):
    traces = [narrate_eisner(eisner(random_matrix(seed)), detail) for seed in range(30)]
    told = "\n".join(said(step) for trace in traces for step in trace.steps[1:])
    assert hashlib.sha256(told.encode()).hexdigest()[:16] == digest


@pytest.mark.parametrize("detail", ["split", "cell"])
def test_every_step_and_question_marks_the_picture(detail):
    for seed in range(30):
        trace = check(narrate_eisner(eisner(random_matrix(seed)), detail, with_questions=True))
        assert all(drawn(trace, step.marks) for step in trace.steps)
        assert all("?" in drawn(trace, question.marks)["built"] for question in questions(trace))


def test_a_step_draws_its_parts_arc_split_and_result():
    trace = narrate_eisner(eisner(CLASSIC))
    (step,) = [step for step in trace.steps if "20 + 0 + 3 = 23" in said(step)]
    assert drawn(trace, step.marks) == {
        "left": {"20"},
        "right": {"0"},
        "built": {"Ann₁", "saw₂", "Bo₃", "3", "split r = 2"},
        "best": {"23 > 3"},
    }


def test_the_crossing_arcs_that_the_last_step_names_are_drawn():
    trace = narrate_eisner(eisner(read_scores(samples("table")["decoders-differ"].text)))
    assert "ROOT → came crosses noise → outside" in said(trace.steps[-1])
    assert drawn(trace, trace.steps[-1].marks) == {"rejected": {"10", "9"}, "best": {"33"}}


@pytest.mark.parametrize("length", [1, 12, 25])
def test_words_never_overlap(length):
    words = (["a", "Donaudampfschiff", "of", "lighthouse"] * 7)[:length]
    drawing = narrate_eisner(eisner(random_scores(words, 1)), "cell").panels["spans"].drawing
    ends = {}
    for position in range(length + 1):
        (word,) = drawing.figures[f"w{position}"]
        assert word.x - text_width(word.text) / 2 > ends.get(word.y, 0)
        ends[word.y] = word.x + text_width(word.text) / 2
    assert max(ends.values()) < drawing.width

"""Every wrong answer of every kind of exercise has a cause, and a link to a step that shows it."""

import re

import pytest

from parsing import read_grammar
from parsing.catalogue.fields import CHOICES
from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.topics import PAGES
from parsing.lessons.grammar_writing.assignments import assignment, grade
from parsing.trace.cues import linked
from parsing.trace.questions import Term, number, pick, slips
from parsing.trace.recorder import Recorder
from parsing.trace.trace import ChartForm, Cue, Option, Trace, plain
from tests.lessons.replay import questions, said

# A number, a quoted word, an arc or a rule, or a category inside a sentence.
PARTICULAR = re.compile(r"\d|[“'→←]|[a-z,:] [A-Z]|\b[A-Z]{2}|^[A-Z] ")


def wrong_answers(question):
    """Yield the cause and the step of each way to get a question wrong."""
    for option in question.options:
        if not option.right or question.kind == "many":
            yield option.feedback, option.step
    if question.kind == "number":
        yield question.fallback, question.step


def mistakes_in(trace):
    for question in questions(trace):
        yield from wrong_answers(question)
    if isinstance(trace.form, ChartForm):
        for blank in trace.form.blanks.values():
            for answer in blank.answers.values():
                yield answer.cause, answer.step
                if answer.weight:
                    yield from wrong_answers(answer.weight)


def figures_from(drive, position):
    """The keys that are written on any way from a position to the goal."""
    keys, pending, seen = set(), [position], set()
    while pending:
        for choice in pending.pop().choices:
            if choice.target is not None:
                keys |= choice.step.changes.keys()
                if choice.target not in seen:
                    seen.add(choice.target)
                    pending.append(drive.positions[choice.target])
    return keys


def causes_in(trace):
    """Check the link of each mistake, and return the causes."""
    causes = []
    for cause, step in mistakes_in(trace):
        assert step in range(len(trace.steps)), cause
        causes.append(cause)
    for position in trace.drive.positions if trace.drive else ():
        for choice in position.choices:
            if choice.target is None:
                assert choice.loses in figures_from(trace.drive, position), said(choice.step)
                causes.append(said(choice.step))
    assert all(len(cause.split()) >= 3 for cause in causes), causes
    return causes


@pytest.mark.parametrize("kind", sorted(set(CHOICES["kind"]) - {"grammar"}))
def test_every_wrong_answer_of_an_exercise_has_a_cause_and_a_step(kind):
    views = [{"kind": kind, "level": level, "number": n} for level in (1, 2, 3) for n in (1, 2)]
    causes = [c for fields in views for c in causes_in(lesson(view_of("practice", fields)).trace)]
    # Some causes are a rule of the algorithm, but most have to speak of the exercise itself.
    general = [cause for cause in causes if not PARTICULAR.search(cause)]
    assert len(general) < len(causes) / 2, set(general)


@pytest.mark.parametrize(
    ("page", "mode"),
    [(name, mode) for name, page in PAGES.items() for mode in page.modes if mode != "watch"],
)
def test_so_has_every_wrong_answer_on_a_page(page, mode):
    assert causes_in(lesson(view_of(page, {"mode": mode})).trace)


def link_of(trace, prompt, cause):
    """What the step says that a cause links to, and whether it comes before the question."""
    return next(
        (said(trace.steps[step]), step < index)
        for index, own in enumerate(trace.steps)
        for question in own.questions
        if prompt in plain(question.prompt)
        for feedback, step in wrong_answers(question)
        if cause in feedback
    )


def test_cky_links_to_the_entry_that_was_misread_or_the_candidate_that_was_missed():
    grammar = """S -> X Y [0.5] | Z C [0.3] | X Z [0.2]\nW -> X C [1]\nX -> 'a' [0.3] | 'z' [0.7]
        Y -> B C [0.1] | 'z' [0.9]\nZ -> X B [0.1] | 'z' [0.9]\nB -> 'b' [1]\nC -> 'c' [1]"""
    trace = lesson(
        view_of("cky", {"grammar": grammar, "sentence": "a b c", "mode": "predict"})
    ).trace
    weight = "probability of S over “a b c”"
    text, is_earlier = link_of(trace, weight, "left out “b c” (Y, 0.1)")
    assert "Y → B C (0.1) gives" in text
    assert is_earlier
    text, is_earlier = link_of(trace, weight, "That is what S → Z C gives")
    assert "0.5 × 0.3 × 0.1 = 0.015" in text
    assert not is_earlier
    assert "loses to" in link_of(trace, weight, "summed the candidates, 0.015 and 0.009")[0]
    assert link_of(trace, weight, "Check the probability of the rule S → X Y (0.5), “a” (X, 0.3)")
    text, is_earlier = link_of(trace, "cell 0–3", "no C covers “b c”")
    assert "“b” (B, 1) and “c” (C, 1)" in text
    assert is_earlier


def test_a_search_links_to_where_a_move_was_undone():
    for page, fields in [("top_down", {}), ("shift_reduce", {"strategy": "backtracking"})]:
        trace = lesson(view_of(page, fields | {"mode": "predict"})).trace
        tried = [o for q in questions(trace) for o in q.options if "already" in o.feedback]
        assert tried
        assert all(said(trace.steps[o.step]).startswith(f"Undo {o.label}") for o in tried)


def test_eisner_links_to_the_split_that_an_answer_names():
    trace = lesson(view_of("eisner", {"mode": "predict"})).trace
    losers = [o for q in questions(trace) for o in q.options if "does better" in o.feedback]
    assert losers
    for option in losers:
        working = option.feedback.partition(" = ")[2].partition(", and")[0]
        assert working in said(trace.steps[option.step])


def test_a_question_without_cues_links_to_its_own_step_and_falls_back_on_its_hints():
    out = Recorder(with_questions=True)
    out.step("", "Start.", marks={"a/0": "built"})
    earlier = Option("y", False, "No.", step=Cue("earlier", {"a/0": "built"}))
    nowhere = Option("z", False, "No.", step=Cue(says="not said"))
    out.ask(pick(["?"], [Option("x", True), earlier, nowhere], ["Look."], "x.", shuffle=False))
    out.ask(number(["?"], 6, [(5, "You added.")], ["Multiply.", "Take 2 × 3."], "6."))
    out.step("", "End.")
    choice, product = questions(linked(Trace({}, [], out.steps, {})))
    assert [option.step for option in (*choice.options, *product.options)] == [1, 0, 1, 1, 1]
    assert product.fallback.endswith("Take 2 × 3.")


def test_the_usual_slips():
    terms = [Term("a", 2), Term("b", 7)]
    assert [value for value, *_ in slips(terms)] == [7, 2, 11, 5, 16, -5]
    assert [value for value, *_ in slips(terms, multiplied=True)] == [7, 2, 28, 98]


def test_a_written_grammar_gets_the_sentence_that_fails_and_the_rule_that_lets_it():
    task = assignment(1, 1)
    words = task.accept[0]
    verdict = grade(task, read_grammar(f"{task.model}S -> S '{words[0]}'"))
    assert verdict.sentence[-1] == words[0]
    assert f"but S → S '{words[0]}' joins them" in verdict.feedback
    assert "ends too soon" in grade(task, read_grammar(f"{task.model}S -> '{words[0]}'")).feedback
    assert grade(task, read_grammar("S -> 'quux'")).sentence == words
    assert grade(task, read_grammar(task.model)).sentence is None

"""Right programs pass. Wrong ones get a small input that fails, and their mistake's name."""

import re
from dataclasses import replace
from random import Random

import numpy as np
import pytest

from parsing import read_scores, verify
from parsing.catalogue.course.outline import course
from parsing.catalogue.lessons import lesson
from parsing.catalogue.links import read_link
from parsing.lessons.transitions.lesson import trees_of
from parsing.teaching import grammars, score_tables
from parsing.verification import checking
from parsing.verification.algorithms import task_of


@pytest.fixture
def fewer_inputs(monkeypatch):
    def smaller_task(algorithm, *, single_root):
        task = task_of(algorithm, single_root=single_root)
        return replace(task, counts={n: min(task.counts[n], 24) for n in (1, 2, 3, 4)})

    monkeypatch.setattr(checking, "task_of", smaller_task)


def kinds(report):
    return [finding.kind for finding in report.findings]


@pytest.mark.parametrize(
    ("algorithm", "expression", "multi_root"),
    [
        ("mst", "mst", False),
        ("eisner", "lambda scores: np.array([-1, *eisner(scores, False)])", True),
        ("cky", "cky", False),
        ("inside", "lambda rules, words: np.float32(inside(rules, words))", False),
        ("arc-standard", "arc_standard", True),
        ("arc-eager", "lambda heads: iter(arc_eager(heads))", False),
    ],
)
def test_a_right_program_passes(student, algorithm, expression, multi_root):
    report = verify(algorithm, student(expression), multi_root=multi_root)
    assert (bool(report), report.counterexample, report.mistakes) == (True, None, ())
    assert str(report).startswith("Correct: ")


@pytest.mark.usefixtures("fewer_inputs")
@pytest.mark.parametrize(
    ("algorithm", "expression"),
    [
        ("mst", "lambda s: mst(np.nan_to_num(s, neginf=0)) if s[1][1] == -np.inf else None"),
        ("arc-eager", "lambda heads: ['sh', *arc_eager(heads)]"),
        ("arc-standard", "lambda heads: [*arc_standard(heads)[1:], 'SHIFT']"),
    ],
)
def test_another_convention_passes_with_a_note(student, algorithm, expression):
    report = verify(algorithm, student(expression))
    assert (report.correct, kinds(report)) == (True, ["convention"])


WRONG = [
    ("mst", "lambda s: s.argmax(axis=1)[1:]", "", "", "greedy-heads transposed", 2),
    ("mst", "mst_any_roots", "", "", "several-roots", 2),
    ("mst", "lambda s: greedy_root(s.copy())", "", "", "greedy-root", 2),
    ("mst", "eisner", "", "", "projective-only", 3),
    ("mst", "lambda s: mst(-s)", "", "", "minimum", 2),
    ("mst", "lambda s: [head - 1 for head in mst(s)]", "", "", "off-by-one", 1),
    ("mst", "mst", "cycle is None", "cycle is None or depth", "cycles", 3),
    ("eisner", "mst", "", "", "crossing-arcs", 3),
    ("eisner", "lambda s: eisner(s.T)", "", "", "transposed", 2),
    ("eisner", "eisner", "(-math.inf, [])", "(0, [])", "negative-scores", 2),
    ("eisner", "eisner", "else range(s, t)", "else range(s, max(s + 1, t - 1))", "", 3),
    ("cky", "inside", "", "", "sum-for-maximum", 2),
    ("inside", "cky", "", "", "maximum-for-sum", 2),
    ("cky", "cky", "range(i + 1, j)", "[i + 1]", "missed-trees", 3),
    ("cky", "lambda r, w: math.log(cky(r, w))", "", "", "log-probability", 1),
    ("cky", "lambda r, w: cky(r, w) or None", "", "", "no-parse", 1),
    ("arc-eager", "arc_standard", "", "", "other-system", 1),
    ("arc-eager", "arc_eager", " and top not in head[front:]", "", "early-reduce", 2),
    ("arc-standard", "arc_standard", " and not waiting", "", "early-right-arc", 2),
    ("arc-standard", "lambda heads: arc_standard(heads)[:-1]", "", "", "no-root-arc", 1),
]


@pytest.mark.usefixtures("fewer_inputs")
@pytest.mark.parametrize(("algorithm", "expression", "old", "new", "mistakes", "words"), WRONG)
def test_a_wrong_program(student, capsys, algorithm, expression, old, new, mistakes, words):
    function = student(expression, old, new)
    report = verify(algorithm, function)
    example = report.counterexample
    assert (report.correct, kinds(report), len(example.words)) == (False, mistakes.split(), words)
    pasted = example.as_python(report.function)
    assert pasted in str(report)
    if example.error:
        with pytest.raises(IndexError):
            exec(pasted, {report.function: function})
    else:
        answers = []
        exec(pasted, {report.function: function, "print": answers.append})
        assert np.array_equal(answers[0], example.got)
        assert example.case.judge(example.got)


@pytest.mark.usefixtures("fewer_inputs")
def test_the_link_opens_the_very_input(student):
    example = verify("mst", student("mst"), multi_root=True, server="lab:80/nlp/").counterexample
    assert example.link.startswith("http://lab:80/nlp/spanning_tree?")
    view = read_link(example.link)
    scores = score_tables.scores_of(view.text("table"))
    assert np.array_equal(np.nan_to_num(scores.matrix, neginf=0), example.arguments[0])
    assert view.text("roots") == "several"

    example = verify("arc-eager", student("lambda h: arc_eager(h)[:2]")).counterexample
    view = read_link(example.link)
    assert list(trees_of(view.text("tree"))[0].heads) == example.arguments[0]
    assert view.text("system") == "arc-eager"
    assert lesson(view).trace.steps


@pytest.mark.parametrize("algorithm", ["cky", "inside"])
def test_the_page_reads_a_grammar_as_the_function_gets_it(algorithm):
    task = task_of(algorithm, single_root=True)
    for case in task.draw(Random(2), 1, 3) + task.draw(Random(2), 2, 5):
        view = case.view()
        parses, notes = grammars.parses_of(grammars.grammar_in(view), view.text("sentence"))
        grammar = parses.chart.grammar
        assert grammar.rules == tuple(rule.as_rule(rule.probability) for rule in case.rules)
        assert (grammar.start, parses.words, list(notes)) == ("S", case.words, [])
        assert lesson(view).trace.steps


def test_the_lesson_shows_the_counterexample_that_its_function_gets():
    screens = course()["your-own-parser"].lesson.screens
    text = "\n".join(screen.text for screen in screens)
    names = {}
    exec(re.search(r"def greedy.*?(?=```)", text, re.DOTALL)[0], names)
    report = verify("mst", names["greedy"])
    shown = next(screen for screen in screens if screen.title == "A counterexample")
    table = read_scores(dict(shown.fields)["table"])
    assert table.words == report.counterexample.case.words
    assert np.array_equal(table.matrix, report.counterexample.case.scores.matrix)
    assert re.search(r"Expected: .*\nGot: .*", text)[0] in str(report)
    assert "Greedy heads" in str(report)

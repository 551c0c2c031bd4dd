"""The questions' right answers are right, and their feedback names the mistake."""

import re

import numpy as np
import pytest

from parsing import chu_liu_edmonds, cky, read_grammar
from parsing.catalogue.fields import CHOICES
from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.topics import PAGES
from parsing.dependency.eisner.eisner import eisner
from parsing.dependency.scores import arc_scores
from parsing.lessons.cky.narrator import narrate_cky
from parsing.lessons.eisner.narrator import narrate_eisner
from parsing.lessons.spanning_tree.narrator import narrate_spanning_tree
from parsing.support import limits
from parsing.trace.trace import plain
from tests.lessons.replay import SOUND, check, questions, right_answers
from tests.oracles import dependencies, grammars

STEPPERS = [name for name, page in PAGES.items() if "predict" in page.modes]


def examples(page):
    if not (kind := PAGES[page].takes):
        field, values = {
            "treebank": ("match", range(1, 4)),
            "pcfg": ("annotation", CHOICES["annotation"]),
            "perceptron": ("first_sentence", (1, 21, 41)),
            "evaluate": ("match", range(1, 5)),
        }[page]
        yield from ({field: value} for value in values)
        return
    for sample in (SOUND if kind.name == "grammar" else kind.samples).values():
        yield {name: text for name, text in sample.example.items() if name != "suite"}


@pytest.mark.parametrize("page", STEPPERS)
def test_asking_changes_no_step_and_every_stepper_asks(page):
    asked = 0
    for example in examples(page):
        watched = lesson(view_of(page, example)).trace
        trace = check(lesson(view_of(page, example | {"mode": "predict"})).trace)
        assert [s.text for s in trace.steps] == [s.text for s in watched.steps]
        assert not questions(watched)
        asked += len(questions(trace))
    assert asked > 20


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize("page", ["shift_reduce", "earley", "top_down", "derivations"])
def test_any_grammar_is_an_exercise(page, seed):
    text = grammars.as_text(grammars.random_rules(seed))
    grammar = read_grammar(text)
    parsing = [words for words in grammars.sentences(3) if cky(grammar, words)]
    for words in parsing[-2:]:
        fields = {"grammar": text, "sentence": " ".join(words), "mode": "predict"}
        if page == "shift_reduce":
            fields["strategy"] = ("follow", "greedy", "backtracking")[seed % 3]
        assert check(lesson(view_of(page, fields)).trace).steps


@pytest.mark.parametrize("seed", range(40))
def test_cky_answers_agree_with_enumeration(seed):
    rules = grammars.random_rules(seed)
    text = grammars.as_text(rules)
    counter = grammars.height_limited_sum(rules, counting=True)
    for words in grammars.sentences(3)[-8:]:
        trace = check(narrate_cky(cky(read_grammar(text), words), with_questions=True))
        for question in questions(trace):
            prompt = plain(question.prompt)
            span = tuple(re.search("“(.*)”", prompt)[1].split())
            if prompt.startswith("Which of these"):
                for label, right, *_ in question.options:
                    assert right == bool(counter(label, span, 20)), (prompt, label)
            elif " of S over" in prompt:
                value = float(*right_answers(question))
                best = max(grammars.trees(rules, span, value * 0.99).values())
                assert value == pytest.approx(best)


def feedback(question, answer):
    if question.kind != "number":
        return next(option.feedback for option in question.options if option.label == answer)
    return next(o.feedback for o in question.options if abs(float(o.label) - answer) <= o.slack)


def asked(trace, text):
    return next(question for question in questions(trace) if text in plain(question.prompt))


def test_cky_names_each_likely_mistake():
    text = """S -> X Y [0.5] | Y X [0.2] | Z C [0.3]\nT -> S [1]\nU -> Y X [1]
        X -> 'a' [0.3] | 'z' [0.7]\nY -> B C [0.1] | 'z' [0.9]\nZ -> X B [0.1] | 'z' [0.9]
        B -> 'b' [1]\nC -> 'c' [1]"""
    trace = narrate_cky(cky(read_grammar(text), "a b c"), with_questions=True)
    weight = asked(trace, "probability of S over “a b c”")
    assert float(*right_answers(weight)) == pytest.approx(0.5 * 0.3 * 0.1)
    assert "added" in feedback(weight, 0.5 + 0.3 + 0.1)
    assert "summed" in feedback(weight, 0.015 + 0.009)
    assert "forgot the probability of the rule" in feedback(weight, 0.3 * 0.1)
    assert "swapped" in feedback(weight, 0.2 * 0.3 * 0.1)
    assert "missed a split" in feedback(weight, 0.009)
    cell = asked(trace, "cell 0–3")
    assert right_answers(cell) == {"S", "T"}
    assert "unary rule" in feedback(cell, "T")
    assert "swapped" in feedback(cell, "U")
    assert right_answers(asked(trace, "split gives the best S")) == {"1"}


@pytest.mark.parametrize("seed", range(60))
def test_dependency_answers_agree_with_enumeration(seed):
    matrix = dependencies.random_matrix(seed)
    n, single_root = len(matrix) - 1, bool(seed % 2)
    scores = arc_scores(matrix, "abcde"[:n])
    trace = check(narrate_eisner(eisner(scores, single_root=single_root), with_questions=True))
    trees = dependencies.all_trees(n, single_root=single_root, projective=True)
    best = max(dependencies.tree_score(matrix, heads) for heads in trees)
    if n > 1 and best > -np.inf:
        question = asked(trace, f"score of the triangle ROOT → {'abcde'[n - 1]},")
        assert float(*right_answers(question)) == pytest.approx(best)

    tree = chu_liu_edmonds(scores, single_root=single_root)
    trace = check(narrate_spanning_tree(tree, with_questions=True))
    names = ["ROOT", *"abcde"]
    for question in questions(trace):
        if match := re.fullmatch(r"Which is the best arc into ([a-e])\?", plain(question.prompt)):
            column = scores.matrix[:, names.index(match[1])]
            heads = np.flatnonzero(column == column.max())
            assert right_answers(question) == {f"{names[head]} → {match[1]}" for head in heads}


def test_the_spanning_tree_asks_for_the_cycle_and_a_new_score():
    trace = lesson(view_of("spanning_tree", {"mode": "predict"})).trace
    assert right_answers(asked(trace, "on a cycle")) == {"hunt → owls", "owls → hunt"}
    question = asked(trace, "new score of ROOT → owls")
    assert float(*right_answers(question)) == 4 - 10 + 19
    assert "forgot to take off hunt → owls (10)" in feedback(question, 4 + 19)
    assert right_answers(asked(trace, "is dropped")) == {"owls → hunt"}


def test_the_questions_are_bounded():
    sentence = "we watched the owl" + " in the barn" * 12
    trace = lesson(view_of("cky", {"sentence": sentence, "mode": "predict"})).trace
    assert limits.QUESTIONS <= len(questions(trace)) < limits.QUESTIONS + 6
    assert "questions stop" in trace.notes[-1]

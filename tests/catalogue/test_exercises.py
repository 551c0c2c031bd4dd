"""Each exercise holds its lesson. The checks use NLTK and enumeration, not what drew it."""

import hashlib
import json
import re
from html import unescape

import nltk
import pytest

from parsing import read_grammar, read_scores
from parsing.catalogue.fields import CHOICES
from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.practice.lesson import QUESTIONS, exercise
from parsing.exports.worksheet import write_worksheet
from parsing.lessons.grammar_writing.assignments import assignment, grade
from parsing.support.paths import APP_FOLDER
from parsing.trace.trace import plain
from tests.lessons.replay import check, questions, right_answers
from tests.oracles import dependencies

NUMBERS = [*range(1, 13), 10**9]
pytestmark = pytest.mark.parametrize("level", [1, 2, 3])


def trace_of(kind, level, number):
    return lesson(view_of("practice", {"kind": kind, "level": level, "number": number})).trace


def nltk_parses(fields):
    text = fields["grammar"].replace("ε", "")
    grammar = (nltk.PCFG if "[" in text else nltk.CFG).fromstring(text)
    return grammar, list(nltk.ChartParser(grammar).parse(fields["sentence"].split()))


def heads_of(fields):
    return [int(line.split()[1]) for line in fields["tree"].splitlines()]


@pytest.mark.parametrize("kind", sorted(set(CHOICES["kind"]) - {"grammar"}))
def test_exercises_are_short_and_vary(kind, level):
    for number in NUMBERS:
        trace = trace_of(kind, level, number)
        assert trace.drive or trace.form or 2 <= len(questions(check(trace))) <= QUESTIONS[level]
    assert len({str(exercise(kind, level, number)) for number in NUMBERS}) >= len(NUMBERS) - 1


def test_cky_is_ambiguous_and_can_be_done_by_hand(level):
    for number in NUMBERS:
        fields = exercise("cky", level, number).fields
        grammar, trees = nltk_parses(fields)
        assert len(trees) > 1
        unary = [p for t in trees for p in t.productions() if p.is_nonlexical() and len(p) == 1]
        assert bool(unary) == (level == 3)
        assert isinstance(grammar, nltk.PCFG) == (level > 1)
        weights = [q for q in questions(trace_of("cky", level, number)) if q.kind == "number"]
        assert bool(weights) == (level > 1)
        for question in weights:
            assert re.search(r"= (1|0\.0{0,4}\d{1,3})\.$", question.answer)


def test_shift_reduce_has_a_conflict_that_matters(level):
    for number in NUMBERS:
        positions = trace_of("shift-reduce", level, number).drive.positions
        kinds = [
            {(choice.label.split()[0], choice.target is not None) for choice in position.choices}
            for position in positions
        ]
        assert any(("reduce", False) in here for here in kinds), "reducing at once loses"
        assert level < 3 or any({("reduce", False), ("reduce", True)} <= here for here in kinds)


def test_the_other_grammars_have_what_their_level_names(level):
    for number in NUMBERS:
        _, trees = nltk_parses(exercise("earley", level, number).fields)
        assert len(trees) > 1 if level == 2 else len(trees) == 1
        assert level < 3 or any(not rule.rhs() for rule in trees[0].productions())
        said = " ".join(plain(step.text) for step in trace_of("top-down", level, number).steps)
        assert "Undo" in said
        assert "accept" in said
        assert ("left recursion" in said) == (level == 3)
        grammar, _ = nltk_parses(exercise("normal-form", level, number).fields)
        assert not grammar.is_chomsky_normal_form()


@pytest.mark.parametrize("system", ["arc-standard", "arc-eager"])
def test_transitions_have_a_projective_tree_and_a_catch(system, level):
    for number in NUMBERS:
        heads = heads_of(exercise(system, level, number).fields)
        assert dependencies.is_projective(heads)
        said = " ".join(
            plain(step.text)
            for step in lesson(
                view_of("transitions", {**exercise(system, level, number).fields, "mode": "watch"})
            ).trace.steps
        )
        assert level == 1 or ("before collecting" if system == "arc-standard" else "REDUCE") in said


@pytest.mark.parametrize("kind", ["eisner", "spanning-tree"])
def test_tables_have_one_best_tree_and_their_cycles(kind, level):
    for number in NUMBERS:
        matrix = read_scores(exercise(kind, level, number).fields["table"]).matrix
        trees = dependencies.all_trees(len(matrix) - 1, single_root=True, projective=False)
        *_, second, best = sorted(trees, key=lambda heads: dependencies.tree_score(matrix, heads))
        assert dependencies.tree_score(matrix, best) > dependencies.tree_score(matrix, second)
        assert dependencies.is_projective(best) == (level < 3), "at level 3 the decoders differ"
        greedy = matrix.argmax(axis=0)[1:].tolist()
        assert greedy != best
        if kind == "spanning-tree":
            assert any(w in dependencies.ancestors(greedy, w) for w in range(1, len(matrix)))
            said = " ".join(plain(step.text) for step in trace_of(kind, level, number).steps)
            assert bool(re.search(r"Contract [^.]*C1[^.]* into one", said)) == (level > 1)


def test_projectivity_has_both_answers_and_the_right_one(level):
    answers = []
    for number in NUMBERS:
        projective = dependencies.is_projective(
            heads_of(exercise("projectivity", level, number).fields)
        )
        first, second = questions(trace_of("projectivity", level, number))
        assert right_answers(first) == {"yes" if projective else "no"}
        assert bool(right_answers(second)) != projective
        answers.append(projective)
    assert len(set(answers)) == 2


def listing(sentences):
    return "".join(f"S -> {' '.join(map(repr, words))}\n" for words in sentences)


def test_a_written_grammar_is_graded_on_further_sentences(level):
    for number in NUMBERS[:6]:
        task = assignment(level, number)
        model = nltk.ChartParser(nltk.CFG.fromstring(task.model))
        assert [wanted for _, wanted in task.shown] == [True] * 4 + [False] * 4
        for words, wanted in task.shown:
            assert any(model.parse(words)) == wanted
        assert grade(task, read_grammar(task.model)).passed
        roundabout = f"Top -> Nothing S | S Nothing\nNothing -> ε\n{task.model}"
        assert grade(task, read_grammar(roundabout)).passed

        by_heart = grade(task, read_grammar(listing(w for w, wanted in task.shown if wanted)))
        assert not by_heart.passed
        assert re.match("The examples are right, but .* should parse", by_heart.feedback)
        too_much = grade(task, read_grammar(task.model + "S -> 'quux'"))
        assert "“quux” should not parse" in too_much.feedback
        rules = task.model.splitlines()
        for line, rule in enumerate(rules):
            if " | " in rule:
                fewer = [*rules[:line], rule.rpartition(" | ")[0], *rules[line + 1 :]]
                assert not grade(task, read_grammar("\n".join(fewer))).passed


def fingerprint(kind, level):
    drawn = [
        [assignment(level, n).model, assignment(level, n).shown]
        if kind == "grammar"
        else exercise(kind, level, n).fields
        for n in range(1, 6)
    ]
    return hashlib.sha256(json.dumps(drawn, sort_keys=True).encode()).hexdigest()[:12]


@pytest.mark.parametrize("fixture", ["exercises-1.json", "exercises-forms-1.json"])
def test_a_number_keeps_its_exercise(level, fixture):
    """Links and students' progress name exercises by number."""
    kept = json.loads((APP_FOLDER / "tests/fixtures" / fixture).read_text("utf-8"))
    assert {kind: fingerprint(kind, level) for kind in kept} == {
        kind: prints[level - 1] for kind, prints in kept.items()
    }


@pytest.mark.parametrize(("book", "caption"), [("parsewalk", "0–1"), ("jm", "[0,1]")])
def test_an_exercise_follows_the_book(level, book, caption):
    trace = lesson(view_of("practice", {"kind": "cky", "level": level, "book": book})).trace
    assert trace.panels["chart"].cells["0,1"].caption == caption


@pytest.mark.parametrize("kind", ["cky", "debugging", "perceptron", "projectivity"])
def test_a_worksheet_has_the_task_of_its_level_and_that_of_its_topic_once(kind, level):
    sheet = lesson(view_of("practice", {"kind": kind, "level": level}), for_paper=True)
    text = re.sub("[\u2066-\u2069]", "", unescape(write_worksheet(sheet)))
    assert f"<p>{exercise(kind, level, 1).task}</p>" in text
    assert sheet.task.count(sheet.topic.task) == 1


def test_only_the_first_level_of_projectivity_draws_the_arcs(level):
    trace = trace_of("projectivity", level, 1)
    assert any(key.startswith("arcs/a") for key in trace.steps[0].changes) == (level == 1)
    assert len(trace.steps) == 3


def test_an_exercises_grammar_is_never_folded_away(level):
    assert not trace_of("lexicalised", level, 1).panels["grammar"].spare

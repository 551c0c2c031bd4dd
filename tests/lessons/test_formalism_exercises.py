"""The exercises on unification, CCG and TAG, held against NLTK and against pasting trees."""

import json
import re
from functools import cache

import pytest
from nltk.ccg.lexicon import augParseCategory
from nltk.grammar import FeatStructNonterminal

from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.practice.lesson import exercise
from parsing.exports.worksheet import write_worksheet
from parsing.lessons.ccg.topic import COMBINATORS
from parsing.support.paths import APP_FOLDER
from parsing.trace.trace import plain
from tests.catalogue.test_exercises import fingerprint
from tests.lessons.replay import check, questions, right_answers
from tests.oracles import ccg, features, tag

PAGES = {"unification": "features", "ccg": "ccg", "tag": "tag"}
NUMBERS = range(1, 25)
pytestmark = pytest.mark.parametrize("level", [1, 2, 3])


@cache
def drawn(kind, level):
    """Each exercise's fields, and its trace with all the questions."""
    every = [exercise(kind, level, number).fields for number in NUMBERS]
    return [(fields, check(lesson(view_of(PAGES[kind], fields)).trace)) for fields in every]


def marked(question):
    return [part[1] for part in question.prompt if not isinstance(part, str)]


def test_unification_agrees_with_nltk_and_has_what_its_level_promises(level):
    parsed = set()
    for fields, trace in drawn("unification", level):
        trees = features.nltk_trees(fields["grammar"], fields["sentence"].split())
        assert trace.summary.startswith(f"{trees.total() or 'No'} parse")
        parsed.add(bool(trees))
        clashes = merges = 0
        for question in questions(trace):
            prompt, answers = plain(question.prompt), right_answers(question)
            if not prompt.startswith(("Do ", "What is the unification")):
                continue
            wanted, found = map(FeatStructNonterminal, marked(question))
            result = wanted.unify(found)
            if prompt.startswith("Do "):
                assert (answers == {"Yes"}) == (result is not None)
                for answer in answers - {"Yes"}:
                    values = re.findall(rf"{answer.removeprefix('No: ')}=(\w+)", prompt)
                    assert len(set(values)) == 2
                clashes += result is None
            else:
                assert [FeatStructNonterminal(answer) for answer in answers] == [result]
                merges += 1
        assert clashes
        assert bool(merges) == ("=[" in fields["grammar"]) == (level == 3)
        assert (len(set(re.findall(r"\?\w+", fields["grammar"]))) > 1) == (level == 2)
    assert parsed == {True, False}


@pytest.mark.parametrize("kind", PAGES)
def test_an_exercise_fits_on_paper_with_its_answer_left_out(kind, level):
    for fields, _ in drawn(kind, level):
        assert len(fields["sentence"].split()) <= 7
        assert len(fields["grammar"].splitlines()) <= 10
    sheet = lesson(view_of("practice", {"kind": kind, "level": level}), for_paper=True)
    front, key = (page.count("<text") for page in write_worksheet(sheet).split("answer key"))
    assert sheet.blanks
    assert front > 0
    assert key > len(exercise(kind, level, 1).fields["sentence"].split())


def nltk_derivations(fields, switches):
    text = fields["grammar"].replace("conj", r"var\.,var/.,var")
    return ccg.derivations(ccg.nltk_trees(text, fields["sentence"].split(), ccg.rule_set(switches)))


def test_ccg_needs_the_rule_of_its_level(level):
    newest = {1: "backward_application", 2: "forward_composition", 3: "forward_raising"}[level]
    for fields, trace in drawn("ccg", level):
        on = {name for name in COMBINATORS if name not in fields}
        found = nltk_derivations(fields, on)
        assert found
        assert trace.summary.startswith(f"{len(found)} derivation")
        assert trace.summary.endswith(", 1 reading")
        assert level == 3 or len(found) == 1
        assert not nltk_derivations(fields, on - {newest})


def test_the_results_of_ccg_rules_agree_with_nltk(level):
    asked = set()
    for _, trace in drawn("ccg", level):
        for question in questions(trace):
            match = re.match(r"What does (\w+) (application|composition)", plain(question.prompt))
            if not match:
                continue
            basic = ["S", "NP", "N", "VP", "PP"]
            left, right = (augParseCategory(text, basic, {})[0] for text in marked(question))
            rule = ccg.rule_set({f"{match[1]}_{match[2]}"})[0]._combinator
            assert right_answers(question) == set(map(ccg.shown, rule.combine(left, right)))
            asked.add(match[2])
    assert asked == ({"application"} if level == 1 else {"application", "composition"})


def test_tag_has_one_derivation_of_the_shape_that_its_level_promises(level):
    for fields, trace in drawn("tag", level):
        words, trees = tuple(fields["sentence"].split()), tag.read_sample(fields["grammar"])
        start = next(iter(trees.values()))[0]
        every = tag.derivations(trees, start, len(words), 5)
        ((_, derived, derivation, _),) = [found for found in every if found[0] == words]
        assert str(trace.result) == derived
        assert (derivation.count("(β") == 1) == (level == 1)
        assert bool(re.search(r"\(β[^()]* \(β", derivation)) == (level > 1)
        leaves = [q for q in questions(trace) if "leaves read" in plain(q.prompt)]
        (last,) = right_answers(leaves[-1])
        assert re.fullmatch(re.sub(r"\S+↓", ".+", last), fields["sentence"])
        both_sides = [re.search("has “.*” before its foot, and “", q.hints[1]) for q in leaves]
        assert all(both_sides) == any(both_sides) == (level == 3)


@pytest.mark.parametrize("kind", PAGES)
def test_feedback_names_something_of_the_input(kind, level):
    for fields, trace in drawn(kind, level):
        # A word, a category, a feature, a variable or a span.
        names = set(re.findall(r"[\w?]+", fields["grammar"])) - {"a", "the", "that", "and", "to"}
        for question in questions(trace):
            for option in question.options:
                if question.kind == "many" or not option.right:
                    mentioned = names & set(re.findall(r"[\w?]+", option.feedback))
                    assert mentioned or re.search(r"\d–\d", option.feedback), option


def test_a_number_keeps_its_exercise(level):
    path = APP_FOLDER / "tests/fixtures/exercises-formalisms-1.json"
    kept = json.loads(path.read_text("utf-8"))
    assert {kind: fingerprint(kind, level) for kind in PAGES} == {
        kind: prints[level - 1] for kind, prints in kept.items()
    }

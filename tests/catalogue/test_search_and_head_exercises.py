"""The exercises on beams, faults, head words and filtering have what their levels promise."""

import hashlib
import json
import math
import re
from itertools import product

import nltk
import pytest

from parsing import walk
from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.practice.lesson import exercise
from parsing.support.paths import APP_FOLDER
from parsing.trace.trace import plain
from tests.lessons.replay import check, questions, right_answers, said
from tests.oracles.dependencies import is_projective

KINDS = ("search", "debugging", "lexicalised", "filtering")
NUMBERS = range(1, 21)
pytestmark = pytest.mark.parametrize("level", [1, 2, 3])


def drawn(kind, level, numbers=NUMBERS):
    """Yield the fields of each exercise, and its trace with all the questions."""
    for number in numbers:
        view = view_of("practice", {"kind": kind, "level": level, "number": number})
        yield exercise(kind, level, number).fields, check(lesson(view, for_paper=True).trace)


def accepts(text, sentence):
    grammar = nltk.CFG.fromstring(text)
    known = {symbol for rule in grammar.productions() for symbol in rule.rhs()}
    words = sentence.split()
    return known >= set(words) and any(nltk.ChartParser(grammar).parse(words))


def test_a_beam_keeps_the_best_parse_then_no_parse_and_then_a_worse_one(level):
    for fields, trace in drawn("search", level):
        parser = nltk.ViterbiParser(nltk.PCFG.fromstring(fields["grammar"]))
        (best,) = parser.parse(fields["sentence"].split())
        is_best = str(trace.result) == nltk.Tree.convert(best).pformat(margin=999)
        assert (is_best, trace.result is None) == (level == 1, level == 2)
        outcome = ("the best parse", "no parse", "a worse parse")[level - 1]
        assert right_answers(questions(trace)[-1]) == {outcome}
        assert any("highest threshold" in plain(q.prompt) for q in questions(trace)) == (level > 1)
        for question in questions(trace):
            if "are pruned" in plain(question.prompt):
                factors = [re.findall(r"[\d.e-]+", option.label) for option in question.options]
                assert {prior for prior, _ in factors} <= {"0.1", "0.2"}
                merits = [math.prod(map(float, own)) for own in factors]
                bar = float(fields["threshold"]) * max(merits)
                assert [o.right for o in question.options] == [merit < bar for merit in merits]


def test_just_one_candidate_mends_the_grammar(level):
    for fields, trace in drawn("debugging", level):
        text, sentence = fields["grammar"], fields["sentence"]
        starred = [line[1:] for line in fields["suite"].splitlines() if line[0] == "*"]
        assert not any(accepts(text, line) for line in (sentence, *starred))
        candidates = fields["candidates"].splitlines()
        parsing = [rule for rule in candidates if accepts(text + rule, sentence)]
        (repair,) = [r for r in parsing if not any(accepts(text + r, line) for line in starred)]
        assert (len(parsing) > 1) == (level == 3)
        (answer,) = right_answers(questions(trace)[-1])
        assert answer.endswith(repair.replace("->", "→"))
        if level < 3:
            assert any("no tree can use" in said(step) for step in trace.steps) == (level == 2)


def test_heads_refuse_a_rule_then_back_off_and_then_decide_an_attachment(level):
    attachments = set()
    for fields, trace in drawn("lexicalised", level):
        steps = " ".join(map(said, trace.steps))
        assert trace.summary.startswith("2 parses" if level == 3 else "1 parse")
        assert ("[" in fields["grammar"]) == (level > 1)
        assert level != 1 or "the heads do not" in steps
        assert steps.count("together give") == (level == 2)
        if level == 3:
            place = fields["sentence"].split()[-1]
            to_verb, to_noun = re.findall(rf"PP\({place}\) \[(.*)\]", fields["grammar"])
            first_child = trace.result.children[1].children[0].label
            assert first_child.startswith("VP") == (float(to_verb) > float(to_noun))
            attachments.add(first_child.startswith("VP"))
    assert level < 3 or attachments == {True, False}


def test_filtering_has_no_choice_then_a_choice_and_then_a_crossing(level):
    for fields, trace in drawn("filtering", level):
        assert (trace.summary == "1 parse") == (level == 1)
        assert is_projective(trace.arcs.heads) == (level < 3)
        assert any("rejected" in step.marks.values() for step in trace.steps) == (level == 3)
        assert not any("priority" in plain(q.prompt) for q in questions(trace))
        # Each word's best allowed arc beats its others, so no other parse ties with the best.
        names = ["ROOT", *fields["sentence"].split()]
        scores = {
            (h, d): int(n) for h, d, n in re.findall(r"%arc (\w+) (\w+) (\d)", fields["grammar"])
        }
        choices = [q for q in questions(trace) if "may be the head" in plain(q.prompt)]
        assert len(choices) == len(names) - 1
        for question in choices:
            word = re.findall("“(.*?)”", plain(question.prompt))[-1]
            head = names[trace.arcs.heads[names.index(word) - 1]]
            assert head in right_answers(question)
            for rival in right_answers(question) - {head}:
                assert scores.get((rival, word), 0) < scores[head, word]


def test_every_answer_that_can_be_wrong_has_a_cause(level):
    for kind in KINDS:
        for _, trace in drawn(kind, level, range(1, 4)):
            for question in questions(trace):
                assert question.kind != "many" or all(o.feedback for o in question.options)
                assert question.kind != "number" or len(question.options) > 1


def test_a_worksheet_has_the_inputs(level):
    for kind, number in product(KINDS, (1, 2)):
        fields = exercise(kind, level, number).fields
        sheet = walk("practice", kind=kind, level=level, number=number).export("worksheet").decode()
        starred = [line for line in fields.get("suite", "").splitlines() if line[0] == "*"]
        assert all(text in sheet for text in (fields["sentence"], "Grammar", *starred))


def fingerprint(kind, level):
    fields = [exercise(kind, level, number).fields for number in range(1, 21)]
    return hashlib.sha256(json.dumps(fields, sort_keys=True).encode()).hexdigest()[:12]


def test_a_number_keeps_its_exercise(level):
    path = APP_FOLDER / "tests/fixtures/exercises-search-and-heads-1.json"
    kept = json.loads(path.read_text("utf-8"))
    assert [fingerprint(kind, level) for kind in KINDS] == [kept[k][level - 1] for k in KINDS]


def test_a_question_on_what_a_beam_builds_names_the_rules(level):
    traces = [trace for _, trace in drawn("search", level, range(1, 4))]
    asked = [q for t in traces for q in questions(t) if "are built over" in plain(q.prompt)]
    assert asked
    for question in asked:
        assert all(
            f"{option.label} →" in plain(question.prompt)
            for option in question.options
            if option.right
        )

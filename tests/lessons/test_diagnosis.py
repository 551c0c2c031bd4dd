"""The steps of debugging one sentence."""

import re

import pytest

from parsing import InputError, cky, read_grammar
from parsing.catalogue.lessons import lesson, view_of_topic
from parsing.catalogue.topics import TOPICS, samples
from parsing.debugging.missing import useless_rules, why_not_built
from tests.lessons.replay import check, final, questions, right_answers, said
from tests.oracles import grammars

MISSING_RULE = samples("grammar")["missing-rule"].example


def traced(**fields):
    return check(lesson(view_of_topic(TOPICS["diagnosis"], {"mode": "predict"} | fields)).trace)


def test_a_missing_rule_is_found_and_its_tree_is_drawn():
    trace = traced(**MISSING_RULE)
    stop, built, edit = map(right_answers, questions(trace))
    assert stop == {"voles (word 3)"}
    assert built == {"S over “owls hunt”", "NP over “voles”"}
    assert edit == {"Add VP → V NP"}
    assert "has 1 parse. The suite passes 3 of its 3 lines." in said(trace.steps[-1])
    assert any(key.startswith("tree/e") for key in trace.steps[-1].marks)


def test_a_repair_that_breaks_the_suite_says_so():
    fields = MISSING_RULE | {"suite": "*owls hoot voles", "candidates": "VP -> V NP"}
    trace = traced(**fields)
    assert "That also lets in “owls hoot voles”" in said(trace.steps[-1])
    assert final(trace, "suite")["0"].parts == ("*owls hoot voles", "✗ fails")


def test_each_useless_rule_has_its_own_reason():
    text = "S -> 'a' | Loop | Typo Other\nLoop -> 'b' Loop\nOther -> 'c'"
    found = useless_rules(read_grammar(text))
    assert {str(rule): finding.kind for rule, finding in found.items()} == {
        "S → Loop": "unproductive",
        "S → Typo Other": "undefined-symbol",
        "Loop → 'b' Loop": "unproductive",
        "Other → 'c'": "unreachable",
    }


@pytest.mark.parametrize(
    ("category", "i", "j", "reason"),
    [
        ("S", 0, 3, "S → NP VP covers “owls hunt”, and leaves “voles” over."),
        ("S", 1, 3, "S → NP VP needs NP first, and there is none at the start of “hunt voles”."),
        ("S", 2, 3, "S → NP VP gets as far as “voles”, and then finds no word for VP."),
        ("V", 0, 1, "No rule gives V the word “owls”."),
        ("PP", 0, 1, "PP has no rule."),
    ],
)
def test_a_phrase_that_is_not_built_is_explained(category, i, j, reason):
    chart = cky(read_grammar(MISSING_RULE["grammar"]), MISSING_RULE["sentence"]).chart
    assert why_not_built(chart, category, i, j) == reason


@pytest.mark.parametrize("seed", range(20))
def test_the_phrases_that_are_built_agree_with_enumeration(seed):
    rules = grammars.random_rules(seed)
    counter = grammars.height_limited_sum(rules, counting=True)
    for sentence in ("a b", "b b a", "a unknown"):
        trace = traced(grammar=grammars.as_text(rules), sentence=sentence)
        assert trace.summary.startswith("No parse") != bool(counter("S", (*sentence.split(),), 20))
        for question in questions(trace):
            for label, right, *_ in question.options:
                if match := re.fullmatch(r"(\w+) over “(.*)”", label):
                    assert right == bool(counter(match[1], tuple(match[2].split()), 20))


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"sentence": ""}, "The sentence is empty"),
        ({"candidates": "VP -> V"}, "has the candidate “VP -> V” already"),
        ({"candidates": "VP -> 'x"}, "The candidate “VP -> 'x” cannot be read"),
    ],
)
def test_bad_input_is_named(fields, message):
    with pytest.raises(InputError, match=message):
        traced(**MISSING_RULE | fields)

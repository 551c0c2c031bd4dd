"""The steps of the topics that open the course: parse trees, shortening and ambiguity."""

import pytest

from parsing.catalogue.lessons import lesson, view_of_topic
from parsing.catalogue.topics import TOPICS, samples
from parsing.support.findings import InputError
from parsing.trace.trace import plain
from tests.lessons.replay import check

TREE = "(S (NP (N owls)) (VP (V hunt) (NP (Adj small) (N voles)) (PP (P in) (NP (Adj old) barns))))"
ODD_TREES = [TREE, "(S a)", "[S [NP ] [VP [V go] [PP [P ] [NP home]]]]", "(PP (PP (PP a b) c) d)"]


def trace_of(topic, **fields):
    return lesson(view_of_topic(TOPICS[topic], fields | {"mode": "predict"})).trace


@pytest.mark.parametrize("tree", ODD_TREES)
@pytest.mark.parametrize("topic", ["parse_trees", "shortening"])
def test_any_tree_can_be_stepped_through(topic, tree):
    check(trace_of(topic, brackets=tree))


def test_a_modifier_inside_a_deleted_phrase_is_not_deleted_again():
    trace = trace_of("shortening", brackets=TREE)
    assert [plain(step.text) for step in trace.steps[1:]] == [
        "Delete the Adj “small”. That leaves “owls hunt voles in old barns”.",
        "Delete the PP “in old barns”. That leaves “owls hunt voles”.",
    ]


@pytest.mark.parametrize(
    ("words", "verdict"),
    [
        ("small voles", "a whole NP"),
        ("voles in", "cut the NP and the PP in two"),
        ("hunt small voles", "No single node"),
    ],
)
def test_deleted_words_are_judged_by_the_tree(words, verdict):
    assert verdict in plain(
        trace_of("shortening", brackets=TREE, words_to_delete=words).steps[1].text
    )


def test_words_that_are_not_there_are_refused():
    with pytest.raises(InputError, match="does not have the words “owls voles”"):
        trace_of("shortening", brackets=TREE, words_to_delete="owls voles")


@pytest.mark.parametrize("name", samples("grammar"))
def test_the_parses_of_any_sample_are_set_side_by_side(name):
    sample = samples("grammar")[name]
    check(trace_of("ambiguity", grammar=sample.text, sentence=sample.sentences[0]))


def test_only_the_first_of_many_parses_are_shown():
    trace = trace_of("ambiguity", grammar="S -> S S | 'a'", sentence="a a a a a a")
    assert (len(trace.steps), trace.summary) == (14, "42 parses, of which the first 14 are shown")

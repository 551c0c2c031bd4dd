"""The steps that only the course and the exercises show, on every small tree."""

import pytest

from parsing.catalogue.lessons import lesson, view_of, view_of_topic
from parsing.catalogue.topics import TOPICS
from parsing.support.findings import InputError
from parsing.trace.drawing.figures import SMALL_FONT_SIZE, text_width
from parsing.trace.trace import plain
from tests.lessons.replay import check, final, questions, right_answers, said
from tests.oracles.dependencies import all_trees, ancestors, is_projective

WORDS = ["ROOT", "a", "b", "c", "d"]
TREES = [
    list(heads) for n in range(1, 5) for heads in all_trees(n, single_root=False, projective=False)
]
CROSSING = "news 2 nsubj\ncame 0 root\nabout 4 case\nowls 1 nmod"


def trace_of(topic, tree):
    if not isinstance(tree, str):
        tree = "\n".join(f"{WORDS[word]} {head}" for word, head in enumerate(tree, 1))
    mode = {"mode": "predict"} if TOPICS[topic].modes else {}
    return check(lesson(view_of_topic(TOPICS[topic], {"tree": tree, **mode})).trace)


def feedback(question):
    return {option.label: option.feedback for option in question.options}


def test_each_word_gets_its_head_and_each_head_its_phrase():
    for heads in TREES:
        trace, words = trace_of("dependency_trees", heads), range(1, len(heads) + 1)
        assert [int(row.parts[2]) for row in final(trace, "heads").values()] == heads
        asked = {plain(question.prompt): right_answers(question) for question in questions(trace)}
        for word in words:
            if len(heads) > 1:
                assert asked[f"Which is the head of “{WORDS[word]}”?"] == {WORDS[heads[word - 1]]}
            if word in heads:
                phrase = [WORDS[w] for w in words if w == word or word in ancestors(heads, w)]
                prompt = f"Which words make the phrase of “{WORDS[word]}”?"
                assert asked[prompt] == {" ".join(phrase)}


def test_a_wrong_head_is_told_its_cause():
    trace = trace_of("dependency_trees", "the 2\nowl 3\neats 0\nvery 5\nsmall 6\nbeetles 3")
    (question,) = (q for q in questions(trace) if "head of “small”" in plain(q.prompt))
    why = feedback(question)
    assert why["very"] == "That is the wrong way round: “very” hangs from “small”."
    assert why["eats"].startswith("That is too high.")
    assert why["ROOT"].startswith("ROOT is the head of the main word alone")


def test_a_phrase_with_a_gap_is_named_in_pieces():
    steps = map(said, trace_of("dependency_trees", CROSSING).steps)
    assert any(step.endswith("a phrase in 2 pieces: “news” and “about owls”.") for step in steps)


def test_the_verdict_and_the_test_of_each_arc_agree_with_enumeration():
    for heads in TREES:
        trace = trace_of("projectivity", heads)
        assert right_answers(questions(trace)[0]) == {"yes" if is_projective(heads) else "no"}
        blamed = {said(s).partition(" is not")[0] for s in trace.steps[3:] if " is not" in said(s)}
        assert blamed == {
            f"{WORDS[head]} → {WORDS[word]}"
            for word, head in enumerate(heads, 1)
            for under in range(min(head, word) + 1, max(head, word))
            if head and head not in ancestors(heads, under)
        }


def test_wrong_answers_on_projectivity_are_explained_in_the_trees_words():
    whether, which, *_ = questions(trace_of("projectivity", CROSSING))
    cause = "“came” lies under news → owls, and its head ROOT lies outside."
    assert feedback(whether)["yes"] == f"You may have forgotten the arc from ROOT: {cause}"
    assert feedback(which)["ROOT → came with news → owls"] == f"You missed a crossing: {cause}"
    assert feedback(which)["news → owls with came → news"] == (
        "Those do not cross: came → news lies wholly under news → owls, "
        "and they only meet at “news”."
    )
    whether = questions(trace_of("projectivity", "owls 2\nhoot 0"))[0]
    assert "hoot → owls lies wholly under ROOT → hoot" in feedback(whether)["no"]


@pytest.mark.parametrize("level", [1, 2, 3])
def test_an_exercise_has_three_steps_and_draws_its_arcs_only_at_the_first_level(level):
    trace = lesson(view_of("practice", {"kind": "projectivity", "level": level})).trace
    assert len(trace.steps) == 3
    assert ("arcs/a1" in trace.steps[0].changes) == (level == 1)


def test_half_trees_add_each_arc_once_and_after_those_under_it():
    for heads in filter(is_projective, TREES):
        trace = trace_of("half_trees", heads)
        built = set()
        for step in trace.steps:
            arcs = {key: role for key, role in step.marks.items() if key.startswith("spans/a")}
            if step.line in ("arc", "finish"):
                new = {key for key, role in arcs.items() if role == "built"}
                assert arcs.keys() - new <= built
                assert not new & built
                built |= new
        assert built == {f"spans/a{word}" for word in range(1, len(heads) + 1)}
        assert said(trace.steps[-1]).endswith("the whole tree.")


def test_a_trapezoid_lacks_its_dependents_outer_half():
    trace = trace_of("half_trees", "a 2\nb 0\nc 2")
    assert [right_answers(question) for question in questions(trace)] == [
        {"the left half of “a”"},
        {"the right half of “c”"},
        {"the right half of “b”"},
    ]


def test_half_trees_refuse_crossing_arcs():
    with pytest.raises(InputError, match="ROOT → came crosses news → owls"):
        trace_of("half_trees", CROSSING)


@pytest.mark.parametrize("topic", ["dependency_trees", "projectivity", "half_trees"])
@pytest.mark.parametrize(
    ("text", "cause"),
    [("", "no tree"), ("a 2\nb 1", "cycle"), ("a 0\n\nb 0", "just one tree"), ("a 0\nb 7", "7")],
)
def test_a_bad_tree_is_refused_with_its_cause(topic, text, cause):
    with pytest.raises(InputError, match=cause):
        trace_of(topic, text)


def test_arcs_that_meet_at_a_word_are_not_drawn_crossing_and_no_line_cuts_a_label():
    figures = trace_of("projectivity", CROSSING).panels["arcs"].drawing.figures
    upright = float(figures["a4"][0].data[1:].partition(",")[0])  # where news → owls starts
    assert upright < figures["w1"][0].x  # came → news comes down on the middle of “news”
    root_label = figures["a2"][-1]
    assert abs(root_label.x - upright) > text_width("root", SMALL_FONT_SIZE) / 2

import pytest

from parsing import walk
from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.topics import samples
from parsing.support import limits
from parsing.trace.trace import plain
from tests.lessons.replay import check, final, questions, right_answers, said
from tests.oracles import filtering
from tests.oracles.dependencies import is_projective


def traced(sample="extraposed", **fields):
    example = samples("filtering")[sample].example
    return check(lesson(view_of("filtering", example | {"mode": "predict"} | fields)).trace)


def test_the_german_arc_crosses_and_with_one_head_it_cannot():
    trace, one = traced(), traced(exposure="one")
    assert trace.arcs.heads == (2, 0, 4, 5, 2, 8, 8, 4)
    assert "will → lesen and Briefe → schrieb cross" in said(trace.steps[-1])
    assert is_projective(one.arcs.heads)
    assert one.summary.startswith("1 parse")
    (question,) = [q for q in questions(trace) if "head of “schrieb”" in plain(q.prompt)]
    assert right_answers(question) == {"will", "Briefe", "lesen"}


def test_arcs_leave_the_agenda_best_first_and_the_last_has_the_score_of_the_parse():
    trace = traced("outvoted")
    priorities = [float(row.parts[3].replace("−", "-")) for row in final(trace, "chart").values()]
    assert priorities == sorted(priorities, reverse=True)
    assert priorities[-1] == 0.051  # ln(0.6 × 0.2⁴) + 7
    assert trace.summary == "2 parses, best score 0.0514227"


def test_a_cap_is_shown_at_work():
    trace = traced("toy", sentence="a b c a b", cap=1)
    assert any("turned away" in said(step) for step in trace.steps)


def test_a_failure_is_explained():
    assert "No rule has the word “ran”" in said(traced("drove", sentence="John ran").steps[-1])
    assert traced("drove", sentence="").summary == "No parse"


def test_a_long_trace_keeps_the_best_parse():
    trace = traced("toy", sentence="a b c " * 4)
    assert "those of the best parse" in trace.notes[0]
    assert len(trace.steps) < limits.FILTERING_STEPS


@pytest.mark.parametrize("seed", range(20))
def test_any_grammar_is_a_lesson(seed):
    text = filtering.as_text(filtering.random_rules(seed)) + "\n%arc a b 1\n%arc ROOT b -2"
    for sentence in ("a b", "b a b", "a a b b"):
        trace = traced(grammar=text, sentence=sentence, cap=(1, 500)[seed % 2])
        assert (trace.result is None) == (trace.summary == "No parse")


def test_the_opening_example_has_one_crossing_and_is_drawn_at_once():
    for narration in ("phrases", "search"):
        trace = traced("one-crossing", narration=narration, mode="watch")
        assert trace.arcs.heads == (0, 1, 1, 5, 2)
        assert "read → tonight and books → owls cross" in said(trace.steps[-1])
        assert {"bubbles/a1,3", "bubbles/a2,5"} <= trace.steps[0].changes.keys()
        asking = traced("one-crossing", narration=narration).steps[0].changes
        assert not [key for key in asking if key.startswith("bubbles/a")]


def test_a_link_without_the_narration_keeps_the_steps_of_the_search():
    assert len(lesson(view_of("filtering", {})).trace.steps) == 75


def test_an_arc_that_scores_more_is_refused_with_its_reason():
    grammar = samples("filtering")["one-crossing"].text + "%arc tonight owls 9"
    trace = traced("one-crossing", grammar=grammar, narration="phrases")
    reason = "would leave the hidden Adv over “tonight”."
    assert any(said(s).endswith(f"tonight → owls scores 9, but {reason}") for s in trace.steps)
    choice, total = [q for q in questions(trace) if q.essential and q.kind != "many"][1::3]
    assert right_answers(choice) == {"books → owls"}
    assert any(option.feedback.endswith(reason) for option in choice.options)
    assert (
        "You counted tonight → owls (9)" in next(o for o in total.options if o.label == "17.0")[2]
    )


@pytest.mark.parametrize("seed", range(20))
def test_the_best_parse_is_built_up_on_any_grammar(seed):
    text = filtering.as_text(filtering.random_rules(seed)) + "\n%arc a b 1\n%arc ROOT b -2"
    for sentence in ("a", "b a b", "a a b b"):
        trace = traced(grammar=text, sentence=sentence, narration="phrases")
        assert trace.arcs == traced(grammar=text, sentence=sentence, mode="watch").arcs
        if trace.arcs:
            drawn = {name for name in final(trace, "bubbles") if name.startswith("a")}
            assert drawn == {f"a{head},{word}" for word, head in enumerate(trace.arcs.heads, 1)}


def test_both_trees_are_exported():
    view = walk("filtering", **samples("filtering")["drove"].example)
    assert b"3\tAlana\t_\t_\t_\t_\t2" in view.export("conllu")
    assert view.export("brackets").startswith(b"(S (NP John) (VP (V drove)")

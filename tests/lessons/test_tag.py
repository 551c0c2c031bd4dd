import random
from itertools import product

import pytest

from parsing.catalogue.topics import samples
from parsing.formalisms.tag.notation import read_tag
from parsing.formalisms.tag.parser import TagAnalysis
from parsing.lessons.tag.narrator import narrate_tag
from parsing.support import limits
from parsing.trace.drawing.figures import Label
from parsing.trace.trace import Picture, plain
from tests.lessons.replay import check, final, names_in, questions, right_answers, said, states
from tests.oracles.tag import random_tag, written

SAMPLES = samples("tag")


def analyse(name, sentence=None):
    words = (SAMPLES[name].sentences[0] if sentence is None else sentence).split()
    return TagAnalysis(read_tag(SAMPLES[name].text), words)


def labels(trace, keys, panel, kind):
    """The texts of one kind in a picture, from left to right."""
    figures = trace.panels[panel].drawing.figures
    shapes = [s for key in keys if key.startswith(f"{panel}/") for s in figures[key.split("/")[1]]]
    found = [shape for shape in shapes if isinstance(shape, Label) and shape.kind == kind]
    return [label.text for label in sorted(found, key=lambda label: (label.x, label.y))]


def test_the_two_trees_grow_together():
    trace = narrate_tag(analyse("four-counts"))
    growth = [
        (
            "".join(labels(trace, state, "derived", "word")),
            labels(trace, state, "derivation", "name"),
        )
        for step, state in states(trace)
        if step.adds and "derivation/n0" in state and step.scene == trace.steps[1].scene
    ]
    assert growth == [("ε", ["α"]), ("abεcd", ["α", "β"]), ("aabbεccdd", ["α", "β", "β"])]


def test_the_samples_ask_questions_without_changing_their_steps():
    asked = 0
    for name in SAMPLES:
        watched, quizzed = (
            check(narrate_tag(analyse(name), with_questions=a)) for a in (False, True)
        )
        assert [step._replace(questions=()) for step in quizzed.steps] == watched.steps
        assert len(watched.steps) < 50
        asked += len(questions(quizzed))
    assert asked > 20


def test_the_right_answers():
    asked = {
        plain(question.prompt): right_answers(question)
        for question in questions(narrate_tag(analyse("four-counts"), with_questions=True))
    }
    assert asked["Which nodes of β could take β, if they were free?"] == {"S at 2"}
    assert asked["β adjoins to S at 2 of β. What will the leaves read?"] == {"a a b b c c d d"}
    both = "S[NA] over 1–7 with the gap 3–5 and the bottom of S over 3–5 with the gap 4–4"
    assert asked[f"Adjunction combines {both}. What does the result cover?"] == {"1–7, gap 4–4"}


def test_a_parse_and_its_items_can_be_chosen():
    analysis = analyse("prepositions")
    every, useful = narrate_tag(analysis), narrate_tag(analysis, 2, True)
    assert [str(trace.result) for trace in (every, useful)] == [
        str(r.tree) for r in analysis.best(2)
    ]
    kept = [item for item in final(every, "chart").values() if item.look != "dropped"]
    assert kept == list(final(useful, "chart").values())
    assert len(kept) < len(final(every, "chart"))
    assert str(narrate_tag(analysis, 3).result) == str(every.result)


@pytest.mark.parametrize("sentence", ["owls hunt", "", "bats"])
def test_a_failure_plays_what_was_found(sentence):
    analysis = analyse("adverbs", sentence)
    trace = check(narrate_tag(analysis, with_questions=True))
    assert analysis.findings[0].message in said(trace.steps[-1])
    assert bool(final(trace, "chart")) == (sentence == "owls hunt")


def test_a_long_trace_is_cut_with_a_note(monkeypatch):
    monkeypatch.setattr(limits, "TRACE_STEPS", 5)
    trace = check(narrate_tag(analyse("prepositions")))
    assert len(final(trace, "chart")) == 5
    assert "stops after 5" in trace.notes[-1]


def test_on_random_grammars_the_picture_ends_as_the_parse():
    parsed = 0
    for seed in range(50):
        trees = random_tag(random.Random(seed), wordless=True).values()
        grammar = read_tag("\n".join(map(written, trees)) + "\n%foot-adjunction" * (seed % 2))
        for words in product("ab", repeat=3):
            trace = check(
                narrate_tag(TagAnalysis(grammar, words), 1 + seed % 3, True, with_questions=True)
            )
            if trace.result:
                parsed += 1
                shown = [f"derived/{slot}" for slot in final(trace, "derived")]
                leaves = [w for w in labels(trace, shown, "derived", "word") if w != "ε"]
                assert leaves == list(words)
                assert len(labels(trace, shown, "derived", "name")) == str(trace.result).count("(")
    assert parsed > 30


@pytest.mark.parametrize("name", SAMPLES)
def test_no_step_shows_an_empty_picture(name):
    trace = narrate_tag(analyse(name))
    for step, state in states(trace):
        in_view = names_in(trace.scenes[step.scene])
        pictures = {panel for panel in in_view if isinstance(trace.panels[panel], Picture)}
        assert pictures <= {key.partition("/")[0] for key in state}

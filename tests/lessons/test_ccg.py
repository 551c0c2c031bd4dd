import random
from itertools import combinations

import pytest

from parsing.catalogue.topics import samples
from parsing.formalisms.ccg.notation import read_lexicon
from parsing.formalisms.ccg.parses import CcgParses
from parsing.formalisms.ccg.rules import SWITCHES
from parsing.lessons.ccg.narrator import narrate_ccg
from parsing.lessons.ccg.pictures import draw_derivation
from parsing.support import limits
from parsing.trace.drawing.figures import Label, text_width
from parsing.trace.trace import plain
from tests.lessons.replay import check, final, questions, right_answers, said
from tests.oracles.ccg import random_case

SAMPLES = samples("ccg")


def parses_of(name, sentence=None, **options):
    words = (SAMPLES[name].sentences[0] if sentence is None else sentence).split()
    return CcgParses(read_lexicon(SAMPLES[name].text), tuple(words), **options)


@pytest.mark.parametrize("normal", [False, True])
@pytest.mark.parametrize("name", SAMPLES)
def test_asking_adds_questions_and_changes_no_step(name, normal):
    parses = parses_of(name, normal=normal)
    watched, asked = check(narrate_ccg(parses)), check(narrate_ccg(parses, with_questions=True))
    assert [step._replace(questions=()) for step in asked.steps] == watched.steps
    assert len(questions(asked)) > len(parses.words)
    assert watched.result == parses.best(1)[0].tree
    assert (
        final(watched, "derivation").keys() == watched.panels["derivation"].drawing.figures.keys()
    )


def test_random_lessons_use_only_what_they_have_written():
    for seed in range(150):
        rng = random.Random(seed)
        text, words = random_case(rng)
        text = text.replace(r"var\.,var/.,var", "conj") if seed % 3 else text
        on = frozenset(name for name in SWITCHES if rng.random() < 0.9)
        parses = CcgParses(read_lexicon(text), words, on, normal=seed % 2 == 0)
        written = set()
        for step in check(narrate_ccg(parses, 2, seed % 5 == 0, with_questions=True)).steps:
            if step.scene == 0 and " join" in said(step) and step.line != "goal":
                sources = {k for k, role in step.marks.items() if role in ("left", "right")}
                assert len(sources & written) == 2, said(step)
            written |= step.changes.keys()


def test_the_chosen_derivation_is_built_with_its_meanings():
    traces = [narrate_ccg(parses_of("transitive", "Ada feeds Tom"), rank) for rank in (1, 2, 3)]
    assert {" ".join(s.line for s in t.steps if s.scene == 1)[5:-5] for t in traces} == {
        "> <",
        ">T > >",
        ">T >B >",
    }
    assert [item.parts[1] for item in final(traces[2], "meanings").values()] == [
        "λx.x(Ada)",
        "λx.feeds(x)(Ada)",
        "feeds(Tom)(Ada)",
    ]
    assert traces[2].summary == "3 derivations, 1 reading"
    assert "not in normal form" in said(traces[2].steps[-1])


def test_the_normal_form_bars_steps_and_asks_about_them():
    trace = narrate_ccg(parses_of("transitive", "Ada feeds Tom", normal=True), with_questions=True)
    barred = [step for step in trace.steps if "bars it" in said(step)]
    assert [("was raised" in said(s), "was composed" in said(s)) for s in barred] == [
        (True, False),
        (False, True),
    ]
    assert all(not s.changes and right_answers(s.questions[0]) == {"No"} for s in barred)
    assert trace.summary == "1 of 3 derivations kept, 1 reading"


def test_feedback_names_the_mistake():
    asked = questions(narrate_ccg(parses_of("transitive"), with_questions=True))
    question = next(q for q in asked if "(>B) make of (S\\NP)/NP and NP/N" in plain(q.prompt))
    assert right_answers(question) == {r"(S\NP)/N"}
    feedback = {option.label: option.feedback for option in question.options}
    assert feedback[r"S\NP"] == "Nothing has supplied the N that NP/N seeks."


@pytest.mark.parametrize("sentence", ["", "Ada feeds", "Ada feeds geese"])
def test_without_a_parse_the_chart_is_still_played(sentence):
    parses = parses_of("transitive", sentence)
    trace = check(narrate_ccg(parses, 1, True, with_questions=True))
    assert parses.findings[0].message in said(trace.steps[-1])
    assert bool(final(trace, "chart")) == bool(sentence)


def test_a_long_chart_is_cut_but_its_derivation_is_whole(monkeypatch):
    monkeypatch.setattr(limits, "TRACE_STEPS", 8)
    trace = check(narrate_ccg(parses_of("transitive")))
    assert "stops after 8 steps" in trace.notes[-1]
    assert len(final(trace, "derivation")) == 11


@pytest.mark.parametrize("name", SAMPLES)
def test_no_two_labels_of_a_derivation_overlap(name):
    parses = parses_of(name)
    for derivation in parses.derivations(10):
        figures = draw_derivation(parses.words, derivation.inferences).figures.values()
        labels = [shape for figure in figures for shape in figure if isinstance(shape, Label)]
        for a, b in combinations(labels, 2):
            reach = (text_width(a.text, a.size) + text_width(b.text, b.size)) / 2
            assert abs(a.x - b.x) >= reach or abs(a.y - b.y) >= 20


def test_the_first_step_says_what_each_word_seeks():
    trace = narrate_ccg(parses_of("transitive", "Ada feeds geese"))
    figures = trace.panels["entries"].drawing.figures
    assert trace.steps[0].changes.keys() == {f"entries/{name}" for name in figures}
    assert [[label.text for label in figure] for figure in figures.values()] == [
        ["Ada", "NP"],
        ["feeds", r"(S\NP)/NP", "seeks NP on its right", "then NP on its left", "and gives S"],
        ["geese"],
    ]

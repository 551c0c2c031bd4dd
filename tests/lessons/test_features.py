import random

import pytest

from parsing.catalogue.topics import samples
from parsing.formalisms.features.notation import read_features
from parsing.formalisms.features.parses import parse_features
from parsing.grammar.suite import read_suite
from parsing.lessons.features.narrator import narrate_features
from parsing.support import limits
from parsing.trace.drawing.figures import Label
from parsing.trace.trace import plain
from tests.lessons.replay import check, final, questions, right_answers, said, states
from tests.oracles.features import random_grammar

SAMPLES = samples("features")
AGREEMENT = SAMPLES["agreement"].text


def narrate(text, sentence, *options, with_questions=False):
    parses = parse_features(read_features(text), sentence.split())
    return check(narrate_features(parses, *options, with_questions=with_questions))


def written(trace, keys):
    figures = trace.panels["unify"].drawing.figures
    shapes = (shape for key in keys if key.startswith("unify/m") for shape in figures[key[6:]])
    return [shape.text for shape in sorted((s for s in shapes if isinstance(s, Label)), key=left)]


def left(label):
    return label.x


def test_a_unification_shows_both_structures_and_what_it_binds():
    trace = narrate(AGREEMENT, "these dogs bark")
    state = next(state for step, state in states(trace) if "binds ?n = pl" in said(step))
    assert " ".join(written(trace, state)) == "Det NUM ?n Det NUM pl Det NUM pl"
    assert state["bindings/0"].parts == ("?n", "= pl")
    assert trace.summary == "1 parse; 20 rules stand for 31 plain rules"
    assert trace.result.words() == ["these", "dogs", "bark"]


def test_a_failure_ends_on_its_clash_with_the_rows_marked():
    trace = narrate(SAMPLES["german-case"].text, "ich hilft der Maus")
    last = trace.steps[-1]
    assert "'ich' is PER=1 and 'hilft' is PER=3" in said(last)
    rejected = [key for key, role in last.marks.items() if role == "rejected"]
    assert written(trace, rejected) == ["PER", "1", "PER", "3"]


def test_what_is_in_no_parse_can_be_left_out():
    whole, useful = (narrate(AGREEMENT, "these sheep sleep", only) for only in (False, True))
    assert [any("do not unify" in said(s) for s in t.steps) for t in (whole, useful)] == [1, 0]
    assert final(whole, "chart")["1,2/0"][:2] == (("N", "sg"), "faint")


def test_an_empty_rule_is_told_once():
    trace = narrate(SAMPLES["gaps"].text, "what do owls eat")
    assert sum("NP/NP → ε needs no words" in said(step) for step in trace.steps) == 1
    assert final(trace, "chart")["0,0/0"][:2] == (("NP/NP", ""), "kept")


@pytest.mark.parametrize("sample", SAMPLES.values(), ids=SAMPLES)
def test_asking_does_not_change_the_steps(sample):
    for case in read_suite(sample.suite):
        watched, asked = (
            narrate(sample.text, case.sentence, with_questions=on) for on in (False, True)
        )
        assert [step._replace(questions=()) for step in asked.steps] == watched.steps
        assert len(questions(asked)) >= len(case.sentence.split())


def test_the_questions():
    asked = questions(narrate(AGREEMENT, "these sheep sleep", with_questions=True))
    answers = {plain(q.prompt).partition("? ")[0]: right_answers(q) for q in asked}
    assert answers["Do N[NUM=pl] and N[NUM=sg] unify"] == {"No: NUM"}
    assert answers["Do N[NUM=pl] and N[NUM=pl] unify"] == {"Yes"}
    assert answers["They unify. What is ?n bound to?"] == {"pl"}
    assert answers["That finishes VP[NUM=?n] → IV[NUM=?n]. What does it build?"] == {"VP[NUM=pl]"}


def test_any_grammar_gives_a_sound_trace():
    for seed in range(25):
        rng = random.Random(seed)
        sentence = " ".join(rng.choices("ab", k=seed % 3))
        narrate(random_grammar(rng), sentence, seed % 2, with_questions=True)
    narrate("S[F=(1)[G->(1)]] -> S[F=?x] | 'a' |", "a", with_questions=True)


def test_a_long_trace_is_cut(monkeypatch):
    monkeypatch.setattr(limits, "TRACE_STEPS", 30)
    trace = narrate("S[F=?x] -> S[F=?x] S[F=?x] | 'a'", "a a a a a a")
    assert len(trace.steps) <= 30
    assert "stops after 30" in trace.notes[-1]


def test_the_first_step_draws_the_words_with_their_entries():
    trace = narrate(AGREEMENT, "these sheep sleep")
    figures = trace.panels["entries"].drawing.figures
    assert trace.steps[0].changes.keys() == {f"entries/w{i}" for i in range(3)}
    texts = [shape.text for shape in figures["w1"] if isinstance(shape, Label)]
    assert texts == ["sheep", "N", "NUM", "sg", "or", "N", "NUM", "pl"]


def test_feedback_names_the_binding_that_was_forgotten():
    asked = questions(narrate(AGREEMENT, "these sheep sleep", with_questions=True))
    question = next(q for q in asked if "N[NUM=pl] and N[NUM=sg]" in plain(q.prompt))
    assert "?n is already bound to pl: 'these' is NUM=pl" in question.options[0].feedback

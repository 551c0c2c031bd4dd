import pytest

from parsing import InputError
from parsing.catalogue.fields import CHOICES
from parsing.catalogue.lessons import lesson, view_of
from parsing.learning.graph.trainers import TRAINERS
from parsing.lessons.perceptron.narrator import narrate_training
from parsing.trees.formats.reading import read_treebank
from tests.lessons.replay import SOUND, check, final, questions, said, states

OWLS = "(S (N owls) (V hoot))\n(S (N voles) (V hoot))\n(S (N owls) (V hunt))"


def traced(page, **fields):
    return check(lesson(view_of(page, {"mode": "predict", **fields})).trace)


@pytest.mark.parametrize("annotation", CHOICES["annotation"])
@pytest.mark.parametrize("siblings", ["all", "1"])
def test_counting_the_sample(annotation, siblings):
    trace = traced("pcfg", annotation=annotation, siblings=siblings, smoothing="0,5")
    assert any("^" in said(step) for step in trace.steps) == (annotation != "none")
    assert questions(trace)


def test_counts_are_divided():
    trace = traced("pcfg", bank="own", own_phrases=OWLS, unknown="none")
    assert any("N → 'owls' has now been seen 2 times" in said(step) for step in trace.steps)
    shares = {i.parts for _, state in states(trace) for k, i in state.items() if "shares" in k}
    assert ("N → 'owls'", "2", "2", "0.6667") in shares


@pytest.mark.parametrize("sums", ["sentence", "em"])
@pytest.mark.parametrize("name", SOUND)
def test_inside_outside_on_every_sample(name, sums):
    trace = traced(
        "inside_outside",
        grammar=SOUND[name].text,
        sentence=SOUND[name].sentences[0],
        sums=sums,
        rounds=3,
    )
    assert len(trace.steps) > 3


def test_em_says_which_sentences_it_cannot_use():
    trace = traced(
        "inside_outside",
        grammar="S -> 'a' S | 'b'",
        sentence="b",
        sums="em",
        corpus="a a b\nb a\na b",
    )
    assert "line 2" in trace.notes[1]
    assert final(trace, "rules")["0"].parts == ("S → 'a' S", "0.6", "3")


@pytest.mark.parametrize("bank", ["english", "german"])
@pytest.mark.parametrize("trainer", TRAINERS)
def test_updates_of_every_trainer(trainer, bank):
    trace = traced("perceptron", trainer=trainer, bank=bank, first_sentence=3)
    assert said(trace.steps[0]).startswith("Sentence 3 ")
    assert questions(trace)


def test_an_update_names_the_arcs_and_the_features_that_move():
    trees = read_treebank("1 owls N 2 a\n2 hoot V 0 b\n\n1 owls N 2 a\n2 hoot V 0 b").dependencies
    trace = check(narrate_training(trees, "perceptron", "eisner"))
    step, state = next(pair for pair in states(trace) if pair[0].line == "move")
    assert said(step).startswith("hoot → owls was missed")
    assert "ROOT → owls took its place" in said(step)
    assert ("V → N, left", "0", "1") in [item.parts for item in state.values()]
    assert said(trace.steps[-1]) == "No weight changes."


@pytest.mark.parametrize("page", ["eisner", "spanning_tree"])
def test_an_arc_opens_the_features_behind_its_score(page):
    trace = traced(page, origin="model", words="Otters catch/VERB fish.")
    assert trace.result.heads == (2, 0, 2, 2)
    node = trace.nodes["2,1"]
    total = sum(float(weight.replace("−", "-")) for _, weight in node.rows)
    assert total == pytest.approx(float(node.text[0].split()[-1][:-1].replace("−", "-")), abs=0.1)


def test_a_pcfg_needs_phrase_trees():
    with pytest.raises(InputError, match="needs phrase trees"):
        traced("pcfg", bank="german")

"""The steps of Treebank and Evaluate, the cut tree, and the perceptron with tags alone."""

import pytest

from parsing import InputError, walk
from parsing.catalogue.lessons import lesson, view_of
from parsing.catalogue.topics import samples
from parsing.learning.graph.trainers import TRAINERS
from parsing.trace.trace import plain
from tests.exports.reading import svg_texts
from tests.lessons.replay import check, final, questions, right_answers, said, states

DUCKS = {"grammar": samples("grammar")["duck-eggs"].text, "sentence": "wild duck eggs"}
OWLS = {"bank": "own", "own_dependencies": "1 owls N 2 nsubj\n2 hoot V 0 root"}


def traced(page, **fields):
    return check(lesson(view_of(page, {"mode": "predict", **fields})).trace)


def scored(gold, predicted):
    return traced("evaluate", systems="files", gold=gold, predicted=predicted)


def story(trace):
    return " ".join(map(said, trace.steps))


def verdict(trace, words, answer):
    question = next(q for q in questions(trace) if words in plain(q.prompt))
    option = next(o for o in question.options if abs(float(o.label) - answer) <= o.slack)
    return option.right or option.feedback


@pytest.mark.parametrize("match", range(1, 351, 12))
def test_the_steps_make_each_arc_of_the_conversion_once(match):
    trace = traced("treebank", match=match)
    names = {
        name: figure[0].text
        for name, figure in trace.panels["arcs"].drawing.figures.items()
        if name[0] == "w"
    }
    arcs = [name for step in trace.steps for heading, name in step.events if heading == "Arcs"]
    assert sorted(arc.replace("“", "").replace("”", "") for arc in arcs) == sorted(
        f"{names[f'w{head}']} → {names[f'w{word}']}"
        for word, head in enumerate(trace.arcs.heads, 1)
    )
    assert final(trace, "tree").keys() == trace.panels["tree"].drawing.figures.keys()


@pytest.mark.parametrize(
    ("tree", "says"),
    [
        ("(N owl)", "the last arc is ROOT → owl"),
        ("(S (NP the owl) (VP hoots))", "the last arc is ROOT → hoots"),
        ("(VP (V a) (NP-HD (N b)))", "is NP, because that is marked as the head"),
        ("(XP (Y a) (X a))", "the arc a₂ → a₁"),
        ("(ROOT (S (V go)) (S (V stop)))", "the arc go → stop"),
        ("(S (NP (-NONE- *)) (VP (V go) (X )))", "Whatever is not spoken is left out"),
    ],
)
def test_any_tree_is_converted(tree, says):
    assert says in story(traced("treebank", bank="own", own_phrases=tree))


def test_the_steps_are_of_the_tree_that_the_page_shows():
    assert traced("treebank", only="traces").arcs.words[:3] == ("What", "is", "Tim")
    assert traced("treebank", **OWLS).result.heads == (2, 0)
    assert "hoot → owls" in right_answers(questions(traced("treebank", **OWLS))[0])
    with pytest.raises(InputError, match="No tree matches"):
        traced("treebank", query="zzz")


@pytest.mark.parametrize("systems", ["phrases", "dependencies"])
@pytest.mark.parametrize("match", range(1, 6))
def test_the_tally_of_the_steps_gives_the_figures_of_the_evaluation(systems, match):
    trace = traced("evaluate", systems=systems, match=match)
    tally = [float(item.parts[1].rstrip("%")) for item in final(trace, "counts").values()]
    if systems == "phrases":
        gold, proposed, matched, *figures = tally
        shares = [matched / proposed, matched / gold, 2 * matched / (gold + proposed)]
    else:
        words, heads, labelled, *figures = tally
        shares = [heads / words, labelled / words]
    assert figures == pytest.approx([100 * share for share in shares], abs=0.051)
    assert min(figures) < 100


def test_a_bracket_matches_only_once_and_a_failed_parse_has_none():
    trace = scored("(S (NP (N a)) (V b))", "(S (NP (NP (N a))) (V b))")
    assert "can match only once" in story(trace)
    assert trace.summary == "Precision 66.7%, recall 100%, F1 80%"
    assert scored("(S (NP (N a)) (V b))", "(())").summary == "Precision 0%, recall 0%, F1 0%"


def test_slips_in_parseval_are_named():
    trace = traced("evaluate", systems="example")
    assert verdict(trace, "precision", 0.75) is verdict(trace, "precision", 75) is True
    assert "swapped precision and recall" in verdict(trace, "precision", 60)
    assert "plain mean of 3/4 and 3/5" in verdict(trace, "F1", 0.675)
    assert "5 tags" in verdict(trace, "How many brackets", 10)


def test_slips_in_attachment_scores_are_named():
    gold = "1 a 2 x\n2 b 0 root\n3 c 2 y\n4 d 2 z\n5 e 4 z\n6 f 4 z\n7 g 4 z"
    trace = scored(gold, gold.replace("a 2 x", "a 2 y").replace("e 4", "e 2").replace("f 4", "f 2"))
    assert trace.summary == "UAS 71.4%, LAS 57.1%"
    assert "leave out “e” and “f”" in verdict(trace, "LAS", 6 / 7)
    assert "label of “a”" in verdict(trace, "UAS", 4 / 7)


def test_arcs_over_other_words_are_not_paired():
    with pytest.raises(InputError, match="cut sentence 1 into different words"):
        scored("1 do 0 root\n2 n't 1 x", "1 don't 0 root")


def test_the_tree_is_cut_over_the_words_of_each_step():
    trace = traced("inside_outside", **DUCKS)
    figures = trace.panels["cut"].drawing.figures
    for step, state in states(trace):
        (cut,) = [key[4:] for key in state if key.startswith("cut/inside")]
        corners = figures[cut][0].data.strip("MZ").split("L")
        right, _, left = (float(corner.split(",")[0]) for corner in corners)
        under = [figures[f"w{i}"][0].text for i in range(3) if left < figures[f"w{i}"][0].x < right]
        assert " over “" not in said(step) or f" over “{' '.join(under)}”" in said(step)


def test_the_cut_tree_is_exported_with_its_numbers():
    texts = list(map(said, traced("inside_outside", **DUCKS).steps))
    step = texts.index("N over “wild duck” has the posterior 0.05 × 0.08 ÷ 0.016 = 0.25.") + 1
    drawn = svg_texts(walk("inside_outside", step=step, **DUCKS).export("svg", panel="cut"))
    assert set(drawn) == {"NP", "N", "wild", "duck", "eggs", "inside 0.05", "outside 0.08"}


def test_a_question_on_a_sum_does_not_show_its_answer_and_names_the_slips():
    trace = traced("inside_outside", **DUCKS)
    words = "outside probability of N over “wild duck”"
    question = next(q for q in questions(trace) if words in plain(q.prompt))
    assert question.changes["cut/outside0,2"].parts == ("outside ?",)
    assert not any(key.startswith("chart/") for key in question.changes)
    prompts = " ".join(plain(question.prompt) for question in questions(trace))
    assert "Adj over “wild”? Remember that the inside of N over “duck” was 0.5 and" in prompts
    assert "the inside of N over “eggs”, 0.2" in verdict(trace, words, 0.4)
    assert "its own inside, 0.05" in verdict(trace, words, 0.004)


@pytest.mark.parametrize("trainer", TRAINERS)
def test_every_trainer_learns_from_tags_alone(trainer):
    trace = traced("perceptron", trainer=trainer, arc_features="tags", first_sentence=2)
    assert "Its weight becomes" in story(trace)


@pytest.mark.parametrize(
    ("weights", "says"),
    [
        ("V -> N, left: 1\nV N 2", "Line 2: “V N 2” is not a starting weight"),
        ("V -> N, left: 1\nV → N left 2", "Line 2: “V → N, left” has a starting weight already"),
        ("V -> N, left: much", "Line 1: “much” is not a number"),
    ],
)
def test_bad_starting_weights_are_refused(weights, says):
    with pytest.raises(InputError, match=says):
        traced("perceptron", arc_features="tags", start_weights=weights, **OWLS)


@pytest.mark.parametrize(
    ("kind", "prompt"),
    [
        ("parseval", "Which of these brackets"),
        ("attachment-scores", "Which of these words"),
        ("rule-estimation", "Which of these rules"),
        ("perceptron", "Which of these weights"),
    ],
)
def test_an_option_that_was_left_out_links_to_its_own_step(kind, prompt):
    trace = lesson(view_of("practice", {"kind": kind, "level": 2})).trace
    asked = [question for question in questions(trace) if prompt in plain(question.prompt)]
    options = [option for question in asked for option in question.options if option.right]
    assert options
    for option in options:
        assert said(trace.steps[option.step]).lstrip("“").startswith(option.label)

from itertools import pairwise

import pytest

from parsing import InputError, cky, read_grammar
from parsing.grammar.analysis import shortest_derivations
from parsing.lessons.derivations.narrator import narrate_derivations
from parsing.lessons.earley.narrator import narrate_earley
from parsing.lessons.normal_form.narrator import narrate_normal_form
from parsing.lessons.top_down.narrator import narrate_top_down
from parsing.support import limits
from parsing.trace.drawing.figures import Label
from tests.lessons.replay import SOUND, check, final, names_in, said
from tests.oracles import grammars


def sample(name):
    return cky(read_grammar(SOUND[name].text), SOUND[name].sentences[0])


def labels_at(trace, panel, index):
    """Return the texts that a picture shows at a step, in sorted order."""
    items = {key: item for step in trace.steps[: index + 1] for key, item in step.changes.items()}
    figures = trace.panels[panel].drawing.figures
    shapes = (shape for name in figures if items.get(f"{panel}/{name}") for shape in figures[name])
    return sorted(shape.text for shape in shapes if isinstance(shape, Label))


@pytest.mark.parametrize("name", SOUND)
def test_every_sample_ends_in_a_parse(name):
    parses = sample(name)
    assert said(check(narrate_earley(parses)).steps[-1]).startswith("That is ")
    assert check(narrate_top_down(parses)).steps[-1].line == "accept"
    derived = check(narrate_derivations(parses))
    for side in ("left", "right"):
        assert list(final(derived, side).values())[-1].parts == (f"⇒ {SOUND[name].sentences[0]}",)
    assert "The normal form has" in said(check(narrate_normal_form(parses)).steps[-1])


@pytest.mark.parametrize("seed", range(40))
def test_any_grammar_can_be_narrated(seed, monkeypatch):
    monkeypatch.setattr(limits, "PAGE_MOVES", 80)
    grammar = read_grammar(grammars.as_text(grammars.random_rules(seed), weighted=seed % 2))
    for words in grammars.sentences(2):
        parses = cky(grammar, words)
        everything, useful = (
            final(check(narrate_earley(parses, only)), "chart") for only in (False, True)
        )
        standing = [item.parts[:3] for item in everything.values() if item.look != "dropped"]
        assert sorted(standing) == sorted(item.parts[:3] for item in useful.values())
        trace = check(narrate_top_down(parses))
        assert trace.notes or (trace.steps[-1].line == "accept") == bool(parses)
        if parses:
            check(narrate_derivations(parses, 2))
    if "S" in shortest_derivations(grammar):
        trace = check(narrate_normal_form(parses))
        assert trace.summary.endswith(f" {len(final(trace, 'rules'))}")


def test_long_traces_are_shortened_and_say_so(monkeypatch):
    monkeypatch.setattr(limits, "TRACE_STEPS", 55)
    assert "those in a parse" in check(narrate_earley(sample("attachment"))).notes[0]
    monkeypatch.setattr(limits, "TRACE_STEPS", 9)
    assert "stops after 9" in check(narrate_earley(sample("attachment"))).notes[1]
    monkeypatch.setattr(limits, "PAGE_RULES", 5)
    assert len(check(narrate_normal_form(sample("empty-rules"))).steps) == 8


def test_each_parser_draws_something_at_its_first_step():
    parses = sample("first-grammar")
    assert labels_at(narrate_top_down(parses), "tree", 0) == ["?", "S", "owls hunt voles"]
    assert "voles" in labels_at(narrate_derivations(parses), "left-tree", 0)
    first = narrate_earley(parses).steps[0].changes
    assert first["chart/0/0"].parts[:3] == ("1", "S → • NP VP", "[0]")
    assert "chart/0/0" not in narrate_earley(parses, with_questions=True).steps[0].changes


def test_the_tree_follows_the_stages_of_the_normal_form():
    trace = check(narrate_normal_form(sample("three-children")))
    shown = [set(labels_at(trace, "tree", step)) for step in range(len(trace.steps))]
    assert [sorted(new ^ old) for old, new in pairwise(shown) if new != old] == [
        ["AND"],
        ["NP_AND"],
        ["V"],
    ]
    assert "tree" not in narrate_normal_form(cky(read_grammar("S -> 'a'"), "b")).panels


@pytest.mark.parametrize(
    ("sentence", "reason"),
    [("a c", "'b' is needed, but the next word is “c”."), ("c c", "S cannot start with “c”.")],
)
def test_a_dead_end_names_the_word_that_does_not_fit(sentence, reason):
    trace = narrate_top_down(cky(read_grammar("S -> 'a' 'b'"), sentence))
    assert f"Dead end: {reason}" in map(said, trace.steps)


def test_without_a_parse_there_is_nothing_to_derive():
    with pytest.raises(InputError, match="nothing to derive"):
        narrate_derivations(cky(read_grammar("S -> 'a'"), "b"))


def test_a_wide_tree_is_shown_once_for_both_derivations():
    parses = cky(read_grammar("S -> W S | W\nW -> 'nightingale'"), "nightingale " * 8)
    trace = check(narrate_derivations(parses))
    assert names_in(trace.scenes[0]) == {"tree", "left", "right", "code"}
    assert {item.look for slot, item in final(trace, "tree").items() if slot[0] == "e"} == {"kept"}

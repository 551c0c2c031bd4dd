import pytest

from parsing import cky, read_grammar
from parsing.catalogue.topics import samples
from parsing.lessons.shift_reduce.narrator import narrate_shift_reduce
from parsing.support import limits
from tests.lessons.replay import SOUND, check, final, said, states
from tests.oracles import grammars


def narrate(name, mode, sentence=None, rank=1):
    sample = samples("grammar")[name]
    parses = cky(read_grammar(sample.text), sentence or sample.sentences[0])
    return check(narrate_shift_reduce(parses, mode, rank))


@pytest.mark.parametrize("mode", ["follow", "backtracking"])
@pytest.mark.parametrize("name", SOUND)
def test_every_sample_is_accepted(name, mode):
    trace = narrate(name, mode)
    assert trace.steps[-1].line == "accept"
    assert (len(final(trace, "stack")), final(trace, "buffer")) == (1, {})


@pytest.mark.parametrize("mode", ["follow", "greedy", "backtracking"])
@pytest.mark.parametrize("seed", range(25))
def test_the_forest_is_what_the_moves_not_undone_have_built(seed, mode, monkeypatch):
    monkeypatch.setattr(limits, "PAGE_MOVES", 60)
    grammar = read_grammar(grammars.as_text(grammars.random_rules(seed)))
    for words in grammars.sentences(2):
        for _, state in states(check(narrate_shift_reduce(cky(grammar, words), mode))):
            standing = [k for k, item in state.items() if k.startswith("moves/") and not item.look]
            drawn = [k for k, item in state.items() if k.startswith("forest/n") and not item.look]
            assert len(standing) == len(drawn)


def test_the_chosen_parse_is_followed():
    for rank, rule in ((1, "VP → VP PP"), (2, "NP → NP PP")):
        moves = final(narrate("attachment", "follow", rank=rank), "moves").values()
        assert [move.parts[0] for move in moves if move.parts[0].endswith("P PP")] == [rule]


def test_greedy_shows_the_conflict_and_the_dead_end():
    lines = [said(step) for step in narrate("garden-path", "greedy").steps]
    assert any("reduce-reduce conflict: it could also reduce Part → 'hunted'" in s for s in lines)
    assert lines[-2] == "Dead end: the buffer is empty, and no rule reduces S VP to S."
    assert "does have a parse" in lines[-1]


def test_backtracking_shows_the_undo():
    lines = [said(step) for step in narrate("garden-path", "backtracking").steps]
    assert "Undo reduce V → 'hunted'. Next, try to reduce Part → 'hunted'." in lines


def test_an_exhausted_search_and_a_cut_one_are_told_apart(monkeypatch):
    assert "Every move has been tried" in said(
        narrate("garden-path", "backtracking", "the vole").steps[-1]
    )
    monkeypatch.setattr(limits, "PAGE_MOVES", 5)
    assert narrate("garden-path", "backtracking").notes == ["The run stops after 5 steps."]


def marked_at(trace, words):
    """The rules and the words of the buffer that are marked at the first step with these words."""
    step, state = next(pair for pair in states(trace) if words in said(pair[0]))
    keys = [key for key in step.marks if key.startswith(("grammar/", "buffer/"))]
    return {state[key].parts[0]: step.marks[key] for key in keys}


def test_the_moves_that_a_sentence_names_are_marked():
    assert marked_at(narrate("garden-path", "backtracking"), "Undo reduce V → 'hunted'") == {
        "V → 'hunted'": "rejected",
        "Part → 'hunted'": "built",
    }
    assert marked_at(narrate("attachment", "follow"), "could also shift “with”") == {
        "VP → V NP": "built",
        "with": "rejected",
    }

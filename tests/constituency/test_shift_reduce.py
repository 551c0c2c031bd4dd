import math
from itertools import islice

import pytest

from parsing import cky, read_grammar
from parsing.constituency.shift_reduce import Machine, backtrack, follow, greedy
from tests.oracles import grammars

ROLES = "S -> Subj V Obj\nSubj -> N\nObj -> N\nN -> 'owls' | 'mice'\nV -> 'hunt'"


def machine(text, sentence):
    return Machine(read_grammar(text), sentence.split())


def accepted(events):
    return [str(event.stack.tree) for event in events if event.kind == "accept"]


def test_backtracking_finds_exactly_the_enumerated_trees():
    compared = 0
    for seed in range(120):
        rules = grammars.random_rules(seed)
        grammar = read_grammar(grammars.as_text(rules))
        counter = grammars.height_limited_sum(rules, counting=True)
        for words in grammars.sentences(3):
            events = list(islice(backtrack(Machine(grammar, words)), 500))
            count = grammars.count(counter, words)
            if len(events) < 500 and count < math.inf:
                assert sorted(accepted(events)) == sorted(grammars.trees(rules, words))
                compared += 1
            elif len(events) < 500:
                assert accepted(events)
    assert compared > 1200


@pytest.mark.parametrize("seed", range(60))
def test_following_rebuilds_any_parse_and_greedy_ends(seed):
    grammar = read_grammar(grammars.as_text(grammars.random_rules(seed)))
    for words in grammars.sentences(3):
        parses = cky(grammar, words)
        for parse in parses.best(3):
            *_, last = follow(Machine(grammar, words), parse.tree)
            assert last.stack.tree == parse.tree
            assert last.stack.log_weight == pytest.approx(parse.log_weight)
        *_, last = greedy(Machine(grammar, words))
        assert last.kind in ("stuck", "loop") or (last.kind == "accept" and parses)


def test_greedy_meets_a_conflict_and_a_dead_end():
    events = list(greedy(machine(ROLES, "owls hunt mice")))
    assert events[-1].kind == "stuck"
    assert [item.symbol for item in events[-1].stack.items()] == ["Subj", "V", "Subj"]
    assert [str(move) for move in events[-2].others] == ["Obj → N"]


def test_backtracking_undoes_the_wrong_move():
    events = list(backtrack(machine(ROLES, "owls hunt mice")))
    kinds = [event.kind for event in events]
    wrong = kinds.index("hopeless")
    assert (kinds[wrong + 1], str(events[wrong + 1].move)) == ("undo", "Subj → N")
    assert accepted(events) == ["(S (Subj (N owls)) (V hunt) (Obj (N mice)))"]


@pytest.mark.parametrize(
    ("text", "sentence", "parses"),
    [
        ("S -> E S 'a' | 'b'\nE -> ε", "b a a a", True),
        ("S -> E S 'a' | 'b'\nE -> ε", "a b", False),
        ("S -> E S | 'b'\nE -> ε", "b b", False),
        ("S -> S S | 'a' | ε", "a a", True),
        ("A -> B | 'a'\nB -> A", "a a", False),
    ],
)
def test_backtracking_ends_despite_cycles_and_empty_rules(text, sentence, parses):
    assert bool(accepted(backtrack(machine(text, sentence)))) == parses


def test_greedy_uses_an_empty_rule_when_the_next_word_needs_it():
    text = "S -> D N\nD -> 'the' | ε\nN -> 'owls'"
    assert accepted(greedy(machine(text, "owls"))) == ["(S (D ) (N owls))"]
    assert accepted(greedy(machine(text, "the owls"))) == ["(S (D the) (N owls))"]

import math
import random
from itertools import islice

import numpy as np
import pytest

from parsing import InputError
from parsing.formalisms.filtering.notation import read_filtering_grammar
from parsing.formalisms.filtering.search import search
from parsing.formalisms.filtering.tree_pairs import count_pairs, ranked_pairs
from parsing.support import limits
from parsing.trees.dependency import arcs_of
from tests.oracles import filtering
from tests.oracles.dependencies import is_projective, tree_score

UNCAPPED = 10**9


def named(pair):
    return tuple((n.label, n.i, n.j, n.exposure.name[0]) for n in pair.phrases.nodes), pair.heads


def cases(seed, **options):
    rng, rules = random.Random(seed), filtering.random_rules(seed, **options)
    grammar = read_filtering_grammar(filtering.as_text(rules))
    for n in (1, 2, 3, 3, 4, 4):
        words = tuple(rng.choices("ab", k=n))
        scores = np.array([[rng.uniform(-4, 4) for _ in range(n + 1)] for _ in range(n + 1)])
        yield rules, grammar, words, scores


def test_the_pairs_are_those_that_the_constraints_license_and_a_star_finds_the_best():
    seen = 0
    for rules, grammar, words, scores in (case for seed in range(50) for case in cases(seed)):
        expected = filtering.pairs(rules, words)
        whole = search(grammar, words, cap=UNCAPPED, logged=True, to_the_end=True)
        found = list(ranked_pairs(whole))
        assert sorted(map(named, found)) == sorted(expected)
        assert count_pairs(whole) == len(expected)
        assert all(set(arcs_of(pair.heads)) <= set(pair.phrases.allowed()) for pair in found)
        totals = {key: math.log(w) + tree_score(scores, key[1]) for key, w in expected.items()}
        result = search(grammar, words, scores, cap=UNCAPPED)
        assert (bool(result.best), result.findings) == (bool(expected), [])
        if best := result.best:
            assert best.score == pytest.approx(max(totals.values()))
            assert best.score == pytest.approx(totals[named(best)])
            assert best.score == pytest.approx(result.record.score + result.best_arcs_total)
        ranked = ranked_pairs(search(grammar, words, scores, logged=True, to_the_end=True))
        assert [pair.score for pair in ranked] == pytest.approx(sorted(totals.values())[::-1])
        seen += len(expected)
    assert seen > 2000


def test_one_exposed_child_a_rule_gives_one_projective_tree_for_each_phrase_tree():
    seen = 0
    for _, grammar, words, _ in (case for seed in range(40) for case in cases(seed, one_head=True)):
        found = list(
            islice(ranked_pairs(search(grammar, words * 2, logged=True, to_the_end=True)), 200)
        )
        assert all(is_projective(pair.heads) for pair in found)
        assert len({named(pair)[0] for pair in found}) == len(found)
        seen += len(found)
    assert seen > 500


def test_a_cap_that_costs_the_best_parse_says_so():
    harmed = 0
    for _, grammar, words, scores in (case for seed in range(80) for case in cases(seed)):
        exact, capped = (search(grammar, words, scores, cap=cap) for cap in (UNCAPPED, 1))
        if exact.best and (not capped.best or capped.best.score < exact.best.score - 1e-9):
            harmed += 1
            assert "may have cost" in capped.findings[0].message
    assert harmed > 3


def test_a_unary_cycle_gives_infinitely_many_pairs_and_a_best_one():
    grammar = read_filtering_grammar("S -> A [1]\nA -> S [0.5] | 'a' [0.5]")
    found = search(grammar, ["a"], logged=True, to_the_end=True)
    assert (count_pairs(found), str(found.best.phrases.tree())) == (math.inf, "(S (A a))")


def test_a_search_that_explodes_is_stopped(monkeypatch):
    monkeypatch.setattr(limits, "FILTERING_ARCS", limits.Limit(2000, "items"))
    grammar = read_filtering_grammar("S -> S* S* | S* S | S S* | 'a'")
    with pytest.raises(InputError, match="limit of 2,000 items"):
        search(grammar, ["a"] * 14, to_the_end=True)

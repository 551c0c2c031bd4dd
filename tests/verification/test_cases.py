"""The inputs, their expected answers and the verdicts, held to enumeration."""

import itertools
import math
from random import Random

import numpy as np
import pytest

from parsing.verification.algorithms import task_of
from parsing.verification.cases import Trial
from parsing.verification.evidence import explains, fails_only_if
from parsing.verification.oracles.cases import TreeCase
from parsing.verification.oracles.spelling import read_moves
from parsing.verification.outcome import Outcome
from tests.oracles import grammars, transitions
from tests.oracles.dependencies import all_trees, tree_score

each_root_mode = pytest.mark.parametrize("single_root", [True, False])


def drawn(algorithm, lengths, count=8, single_root=True):
    task, random = task_of(algorithm, single_root=single_root), Random(1)
    return [case for n in lengths for case in task.draw(random, n, count)]


@each_root_mode
@pytest.mark.parametrize("algorithm", ["mst", "eisner"])
def test_just_the_best_trees_are_accepted(algorithm, single_root):
    for case in drawn(algorithm, (1, 2, 3), single_root=single_root):
        n, scores = len(case.words), case.arguments()["scores"]
        trees = all_trees(n, single_root=single_root, projective=algorithm == "eisner")
        top = max(tree_score(scores, heads) for heads in trees)
        best = [heads for heads in trees if tree_score(scores, heads) > top - 1e-9]
        answers = map(list, itertools.product(range(n + 1), repeat=n))
        assert [heads for heads in answers if not case.judge(heads)] == best
        assert case.expected in best
        assert case.has_ties == (len(best) > 1)
        assert not case.judge((-1, *map(float, case.expected)))
        assert case.judge([*case.expected, 0, 0]).kind == "shape"


@pytest.mark.parametrize(("algorithm", "combine"), [("cky", max), ("inside", sum)])
def test_probabilities_are_those_of_enumeration(algorithm, combine):
    cases = drawn(algorithm, (1, 2, 3))
    for case in cases:
        rules = {(left, right): p for left, right, p in case.arguments()["rules"]}
        expected = combine([0, *grammars.trees(rules, case.words).values()])
        assert math.isclose(case.expected, expected, rel_tol=1e-9)
        assert not case.judge(float(np.float32(expected)))
        assert case.judge(expected * 1.001 or 1e-300)
    assert any(case.expected == 0 for case in cases)
    assert any(0 < case.expected < 1e-9 for case in cases)


@each_root_mode
@pytest.mark.parametrize("system", ["arc-standard", "arc-eager"])
def test_just_the_legal_moves_that_build_the_tree_are_accepted(system, single_root):
    cases = drawn(system, [3], single_root=single_root)
    trees = all_trees(3, single_root=single_root, projective=True)
    assert sorted(list(case.heads) for case in cases) == trees
    runs = [([], transitions.start(3))]
    for moves, state in runs:
        following = transitions.successors(system, state)
        runs += [([*moves, move], after) for move, after in following.items()]
        for case in cases:
            built = state[2] == {(head, word) for word, head in enumerate(case.heads, 1)}
            assert (case.judge(moves) is None) == built
            for move in {"SHIFT", "LEFT-ARC", "RIGHT-ARC", "REDUCE"} - following.keys():
                assert case.judge([*moves, move])


def test_the_spellings_of_moves():
    spellings = {
        "SHIFT": ["sh", "S", "Shift", ("shift", None)],
        "LEFT-ARC": ["LA", "left_arc", "LEFTARC", "Left-Arc(det)", "l", "reduce-left", ["la", "s"]],
        "RIGHT-ARC": ["RA", "RIGHT-ARC:root", "right", "arc_right", {"move": "rarc"}],
        "REDUCE": ["RE", "reduce", "R"],
        None: ["swap", "last", 0, ""],
    }
    moves = [move for names in spellings.values() for move in names]
    actions = [action for action, names in spellings.items() for _ in names]
    assert read_moves("arc-eager", moves) == actions
    assert read_moves("arc-eager", ["S", "L", "R"]) == ["SHIFT", "LEFT-ARC", "RIGHT-ARC"]


def test_a_lucky_input_or_two_name_no_mistake():
    cases = drawn("arc-eager", [4])

    def trials(wrong):
        answers = [[] if case in wrong else case.expected for case in cases]
        return [
            Trial(case, Outcome(answer, "", "", (), "", (), 0), case.judge(answer))
            for case, answer in zip(cases, answers, strict=True)
        ]

    assert not explains(trials(cases[:2]), lambda case, answer: True)
    assert explains(trials(cases[:3]), lambda case, answer: True)
    assert not explains(trials(cases[:3]), lambda case, answer: case != cases[-1])
    assert not fails_only_if(trials(cases[:3]), lambda case: case in cases[:20])
    assert fails_only_if(trials(cases[:6]), lambda case: case in cases[:6])


def test_the_first_move_that_loses_the_tree_is_explained():
    fault = TreeCase((0, 1), "arc-standard").judge(["SH", "RA", "SH", "RA"])
    assert fault.message == (
        "With the stack [ROOT a] and the buffer [b], move 2 (RIGHT-ARC) leaves no way to add a → b."
    )

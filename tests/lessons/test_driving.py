"""Driving accepts exactly the moves from which the goal can still be reached."""

import pytest

from parsing import InputError, cky, read_grammar
from parsing.catalogue.topics import samples
from parsing.lessons.shift_reduce.driving import drive_shift_reduce
from parsing.lessons.transitions.driving import drive_transitions
from parsing.trace.trace import plain
from parsing.trees.dependency import DependencyTree
from parsing.trees.formats.brackets import read_tree
from tests.oracles import dependencies, grammars, transitions


def tree_of(heads):
    return DependencyTree(tuple("abcdefg"[: len(heads)]), tuple(heads), ("",) * len(heads))


@pytest.mark.parametrize("system", ["arc-standard", "arc-eager"])
@pytest.mark.parametrize("n", [1, 2, 3, 4, 5])
def test_transitions_agree_with_exhaustive_search(system, n):
    for heads in dependencies.all_trees(n, single_root=False, projective=True):
        gold = frozenset((head, word) for word, head in enumerate(heads, 1))
        drive = drive_transitions(system, tree_of(heads)).drive
        pending = [(transitions.start(n), 0, 0)]
        while pending:
            state, number, depth = pending.pop()
            position, legal = drive.positions[number], transitions.successors(system, state)
            assert (not position.choices) == (state[2] == gold)
            if not position.choices:
                continue
            assert {choice.label for choice in position.choices} == set(legal)
            assert set(position.illegal) == set(drive.moves) - set(legal)
            for label, step, target, *_ in position.choices:
                ahead = transitions.outcomes(system, legal[label])
                assert (target is not None) == (gold in ahead), (heads, state, label)
                assert f"moves/{depth}" in step.changes
                if target is not None:
                    pending.append((legal[label], target, depth + 1))
                    continue
                # No way on builds a blamed arc without first building a wrong one.
                blamed = {(heads[int(k[6:]) - 1], int(k[6:])) for k in step.marks if "arcs/" in k}
                assert blamed
                assert not any(arcs & blamed for arcs in ahead if arcs <= gold)


def moves_of(tree):
    for node in tree.bottom_up():
        if isinstance(node, str):
            yield "shift"
        else:
            rhs = [f"'{c}'" if isinstance(c, str) else c.label for c in node.children]
            yield f"reduce {node.label} → {' '.join(rhs) or 'ε'}"


def ways_to_the_goal(drive, number=0):
    choices = drive.positions[number].choices
    return [()] * (not choices) + [
        (label, *rest)
        for label, _, target, *_ in choices
        if target is not None
        for rest in ways_to_the_goal(drive, target)
    ]


@pytest.mark.parametrize("seed", range(60))
def test_the_ways_through_shift_reduce_are_the_parses(seed):
    rules = grammars.random_rules(seed)
    grammar = read_grammar(grammars.as_text(rules))
    for words in grammars.sentences(3):
        parses = cky(grammar, words)
        if not parses:
            with pytest.raises(InputError, match="no parse to drive to"):
                drive_shift_reduce(parses, None)
        elif parses.count > 100:
            trace = drive_shift_reduce(parses, 1 if parses.count < 1e6 else None)
            assert ways_to_the_goal(trace.drive) == [tuple(moves_of(parses.best()[0].tree))]
        else:
            expected = {tuple(moves_of(read_tree(t))) for t in grammars.trees(rules, words)}
            found = set(ways_to_the_goal(drive_shift_reduce(parses, None).drive))
            assert found == expected


def drive(trace, *labels):
    position = trace.drive.positions[0]
    for label in labels:
        _, step, target, *_ = next(choice for choice in position.choices if choice.label == label)
        position = None if target is None else trace.drive.positions[target]
    return plain(step.text), position


def test_a_lost_constituent_is_named():
    grammar = read_grammar(samples("grammar")["attachment"].text)
    parses = cky(grammar, "we watched the owl with binoculars")
    moves = ["shift", "reduce NP → 'we'", "shift", "reduce V → 'watched'", "shift"]
    moves += ["reduce D → 'the'", "shift", "reduce N → 'owl'", "reduce NP → D N"]
    anything = drive_shift_reduce(parses, None)
    assert drive(anything, *moves, "shift")[1]
    assert drive(anything, *moves, "reduce VP → V NP")[1]
    text, position = drive(anything, *moves, "reduce VP → V NP", "reduce S → NP VP")
    assert position is None
    assert "You lost VP over “watched the owl with binoculars”" in text
    text, position = drive(drive_shift_reduce(parses, 2), *moves, "reduce VP → V NP")
    assert position is None
    assert "You lost NP over “the owl with binoculars”" in text


def test_a_lost_arc_is_named_and_a_crossing_tree_refused():
    trace = drive_transitions("arc-standard", tree_of([2, 0, 2]))
    text, position = drive(trace, "SHIFT", "SHIFT", "LEFT-ARC", "RIGHT-ARC")
    assert (text, position) == ("RIGHT-ARC loses b → c: “b” leaves the stack too early.", None)
    assert drive(trace, "SHIFT", "SHIFT", "SHIFT")[1], "the oracle would take LEFT-ARC first"
    with pytest.raises(InputError, match="not projective"):
        drive_transitions("arc-eager", tree_of([3, 0, 2]))

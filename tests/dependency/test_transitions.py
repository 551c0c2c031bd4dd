import pytest

from parsing.dependency.transitions import SYSTEMS, obstacles, oracle
from parsing.trees.dependency import DependencyTree
from tests.oracles.dependencies import all_trees, is_projective


def replay(system, actions, n):
    """The systems as the textbook states them."""
    stack, buffer, heads = [0], list(range(1, n + 1)), {}
    for action in actions:
        if action == "SHIFT":
            stack.append(buffer.pop(0))
        elif action == "REDUCE":
            assert stack.pop() in heads
        elif system == "arc-standard":
            dependent = stack.pop(-2 if action == "LEFT-ARC" else -1)
            heads[dependent] = stack[-1]
        elif action == "LEFT-ARC":
            assert stack[-1] not in heads
            heads[stack.pop()] = buffer[0]
        else:
            heads[buffer[0]] = stack[-1]
            stack.append(buffer.pop(0))
    return [heads.get(word) for word in range(1, n + 1)]


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("n", [1, 2, 3, 4, 5])
def test_the_oracle_builds_exactly_the_projective_trees(system, n):
    for heads in all_trees(n, single_root=False, projective=False):
        tree = DependencyTree(("w",) * n, tuple(heads), ("",) * n)
        actions = [transition.action for transition, _ in oracle(system, tree)]
        assert (replay(system, actions, n) == heads) == is_projective(heads)
        assert bool(obstacles(system, tree)) != is_projective(heads)


def test_crossing_arcs_are_named_and_repeated_words_told_apart():
    tree = DependencyTree(("a", "b", "a"), (3, 0, 2), ("",) * 3)
    assert obstacles("arc-eager", tree)[0].message.endswith("ROOT → b crosses a₃ → a₁.")

"""The oracles themselves, against figures known in closed form."""

import math

import pytest

from tests.oracles import grammars
from tests.oracles.dependencies import all_trees


@pytest.mark.parametrize("n", [1, 2, 3, 4, 5])
def test_dependency_trees_are_as_many_as_the_formulas_say(n):
    assert len(all_trees(n, single_root=False, projective=False)) == (n + 1) ** (n - 1)
    assert len(all_trees(n, single_root=True, projective=False)) == n ** (n - 1)
    assert len(all_trees(n, single_root=False, projective=True)) == math.comb(3 * n, n) / (
        2 * n + 1
    )
    assert len(all_trees(n, single_root=True, projective=True)) == math.comb(3 * n - 2, n - 1) / n


def test_bracketings_are_catalan_numbers():
    rules = {("S", ("S", "S")): 0.5, ("S", ("a",)): 0.5}
    counter = grammars.height_limited_sum(rules, counting=True)
    for n, catalan in enumerate([1, 1, 2, 5, 14], 1):
        assert len(grammars.trees(rules, ("a",) * n)) == catalan
        assert grammars.count(counter, ("a",) * n) == catalan

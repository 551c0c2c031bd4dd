"""Dependency trees by brute force. Nothing here uses the code that it checks."""

import itertools
import math
import random
from functools import cache


def ancestors(heads, word):
    found = []
    while word and len(found) <= len(heads):
        found.append(word := heads[word - 1])
    return found


def is_projective(heads):
    """Every head dominates each word between itself and its dependent."""
    return all(
        head in ancestors(heads, between)
        for dependent, head in enumerate(heads, 1)
        for between in range(min(head, dependent) + 1, max(head, dependent))
    )


@cache
def all_trees(n, *, single_root, projective):
    return [
        list(heads)
        for heads in itertools.product(range(n + 1), repeat=n)
        if all(0 in ancestors(heads, word) for word in range(1, n + 1))
        and (not single_root or heads.count(0) == 1)
        and (not projective or is_projective(heads))
    ]


def random_matrix(seed, n=None):
    """Small whole numbers for ties, fractions for none, and sometimes many forbidden arcs."""
    rng = random.Random(seed)
    size = (n or rng.randint(1, 5)) + 1
    forbidden, spread = rng.choice([0, 0, 0.2, 0.5]), rng.choice([2, 20, None])

    def score():
        if rng.random() < forbidden:
            return -math.inf
        return rng.randint(-spread, spread) if spread else rng.uniform(-5, 5)

    return [[score() for _ in range(size)] for _ in range(size)]


def tree_score(matrix, heads):
    return sum(matrix[head][dependent] for dependent, head in enumerate(heads, 1))

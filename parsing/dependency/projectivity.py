"""Crossing arcs. With ROOT before the first word, a tree is projective if it has none."""

from collections.abc import Sequence
from itertools import combinations

from parsing.support.findings import listed
from parsing.trees.dependency import Arc, arcs_of, show_arc, word_names


def crossings(heads: Sequence[int]) -> list[tuple[Arc, Arc]]:
    """Return each pair of arcs that cross."""
    spans = sorted((min(arc), max(arc), arc) for arc in arcs_of(heads))
    pairs = combinations(spans, 2)
    return [(one, other) for (s, t, one), (u, v, other) in pairs if s < u < t < v]


def show_crossings(words: Sequence[str], heads: Sequence[int]) -> str:
    """Describe the crossings, as in "ROOT → b crosses c → a". A projective tree has none."""
    pairs = crossings(heads)
    names = word_names(words) if pairs else []
    return listed([f"{show_arc(names, a)} crosses {show_arc(names, b)}" for a, b in pairs], 4)


def dependents_of(heads: Sequence[int]) -> list[list[int]]:
    """Return the dependents of ROOT and of each word, from left to right."""
    dependents: list[list[int]] = [[] for _ in range(len(heads) + 1)]
    for head, word in arcs_of(heads):
        dependents[head].append(word)
    return dependents


def descendants(heads: Sequence[int], top: int, without: int | None = None) -> list[int]:
    """Return the descendants of `top`, by level and from the left, except one word's subtree."""
    dependents, order, level = dependents_of(heads), [], [top]
    while level:
        level = sorted(word for head in level for word in dependents[head] if word != without)
        order += level
    return order


def gaps(heads: Sequence[int]) -> dict[Arc, int]:
    """Return each non-projective arc, with a word under it that its head does not dominate."""
    dependents = dependents_of(heads)
    # In a walk of the tree, a head's descendants are those that follow it up to its `last`.
    order, pending = [], [0]
    while pending:
        order.append(pending.pop())
        pending += dependents[order[-1]]
    rank = [0] * len(order)
    for place, word in enumerate(order):
        rank[word] = place
    last = rank.copy()
    for word in reversed(order[1:]):
        last[heads[word - 1]] = max(last[heads[word - 1]], last[word])
    found = {}
    for head, word in arcs_of(heads):
        between = range(min(head, word) + 1, max(head, word))
        for other in between:
            if not rank[head] <= rank[other] <= last[head]:
                found[head, word] = other
                break
    return found

"""Crossing arcs. With ROOT before the first word, a tree is projective if it has none."""

from collections.abc import Sequence
from itertools import combinations

from parsing.findings import listed
from parsing.trees.dependency import Arc, arcs_of, show_arc, word_names


def crossings(heads: Sequence[int]) -> list[tuple[Arc, Arc]]:
    spans = sorted((min(arc), max(arc), arc) for arc in arcs_of(heads))
    pairs = combinations(spans, 2)
    return [(one, other) for (s, t, one), (u, v, other) in pairs if s < u < t < v]


def show_crossings(words: Sequence[str], heads: Sequence[int]) -> str:
    """For example "ROOT → b crosses c → a". Empty for a projective tree."""
    pairs = crossings(heads)
    names = word_names(words) if pairs else []
    return listed([f"{show_arc(names, a)} crosses {show_arc(names, b)}" for a, b in pairs], 4)

"""A model that is small enough for paper: an arc's only feature is its two tags and its side."""

import re
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from parsing.learning.graph.features import Features, hash_columns
from parsing.learning.graph.templates import columns
from parsing.learning.graph.trainers import Learner
from parsing.support import limits
from parsing.support.findings import InputError, quote
from parsing.support.jit import Longs
from parsing.support.numerals import read_number
from parsing.trees.dependency import ROOT, Arc, DependencyTree

TEMPLATES = ("dir p-p c-p",)
_NO_TAG = "word"
_LONGEST_LINE = 200
_WEIGHT = re.compile(r"(\S+?) ?(?:→|->) ?(\S+?),? (left|right) ?[:= ] ?(\S.*)")


class TagPair(NamedTuple):
    head: str
    dependent: str
    side: str  # of the head, on which the dependent stands

    def __str__(self) -> str:
        return f"{self.head or _NO_TAG} → {self.dependent or _NO_TAG}, {self.side}"


def tag_pair(tree: DependencyTree, arc: Arc) -> TagPair:
    tags = (ROOT, *(tree.tags or tree.fine_tags or ("",) * len(tree.words)))
    return TagPair(tags[arc[0]], tags[arc[1]], "left" if arc[1] < arc[0] else "right")


def keys_of(features: Features, pairs: Iterable[TagPair]) -> Longs:
    """Return the key of each pair's feature, from a sentence of two words that has it."""
    keys = []
    for pair in pairs:
        head, dependent = (2, 1) if pair.side == "left" else (1, 2)
        tags = (pair.dependent, pair.head) if pair.side == "left" else (pair.head, pair.dependent)
        codes = hash_columns(columns(DependencyTree(("", ""), (), (), tags=tags)))
        keys.append(features.keys(codes, np.array([head]), np.array([dependent])).keys[0])
    return np.array(keys, np.int64)


def read_weights(text: str) -> dict[TagPair, float]:
    """Read a weight from each line, as in "V -> N, left: 2"."""
    weights: dict[TagPair, float] = {}
    for number, line in enumerate(text.split("\n"), 1):
        if not (line := " ".join(line.split())):
            continue
        limits.START_WEIGHTS.check(len(weights) + 1, "The list", number)
        if len(line) > _LONGEST_LINE or not (match := _WEIGHT.fullmatch(line)):
            example = "“V -> N, left: 2”"
            raise InputError(f"{quote(line)} is not a starting weight such as {example}.", number)
        head, dependent = ("" if tag == _NO_TAG else tag for tag in (match[1], match[2]))
        pair = TagPair(head, dependent, match[3])
        if pair in weights:
            raise InputError(f"{quote(str(pair))} has a starting weight already.", number)
        weights[pair] = read_number(match[4], number)
    return weights


def tag_pair_learner(
    weights: dict[TagPair, float], trainer: str, decoder: str, turns: int
) -> Learner:
    """Return a learner that starts from these weights, and from 0 for every other feature."""
    learner = Learner(Features(TEMPLATES), trainer, decoder, turns)
    learner.start_from(keys_of(learner.features, weights), list(weights.values()))
    return learner

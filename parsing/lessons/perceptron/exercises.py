"""Exercises on the perceptron's update, with given weights for pairs of tags."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from itertools import product
from random import Random

from parsing.dependency.scores import FORBIDDEN, arc_scores
from parsing.dependency.spanning_tree.chu_liu_edmonds import chu_liu_edmonds
from parsing.learning.graph.features import hash_columns
from parsing.learning.graph.templates import columns
from parsing.lessons.perceptron.tag_pairs import TagPair, tag_pair, tag_pair_learner
from parsing.support.jit import Floats
from parsing.teaching.exercises import words
from parsing.teaching.exercises.exercise import Exercise
from parsing.teaching.exercises.trees import write_rows
from parsing.trees.dependency import DependencyTree, arcs_of

# The tags of each kind of sentence, with its heads.
_SHORT = {"N V N": (2, 0, 2), "Det N V": (2, 3, 0), "Adj N V": (2, 3, 0), "N V Adv": (2, 0, 2)}
_REPEATING = {"Det N V Det N": (2, 3, 0, 5, 3), "Adj N V Adj N": (2, 3, 0, 5, 3)}
_WORDS = {
    "N": words.ANIMALS + words.PEOPLE,
    "V": words.EITHER_WAY,
    "Det": words.DETERMINERS,
    "Adj": words.ADJECTIVES,
    "Adv": words.ADVERBS,
}
_TASKS = {
    1: "An arc's one feature is its tags and its side. Score the trees, and update the weights.",
    2: "One feature is on two arcs of a tree. Score the trees, and update the weights.",
    3: "Update the weights after each of two sentences, and work out an average weight.",
}


def _draw_sentence(rng: Random, kinds: Mapping[str, tuple[int, ...]]) -> DependencyTree:
    tags, heads = rng.choice(list(kinds.items()))
    unused = {tag: rng.sample(choices, 2) for tag, choices in _WORDS.items()}
    sentence = tuple(unused[tag].pop() for tag in tags.split())
    tree = DependencyTree(sentence, heads, (), tags=tuple(tags.split()))
    return replace(tree, labels=tuple(_label(tag_pair(tree, arc)) for arc in arcs_of(heads)))


def _label(pair: TagPair) -> str:
    if pair.dependent == "N":
        return "nsubj" if pair.side == "left" else "obj"
    return {"V": "root", "Det": "det", "Adj": "amod", "Adv": "advmod"}[pair.dependent]


def _draw_weights(rng: Random, trees: list[DependencyTree]) -> dict[TagPair, float]:
    """Draw weights for the features of the gold arcs, and for a few others."""
    gold, possible = set(), set()
    for tree in trees:
        positions = range(len(tree.words) + 1)
        gold |= {tag_pair(tree, arc) for arc in arcs_of(tree.heads)}
        possible |= {tag_pair(tree, (h, d)) for h, d in product(positions, positions[1:]) if h != d}
    chosen = [*sorted(gold), *rng.sample(sorted(possible - gold), 3)]
    return {pair: rng.choice((-2, -1, 1, 2, 3, 4, 5)) for pair in sorted(chosen)}


def _has_one_best_tree(scores: Floats) -> bool:
    """Return whether the prediction is the same however a decoder breaks ties."""
    best = chu_liu_edmonds(arc_scores(scores))
    assert best.heads
    for arc in arcs_of(best.heads):
        without = best.scores.matrix.copy()
        without[arc] = FORBIDDEN
        if chu_liu_edmonds(arc_scores(without)).score == best.score:
            return False
    return True


def _make(rng: Random, level: int) -> Exercise | None:
    kinds = _REPEATING if level == 2 else _SHORT
    trees = [_draw_sentence(rng, kinds) for _ in range(2 if level == 3 else 1)]
    weights, trainer = _draw_weights(rng, trees), "averaged" if level == 3 else "perceptron"
    learner, moves = tag_pair_learner(weights, trainer, "mst", len(trees)), Counter[int]()
    for tree in trees:
        update = learner.learn(hash_columns(columns(tree)), tree.heads)
        if not (2 <= len(update.numbers) <= 4 and _has_one_best_tree(update.scores)):
            return None
        if level == 2 and max(abs(update.difference)) < 2:
            return None
        moves.update(update.numbers.tolist())
    if level == 3 and max(moves.values()) < 2:  # the second update builds on the first
        return None
    fields = {
        "bank": "own",
        "own_dependencies": write_rows(*trees),
        "arc_features": "tags",
        "start_weights": "".join(f"{pair}: {weight}\n" for pair, weight in weights.items()),
        "trainer": trainer,
        "decoder": "mst",
        "mode": "predict",
    }
    return Exercise(fields, _TASKS[level])


MAKERS = {"perceptron": _make}

"""Exercises on estimating a PCFG from three or four trees."""

from random import Random

from parsing.teaching.exercises import trees, words
from parsing.teaching.exercises.exercise import Exercise
from parsing.teaching.exercises.trees import node
from parsing.trees.phrase import Tree

_TASKS = {
    1: "Count the rules of the trees, and turn the counts into probabilities.",
    2: "Each phrase is named after its parent too. Count the rules, and divide.",
    3: "Count the rules, and smooth the counts with λ before you divide.",
}


def _draw_trees(rng: Random, count: int, *, with_place: bool) -> list[Tree]:
    """Draw clauses from so few words that some of them are seen again."""
    nouns, verbs = tuple(rng.sample(words.ANIMALS, 3)), tuple(rng.sample(words.EITHER_WAY, 2))

    def noun_phrase() -> Tree:
        determiner = [node("Det", "the")] if rng.random() < 0.5 else []
        return node("NP", *determiner, node("N", rng.choice(nouns)))

    drawn = []
    for index in range(count):
        rest = [noun_phrase()] if rng.random() < 0.6 else []
        if with_place and index == count - 1:
            rest.append(node("PP", node("P", rng.choice(words.PREPOSITIONS)), noun_phrase()))
        drawn.append(trees.clause(noun_phrase(), trees.verb(rng, verbs), *rest))
    return drawn


def _has_unequal_rules(drawn: list[Tree], label: str) -> bool:
    """Return whether a category has several rules, which are not all seen equally often."""
    nodes = (own for tree in drawn for own in tree.bottom_up() if isinstance(own, Tree))
    sides = [
        [child.label if isinstance(child, Tree) else child for child in own.children]
        for own in nodes
        if own.label == label
    ]
    return len({sides.count(side) for side in sides}) > 1


def _make(rng: Random, level: int) -> Exercise | None:
    drawn = _draw_trees(rng, 4 if level == 2 else 3, with_place=level == 2)
    if len(set(drawn)) < len(drawn):
        return None
    if not all(_has_unequal_rules(drawn, label) for label in ("NP", "VP", "N")):
        return None
    fields = {
        "bank": "own",
        "own_phrases": trees.write_trees(*drawn),
        "annotation": "parent" if level == 2 else "none",
        "siblings": "all",
        "unknown": "none",
        "smoothing": rng.choice(("1", "0.5")) if level == 3 else "",
        "mode": "predict",
    }
    return Exercise(fields, _TASKS[level])


MAKERS = {"rule-estimation": _make}

"""Exercises on projectivity, at three levels."""

from random import Random

from parsing.teaching.exercises import dependencies
from parsing.teaching.exercises.exercise import Exercise
from parsing.trees.formats.columns import write_columns


def _make(rng: Random, level: int) -> Exercise:
    lengths = (range(4, 7), range(6, 9), range(9, 13))[level - 1]
    tree = dependencies.random_tree(rng, lengths, crossing=rng.random() < 0.5)
    warning = " You have only its table of heads." if level > 1 else ""
    display = {"shown": "heads" if level > 1 else "arcs"}
    return Exercise({"tree": write_columns(tree)}, f"Is this tree projective?{warning}", display)


MAKERS = {"projectivity": _make}

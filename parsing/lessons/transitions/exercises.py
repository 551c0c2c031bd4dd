"""Exercises on arc-standard and arc-eager, at three levels."""

from functools import partial
from random import Random

from parsing.dependency.transitions.systems import System, oracle
from parsing.teaching.exercises import dependencies
from parsing.teaching.exercises.exercise import Exercise
from parsing.trees.formats.columns import write_columns

_LENGTHS = {
    "drive": (range(3, 5), range(5, 7), range(8, 11)),
    "fill": (range(3, 5), range(5, 7), range(7, 9)),  # shorter, as every row has to be typed
}


def _make(system: System, mode: str, rng: Random, level: int) -> Exercise | None:
    tree = dependencies.random_tree(rng, _LENGTHS[mode][level - 1])
    moves = [move for move, _ in oracle(system, tree)]
    # A move has a witness where arc-standard has to put off an arc, or arc-eager has to reduce.
    hard_moves = sum(move.witness is not None for move in moves)
    if hard_moves < level - 1 or not {"LEFT-ARC", "RIGHT-ARC"} <= {m.action for m in moves}:
        return None
    task = f"Build the faint tree with {system}."
    if mode == "fill":
        task = f"Write the whole table of moves with which {system} builds the tree."
    if level > 1:
        task += " You will need REDUCE." if system == "arc-eager" else " Some arcs must wait."
    return Exercise({"tree": write_columns(tree), "system": system, "mode": mode}, task)


MAKERS = {
    "arc-standard": partial(_make, "arc-standard", "drive"),
    "arc-eager": partial(_make, "arc-eager", "drive"),
    "arc-standard-table": partial(_make, "arc-standard", "fill"),
    "arc-eager-table": partial(_make, "arc-eager", "fill"),
}

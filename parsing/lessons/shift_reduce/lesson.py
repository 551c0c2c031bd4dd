"""From a view of the Shift-reduce page to its lesson."""

from typing import cast

from parsing.lessons.shift_reduce.driving import drive_shift_reduce
from parsing.lessons.shift_reduce.form import table_to_fill
from parsing.lessons.shift_reduce.narrator import Strategy, narrate_shift_reduce
from parsing.lessons.shift_reduce.topic import STRATEGY
from parsing.teaching import grammars
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    parses = grammars.parses_in(view)
    givens, rank = grammars.givens_of(view, parses), view.number("parse")
    goal = rank if view.text("goal") == "chosen" else None
    if mode == "drive":
        return lesson_of(view, drive_shift_reduce(parses, goal), givens)
    if mode == "fill":
        return lesson_of(view, table_to_fill(parses, goal), givens)
    # Where the student chooses the moves, the worksheet shows those that lead to the tree.
    is_chosen = view.text("mode") in ("drive", "fill")
    strategy = cast(Strategy, "follow" if is_chosen else view.text("strategy"))
    trace = narrate_shift_reduce(parses, strategy, rank, with_questions=mode != "watch")
    return lesson_of(view, trace, givens | {"Strategy": STRATEGY.labels[strategy]})

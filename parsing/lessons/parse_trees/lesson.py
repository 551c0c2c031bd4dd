"""From a tree in brackets to its lesson."""

from parsing.lessons.parse_trees.narrator import narrate_tree
from parsing.teaching.grammars import bracketed_tree_in
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    return lesson_of(view, narrate_tree(bracketed_tree_in(view), with_questions=mode != "watch"))

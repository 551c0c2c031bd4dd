"""From a typed dependency tree to its lesson."""

from parsing.lessons.dependency_trees.narrator import narrate_dependency_tree
from parsing.teaching.dependency_trees import dependency_tree_in
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    tree = dependency_tree_in(view)
    return lesson_of(view, narrate_dependency_tree(tree, with_questions=mode != "watch"))

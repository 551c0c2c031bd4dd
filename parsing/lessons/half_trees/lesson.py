"""From a typed dependency tree to the lesson on its triangles and trapezoids."""

from parsing.lessons.half_trees.narrator import narrate_half_trees
from parsing.teaching.dependency_trees import dependency_tree_in
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    tree = dependency_tree_in(view)
    return lesson_of(view, narrate_half_trees(tree, with_questions=mode != "watch"))

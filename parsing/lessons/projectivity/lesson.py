"""The lesson on a typed tree's projectivity, or the exercise of a view of the Practice page."""

from parsing.lessons.projectivity.exercises import MAKERS
from parsing.lessons.projectivity.narrator import narrate_projectivity
from parsing.teaching.dependency_trees import dependency_tree_in
from parsing.teaching.exercises.exercise import draw_exercise
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View
from parsing.trees.formats.columns import read_dependency_trees


def lesson(view: View, mode: Mode) -> Lesson:
    if "tree" in dict(view.values):
        tree = dependency_tree_in(view)
        return lesson_of(view, narrate_projectivity(tree, drawn=True, arc_by_arc=True))
    level, number = view.number("level"), view.number("number")
    exercise = draw_exercise(MAKERS["projectivity"], "projectivity", level, number)
    (tree,) = read_dependency_trees(str(exercise.fields["tree"]))
    return lesson_of(view, narrate_projectivity(tree, drawn=level == 1), caption=exercise.task)

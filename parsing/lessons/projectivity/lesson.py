"""From a dependency tree to the lesson on its projectivity."""

from parsing.lessons.projectivity.narrator import narrate_projectivity
from parsing.teaching.dependency_trees import dependency_tree_in
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    tree, shown = dependency_tree_in(view), view.text("shown")
    trace = narrate_projectivity(tree, drawn=shown != "heads", arc_by_arc=shown == "tests")
    return lesson_of(view, trace)

"""From a tree, and what is to be deleted from it, to its lesson."""

from parsing.lessons.shortening.narrator import narrate_shortening
from parsing.teaching.grammars import bracketed_tree_in
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    trace = narrate_shortening(
        bracketed_tree_in(view),
        view.text("labels_to_delete").replace(",", " ").split(),
        view.text("words_to_delete").split(),
        with_questions=mode != "watch",
    )
    return lesson_of(view, trace)

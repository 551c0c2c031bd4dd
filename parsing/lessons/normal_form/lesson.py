"""From a view of the Normal form page to its lesson."""

from parsing.lessons.normal_form.narrator import narrate_normal_form
from parsing.teaching import grammars
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    parses = grammars.parses_in(view)
    # On a worksheet, the last tree would give some of the rules away.
    trace = narrate_normal_form(parses, with_questions=mode != "watch", with_tree=mode != "paper")
    return lesson_of(view, trace, grammars.givens_of(view, parses))

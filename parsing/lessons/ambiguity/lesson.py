"""From a grammar and a sentence to the lesson on their parses."""

from parsing.lessons.ambiguity.narrator import narrate_ambiguity
from parsing.teaching import grammars
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    parses = grammars.parses_in(view)
    return lesson_of(view, narrate_ambiguity(parses, with_questions=mode != "watch"))

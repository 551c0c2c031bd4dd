"""From a view of the CKY page to its lesson."""

from typing import cast

from parsing.lessons.cky.form import chart_to_fill
from parsing.lessons.cky.narrator import narrate_cky
from parsing.teaching import grammars
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View
from parsing.trace.wording import Detail


def lesson(view: View, mode: Mode) -> Lesson:
    parses = grammars.parses_in(view, whole_lattice=True)
    by_column = view.text("book") == "jm"
    if mode == "fill":
        trace = chart_to_fill(parses, by_column=by_column)
        return lesson_of(view, trace, grammars.givens_of(view, parses))
    trace = narrate_cky(
        parses,
        cast(Detail, view.text("detail")),
        by_column=by_column,
        skip_empty=view.text("empty_splits") == "skip",
        rank=view.number("parse"),
        with_questions=mode != "watch",
    )
    return lesson_of(view, trace, grammars.givens_of(view, parses))

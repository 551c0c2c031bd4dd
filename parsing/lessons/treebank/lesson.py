"""From a view of the Treebank page to the lesson on the tree that it shows."""

from dataclasses import replace

from parsing.lessons.treebank.columns import narrate_columns
from parsing.lessons.treebank.narrator import narrate_conversion
from parsing.lessons.treebank.selection import matching_trees, shown_treebank
from parsing.support.findings import InputError
from parsing.teaching import treebanks
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    treebank = shown_treebank(treebanks.corpus_of(view), view.text("structure"))
    indices, number = matching_trees(treebank, view), view.number("match")
    if not indices:
        raise InputError("No tree matches.")
    index = indices[number - 1 if number <= len(indices) else 0]
    if treebank.dependencies:
        trace = narrate_columns(treebank.dependencies[index], with_questions=mode != "watch")
        return replace(lesson_of(view, trace), task="Read the table, and draw its arcs.")
    trace = narrate_conversion(treebank.phrases[index], with_questions=mode != "watch")
    return lesson_of(view, trace)

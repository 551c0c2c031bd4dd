"""From a view of the Evaluate page to the lesson on scoring some of its sentences."""

from dataclasses import replace

from parsing.lessons.evaluate.arcs import narrate_attachment
from parsing.lessons.evaluate.brackets import narrate_parseval
from parsing.lessons.evaluate.comparison import comparison_of
from parsing.teaching.exercises.trees import write_rows
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View
from parsing.trees.treebank import Treebank

_MOST_SENTENCES = 3  # that are all stepped through; of more, one wrong parse is
_BRACKETS_TASK = (
    "Score the parser's brackets. Tags, function tags such as -SBJ, and punctuation do not count."
)
_ARCS_TASK = "Score the parser's arcs. Every word counts, but a label only up to any colon."


def lesson(view: View, mode: Mode) -> Lesson:
    gold, systems, _ = comparison_of(view)
    _, parses, scores = systems[-1 if view.text("judged") == "second" else 0]
    sentences = scores.sentences
    if len(sentences) > _MOST_SENTENCES:
        wrong = [scored for scored in sentences if not scored.exact] or sentences
        number = view.number("match")
        sentences = [wrong[number - 1 if number <= len(wrong) else 0]]
    narrate = narrate_parseval if gold.phrases else narrate_attachment
    trace = narrate(gold, parses, replace(scores, sentences=sentences), mode != "watch")
    givens = {}
    for scored in sentences[1:]:  # a worksheet draws the trees of the first sentence
        index = scored.partners[0] if scored.partners else scored.number - 1
        givens[f"Gold tree in sentence {scored.number}"] = _written(gold, scored.number - 1)
        givens[f"The parser's tree in sentence {scored.number}"] = _written(parses, index)
    task = _BRACKETS_TASK if gold.phrases else _ARCS_TASK
    return replace(lesson_of(view, trace, givens), task=task)


def _written(treebank: Treebank, index: int) -> str:
    if treebank.phrases:
        return str(treebank.phrases[index])
    return write_rows(treebank.dependencies[index])

"""From a view of the PCFG page to its lesson."""

from dataclasses import replace

from parsing.learning.pcfg.estimation import smoothed
from parsing.lessons.pcfg.learnt_grammar import pcfg_settings, trained_pcfg
from parsing.lessons.pcfg.narrator import narrate_pcfg
from parsing.teaching import treebanks
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    corpus = treebanks.corpus_of(view)
    observed = trained_pcfg(corpus.phrases, pcfg_settings(view)).main.tally
    trace = narrate_pcfg(
        corpus.phrases.phrases, observed, smoothed(observed), with_questions=mode != "watch"
    )
    found = lesson_of(view, trace, treebanks.givens_of(view), corpus.caption)
    if view.text("annotation") == "parent":
        task = f"{found.task} First add its parent's label to each phrase but the top one: NP^S."
        return replace(found, task=task)
    return found

"""From a grammar, a sentence and a suite to the steps of debugging them."""

from parsing.grammar.suite import read_suite
from parsing.lessons.diagnosis.narrator import narrate_diagnosis
from parsing.lessons.diagnosis.trials import candidate_trials, debugger_trials
from parsing.teaching import grammars
from parsing.teaching.lesson import Lesson, Mode, lesson_of
from parsing.teaching.view import View


def lesson(view: View, mode: Mode) -> Lesson:
    parses, suite_text = grammars.parses_in(view), view.text("suite")
    suite = tuple(read_suite(suite_text)) if suite_text.strip() else ()
    if candidates := view.text("candidates").strip():
        trials = candidate_trials(parses.chart, suite, view.text("grammar"), candidates)
    else:
        trials = debugger_trials(parses.chart, suite)
    trace = narrate_diagnosis(parses, suite, trials, with_questions=mode != "watch")
    return lesson_of(view, trace, grammars.givens_of(view, parses))

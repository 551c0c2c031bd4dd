"""Exercises on CKY, at three levels."""

from random import Random

from parsing.teaching.exercises import phrases
from parsing.teaching.exercises.exercise import Exercise


def _make(rng: Random, level: int) -> Exercise | None:
    family = phrases.homonyms if level == 3 else rng.choice((phrases.attachment, phrases.scope))
    fields, parses = phrases.parse_example(family(rng), rng if level > 1 else None)
    if parses.count < 2:
        return None
    if level > 1:
        best, second = (parse.weight for parse in parses.best(2))
        weights = map(parses.chart.grammar.weight, parses.chart.cells.score[: parses.chart.size])
        # Every probability in the chart must be exact in three digits, and not tiny.
        easy_by_hand = all(p >= 1e-5 and abs(float(f"{p:.3g}") / p - 1) < 1e-9 for p in weights)
        if not (easy_by_hand and best > 1.1 * second):
            return None
    tasks = {
        1: "Fill the chart, and find where the sentence is ambiguous.",
        2: "Fill the chart with the best probabilities. Which reading wins?",
        3: "Some words are both noun and verb. Fill the chart, and mind the unary rules.",
    }
    return Exercise(fields, tasks[level])


def _make_whole_chart(rng: Random, level: int) -> Exercise | None:
    if not (drawn := _make(rng, level)):
        return None
    tasks = {
        1: "Write every category into its cell, and then check the whole chart.",
        2: "Write every category with its best probability, and then check the whole chart.",
        3: "Fill in the whole chart. Some words are both noun and verb, and there are unary rules.",
    }
    return Exercise({**drawn.fields, "mode": "fill"}, tasks[level])


MAKERS = {"cky": _make, "cky-chart": _make_whole_chart}

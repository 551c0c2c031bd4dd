"""An exercise is a topic's own lesson, on drawn inputs and with only some of its questions."""

from collections.abc import Iterator
from dataclasses import replace

from parsing.catalogue import lessons
from parsing.catalogue.fields import CHOICES
from parsing.catalogue.topics import TOPICS
from parsing.teaching.exercises.exercise import Exercise, draw_exercise
from parsing.teaching.lesson import Lesson, Mode
from parsing.teaching.view import View
from parsing.trace.trace import Log, Split, Trace

QUESTIONS = {1: 8, 2: 10, 3: 12}  # at most, by level

_TOPIC_OF = {kind.name: topic for topic in TOPICS.values() for kind in topic.exercises}


def exercise(kind: str, level: int, number: int) -> Exercise:
    return draw_exercise(_TOPIC_OF[kind].module("exercises").MAKERS[kind], kind, level, number)


def lesson(view: View, mode: Mode) -> Lesson:
    kind, level, number = view.text("kind"), view.number("level"), view.number("number")
    topic = _TOPIC_OF[kind]
    if topic.fields:
        drawn = exercise(kind, level, number)
        book = {"book": view.text("book")} if topic.books else {}
        own_view = lessons.view_of_topic(topic, {**drawn.fields, **drawn.display, **book})
        found = lessons.lesson(own_view, for_paper=mode == "paper")
        trace = found.trace if mode == "paper" else shortened(found.trace, QUESTIONS[level])
        # The topic's own task says what to write on paper, and by which conventions.
        task = drawn.task if found.task in drawn.task else f"{drawn.task}\n{found.task}"
        found = replace(found, caption=drawn.task, task=task, trace=_with_grammar_in_view(trace))
    else:
        # A topic without fields works from the level and the number.
        found = lessons.lesson(view._replace(topic=topic))
    return replace(found, title=f"{CHOICES['kind'][kind]}, level {level}, exercise {number}")


def _with_grammar_in_view(trace: Trace) -> Trace:
    """Give the grammar room, and never fold it away: the questions are answered from it."""
    grammar = trace.panels.get("grammar")
    if not isinstance(grammar, Log):
        return trace
    panels = {**trace.panels, "grammar": replace(grammar, spare=False)}
    if any(map(_has_code_under_grammar, trace.scenes)):
        del panels["code"]
    return replace(trace, panels=panels)


def _has_code_under_grammar(layout: Split) -> bool:
    parts = [part for _, part in layout.parts]
    if layout.direction == "column" and "grammar" in parts and "code" in parts:
        return True
    return any(_has_code_under_grammar(part) for part in parts if isinstance(part, Split))


def shortened(trace: Trace, most: int) -> Trace:
    """Keep at most `most` questions, evenly spread, and prefer those central to the lesson."""
    asked = {
        (step_index, index): question
        for step_index, step in enumerate(trace.steps)
        for index, question in enumerate(step.questions)
    }
    kept = set(_spread([place for place in asked if asked[place].essential], most - most // 4))
    others = [place for place in reversed(asked) if place not in kept]
    kept.update(_spread(others, most - len(kept)))
    steps = []
    for step_index, step in enumerate(trace.steps):
        questions = [q for index, q in enumerate(step.questions) if (step_index, index) in kept]
        steps.append(step._replace(questions=tuple(questions)))
    return replace(trace, steps=steps)


def _spread(places: list[tuple[int, int]], count: int) -> Iterator[tuple[int, int]]:
    """Choose `count` of the places at even distances, ending with the last."""
    count = min(count, len(places))
    return (places[(n + 1) * len(places) // count - 1] for n in range(count))

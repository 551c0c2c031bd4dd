"""Run a lesson's examples, and find the steps and the questions that each screen names."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from parsing.catalogue import lessons
from parsing.catalogue.course.formats import GuidedLesson, Screen
from parsing.catalogue.topics import TOPICS
from parsing.support.cache import cached
from parsing.support.findings import InputError, counted, listed, quote
from parsing.teaching.layout import Layout
from parsing.teaching.view import View
from parsing.trace.trace import Trace, plain


class Replay(NamedTuple):
    """What the player shows on one screen. Steps are counted from 1."""

    view: View  # at the screen's first step, and with its choice of panels
    trace: Trace  # with no questions but the screen's
    last_step: int


def replay(lesson: GuidedLesson) -> Iterator[Replay | InputError]:
    """Yield the replay of each screen, or the reason why it has none."""
    before: Screen | None = None
    reached = 1
    for screen in lesson.screens:
        if not before or (screen.page, screen.fields) != (before.page, before.fields):
            reached = 1
        before = screen
        try:
            replayed = replay_screen(screen, reached)
        except InputError as error:
            yield error
        else:
            reached = replayed.last_step
            yield replayed


def replay_screen(screen: Screen, reached: int = 1) -> Replay:
    """Replay a screen. Words that name a step are looked for from the step `reached` on."""
    view = _view_of(screen)
    trace = _trace_of(view)
    first = _find_step(trace, screen.step, reached)
    asked = _find_questions(trace, screen.predict, first)
    last = max((index + 1 for index, _ in asked), default=first)
    last = _find_step(trace, screen.to, last)
    if last < first:
        raise InputError(f"“to” names step {last}, which comes before step {first}.")
    steps = [
        step._replace(questions=tuple(q for n, q in enumerate(step.questions) if (i, n) in asked))
        for i, step in enumerate(trace.steps)
    ]
    view = view._replace(step=first, layout=layout_of(trace, screen.panels))
    return Replay(view, replace(trace, steps=steps), last)


def _view_of(screen: Screen) -> View:
    with_steps = [name for name, topic in TOPICS.items() if topic.has_steps and topic.fields]
    if screen.page not in with_steps:
        known = listed(with_steps, 50, "or")
        raise InputError(f"There are no steps to show for {quote(screen.page)}. Take {known}.")
    topic, fields = TOPICS[screen.page], dict(screen.fields)
    if screen.predict and "predict" in topic.modes:
        fields["mode"] = "predict"
    if unknown := [name for name in screen.edit if name not in topic.stored]:
        known = listed(list(topic.stored), 30)
        raise InputError(f"There is no field {quote(unknown[0])} to edit. There are {known}.")
    return lessons.view_of_topic(topic, fields)


@cached
def _trace_of(view: View) -> Trace:
    return lessons.lesson(view).trace


def _find_step(trace: Trace, name: str | int, start: int) -> int:
    """Return the number of the step with this name. The search goes round from `start`."""
    count = len(trace.steps)
    if isinstance(name, int):
        if not 1 <= name <= count:
            raise InputError(f"There is no step {name}. The example has {counted(count, 'step')}.")
        return name
    places: dict[str, int] = {"": min(start, count), "first": 1, "last": count}
    if name in places:
        return places[name]
    for number in chain(range(start, count + 1), range(1, min(start, count + 1))):
        if says(plain(trace.steps[number - 1].text), name):
            return number
    raise InputError(f"No step of the example says {quote(name, 80)}.")


def _find_questions(trace: Trace, prompts: Sequence[str], after: int) -> list[tuple[int, int]]:
    """Return the index of each question's step, and its place among that step's questions."""
    remaining = (
        ((index, place), plain(question.prompt))
        for index, step in enumerate(trace.steps[after:], after)
        for place, question in enumerate(step.questions)
    )
    found = []
    for words in prompts:
        match = next((place for place, prompt in remaining if says(prompt, words)), None)
        if match is None:
            raise InputError(f"No further question after step {after} says {quote(words, 80)}.")
        found.append(match)
    return found


def says(text: str, words: str) -> bool:
    """Return whether a text has these words, however its quotation marks and arrows are typed."""
    return _as_typed(words) in _as_typed(text)


def _as_typed(text: str) -> str:
    signs = {"“": '"', "”": '"', "’": "'", "→": "->", "−": "-"}
    return " ".join(text.translate(str.maketrans(signs)).split())


def layout_of(trace: Trace, panels: Sequence[str]) -> Layout:
    if unknown := [name for name in panels if name not in trace.panels]:
        known = listed(list(trace.panels), 20)
        raise InputError(f"The example has no panel {quote(unknown[0])}. It has {known}.")
    hidden = [name for name in trace.panels if panels and name not in panels]
    return Layout(hide=tuple(hidden), show=tuple(panels))

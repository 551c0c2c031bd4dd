"""A lesson: the trace of a view, with what the page and the exports say around it.

The lesson.py of each topic has a function `lesson(view, mode)` that returns one.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from parsing.teaching.topic import Topic
from parsing.teaching.view import View
from parsing.trace.trace import Trace

Mode = Literal["watch", "predict", "drive", "fill", "paper"]
"""The page's mode; or "paper" for a worksheet, which wants the questions and cannot be driven."""


@dataclass(frozen=True)
class Lesson:
    topic: Topic
    title: str
    caption: str
    trace: Trace
    givens: Mapping[str, str]  # the inputs that a worksheet prints, by their headings
    task: str
    blanks: Sequence[str]  # the panels that a worksheet leaves for the student to fill in


def lesson_of(
    view: View, trace: Trace, givens: Mapping[str, str] = {}, caption: str | None = None
) -> Lesson:
    """Wrap a view's trace. Unless a caption is given, that of the sample in view is used."""
    if caption is None:
        caption = view.sample.about if view.sample else ""
    topic = view.topic
    blanks = [name for name in topic.blanks if name in trace.panels]
    return Lesson(topic, topic.title, caption, trace, givens, topic.task, blanks)

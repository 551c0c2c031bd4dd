"""From a page's name and the values of its fields to a view, and from a view to its lesson.

The app, the command line and notebooks all come through here.
"""

from collections.abc import Mapping
from dataclasses import replace

from parsing.catalogue.topics import PAGES
from parsing.support.findings import InputError, listed, quote
from parsing.teaching.fields import Value
from parsing.teaching.lesson import Lesson
from parsing.teaching.topic import Topic
from parsing.teaching.view import View
from parsing.trace.cues import linked


def view_of(page: object, given: Mapping[str, object]) -> View:
    """Check the given fields. Those left out get their defaults, or the page's worked example."""
    if not isinstance(page, str) or page not in PAGES:
        known = listed(list(PAGES), 30, "or")
        raise InputError(f"There is no page {quote(str(page))}. Take {known}.")
    return view_of_topic(PAGES[page], given)


def view_of_topic(topic: Topic, given: Mapping[str, object]) -> View:
    """Do as `view_of` does, for a topic that need not have a page."""
    fields = topic.stored
    if unknown := [name for name in given if name not in fields]:
        known = listed(list(fields), 20)
        raise InputError(f"The {topic.title} page has no {quote(unknown[0])}. It has {known}.")
    values: dict[str, Value] = {name: field.default for name, field in fields.items()}
    if topic.takes and topic.takes.field.name not in given:
        example = topic.takes.samples[topic.sample].example
        values |= {name: text for name, text in example.items() if name in fields}
    values |= {name: fields[name].checked(value) for name, value in given.items()}
    if topic.modes and values["mode"] not in topic.modes:
        raise InputError(f"The {topic.title} page has the modes {listed(list(topic.modes))}.")
    return View(topic, tuple(values.items()))


def lesson(view: View, *, for_paper: bool = False) -> Lesson:
    """Have the view's topic narrate it."""
    if not view.topic.has_steps:
        raise InputError(f"The {view.topic.title} page has no steps to show or export.")
    mode = "paper" if for_paper else dict(view.values).get("mode", "watch")
    found: Lesson = view.topic.module("lesson").lesson(view, mode)
    return replace(found, trace=linked(found.trace))

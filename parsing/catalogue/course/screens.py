"""A lesson's screens as the browser gets them."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from zlib import crc32

from parsing.catalogue import links
from parsing.catalogue.course import formats
from parsing.catalogue.course.formats import Screen
from parsing.catalogue.course.prose import blocks_of
from parsing.catalogue.course.replay import Replay, layout_of, replay, replay_screen
from parsing.support.cache import cached
from parsing.support.findings import InputError
from parsing.teaching.fields import Choice, Number, Text
from parsing.teaching.view import View
from parsing.trace.trace import as_json


@cached
def shown_lesson(text: str) -> dict[str, object]:
    """Read and replay a lesson. A screen with a fault says so, and shows as much as it can."""
    lesson = formats.read_file(text)
    traces: dict[str, int] = {}  # screens in a row often have the same one
    screens = []
    for screen, replayed in zip(lesson.screens, replay(lesson), strict=True):
        shown = _text_of(screen)
        if isinstance(replayed, InputError):
            shown["problem"] = str(replayed)
            with suppress(InputError):
                replayed = _from_the_start(screen)
        if isinstance(replayed, Replay):
            shown |= _example(replayed)
            shown["trace"] = traces.setdefault(as_json(replayed.trace), len(traces))
            editable = [name for name in screen.edit if name in replayed.view.topic.stored]
            shown["inputs"] = [_input(replayed.view, name) for name in editable]
        screens.append(shown)
    return {
        "title": lesson.title,
        "practice": lesson.practice,
        "terms": lesson.terms,
        "screens": screens,
        "traces": list(traces),
        "text": text,
    }


def shown_attempt(text: str, index: int, typed: Mapping[str, object]) -> dict[str, object]:
    """Run a screen's example, from its first step, on the student's own inputs."""
    screen = formats.read_file(text).screens[index]
    replayed = _from_the_start(replace(screen, fields={**screen.fields, **typed}))
    return _example(replayed) | {"trace": as_json(replayed.trace)}


def _from_the_start(screen: Screen) -> Replay:
    """Replay a screen's example without relying on its steps, its questions or its panels."""
    replayed = replay_screen(replace(screen, step="", to="", predict=(), panels=(), edit=()))
    wanted = [name for name in screen.panels if name in replayed.trace.panels]
    return replayed._replace(view=replayed.view._replace(layout=layout_of(replayed.trace, wanted)))


def _text_of(screen: Screen) -> dict[str, object]:
    # The order says nothing about the answer, and is the same on every run.
    answers = sorted(screen.answers, key=lambda answer: crc32(answer.label.encode()))
    return {
        "title": screen.title,
        "text": blocks_of(screen.text),
        "question": blocks_of(screen.question),
        "answers": [(label, right, blocks_of(why)) for label, right, why in answers],
        "inputs": [],
    }


def _example(replayed: Replay) -> dict[str, object]:
    view, topic = replayed.view, replayed.view.topic
    query = links.write_query(view) if topic.group else None
    return {
        "place": view.place,
        "lastStep": replayed.last_step,
        "page": {"name": topic.name, "title": topic.title, "query": query} if query else None,
    }


def _input(view: View, name: str) -> dict[str, object]:
    """Describe a field that the student may change."""
    field = view.topic.stored[name]
    return {
        "name": name,
        "value": dict(view.values)[name],
        "options": list(field.labels.items()) if isinstance(field, Choice) else None,
        "isNumber": isinstance(field, Number),
        "isLong": isinstance(field, Text) and not field.one_line,
    }

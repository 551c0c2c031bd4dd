"""Find the lessons in the topics' folders, and gather their chapters and their glossary."""

from functools import cache
from importlib.resources import files
from typing import NamedTuple

from parsing.catalogue.course.formats import SUFFIX, GuidedLesson, Term, read_file
from parsing.catalogue.topics import TOPICS
from parsing.support.findings import InputError

_WORDS_A_MINUTE = 150
_MINUTES_TO_LOOK, _MINUTES_TO_ANSWER, _MINUTES_TO_TRY = 0.15, 0.4, 1


class ShippedLesson(NamedTuple):
    name: str  # that of its file. Links and progress store it.
    topic: str  # in whose folder it lies
    text: str
    lesson: GuidedLesson


@cache
def course() -> dict[str, ShippedLesson]:
    """Return the lessons by their names, in the order in which they are taken."""
    found = []
    for topic in TOPICS.values():
        for path in files(topic.folder).iterdir():
            if path.name.endswith(SUFFIX):
                text = path.read_text("utf-8")
                try:
                    lesson = read_file(text)
                except InputError as error:
                    raise InputError(f"{path.name}: {error}") from None
                found.append(
                    ShippedLesson(path.name.removesuffix(SUFFIX), topic.name, text, lesson)
                )
    found.sort(key=lambda shipped: (shipped.lesson.order, shipped.name))
    return {shipped.name: shipped for shipped in found}


def minutes(lesson: GuidedLesson) -> int:
    """Estimate how long a lesson takes, from its words, its questions and its inputs to try."""
    total = 0.0
    for screen in lesson.screens:
        total += len(screen.text.split()) / _WORDS_A_MINUTE + _MINUTES_TO_LOOK
        total += _MINUTES_TO_ANSWER * (len(screen.predict) + bool(screen.question))
        total += _MINUTES_TO_TRY if screen.edit else 0
    return max(1, round(total))


@cache
def outline() -> list[dict[str, object]]:
    """Return what the browser needs to list the lessons."""
    return [
        {
            "name": name,
            "title": lesson.title,
            "about": lesson.about,
            "chapter": lesson.chapter,
            "minutes": minutes(lesson),
            "screens": len(lesson.screens),
            "practice": lesson.practice,
        }
        for name, _, _, lesson in course().values()
    ]


def lesson_on(topic: str) -> str | None:
    """Return the name of a topic's main lesson: the one that is named after it, or its first."""
    names = [shipped.name for shipped in course().values() if shipped.topic == topic]
    return topic if topic in names else next(iter(names), None)


@cache
def glossary() -> list[Term]:
    """Return the terms of all the lessons."""
    return [term for shipped in course().values() for term in shipped.lesson.terms]

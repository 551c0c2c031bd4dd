"""Every lesson of the course is replayed, and held to the course's pattern."""

import re

import pytest

from parsing.catalogue.course import formats
from parsing.catalogue.course.drift import faults
from parsing.catalogue.course.outline import course, glossary, minutes
from parsing.catalogue.course.prose import without_markup
from parsing.catalogue.course.replay import replay
from parsing.catalogue.course.screens import shown_attempt, shown_lesson
from parsing.catalogue.fields import CHOICES
from parsing.catalogue.topics import TOPICS

each_lesson = pytest.mark.parametrize("name", course())


@each_lesson
def test_the_text_says_what_the_examples_show(name):
    lesson = course()[name].lesson
    found = faults(lesson, list(replay(lesson)))
    assert {s.title: own for s, own in zip(lesson.screens, found, strict=True) if own} == {}


@each_lesson
def test_a_lesson_asks_and_then_takes_the_students_input(name):
    _, _, text, lesson = course()[name]
    assert re.fullmatch("[a-z0-9-]+", name)
    assert 5 <= minutes(lesson) <= 10
    assert lesson.about
    assert lesson.chapter
    assert set(lesson.practice) <= CHOICES["kind"].keys()
    assert any(screen.predict for screen in lesson.screens)
    last = shown_lesson(text)["screens"][-1]
    typed = {field["name"]: field["value"] for field in last["inputs"]}
    assert typed
    assert shown_attempt(text, len(lesson.screens) - 1, typed)["place"]["step"] == 1


@each_lesson
def test_a_copy_fits_in_a_link(name):
    text = course()[name].text
    assert formats.read_token(formats.write_query(text).removeprefix("own=")) == text


def spellings(term):
    """As in the browser, a term in capitals is not the same as one in small letters."""
    return [form if form.isupper() else form.lower() for form in (term.name, *term.forms)]


def test_no_term_has_two_meanings():
    every = [form for term in glossary() for form in spellings(term)]
    assert {form for form in every if every.count(form) > 1} == set()


@each_lesson
def test_a_lesson_uses_no_term_that_comes_later(name):
    """It may name those of the next lesson, to which it leads."""
    names = list(course())
    place = {
        form: index
        for index, shipped in enumerate(course().values())
        for term in shipped.lesson.terms
        for form in spellings(term)
    }
    longest_first = "|".join(map(re.escape, sorted(place, key=len, reverse=True)))
    pattern = re.compile(rf"“[^”]*”|(?<![\w-])({longest_first})(?:e?s)?(?![\w-])", re.I)
    screens = course()[name].lesson.screens
    text = "\n".join(without_markup(f"{screen.text}\n\n{screen.question}") for screen in screens)
    forms = {found if found in place else found.lower() for found in pattern.findall(text)}
    assert {form for form in forms if place.get(form, 0) > names.index(name) + 1} == set()


def test_every_topic_has_a_lesson_and_every_exercise_is_offered():
    taught = {shipped.topic for shipped in course().values()}
    shown = {screen.page for shipped in course().values() for screen in shipped.lesson.screens}
    for name, topic in TOPICS.items():
        if topic.folder.startswith("parsing.lessons."):
            assert name in taught or (name in shown and not topic.group), name
    offered = {kind for shipped in course().values() for kind in shipped.lesson.practice}
    assert CHOICES["kind"].keys() - offered == set()

"""The order and the chapters of the kinds of exercise."""

from dataclasses import replace
from types import SimpleNamespace

from parsing.catalogue.course.outline import ShippedLesson
from parsing.catalogue.fields import CHOICES
from parsing.catalogue.practice.kinds import kinds, placed_kinds
from parsing.catalogue.topics import TOPICS
from parsing.teaching.topic import ExerciseKind


def topic(name, *offered):
    return replace(
        TOPICS[name], exercises=[ExerciseKind(kind, kind.upper(), 1) for kind in offered]
    )


def lesson(name, topic, chapter, *practice):
    return ShippedLesson(name, topic, "", SimpleNamespace(chapter=chapter, practice=practice))


def test_a_kind_stands_at_its_own_topics_first_lesson():
    topics = [topic("cky", "chart", "untaught"), topic("earley", "items"), topic("eisner", "spans")]
    lessons = [
        lesson("opening", "parse_trees", "One", "chart", "spans"),
        lesson("dots", "earley", "Two", "items"),
        lesson("cells", "cky", "Two", "chart"),
        lesson("best", "cky", "Three", "chart"),
    ]
    assert placed_kinds(topics, lessons) == [
        ("spans", "SPANS", "One", "opening"),
        ("items", "ITEMS", "Two", "dots"),
        ("chart", "CHART", "Two", "cells"),
        ("untaught", "UNTAUGHT", "Phrase structure", None),
    ]


def test_every_kind_is_listed_once():
    assert sorted(kind.name for kind in kinds()) == sorted(CHOICES["kind"])

"""The kinds of exercise in the order of the course, each with its chapter and its lesson."""

from collections.abc import Iterable
from functools import cache
from typing import NamedTuple

from parsing.catalogue.course.outline import ShippedLesson, course
from parsing.catalogue.lessons import view_of
from parsing.catalogue.links import write_query
from parsing.catalogue.topics import TOPICS
from parsing.teaching.topic import Topic


class PlacedKind(NamedTuple):
    name: str
    label: str
    chapter: str
    lesson: str | None  # the name of the guided lesson that teaches it


@cache
def kinds() -> list[PlacedKind]:
    return placed_kinds(TOPICS.values(), course().values())


@cache
def exercise_links() -> dict[str, dict[str, str | None]]:
    """Return each kind's label, and the query of a link to its first exercise."""
    return {
        name: {"label": label, "query": write_query(view_of("practice", {"kind": name}))}
        for name, label, _, _ in kinds()
    }


def placed_kinds(topics: Iterable[Topic], lessons: Iterable[ShippedLesson]) -> list[PlacedKind]:
    """Put each kind at the first lesson that offers it, preferring those of its own topic.

    Kinds that no lesson offers come last, under their topics' groups in the menu.
    """
    offers = [(name, shipped) for shipped in lessons for name in shipped.lesson.practice]
    taught, untaught = [], []
    for topic in topics:
        for kind in topic.exercises:
            places = [place for place, (name, _) in enumerate(offers) if name == kind.name]
            own = [place for place in places if offers[place][1].topic == topic.name]
            if places:
                place = (own or places)[0]
                shipped = offers[place][1]
                placed = PlacedKind(kind.name, kind.label, shipped.lesson.chapter, shipped.name)
                taught.append((place, placed))
            else:
                placed = PlacedKind(kind.name, kind.label, topic.group or "Others", None)
                untaught.append((kind.order, placed))
    return [placed for _, placed in sorted(taught) + sorted(untaught)]

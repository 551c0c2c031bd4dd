"""The guided course. The browser walks through a lesson, and asks the server to replay it."""

from collections.abc import Mapping
from typing import Any

from parsing import player
from parsing.catalogue.course import formats
from parsing.catalogue.course.outline import course, outline
from parsing.catalogue.course.screens import shown_attempt, shown_lesson
from parsing.catalogue.course.topic import COURSE
from parsing.catalogue.practice.kinds import exercise_links
from parsing.support import limits
from parsing.support.findings import InputError, quote
from parsing.ui.component import Component, mount, reply_to
from parsing.ui.frame import surroundings

_COURSE = Component(
    "course",
    (*player.SCRIPTS, "bar.js", *player.STYLES, "bar.css"),
    (
        "files.js",
        "requests.js",
        "progress_store.js",
        "course_path.js",
        "lesson_text.js",
        "lesson_walker.js",
        "course.js",
        "course_path.css",
        "course.css",
    ),
)


def answer(request: Mapping[str, Any]) -> dict[str, object]:
    """Replay a lesson, which is named or comes in a link or a file, or run a student's input."""
    if "typed" in request:
        return {"example": shown_attempt(request["text"], request["screen"], request["typed"])}
    if "name" in request:
        if request["name"] not in course():
            raise InputError(f"There is no lesson {quote(request['name'])}.")
        return {"lesson": shown_lesson(course()[request["name"]].text)}
    text = formats.read_token(request["token"]) if "token" in request else request["text"]
    return {"lesson": shown_lesson(text), "query": formats.write_query(text)}


with surroundings(COURSE):
    data = {
        "outline": outline(),
        "exercises": exercise_links(),
        "largest": limits.LESSON_FILE.most,
        "reply": reply_to(_COURSE, answer),
    }
    mount(_COURSE, data)

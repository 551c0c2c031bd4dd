"""Write one HTML file that holds the player and a trace or a lecture, and needs no server."""

from collections.abc import Sequence
from html import escape

from parsing import player
from parsing.catalogue.course.outline import glossary
from parsing.catalogue.lectures.formats import Lecture
from parsing.catalogue.lectures.views import ShownView
from parsing.exports.steps import Selection
from parsing.support.findings import InputError
from parsing.teaching.lesson import Lesson
from parsing.trace.trace import as_json

# The browser itself then refuses any request, whatever the page holds.
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; img-src data:"


def html_page(title: str, style: str, body: str) -> str:
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{_POLICY}">
<link rel="icon" href="data:,">
<title>{escape(title)} · Parsewalk</title>
<style>{style}</style>
</head>
<body>
{body}
</body>
</html>
"""


def write_offline(lesson: Lesson, selection: Selection) -> str:
    bar = {"title": lesson.title, "caption": lesson.caption, "how": lesson.topic.how}
    place = {"step": selection.step, "moves": selection.moves, "layout": selection.layout._asdict()}
    return _player_page(
        lesson.title, {"trace": lesson.trace, "bar": bar, "place": place}, "offline.js"
    )


def write_offline_lecture(lecture: Lecture, shown: Sequence[ShownView]) -> str:
    """Write a lecture, given each of its views as it is shown."""
    if not lecture.views:
        raise InputError("The lecture has no views to export.")
    views = [{key: view.get(key) for key in ("title", "bookmarks")} for view in lecture.views]
    records = [view._asdict() for view in shown]
    content: dict[str, object] = {"name": lecture.name, "views": views, "shown": records}
    return _player_page(lecture.name, content, "lecture.js", "offline_lecture.js", "lecture.css")


def _player_page(title: str, content: dict[str, object], *own_files: str) -> str:
    """Write a page with the player, further scripts and style sheets, and the data for them."""
    files = [
        *player.SCRIPTS,
        "bar.js",
        "glossary.js",
        *player.STYLES,
        "bar.css",
        "offline.css",
        *own_files,
    ]
    script = player.joined(*(name for name in files if name.endswith(".js")))
    style = player.joined(*(name for name in files if name.endswith(".css")))
    # With every < escaped, nothing in the data can close the script element.
    embedded = as_json(content | {"terms": glossary()}).replace("<", "\\u003c")
    body = (
        f'<main></main>\n<script type="application/json" id="lesson">{embedded}</script>\n'
        f'<script type="module">{script}</script>'
    )
    return html_page(title, style, body)

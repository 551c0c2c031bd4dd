"""A page of the app as an object for Python programs and notebooks."""

import os
from collections.abc import Mapping
from html import escape

from parsing.files import write_file
from parsing.views.exporting import export_view
from parsing.views.lessons import lesson
from parsing.views.view import view_of


class Walk:
    def __init__(self, page: str, step: int, fields: Mapping[str, object]) -> None:
        self._view = view_of(page.replace("-", "_"), fields).at(step)
        self._lesson = lesson(self._view)

    def __repr__(self) -> str:
        return f"<Parsewalk: {self._lesson.title}. {self._lesson.trace.summary}>"

    def _repr_html_(self) -> str:
        """A frame keeps the player's keys and styles apart from the notebook's."""
        page, title = escape(self.export().decode()), escape(self._lesson.title)
        return (
            f'<iframe srcdoc="{page}" title="{title}" sandbox="allow-scripts" allow="fullscreen *" '
            'style="width: 100%; height: 640px; border: 0"></iframe>'
        )

    def export(self, format: str = "html", *, panel: str = "") -> bytes:
        return export_view(self._view, format, panel)

    def save(self, path: str | os.PathLike[str], format: str = "html", *, panel: str = "") -> None:
        write_file(path, self.export(format, panel=panel))

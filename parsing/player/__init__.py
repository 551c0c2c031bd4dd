"""The player's scripts and style sheets, for the app and for the offline file alike."""

from importlib.resources import files

PICTURE_SCRIPTS = ("dom.js", "measure.js", "viewport.js", "panels.js", "picture.js")
SCRIPTS = (
    *PICTURE_SCRIPTS,
    "lists.js",
    "grid_layout.js",
    "close_up.js",
    "grid.js",
    "forms.js",
    "stage.js",
    "timeline.js",
    "inspector.js",
    "event_menu.js",
    "breakpoint.js",
    "controls.js",
    "grader.js",
    "desk.js",
    "quiz.js",
    "driver.js",
    "form_reading.js",
    "chart_marking.js",
    "table_marking.js",
    "filler.js",
    "player.js",
    "presenter.js",
)
STYLES = ("theme.css", "panels.css", "columns.css", "player.css", "breakpoint.css", "forms.css")


def joined(*names: str) -> str:
    """Scripts that are joined share one scope."""
    return "\n".join((files(__name__) / name).read_text("utf-8") for name in names)

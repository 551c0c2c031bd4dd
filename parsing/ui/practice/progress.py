"""The row that says what to do next, and the table of progress. The browser keeps their data."""

import streamlit as st

from parsing.catalogue.course.outline import outline
from parsing.catalogue.fields import NUMBERS
from parsing.catalogue.practice.kinds import kinds
from parsing.support import limits
from parsing.ui import session
from parsing.ui.component import Component, mount
from parsing.ui.practice.choosing import note_first_undone, open_exercise

_COMMON = ("files.js", "exercises.js", "progress_store.js", "suggestions.js")
_NEXT_STEP = Component(
    "next_step",
    ("dom.js", "bar.js", "theme.css", "bar.css"),
    (
        *_COMMON,
        "exercise_list_link.js",
        "exercise_list_store.js",
        "exercise_list_editor.js",
        "results_file.js",
        "class_results.js",
        "exercise_list_dialog.js",
        "next_step.js",
        "exercise_list.css",
        "next_step.css",
    ),
)
_PROGRESS = Component(
    "progress", ("dom.js", "theme.css"), (*_COMMON, "progress.js", "progress.css")
)


def catalogue() -> dict[str, object]:
    """Return what the scripts know of the exercises, the lessons and the limits."""
    return {
        "kinds": [kind._asdict() for kind in kinds()],
        "lessons": [
            {key: lesson[key] for key in ("name", "title", "practice")} for lesson in outline()
        ],
        "levels": NUMBERS["level"].most,
        "lastNumber": NUMBERS["number"].most,
        "longestList": limits.EXERCISE_LIST.most,
        "largestFile": limits.PROGRESS_FILE.most,
    }


def next_step(name: str, finished: int | None) -> None:
    """Show what follows an exercise. `finished` is the help that it took, if the server knows."""
    data = {
        "catalogue": catalogue(),
        "exercise": name,
        "opening": st.session_state.get("openings"),
        "finished": finished,
        "session": session.token(),
        "arrival": st.session_state.arrival,
    }
    mount(_NEXT_STEP, data, exercise=open_exercise, undone=note_first_undone)


def progress_table() -> None:
    mount(_PROGRESS, catalogue(), exercise=open_exercise)

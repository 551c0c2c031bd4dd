"""The row over the player: the caption, the mode, and how it works, Share, Export and Present."""

import base64
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import streamlit as st

from parsing.catalogue.course.outline import lesson_on
from parsing.catalogue.lectures.formats import is_lecture_file
from parsing.catalogue.lectures.topic import LECTURES
from parsing.catalogue.lectures.views import record_of
from parsing.exports.formats import FORMATS
from parsing.exports.saving import SUFFIXES, export_view
from parsing.support import limits
from parsing.support.findings import InputError
from parsing.teaching.fields import BOOK, MODE
from parsing.teaching.topic import Topic
from parsing.teaching.view import View
from parsing.ui import session
from parsing.ui.component import Component, mount
from parsing.ui.switches import Switch, field_switch
from parsing.ui.workspace import query_of

_BAR = Component(
    "bar",
    ("dom.js", "bar.js", "theme.css", "bar.css"),
    ("files.js", "exporting.js", "lecture_store.js", "lecture_adding.js", "sharing.js"),
)


class BarContents(NamedTuple):
    """What the bar shows about the page under it."""

    caption: str
    topic: Topic  # whose explanation is shown; on the Practice page, that of the exercise
    formats: tuple[str, ...] = ()
    plays: bool = False


def bar(view: View, contents: BarContents, switches: Sequence[Switch]) -> None:
    if "lecture_to_open" in st.session_state:
        st.switch_page(LECTURES.script)
    books = view.topic.books
    if books:
        switches = [*switches, field_switch("Book", "book", BOOK.labels)]
    request = st.session_state.pop("export_request", None)
    data = {
        "lesson": lesson_on(contents.topic.name),
        "caption": contents.caption,
        "plays": contents.plays,
        "how": contents.topic.how,
        "source": {"topic": contents.topic.name, "file": f"parsing/{contents.topic.source}"},
        "modes": [(mode, MODE.labels[mode]) for mode in view.modes],
        "mode": dict(view.values).get("mode"),
        "switches": [switch.data for switch in switches],
        "books": [(label, books[book]) for book, label in BOOK.labels.items() if book in books],
        "formats": [(name, FORMATS[name].label, FORMATS[name].group) for name in contents.formats],
        "query": query_of(view),
        "largest": limits.SAVED_FILE.most,
        "reply": {"number": request["number"], **_reply(view, request)} if request else None,
    }
    mount(_BAR, data, request=partial(_on_request, view.topic, switches))


def _on_request(topic: Topic, switches: Sequence[Switch], request: Mapping[str, Any]) -> None:
    if "mode" in request:
        # Watching and predicting have the same steps, so the player stays where it is.
        stays = "drive" not in (st.session_state.mode, request["mode"])
        st.session_state.mode = MODE.checked(request["mode"])
        st.session_state.opened = session.current(topic).at(request.get("step", 1) if stays else 1)
    elif "switch" in request:
        for switch in switches:
            if switch.label == request["switch"] and request["option"] < len(switch.options):
                switch.choose(list(switch.options)[request["option"]])
    elif "open" in request and is_lecture_file(str(request["open"])):
        st.session_state.lecture_to_open = request["open"]
    elif "open" in request:
        st.session_state.file_to_open = str(request["open"]) or " "
    else:
        st.session_state.export_request = request


def _reply(view: View, request: Mapping[str, Any]) -> Mapping[str, object]:
    if "record" not in request:
        return _exported(view, request)
    defaults = {name: field.default for name, field in view.topic.stored.items()}
    return {"view": record_of(view.at_place(request)), "defaults": defaults}


def _exported(view: View, request: Mapping[str, Any]) -> dict[str, str]:
    """Make the requested file. It is sent with the page, so the server keeps no downloads."""
    name = request["format"]
    try:
        view = view.at_place(request)
        data = export_view(view, name, request["panel"], str(request.get("steps", "")))
    except InputError as error:
        return {"problem": str(error)}
    parts = [view.page.replace("_", "-"), *map(view.text, view.topic.named_after)]
    if "steps" in request:
        parts.append(f"steps-{request['steps']}")
    elif name in FORMATS and FORMATS[name].group not in ("lesson", "result"):
        parts += [request["panel"], f"step-{view.step}"]
    if name == "worksheet" or (SUFFIXES[name] == ".tex" and "latex" not in name):
        parts.append(name)
    return {"file": "-".join(parts) + SUFFIXES[name], "base64": base64.b64encode(data).decode()}

"""Lectures. The browser keeps and edits them, and asks the server to read, narrate and export."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from parsing import player
from parsing.catalogue import links
from parsing.catalogue.lectures import formats
from parsing.catalogue.lectures.topic import LECTURES
from parsing.catalogue.lectures.views import shown
from parsing.exports.offline import write_offline_lecture
from parsing.support import limits
from parsing.support.findings import InputError
from parsing.ui.component import Component, mount, reply_to
from parsing.ui.frame import surroundings

_LECTURES = Component(
    "lectures",
    (*player.SCRIPTS, "bar.js", "lecture.js", *player.STYLES, "bar.css", "lecture.css"),
    (
        "files.js",
        "requests.js",
        "lecture_store.js",
        "lecture_sharing.js",
        "lecture_outline.js",
        "lectures.js",
        "lectures.css",
    ),
)


def answer(request: Mapping[str, Any]) -> dict[str, object]:
    """Narrate a view, read a link or a file, or make the offline file."""
    if "view" in request:
        return {"shown": shown(request["view"])._asdict()}
    if "link" in request:
        return {"text": formats.write_file(formats.read_link(request["link"]))}
    if "file" in request:
        return {"text": formats.write_file(formats.read_file(request["file"]))}
    lecture = formats.lecture_of(request["export"])
    views = [shown(record) for record in lecture.views]
    faulty = [number for number, view in enumerate(views, 1) if view.problem]
    return {"text": write_offline_lecture(lecture, views), "faulty": faulty}


def open_on_its_page(record: Mapping[str, object]) -> None:
    try:
        st.session_state.file_to_open = links.write_file(links.view_in(record))
    except InputError as error:
        st.session_state.problem = str(error)


with surroundings(LECTURES):
    data = {
        "shipped": {name: lecture.record for name, lecture in formats.shipped().items()},
        "limits": {
            "file": limits.SAVED_FILE.most,
            "link": formats.LINK.most,
            "unpacked": formats.LINK_INFLATED.most,
        },
        "file": st.session_state.pop("lecture_to_open", None),
        "reply": reply_to(_LECTURES, answer),
    }
    mount(_LECTURES, data, open=open_on_its_page)

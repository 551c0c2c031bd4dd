"""The Practice page's toolbar, and the other ways in which the browser chooses an exercise."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from parsing.catalogue.fields import FIELDS, NUMBERS
from parsing.catalogue.practice.kinds import kinds
from parsing.support.findings import InputError
from parsing.ui.component import Component, mount
from parsing.ui.page import Page

# Streamlit's own list cannot have headings.
_KIND_MENU = Component(
    "kind_menu", ("dom.js", "theme.css"), ("exercises.js", "kind_menu.js", "kind_menu.css")
)


def choose_exercise(page: Page) -> str:
    """Draw the toolbar, and return the exercise's name in the student's progress."""
    state = st.session_state
    with page.toolbar:
        with st.container(width=250):
            data = {"kinds": [kind._asdict() for kind in kinds()], "chosen": state.kind}
            mount(_KIND_MENU, data, choice=_choose_kind)
        st.segmented_control(
            "Level",
            range(1, NUMBERS["level"].most + 1),
            required=True,
            format_func="Level {}".format,
            key="level",
            on_change=_go_to_first_undone,
            label_visibility="collapsed",
            persist_state="session",
        )
        with st.container(horizontal=True, vertical_alignment="center", width="content"):
            page.number("Exercise", "number")
    return f"{state.kind}/{state.level}/{state.number}"


def open_exercise(wanted: Mapping[str, object]) -> None:
    """Open the exercise with this kind, level and number. If it is open already, start it again."""
    state = st.session_state
    try:
        values = {name: FIELDS[name].checked(wanted[name]) for name in ("kind", "level", "number")}
    except InputError as error:
        state.problem = str(error)
        return
    if all(state[name] == value for name, value in values.items()):
        state.opened, state.openings = None, state.get("openings", 0) + 1
    state.update(values)


def note_first_undone(record: Mapping[str, Any]) -> None:
    """Keep the first number not done at each kind and level.

    A student who comes back, and not by a link, goes on from there.
    """
    state, most = st.session_state, NUMBERS["number"].most
    state.first_undone = {
        series: number
        for series, number in record["numbers"].items()
        if type(number) is int and 0 < number <= most
    }
    if record["arriving"] and not (state.arrival or state.get("restored")) and state.number == 1:
        _go_to_first_undone()


def _choose_kind(kind: object) -> None:
    st.session_state.kind = FIELDS["kind"].checked(kind)
    _go_to_first_undone()


def _go_to_first_undone() -> None:
    state = st.session_state
    state.number = state.get("first_undone", {}).get(f"{state.kind}/{state.level}", 1)

"""A page's working area: a toolbar, an editor that folds away, and the stage for the player."""

from collections.abc import Callable, Mapping, Sequence
from typing import NoReturn, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parsing import player
from parsing.catalogue.fields import CHOICES, NUMBERS
from parsing.catalogue.lessons import lesson
from parsing.exports.formats import FORMATS
from parsing.support.cache import cached
from parsing.support.findings import Finding, InputError
from parsing.teaching.topic import Topic
from parsing.teaching.view import View
from parsing.ui import session
from parsing.ui.bar import BarContents
from parsing.ui.component import Component, mount, packed
from parsing.ui.editor import Tone
from parsing.ui.notation_menu import notation_menu
from parsing.ui.notices import notice
from parsing.ui.other_formalism import offer_own_page
from parsing.ui.source import Source
from parsing.ui.switches import Switch, field_switch
from parsing.ui.workspace import place_of

_PLAYER = Component("player", (*player.SCRIPTS, *player.STYLES), ("mount.js",))

_Read = TypeVar("_Read")


class Stopped(Exception):
    """Ends a page early. Unlike `st.stop`, it lets the frame finish."""


class Page:
    """The places on a page that its script fills, and the widgets that most pages have.

    The toolbar has `fields` for typed inputs and `options` for switches. The player is on the
    `stage`, with the `editor` beside it, which is None while it is folded away.
    """

    source: Source
    fields: DeltaGenerator

    def __init__(self, topic: Topic) -> None:
        self.topic = topic
        self.bar_contents = BarContents("", topic)
        self.toolbar = st.container(key="toolbar", horizontal=True, vertical_alignment="center")
        self.toolbar.title(topic.title, anchor=False, width="content")
        self.options = self.toolbar
        self.bar = st.container(key="tools")
        self._sides = st.container(key="workspace", horizontal=True, wrap=False)
        # The stage comes first and the style sheet swaps the two, so the player stays mounted.
        self.stage = self._sides.container(key="stage", gap="xsmall")
        self.footer = st.container()
        self.editor: DeltaGenerator | None = None
        self.switches: list[Switch] = []
        self.errors: list[tuple[Tone, Finding]] = []

    @property
    def view(self) -> View:
        return session.current(self.topic)

    def start_source(self) -> Source:
        """Return the page's grammar, table or tree, which is its example until that is changed."""
        assert self.topic.takes, "the topic says which kind of file it takes"
        self.source = Source(self.topic.takes)
        self.source.start(self.topic.first_sample)
        if self.source.noun == "grammar" and not self.source.is_untouched:
            session.set_debugged_kind(self.source.kind)  # it opens on the grammar last worked on
        return self.source

    def edit(self, read: Callable[[str], _Read], *, folds: bool = True) -> _Read | None:
        """Read the page's text, and draw its list of samples and the switch for its editor.

        If the text cannot be read, open the editor and return None.
        """
        source, result = self.source, None
        try:
            if not source.is_model:
                result = read(source.text)
        except InputError as error:
            self.errors = [("error", error.finding)]
            st.session_state[f"{source.name}_editing"] = True
        self._source_controls(folds)
        return result

    def _source_controls(self, folds: bool) -> None:
        source, toggle = self.source, f"{self.source.name}_editing"
        with self.toolbar:
            source.picker()
            self.switches += source.switches()
            self.fields = st.container(key="fields", horizontal=True, vertical_alignment="center")
            self.options = st.container(
                horizontal=True, vertical_alignment="center", width="content", wrap=False
            )
            if source.is_model:
                return
            if not folds or st.toggle(f"Edit {source.noun}", key=toggle, persist_state="session"):
                self.open_editor(400 if folds else 470)
        if sample := self.view.sample:
            self.set_caption(sample.about)

    def notation_menu(self) -> None:
        notation_menu(self.source, self.source.kind.notations)

    def set_caption(self, caption: str) -> None:
        self.bar_contents = self.bar_contents._replace(caption=caption)

    def open_editor(self, width: int) -> DeltaGenerator:
        self.editor = self._sides.container(key="editor", gap="xsmall", width=width)
        return self.editor

    def choice(
        self,
        label: str,
        field: str,
        place: DeltaGenerator | None = None,
        labels: Mapping[str, str] | None = None,
    ) -> str:
        """Show a field's few values side by side, by default in the toolbar. Return its value."""
        labels = labels or CHOICES[field]
        self.switches.append(field_switch(label, field, labels))
        (place or self.options).segmented_control(
            label,
            list(labels),
            required=True,
            format_func=labels.__getitem__,
            key=field,
            label_visibility="collapsed",
            persist_state="session",
        )
        return str(st.session_state[field])

    def select(self, label: str, field: str, width: int) -> None:
        self.switches.append(field_switch(label, field, CHOICES[field]))
        st.selectbox(
            label,
            CHOICES[field],
            format_func=CHOICES[field].__getitem__,
            key=field,
            label_visibility="collapsed",
            width=width,
            persist_state="session",
        )

    def number(self, label: str, field: str, most: int | None = None) -> int:
        """Show a whole number after its label, and return it. A value past `most` becomes 1."""
        most = most or NUMBERS[field].most
        if st.session_state[field] > most:
            st.session_state[field] = 1
        st.html(label, width="content")
        st.number_input(
            label,
            1,
            most,
            key=field,
            label_visibility="collapsed",
            width=130,
            persist_state="session",
        )
        return int(st.session_state[field])

    def play(self, name: str = "") -> bool:
        """Show the page's trace. Return whether it is only watched, so that results may be shown.

        A `name` is that of the exercise in the student's progress.
        """
        view = self.view
        # The container holds the player's place on the page, whether or not there is a note.
        with st.container():
            with st.spinner("Working out the steps"):
                data, notes, bar_contents = narrated(view)
            self.bar_contents = bar_contents._replace(
                caption=bar_contents.caption or self.bar_contents.caption
            )
            if notes:
                notice(" ".join(notes))
        mount(_PLAYER, data | {"place": place_of(view), "exercise": name})
        return dict(view.values).get("mode") == "watch"

    def stop(self) -> NoReturn:
        """End the page here, for want of a text that can be read."""
        notice(f"Nothing can be shown until the {self.source.noun} can be read.")
        offer_own_page(self.source)
        raise Stopped


@cached
def narrated(view: View) -> tuple[dict[str, str], Sequence[str], BarContents]:
    """Return a view's trace as JSON, which is smaller to cache, with its notes and its bar."""
    found = lesson(view)
    formats = tuple(name for name, form in FORMATS.items() if form.applies(found.trace))
    return (
        packed(found.trace),
        found.trace.notes,
        BarContents(found.caption, found.topic, formats, True),
    )

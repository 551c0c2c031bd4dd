"""A page's working area: a toolbar, an editor that folds away, and the stage for the player."""

from collections.abc import Mapping
from typing import NoReturn, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parsing.findings import Finding, InputError
from parsing.lessons.wording import Detail
from parsing.ui.editor import Tone
from parsing.ui.notices import complain, notice
from parsing.ui.source import Source

_Choice = TypeVar("_Choice", bound=str)


class Bench:
    """`fields` and `options` are in the toolbar. `editor` is None while it is folded away."""

    def __init__(
        self,
        title: str,
        source: Source,
        error: InputError | None,
        *,
        folds: bool = True,
        caption: bool = True,
    ) -> None:
        """With an `error` in its text, the editor opens. `caption` tells what a sample is about."""
        self.source = source
        self.errors: list[tuple[Tone, Finding]] = [("error", error.finding)] if error else []
        toggle = f"{source.name}_editing"
        if error:
            st.session_state[toggle] = True
        with st.container(key="toolbar", horizontal=True, vertical_alignment="center"):
            st.title(title, anchor=False, width="content")
            source.picker()
            self.fields = st.container(horizontal=True, vertical_alignment="center")
            self.options = st.container(
                horizontal=True, vertical_alignment="center", width="content", wrap=False
            )
            editing = not folds or st.toggle(
                f"Edit {source.name}", key=toggle, persist_state="session"
            )
        with st.container(key="bench", horizontal=True, wrap=False):
            # The stage comes first and the style sheet swaps the two, so the player stays mounted.
            self.stage = st.container(key="stage", gap="xsmall")
            self.editor: DeltaGenerator | None = (
                st.container(key="editor", gap="xsmall", width=400 if folds else 470)
                if editing
                else None
            )
        if source.sample and caption:
            with self.stage:
                notice(source.sample.about, "plain")
        else:
            self.stage.empty()

    def choice(self, label: str, options: Mapping[_Choice, str], key: str) -> _Choice:
        """One of a few options, given with their labels. The first is the default."""
        first = next(iter(options))
        chosen = self.options.segmented_control(
            label,
            list(options),
            default=first,
            required=True,
            format_func=options.__getitem__,
            key=key,
            label_visibility="collapsed",
            persist_state="session",
        )
        return chosen or first

    def detail(self) -> Detail:
        labels: dict[Detail, str] = {"split": "By split", "cell": "By cell"}
        return self.choice("Size of a step", labels, "detail")

    def stop(self, error: InputError | None = None) -> NoReturn:
        """End the page here, for want of an input that can be used."""
        with self.stage:
            if error:
                complain(error)
            else:
                notice(f"Nothing can be shown until the {self.source.name} can be read.")
        st.stop()

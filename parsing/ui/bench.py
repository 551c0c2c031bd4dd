"""A page's working area: a toolbar, an editor that folds away, and the stage for the player."""

from collections.abc import Callable, Mapping
from typing import NoReturn, TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from parsing.files import decode
from parsing.findings import InputError
from parsing.lessons.wording import Detail
from parsing.samples import Kind, Sample, samples
from parsing.ui.notices import complain, notice

_OWN = "own"
_Choice = TypeVar("_Choice", bound=str)


class Source:
    """A text that starts as a sample, and follows the user from page to page.

    Once edited it is the user's own, and stays in the list of samples to go back to.
    """

    def __init__(
        self, kind: Kind, default: str, on_sample: Callable[[Sample | None], None] | None = None
    ) -> None:
        self.kind, self.samples, self.on_sample = kind, samples(kind), on_sample
        self.text_key, self.choice_key, self.own_key = (
            f"{kind}_{x}" for x in ("text", "sample", "own")
        )
        if self.choice_key not in st.session_state:
            st.session_state[self.choice_key] = default
            self.chosen()

    @property
    def text(self) -> str:
        return str(st.session_state[self.text_key])

    @property
    def sample(self) -> Sample | None:
        return self.samples.get(st.session_state[self.choice_key])

    def chosen(self) -> None:
        sample = self.sample
        st.session_state[self.text_key] = sample.text if sample else st.session_state[self.own_key]
        if self.on_sample:
            self.on_sample(sample)

    def replace(self, text: str) -> None:
        st.session_state[self.text_key] = text
        self.edited()

    def edited(self) -> None:
        st.session_state[self.own_key] = self.text
        st.session_state[self.choice_key] = _OWN

    def picker(self) -> None:
        titles = {name: sample.title for name, sample in self.samples.items()}
        if self.own_key in st.session_state:
            titles = {_OWN: f"Your own {self.kind}"} | titles
        st.selectbox(
            f"Sample {self.kind}",
            titles,
            format_func=titles.__getitem__,
            key=self.choice_key,
            on_change=self.chosen,
            label_visibility="collapsed",
            width=230,
            persist_state="session",
        )

    def text_area(self, label: str, height: int = 300) -> None:
        st.text_area(
            label, key=self.text_key, height=height, on_change=self.edited, persist_state="session"
        )

    def uploader(self) -> None:
        key = f"{self.kind}_upload"

        def uploaded() -> None:
            try:
                if file := st.session_state[key]:
                    self.replace(decode(file.getvalue()))
            except InputError as error:
                st.session_state[f"{key}_error"] = error

        st.file_uploader(
            f"Upload a {self.kind}", key=key, on_change=uploaded, label_visibility="collapsed"
        )
        if error := st.session_state.pop(f"{key}_error", None):
            complain(error)


class Bench:
    """`fields` and `options` are in the toolbar. `editor` is None while it is folded away."""

    def __init__(self, title: str, source: Source, error: InputError | None) -> None:
        """With an `error` in its text, the editor opens and shows it."""
        self.source, self.error = source, error
        toggle = f"{source.kind}_editing"
        if error:
            st.session_state[toggle] = True
        with st.container(key="toolbar", horizontal=True, vertical_alignment="center"):
            st.title(title, anchor=False, width="content")
            source.picker()
            self.fields = st.container(horizontal=True, vertical_alignment="center")
            self.options = st.container(
                horizontal=True, vertical_alignment="center", width="content", wrap=False
            )
            editing = st.toggle(f"Edit {source.kind}", key=toggle, persist_state="session")
        with st.container(key="bench", horizontal=True, wrap=False):
            # The stage comes first and the style sheet swaps the two, so the player stays mounted.
            self.stage = st.container(key="stage", gap="xsmall")
            self.editor: DeltaGenerator | None = (
                st.container(key="editor", width=400) if editing else None
            )
        if error and self.editor:
            with self.editor:
                complain(error, source.text)
        if source.sample:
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
                notice(f"Nothing can be shown until the {self.source.kind} can be read.")
        st.stop()
